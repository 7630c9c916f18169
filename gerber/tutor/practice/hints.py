"""Help with one question: hints that climb from the free body to the equation, and then the worked step.

None of it holds the answer to a later question.
"""

from collections.abc import Sequence
from functools import partial

from gerber.algebra.formulas import Calculation
from gerber.analysis.actions import Action, Name, Shape
from gerber.analysis.methods.spans.loaded_span import Span
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.record import SolvedPart
from gerber.analysis.segments import cut_in
from gerber.analysis.statics import Body, Sum, Term
from gerber.document.blocks import Block, Equations, Figure, Line, Table, paragraph
from gerber.drawing.cuts import cuts_picture
from gerber.drawing.free_body import free_body_picture
from gerber.drawing.spans import spans_picture
from gerber.explain.methods.node_equations import equation_blocks
from gerber.explain.statics.cut_terms import written_at_cut
from gerber.explain.statics.equilibrium import body_lines, in_the_course, size, sum_line, unknown_term, written
from gerber.explain.statics.ordinates import ordinate_lines
from gerber.explain.statics.resultants import preparation
from gerber.explain.statics.segments import function_line, turning_blocks
from gerber.messages import Message
from gerber.model.structure import PointLoad
from gerber.notation.conventions import extent_of
from gerber.notation.math import Math, add, equation
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline
from gerber.tutor.marking.causes import named
from gerber.tutor.marking.step_to_redo import step_to_redo
from gerber.tutor.practice.end_moment_hints import member_hints, member_step
from gerber.tutor.questions import Exercise, OnMembers, Question
from gerber.tutor.reworking.floats import target_of
from gerber.tutor.writing import name_of, right_value

_PIECES = {
    "left": Message("Cut in {segment}, {extent}, and keep the left piece. On it act {actions}."),
    "right": Message("Cut in {segment}, {extent}, and keep the right piece. On it act {actions}."),
}


def free_body_of(
    notation: Notation, exercise: Exercise, question: Question, earlier: Sequence[Question]
) -> list[Block]:
    """The figure to answer beside. It gives the values of the `earlier` answers alone."""
    part = (
        question.part
        or exercise.part_with(question.name)
        or exercise.parts_by_gap[min(question.point, exercise.structure.last - 1)]
    )
    source = exercise.sources.get(question.name) if question.name else None
    if isinstance(source, Body) and source.first < source.last:
        part = exercise.parts_by_gap[source.first]
    caption = notation.sentence(
        "The free body of {part}. Named forces are drawn in their positive sense.", part=part.name
    )
    return [Figure(caption, partial(free_body_picture, notation, part, {own.name for own in earlier if own.name}))]


def hints_for(
    notation: Notation, exercise: Exercise, question: Question, earlier: Sequence[Question]
) -> list[list[Block]]:
    source = exercise.sources.get(question.name) if question.name else None
    use = paragraph(notation.sentence("Use {step}.", step=step_to_redo(notation, exercise, question)))
    if isinstance(source, OnMembers):
        return member_hints(notation, exercise, question, source)
    if isinstance(source, Body) and question.name:
        hints = _for_a_force(notation, exercise, in_the_course(notation, source), question.name)
        return [[*hints[0], *free_body_of(notation, exercise, question, earlier)], [use, *hints[1]], hints[2]]
    if question.part and question.kind in ("function", "ordinate"):
        return _for_a_cut(notation, exercise, question, question.part)
    if isinstance(source, Continuous):
        said = notation.sentence("Cut the beam at its supports. The slope must be the same on both sides of each.")
        row = Figure(notation.sentence("The row of simple spans."), partial(spans_picture, notation, source, False))
        general, *others = equation_blocks(notation, source, with_results=False)
        return [[paragraph(said), row], [use, general], others or [general]]
    if isinstance(source, Span) and question.name:
        said = notation.sentence(
            "Take the span alone, simply supported. A load term is EI times the rotation of one of its ends."
        )
        return [
            [paragraph(said)],
            [paragraph(notation.sentence("On it act {actions}.", actions=_listed(notation, exercise, source.loads)))],
            _load_term(notation, question, source, with_result=False),
        ]
    if isinstance(source, Sum):
        terms = add(notation.signed_name(name, sign) for name, sign in source.terms)
        total = Equations([Line("", equation(notation.name(source.unknown), terms))])
        return [[use], [total], [total, *_shares(notation, exercise, source)]]
    if question.gaps:
        said = notation.sentence("An extreme of {M} lies at an end, at a jump, or where {Q} changes its sign.")
        return [[paragraph(said)], [use]]
    return [[use]]


def _listed(notation: Notation, exercise: Exercise, actions: Sequence[Action]) -> Inline:
    targets = dict.fromkeys(target_of(action) for action in actions)
    return notation.series(named(notation, exercise, target) for target in targets if target) or notation.sentence(
        "no forces"
    )


def _for_a_force(notation: Notation, exercise: Exercise, body: Body, name: Name) -> list[list[Block]]:
    axial, stretch = name.letter == "H", notation.structure.stretch_name(body.first, body.last)
    step = next(step for step in body.steps if step.unknown.name == name)
    own, others = body.terms(step)
    cut_free = notation.sentence(
        "Cut {body} free. On it act {actions}.", body=stretch, actions=_listed(notation, exercise, body.actions)
    )
    resultants = preparation(notation, body.known, axial)

    def row(term: Term, value: Math) -> list[Inline]:
        source = term.action.source
        what = (
            notation.resultant(source, axial)
            if isinstance(source, Shape)
            else named(notation, exercise, target_of(term.action))
        )
        return [what, value, *([notation.number(term.arm) if term.arm is not None else ""] if step.about else [])]

    header = [notation.sentence("Force or couple"), notation.sentence("Value")]
    lead = notation.sentence("Forces count upward or to the right, couples counter-clockwise, and arms to the right:")
    rows = [
        row(own, notation.signed_name(name, own.action.sign)),
        *(row(t, size(notation, t.action, axial)) for t in others),
    ]
    table = Table([*header, notation.sentence("Arm")] if step.about else header, rows, lead)
    label = equation(notation.equilibrium(step.about.name.point if step.about else None, axial), Math())
    balance = equation(add([unknown_term(notation, own), *written(notation, others, axial)]), Math())
    return [[paragraph(cut_free)], [*resultants, table], [Equations([Line(label, balance)])]]


def _for_a_cut(notation: Notation, exercise: Exercise, question: Question, part: SolvedPart) -> list[list[Block]]:
    gap, letter = question.gap, question.letter
    cut, coordinate = cut_in(part, gap, notation.course.x), notation.coordinate(part, gap)
    terms = cut.axial if letter == "N" else cut.transverse
    loads = [
        term.action for term in terms if not isinstance(term.action.source, PointLoad) or term.action.source.number
    ]
    piece = notation.worded(
        _PIECES[cut.side],
        segment=notation.structure.segment_name(gap),
        extent=extent_of(notation, part, gap),
        actions=_listed(notation, exercise, loads),
    )
    caption = notation.sentence("The piece kept, with positive forces on its face.")
    sketch = Figure(caption, partial(cuts_picture, notation, part, range(gap, gap + 1)))
    total = notation.sentence("Write {sum} = 0 for the piece, with moments about the cut.", sum=notation.symbol("ΣM"))
    if letter != "M":
        total = notation.sentence(
            "Write {sum} = 0 for the piece.", sum=notation.symbol("ΣX" if letter == "N" else "ΣY")
        )
    hints: list[list[Block]] = [[paragraph(piece), sketch], [paragraph(total)]]
    if len(terms) > 1:  # with one term, the sum would be the answer
        first = Line(notation.sentence("the first term"), written_at_cut(notation, terms[:1], letter, coordinate))
        hints[1].append(Equations([first] if first.math else []))
        function = notation.symbol(letter).of(notation.along(coordinate).x)
        hints.append([Equations([Line("", equation(function, written_at_cut(notation, terms, letter, coordinate)))])])
    return [[block for block in hint if not isinstance(block, Equations) or block.lines] for hint in hints]


def _load_term(notation: Notation, question: Question, span: Span, with_result: bool) -> list[Block]:
    is_left = question.entry == "alpha"
    workings = [working for term in span.load_terms for working in (term.at_left if is_left else term.at_right)]
    general = add(notation.general(working) for working in workings if isinstance(working, Calculation))
    formula = general if all(isinstance(working, Calculation) for working in workings) else None
    name, numbers = name_of(notation, question), add(map(notation.substituted, workings))
    line = (
        notation.result(name, question.truth, notation.unit("θ"), formula, numbers)
        if with_result
        else equation(name, formula or numbers)
    )
    lead = notation.sentence("A load stands {a} from the span's left end and {b} from its right:")
    return [Equations([Line("", line)], lead)]


def _shares(notation: Notation, exercise: Exercise, total: Sum) -> list[Block]:
    """The shares of a reaction are no questions of their own."""
    blocks: list[Block] = []
    for share, _ in total.terms:
        if isinstance(body := exercise.sources.get(share), Body) and not share.number:
            blocks += _force(notation, body, share)
    return blocks


def _force(notation: Notation, body: Body, name: Name) -> list[Block]:
    """With the step before it too, where that gives a share."""
    axial = name.letter == "H"
    resultants = preparation(notation, body.known, axial)
    steps = [step.unknown.name for step in body.steps]
    lines = zip(body_lines(notation, body, axial), steps[: steps.index(name) + 1])
    return [*resultants, Equations([line for line, own in lines if own == name or own.mark])]


def worked_step(notation: Notation, exercise: Exercise, question: Question) -> list[Block]:
    source, part = exercise.sources.get(question.name) if question.name else None, question.part
    answer = Equations([Line("", right_value(notation, question))])
    if part and question.kind == "function":
        return [Equations([function_line(notation, part, question.gap, question.letter)._replace(remark="")])]
    if part and question.kind == "ordinate":
        lines = ordinate_lines(
            notation, part, question.gap, question.letter, cut_in(part, question.gap, notation.course.x)
        )
        return [Equations([lines[-1 if question.side == "left" else 0]])]
    if isinstance(source, Continuous):
        return [
            *equation_blocks(notation, source, with_results=True),
            answer._replace(lead=notation.sentence("Solving gives:")),
        ]
    if isinstance(source, OnMembers):
        return member_step(notation, exercise, question, source)
    if isinstance(source, Span):
        return _load_term(notation, question, source, with_result=True)
    if isinstance(source, Body) and question.name:
        return _force(notation, source, question.name)
    if isinstance(source, Sum):
        return [*_shares(notation, exercise, source), Equations([sum_line(notation, source, exercise.values)])]

    turning = (
        [block for gap in question.gaps for block in turning_blocks(notation, part, gap, question.extreme)]
        if part
        else []
    )
    return [
        *turning,
        answer._replace(lead=notation.sentence("From {step}:", step=step_to_redo(notation, exercise, question))),
    ]
