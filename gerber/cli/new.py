"""`gerber new`."""

import json
from pathlib import Path

import click
import tomli

import gerber
from gerber.api.examples import examples, title_of
from gerber.api.output import json_text
from gerber.cli import options as shared
from gerber.cli.terminal import show, tell
from gerber.languages import catalogue_to_edit
from gerber.messages import sentence, spoken
from gerber.reading.course.course_file import as_table, course_from
from gerber.reading.course.course_text import course_text
from gerber.reading.files.loading import load
from gerber.reading.files.toml_text import inline
from gerber.reading.keywords import match_name
from gerber.reading.suggestions import unknown
from gerber.saving import data_format, is_stream, save


@click.command(
    epilog=shared.example(
        "new beam.toml", "new --list", "new bridge.toml --example bridge", "new course.toml --course de", "new fr.po"
    )
)
@click.argument("file", type=shared.PATH, required=False)
@click.option("--example", metavar="NAME", help="Copy a bundled example instead.")
@click.option("--course", metavar="NAME|FILE", help="Write a commented copy of a course instead, to edit.")
@shared.language_option
@click.option("--list", "listing", is_flag=True, help="List the bundled examples.")
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
def new(file: Path | None, example: str | None, course: str | None, listing: bool, force: bool) -> None:
    """Write a commented starter file, a bundled example, a course or a translation.

    The file is beam.toml, or the example's own name, unless you name it. One that ends in .po is a catalogue to
    translate: a blank one, or a copy of that of --language.
    """
    bundled = examples()
    if listing:
        for name, path in bundled.items():
            title = title_of(path) or sentence("Answers to mark with gerber check")
            show(f"{name:36}{title}\n")
        return
    if file and file.suffix.lower() == ".po":
        _require_free(file, force)
        save({file: catalogue_to_edit(spoken.get().code, file.stem)})
        tell(sentence("wrote {file}. Next: gerber solve beam.toml --language {file}", file=file))
        return
    if course is not None:
        shared.speak_as_the_course(course)
        if example:
            raise gerber.GerberError(sentence("--example and --course each write a file of their own. Keep one"))
        _write_course(course, file or Path("course.toml"), force)
        return
    if (found := match_name((example or "starter").removesuffix(".toml"), bundled)) is None:
        raise gerber.GerberError(unknown("example", example, bundled))
    target = file or Path(f"{found if example else 'beam'}.toml")
    if shared.is_terminal_output(target):
        show(_titled(bundled[found]), as_utf8=True)
        return
    _require_free(target, force)
    is_json = data_format(target) == "json"
    text = _titled(bundled[found])
    save({target: json.dumps(tomli.loads(text), indent=2) + "\n" if is_json else text}, [bundled[found]])
    if found.endswith("answers"):
        shared.tell_written(target)
    else:
        tell(sentence("wrote {file}. Next: gerber solve {file}", file=target))


def _titled(example: Path) -> str:
    """Its text, with the title in the language that is spoken."""
    text, title = example.read_text(encoding="utf-8"), load(example).mapping.get("title")
    return text.replace(f"title = {inline(title)}", f"title = {inline(title_of(example))}") if title else text


def _require_free(target: Path, force: bool) -> None:
    if target.exists() and not (force or is_stream(target)):
        raise gerber.GerberError(sentence("{file}: the file exists. Choose another name, or pass --force", file=target))


def _write_course(named: str, target: Path, force: bool) -> None:
    course = course_from(named)
    if shared.is_terminal_output(target):
        show(course_text(course, "course.toml"), as_utf8=True)
        return
    _require_free(target, force)
    save({target: json_text(as_table(course)) if data_format(target) == "json" else course_text(course, target.name)})
    tell(sentence("wrote {file}. Next: gerber solve beam.toml --course {file}", file=target))
