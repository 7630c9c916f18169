"""Questions of the three-moment method: load terms and support moments."""

from collections.abc import Iterator

from gerber.analysis.actions import Name
from gerber.analysis.methods.spans.loaded_span import Span
from gerber.analysis.methods.spans.nodes import Node
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.record import Analysis
from gerber.model.structure import Structure
from gerber.tutor.questions.diagrams import values_at
from gerber.tutor.questions.question import Question


def load_term_names(span: Span) -> tuple[Name, Name]:
    """α at the span's left end, and β at its right."""
    return Name("α", span.simple.first), Name("β", span.simple.last)


def load_term_questions(structure: Structure, span: Span) -> Iterator[Question]:
    """α and β of one span. No sheet asks for them."""
    stretch = structure.stretch_name(span.simple.first, span.simple.last)
    alpha, beta = load_term_names(span)
    for entry, name, truth in (("alpha", alpha, span.alpha), ("beta", beta, span.beta)):
        yield Question(
            f"{stretch}.{entry}",
            table=f"load_terms.{stretch}",
            entry=entry,
            kind="load term",
            letter="θ",
            truth=truth,
            name=name,
            on_sheet=False,
        )


def support_moments(solved: Continuous) -> list[tuple[Name, Node]]:
    """Each with its node. Those that statics gives come first."""
    nodes = {}
    for node in solved.nodes:
        for name in (node.moment_left, node.moment_right):
            if name:
                nodes[name] = node
    known = [(name, node) for name, node in nodes.items() if name in solved.known]
    unknown = [(name, node) for name, node in nodes.items() if name not in solved.known]
    return known + unknown


def support_moment_question(analysis: Analysis, solved: Continuous, node: Node, name: Name, on_sheet: bool) -> Question:
    """It is asked as the M beside its node. Between a clamp and a couple on it, only its number names it."""
    value = analysis.values[name]
    mark = _mark_of(analysis, solved, node, name)
    if mark is None:
        key = f"M{name.number}"
        return Question(key, "moments", entry=key, kind="force", letter="M", truth=value, name=name, on_sheet=False)
    entry = analysis.structure.names[name.point] + mark
    return Question(f"M@{entry}", "moments", entry, kind="force", letter="M", truth=value, name=name, on_sheet=on_sheet)


def _mark_of(analysis: Analysis, solved: Continuous, node: Node, name: Name) -> str | None:
    """The side on which the diagram shows this moment: - or +, no mark if none is needed, or None if on neither."""
    structure = analysis.structure
    value = analysis.values[name]
    in_diagram = values_at(analysis, "M", name.point)
    without_a_jump = in_diagram.get("")
    has_left = name == node.moment_left and name.point != solved.stretch.first
    has_right = name == node.moment_right and name.point != solved.stretch.last
    if has_left and in_diagram.get("-", without_a_jump) == value:
        mark = "-"
    elif has_right and in_diagram.get("+", without_a_jump) == value:
        mark = "+"
    else:
        return None

    is_shared = node.moment_left == node.moment_right and name.point not in structure.releases
    is_at_an_end = name.point in (0, structure.last)
    if "" in in_diagram and (is_shared or is_at_an_end):
        return ""
    return mark
