"""Bytes to text, in whichever encoding an editor saved them."""

import codecs
import re

from gerber.errors import GerberError
from gerber.messages import Message, sentence

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp949", "gbk", "cp932", "latin-1"]  # a tie goes to the earlier


def decode(data: bytes, name: str, code_page: str | None) -> tuple[str, tuple[Message, ...]]:
    """The text, and a note if it had to be guessed. `code_page` is for a file that is neither UTF-8 nor UTF-16."""
    if code_page is not None:
        _require_known(code_page)
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:200]:  # UTF-16 with no mark: every other byte of ASCII is zero
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8-sig"), ()
    except UnicodeDecodeError:
        if encoding:
            raise GerberError(
                sentence("{name}: this is not a text file. Save it as plain text, in UTF-8", name=name)
            ) from None
    if code_page is not None:
        try:
            return data.decode(code_page), ()
        except UnicodeError:
            raise GerberError(
                sentence("{file}: the file is not in {encoding}", file=name, encoding=code_page)
            ) from None
    as_utf8 = data.decode("utf-8-sig", errors="replace")
    if sum(ord(character) > 127 for character in as_utf8) > 3 * as_utf8.count("\ufffd"):
        escaped = data.decode("utf-8-sig", errors="surrogateescape")
        mended = re.sub("[\udc80-\udcff]", lambda stray: chr(ord(stray[0]) - 0xDC00), escaped)
        return mended, (Message("The file holds a few bytes that are not UTF-8. They were read as Latin-1."),)
    readings = {page: data.decode(page, errors="replace") for page in _CODE_PAGES}
    page = min(readings, key=lambda page: _oddness(readings[page], page))
    note = Message(
        "The file is not in UTF-8 and was read as {encoding}, which is a guess. If a letter looks wrong, save it as "
        "UTF-8, or name its code page with --encoding.",
        encoding=page,
    )
    return readings[page], (note,)


def _require_known(code_page: str) -> None:
    try:
        "a".encode(code_page)
    except (LookupError, ValueError):
        raise GerberError(
            sentence(
                'unknown encoding "{encoding}". Name one such as cp1250, cp1251, gbk or shift_jis', encoding=code_page
            )
        ) from None


def _oddness(text: str, page: str) -> int:
    """Count what a wrong code page leaves: signs inside words, mixed alphabets, runs of accents, rare letters."""
    patterns = [
        r"[\ufffd\x80-\x9f\ue000-\uf8ff\uff61-\uff9f]",
        r"[¡-¯±-¶¸-º¼-¿ˇ˘-˝ƒ‰†‡•](?=[^\W\d])|(?<=[^\W\d])[¡-¯±µ¶¸¹¼-¿ˇ˘-˝ƒ‰†‡•]",
        r"[A-Za-z][Ѐ-ӿ\u3000-\ud7ff]|[Ѐ-ӿ\u3000-\ud7ff][A-Za-z]",
        r"[а-џґ][Ѐ-ЯҐ]|[ЂЃЅЈЉЊЋЌЏѓѕќџ]",
        r"[À-ž](?=[À-ž]{3})",
    ]
    oddness = sum(len(re.findall(pattern, text)) for pattern in patterns)
    if core := {"cp949": "iso2022_kr", "gbk": "gb2312", "cp932": "shift_jis"}.get(page):
        oddness += sum(not character.encode(core, errors="ignore") for character in text[:20_000] if character > "~")
    return oddness + (len(re.findall(r"[\u4e00-\u9fff\uf900-\ufaff]", text)) if page == "cp949" else 0)
