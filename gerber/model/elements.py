"""The typed objects a Beam is built from in Python. Each mirrors one table of the beam file."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, fields
from typing import Any, Literal, SupportsFloat, TypeAlias

Value: TypeAlias = SupportsFloat | str  # a number, or an expression such as "2*L/3" or "10 mm"
Place: TypeAlias = Value  # a point's name, or an x
Intensity: TypeAlias = Value | Sequence[Value]  # uniform, a polynomial in x, or the two end values

FILE_KEYS = {"start": "from", "end": "to"}  # `from` is a keyword in Python


@dataclass(frozen=True)
class Element:
    def to_dict(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {FILE_KEYS.get(name, name): value for name, value in values.items() if value is not None}


@dataclass(frozen=True)
class Support(Element):
    """`Support("roller", settlement="10 mm")`. Settlement is downward, rotation counter-clockwise."""

    type: Literal["pin", "roller", "fixed", "sleeve", "guided", "spring"]
    _: KW_ONLY
    settlement: Value | None = None
    rotation: Value | None = None
    k: Value | None = None
    k_rot: Value | None = None


@dataclass(frozen=True)
class Force(Element):
    """`Force("A", down=10)`, or inclined: `Force("A", force=10, angle=240)`."""

    at: Place
    _: KW_ONLY
    down: Value | None = None
    up: Value | None = None
    right: Value | None = None
    left: Value | None = None
    force: Value | None = None
    angle: Value | None = None
    side: Literal["left", "right"] | None = None
    case: str | None = None


@dataclass(frozen=True)
class Couple(Element):
    """`Couple("D", ccw=8, side="right")`."""

    at: Place
    _: KW_ONLY
    cw: Value | None = None
    ccw: Value | None = None
    side: Literal["left", "right"] | None = None
    case: str | None = None


@dataclass(frozen=True)
class Distributed(Element):
    """`Distributed("B", "E", down=2)`; linear with `down=(0, 20)`, polynomial with `down="x^2/3"`."""

    start: Place
    end: Place
    _: KW_ONLY
    down: Intensity | None = None
    up: Intensity | None = None
    right: Intensity | None = None
    left: Intensity | None = None
    case: str | None = None


@dataclass(frozen=True)
class Temperature(Element):
    """The bottom face is warmer than the top by dT."""

    start: Place
    end: Place
    _: KW_ONLY
    dT: Value
    alpha: Value
    depth: Value
    case: str | None = None


@dataclass(frozen=True)
class Stiffness(Element):
    """EI over one stretch of a stepped beam."""

    start: Place
    end: Place
    value: Value


@dataclass(frozen=True)
class Train(Element):
    """Moving axle loads, front first, the spacings between them, and a uniform lane load."""

    axles: Sequence[Value] = ()
    spacings: Sequence[Value] = ()
    lane: Value | None = None
