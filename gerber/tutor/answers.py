"""Answers as students type them, and the blank sheet to type them in."""

import json
import re
import textwrap
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any

from gerber.algebra.numbers import ZERO, Number
from gerber.explain.problem import SIGNS
from gerber.messages import sentence
from gerber.model.structure import PointLoad
from gerber.reading.dimensions import FORCE, LENGTH, MOMENT
from gerber.reading.fields import Problems, Vocabulary, Where, clean_text, match_name, unknown
from gerber.reading.scope import Scope
from gerber.reading.tokens import BadValue
from gerber.reading.toml_text import key_text
from gerber.tutor.questions import Course, Question

TABLES = Vocabulary(
    "format name reactions hinges moments segments extremes",
    student="name",
    reaction="reactions",
    hinge="hinges",
    hingeforces="hinges",
    sliders="hinges",
    supportmoments="moments",
    segment="segments",
)
_ABOUT = {
    "hinges": "the force on the part that rests there: V upward, H to the right, M counter-clockwise",
    "moments": "bending moments; - and + mean just left and just right of the point",
}


def quoted_values(text: str) -> str:
    """Put quotes around what students leave bare: 8/3, 2,67, 15 kN, 6x - 8, and keys such as B-."""

    def repaired(found: re.Match[str]) -> str:
        key, value = found[1].strip(), found[2].strip()
        if not (key.startswith(('"', "'")) or re.fullmatch(r"[\w.\s-]+", key, re.ASCII)):
            key = json.dumps(key, ensure_ascii=False)
        is_toml = value.startswith(('"', "'", "{"))
        return f"{key} = {value if is_toml else json.dumps(value.partition('#')[0].strip(), ensure_ascii=False)}"

    return re.sub(r"^(?![ \t]*[#\[])([^=\n]+)=(.*)$", repaired, text, flags=re.MULTILINE)


def readings(scope: Scope, question: Question, raw: Any) -> list[Number]:
    """The value, and its other reading if "1/2x" or the like allows two. Raises BadValue."""
    if isinstance(raw, str):
        raw = re.sub(r"^[^=]*=|≈", "", raw)
    dimension = {"M": MOMENT, "x": LENGTH}.get(question.letter, FORCE)
    value, reading = scope.read(raw, dimension)
    found = [value.terms]
    if isinstance(raw, str) and "/" in raw:
        try:
            found.append(scope.measured(raw, False, reading._replace(tight=True)).terms)
        except BadValue:
            found.append(found[0])
    if question.kind == "function":
        return list(found)
    if len(found[0]) > 1:
        raise BadValue("this answer is one value, so x cannot stand in it")
    return [terms[0] if terms else ZERO for terms in found]


def _spelling(entry: str) -> str:
    entry = re.sub(r"\(x\)$|[\s_]", "", entry).translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉−′’", "0123456789-''"))
    return entry.replace("″", "''").replace('"', "''")


class Sheet:
    """One student's answers, by the key of each question."""

    def __init__(self, course: Course, mapping: Any, source: str = "") -> None:
        self.course, self.problems = course, Problems(source)
        self.answers: dict[str, list[Number]] = {}
        self.typed: dict[str, str] = {}
        file = self.problems.table(mapping, TABLES, (), self._misplaced)
        self.student = self.problems.text(file.pop("name", ""), ("name",))
        if str(file.pop("format", 1)).strip() != "1":
            self.problems.add(("format",), "this version reads format 1. Update gerber")
        for where, table, entries in self._tables(file):
            known = [question for question in course.questions if question.table == table]
            for entry, raw in self.problems.named(entries, where).items():
                if not (isinstance(raw, str) and raw.strip() in ("", "?")) and raw is not None:
                    self._read((*where, entry), known, entry, raw)
        if not self.answers and not self.problems.found:
            self.problems.add((), "there are no answers in it. Fill in at least one, as in V_A = 15 under [reactions]")
        self.problems.check()

    def _misplaced(self, key: str, _file: Mapping[str, Any]) -> str:
        tables = [q.table for q in self.course.questions if q.kind == "force" and _spelling(q.entry) == _spelling(key)]
        if tables:
            return sentence("{key} belongs under the heading [{table}]", key=key, table=tables[0])
        return unknown("key", key, TABLES.words)

    def _tables(self, file: Mapping[str, Any]) -> Iterator[tuple[Where, str, Any]]:
        for key, content in file.items():
            if key not in ("segments", "extremes"):
                yield (key,), key, content
                continue
            names = dict.fromkeys(q.table.partition(".")[2] for q in self.course.questions if q.table.startswith(key))
            for typed, entries in self.problems.named(content, (key,)).items():
                if name := match_name(typed, names):
                    yield (key, typed), f"{key}.{name}", entries
                else:
                    self.problems.add((key,), unknown("segment" if key == "segments" else "part", typed, names))

    def _read(self, where: Where, known: list[Question], entry: str, raw: Any) -> None:
        spellings = {spelling: question for question in reversed(known) for spelling in _spellings(question)}
        spellings |= {_spelling(question.entry): question for question in known}
        if (found := match_name(_spelling(entry), spellings)) is None:
            elsewhere = (
                q.table for q in self.course.questions if q.kind == "force" and _spelling(q.entry) == _spelling(entry)
            )
            table = next(elsewhere, None)
            self.problems.add(
                where, f"this belongs under [{table}]" if table else unknown("answer", entry, [q.entry for q in known])
            )
            return
        question = spellings[found]
        if question.key in self.answers:
            self.problems.add(where, f"{question.key} is answered twice. Keep one")
        try:
            self.answers[question.key] = readings(self.course.structure.scope, question, raw)
            self.typed[question.key] = clean_text(str(raw))
        except BadValue as error:
            self.problems.add(where, str(error))


def _spellings(question: Question) -> list[str]:
    entry = _spelling(question.entry)
    if question.table == "moments":
        sided = [entry] if entry[-1] in "+-" else [entry, entry + "-", entry + "+"]
        numbered = [f"M{question.name.number}"] if question.name else []
        return [*numbered, *(form.format(place) for place in sided for form in ("M{}", "M@{}", "M({})", "{}"))]
    if question.kind == "extreme":
        return [entry, entry[1:] + entry[0]]
    return [entry, "V"] if entry == "Q" else [entry]


def template(course: Course) -> str:
    structure, cut, units = course.structure, course.cut, course.structure.units
    notes = [
        f"Answers for: {structure.title}" if structure.title else "Answers",
        f'Fill in as many as you like, between the quotes: "15", "8/3", "2,67", "6x - x^2 - 8". '
        f"Bare numbers are in {units.force} and {units.length}.",
        f"Signs. {SIGNS}",
    ]
    for load in structure.loads:
        if isinstance(load, PointLoad) and load.at in structure.releases:
            owner = cut.part_on(load.at, cut.owner(load))
            notes.append(
                f"Count the {'couple' if load.ccw else 'force'} at {structure.names[load.at]} with part {owner}."
            )
    lines = [f"# {line}" for note in dict.fromkeys(notes) for line in textwrap.wrap(note, 98)] + ["", 'name = ""']
    rank = {"reactions": 0, "hinges": 1, "moments": 2}
    asked = sorted(
        (q for q in course.questions if q.on_sheet), key=lambda q: (rank.get(q.table, 3), q.name.point if q.name else 0)
    )
    for table, group in groupby(asked, lambda question: question.table):
        questions = list(group)
        kind, _, name = table.partition(".")
        about = _ABOUT.get(kind, "")
        if part := questions[0].part if kind == "segments" else None:
            about = f"part {part.name}, x from {structure.names[part._bar.first]}"
        lines += ["", f"[{kind}{'.' + key_text(name) if name else ''}]" + f"  # {about}" * bool(about)]
        lines += [f'{key_text(question.entry)} = ""{_resting(course, question)}' for question in questions]
    return "\n".join(lines) + "\n"


def resting_part(course: Course, question: Question) -> str:
    """The part that a hinge force is positive on."""
    if question.table != "hinges" or not question.name:
        return ""
    point, cut = question.name.point, course.cut
    return cut.part_on(point, cut.positive_side(point))


def _resting(course: Course, question: Question) -> str:
    part = resting_part(course, question)
    return f"  # on {part}" if part else ""
