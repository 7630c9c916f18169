"""The equations of all the nodes, and their solution."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from gerber.algebra.linear import Row, solve_linear
from gerber.algebra.numbers import Number, difference
from gerber.analysis.actions import Name
from gerber.analysis.methods.spans.loaded_span import Span
from gerber.analysis.methods.spans.nodes import Node
from gerber.analysis.methods.three_moment.equations import Equation, slope_equation, span_after, span_before
from gerber.analysis.methods.three_moment.springs import force_balance, moment_balance
from gerber.analysis.methods.three_moment.symmetry import Symmetry, Twin

_LARGEST_TIDY = 1000


def node_equations(
    nodes: Sequence[Node],
    spans: Sequence[Span],
    known: Mapping[Name, Number],
    EI: Number,
    symmetry: Symmetry | None = None,
) -> list[Equation]:
    """One equation for each unknown."""
    equations = []
    for index, node in enumerate(nodes):
        ends = [span_before(node, spans[index - 1], nodes[index - 1])] if index else []
        if index < len(spans):
            ends.append(span_after(node, spans[index], nodes[index + 1]))
        if node.moment_left != node.moment_right:  # a clamp: each side has its own equation
            equations += [slope_equation(end.near_moment, node, [end], EI) for end in ends if end.near_moment]
        elif node.moment_left and node.moment_left not in known:
            is_middle = symmetry is not None and node is symmetry.middle
            equations.append(slope_equation(node.moment_left, node, ends[:1] if is_middle else ends, EI))
        if node.theta:
            equations.append(moment_balance(node.theta, node, EI))
        if node.w_left != node.w_right:  # a slider: no shear on either side
            equations += [force_balance(end.near_w, node, [end], EI) for end in ends if end.near_w]
        elif node.w_left:
            equations.append(force_balance(node.w_left, node, ends, EI))
    return [equation for equation in equations if equation.unknown not in symmetry.twins] if symmetry else equations


def solve_equations(
    equations: Sequence[Equation], known: Mapping[Name, Number], symmetry: Symmetry | None = None
) -> dict[Name, Number]:
    columns, twins = _columns(equations), symmetry.twins if symmetry else {}
    found = dict(zip(columns, solve_linear([_row(equation, columns, known, twins) for equation in equations])))
    for image, twin in twins.items():
        if not twin.sign:
            found[image] = 0
        elif twin.name in found:
            found[image] = found[twin.name] * twin.sign
    return found


class Simplified(NamedTuple):
    """An equation in its unknowns alone, with small whole coefficients where it can have them."""

    coefficients: Mapping[Name, Number]
    constant: Number


def simplified(
    equations: Sequence[Equation], known: Mapping[Name, Number], symmetry: Symmetry | None
) -> list[Simplified]:
    columns, result = _columns(equations), []
    for equation in equations:
        row, constant = _row(equation, columns, known, symmetry.twins if symmetry else {})
        coefficients = {equations[column].unknown: row[column] for column in sorted(row)}
        common = _common_factor(list(coefficients.values()))
        result.append(Simplified({name: value / common for name, value in coefficients.items()}, constant / common))
    return result


def _columns(equations: Sequence[Equation]) -> dict[Name, int]:
    return {equation.unknown: column for column, equation in enumerate(equations)}


def _row(
    equation: Equation, columns: Mapping[Name, int], known: Mapping[Name, Number], twins: Mapping[Name, Twin]
) -> Row:
    """Like terms gathered, and known ones taken to the right."""
    row: dict[int, Number] = {}
    constant = equation.constant
    for name, coefficient in equation.terms:
        if name is None:
            continue
        if name in known:
            constant = difference(constant, coefficient * known[name])
            continue
        if name in twins:
            name, sign = twins[name]
            if not sign:
                continue
            coefficient *= sign
        column = columns[name]
        row[column] = difference(row[column], -coefficient) if column in row else coefficient
    return (row if all(row.values()) else {column: value for column, value in row.items() if value}), constant


def _common_factor(coefficients: Sequence[Number]) -> Number:
    ratios = [coefficient / coefficients[0] for coefficient in coefficients]
    fractions = [ratio for ratio in ratios if type(ratio) is Fraction]
    if len(ratios) == 1 or len(fractions) < len(ratios):
        return 1
    multiple = math.lcm(*(ratio.denominator for ratio in fractions))
    return coefficients[0] / multiple if max(abs(ratio) for ratio in fractions) * multiple < _LARGEST_TIDY else 1
