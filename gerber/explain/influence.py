"""The steps to an influence line, its use on the beam's loads, and the worst positions of a train."""

from functools import partial
from itertools import pairwise

import networkx as nx

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, total
from gerber.algebra.piecewise import Piece, joined
from gerber.analysis.actions import Action, Name
from gerber.analysis.decomposition import Bar
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.statics import Body
from gerber.api.solution import Solution
from gerber.document.blocks import Block, Document, Equations, Figure, Inline, Line, Section, say, series
from gerber.drawing.influence import influence_figure, placement_figure
from gerber.errors import listed
from gerber.explain import decomposition as layout
from gerber.explain.methods.three_moment import ThreeMoments
from gerber.explain.style import Style
from gerber.explain.worked import statement
from gerber.model.structure import PointLoad, SpreadLoad
from gerber.notation.math import Math, X, add, equation, integral, join, lift, symbol, word
from gerber.notation.notation import Notation
from gerber.studies.influence import Effect, Influence
from gerber.studies.moving import Placement

_ETA = symbol("η")


def influence_document(
    line: Influence, solution: Solution, worst: tuple[Placement, Placement] | None, style: Style
) -> Document:
    notation = style.notation(line.structure)
    name = notation.quantity(line.quantity)
    sections = [statement(notation, solution)]
    if not style.brief:
        sections += [layout.decomposition(solution)] if len(solution.parts) > 1 else []
        sections.append(Section("Building the line", _Builder(notation, line, style).blocks()))
    functions = [
        Line(_extent(notation, p), equation(_ETA.of(X), notation.polynomial(p.coefficients))) for p in line.line.pieces
    ]
    figure = Figure(f"The influence line of {line.quantity}, with its areas.", partial(influence_figure, line))
    lead: Inline = [name, " under a unit downward force at the global x:"]
    sections.append(Section(["The influence line of ", name], [figure, Equations(functions, lead)]))
    if line.structure.loads or line.movement_effects():
        sections.append(Section("The beam's own loads on the line", _applied(notation, line, solution)))
    if worst:
        sections.append(Section("The moving load", _moving(notation, line, worst)))
    return Document(solution.beam.title or f"Influence line of {line.quantity}", sections)


def _extent(notation: Notation, piece: Piece) -> Math:
    return join(notation.n(piece.start), "<", X, "<", notation.n(piece.end))


class _Builder:
    def __init__(self, notation: Notation, line: Influence, style: Style) -> None:
        self.notation, self.line, self.style, self.structure, self.n = (
            notation,
            line,
            style,
            line.structure,
            notation.n,
        )
        self.name = notation.quantity(line.quantity)

    def blocks(self) -> list[Block]:
        line, cut = self.line, self.line.cut
        home = [bar for bar in cut.bars if bar.first <= line.point <= bar.last]
        if len(home) == 2 and not line.is_reaction:
            home = [home[line.side == "right"]]
        names = {bar.name for bar in home}
        above = set().union(*(nx.ancestors(cut.graph, name) for name in names))
        blocks: list[Block] = [
            say(
                "A unit downward force moves along the beam; ",
                _ETA.of(X),
                " is ",
                self.name,
                " when it stands at the global x. By Müller-Breslau's principle the line is the shape that the "
                "beam takes when that one restraint is released and moved by one unit. It is straight on parts "
                "that statics solves, which only turn, and cubic where an indeterminate part must bend.",
            )
        ]
        for stage, work in reversed(list(zip(line.moved.cut.stages, line.moved.work))):
            bar = stage.bars[0]
            if not any(other.name in names | above for other in stage.bars):
                continue
            if isinstance(work, Continuous):
                blocks += self._by_reciprocity(work, listed(other.name for other in stage.bars))
            else:
                blocks += self._on_its_own(bar, work) if bar.name in names else self._carried(bar)
        if idle := [bar.name for bar in cut.bars if bar.name not in names | above]:
            subject = "does not" if len(idle) == 1 else "do not"
            blocks.append(
                say(
                    f"{listed(idle)} {subject} rest on {listed(sorted(names))}. "
                    "A load there never reaches it, so η = 0."
                )
            )
        return blocks

    def _pieces(self, first: int, last: int) -> list[Piece]:
        breaks = [first, *([self.line.point] if first < self.line.point < last else []), last]
        return [piece for a, b in pairwise(breaks) for (piece,) in joined([self.line.by_gap[a:b]])]

    def _on_its_own(self, bar: Bar, body: Body) -> list[Block]:
        """The unit load on the part that holds the quantity: its two unknowns, then the quantity from them."""
        line, x = self.line, self.structure.x
        a, b = sorted((step.action for step in body.steps), key=lambda action: (action.couple, action.point))
        start, end, one = x[a.point], x[b.point], self.structure.one
        shares = [(a, lift(1), (one,)), (b, X - self.n(start), (-start, one))]
        if not b.couple:
            span = end - start
            shares = [
                (a, (self.n(end) - X) / self.n(span), (end / span, -one / span)),
                (b, (X - self.n(start)) / self.n(span), (-start / span, one / span)),
            ]
        lines = [
            Line("", equation(self._force(action), written, self.notation.polynomial(poly.trimmed(terms))))
            for action, written, terms in shares
        ]
        for piece in self._pieces(bar.first, bar.last):
            working = self._from_the_left([a, b], piece) if line.quantity.at_section else None
            lines.append(
                Line(
                    _extent(self.notation, piece),
                    equation(_ETA.of(X), working, self.notation.polynomial(piece.coefficients)),
                )
            )
        what = "section" if line.quantity.at_section else "force"
        return [Equations(lines, f"Part {bar.name} holds the {what}. With the load on it, its own equilibrium gives:")]

    def _from_the_left(self, unknowns: list[Action], piece: Piece) -> Math:
        """The forces left of the section, and the unit load while it is there too."""
        line, section = self.line, self.line.quantity.x
        terms = []
        for action in unknowns:
            if line.is_kept(action.point) != (line.kept == "left"):
                continue
            if not line.is_moment:
                terms.append(Math() if action.couple else self._force(action))
            elif action.couple:
                terms.append(-self._force(action))
            else:
                terms.append(self._force(action) * self.n(section - self.structure.x[action.point]))
        own = self.n(section) - X if line.is_moment else lift(1)
        return add([*terms, -own if piece.start < section else Math()])

    def _force(self, action: Action) -> Math:
        assert isinstance(action.source, Name)
        return self.notation.name(action.source)

    def _carried(self, bar: Bar) -> list[Block]:
        (piece,) = self._pieces(bar.first, bar.last)
        (stretch,) = (stretch for stretch in self.line.shape.stretches if stretch.bar.name == bar.name)
        lines = []
        for condition in stretch.conditions:
            x, name = self.structure.x[condition.point], self.notation.names[condition.point]
            function, value = (
                (_ETA, piece(x)) if condition.kind == "w" else (symbol("η", mark="′"), piece.derivative()(x))
            )
            label = f"{name} follows {condition.neighbour.name}" if condition.neighbour else f"support {name}"
            lines.append(Line(label, equation(function.of(self.n(x)), self.n(value))))
        lines.append(
            Line(_extent(self.notation, piece), equation(_ETA.of(X), self.notation.polynomial(piece.coefficients)))
        )
        below = listed(sorted(self.line.cut.graph[bar.name]))
        return [
            Equations(
                lines,
                f"Part {bar.name} rests on {below}, so the line goes on over it, straight between two conditions:",
            )
        ]

    def _by_reciprocity(self, work: Continuous, names: str) -> list[Block]:
        line, notation = self.line, self.style.notation(self.line.moved.structure)
        moves: list[Inline] = [
            [f"{notation.names[name.point]} {'sinks' if name.letter == 'V' else 'turns clockwise'} by ", self.n(lever)]
            for name, lever in line.levers.items()
        ]
        blocks: list[Block] = []
        if line.is_reaction:
            blocks.append(
                say(f"Statics cannot solve {names}. The line is its deflected shape when ", series(moves), ".")
            )
        else:
            levers = add(
                notation.signed_name(name, lever) if lever in (1, -1) else notation.name(name) * self.n(lever)
                for name, lever in line.levers.items()
            )
            own = self.notation.polynomial(line.own_share(self.structure.zero))
            blocks.append(
                say(
                    f"Statics cannot solve {names}. From the {line.kept} of the section, ",
                    equation(self.name, levers),
                    ", and the load adds ",
                    own,
                    " while it stands on that side.",
                    [" By reciprocity the reactions' share is the deflected shape when ", series(moves), "."]
                    if moves
                    else "",
                )
            )
        if any(line.moved.M[work.first : work.last]):
            steps = ThreeMoments(notation, work, "rotation")
            blocks.append(
                say(
                    "The three-moment equations for that movement",
                    "" if self.structure.stiffness else ", with EI = 1, which cancels in the end",
                    ":",
                )
            )
            blocks += [*steps.introduction(), *steps.stiffness(), *steps.symmetry(), *steps.system()]
            blocks.append(
                say(
                    "Between its end moments each span bends as a cubic, by EI·w″ = −M. That gives the functions below."
                )
            )
        return blocks


def _effect(notation: Notation, line: Influence, effect: Effect) -> tuple[Line | None, Math]:
    """How the ordinate is read from the line, and the load's term in the sum."""
    load, n, names = effect.load, notation.n, notation.names
    if isinstance(load, PointLoad):
        name = symbol("η", mark="′" * bool(load.ccw)).of(word(names[load.at]))
        return Line(f"load {load.number}", equation(name, n(effect.ordinate))), n(effect.size) * n(effect.ordinate)
    if not isinstance(load, SpreadLoad):
        return None, n(effect.size) * n(effect.ordinate)
    pieces = [piece for (piece,) in joined([line.by_gap[load.first : load.last]])]
    intensity = notation.polynomial(poly.shift(load.down, -line.structure.x[load.first]))
    integrals = []
    for piece in pieces:
        curve = notation.polynomial(piece.coefficients)
        if effect.size is not None and len(piece.terms) < 3:
            integrals.append((n(piece.at_start) + n(piece.at_end)) * (n(piece.length) / 2))
        else:
            integrals.append(
                integral(n(piece.start), n(piece.end), curve if effect.size is not None else intensity * curve)
            )
    name = symbol("A" if effect.size is not None else "S", index=load.number)
    term = n(effect.ordinate) if effect.size is None else n(effect.size) * n(effect.ordinate)
    return Line(f"load {load.number}", equation(name, add(integrals), n(effect.ordinate))), term


def _applied(notation: Notation, line: Influence, solution: Solution) -> list[Block]:
    quantity, effects = line.quantity, line.effects() + line.movement_effects()
    told = [_effect(notation, line, effect) for effect in effects]
    value = total([effect.value for effect in effects])
    direct: Number = solution._forces.value(quantity.letter, line.point)
    if quantity.at_section:
        direct = getattr(solution, quantity.letter)(quantity.x, line.side)
    text = (
        "A downward force counts with the ordinate under it, a uniform load with the area A under it, another "
        "distributed load with S = ∫ q·η dx, and a clockwise couple with the slope of the line."
    )
    if line.movement_effects():
        text += " A settlement counts with the moved beam's reaction there, and temperature with the area of its M."
    if quantity.at_section and not quantity.side and line.point in line.structure.point_loads:
        text += f" A load stands on the section, which is taken just {line.side} of it."
    name, unit = notation.quantity(quantity), notation.unit(quantity.letter)
    lines = [reading for reading, _ in told if reading] + [
        Line("", notation.result(name, value, unit, add(term for _, term in told)))
    ]
    verdict = ", the same." if direct == value else ", which differs."
    return [
        say(text),
        Equations(lines),
        say("Solving the beam directly gives ", notation.result(name, direct, unit), verdict),
    ]


def _moving(notation: Notation, line: Influence, worst: tuple[Placement, Placement]) -> list[Block]:
    train, n = line.structure.train, notation.n
    assert train
    loads: list[Inline] = []
    if train.loads:
        spacings = [notation.length(b - a) for a, b in zip(train.behind, train.behind[1:])]
        axles = series(n(load).with_unit(notation.unit("V")) for load in train.loads)
        loads.append(["axles of ", axles, [", front first, spaced ", series(spacings)] if spacings else ""])
    if train.lane:
        loads.append(["a lane load of ", n(train.lane).with_unit(notation.unit("q")), " wherever it is adverse"])
    blocks: list[Block] = [
        say(
            "The moving load is ",
            series(loads, "; and "),
            ". The sum of the axles times their ordinates is a polynomial of the train's position until an axle "
            "passes a break in the line. Its extremes lie at those positions or where its derivative is zero; "
            "both directions of travel are tried. At a jump an axle counts on its worse side."
            if train.loads
            else ".",
        )
    ]
    for which, placement in zip(("max", "min"), worst):
        where: list[Inline] = [f"The {'largest' if which == 'max' else 'smallest'} value has "]
        if placement.front is not None:
            where += [
                "the front axle at ",
                equation(X, n(placement.front), unit=notation.unit("x")),
                f", heading {placement.heading}",
            ]
        else:
            where.append("no axle on the beam")
        if placement.lane:
            where += [
                ", and the lane load ",
                series(
                    ["from ", notation.precision.decimal(a), " to ", notation.precision.decimal(b)]
                    for a, b in placement.lane
                ),
            ]
        lines = [Line("", equation(_ETA.of(n(axle.x)), n(axle.ordinate))) for axle in placement.axles]
        lines += [Line("", equation(symbol("A"), n(placement.lane_area)), remark="the adverse area")] * bool(
            placement.lane
        )
        terms = [*(n(axle.load) * n(axle.ordinate) for axle in placement.axles), n(train.lane) * n(placement.lane_area)]
        name = word(f"{which} ").beside(notation.quantity(line.quantity))
        lines.append(Line("", notation.result(name, placement.value, notation.unit(line.quantity.letter), add(terms))))
        blocks.append(Equations(lines, [where, ":"]))
        if placement.value:
            blocks.append(
                Figure(
                    f"The position that gives the {which} of {line.quantity}.",
                    partial(placement_figure, line, placement),
                )
            )
    return blocks
