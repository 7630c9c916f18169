"""The working: one part of it, the whole of it, and as a file."""

import base64
from pathlib import Path
from typing import Any

from gerber.api.output import format_named
from gerber.api.results import Result, document_of
from gerber.api.solution import record_of
from gerber.document.formats import document_files
from gerber.document.writers.html import nested_article, nested_blocks
from gerber.drawing.scheme import scheme_picture
from gerber.drawing.sketch import Owner
from gerber.explain.style import style_from
from gerber.messages import sentence
from gerber.web.engine.figures import figure, with_room
from gerber.web.engine.pieces import in_pieces
from gerber.web.engine.requests import Reply, Request


def _options(request: Request) -> dict[str, Any]:
    return {"statics": request.setting("statics"), "deflections": bool(request.setting("deflections"))}


def part(request: Request) -> Reply:
    """The load-transfer scheme, and the steps of the part chosen in it."""
    solution = request.solved()
    analysis = record_of(solution)
    chosen = name if (name := request.setting("part")) in analysis.parts else next(iter(analysis.parts))
    sections = [own for own in document_of(solution, {"statics": "parts"}).sections if chosen in own.parts]

    def handle(owner: Owner) -> Reply | None:
        if owner[0] != "part":
            return None
        name = next(own.name for own in analysis.parts.values() if own.first == owner[1])
        return {"item": {"kind": "part", "point": name}, "label": sentence("Part {part}", part=name)}

    scheme = scheme_picture(request.notation(analysis.structure), analysis, scale=request.scale(analysis.structure))
    with_room(scheme)
    return {
        "scheme": figure(scheme, sentence("Load transfer: each part stands above those it rests on."), handle),
        "order": list(analysis.parts),
        "chosen": chosen,
        **in_pieces(nested_blocks(*sections[:1])),
    }


def _result(request: Request) -> Result:
    """The whole solution, or one displacement if the settings name one."""
    if not (quantity := request.setting("displacement")):
        return request.solved()
    from gerber.api.displacement import displacement

    method = request.setting("by") or "unit-load"
    return displacement(request.beam, quantity, method=method, exact=request.is_exact, combination=request.combination)


def solution(request: Request) -> Reply:
    document = document_of(_result(request), _options(request))
    return in_pieces(nested_article(document, reveal=bool(request.setting("reveal"))))


def download(request: Request) -> Reply:
    format, solved = format_named(request.fields["format"]), _result(request)
    content: str | bytes
    if format == "pdf":
        page = style_from({}, request.notation(request.structure).course).page
        content = document_files(document_of(solved, _options(request)), None, format, page)[Path()]
    else:
        content = solved.report(format, **_options(request))
    return {"content": base64.b64encode(content.encode() if isinstance(content, str) else content).decode()}
