"""What the page calls the things on a beam."""

from collections.abc import Mapping
from typing import Any

from gerber.messages import Message, sentence
from gerber.reading.problems import Where

AT_A_POINT = {
    "point": Message("Point {point}"),
    "support": Message("Support at {point}"),
    "hinge": Message("Hinge at {point}"),
    "slider": Message("Slider at {point}"),
}


def load_name(load: Mapping[str, Any]) -> str:
    """From its table in the beam's mapping."""
    if "at" not in load:
        return sentence("Load from {start} to {end}", start=load["from"], end=load["to"])
    if "cw" in load or "ccw" in load:
        return sentence("Couple at {point}", point=load["at"])
    return sentence("Force at {point}", point=load["at"])


def thing_at(mapping: Any, where: Where) -> str:
    """The thing that a problem or a warning is about, even in a beam that cannot be read."""
    try:
        return _named(mapping, where)
    except (LookupError, TypeError):  # the mapping is too far from a beam's to tell
        return sentence("The beam")


def _named(mapping: Any, where: Where) -> str:
    match where:
        case ("points" | "supports" as key, point, *_):
            return sentence(AT_A_POINT[key.removesuffix("s")].template, point=point)
        case ("hinges" | "sliders" as key, int(number)):
            return sentence(AT_A_POINT[key.removesuffix("s")].template, point=mapping[key][number - 1])
        case ("loads", int(number), *_):
            return load_name(mapping["loads"][number - 1])
        case ("train", "axles", number):
            return sentence("Axle {number}", number=number)
        case ("train", "spacings", number, *_):
            return sentence("Spacing {number}", number=number)
        case ("train", *_):
            return sentence("The moving load")
        case ("given", letter):
            return sentence("Value of {letter}", letter=letter)
        case ("combinations", name, *_):
            return str(name)
        case ("EI", *_):
            return "EI"
    return sentence("The beam")
