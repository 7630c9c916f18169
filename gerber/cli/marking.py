"""The files of `gerber check`: a blank sheet out, and a class's answers in."""

import codecs
import json
from collections.abc import Callable, Sequence
from pathlib import Path

import tomli

from gerber.api.marking import Examiner, Marking
from gerber.api.output import csv_text, format_for, format_named, json_text
from gerber.cli import options as shared
from gerber.cli.terminal import tell, tell_note
from gerber.errors import GerberError
from gerber.messages import sentence
from gerber.progress import tracked
from gerber.saving import data_format, is_same_file, is_stream, require_apart
from gerber.tutor.marking import Marked, class_rows
from gerber.tutor.template import template


def write_template(examiner: Examiner, beam: Path, target: Path | None, format: str | None) -> None:
    is_json = str(format).lower() == "json"
    if target and not shared.is_terminal_output(target):
        is_json = data_format(target) == "json"
        if target.exists() and not is_stream(target):
            raise GerberError(
                sentence("{file}: the file exists and may hold answers. Choose another name", file=target)
            )
    text = template(examiner.notation, examiner.exercise)
    shared.deliver_text(json_text(tomli.loads(text)) if is_json else text, [beam], target)


def check_class(
    examiner: Examiner,
    mark: Callable[[Path], Marked],
    beam: Path,
    answers: Sequence[Path],
    shows_values: bool,
    output: Path | None,
    format: str | None,
) -> int:
    """Returns the exit status."""
    output = None if shared.is_terminal_output(output) else output
    format = format_for(output, format) if output and not is_stream(output) else format_named(format or "csv")
    if format not in ("csv", "json"):
        raise GerberError(sentence("a class is marked into csv or json, not {format}", format=format))
    paths = _answer_files(answers, beam, output)
    require_apart([output] if output else [], [beam, *paths])
    if not paths:
        raise GerberError(sentence("{folder}: there are no .toml or .json answer files here", folder=answers[0]))
    results: dict[str, Marked | GerberError] = {}
    for path in tracked(paths, sentence("marking files")):
        try:
            results[_printable(path)] = mark(path)
        except GerberError as error:
            results[_printable(path)] = GerberError(_printable(error))
            tell(f"error: {error}")
    if format == "csv":
        text = csv_text(class_rows(examiner.exercise, results), for_a_file=output is not None)
    else:
        text = json_text(
            [
                {"file": name}
                | (Marking(result, shows_values).to_dict() if isinstance(result, Marked) else {"error": str(result)})
                for name, result in results.items()
            ]
        )
    shared.deliver_text(text, paths, output)
    return max(int(result.score < 1) if isinstance(result, Marked) else 2 for result in results.values())


def _printable(text: object) -> str:
    """A file's name may hold bytes that are in no encoding."""
    return str(text).encode(errors="replace").decode()


def _answer_files(answers: Sequence[Path], beam: Path, output: Path | None) -> list[Path]:
    """A folder may also hold the beam, and the marks of an earlier run."""
    paths = []
    for named in answers:
        if not named.is_dir():
            paths.append(named)
            continue
        for path in sorted(named.iterdir()):
            is_output = output is not None and is_same_file(path, output)
            if is_output and _holds_marks(path):
                continue
            if is_output or path.suffix.lower() in (".toml", ".json"):
                paths.append(path)
            elif not path.name.startswith("."):
                tell_note(sentence("{file} is not marked, since its name ends in neither .toml nor .json", file=path))
    return [path for path in paths if not is_same_file(path, beam)]


def _holds_marks(path: Path) -> bool:
    try:
        content = path.read_bytes()
        if not content or content.removeprefix(codecs.BOM_UTF8).startswith(b"file,name,"):
            return True
        entries = json.loads(content)
    except (OSError, ValueError, RecursionError):
        return False
    return isinstance(entries, list) and all(isinstance(entry, dict) and "file" in entry for entry in entries)
