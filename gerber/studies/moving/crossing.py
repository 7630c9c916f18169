"""A train's crossing of the whole beam: its envelopes, and how it stands for any value on them."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gerber.algebra.numbers import Number, difference, total
from gerber.algebra.piecewise import Side
from gerber.algebra.runs import Run
from gerber.messages import sentence
from gerber.model.train import MovingLoad
from gerber.progress import tracked
from gerber.studies.moving.curves import lane_curves, train_curves
from gerber.studies.moving.line import Line, line_of
from gerber.studies.moving.paths import Leg
from gerber.studies.moving.placement import Placement, Standing, placement_of, snapped
from gerber.studies.moving.surfaces import Surface
from gerber.studies.moving.unit_loads import Lines


class Crossing(NamedTuple):
    """Unfactored. The curves are by "M" or "Q" and direction: the vehicle's, and the lane load's."""

    train: MovingLoad
    lines: Lines
    curves: Mapping[tuple[str, int], Sequence[Sequence[Run[Leg]]]]

    def surface(self, letter: str, x: Number, side: Side) -> Surface:
        """That of the stretch which holds the section, on that side of x."""
        starts = [piece.start for piece in self.lines.moments[0]]
        own = max((bisect_left if side == "left" else bisect_right)(starts, x) - 1, 0)
        return _surface(self.lines, letter, own)


def _surface(lines: Lines, letter: str, own: int) -> Surface:
    return Surface(letter, own, lines.moments[own], lines.shears[own])


def crossing_of(lines: Lines, train: MovingLoad) -> Crossing:
    curves: dict[tuple[str, int], list[list[Run[Leg]]]] = {
        (letter, way): [[], []] for letter in "MQ" for way in (1, -1)
    }
    for own in tracked(range(len(lines.moments)), sentence("positions of the train")):
        for letter in "MQ":
            surface = _surface(lines, letter, own)
            of_vehicle = train_curves(surface, train) if train.has_vehicle else {}
            of_lane = lane_curves(surface, train.lane) if train.lane else {}
            for way in (1, -1):
                vehicle, lane = curves[letter, way]
                vehicle += of_vehicle.get(way, [])
                lane += of_lane.get(way, [])
    return Crossing(train, lines, curves)


def placement_on(surface: Surface, train: MovingLoad, x: Number, legs: Sequence[Leg]) -> tuple[Line, Placement]:
    """The influence line of the section at x, and the loads on it as these legs have them."""
    line, heading = line_of(surface.line(x)), train.headings[0]
    loads: list[Standing] = []
    lane: list[tuple[Number, Number]] = []
    for position, (path, zones) in enumerate(legs):
        places = [snapped(place, line.breaks) for place in path.places(x)]
        if position == 0 and train.has_vehicle:
            heading = path.heading if places else heading
            for follower, place, zone in zip(path.followers, places, zones):
                counts = surface.is_on_the_beam(zone) and not follower.is_edge
                ordinate = surface.ordinate(x, place, zone) if counts else None
                loads.append(Standing(place, follower.load, follower.is_edge, ordinate))
        else:
            edges = [min(max(place, line.breaks[0]), line.breaks[-1]) for place in places]
            for start, end in zip(edges[::2], edges[1::2]):
                if lane and not difference(start, lane[-1][1]):
                    lane[-1] = (lane[-1][0], end)
                elif difference(end, start):
                    lane.append((start, end))
    return line, placement_of(line, train, heading, loads, lane)


def shear_beside(crossing: Crossing, x: Number, side: Side, legs: Sequence[Leg]) -> Number:
    """Q on one side of the section, with the loads as these legs have them."""
    surface, shares = crossing.surface("Q", x, side), []
    for path, zones in legs:
        for follower, place, zone in zip(path.followers, path.places(x), zones):
            place = snapped(place, sorted([x, *surface.nodes]))
            zone = zone._replace(is_left=place < x or (place == x and side == "right"))
            shares.append(follower.load * surface.ordinate(x, place, zone, follower.is_edge))
    return total(shares)
