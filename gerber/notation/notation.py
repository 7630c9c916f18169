"""The one source of symbols, signs, units and number formats, for one beam under one course."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, cast

from gerber.algebra.formulas import Calculation, Curve, Function, Integral, Working
from gerber.algebra.numbers import Number, is_plain, known_sign
from gerber.algebra.piecewise import Piece, Piecewise
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import LEFT, Name, Shape
from gerber.analysis.coordinates import Coordinate, coordinate_of
from gerber.analysis.record import SolvedLength, SolvedPart
from gerber.messages import ENGLISH, Message, spoken, translated, translated_for
from gerber.model.course import Course
from gerber.model.quantity import Quantity
from gerber.model.structure import Structure
from gerber.model.symbols import GREEK, Symbol
from gerber.notation.math import Math, add, equation, given_letter, integral, join, lift, product, symbol, word
from gerber.notation.numbering import Numbering, roman
from gerber.notation.numbers import precision_for
from gerber.notation.phrases import Inline, filled, separated, series, text_of
from gerber.notation.symbols import FORMULA_LETTERS, Symbols
from gerber.notation.units import spelt
from gerber.notation.values import Precision

_LONGEST_SUBSTITUTED = 40
_FIGURE_DIGITS = 4
# Any sentence may have these as slots, a Greek letter by its name.
SLOTS = {ours: ours for ours in ("N", "Q", "M", "w", "x", "sink", *FORMULA_LETTERS) if ours.isascii()}
SLOTS |= {name: letter for name, letter in GREEK.items() if letter in FORMULA_LETTERS}
_END_MARKS = {"": "", "1": "′", "2": "″"}
# Translators: the sine and the cosine, as formulas write them.
_FUNCTIONS = {"sin": Message("sin"), "cos": Message("cos")}
_SIDE_MARKS = {"left": "−", "right": "+", None: ""}
_MOMENT_SIDES = {"tension": Message("the tension side"), "compression": Message("the compression side")}


class Shown(NamedTuple):
    """How a function is shown: its symbol, its unit, and the factor to that unit."""

    name: Math
    unit: str
    factor: int = 1


class Notation:
    def __init__(self, structure: Structure, course: Course, numbering: Numbering | None = None) -> None:
        if course.x == "nearer-end" and not course.slope:  # where x runs to the left, w′ is not the slope
            course = replace(course, slope=Symbol("ψ" if Symbol("φ") in course.functions.values() else "φ"))
        self.structure, self.course, self.state = structure, course, ""
        self.numbering = numbering or Numbering()
        self.names, self.in_letters = structure.names, structure.alphabet is not None
        self.in_numbers = not structure.has_letters_besides_EI
        self._has_units, self.has_EI = self.in_numbers, True
        self._precision = precision_for(structure, course)
        self.symbols = Symbols(structure, course)
        self._letters: dict[str, Inline | int] = {slot: self.letter(ours) for slot, ours in SLOTS.items()}
        self._letters |= {"EI0": self.EI, "EI": self.local_EI}

    def about(self, structure: Structure) -> Notation:
        return Notation(structure, self.course, self.numbering)

    def with_digits(self, digits: int) -> Notation:
        return Notation(
            self.structure, replace(self.course, digits=digits, exact=False, numbers="auto"), self.numbering
        )

    def with_load_terms(self, form: str) -> Notation:
        notation = copy(self)
        notation.course = replace(self.course, load_terms=form)
        return notation

    def without_units(self) -> Notation:
        notation = copy(self)
        notation._has_units = False
        return notation

    def without_EI_if_rigid(self) -> Notation:
        """A beam that is rigid throughout has no EI to multiply its movements by."""
        notation = copy(self)
        notation.has_EI = not self.structure.is_rigid
        return notation

    def in_state(self, state: str) -> Notation:
        """Of the force method. The state stands in the name of each force: V_A,1."""
        notation = copy(self) if state == "0" else self.under_unit_load()
        notation.state = state
        return notation

    def under_unit_load(self) -> Notation:
        """Its results are of another size than those of the beam's loads, so they do not share their places."""
        notation = copy(self)
        notation._precision = self._precision._replace(places=None)
        return notation

    def with_significant_digits(self, more: int) -> Notation:
        """For numbers far smaller than the loads, which the places of the forces would cut short."""
        notation = copy(self)
        notation._precision = self._precision._replace(places=None, digits=self._precision.digits + more)
        return notation

    def along(self, coordinate: Coordinate) -> Notation:
        """With that x as the variable."""
        if not coordinate.number:
            return self
        notation = copy(self)
        notation._precision = self._precision._replace(variable=(self.symbols.numbered_x, str(coordinate.number)))
        notation._letters = self._letters | {"x": notation.x}
        return notation

    def in_the_global_x(self) -> Notation:
        return Notation(self.structure, replace(self.course, x="beam"), self.numbering)

    def for_sinking(self) -> Notation:
        """For a shape that counts downward and in the global x under any course, as an influence line's does."""
        course = replace(self.course, deflection=self.symbols.of("sink"), deflection_positive="down", x="beam")
        return Notation(self.structure, replace(course, slope=None), self.numbering)

    @cached_property
    def in_figures(self) -> Notation:
        return self.with_digits(_FIGURE_DIGITS)

    # Sentences

    def sentence(self, template: str, /, **slots: Inline | int) -> Inline:
        """One whole sentence or label, from the catalogue, with its slots filled."""
        return filled(translated(template), ChainMap(slots, self._letters))

    def plural(self, one: str, several: str, count: int, /, **slots: Inline | int) -> Inline:
        return filled(translated_for(count, one, several), ChainMap(slots, {"count": count}, self._letters))

    def worded(self, message: Message, /, **slots: Inline | int) -> Inline:
        """A sentence that was chosen from a table."""
        return filled(translated(message.template), ChainMap(slots, self._letters))

    @property
    def comma(self) -> str:
        """What parts the items of a list. A decimal comma would make a comma hard to read."""
        return "," if self.course.decimal == "." else ";"

    def separated(self, items: Iterable[Inline]) -> Inline:
        return separated(items, f"{self.comma} ")

    def series(self, items: Iterable[Inline]) -> Inline:
        """a, b and c."""
        return series(items, f"{self.comma} ")

    # Signs and coordinates

    def coordinate(self, part: SolvedPart, gap: int) -> Coordinate:
        return coordinate_of(part, gap, self.course.x)

    def cut_number(self, gap: int) -> int:
        """Where each segment has an x of its own, its cut has the same number."""
        return gap + 1 if self.course.numbers_each_x else self.numbering.of("cut", gap)

    def function(self, stretch: SolvedLength, letter: str) -> Piecewise:
        """With the course's sign."""
        function, sense = stretch.function(letter), self.course.sense(letter)
        return function if sense > 0 else Piecewise(piece.signed(sense) for piece in function.pieces)

    def piece(self, part: SolvedPart, letter: str, gap: int) -> Piece:
        """With the course's sign, and in its x."""
        return self.coordinate(part, gap).piece(part.piece(letter, gap).signed(self.course.sense(letter)))

    @property
    def moment_side(self) -> str:
        """Where M is drawn, in words."""
        return str(_MOMENT_SIDES[self.course.moment_side])

    def is_drawn_downward(self, letter: str) -> bool:
        """Whether a diagram has its positive values below the axis."""
        if letter in ("w", "imposed"):
            return self.course.deflection_positive == "down"
        if letter == "Q":
            return self.course.shear_side == "below"
        return letter == "M" and self.course.moment_side == "tension"

    # Symbols

    def letter(self, ours: str) -> str | Math:
        """For running text."""
        letter, subscript = self.symbols.of(ours)
        # Upright, w is a word in Polish, and a, e and y are in Spanish or Portuguese. b goes with a.
        may_be_a_word = letter in "abewy" and spoken.get().code != ENGLISH.code
        return symbol(letter, subscript) if subscript or may_be_a_word else letter

    def symbol(self, ours: str, place: str = "", index: object = "", mark: str = "") -> Math:
        if ours == "slope" and not self.course.slope:
            ours, mark = "w", "′"
        letter, subscript = self.symbols.of(ours)
        if not subscript or (ours == "M" and (place or index != "")):  # its own subscript sets such an M apart
            return symbol(letter, place, index, mark)
        return symbol(letter, self.subscripts(subscript, place, index), mark=mark)

    def subscripts(self, *items: object) -> str:
        """A,1. Between two digits a decimal comma would make them one number."""
        first, *others = (str(item) for item in items if item != "")
        for other in others:
            first += (self.comma if first[-1].isdigit() and other[0].isdigit() else ",") + other
        return first

    @property
    def x(self) -> Math:
        return self._precision.x

    @cached_property
    def has_reference_EI(self) -> bool:
        """Whether the equations are multiplied by an EI₀ that is not simply the beam's EI."""
        is_taken = not self.structure.own_EI and self.symbols.is_given("EI")
        return is_taken or self.structure.is_weighted

    @cached_property
    def EI(self) -> Math:
        """The stiffness that the equations are multiplied by, under the user's own name if it has one."""
        if self.structure.own_EI:
            return given_letter(self.structure.own_EI.name)
        if not self.has_reference_EI:
            return symbol("EI")
        return symbol("EI", "ref") if self.symbols.is_given("EI0") else symbol("EI", index=0)

    @cached_property
    def local_EI(self) -> Math:
        """The stiffness of any one span or segment, in a general formula."""
        if not self.has_reference_EI:
            return self.EI
        name = self.EI.body[0]
        if name.suffix or name.place:
            return symbol(name.text)
        return symbol(name.text, "i")

    def stated_EI(self, value: Number) -> Math:
        """EI₀ = 20000 kN·m², or the name alone where that is all there is to say."""
        if not self.structure.stiffness and self.structure.own_EI:
            return self.EI
        if str(self.EI) == str(self.number(value)):
            return self.EI
        return equation(self.EI, self.number(value), unit=self.unit("EI"))

    def stiffness(self, value: Number) -> Math:
        """A gap's EI as the user gave it: 20000 kN·m², or 1.5·EI."""
        if self.structure.multiples:
            return product(self.number(value), self.EI)
        return self.measure(value, "EI") if is_plain(value) else self.number(value)

    def times_EI(self, movement: Math) -> Math:
        return self.EI * movement if self.has_EI else movement

    def name(self, name: Name) -> Math:
        point = self.names[name.point]
        if name.number:
            return self._support_moment(name)
        if name.is_end_moment:
            return self.end_moment(name, self.state)
        if name.letter in "HVM":
            return self.reaction(name.letter, point, name.mark)
        if name.letter == "w" and name.mark:  # a prime would make it a slope
            return self.times_EI(
                self.at_point(self.symbol("sink"), name.point, "left" if name.mark == LEFT else "right")
            )
        return self.times_EI(self.symbol("sink" if name.letter == "w" else name.letter, point))

    def reaction(self, kind: str, point: str, mark: str = "") -> Math:
        """Or a force at a release. `kind` is H, V or M."""
        letter, subscript = self.symbols.reaction(kind, point)
        return symbol(letter, self.subscripts(subscript, self.state), mark=mark)

    def end_moment(self, name: Name, kind: object = "") -> Math:
        """M_BA, or with a kind such as the number of a load, M_BA,1."""
        return self.symbol("M", self.subscripts(self.structure.stretch_name(name.point, name.toward), kind))

    def deviation(self, point: int, tangent: int) -> Math:
        """t_BA: of B, from the tangent at A."""
        return self.symbol("t", self.structure.stretch_name(point, tangent))

    def _support_moment(self, name: Name) -> Math:
        point = self.names[name.point]
        if not self.symbols.moments_by_point:
            is_taken = self.symbols.has_numbered_couples
            return self.symbol("M", roman(name.number)) if is_taken else self.symbol("M", index=name.number)
        if point.isdigit() and not self.symbols.has_numbered_couples:
            return self.symbol("M", index=point, mark=name.mark)
        return self.symbol("M", self.subscripts("s", point) if point.isdigit() else point, mark=name.mark)

    @property
    def load_state_moment(self) -> Math:
        is_taken = self.symbols.moments_by_point or self.symbols.has_numbered_couples
        return self.symbol("M", "load") if is_taken else self.symbol("M", index=0)

    @property
    def applied_couple(self) -> Math:
        return self.symbol("M", "ext")

    def resultant(self, shape: Shape, axial: bool = False) -> Math:
        return self.symbol("W", index=self.numbering.of("W", (shape.key, axial)))

    def has_told(self, shape: Shape, axial: bool = False) -> bool:
        """Whether its resultant has a name by now."""
        return self.numbering.has("W", (shape.key, axial))

    def signed_name(self, name: Name, sign: int) -> Math:
        return self.name(name) if sign > 0 else -self.name(name)

    def at_point(self, name: Math, point: int, side: str | None = None) -> Math:
        """M(B), or M(B−) just left of it."""
        return name.of(word(self._point_as_argument(self.names[point]) + _SIDE_MARKS[side]))

    def _point_as_argument(self, name: str) -> str:
        """M(1) would be the moment at x = 1."""
        return text_of(self.sentence("point {point}", point=name)) if name.isdigit() else name

    def beside(self, x: Math, side: str | None) -> Math:
        """12−, just left of 12."""
        return x if side is None else Math((*x.atoms, *word(_SIDE_MARKS[side]).body), rounded=x.rounded)

    def quantity(self, quantity: Quantity) -> Math:
        if not quantity.at_section:
            return self.reaction(quantity.letter, quantity.place)
        is_a_point = quantity.place in self.structure.index
        place = (
            self._point_as_argument(quantity.place) if is_a_point else quantity.place.replace(".", self.course.decimal)
        )
        return self.symbol(quantity.letter).of(word(place + _SIDE_MARKS[quantity.side]))

    def extreme(self, which: str, name: Math) -> Math:
        """max M, or min M."""
        return word(f"{which} ").beside(name)

    def equilibrium(self, pivot: int | None, axial: bool = False) -> Math:
        """ΣX, ΣY, or ΣM about a point."""
        if pivot is None:
            return self.symbol("ΣX" if axial else "ΣY")
        return self.symbol("ΣM", self.names[pivot])

    # Units

    def unit(self, letter: str) -> str:
        """Of the quantity with this letter. Deflections and slopes are those multiplied by EI."""
        if not self._has_units:
            return ""
        units = self.structure.units
        by_letter = {
            "M": units.moment,
            "end": units.moment,
            "": "",
            "x": units.length,
            "q": units.intensity,
            "θ": units.stiffness if self.has_EI else "rad",
            "EI": units.stiffness,
            "w": f"{units.moment}³" if self.has_EI else units.length,
            "φ": "rad",
            "κ": f"/{units.length}",
            "k_rot": f"{units.moment}/rad",
        }
        return spelt(by_letter.get(letter, units.force))

    @property
    def settlement_unit(self) -> tuple[str, int]:
        if self.in_letters:
            return self.unit("x"), 1
        unit, factor = self.structure.units.deflection
        return spelt(unit), factor

    def shown(self, letter: str) -> Shown:
        if letter not in ("w", "slope"):
            return Shown(self.symbol(letter), self.unit(letter))
        name = self.symbol(letter)
        if not self.structure.stiffness:
            return Shown(self.EI * name, self.unit("w" if letter == "w" else "θ"))
        return Shown(name, *self.settlement_unit) if letter == "w" else Shown(name, self.unit("φ"))

    def heading(self, name: Inline, unit: str) -> Inline:
        """Of a column or an axis."""
        return [name, f" [{unit}]"] if unit else name

    def axis(self, letter: str) -> Inline:
        name, unit, _ = self.shown(letter)
        return self.heading(name, unit)

    # Numbers

    def number(self, value: Number) -> Math:
        return self._precision.number(value)

    def amount(self, value: Number) -> Math:
        """A force or a moment."""
        return self._precision.amount(value)

    def size(self, value: Number) -> Math:
        """A force without its sign."""
        return self.amount(-value if known_sign(value) == -1 else value)

    @property
    def in_decimals(self) -> bool:
        return self._precision.in_decimals

    def fraction(self, value: Number) -> Math:
        return Precision(self.course.digits, exact=True, mark=self.course.decimal).number(value)

    def of_kind(self, value: Number, unit: str) -> Math:
        return self.amount(value) if unit in (self.unit("V"), self.unit("M")) else self.number(value)

    def decimal(self, value: Number) -> Math:
        return self._precision.decimal(value)

    def of_the_angle(self, function: str, degrees: Number) -> Math:
        """sin 60°. It counts as rounded if the angle is."""
        angle = self.decimal(degrees)
        return replace(word(f"{_FUNCTIONS[function]} {angle}°"), rounded=angle.rounded)

    def polynomial(self, terms: Terms) -> Math:
        return self._precision.polynomial(terms)

    def coefficient(self, value: Number, power: int) -> Math:
        """Of that power of x."""
        return self._precision.coefficient(value, power)

    def polynomial_at(self, terms: Sequence[Number], x: Number) -> Math:
        """With a number put in for x."""
        written = []
        for power, coefficient in reversed(list(enumerate(terms))):
            factor = self.coefficient(coefficient, power)
            written.append(product(factor, self.number(x) ** power) if power else factor)
        return add(written)

    def measure(self, value: Number, letter: str) -> Math:
        """A value with the unit of that letter."""
        return self.of_kind(value, self.unit(letter)).with_unit(self.unit(letter))

    def length(self, value: Number) -> Math:
        return self.measure(value, "x")

    def extent(self, start: Number, end: Number, relation: str = "<") -> Math:
        return join(self.number(start), relation, self.x, relation, self.length(end))

    def cell(self, value: Number, factor: int = 1, as_decimal: bool = False, unit: str = "") -> Math:
        """A value that stands alone, marked if it is rounded. Millimetres and inches read best as decimals."""
        as_decimal = (as_decimal or factor != 1) and not self.course.exact
        shown = self.decimal(value * factor) if as_decimal else self.of_kind(value * factor, unit)
        return join("≈", shown) if shown.rounded else shown

    def result(self, name: Math, value: Number, unit: str, *working: Math | None) -> Math:
        """name = working = value, and its decimal too if the value prints as a fraction."""
        shown = self.of_kind(value, unit)
        decimal = self.decimal(value) if is_plain(value) and self.in_numbers and not self.in_decimals else shown
        return equation(name, *working, shown, decimal, unit=unit)

    def solved(self, name: Name, value: Number, *working: Math | None) -> Math:
        return self.result(self.name(name), value, self.unit(name.letter), *working)

    def known(self, name: Name, value: Number, sign: int = 1) -> Math:
        """An earlier result, as it enters an equation: its value, or its name if that is a long formula."""
        shown = self.amount(value)
        if self.in_letters and len(str(shown)) > _LONGEST_SUBSTITUTED:
            return self.signed_name(name, sign)
        return shown

    # Formulas

    def ratio(self, gap: int, EI: Number) -> Math:
        """EI₀/EI in numbers."""
        if gap in self.structure.rigid:
            return Math()
        return self.quotient(EI, self.structure.EI(gap))

    def quotient(self, above: Number, below: Number) -> Math:
        """Of two stiffnesses. Multiples of the user's own EI are divided as the numbers that they are."""
        own_EI = self.structure.own_EI
        if own_EI and not is_plain(own_EI.value):
            above, below = above / own_EI.value, below / own_EI.value
        if below == 1:
            return self.number(above)
        return self.number(above) / self.number(below)

    def weighted(self, math: Math, weight: Number) -> Math:
        return math if weight == 1 else math * self.number(weight)

    def substituted(self, working: Working | Function) -> Math:
        """A formula with its operands put in."""
        operands = {
            name: self.polynomial(operand.terms) if isinstance(operand, Curve) else self.number(operand)
            for name, operand in working.operands.items()
        }
        written = cast("Math", working.formula(**operands))
        if isinstance(working, Function):
            return written
        written = self.weighted(written, working.weight)
        if isinstance(working, Integral):
            written = integral(self.number(working.start), self.number(working.end), written, self.comma)
            return written if working.divisor is None else lift(1) / self.number(working.divisor) * written
        return written

    def operand(self, name: str) -> Math:
        """m1 and m2 are m′ and m″, since m₁ is the moment of a unit state."""
        letter = name.rstrip("12")
        special = {"EI": self.EI, "C": self.applied_couple} | {end: self.EI * self.symbol(end) for end in "αβ"}
        return special.get(name) or self.symbol(letter, mark=_END_MARKS[name.removeprefix(letter)])

    def general(self, calculation: Calculation) -> Math:
        """A formula in the names of its operands."""
        symbols = {name: self.operand(name) for name in calculation.operands}
        return cast("Math", calculation.formula(**symbols))
