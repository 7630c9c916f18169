"""Solving a design condition: equations from the beam in letters, each root then tried on the real beam."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product
from typing import NamedTuple

import sympy

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piecewise
from gerber.algebra.radicals import Expr, closed_form, expression, factors_in, real_roots
from gerber.api.solution import Solution
from gerber.api.solving import solve
from gerber.errors import GerberError, stiffness_missing
from gerber.reading.conditions import Term, read_condition
from gerber.reading.fields import match_name, unknown
from gerber.reading.quantities import read_quantity
from gerber.studies.layouts import Family, Layout

_CLOSE = sympy.Rational(1, 10**18)


class Candidate(NamedTuple):
    """What a term may equal. An extreme lies at `x`; where x has no formula, `level` = 0 fixes it."""

    value: Expr
    x: Expr | None = None
    level: Expr | None = None


class Attempt(NamedTuple):
    candidates: tuple[Candidate, ...]
    sides: tuple[Expr, Expr]
    factors: list[Expr]


class Root(NamedTuple):
    value: Fraction
    factor: Expr
    exact: Expr | None
    decimal: Expr | None
    attempt: Attempt
    terms: list[Expr]  # the value of each term on the real beam

    @property
    def expression(self) -> Expr:
        found = (form for form in (self.exact, self.decimal) if form is not None)
        return next(found, sympy.Float(expression(self.value), 15))


class Search:
    def __init__(self, family: Family, text: str) -> None:
        self.family, self.text = family, text
        self.condition = read_condition(text, family.structure)
        self.roots: list[Root] = []
        self.identities: list[Layout] = []
        self.attempts: list[Attempt] = []
        self.rejected: dict[Expr, list[tuple[Fraction, str]]] = {}
        self._tried: dict[Fraction, list[Expr] | None] = {}
        sections = [read_quantity(term.text, family.structure).x for term in self.condition.terms if not term.extreme]
        self.layouts = list(family.layouts(sections))
        refusals = []
        for layout in self.layouts:
            try:
                self._search(layout)
            except GerberError as error:  # such as a section that is off the beam in this layout
                refusals.append(error)
        if refusals and len(refusals) == len(self.layouts):
            raise refusals[0]
        self.roots.sort(key=lambda root: root.value)

    def _search(self, layout: Layout) -> None:
        solution = solve(layout.beam)
        choices = [list(_candidates(solution, term, index)) for index, term in enumerate(self.condition.terms)]
        for candidates in product(*choices):
            replacements = dict(zip(self.condition.stand_ins, (candidate.value for candidate in candidates)))
            sides = [side.xreplace(replacements) for side in self.condition.sides]
            pair = next(((a, b) for a, b in pairwise(sides) if sympy.cancel(a - b) != 0), None)
            if pair is None:
                self._note_identity(layout, candidates)
                continue
            equation = sympy.fraction(sympy.cancel(pair[0] - pair[1]))[0]
            if equation.has(sympy.zoo, sympy.nan):
                continue
            for candidate in candidates:
                if candidate.level is not None and equation.has(candidate.x):
                    equation = sympy.resultant(equation, candidate.level, candidate.x)
            attempt = Attempt(candidates, pair, factors_in(equation, self.family.symbol))
            self.attempts.append(attempt)
            for factor in attempt.factors:
                self._try_roots(layout, attempt, factor)

    def _note_identity(self, layout: Layout, candidates: tuple[Candidate, ...]) -> None:
        width = 7 if layout.high is None else layout.high - layout.low
        trials = (layout.low + width * Fraction(step, 23) for step in (1, 6, 11, 17, 22))
        if layout not in self.identities and all(self._holds(value, candidates) for value in trials):
            self.identities.append(layout)

    def _try_roots(self, layout: Layout, attempt: Attempt, factor: Expr) -> None:
        family, rejected = self.family, []
        for value in real_roots(factor, family.symbol, family.values):
            if value < layout.low or (layout.high is not None and value > layout.high):
                rejected.append((value, "negative" if value < 0 else "outside"))
            elif not (terms := self._holds(value, attempt.candidates)):
                rejected.append((value, "fails"))
            elif not any(abs(root.value - value) < value / 10**20 for root in self.roots):
                forms = closed_form(factor, family.symbol, family.values, value)
                self.roots.append(Root(value, factor, *forms, attempt, terms))
        self.rejected[factor] = rejected

    def _holds(self, value: Fraction, candidates: tuple[Candidate, ...]) -> list[Expr] | None:
        """The terms' values, if the real beam meets the condition and these candidates are its extremes."""
        value = Fraction(value).limit_denominator(10**30)
        if value not in self._tried:
            self._tried[value] = self._terms_at(value)
        if (terms := self._tried[value]) is None:
            return None
        values = self.family.values | {self.family.symbol: expression(value)}
        sides = [
            side.xreplace(dict(zip(self.condition.stand_ins, terms))).xreplace(values) for side in self.condition.sides
        ]
        claims = [(c.value.xreplace(values), term) for c, term in zip(candidates, terms) if c.level is None]
        claims += pairwise(sides)
        if not all(a.is_finite and b.is_finite for a, b in claims):
            return None
        return terms if all(abs(a - b) <= _CLOSE * max(abs(a), abs(b), 1) for a, b in claims) else None

    def _terms_at(self, value: Fraction) -> list[Expr] | None:
        try:
            solution = solve(self.family.at(value, in_letters=False))
            if not self.family.is_same_beam(solution._structure):
                return None
            values = [_value(solution, term) for term in self.condition.terms]
        except GerberError:
            return None
        return [expression(abs(v) if term.absolute else v) for v, term in zip(values, self.condition.terms)]


def _function(solution: Solution, term: Term) -> Piecewise:
    part = match_name(term.part, solution.parts)
    if term.part and part is None:
        raise GerberError(f"{term.text}: {unknown('part', term.part, solution.parts)}")
    return _on(solution, term.letter, part)


def _on(solution: Solution, letter: str, part: str | None = None) -> Piecewise:
    if letter in ("w", "slope") and solution._imposed:
        raise stiffness_missing("A condition on the deflection of this beam needs it")
    function: Piecewise = getattr(solution.parts[part] if part else solution, letter)
    return function


def _value(solution: Solution, term: Term) -> Number:
    if term.extreme:
        return getattr(_function(solution, term).extremes, term.extreme).value
    quantity = read_quantity(term.text, solution._structure)
    if not quantity.at_section:
        return solution._forces.value(quantity.letter, solution._structure.index[quantity.place])
    return _on(solution, quantity.letter)(quantity.x, quantity.side)


def _candidates(solution: Solution, term: Term, index: int) -> Iterator[Candidate]:
    found: dict[Expr, Candidate] = {}
    if not term.extreme:
        found[0] = Candidate(expression(_value(solution, term)))
    for piece in _function(solution, term).pieces if term.extreme else ():
        places = [piece.start, piece.end]
        if len(piece.terms) == 3:
            places.append(piece.start - piece.terms[1] / piece.terms[2] / 2)
        for x in places:
            value = expression(piece(x))
            found.setdefault(value, Candidate(value, expression(x)))
        if len(piece.terms) > 3:
            x = sympy.Symbol("x" if index == 0 else f"x{index + 1}")
            curve = sum(expression(c) * x**power for power, c in enumerate(piece.coefficients))
            found[curve] = Candidate(curve, x, sympy.fraction(sympy.together(sympy.diff(curve, x)))[0])
    for candidate in found.values():
        yield candidate
        if term.absolute and candidate.value != 0:
            yield candidate._replace(value=-candidate.value)
