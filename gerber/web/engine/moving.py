"""An influence line, for a unit load to be dragged along."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from gerber.api.beam import as_read
from gerber.api.influence import influence as influence_line
from gerber.api.influence import line_in_its_course
from gerber.drawing.influence import influence_picture
from gerber.errors import GerberError
from gerber.messages import sentence
from gerber.model.course import Course
from gerber.model.quantity import Quantity
from gerber.model.structure import Structure
from gerber.reading.queries.quantities import read_quantity
from gerber.studies.influence import require_line
from gerber.web.engine.faults import fault_of
from gerber.web.engine.figures import curve, figure, filling
from gerber.web.engine.quantities import in_any_course, spelt
from gerber.web.engine.requests import Reply, Request

_MOST_OFFERED = 60
_HEADROOM = 34.0


def influence(request: Request) -> Reply:
    """The choices come with a fault too, since they are the way out of it."""
    usual = islice(_usual_quantities(request.structure), _MOST_OFFERED)
    choices = [{"quantity": spelt(request, quantity), "label": _label(quantity)} for quantity in usual]
    offered = [choice["quantity"] for choice in choices]
    reply = {"choices": choices}
    try:
        return reply | _line(request, _chosen(request) or next(iter(offered), ""))
    except GerberError as error:
        return reply | {"fault": fault_of(error, request)}


def _usual_quantities(structure: Structure) -> Iterator[Quantity]:
    """The reactions, and then M and Q at the points between the ends."""
    names, x, supports = structure.names, structure.x, structure.supports
    for point, held in supports.items():
        for letter in held.transverse:
            yield Quantity(letter, names[point], x[point], at_section=False)
    inner = [point for point in range(1, structure.last) if point not in supports or not supports[point].holds_M]
    for point in inner:
        if structure.releases.get(point) != "hinge":
            yield Quantity("M", names[point], x[point], at_section=True)
    for point in inner:
        yield Quantity("Q", names[point], x[point], at_section=True, side="right" if point in supports else None)


def _label(quantity: Quantity) -> str:
    point = quantity.place
    if quantity.letter == "V":
        return sentence("Reaction at {point}", point=point)
    if not quantity.at_section:
        return sentence("Reaction moment at {point}", point=point)
    if quantity.letter == "M":
        return sentence("Bending moment at {point}", point=point)
    if quantity.side:
        return sentence("Shear force just right of {point}", point=point)
    return sentence("Shear force at {point}", point=point)


def _chosen(request: Request) -> str | None:
    """What has just been typed must suit this beam and course. An older setting is forgotten if it suits none."""
    text = request.setting("quantity")
    if text is None:
        return None
    read = partial(_read, request, text)
    if request.fields.get("isTyped"):
        return spelt(request, read(as_read(request.beam).course))
    with suppress(GerberError):
        return spelt(request, in_any_course(request, read))
    return None


def _read(request: Request, text: str, course: Course) -> Quantity:
    quantity = read_quantity(text, request.structure, as_read(request.beam).scope, course)
    letter = str(course.functions.get(quantity.letter, quantity.letter))
    require_line(request.structure.with_points([quantity.x]), quantity, letter)
    return quantity


def _line(request: Request, quantity: str) -> Reply:
    line = line_in_its_course(influence_line(request.beam, quantity))
    notation = request.notation(line.structure)
    picture = filling(request, line.structure, lambda scale: influence_picture(notation, line, scale=scale))
    picture[0].top = max(picture[0].top, _HEADROOM)
    name, unit = str(notation.quantity(line.quantity)), notation.unit("x") if line.section.is_moment else ""
    return {
        "quantity": quantity,
        "figure": figure(picture, sentence("Influence line of {quantity}", quantity=name)),
        "curves": [] if notation.in_letters else [curve(name, unit, line.line.pieces)],
    }
