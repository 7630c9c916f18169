"""The Beam that users hold: what they typed, together with its checked numbers."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from gerber.algebra.numbers import Number
from gerber.errors import GerberError
from gerber.messages import Message
from gerber.model.elements import (
    FILE_KEYS,
    Couple,
    Distributed,
    Force,
    Place,
    Stiffness,
    Support,
    Temperature,
    Train,
    Value,
)
from gerber.model.structure import Structure, Units
from gerber.reading import files
from gerber.reading.beam_file import KEYS, resolve
from gerber.reading.fields import unknown
from gerber.reading.loads import kind_of
from gerber.reading.toml_text import plain, toml_text
from gerber.saving import data_format, save

AnyLoad: TypeAlias = Force | Couple | Distributed | Temperature
_LOAD_TYPES = {"couple": Couple, "distributed load": Distributed, "temperature load": Temperature}
_ARGUMENTS = {key: name for name, key in FILE_KEYS.items()}


class Beam:
    """A beam with its supports and loads. It is valid once built, and never changes.

    The arguments are the keys of the beam file. Raises GerberError, listing every problem.

    >>> Beam(points={"A": 0, "B": 4}, supports={"A": "fixed"}, loads=[Force("B", down=10)]).length
    Fraction(4, 1)
    """

    __slots__ = ("_file", "_structure")

    def __init__(
        self,
        points: Mapping[str, Value],
        supports: Mapping[str, Support | str] | None = None,
        *,
        hinges: Iterable[Place] | None = None,
        sliders: Iterable[Place] | None = None,
        loads: Iterable[AnyLoad | Mapping[str, Any]] | None = None,
        EI: Value | Sequence[Stiffness] | None = None,
        title: str | None = None,
        units: Mapping[str, str] | None = None,
        given: Mapping[str, Value] | None = None,
        symbols: Iterable[str] | None = None,
        combinations: Mapping[str, Mapping[str, Value]] | None = None,
        patterned: Iterable[str] | None = None,
        train: Train | None = None,
    ) -> None:
        arguments = {key: value for key, value in locals().items() if key != "self"}
        self._file, self._structure = resolve(arguments)

    @classmethod
    def from_dict(cls, mapping: Mapping[str, Any]) -> Beam:
        """Build a beam from a mapping with the keys of the beam file."""
        return cls._resolved(mapping)

    @classmethod
    def _resolved(cls, mapping: Any, source: str = "", doubts: Sequence[Message] = ()) -> Beam:
        beam = cls.__new__(cls)
        beam._file, beam._structure = resolve(mapping, source, doubts)
        return beam

    def to_dict(self) -> dict[str, Any]:
        """The mapping of the beam file, with expressions kept as they were typed."""
        return {key: plain(self._file[key]) for key in KEYS.words if self._file.get(key, []) != []}

    def to_toml(self) -> str:
        return toml_text(self.to_dict())

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the beam file: JSON if the name ends in .json, else TOML."""
        is_json = data_format(Path(path)) == "json"
        save({Path(path): json.dumps(self.to_dict(), indent=2) + "\n" if is_json else self.to_toml()})

    def with_values(self, /, **values: Value) -> Beam:
        """The beam with these given values set or changed."""
        return Beam.from_dict(with_given(self._file, values))

    def in_numbers(self) -> Beam:
        """The beam with each letter that has a given value replaced by it."""
        left = [name for name in self._file.get("symbols", ()) if name not in self._file.get("given", ())]
        return Beam._resolved({**self._file, "symbols": left})

    @property
    def title(self) -> str:
        return self._structure.title

    @property
    def units(self) -> Units:
        return self._structure.units

    @property
    def points(self) -> dict[str, Number]:
        """The x of every point from left to right, those that were given a name included."""
        return dict(zip(self._structure.names, self._structure.x))

    @property
    def length(self) -> Number:
        return self._structure.x[-1] - self._structure.x[0]

    @property
    def supports(self) -> dict[str, Support]:
        return {
            self._structure.names[index]: Support(
                support.type,  # type: ignore[arg-type]
                **{key: getattr(support, key) or None for key in ("settlement", "rotation", "k", "k_rot")},
            )
            for index, support in self._structure.supports.items()
        }

    @property
    def hinges(self) -> tuple[str, ...]:
        return self._releases("hinge")

    @property
    def sliders(self) -> tuple[str, ...]:
        return self._releases("slider")

    def _releases(self, wanted: str) -> tuple[str, ...]:
        return tuple(self._structure.names[i] for i, kind in self._structure.releases.items() if kind == wanted)

    @property
    def loads(self) -> tuple[AnyLoad, ...]:
        return tuple(
            _LOAD_TYPES.get(kind_of(table), Force)(
                **{_ARGUMENTS.get(k, k): tuple(v) if isinstance(v, list) else v for k, v in table.items()}
            )
            for table in self._file["loads"]
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Beam) and self._structure == other._structure

    def __hash__(self) -> int:
        return hash((self._structure.names, self._structure.x))

    def __reduce__(self) -> tuple[Any, ...]:
        return Beam.from_dict, (self.to_dict(),)

    def __repr__(self) -> str:
        return f"Beam.from_dict({self.to_dict()!r})"

    def _repr_svg_(self) -> str:
        from gerber.api.figures import draw_beam
        from gerber.drawing.export import inline_svg

        return inline_svg(draw_beam(self))


def structure_of(beam: Beam) -> Structure:
    if not isinstance(beam, Beam):
        raise GerberError(f"expected a Beam, found {type(beam).__name__}. Use gerber.read or Beam.from_dict")
    return beam._structure


def with_given(file: Any, values: Mapping[str, Value]) -> Any:
    if not values or not isinstance(file, Mapping):
        return file
    keys = {KEYS.get(key): key for key in file}
    given, symbols = file.get(keys.get("given"), {}), file.get(keys.get("symbols"), [])
    if not isinstance(given, Mapping):
        return file
    given = {str(name).strip(): value for name, value in given.items()}
    typed = str({key: value for key, value in file.items() if KEYS.get(key) != "title"})
    for name in values:
        # A name that the file uses but does not declare may get its value here; any other is a slip.
        if name not in given and not re.search(rf"'[^']*(?<![^\W\d]){re.escape(name)}\b[^']*'(?!:)", typed):
            declared = [*given, *(str(s) for s in symbols if isinstance(symbols, list))]
            raise GerberError(f"cannot set a value: {unknown('name', name, dict.fromkeys(declared))}")
    return {**file, keys.get("given", "given"): {**given, **values}}


def read(
    path: str | os.PathLike[str], given: Mapping[str, Value] | None = None, *, encoding: str | None = None
) -> Beam:
    """Read a beam from a TOML or JSON file. `given` sets or overrides its given values.

    `encoding` names the code page of a file that is not in UTF-8.

    Raises GerberError, naming the file and every problem in it.
    """
    return read_with_remarks(path, given or {}, encoding)[0]


def read_with_remarks(
    path: str | os.PathLike[str], given: Mapping[str, Value], encoding: str | None
) -> tuple[Beam, tuple[str, ...]]:
    """The remarks are about how the file was saved, so they are no part of any result."""
    mapping, remarks, doubts = files.load(path, encoding)
    return Beam._resolved(with_given(mapping, given), str(path), doubts), remarks
