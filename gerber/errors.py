"""The errors that input can cause."""

import errno
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from gerber.messages import Message, sentence, spoken

_REFUSALS = {
    errno.EACCES: Message("Permission denied"),
    errno.EADDRINUSE: Message("Address already in use"),
    errno.EISDIR: Message("Is a directory"),
    errno.ENOENT: Message("No such file or directory"),
    errno.ENOSPC: Message("No space left on device"),
    errno.ENOTDIR: Message("Not a directory"),
    errno.EROFS: Message("Read-only file system"),
}


class GerberError(Exception):
    """The input cannot be read or is invalid. The message names the cause and the place."""

    # Where a file has several problems: the keys that lead to each, and what is wrong there.
    problems: Sequence[tuple[Sequence[str | int], str]] = ()

    def __init__(self, *arguments: object) -> None:
        super().__init__(*arguments)
        self.language = spoken.get().code  # that it is worded in


class MechanismError(GerberError):
    """The beam can move without bending. `parts` names the parts that move."""

    def __init__(self, message: str, parts: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.parts = tuple(parts)


class ValuesMissing(GerberError):
    """The answer depends on `letters` that have no values."""

    def __init__(self, message: str, letters: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.letters = tuple(letters)


class PackageUnreachable(GerberError):
    """A package that is fetched when it is first needed could not be fetched."""


class StiffnessMissing(GerberError):
    """The answer depends on EI, and the beam has none."""


class TooManyBrackets(GerberError):
    """The beam has too many points for Macaulay's method. The unit-load method has no such limit."""


class UnsuitableMethod(GerberError):
    """The method that was chosen cannot solve this beam, though others can."""

    def __init__(self, reason: Message) -> None:
        super().__init__(sentence("{reason}. Use --method slope-deflection", reason=reason))
        self.reason = reason

    def __reduce__(self) -> tuple[type["UnsuitableMethod"], tuple[Message]]:
        return UnsuitableMethod, (self.reason,)


def cause_of(error: Exception) -> str:
    """Why the system refused. It gives its own words in English only."""
    if not isinstance(error, OSError):
        return str(error)
    return str(_REFUSALS.get(error.errno or 0) or error.strerror or error)


def stiffness_missing(reason: str, name: str | None = None) -> StiffnessMissing:
    """`name` is that of the user's own EI, if the stiffnesses are typed as its multiples."""
    if name:
        advice = sentence(
            "{name} has no value. {reason}. Write the stiffnesses as multiples of {name}, and add given = "
            "{{ {name} = 20000 }}",
            name=name,
            reason=reason,
        )
        return StiffnessMissing(advice)
    return StiffnessMissing(sentence("EI is missing. {reason}. Add it, as in EI = 20000", reason=reason))


@contextmanager
def needing_extra(purpose: str, package: str, extra: str) -> Iterator[None]:
    """Around the import of an optional package. One that is installed but broken fails with its own error."""
    try:
        yield
    except ModuleNotFoundError as error:
        if error.name != package:
            raise
        raise GerberError(
            sentence(
                "{purpose} needs the {package} package, which is not installed. "
                'Install it with: python -m pip install {package}   (or, in a clone: pip install ".[{extra}]")',
                purpose=purpose,
                package=package.replace("_", "-"),
                extra=extra,
            )
        ) from None


@contextmanager
def within_float_range() -> Iterator[None]:
    try:
        yield
    except OverflowError:
        raise GerberError(
            sentence("a result is too large for a floating-point number. Check the sizes in the file")
        ) from None
