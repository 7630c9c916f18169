"""A long working in pieces, which the page adds as they are opened. A browser stalls on the whole of it."""

from collections.abc import Iterator, Sequence

from gerber.document.writers.html import Nest, joined
from gerber.web.engine.requests import Reply

_SHORT = 400_000  # characters, which is more than any of the examples has
_MOST_ELEMENTS = 5000
_LEAST_ROOM = _MOST_ELEMENTS // 2  # under a table's header, however wide that is


def in_pieces(working: Nest) -> Reply:
    """`html` is all of a short working. Of a long one it is the opening, and `more` has the rest."""
    whole = joined(working)
    if len(whole) <= _SHORT:
        return {"html": whole}
    opening, *rest = _groups(working, _MOST_ELEMENTS)
    reply: Reply = {"html": joined(working._replace(items=opening))}
    if rest:
        reply["more"] = [{"title": _title(group), "html": "".join(map(joined, group))} for group in rest]
    return reply


def _elements(markup: Nest | str) -> int:
    """Text is escaped, so every < belongs to a tag."""
    text = joined(markup)
    return text.count("<") - text.count("</")


def _groups(nest: Nest, room: int) -> list[list[Nest | str]]:
    """Its items in runs that fit the room. An item is cut only if it would not fit by itself."""
    room = max(room - _elements(nest.start), _LEAST_ROOM)
    groups: list[list[Nest | str]] = [[]]
    used = 0
    for item in nest.items:
        for piece in _cut(item, room):
            size = _elements(piece)
            if groups[-1] and used + size > room:
                groups.append([])
                used = 0
            groups[-1].append(piece)
            used += size
    return groups


def _cut(item: Nest | str, room: int) -> Iterator[Nest | str]:
    if isinstance(item, str) or _elements(item) <= room:
        yield item
        return
    groups = _groups(item, room)
    for number, group in enumerate(groups, 1):
        start = item.start if number == 1 else item.again
        title = item.title
        if title and len(groups) > 1:
            title = f"{title} ({number}/{len(groups)})"
        yield item._replace(start=start, items=group, title=title)


def _title(group: Sequence[Nest | str]) -> str:
    """From its first section to its last. Within one section, it also says which subsections it holds."""
    sections = [item for item in group if isinstance(item, Nest) and item.title]
    if not sections:
        return ""
    first, last = sections[0], sections[-1]
    if len(sections) > 1:
        return f"{first.title} … {last.title}"
    within = _title(first.items)
    if not within:
        return first.title
    return f"{first.title}: {within}"
