"""The `gerber` command: arguments in, a library call, an exit status out."""

import logging
import sys
from collections import UserDict
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import click

import gerber
from gerber.cli.terminal import Warnings, prepare_streams, silence, tell_error, tell_of_lost_letters
from gerber.errors import GerberError, MechanismError
from gerber.languages import code_for, in_language, speaking
from gerber.messages import spoken

WRONG_INPUT, MECHANISM, INTERRUPTED = 2, 3, 130

# Each is the function of that name, in the module of that name.
_COMMANDS = (
    "solve",
    "plot",
    "displacement",
    "find",
    "influence",
    "envelope",
    "check",
    "practice",
    "generate",
    "new",
    "web",
)


class _Commands(UserDict[str, Any]):
    """The commands by name. Each is loaded when it is first asked for, so that none waits for the others."""

    def __getitem__(self, name: str) -> Any:
        if self.data[name] is None:
            module = import_module(f"gerber.cli.{name}")
            self.data[name] = getattr(module, name)
        return self.data[name]


@click.group(
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="\b\nExample:\n  gerber new beam.toml --example exercise_4_14\n  gerber solve beam.toml",
    commands=_Commands.fromkeys(_COMMANDS),
)
@click.version_option(gerber.__version__, prog_name="gerber", message="%(prog)s %(version)s")
def command() -> None:
    """A tutor for multispan beams: worked solutions, figures, marking and exercises."""


def run(arguments: Sequence[str] | None = None) -> int:
    """The language that the command finds for itself is spoken until it ends, with its last error."""
    with speaking(spoken.get()):
        status = _run(arguments)
        tell_of_lost_letters()
        return status


def _run(arguments: Sequence[str] | None) -> int:
    log, handler = logging.getLogger("gerber"), Warnings()
    log.addHandler(handler)
    try:
        return int(command.main(arguments, "gerber", standalone_mode=False) or 0)
    except click.ClickException as error:
        error.show()
        return error.exit_code
    except click.Abort:
        return INTERRUPTED
    except GerberError as error:
        with in_language(None, code_for(error.language)):
            tell_error(error)
        return MECHANISM if isinstance(error, MechanismError) else WRONG_INPUT
    finally:
        log.removeHandler(handler)


def main() -> None:
    prepare_streams()
    status = run()
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        silence(sys.stdout)
    sys.exit(status)
