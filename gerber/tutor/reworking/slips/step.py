"""What all the steps share in which a slip can be made."""

from collections.abc import Hashable
from typing import Any, Generic, NamedTuple, TypeVar

from gerber.analysis.actions import Name

Result = TypeVar("Result")


class Wrong(NamedTuple):
    """What a slip makes of a step's result. `target` is the load's number or the force that it concerns.

    `variant` tells apart the ways in which the same slip can be made.
    """

    value: Any
    target: int | Name | None = None
    variant: Hashable = ""


class Step(Generic[Result]):
    """One step of the work. Each public method is a slip, and gives nothing where that slip cannot be made."""
