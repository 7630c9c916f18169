"""Load cases and their combinations."""

from collections.abc import Sequence
from typing import Any

from gerber.algebra.numbers import Number
from gerber.messages import sentence
from gerber.reading.beam.values import Values
from gerber.reading.expressions.dimensions import PURE
from gerber.reading.keywords import match_name
from gerber.reading.problems import Problems, Where
from gerber.reading.raw_values import items
from gerber.reading.suggestions import unknown, with_advice


def _case(raw: Any, cases: Sequence[str], where: Where, problems: Problems) -> str:
    name = problems.text(raw, where)
    if (case := match_name(name, cases)) is None:
        advice = None if cases else sentence('Add case = "{case}" to its loads', case=name)
        problems.add(where, with_advice(unknown("case", name, cases), advice))
    return case or name


def read_combinations(file: dict[str, Any], cases: Sequence[str], values: Values) -> dict[str, dict[str, Number]]:
    if "combinations" not in file:
        return {}
    problems = values.problems
    file["combinations"] = {
        name: problems.named(raw, ("combinations", name))
        for name, raw in problems.named(file["combinations"], ("combinations",)).items()
    }
    return {
        name: {
            _case(case, cases, ("combinations", name), problems): values.number(
                factor, PURE, ("combinations", name, case)
            )
            for case, factor in factors.items()
        }
        for name, factors in file["combinations"].items()
    }


def read_patterned(file: dict[str, Any], cases: Sequence[str], problems: Problems) -> tuple[str, ...]:
    if "patterned" not in file:
        return ()
    file["patterned"] = items(file["patterned"])
    return tuple(dict.fromkeys(_case(raw, cases, ("patterned",), problems) for raw in file["patterned"]))
