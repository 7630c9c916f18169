"""An influence line, for a unit load to be dragged along."""

from gerber.analysis.actions import Name
from gerber.api.influence import influence as influence_line
from gerber.api.influence import line_in_its_course
from gerber.drawing.influence import influence_picture
from gerber.messages import sentence
from gerber.web.engine.figures import curve, figure, with_room
from gerber.web.engine.requests import Reply, Request

_MOST_OFFERED = 60
_HEADROOM = 34.0


def influence(request: Request) -> Reply:
    structure, notation = request.structure, request.notation(request.structure)
    offered = [
        str(notation.name(Name(letter, point)))
        for point, held in structure.supports.items()
        for letter in held.transverse
    ]
    inner = [
        point
        for point in range(1, structure.last)
        if point not in structure.supports or not structure.supports[point].holds_M
    ]
    offered += [f"M@{structure.names[point]}" for point in inner if structure.releases.get(point) != "hinge"]
    shear = notation.symbols.of("Q")
    offered += [f"{shear}@{structure.names[point]}{'+' if point in structure.supports else ''}" for point in inner]
    quantity = request.setting("quantity") or next(iter(offered), "")

    line = line_in_its_course(influence_line(request.beam, quantity))
    notation = request.notation(line.structure)
    picture = influence_picture(notation, line, scale=request.scale(line.structure))
    picture[0].top = max(picture[0].top, _HEADROOM)
    with_room(picture)
    name, unit = str(notation.quantity(line.quantity)), notation.unit("x") if line.section.is_moment else ""
    return {
        "offered": offered[:_MOST_OFFERED],
        "quantity": quantity,
        "figure": figure(picture, sentence("Influence line of {quantity}", quantity=name)),
        "curves": [] if notation.in_letters else [curve(name, unit, line.line.pieces)],
    }
