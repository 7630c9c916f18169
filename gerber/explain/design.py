"""The steps of a design question."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

import sympy

from gerber.algebra.numbers import Inexact
from gerber.algebra.radicals import Expr
from gerber.document.blocks import Block, Document, Equations, Inline, Line, Section, say, series
from gerber.explain.problem import SIGNS, notes_of, problem
from gerber.explain.style import Style
from gerber.notation.math import Math, X, add, equation, lift, root, symbol, word
from gerber.notation.notation import Notation
from gerber.notation.values import times
from gerber.reading.conditions import Term
from gerber.reading.quantities import read_quantity

if TYPE_CHECKING:
    from gerber.studies.root_search import Attempt, Root, Search

_REASONS = {
    "negative": "is not positive",
    "outside": "lies outside the range where this equation holds",
    "fails": "does not meet the condition on the real beam",
}


def design_document(search: Search, style: Style) -> Document:
    notation = style.notation(search.family.structure)
    letter = symbol(search.family.letter)
    task = say("Find ", letter, f" such that {search.text.strip()}.")
    sections = [
        Section(
            "The question",
            [
                *problem(notation),
                say(f"Signs. {SIGNS}"),
                *notes_of(notation.structure, notation.structure.remarks),
                task,
            ],
            step=False,
        )
    ]
    attempts = list({id(found.attempt): found.attempt for found in search.roots}.values())
    if not attempts and not any(term.extreme for term in search.condition.terms):
        attempts = search.attempts
    for attempt in attempts if not style.brief else ():
        sections.append(Section("The equation", _equation(notation, search, attempt)))
    return Document(
        notation.structure.title or "Design question", [*sections, Section("The answer", _answer(notation, search))]
    )


def _name(notation: Notation, term: Term) -> Math:
    if term.extreme:
        name = word(f"{term.extreme} ").beside(symbol(term.letter, term.part))
    else:
        name = notation.quantity(read_quantity(term.text, notation.structure))
    if not notation.structure.stiffness and (term.letter == "w" or term.text.lower().startswith(("w", "slope"))):
        name = symbol("EI") * name
    return word("|").beside(name).beside(word("|")) if term.absolute else name


def _equation(notation: Notation, search: Search, attempt: Attempt) -> list[Block]:
    letter, lines = search.family.symbol, []
    for term, candidate in zip(search.condition.terms, attempt.candidates):
        remark: Inline = (
            "" if candidate.x is None else ["at ", equation(X, typeset(notation, sympy.factor(candidate.x)))]
        )
        if candidate.level is not None:
            remark = ["where ", equation(typeset(notation, sympy.expand(candidate.level)), Math())]
        lines.append(
            Line("", equation(_name(notation, term), typeset(notation, sympy.factor(candidate.value))), remark=remark)
        )
    left, right = (typeset(notation, sympy.factor(side)) for side in attempt.sides)
    solved = [Line("", equation(left, right))]
    for factor in attempt.factors:
        polynomial = sympy.Poly(factor, letter)
        terms = [typeset(notation, sympy.factor(c) * letter**power) for (power,), c in polynomial.terms()]
        solved.append(Line("or" if len(solved) > 1 else "so", equation(add(terms), Math())))
    blocks: list[Block] = [
        Equations(lines, "Solving the beam in letters gives:"),
        Equations(solved, "The condition, cleared of fractions and of factors that cannot vanish:"),
    ]
    rejected: list[Inline] = [
        [equation(symbol(letter.name), notation.precision.decimal(value)), f" {_REASONS[reason]}"]
        for factor in attempt.factors
        for value, reason in search.rejected[factor]
    ]
    return (
        [*blocks, say(_nominal(notation, search) or "Here ", "the root ", series(rejected, "; and "), ".")]
        if rejected
        else blocks
    )


def _values(notation: Notation, search: Search) -> Inline:
    return series(equation(symbol(name.name), typeset(notation, value)) for name, value in search.family.values.items())


def _nominal(notation: Notation, search: Search) -> Inline:
    return ["With ", _values(notation, search), ", "] if search.family.values else ""


def _answer(notation: Notation, search: Search) -> list[Block]:
    letter = symbol(search.family.letter)
    blocks: list[Block] = []
    if search.identities:
        whole = len(search.identities) == len(search.layouts)
        ranges: list[Inline] = [
            ["from ", notation.n(layout.low), " on" if layout.high is None else [" to ", notation.n(layout.high)]]
            for layout in search.identities
        ]
        where: Inline = "" if whole else [" ", series(ranges)]
        blocks.append(
            say(
                "" if whole else _nominal(notation, search),
                "The condition holds for every admissible value of ",
                letter,
                where,
                ".",
            )
        )
    elif not search.roots:
        blocks.append(say("There is no admissible value of ", letter, " that meets the condition."))
    for found in search.roots:
        blocks += _root(notation, search, found)
    limits = "A value is admissible if it is positive, and leaves the supports and releases in their order."
    judged: Inline = [" That is judged with ", _values(notation, search), "."] if search.family.values else ""
    return [*blocks, say(limits, judged)]


def _root(notation: Notation, search: Search, found: Root) -> list[Block]:
    letter, number = symbol(search.family.letter), notation.precision.decimal(found.value)
    forms = [typeset(notation, form) for form in (found.exact, found.decimal) if form is not None]
    if found.exact is not None and found.exact.as_coeff_Mul()[0].is_Integer and not found.exact.atoms(sympy.Pow):
        forms = forms[:1]
    answer = (
        Line("", equation(letter, *forms)) if forms else Line("", equation(letter, number), remark="no closed form")
    )
    checks = [
        equation(_name(notation, term), notation.precision.decimal(Fraction(str(value))))
        for term, value in zip(search.condition.terms, found.terms)
    ]
    nominal = _nominal(notation, search)
    return [
        Equations([answer]),
        say(nominal or "Check: ", "solving the beam at ", equation(letter, number), " gives ", series(checks), "."),
    ]


def typeset(notation: Notation, value: Expr) -> Math:
    if value.is_Rational:
        return notation.n(Fraction(value.p, value.q)) if value.q == 1 else lift(value.p) / lift(value.q)
    if value.is_Float:
        exact = Fraction(str(value))
        return notation.precision.decimal(exact if len(str(exact)) < 14 else Inexact(exact))
    if value.is_Symbol:
        return symbol(value.name)
    if value.is_Add:
        return add(
            sorted((typeset(notation, term) for term in value.as_ordered_terms()), key=lambda term: term.negative)
        )
    if value.is_Pow and value.exp.is_positive:
        base = typeset(notation, value.base)
        if value.exp.q > 2:
            return base.bracketed().beside(word(f"^({value.exp})"))
        return (base if value.exp.q == 1 else root(base)) ** int(value.exp.p)
    return _product(notation, value) if value.is_Mul or value.is_Pow else word(str(value))


def _product(notation: Notation, value: Expr) -> Math:
    order = list(notation.structure.scope.symbols)
    coefficient, rest = value.as_coeff_Mul()
    factors = list(sympy.Mul.make_args(rest))
    if coefficient < 0 and (
        sums := [f for f in factors if f.is_Add and any(t.could_extract_minus_sign() for t in f.args)]
    ):
        coefficient, factors[factors.index(sums[0])] = -coefficient, -sums[0]
    above = typeset(notation, coefficient) if coefficient.is_Float else lift(coefficient.p)
    below = lift(1 if coefficient.is_Float else coefficient.q)

    def position(factor: Expr) -> tuple[int, int]:
        """Numbers, then letters in the beam's order, then sums."""
        base = factor.as_base_exp()[0]
        return (
            (0, 0)
            if factor.is_number
            else (1, order.index(base.name) if base.name in order else 99)
            if base.is_Symbol
            else (2, 0)
        )

    for factor in sorted(factors, key=position):
        base, power = factor.as_base_exp()
        if power.is_negative:
            below = times(below, typeset(notation, base**-power))
        elif base.is_Integer and power == sympy.S.Half and coefficient == 1 / base:  # L/√6, not √6·L/6
            below = typeset(notation, factor)
        else:
            above = times(above, typeset(notation, factor))
    return above if below == lift(1) else above / below
