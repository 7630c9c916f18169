"""The moving train."""

import re
from typing import Any

from gerber import limits
from gerber.algebra.numbers import ZERO, known_sign
from gerber.messages import Message, plural, sentence
from gerber.model.train import HEADINGS, MovingLoad, Patch, Spacing
from gerber.reading.beam.values import Values
from gerber.reading.expressions.dimensions import FORCE, INTENSITY, LENGTH
from gerber.reading.keywords import Vocabulary
from gerber.reading.problems import Where
from gerber.reading.raw_values import is_list, items
from gerber.reading.suggestions import with_advice

_KEYS = Vocabulary("axles spacings lane patch direction case")
_PATCH_KEYS = Vocabulary("down length gap")
_DIRECTIONS = Vocabulary(" ".join(HEADINGS), right="forward", forwards="forward", left="backward", backwards="backward")


def read_train(file: dict[str, Any], values: Values) -> MovingLoad | None:
    if "train" not in file:
        return None
    problems = values.problems
    table = file["train"] = problems.table(file["train"], _KEYS, ("train",))
    for key in ("axles", "spacings"):
        table[key] = items(table.get(key, ()))
        if len(table[key]) > limits.AXLES:
            problems.add(("train", key), sentence("more axles than the limit of {limit}", limit=limits.AXLES))
            return None
    table["spacings"] = list(map(_with_its_ends, table["spacings"]))
    if "direction" in table:
        table["direction"] = problems.word(table["direction"], _DIRECTIONS, "direction", ("train", "direction"))
    if "case" in table:
        table["case"] = problems.text(table["case"], ("train", "case"))
    train = MovingLoad(
        axles=tuple(values.positive(raw, FORCE, ("train", "axles", i)) for i, raw in enumerate(table["axles"], 1)),
        spacings=tuple(_spacing(raw, ("train", "spacings", i), values) for i, raw in enumerate(table["spacings"], 1)),
        lane=values.number(table.get("lane", 0), INTENSITY, ("train", "lane")),
        patch=_patch(table, values) if "patch" in table else None,
        direction=table.get("direction") or "both",
        case=table.get("case"),
    )
    _check_spacings(train, values)
    _warn_of_runs(table["axles"], values)
    if not (train.axles or train.lane or "patch" in table):
        problems.add(("train",), sentence("the train is empty. Give it axles, a patch or a lane load"))
    return train


def _with_its_ends(spacing: Any) -> Any:
    """One that varies is a list, or "4.3..9" as in the command."""
    if isinstance(spacing, str) and ".." in spacing:
        return [end.strip() for end in spacing.split("..")]
    return items(spacing) if is_list(spacing) else spacing


def _warn_of_runs(axles: list[Any], values: Values) -> None:
    for number, raw in enumerate(axles, 1):
        if isinstance(raw, str) and re.match(r"\s*\d{1,2}\s*[*×]\s*\d", raw):
            doubt = Message('"{typed}" is read as one axle. For equal axles, list each', typed=raw[:30])
            values.problems.warn(("train", "axles", number), doubt)


def _spacing(raw: Any, where: Where, values: Values) -> Spacing:
    if isinstance(raw, str) and (ends := re.fullmatch(r"\s*(\d+\.?\d*)\s*[-–]\s*(\d+\.?\d*)\s*", raw)):
        raw = [] if float(ends[1]) < float(ends[2]) else raw  # meant as a range, since a difference would be negative
    if not is_list(raw):
        length = values.positive(raw, LENGTH, where)
        return Spacing(length, length)
    if len(raw) != 2:
        values.problems.add(where, sentence("a spacing that varies is its least and its most, as in [4.3, 9]"))
        return Spacing(ZERO, ZERO)
    first, second = (values.positive(end, LENGTH, where) for end in raw)
    return Spacing(second, first) if known_sign(second - first) == -1 else Spacing(first, second)


def _check_spacings(train: MovingLoad, values: Values) -> None:
    where, needed, given = ("train", "spacings"), max(len(train.axles) - 1, 0), len(train.spacings)
    if given != needed:
        message = plural(
            "this train needs {count} spacing between its axles, not {given}",
            "this train needs {count} spacings between its axles, not {given}",
            needed,
            given=given,
        )
        advice = None
        if train.patch and given == len(train.axles):
            advice = sentence("The distance from the last axle to the patch is the patch's gap, as in gap = 1.5")
        elif given == needed + 1 == 2:
            advice = sentence("One that varies needs brackets of its own, as in spacings = [[4.3, 9]]")
        values.problems.add(where, with_advice(message, advice))
    if sum(spacing.varies for spacing in train.spacings) > limits.VARYING_SPACINGS:
        values.problems.add(where, sentence("at most {limit} spacings may vary", limit=limits.VARYING_SPACINGS))


def _patch(train: dict[str, Any], values: Values) -> Patch | None:
    where, problems = ("train", "patch"), values.problems
    table = train["patch"] = problems.table(train["patch"], _PATCH_KEYS, where)
    if "down" not in table or "length" not in table:
        problems.add(where, sentence("a patch needs its intensity and its length, as in {{ down = 50, length = 5 }}"))
        return None
    if "gap" in table and not train["axles"]:
        problems.add((*where, "gap"), sentence("the gap is the distance behind the last axle, and there is none"))
    return Patch(
        down=values.positive(table["down"], INTENSITY, (*where, "down")),
        length=values.positive(table["length"], LENGTH, (*where, "length")),
        gap=values.positive(table.get("gap", 0), LENGTH, (*where, "gap"), or_zero=True),
    )
