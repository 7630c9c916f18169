"""Writing to terminals and pipes of any encoding, and to ones that close early."""

import codecs
import contextlib
import io
import logging
import os
import sys
import threading
import unicodedata
from typing import TextIO

from gerber.errors import GerberError, cause_of
from gerber.languages import speaking
from gerber.messages import ENGLISH, sentence, spoken

_PLAIN = dict(zip("−·═─━▲○█▒§↓↕↻′×…°", "-*=--^o#%$v|@'x.o")) | {
    "″": "''", "≈": "~", "≤": "<=", "⇒": "=>", "✓": "ok", "Σ": "Sum ", "∫": "int", "√": "sqrt", "\u0304": "bar",
    "↑": "^", "→": ">", "←": "<", "↺": "@", "‖": "|", "₊": "+", "₋": "-",
    "–": "-", "—": "-", "ł": "l", "Ł": "L", "ß": "ss", "¿": "", "¡": "", **dict.fromkeys("«»„“”", '"'),
}  # fmt: skip


class _Lost:
    letters = False


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text, start = error.object, error.start
    character = text[start]
    kind, name = unicodedata.decomposition(character).partition(" ")[0], unicodedata.name(character, "")
    bare = unicodedata.normalize("NFKD", character).replace("−", "-").encode("ascii", "ignore").decode()
    if character in _PLAIN:
        bare = _PLAIN[character]
    elif kind == "<super>":
        continues = start > 0 and unicodedata.decomposition(text[start - 1]).startswith("<super>")
        bare = bare if continues else f"^{bare}"
    elif name.startswith("GREEK"):
        bare = name.split()[-1].lower() if "SMALL" in name else name.split()[-1].title()
    if not bare and character.isalpha():
        _Lost.letters = True
    return bare or ("" if character in _PLAIN else "?"), start + 1


def tell_of_lost_letters() -> None:
    """In English, which any terminal can show."""
    if _Lost.letters and spoken.get().code != ENGLISH.code:
        with speaking(ENGLISH):
            tell_note(sentence("this terminal lacks some letters. Write a file with -o, or set PYTHONIOENCODING=utf-8"))


def prepare_streams() -> None:
    codecs.register_error("gerber", _spelt_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="gerber")
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")


def silence(stream: TextIO) -> None:
    """Its reader has gone: stop Python from complaining of it at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


class _StatusLine:
    """The last line of the terminal, which is wiped before anything else is written."""

    lock = threading.RLock()
    width = 0


def is_watched() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


def show_status(line: str) -> None:
    with _StatusLine.lock, contextlib.suppress(OSError):
        if line or _StatusLine.width:
            sys.stderr.write(f"\r{line.ljust(_StatusLine.width)}\r")
            sys.stderr.flush()
            _StatusLine.width = len(line)


class Warnings(logging.Handler):
    """Tells what the library logs."""

    def emit(self, record: logging.LogRecord) -> None:
        """Whatever its level, a record is told as a warning."""
        tell_warning(record.getMessage())


def show(text: str, as_utf8: bool = False) -> None:
    """Results. Documents and data are files even when piped, so they stay UTF-8."""
    if sys.stdout is None:
        return
    try:
        if as_utf8 and isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="replace")
        with _StatusLine.lock:
            show_status("")
            sys.stdout.write(text)
            sys.stdout.flush()
    except OSError as error:
        silence(sys.stdout)
        if not isinstance(error, BrokenPipeError):
            raise GerberError(sentence("the output cannot be written: {cause}", cause=cause_of(error))) from None


def tell(message: str, end: str = "\n") -> None:
    """Messages."""
    if sys.stderr is not None:
        try:
            with _StatusLine.lock:
                show_status("")
                print(message, end=end, file=sys.stderr, flush=True)
        except OSError:
            silence(sys.stderr)


def tell_note(note: str) -> None:
    tell(sentence("note: {text}", text=note))


def tell_warning(warning: str) -> None:
    tell(sentence("warning: {text}", text=warning))


def tell_error(error: object) -> None:
    tell(sentence("error: {text}", text=error))
