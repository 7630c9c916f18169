"""What the command loads. Loading takes most of its time on a small beam, so an import too many is felt."""

import os
import subprocess
import sys
from importlib.util import find_spec

import pytest

from gerber.cli import command as group
from tests.beams import path_of

# Modules and whole packages of gerber.
NOT_FOR_STATICS_IN_TEXT = [
    *(f"cli.{name}" for name in group.commands if name != "solve"),
    "algebra.letters",
    "analysis.compatibility",
    "analysis.deflection_steps",
    "analysis.methods",
    "analysis.virtual_work",
    "document.writers.html",
    "drawing.beam",
    "drawing.diagrams",
    "drawing.picture",
    "drawing.svg",
    "drawing.symbols",
    "explain.deflections.integration",
    "explain.displacements",
    "explain.methods.end_moments",
    "explain.methods.force",
    "explain.methods.sway",
    "explain.methods.three_moment",
    "explain.moving",
    "explain.statics.unit_states",
    "explain.statics.virtual_work",
    "explain.statics.whole_beam",
    "studies",
    "tutor",
    "web",
]


@pytest.fixture(scope="module")
def loaded():
    """The modules that a fresh Python holds once it has solved a hinged beam."""
    script = "import sys, gerber.cli; gerber.cli.run(sys.argv[1:]); print(*sys.modules, file=sys.stderr)"
    arguments = [sys.executable, "-c", script, "solve", path_of("exercise_4_14")]
    in_utf8 = os.environ | {"PYTHONIOENCODING": "utf-8"}
    done = subprocess.run(arguments, capture_output=True, check=True, encoding="utf-8", env=in_utf8)
    assert "Summary" in done.stdout
    return set(done.stderr.split())


@pytest.mark.parametrize("name", NOT_FOR_STATICS_IN_TEXT)
def test_a_statics_problem_in_text_does_not_load(loaded, name):
    assert find_spec(f"gerber.{name}"), "the list names a module that is gone"
    assert f"gerber.{name}" not in loaded


def test_every_command_is_found_under_its_name():
    assert [command.name for command in group.commands.values()] == list(group.commands)


def test_the_help_lists_every_command(command):
    listed = command("--help").out.partition("Commands:")[2]
    for name in group.commands:
        assert f"\n  {name} " in listed
