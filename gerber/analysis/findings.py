"""What is read off a solved beam: its determinacy, its values at the points, and its extremes."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from gerber.algebra.numbers import Number, Undecided, difference, known_sign, sign
from gerber.algebra.piecewise import Extreme, Piece, Piecewise
from gerber.analysis.record import Analysis
from gerber.analysis.symmetry import is_symmetric


class Determinacy(NamedTuple):
    """reactions − equations − hinges − sliders = degree."""

    reactions: int
    equations: int
    hinges: int
    sliders: int
    is_only_moved: bool  # settlement, imposed rotation or temperature is there, and causes no force
    is_symmetric: bool

    @property
    def degree(self) -> int:
        """Of indeterminacy, by counting: 0 for a determinate beam."""
        return self.reactions - self.equations - self.hinges - self.sliders


def determinacy(analysis: Analysis) -> Determinacy:
    structure = analysis.structure
    supports, releases = structure.supports.values(), list(structure.releases.values())
    is_moved = bool(structure.curvatures) or any(support.settlement or support.rotation for support in supports)
    return Determinacy(
        reactions=sum(len(support.held) for support in supports) - len(structure.leaning),
        equations=3 if analysis.axial.holders or structure.leaning else 2,
        hinges=releases.count("hinge"),
        sliders=releases.count("slider"),
        is_only_moved=is_moved and not analysis.indeterminacy.bending,
        is_symmetric=bool(structure.loads)
        and not structure.sways
        and len(supports) > 1
        and is_symmetric(analysis.decomposition, 0, structure.last),
    )


class Ordinates(NamedTuple):
    """The values of some functions at a point. It has a `side` only where one of them jumps."""

    point: int
    side: str | None
    values: Sequence[Number]


def ordinates(analysis: Analysis, letters: Sequence[str]) -> list[Ordinates]:
    rows = []
    for point in range(analysis.last + 1):
        sides = [analysis.sides(letter, point) for letter in letters]
        both = [Ordinates(point, side, [values[side] for values in sides]) for side in sides[0]]
        if len(both) == 2 and any(map(difference, both[0].values, both[1].values)):
            rows += both
        else:
            rows.append(both[-1]._replace(side=None))
    return rows


class Reach(NamedTuple):
    """A place where a function has its extreme, or with an `end` a stretch along which it keeps it."""

    start: Number
    end: Number | None = None


def reaches(function: Piecewise, extreme: Extreme) -> list[Reach]:
    level = {p.end for p in function.pieces if len(p.terms) < 2 and not difference(p.at_start, extreme.value)}
    found: list[Reach] = []
    for x in extreme.places:
        if x in level and found:
            found[-1] = Reach(found[-1].start, x)
        else:
            found.append(Reach(x))
    return found


def digits_that_cancel(piece: Piece) -> int:
    """When its terms are added up. Far from x = 0 they are much larger than their sum."""
    far = max(abs(float(piece.start)), abs(float(piece.end)))
    terms = [abs(float(coefficient)) * far**power for power, coefficient in enumerate(piece.coefficients)]
    largest = max(abs(float(piece(piece.start + piece.length * step / 8))) for step in range(9))
    return max(math.floor(math.log10(max(terms) / largest)), 0) if largest else 0


class Jump(NamedTuple):
    """Of the slope at a hinge, or of w at a slider."""

    point: int
    letter: str
    left: Number
    right: Number
    size: Number


def jumps_at_releases(analysis: Analysis) -> list[Jump]:
    jumps = []
    for point, release in analysis.structure.releases.items():
        letter = "slope" if release == "hinge" else "w"
        left, right = analysis.sides(letter, point).values()
        jumps.append(Jump(point, letter, left, right, difference(right, left)))
    return jumps


class LargestDeflection(NamedTuple):
    extreme: Extreme
    is_downward: bool


def largest_deflection(analysis: Analysis) -> LargestDeflection | None:
    """None if it depends on the letters."""
    down, up = analysis.function("w").extremes
    if not (down and up):
        return None
    try:
        is_downward = sign(down.value + up.value) >= 0
    except Undecided:
        return None
    for_given = down.for_given or up.for_given or known_sign(down.value + up.value) is None
    return LargestDeflection((down if is_downward else up)._replace(for_given=for_given), is_downward)
