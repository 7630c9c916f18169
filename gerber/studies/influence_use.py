"""An influence line put to use: its areas, and the beam's own loads on it."""

from collections.abc import Sequence
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.formulas import Calculation, Curve, Integral, Working, itself, product, sum_of
from gerber.algebra.numbers import Number, Operand, Undecided, total
from gerber.algebra.piecewise import Piece, merged, pieces_between
from gerber.analysis.record import Analysis
from gerber.model.loads import PointLoad, SpreadLoad
from gerber.studies.influence import Influence


def trapezium(left: Operand, right: Operand, length: Operand) -> Operand:
    return (left + right) * (length / 2)


class Effect(NamedTuple):
    """One load's share of the quantity: its size times an ordinate, slope or area. With no `size`, ∫ q·η dx."""

    load: PointLoad | SpreadLoad | None
    size: Number | None
    ordinate: Number
    workings: Sequence[Working] = ()  # of an area or integral

    @property
    def value(self) -> Number:
        """What this load adds to the quantity."""
        return self.ordinate if self.size is None else self.size * self.ordinate


class Applied(NamedTuple):
    """The quantity under the beam's own loads and movements. `direct` is the same from solving the beam."""

    of_loads: Sequence[Effect]
    of_movements: Sequence[Effect]
    value: Number
    direct: Number


def applied(influence: Influence, analysis: Analysis) -> Applied:
    of_loads = []
    for load in influence.structure.loads:
        if isinstance(load, PointLoad):
            ordinate, slope = influence.under(load)
            if load.down:
                of_loads.append(Effect(load, load.down, ordinate))
            if load.ccw:
                of_loads.append(Effect(load, -load.ccw, slope))
        elif isinstance(load, SpreadLoad) and load.down:
            of_loads.append(_of_distributed(influence, load))
    of_movements = _of_movements(influence) if influence.structure.stiffness else []
    quantity, section = influence.quantity, influence.section
    if quantity.at_section:
        direct = analysis.sides(quantity.letter, section.point)[section.side] * section.sign
    else:
        direct = analysis.value(quantity.letter, section.point)
    return Applied(of_loads, of_movements, total([effect.value for effect in of_loads + of_movements]), direct)


def _of_distributed(influence: Influence, load: SpreadLoad) -> Effect:
    is_uniform, intensity = len(load.down) == 1, Curve(poly.shift(load.down, -influence.structure.x[load.first]))
    workings: list[Working] = []
    for piece in merged(influence.by_gap[load.first : load.last]):
        if is_uniform:
            workings.append(_area_under(piece))
        else:
            operands = {"first": intensity, "second": Curve(piece.coefficients)}
            workings.append(Integral(product, operands, piece.start, piece.end))
    return Effect(load, load.down[0] if is_uniform else None, sum_of(workings, influence.structure.zero), workings)


def _area_under(piece: Piece) -> Working:
    if len(piece.terms) > 2:
        return Integral(itself, {"value": Curve(piece.coefficients)}, piece.start, piece.end)
    return Calculation(trapezium, {"left": piece.at_start, "right": piece.at_end, "length": piece.length})


def areas_between(influence: Influence, stretches: Sequence[tuple[Number, Number]]) -> list[Working]:
    """One for each piece of the line that these stretches cover."""
    return [_area_under(piece) for stretch in stretches for piece in pieces_between(influence.line.pieces, *stretch)]


def _of_movements(influence: Influence) -> list[Effect]:
    """Settlement and temperature work on the reactions and moments of the moved beam."""
    structure, moved = influence.structure, influence.moved
    pairs = [(heat, poly.area(moved.M[gap], structure.gaps[gap])) for gap, heat in structure.curvatures.items()]
    for point, support in structure.supports.items():
        pairs += [(support.settlement, moved.value("V", point)), (-support.rotation, moved.value("M", point))]
    return [Effect(None, movement, force) for movement, force in pairs if movement and force]


class SignedArea(NamedTuple):
    start: Number
    end: Number
    value: Number


def signed_areas(influence: Influence) -> list[SignedArea]:
    """One for each run of one sign. None are given where they depend on the letters."""
    try:
        stretches = influence.line.stretches()
    except Undecided:
        return []
    runs: list[list[Piece]] = []
    before = 0
    for piece, sign in stretches:
        if sign and sign == before and piece.at_start:
            runs[-1].append(piece)
        elif sign:
            runs.append([piece])
        before = sign
    return [SignedArea(run[0].start, run[-1].end, total([poly.area(p.terms, p.length) for p in run])) for run in runs]
