"""Load cases, their combinations, and the moving train."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from gerber import limits
from gerber.algebra.numbers import ZERO, Number
from gerber.messages import plural, sentence
from gerber.model.structure import Axles
from gerber.reading.dimensions import FORCE, INTENSITY, LENGTH, PURE
from gerber.reading.fields import Problems, Vocabulary, Where, items, match_name, unknown, with_advice
from gerber.reading.values import Values

_TRAIN_KEYS = Vocabulary("axles spacings lane")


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


def read_train(file: dict[str, Any], values: Values) -> Axles | None:
    if "train" not in file:
        return None
    problems = values.problems
    table = file["train"] = problems.table(file["train"], _TRAIN_KEYS, ("train",))
    read = {}
    for key, dimension in (("axles", FORCE), ("spacings", LENGTH)):
        table[key] = items(table.get(key, ()))
        if len(table[key]) > limits.AXLES:
            problems.add(("train", key), sentence("more axles than the limit of {limit}", limit=limits.AXLES))
            return None
        read[key] = [values.positive(raw, dimension, ("train", key, i)) for i, raw in enumerate(table[key], 1)]
    axles, spacings = read["axles"], read["spacings"]
    if len(spacings) != (needed := max(len(axles) - 1, 0)):
        message = plural(
            "this train needs {count} spacing between its axles, not {given}",
            "this train needs {count} spacings between its axles, not {given}",
            needed,
            given=len(spacings),
        )
        problems.add(("train", "spacings"), message)
    lane = values.number(table.get("lane", 0), INTENSITY, ("train", "lane"))
    if not axles and not lane:
        problems.add(("train",), sentence("the train is empty. Give it axles, a lane load or both"))
    return Axles(tuple(axles), (ZERO, *accumulate(spacings)), lane)
