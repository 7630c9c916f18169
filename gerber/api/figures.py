"""Figures. Each `draw_` function returns a matplotlib Figure; the others give the same as a picture."""

from __future__ import annotations

from typing import TYPE_CHECKING

from gerber.analysis.record import Analysis, SolvedPart
from gerber.api.beam import Beam, as_read, beam_picture_of, under_course
from gerber.api.courses import USUAL_SIDE, CourseChoice, MomentSide, if_passed
from gerber.api.solution import Solution
from gerber.api.speaking import in_its_language
from gerber.drawing.diagrams import beam_diagrams, part_diagrams
from gerber.drawing.free_body import free_body_picture
from gerber.drawing.mpl import Target, figure_of
from gerber.drawing.picture import Picture, titled
from gerber.drawing.scheme import scheme_picture
from gerber.drawing.spans import spans_picture
from gerber.errors import GerberError
from gerber.explain.style import style_from
from gerber.messages import Message, sentence
from gerber.model.methods import THREE_MOMENT
from gerber.model.structure import Structure
from gerber.notation.conventions import origin_of
from gerber.notation.notation import Notation
from gerber.reading.keywords import match_name
from gerber.reading.suggestions import unknown

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@in_its_language
def draw_beam(beam: Beam, *, ax: Target = None, course: CourseChoice = None) -> Figure:
    """Draw the beam with its supports, loads and dimensions.

    Args:
        beam: It need not be stable.
        ax: One Axes to draw into. Otherwise a new figure is made.
        course: A course to write in, in place of the beam's own.

    Example:
        >>> import gerber
        >>> draw_beam(gerber.read("examples/two_spans.toml")).savefig("beam.png")
    """
    return figure_of(beam_picture_of(under_course(beam, course)), ax)


@in_its_language
def draw_scheme(solution: Solution, *, ax: Target = None) -> Figure:
    """Draw the parts in tiers, each above those it rests on.

    Args:
        solution: The solved beam.
        ax: One Axes to draw into.

    Example:
        >>> import gerber
        >>> draw_scheme(gerber.solve(gerber.read("examples/exercise_4_17.toml"))).savefig("scheme.png")
    """
    return figure_of(scheme_picture_of(solution), ax)


@in_its_language
def draw_free_body(solution: Solution, part: str, *, spans: bool = False, ax: Target = None) -> Figure:
    """Draw one part cut free.

    Args:
        solution: The solved beam.
        part: The part's name.
        spans: Draw a continuous part as its row of simple spans instead.
        ax: One Axes to draw into.

    Raises:
        GerberError: If there is no such part, or it has no row of spans.

    Example:
        >>> import gerber
        >>> draw_free_body(gerber.solve(gerber.read("examples/exercise_4_14.toml")), "DE").savefig("DE.png")
    """
    return figure_of(free_body_picture_of(solution, part, spans), ax)


@in_its_language
def draw_diagrams(
    solution: Solution,
    part: str | None = None,
    *,
    deflection: bool = False,
    moment_side: MomentSide = USUAL_SIDE,
    ax: Target = None,
) -> Figure:
    """Draw N, Q and M under the beam.

    Args:
        solution: The solved beam.
        part: The name of one part or segment, which is then drawn in its own x.
        deflection: Add the deflected shape.
        moment_side: The side that M is drawn on. Otherwise the course of the solution says.
        ax: One Axes for the whole figure, or one for each panel.

    Raises:
        GerberError: If there is no such part, or the number of Axes does not fit.

    Example:
        >>> import gerber
        >>> figure = draw_diagrams(gerber.solve(gerber.read("examples/two_spans.toml")))
        >>> [ax.get_label() for ax in figure.axes]
        ['beam', 'Q', 'M']
    """
    return figure_of(diagrams_picture_of(solution, part, deflection, moment_side), ax)


def _record_of(solution: Solution) -> Analysis:
    if not isinstance(solution, Solution):
        raise GerberError(sentence("expected a Solution, found {kind}. Use gerber.solve", kind=type(solution).__name__))
    return solution._record


def figure_notation(beam: Beam, structure: Structure, moment_side: str | None = None) -> Notation:
    return style_from({"moment_side": if_passed(moment_side)}, as_read(beam).course).notation(structure)


def scheme_picture_of(solution: Solution) -> Picture:
    analysis = _record_of(solution)
    return titled(
        scheme_picture(figure_notation(solution.beam, analysis.structure), analysis),
        analysis.structure,
        analysis.combination,
    )


def free_body_picture_of(solution: Solution, name: str, spans: bool) -> Picture:
    analysis = _record_of(solution)
    notation = figure_notation(solution.beam, analysis.structure)
    part, _ = _stretch_named(analysis, name)
    if not spans:
        return titled(free_body_picture(notation, part), analysis.structure, analysis.combination)
    if part.method != THREE_MOMENT:
        raise GerberError(
            sentence("{part} is not solved by three moments, so it has no row of simple spans", part=part.name)
        )
    solved = next(solved for solved in analysis.forces.steps if part.bar in solved.stage.bars)
    return titled(spans_picture(notation, solved.stretch), analysis.structure, analysis.combination)


def diagrams_picture_of(solution: Solution, name: str | None, with_w: bool, moment_side: str | None) -> Picture:
    analysis = _record_of(solution)
    notation = figure_notation(solution.beam, analysis.structure, moment_side)
    if name is None:
        return titled(beam_diagrams(notation, analysis, with_w), analysis.structure, analysis.combination)
    part, points = _stretch_named(analysis, name)
    picture = part_diagrams(notation, part, points, with_w, with_body=True)
    heading = Message("Part {name}") if len(points) == len(part.x) else Message("Segment {name}")
    title = notation.worded(heading, name=analysis.structure.stretch_name(points[0], points[-1]))
    coordinate = notation.coordinate(part, points[0])
    is_one_x = len(points) == 2 or not coordinate.number
    picture[0].heading([title, ", ", origin_of(notation, coordinate)] if is_one_x else title)
    return titled(picture, analysis.structure, analysis.combination)


def _stretch_named(analysis: Analysis, name: str) -> tuple[SolvedPart, range]:
    """The part or segment of that name: its part, and its points."""
    stretches = {part.name: (part, range(part.first, part.last + 1)) for part in analysis.parts.values()}
    if name not in stretches:
        for part in analysis.parts.values():
            for gap in range(part.first, part.last):
                stretches.setdefault(analysis.structure.segment_name(gap), (part, range(gap, gap + 2)))
    if (found := match_name(str(name).strip(), stretches)) is None:
        raise GerberError(unknown("stretch", name, stretches))
    return stretches[found]
