"""Asking the page's engine, and reading its replies as the page shows them."""

import html
import json
import re

from gerber.web.engine.dispatch import answer


def asked(action, **fields):
    return json.loads(answer(json.dumps({"action": action, **fields})))


def shown(markup):
    """The text without its spaces, so that a formula reads VA=8kN."""
    return "".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).replace("−", "-").split())


def labels_in(figure):
    return [shown(label) for label in re.findall(r"<text .*?</text>", figure["svg"])]


def value_on(curve, x):
    (piece,) = [piece for piece in curve["pieces"] if piece["start"] < x < piece["end"]]
    return sum(term * (x - piece["start"]) ** power for power, term in enumerate(piece["terms"]))
