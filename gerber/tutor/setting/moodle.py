"""Exercises as cloze questions, in Moodle's XML format."""

import base64
import html
import re
from collections.abc import Sequence
from dataclasses import replace
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from gerber.algebra.numbers import from_float
from gerber.document.blocks import Block, Document, Figure, paragraph
from gerber.document.writers.html import block_html, fragment, inline_html, styled
from gerber.drawing.svg import svg_file
from gerber.explain.problem import as_given
from gerber.messages import sentence
from gerber.notation.notation import Notation
from gerber.notation.phrases import text_of
from gerber.tutor.marking.causes import described
from gerber.tutor.marking.marker import Marker
from gerber.tutor.questions import Exercise, Question
from gerber.tutor.setting.student_pages import conventions
from gerber.tutor.sheets.meanings import meaning
from gerber.tutor.sheets.template import on_the_sheet
from gerber.tutor.writing import name_of

_MOST_SLIPS = 8
_LEAST_TOLERANCE = 0.005
# These end a field or its parts. Their full-width twins do not, and need no escape that an editor might undo.
_INERT = str.maketrans("{}#~\\", "｛｝＃～＼")
_NUMBERED_ENTITY = re.compile(r"&#(?:160|x27);")  # a space that does not break, and an apostrophe


def _inert(markup: str) -> str:
    """The same HTML, with nothing in it that a field is made of. An entity such as &#160; would lose its #."""
    without_entities = _NUMBERED_ENTITY.sub(lambda entity: html.unescape(entity[0]), markup)
    return without_entities.translate(_INERT)


def quiz(questions: Sequence[Element], category: str) -> str:
    root = Element("quiz")
    _text(
        SubElement(SubElement(root, "question", type="category"), "category"),
        f"$course$/top/{category.replace('/', '//')}",
    )
    root.extend(questions)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def is_our_quiz(content: bytes) -> bool:
    """Whether `quiz` wrote it. One that Moodle exported has comments between its questions."""
    return b'<quiz>\n  <question type="category">' in content and b"@@PLUGINFILE@@/figure_1.svg" in content


def _text(parent: Element, text: str) -> Element:
    SubElement(parent, "text").text = text
    return parent


def cloze_question(notation: Notation, exercise: Exercise, solution: Document, tolerance: float) -> Element:
    """A field takes one number, so it asks for ordinates where the sheet asks for functions."""
    exercise = Exercise(exercise.analysis, exercise.scope, replace(exercise.course, cuts="ordinates"))
    marker = Marker(exercise, from_float(tolerance))
    parts = []
    files: dict[str, str] = {}
    for block in (*as_given(notation), *conventions(notation, exercise), _task(notation)):
        if isinstance(block, Figure):
            name, caption = f"figure_{len(files) + 1}.svg", _inert(html.escape(text_of(block.caption)))
            files[name] = svg_file(block.draw())
            parts.append(f'<p><img src="@@PLUGINFILE@@/{name}" alt="{caption}"></p>')
        else:
            parts.append(_inert(block_html(block)))

    asked = [question for question in on_the_sheet(exercise) if question.kind != "function"]
    rows = []
    for question in asked:
        cells = [name_of(notation, question), meaning(notation, exercise, question)]
        label, about = (_inert(inline_html(cell)) for cell in cells)
        unit = html.escape(notation.unit(question.letter))
        rows.append(f"<tr><td>{label}</td><td>{about}</td><td>{_field(notation, marker, question)} {unit}</td></tr>")

    element = Element("question", type="cloze")
    _text(SubElement(element, "name"), exercise.structure.title)
    body = "\n".join(['<div class="gerber">', *parts, "<table>", *rows, "</table>", "</div>"])
    text = _text(SubElement(element, "questiontext", format="html"), styled(body))
    for name, content in files.items():
        SubElement(text, "file", name=name, path="/", encoding="base64").text = base64.b64encode(
            content.encode()
        ).decode()
    _text(SubElement(element, "generalfeedback", format="html"), fragment(solution))
    return element


def _task(notation: Notation) -> Block:
    return paragraph(
        notation.sentence("Solve the beam, and enter each value in the table below."),
        notation.sentence(
            "Type a decimal number without its unit, and a hyphen (-) for the minus sign. Fractions cannot be read. "
            "Use the decimal point or comma of the language that your Moodle is set to."
        ),
    )


def _field(notation: Notation, marker: Marker, question: Question) -> str:
    """The right value with its tolerance, and then each usual slip with its feedback."""
    exercise, sense = marker.exercise, notation.course.sense(question.letter)
    earlier = exercise.questions[: exercise.questions.index(question)]

    def margin(value: float) -> float:
        return max(abs(value) * marker.close.tolerance, _LEAST_TOLERANCE * (not value))

    def alternative(value: float) -> str:
        return f"{value * sense + 0.0:.6g}:{margin(value):.3g}"

    values = [float(question.truth)]
    said: list[str] = []
    for mistake, found in marker.usual_slips(question, earlier):
        value = sum(found[:1])
        is_new = all(abs(value - other) > margin(value) + margin(other) for other in values)
        if is_new and value and mistake.kind not in ("digits_swapped", "decimal_point") and len(said) < _MOST_SLIPS:
            feedback = sentence(
                "This is what you would get from {cause}.", cause=described(notation, exercise, mistake)
            )
            values.append(value)
            said.append(f"~%0%{alternative(value)}#{_inert(html.escape(feedback, quote=False))}")
    return f"{{1:NUMERICAL:={alternative(values[0])}{''.join(said)}}}"
