"""`gerber new`."""

import json
from pathlib import Path

import click

import gerber
from gerber.cli import options as shared
from gerber.cli.terminal import show, tell
from gerber.messages import sentence
from gerber.reading.fields import match_name, unknown
from gerber.reading.files import load
from gerber.saving import data_format, is_stream, save


def examples() -> dict[str, Path]:
    """A wheel carries them inside the package; a clone has them beside it."""
    package = Path(gerber.__file__).parent
    folder = package / "examples" if (package / "examples").is_dir() else package.parent / "examples"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


@click.command(epilog=shared.example("new beam.toml", "new --list", "new bridge.toml --example bridge"))
@click.argument("file", type=shared.PATH, required=False)
@click.option("--example", metavar="NAME", help="Copy a bundled example instead.")
@click.option("--list", "listing", is_flag=True, help="List the bundled examples.")
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
def new(file: Path | None, example: str | None, listing: bool, force: bool) -> None:
    """Write a commented starter file, or a bundled example.

    The file is beam.toml, or the example's own name, unless you name it.
    """
    bundled = examples()
    if listing:
        for name, path in bundled.items():
            title = load(path).mapping.get("title", sentence("Answers to mark with gerber check"))
            show(f"{name:36}{title}\n")
        return
    if (found := match_name((example or "starter").removesuffix(".toml"), bundled)) is None:
        raise gerber.GerberError(unknown("example", example, bundled))
    target = file or Path(f"{found if example else 'beam'}.toml")
    if shared.is_terminal_output(target):
        show(bundled[found].read_text(encoding="utf-8"), as_utf8=True)
        return
    if target.exists() and not (force or is_stream(target)):
        raise gerber.GerberError(sentence("{file}: the file exists. Choose another name, or pass --force", file=target))
    is_json = data_format(target) == "json"
    content = json.dumps(load(bundled[found]).mapping, indent=2) + "\n" if is_json else bundled[found].read_bytes()
    save({target: content}, [bundled[found]])
    if found.endswith("answers"):
        shared.tell_written(target)
    else:
        tell(sentence("wrote {file}. Next: gerber solve {file}", file=target))
