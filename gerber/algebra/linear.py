"""Gaussian elimination on sparse rows. A banded system takes time linear in its size."""

from collections.abc import Sequence
from typing import TypeAlias

from gerber.algebra.numbers import Number, difference

Row: TypeAlias = tuple[dict[int, Number], Number]  # coefficients by column, and the right-hand side


def solve_linear(rows: Sequence[Row]) -> list[Number]:
    """The one solution of a regular square system. The rows are used up."""
    leading: list[list[Row]] = [[] for _ in rows]
    for row in rows:
        leading[min(row[0])].append(row)
    pivots = []
    for column, candidates in enumerate(leading):
        if len(candidates) > 1 and type(candidates[0][1]) is float and not _dominates(candidates[0][0], column):
            candidates.sort(key=lambda row: max(map(abs, row[0].values())) / abs(row[0][column]))
        pivot_row, pivot_side = candidates[0]
        pivot = pivot_row.pop(column)
        pivots.append((pivot, pivot_row, pivot_side))
        for coefficients, side in candidates[1:]:
            factor = coefficients.pop(column) / pivot
            for other, value in pivot_row.items():
                if reduced := coefficients.get(other, 0) - factor * value:
                    coefficients[other] = reduced
                else:
                    coefficients.pop(other, None)
            leading[min(coefficients)].append((coefficients, difference(side, factor * pivot_side)))
    values: list[Number] = [0] * len(rows)
    for column in range(len(rows) - 1, -1, -1):
        pivot, coefficients, side = pivots[column]
        for other, value in coefficients.items():
            side = difference(side, value * values[other])
        values[column] = side / pivot
    return values


def _dominates(coefficients: dict[int, Number], column: int) -> bool:
    """No other row can offer a better pivot than a row's own largest coefficient."""
    return abs(coefficients[column]) == max(map(abs, coefficients.values()))
