"""The opening example, drawn into the page's HTML, so that it shows before the engine or any script."""

import json
from collections.abc import Callable
from typing import Any, TypeAlias

Answer: TypeAlias = Callable[[str], str]

FIRST_EXAMPLE = "exercise_4_14"
# By the class that opening.css shows. The room is in pixels, and the beam's width in points.
_LAYOUTS = {"on-a-phone": {"room": 344}, "on-a-desktop": {"room": 630}}


def opening_figures(answer: Answer) -> str:
    """HTML with the beam and its diagrams for each layout. It is empty if the engine draws none."""
    beam = _ask(answer, action="example", name=FIRST_EXAMPLE).get("beam")
    layouts = []
    for name, size in _LAYOUTS.items():
        drawn = _ask(answer, action="draw", beam=beam, **size)
        if "diagrams" not in drawn:
            return ""
        results = f'<div class="opening-results">{drawn["diagrams"]["svg"]}</div>'
        layouts.append(f'<div class="{name}">{drawn["figure"]["svg"]}{results}</div>')
    return "\n".join(layouts)


def _ask(answer: Answer, **fields: Any) -> dict[str, Any]:
    reply: dict[str, Any] = json.loads(answer(json.dumps(fields)))
    return reply
