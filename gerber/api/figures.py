"""Figures. Each function returns a matplotlib Figure, and draws into `ax` if it is given one."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.stages import Bending
from gerber.api.beam import Beam, structure_of
from gerber.api.solution import Solution
from gerber.drawing.beam import add_nominal_values, beam_sketch
from gerber.drawing.canvas import Target, titled_figure
from gerber.drawing.diagrams import diagram_sketches, find_stretch
from gerber.drawing.free_body import free_body_sketch, part_scale, spans_sketch
from gerber.drawing.scheme import scheme_sketch
from gerber.drawing.sketch import scale_for
from gerber.errors import GerberError

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw_beam(beam: Beam, *, ax: Target = None) -> Figure:
    """The beam with its supports, loads and dimensions. It need not be stable."""
    structure = structure_of(beam)
    sketch = beam_sketch(structure, scale_for(structure.x))
    add_nominal_values(sketch, structure)
    return titled_figure([sketch], beam.title, ax)


def draw_scheme(solution: Solution, *, ax: Target = None) -> Figure:
    """The parts in tiers, each above those it rests on."""
    return titled_figure([scheme_sketch(solution)], solution.beam.title, ax)


def draw_free_body(solution: Solution, part: str, *, spans: bool = False, ax: Target = None) -> Figure:
    """One part cut free; with `spans`, a continuous part as its row of simple spans."""
    found = find_stretch(solution, part)[0]
    if not spans:
        return titled_figure([free_body_sketch(found, part_scale(found))], solution.beam.title, ax)
    for work in solution._forces.work if isinstance(solution._forces, Bending) else ():
        if isinstance(work, Continuous) and work.first <= found._bar.first < work.last:
            return titled_figure([spans_sketch(work)], solution.beam.title, ax)
    raise GerberError(f"{found.name} is not solved by three moments, so it has no row of simple spans")


def draw_diagrams(
    solution: Solution,
    part: str | None = None,
    *,
    deflection: bool = False,
    moment_side: Literal["tension", "compression"] = "tension",
    ax: Target = None,
) -> Figure:
    """N, Q and M under the beam, or for one part or segment in the part's own x."""
    sketches = diagram_sketches(solution, part, deflection, moment_side)
    if part is not None:
        owner, first, last = find_stretch(solution, part)
        name, origin = (solution._structure.stretch_name(first, last), solution._structure.names[owner._bar.first])
        sketches[0].heading(f"{'Part' if name == owner.name else 'Segment'} {name}, x from {origin}")
    return titled_figure(sketches, solution.beam.title, ax)
