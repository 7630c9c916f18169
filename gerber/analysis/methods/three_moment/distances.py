"""Where a load stands on its span, in the measures that the load terms take."""

from gerber.algebra.formulas import Calculation, Formula
from gerber.algebra.numbers import Number, Operand
from gerber.analysis.actions import Shape
from gerber.analysis.methods.spans.load_terms import LoadTerm
from gerber.analysis.methods.spans.simple_span import SimpleSpan


def to_the_middle(clear: Operand, c: Operand) -> Operand:
    return clear + c / 2


def share(distance: Operand, l: Operand) -> Operand:
    return distance / l


def distances(span: SimpleSpan, term: LoadTerm, in_table: bool) -> list[tuple[str, Calculation]]:
    """Each by its letter. There are none where the formula takes only distances between points."""
    load, l = term.load, span.length
    if load is None:
        heated = span.heated()
        stretches = [(piece.start, piece.length) for piece in heated] if len(heated) == 1 else []
    else:
        shape = load.source
        stretches = [(shape.start, shape.length)] if isinstance(shape, Shape) and term.rule == "patch" else []
    found: list[tuple[str, Formula, dict[str, Number]]] = []
    for start, c in stretches:
        beyond = l - start - c
        if in_table and load:
            ends = {"n1": start, "n2": start + c, "m1": beyond, "m2": beyond + c}
            found += [(name, share, {"distance": distance, "l": l}) for name, distance in ends.items()]
        else:
            found += [("a", to_the_middle, {"clear": start, "c": c}), ("b", to_the_middle, {"clear": beyond, "c": c})]
    if in_table and load and term.rule in ("force", "couple"):
        found += [("n", share, {"distance": load.x, "l": l}), ("m", share, {"distance": l - load.x, "l": l})]
    return [(name, Calculation(formula, operands)) for name, formula, operands in found]
