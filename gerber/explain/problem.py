"""The beam as it was read: points, supports, every load, and the sign convention."""

from collections.abc import Iterable
from itertools import groupby

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, known_sign
from gerber.algebra.polynomial import Terms
from gerber.document.blocks import Block, Figure, Inline, Table, say, series
from gerber.drawing.beam import beam_figure
from gerber.errors import listed
from gerber.model.structure import Heat, Load, PointLoad, Restraint, Structure
from gerber.notation.math import X, equation, symbol
from gerber.notation.notation import Notation

SIGNS = (
    "Reactions are positive to the right, upward and counter-clockwise. N is positive in tension and M when "
    "it sags, with tension at the bottom; Q = dM/dx. The deflection w is positive downward. Each part has "
    "its own x, which is 0 at its left end."
)


def problem(notation: Notation) -> list[Block]:
    structure, names = notation.structure, notation.names
    places: list[Inline] = [[f"{name} at ", notation.length(x)] for name, x in zip(names, structure.x)]
    supports = [_support(notation, names[point], support) for point, support in structure.supports.items()]
    blocks: list[Block] = [
        Figure("The beam and its loads.", lambda: beam_figure(structure)),
        say("Points: ", series(places, ", "), "."),
        say("Supports: ", series(supports, ", "), ".", _releases(notation), _stiffness(notation)),
    ]
    rows = [[str(load.number), *_load(notation, load)] for load in structure.loads]
    if any(load.case for load in structure.loads):
        rows = [[*row, load.case or "all"] for row, load in zip(rows, structure.loads)]
    header = ["Load", "Where", "Read as", "Case"]
    blocks.append(Table(header[: len(rows[0])], rows) if rows else say("There are no loads."))
    return blocks


def _releases(notation: Notation) -> str:
    sentences = ""
    for kind in ("hinge", "slider"):
        if at := [notation.names[point] for point, found in notation.structure.releases.items() if found == kind]:
            sentences += f" {kind.capitalize()}{'s' * (len(at) > 1)} at {listed(at, most=len(at))}."
    return sentences


def _stiffness(notation: Notation) -> Inline:
    structure = notation.structure
    if not structure.stiffness:
        return ""
    steps: list[Inline] = []
    for value, run in groupby(range(structure.last), structure.EI):
        gaps = list(run)
        where = "" if len(gaps) == structure.last else f" on {structure.stretch_name(gaps[0], gaps[-1] + 1)}"
        steps.append([notation.n(value).with_unit(notation.unit("EI")), where])
    return [" The bending stiffness is ", series(steps), "."]


def _support(notation: Notation, name: str, support: Restraint) -> Inline:
    small, factor = ("", 1) if notation.in_letters else notation.structure.units.deflection
    radian = "" if notation.in_letters else "rad"
    options: list[Inline] = []
    if support.settlement:
        options.append(_directed(notation, support.settlement * factor, small, "down", "up", "moved "))
    if support.rotation:
        options.append(_directed(notation, support.rotation, radian, "counter-clockwise", "clockwise", "turned "))
    if support.k:
        options.append(equation(symbol("k"), notation.n(support.k), unit=notation.unit("q")))
    if support.k_rot:
        unit = radian and f"{notation.unit('M')}/rad"
        options.append(equation(symbol("k", "rot"), notation.n(support.k_rot), unit=unit))
    kind = {"fixed": "fixed support", "guided": "guided support"}.get(support.type, support.type)
    return [f"{kind} at {name}", [" (", series(options, ", "), ")"] if options else ""]


def _directed(notation: Notation, value: Number, unit: str, positive: str, negative: str, lead: str = "") -> Inline:
    reverse = known_sign(value) == -1
    return [lead, notation.n(-value if reverse else value).with_unit(unit), f" {negative if reverse else positive}"]


def _load(notation: Notation, load: Load) -> tuple[Inline, Inline]:
    names, n = notation.names, notation.n
    if isinstance(load, PointLoad):
        side = f", on the {load.side} part" if load.side else ""
        return f"at {names[load.at]}{side}", _point_load(notation, load)
    where = f"{names[load.first]} to {names[load.last]}"
    if isinstance(load, Heat):
        unit = notation.unit("x") and f"/{notation.unit('x')}"
        curvature = equation(symbol("κ"), n(load.alpha) * n(load.dT) / n(load.depth), n(load.curvature), unit=unit)
        return where, [
            _directed(notation, load.dT, "", "degrees warmer below", "degrees cooler below"),
            ": ",
            curvature,
        ]
    length = notation.structure.x[load.last] - notation.structure.x[load.first]
    ends = names[load.first], names[load.last]
    parts = [
        _intensity(notation, terms, length, ends, words)
        for terms, words in ((load.down, ("down", "up")), (load.right, ("to the right", "to the left")))
        if terms
    ]
    return where, series(parts) or "no load"


def _point_load(notation: Notation, load: PointLoad) -> Inline:
    if load.ccw:
        return _directed(notation, load.ccw, notation.unit("M"), "counter-clockwise", "clockwise", "couple of ")
    unit = notation.unit("V")
    parts = [
        _directed(notation, value, unit, *words)
        for value, words in ((load.down, ("down", "up")), (load.right, ("to the right", "to the left")))
        if value
    ]
    if load.inclined and parts:
        size, angle = load.inclined
        about = "about " * any(notation.n(value).rounded for value in (load.down, load.right))
        return ["force of ", notation.n(size).with_unit(unit), " at ", notation.n(angle), f"°: {about}", series(parts)]
    return ["force of ", series(parts)] if parts else "no load"


def _intensity(
    notation: Notation, terms: Terms, length: Number, ends: tuple[str, str], words: tuple[str, str]
) -> Inline:
    unit = notation.unit("q")
    if len(terms) == 1:
        return _directed(notation, terms[0], unit, *words, "uniform, ")
    if len(terms) > 2:
        return [notation.polynomial(terms).with_unit(unit), f" {words[0]}, with ", X, f" from {ends[0]}"]
    values = terms[0], poly.evaluate(terms, length)
    reverse = all(known_sign(value) in (0, -1) for value in values)
    start, end = (notation.n(-value if reverse else value).with_unit(unit) for value in values)
    return [f"linear, {words[reverse]}: ", start, f" at {ends[0]} to ", end, f" at {ends[1]}"]


def notes_of(structure: Structure, notes: Iterable[str]) -> list[Block]:
    warnings = set(map(str, structure.warnings))
    return [say(f"Warning: {note}" if note in warnings else f"Note. {note}") for note in notes]
