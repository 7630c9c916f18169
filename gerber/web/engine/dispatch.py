"""All that the page knows of Python: JSON in, JSON out."""

import json
import logging
from collections.abc import Callable
from contextlib import ExitStack
from importlib import import_module
from typing import Any

from gerber.errors import GerberError, within_float_range
from gerber.languages import code_for, in_language
from gerber.messages import ENGLISH, sentence
from gerber.web.engine.requests import Reply, Request, fault_of

# The module that has each action. It is loaded when first needed, so that the first picture comes sooner.
_ACTIONS = {
    "start": "choices",
    "example": "choices",
    "make_up": "choices",
    "draw": "live",
    "opened": "editing",
    "read": "editing",
    "edited": "editing",
    "typed": "editing",
    "placed": "placing",
    "as_text": "editing",
    "offers": "offering",
    "part": "working",
    "solution": "working",
    "download": "working",
    "influence": "moving",
    "envelope": "envelopes",
    "envelope_steps": "envelopes",
    "practise": "practising",
}


def answer(request: str) -> str:
    """Whatever the request holds, the reply is JSON. It has a "fault" if the request could not be met."""
    with ExitStack() as until_answered:
        try:
            fields = json.loads(request)
            until_answered.enter_context(in_language(code_for(fields.get("language")) or ENGLISH.code))  # never a file
            with within_float_range():
                return json.dumps(_reply(fields), allow_nan=False)
        except GerberError as error:
            return json.dumps({"fault": fault_of(error)})
        except Exception:  # a link is a stranger's input, and must not end the page
            logging.getLogger("gerber.web").debug("unmet", exc_info=True)
            unmet = GerberError(sentence("this cannot be read as a beam with its settings"))
            return json.dumps({"fault": fault_of(unmet)})


def _reply(fields: dict[str, Any]) -> Reply:
    action = fields["action"]
    work: Callable[[Request], Reply] = getattr(import_module(f"gerber.web.engine.{_ACTIONS[action]}"), action)
    return work(Request(fields))
