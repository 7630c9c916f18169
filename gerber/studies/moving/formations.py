"""A vehicle as rigid bodies.

A spacing that varies is at one of its limits, or else the two parts of the vehicle each find their own place.
"""

from collections.abc import Iterator
from enum import IntEnum
from itertools import product
from typing import NamedTuple, TypeAlias

from gerber.algebra.numbers import Number
from gerber.model.train import Heading, MovingLoad, Spacing, forward


class Setting(IntEnum):
    """Of a spacing that varies. Where positions tie, the earlier setting is told."""

    LEAST = 0
    MOST = 1
    FREE = 2


Formation: TypeAlias = tuple[Setting, ...]  # a setting for each spacing that varies, front first


class Carried(NamedTuple):
    """An axle, or an edge of the patch, `offset` to the right of the front.

    An edge counts with the whole area to the left of it: the right edge adds its intensity, the left one takes it off.
    """

    offset: Number
    load: Number
    is_edge: bool = False


class Body(NamedTuple):
    """Loads that keep their distances. It follows the body before it by some `slack`."""

    loads: tuple[Carried, ...]
    slack: Spacing | None = None


def count_varying(train: MovingLoad) -> int:
    """How many of its spacings vary."""
    return sum(spacing.varies for spacing in train.spacings)


def formations(train: MovingLoad) -> Iterator[Formation]:
    """All of them. With fixed spacings there is one, which is empty."""
    return product(Setting, repeat=count_varying(train))


def rigid_formations(train: MovingLoad) -> Iterator[Formation]:
    """Those in which the vehicle is one body."""
    return product((Setting.LEAST, Setting.MOST), repeat=count_varying(train))


def with_limits(formation: Formation) -> Iterator[Formation]:
    """It, and those that it turns into when any of its free spacings come to a limit."""
    choices = [tuple(Setting) if setting is Setting.FREE else (setting,) for setting in formation]
    return product(*choices)


def bodies_of(train: MovingLoad, heading: Heading, formation: Formation) -> list[Body]:
    """The vehicle, parted at each free spacing."""
    way, settings = forward(heading), iter(formation)
    offset: Number = 0
    loads = [Carried(offset, load) for load in train.axles[:1]]
    slack = None
    bodies = []
    for load, spacing in zip(train.axles[1:], train.spacings):
        setting = next(settings) if spacing.varies else Setting.LEAST
        if setting is Setting.FREE:
            bodies.append(Body(tuple(loads), slack))
            loads, slack, offset = [], spacing, 0
        elif setting is Setting.MOST:
            offset -= way * spacing.most
        else:
            offset -= way * spacing.least
        loads.append(Carried(offset, load))
    if patch := train.patch:
        loads.append(Carried(offset - way * patch.gap, way * patch.down, is_edge=True))
        loads.append(Carried(offset - way * (patch.gap + patch.length), -way * patch.down, is_edge=True))
    return [*bodies, Body(tuple(loads), slack)]
