"""The typed objects a Beam is built from in Python. Each mirrors one table of the beam file."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, fields
from typing import Any, Literal, SupportsFloat, TypeAlias

Value: TypeAlias = SupportsFloat | str  # a number, or an expression such as "2*L/3" or "10 mm"
Place: TypeAlias = Value  # a point's name, or an x
Intensity: TypeAlias = Value | Sequence[Value]  # uniform, a polynomial in x, or the two end values

FILE_KEYS = {"start": "from", "end": "to"}  # `from` is a keyword in Python


@dataclass(frozen=True)
class Element:
    def to_dict(self) -> dict[str, Any]:
        """Its table in the beam file, without the keys that were left out."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {FILE_KEYS.get(name, name): value for name, value in values.items() if value is not None}


@dataclass(frozen=True)
class Support(Element):
    """A support with options.

    Args:
        type: What it holds.
        settlement: How far it sinks.
        rotation: How far it turns counter-clockwise, in radians.
        k: The stiffness of a vertical spring.
        k_rot: The stiffness of a rotational spring.
        angle: In degrees counter-clockwise from +x: of a roller's reaction, or from the beam to a link's anchor.

    Example:
        >>> Support("roller", settlement="10 mm").to_dict()
        {'type': 'roller', 'settlement': '10 mm'}
    """

    type: Literal["pin", "roller", "fixed", "sleeve", "guided", "spring", "link", "cable", "strut"]
    _: KW_ONLY
    settlement: Value | None = None
    rotation: Value | None = None
    k: Value | None = None
    k_rot: Value | None = None
    angle: Value | None = None


@dataclass(frozen=True)
class Force(Element):
    """A force at one place.

    Args:
        at: A point's name, or an x.
        down, up, right, left: Its components, each named by its direction.
        force, angle: Instead, its size and its direction in degrees counter-clockwise from +x.
        side: On a release, the part that takes it.
        case: Its load case.

    Example:
        >>> Force("A", force=10, angle=240).to_dict()
        {'at': 'A', 'force': 10, 'angle': 240}
    """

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
    """A couple at one place.

    Args:
        at: A point's name, or an x.
        cw, ccw: Its size, named by its sense.
        side: On a hinge, the part that takes it.
        case: Its load case.

    Example:
        >>> Couple("D", ccw=8, side="right").to_dict()
        {'at': 'D', 'ccw': 8, 'side': 'right'}
    """

    at: Place
    _: KW_ONLY
    cw: Value | None = None
    ccw: Value | None = None
    side: Literal["left", "right"] | None = None
    case: str | None = None


@dataclass(frozen=True)
class Distributed(Element):
    """A load along a stretch.

    Args:
        start, end: Where it runs from and to.
        down, up, right, left: Its intensity: one value, the two at its ends, or a polynomial such as "x^2/3".
        case: Its load case.
        total: Whether the value is the whole load, and not its intensity. (0, total) is then a triangle.

    Example:
        >>> Distributed("B", "E", down=(0, 20)).to_dict()
        {'from': 'B', 'to': 'E', 'down': (0, 20)}
    """

    start: Place
    end: Place
    _: KW_ONLY
    down: Intensity | None = None
    up: Intensity | None = None
    right: Intensity | None = None
    left: Intensity | None = None
    case: str | None = None
    total: bool | None = None


@dataclass(frozen=True)
class Temperature(Element):
    """A difference in temperature between the two faces of a stretch.

    Args:
        start, end: Where it runs from and to.
        dT: By how much the bottom is warmer than the top.
        alpha: The coefficient of thermal expansion.
        depth: The depth of the section.
        case: Its load case.

    Example:
        >>> Temperature("A", "B", dT=20, alpha=1.2e-5, depth="400 mm").dT
        20
    """

    start: Place
    end: Place
    _: KW_ONLY
    dT: Value
    alpha: Value
    depth: Value
    case: str | None = None


@dataclass(frozen=True)
class Stiffness(Element):
    """EI over one stretch of a stepped beam.

    Args:
        start, end: Where it runs from and to.
        value: EI there, or "rigid".

    Example:
        >>> Stiffness("A", "B", 48000).to_dict()
        {'from': 'A', 'to': 'B', 'value': 48000}
    """

    start: Place
    end: Place
    value: Value


@dataclass(frozen=True)
class Train(Element):
    """A moving load.

    Args:
        axles: The axle loads, front first.
        spacings: The distances between them. One that may vary is a pair, its least and its most.
        lane: A uniform load on every adverse stretch.
        patch: A uniform load of finite length, as {"down": 50, "length": 5}, with any "gap" behind the last axle.
        direction: "forward" is toward larger x. Without it the train runs both ways.
        case: Its load case.

    Example:
        >>> Train([35, 145], [4.3], lane=9.3).axles
        [35, 145]
    """

    axles: Sequence[Value] = ()
    spacings: Sequence[Value | Sequence[Value]] = ()
    lane: Value | None = None
    _: KW_ONLY
    patch: Mapping[str, Value] | None = None
    direction: Literal["both", "forward", "backward"] | None = None
    case: str | None = None
