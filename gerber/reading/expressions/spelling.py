"""Ways of writing a value, put into the one form that the parser reads."""

import re

_SIGNS = str.maketrans("−–—‐‑·⋅×∙÷[]⁄º˚", "-----****/()/°°")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，＋－＊／（）", "0123456789.,+-*/()")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_VULGAR = {"½": "1/2", "⅓": "1/3", "⅔": "2/3", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
QUOTES = "“”„‘’\"'"

_FOOT_MARK = r"['’′](?!['’′])"
_INCH_MARK = r"""(?:["”″]|['’′]{2})"""
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_INCHES = rf"(?:(?:[0-9]+[ -])?[0-9]+/[0-9]+|[0-9]* ?[{''.join(_VULGAR)}]|{_NUMBER})"
_MARK_FOLLOWS = r"(?:(?<=[0-9)/ ½⅓⅔¼¾⅛⅜⅝⅞-])|(?<=[0-9 ][kK]))"  # after any other letter it is a prime
_START = r"(?<![\w.,^])"
_FEET_AND_INCHES = [
    re.compile(
        rf"{_START}({_NUMBER}) *{_FOOT_MARK}(?![0-9]{{3}}) *-? *({_INCHES}) *(?:{_INCH_MARK}|in(?:ch|ches)?\b|$)",
        re.IGNORECASE,
    ),
    # With spaces around it, the dash between two named units is a minus.
    re.compile(
        rf"{_START}({_NUMBER}) *(?:ft\.?|foot|feet)(?:-| *)({_INCHES}) *(?:{_INCH_MARK}|in(?:ch|ches)?\b)",
        re.IGNORECASE,
    ),
]


def standard_form(text: str, literally: bool = False) -> str:
    """With `literally`, marks at the ends are stray quotes, and a dash between feet and inches is a minus."""
    text = text.translate(_SIGNS).translate(_FULL_WIDTH).strip()
    text = text.strip(QUOTES) if literally else _with_named_units(_unwrapped(text))
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda raised: f"^({raised[0].translate(_RAISED)})", text)
    text = re.sub(f"([0-9]*) ?([{''.join(_VULGAR)}])", lambda found: f"({found[1] or 0}+{_VULGAR[found[2]]})", text)
    text = re.sub(r"(?<=[0-9]) ?[xX] ?(?=10 ?(?:\^|\*\*))", "*", text)  # 1.2 x 10^-5
    return re.sub(r"(?<=[^\W\d])\.(?=[^\W\d])", "*", text)  # kN.m


def with_a_point_for_the_apostrophe(text: str) -> str | None:
    """2.5 for 2'5, as it is written by hand in Spain. None if the text holds no such number."""
    changed = re.sub(rf"(?<=[0-9])['’](?=[0-9]{{1,2}}(?![0-9./]| *(?:{_INCH_MARK}|in|[0-9])))", ".", text)
    return None if changed == text else changed


def _unwrapped(text: str) -> str:
    """Without a second pair of quotes around the whole."""
    return text.strip(QUOTES) if text[:1] in QUOTES and text[-1:] in QUOTES else text


def _with_named_units(text: str) -> str:
    for pattern in _FEET_AND_INCHES:
        text = pattern.sub(_feet_and_inches, text)
    text = re.sub(rf"{_START}({_NUMBER}) *m +({_NUMBER}) *(cm|mm)\b", r"(\1 m + \2 \3)", text)
    text = re.sub(rf"{_START}([0-9]+)(?: |-(?=[0-9/]+ *{_INCH_MARK}))([0-9]{{1,2}})/([0-9]+)\b", _mixed_number, text)
    text = re.sub(_MARK_FOLLOWS + _INCH_MARK, " inch ", text)
    text = re.sub(_MARK_FOLLOWS + "['’′](?![0-9]{3}(?![0-9]))", " foot ", text)  # but 1'000 is a thousand
    text = re.sub(r"(?<=[0-9]) ?#", " lbf", text)
    text = re.sub(r"(?<![^\W\d])(ft|in|lbs?)\.(?![\w])", r"\1", text)
    text = re.sub(r"℃|(?:° *|(?<![^\W\d])deg(?:ree)?s?\.? +)(?i:[CKС]|celsius|centigrade|kelvin)\b", " celsius", text)
    return re.sub(r"℉|(?:° *|(?<![^\W\d])deg(?:ree)?s?\.? +)(?i:F|fahrenheit)\b", " fahrenheit", text)


def _feet_and_inches(found: re.Match[str]) -> str:
    feet, inches = found[1], re.sub(r"(?<=[0-9])[ -](?=[0-9])", "+", found[2])
    whole_inches = re.match("[0-9]*", inches)
    if "-" in found[0] and whole_inches and "/" not in inches and float(whole_inches[0] or 0) >= 12:
        return found[0]  # no dimension is written so, and this is a subtraction
    return f"({feet} foot + ({inches}) inch)"


def _mixed_number(found: re.Match[str]) -> str:
    whole, above, below = found.groups()
    return f"({whole}+{above}/{below})" if float(above) < float(below) else found[0]
