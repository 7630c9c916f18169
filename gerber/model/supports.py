"""The supports of a checked beam: what each holds, and how it may move."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from gerber.algebra.numbers import Number


class Restraint(NamedTuple):
    """A support. `k` and `k_rot` are None where it is rigid.

    An inclined one has the `angle` of its one reaction. That gives H = lean·V, but does not count as holding H.
    """

    type: str
    holds_H: bool
    holds_V: bool
    holds_M: bool
    settlement: Number = 0
    rotation: Number = 0
    k: Number | None = None
    k_rot: Number | None = None
    angle: Fraction | None = None
    lean: Number = 0
    member: str | None = None  # "cable" or "strut", if a link is known to be one

    @property
    def options(self) -> dict[str, Number]:
        """Those of the beam file that it was given."""
        keys = ("settlement", "rotation", "k", "k_rot")
        options: dict[str, Number] = {key: value for key in keys if (value := getattr(self, key))}
        return options if self.angle is None else options | {"angle": self.angle}

    @property
    def transverse(self) -> str:
        """The letters of its reactions to transverse load."""
        letters = "V" if self.holds_V else ""
        return letters + "M" if self.holds_M else letters

    @property
    def held(self) -> str:
        """The letters of all its reactions, such as "HV" for a pin."""
        return "".join(filter(self.holds, "HVM"))

    @property
    def transverse_reactions(self) -> int:
        """How many of V and M it gives."""
        return (self.holds_V, self.holds_M).count(True)

    def holds(self, letter: str) -> bool:
        """Whether it gives the reaction "H", "V" or "M". An inclined one gives an H too."""
        if letter == "H":
            return self.holds_H or bool(self.lean)
        if letter == "V":
            return self.holds_V
        return letter == "M" and self.holds_M

    def spring(self, letter: str) -> Number | None:
        """The stiffness with which it holds V or M, or None if it is rigid."""
        return self.k if letter == "V" else self.k_rot

    @property
    def is_elastic(self) -> bool:
        """Whether it has a spring, vertical or rotational."""
        return bool(self.k or self.k_rot)

    def at_rest(self) -> Restraint:
        """The same kind of support, rigid and in place."""
        return Restraint(self.type, self.holds_H, self.holds_V, self.holds_M, angle=self.angle, lean=self.lean)

    def as_drawn(self) -> Restraint:
        """Once a restraint is released, its sign shows what is left: a clamp without its moment is a pin."""
        if self.k or self.k_rot or (self.angle is not None and self.holds_V):
            return self
        if self.holds_M:
            return self if self.holds_V else self._replace(type="guided")
        return self._replace(type="pin" if self.holds_H else "roller")

    def in_floats(self) -> Restraint:
        """The same support, for solving in floats. Its angle stays exact."""
        return self._replace(
            settlement=float(self.settlement),
            rotation=float(self.rotation),
            k=self.k and float(self.k),
            k_rot=self.k_rot and float(self.k_rot),
            lean=self.lean and float(self.lean),
        )

    @property
    def moves(self) -> bool:
        """Whether it settles, is turned, or gives way as a spring."""
        return bool(self.settlement or self.rotation or self.k or self.k_rot)


PIN = Restraint("pin", holds_H=True, holds_V=True, holds_M=False)
ROLLER = Restraint("roller", holds_H=False, holds_V=True, holds_M=False)
