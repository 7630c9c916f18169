"""The three-moment equations of one stretch in floats, and the mistakes that are made in them."""

from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from functools import partial
from typing import NamedTuple, cast

from gerber.algebra.numbers import Number
from gerber.analysis.actions import Name
from gerber.analysis.methods.three_moment.equations import Equation
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.methods.three_moment.system import node_equations, solve_equations
from gerber.tutor.questions import load_term_names
from gerber.tutor.reworking.slips_in_sums import Mistake

_MOST_SPANS = 8  # with more to try, one would fit by chance


class _Equation(NamedTuple):
    """Σ coefficient·name = constant − 6·Σ load terms."""

    source: Equation
    unknown: Name
    coefficients: Mapping[Name, float]
    constant: float
    load_terms: list[Name]
    far: list[Name]  # the moments at the other ends of its spans


class System:
    def __init__(self, solved: Continuous, number: Callable[[Number], float]) -> None:
        equations = node_equations(solved.nodes, solved.spans, solved.known, solved.stretch.EI)
        self.equations = [_in_floats(equation, number) for equation in equations]
        self.unknowns = [equation.unknown for equation in equations]
        self._has_moments_only = all(equation.kind == "slope" for equation in equations)
        self._overhangs = [body.steps[-1].unknown.name for body in solved.overhangs]
        self._spans = [load_term_names(span) for span in solved.spans]
        self._kinds = {mistake.kind for mistake in self.mistakes()}
        self._solutions: dict[Hashable, dict[Name, float]] = {}

    def mistakes(self) -> Iterator[Mistake]:
        """Each in one equation, and in all of them."""
        sloped = [equation for equation in self.equations if equation.load_terms]
        for kind in ("factor_two_left_out", "factor_six_left_out", "right_side_sign", "lengths_swapped"):
            yield Mistake(kind)
            yield from (Mistake(kind, equation.unknown) for equation in sloped if len(sloped) > 1)
        yield from (Mistake("overhang_left_out", name) for name in self._overhangs)
        yield from (Mistake("overhang_reversed", name) for name in self._overhangs)
        if len(sloped) > 1:
            yield Mistake("neighbour_left_out")
        if any(equation.constant for equation in sloped):
            yield from (Mistake("settlement_left_out"), Mistake("settlement_reversed"))

    def solved(
        self, value: Callable[[Name], float], given: Collection[Name], mistakes: Collection[Mistake]
    ) -> dict[Name, float]:
        """Support moments that are `given` stand in for their own equations."""
        kept = [e for e in self.equations if not (self._has_moments_only and e.unknown in given)]
        return self._solved(kept, [equation.unknown for equation in kept], value, mistakes)

    def by_one_equation(
        self, name: Name, value: Callable[[Name], float], given: Collection[Name], mistakes: Collection[Mistake]
    ) -> Iterator[float]:
        """From each equation whose other unknowns are all given."""
        for equation in self.equations:
            others = [other for other in equation.coefficients if other in self.unknowns and other != name]
            if name in equation.coefficients and others and all(other in given for other in others):
                yield self._solved([equation], [name], value, mistakes)[name]

    def by_another_load(
        self, name: Name, value: Callable[[Name], float], given: Collection[Name], mistakes: Collection[Mistake]
    ) -> Iterator[float]:
        """A slip in one span's load terms goes into two equations. A moment that is given shows its size."""
        if not given or not self._has_moments_only or len(self._spans) > _MOST_SPANS:
            return
        known = next(iter(given))
        as_loaded = self.solved(value, [], mistakes)
        for load_terms in self._spans:
            unloaded = self.solved(partial(_without, load_terms, value), [], mistakes)
            effect = as_loaded[known] - unloaded[known]
            if abs(effect) > 1e-9:
                factor = (value(known) - unloaded[known]) / effect
                yield unloaded[name] + factor * (as_loaded[name] - unloaded[name])

    def _solved(
        self,
        equations: list[_Equation],
        names: list[Name],
        value: Callable[[Name], float],
        mistakes: Collection[Mistake],
    ) -> dict[Name, float]:
        """Each is kept, since the search for a slip asks for the same ones again and again."""
        known = [value(name) for own in equations for name in (*own.load_terms, *own.coefficients) if name not in names]
        mistakes = [mistake for mistake in mistakes if mistake.kind in self._kinds]
        key = (*map(id, equations), *names, *known, *mistakes)
        if key not in self._solutions:
            self._solutions[key] = self._solved_anew(equations, names, value, mistakes)
        return self._solutions[key]

    def _solved_anew(
        self,
        equations: list[_Equation],
        names: list[Name],
        value: Callable[[Name], float],
        mistakes: Collection[Mistake],
    ) -> dict[Name, float]:
        rows = []
        for equation, unknown in zip(equations, names):
            coefficients, right_side = self._mistaken(equation, value, mistakes)
            right_side -= sum(c * value(name) for name, c in coefficients.items() if name not in names)
            terms = [(name, c) for name, c in coefficients.items() if name in names]
            rows.append(Equation(equation.source.kind, unknown, equation.source.node, (), terms, right_side))
        try:
            return cast("dict[Name, float]", solve_equations(rows, {}))
        except (ValueError, IndexError, ZeroDivisionError):  # a mistake may leave no solution
            return dict.fromkeys(names, float("nan"))

    def _mistaken(
        self, equation: _Equation, value: Callable[[Name], float], mistakes: Collection[Mistake]
    ) -> tuple[dict[Name, float], float]:
        coefficients, constant = dict(equation.coefficients), equation.constant
        loads = -6 * sum(map(value, equation.load_terms))
        for kind, target, _, _ in mistakes if equation.load_terms else ():
            if kind.startswith("overhang") and isinstance(target, Name) and target in coefficients:
                coefficients[target] *= 0 if kind == "overhang_left_out" else -1
            if target not in (None, equation.unknown):
                continue
            if kind == "factor_two_left_out":
                coefficients[equation.unknown] /= 2
            elif kind == "lengths_swapped" and len(equation.far) == 2:
                left, right = equation.far
                coefficients[left], coefficients[right] = coefficients[right], coefficients[left]
            elif kind == "neighbour_left_out":
                coefficients |= {name: 0.0 for name in equation.far if name in self.unknowns}
            loads *= {"factor_six_left_out": 1 / 6, "right_side_sign": -1}.get(kind, 1)
            constant *= {"settlement_left_out": 0, "settlement_reversed": -1}.get(kind, 1)
        return coefficients, constant + loads


def _without(left_out: Collection[Name], value: Callable[[Name], float], name: Name) -> float:
    return 0.0 if name in left_out else value(name)


def _in_floats(equation: Equation, number: Callable[[Number], float]) -> _Equation:
    coefficients: dict[Name, float] = {}
    for name, coefficient in equation.terms:
        if name:
            coefficients[name] = coefficients.get(name, 0.0) + number(coefficient)
    ends = equation.ends if equation.kind == "slope" else ()
    constant = equation.constant
    for end in ends:
        constant = constant + 6 * end.rotation
    load_terms = [load_term_names(end.span)[end.side == "left"] for end in ends]
    far = [end.far_moment for end in ends if end.far_moment]
    return _Equation(equation, equation.unknown, coefficients, number(constant), load_terms, far)
