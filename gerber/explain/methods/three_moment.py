"""The steps of the three-moment method."""

import math
from collections.abc import Sequence
from fractions import Fraction

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import joined
from gerber.analysis.actions import LEFT, RIGHT, Name
from gerber.analysis.methods.three_moment.equations import Equation, Node
from gerber.analysis.methods.three_moment.method import Continuous, reduced
from gerber.analysis.methods.three_moment.spans import Span, simple_shares
from gerber.document.blocks import Block, Equations, Figure, Inline, Line, say, series
from gerber.drawing.free_body import spans_figure
from gerber.errors import listed
from gerber.explain.methods.load_terms import load_terms, ratio_pieces, weighted
from gerber.explain.statics import body_lines, sum_line, terms
from gerber.notation.math import Math, X, add, equation, integral, lift, signed, symbol
from gerber.notation.notation import Notation


class ThreeMoments:
    def __init__(self, notation: Notation, work: Continuous, form: str) -> None:
        self.notation, self.work, self.form = notation, work, form
        self.n, self.names, self.structure = notation.n, notation.names, notation.structure
        self._node_at = {node.point: node for node in work.nodes}
        self._columns = {item.unknown: column for column, item in enumerate(work.equations)}

    def blocks(self) -> list[Block]:
        work = self.work
        caption = "The row of simple spans, with the support moments drawn in their positive sense."
        if any(node.w_left for node in work.nodes):
            caption += " The supports drawn where the beam can move sink with it."
        blocks: list[Block] = [*self.introduction(), Figure(caption, lambda: spans_figure(work))]
        for body in work.overhangs.values():
            name = self.structure.stretch_name(body.first, body.last)
            lead = f"The overhang {name} gives its end moment by statics:"
            if body.first == body.last:
                lead = f"The couple at {self.names[body.first]} gives the end moment there:"
            blocks.append(Equations(body_lines(self.notation, body), lead))
        blocks += self.stiffness() + self.symmetry()
        used = {span.first for item in work.equations for span in (item.left, item.right) if span}
        blocks += load_terms(self.notation, [s for s in work.spans if s.first in used], work.EI, self.form)
        blocks += self.system()
        for body in work.bodies:
            lead = f"Span {self.structure.stretch_name(body.first, body.last)} in equilibrium, with its end moments:"
            blocks.append(Equations(body_lines(self.notation, body), lead))
        if work.sums:
            lead = "Each reaction from what meets at its support, the left side (′) and the right (″):"
            blocks.append(Equations([sum_line(self.notation, step, work.values) for step in work.sums], lead))
        return blocks

    def _placed(self, name: Name) -> Inline:
        node = self._node_at[name.point]
        side = ""
        if node.moment_left and node.moment_right and node.moment_left != node.moment_right and name.number:
            side = "left of " if name == node.moment_left else "right of "
        return [self.notation.name(name), f" {side or 'at '}{self.names[name.point]}" if name.number else ""]

    def introduction(self) -> list[Block]:
        work = self.work
        sentences = [f"Cutting at {listed(self.names[point] for point in work.points)} leaves simple spans."]
        for node in work.nodes:
            sentences += self._about(node)
        for span in work.spans:
            for load in span.loads:
                if load.couple and load.point in (span.first, span.last) and load.point not in self.structure.releases:
                    side = "left" if load.point == span.first else "right"
                    sentences.append(
                        f"The couple at {self.names[load.point]} counts as a load on span "
                        f"{self.structure.stretch_name(span.first, span.last)}, so the support moment is the one "
                        f"just {side} of it."
                    )
        unknown = sorted(
            {item.unknown for item in work.equations} | work.mirror.keys(), key=lambda n: (not n.number, n.number, n)
        )
        from_overhangs = {body.steps[-1].unknown for body in work.overhangs.values()}
        known: list[Inline] = [
            [self._placed(name), " from statics"]
            if name in from_overhangs
            else [equation(self.notation.name(name), Math()), f" at {self.names[name.point]}"]
            for name in sorted(work.known, key=lambda name: name.number)
            if name.number
        ]
        listing = ["Unknown: ", series(map(self._placed, unknown), ", "), "."]
        return [
            say(" ".join(dict.fromkeys(sentences)), " Support moments are numbered, and positive when they sag."),
            say(listing, [" Known: ", series(known, ", "), "."] if known else ""),
        ]

    def _about(self, node: Node) -> list[str]:
        name, support, sentences = self.names[node.point], node.support, []
        if support and support.holds_M and not node.theta:
            if node.point in (self.work.points[0], self.work.points[-1]):
                sentences.append(f"The clamp at {name} acts as a further span of zero length.")
            else:
                sentences.append(f"The clamp at {name} acts as a span of zero length, with a moment at each end.")
        if node.theta:
            sentences.append(f"The rotational spring at {name} turns by an unknown θ, clockwise.")
        if node.w_left != node.w_right:
            sentences.append(f"At the slider {name} each side has its own unknown deflection, and no shear.")
        elif node.w_left:
            what = "spring at" if support and support.k else "hinge" if not support else "support at"
            sentences.append(
                f"The {what} {name} sinks by an unknown w, like a settlement; the balance of shear there gives "
                "one more equation."
            )
        return sentences

    def stiffness(self) -> list[Block]:
        notation, lines = self.notation, []
        for span in self.work.spans:
            name, length = self.structure.stretch_name(span.first, span.last), self.n(span.length)
            if span.stepped:
                rising, falling = X / length, lift(1) - X / length
                for mark, product, value in (
                    (LEFT, falling**2, span.near_left),
                    ("", falling * rising, span.far),
                    (RIGHT, rising**2, span.near_right),
                ):
                    integrals = add(
                        integral(self.n(piece.start), self.n(piece.end), weighted(notation, product, piece.at_start))
                        for (piece,) in joined([ratio_pieces(span)])
                    )
                    lines.append(Line("", equation(symbol("f", name, mark=mark), 6 * integrals, self.n(value))))
            elif span.ratios[0] != 1:
                working = length * (self.n(self.work.EI) / self.n(self.structure.EI(span.first)))
                lines.append(Line("", equation(symbol("l", name), working, self.n(span.far), unit=notation.unit("x"))))
        if not lines and str(notation.EI) == "EI":
            return []
        lead: list[Inline] = [
            "The equations are multiplied by ",
            equation(notation.EI, self.n(self.work.EI), unit=notation.unit("EI")),
            ".",
        ]
        if any(not span.stepped and span.ratios[0] != 1 for span in self.work.spans):
            lead.append(" A span of another stiffness enters with its reduced length, l·EI₀/EI.")
        if any(span.stepped for span in self.work.spans):
            lead.append(
                " Where EI steps inside a span, Mohr's integrals of the unit moment diagrams, weighted by "
                "EI₀/EI, replace its length: f′ and f″ stand for 2·l at its left and right end, and f for l."
            )
        return [Equations(lines, lead) if lines else say(lead)]

    def symmetry(self) -> list[Block]:
        work, name = self.work, self.notation.name
        if not work.symmetric:
            return []
        twins = [
            equation(name(image), self.notation.signed_name(twin, sign) if sign else Math())
            for image, (twin, sign) in sorted(work.mirror.items())
            if image not in work.known
        ]
        text: list[Inline] = ["This stretch and its load are symmetric, so only its left half needs equations"]
        text += [": ", series(twins), "."] if twins else ["."]
        if work.middle is not None and any(e.node == work.middle and e.kind == "slope" for e in work.equations):
            text.append(
                f" The beam does not turn at {self.names[work.points[work.middle]]}, which acts as a fixed end."
            )
        return [say(text)]

    def system(self) -> list[Block]:
        work = self.work
        slopes = [self._line(item, self._slope(item)) for item in work.equations if item.kind == "slope"]
        blocks: list[Block] = []
        if slopes:
            blocks.append(
                Equations([Line("", self._general())], "The slope is the same on both sides of each support:")
            )
            blocks.append(Equations(slopes))
        if balances := [line for item in work.equations if item.kind != "slope" for line in self._balance(item)]:
            lead = "Equilibrium where the beam can move. R is the reaction of a simple span under its own load:"
            blocks.append(Equations(balances, lead))
        unknown = [*self._columns, *(image for image in work.mirror if image not in work.known)]
        unknown.sort(key=lambda name: (not name.number, name.number))
        found = [Line("", self.notation.solved(name, work.values[name])) for name in unknown]
        return [*blocks, Equations(found, "Solving gives:")]

    def _general(self) -> Math:
        before, here, after = (symbol("M", index=index) for index in ("n−1", "n", "n+1"))
        left, right = symbol("l", index="n"), symbol("l", index="n+1")
        rotations = symbol("β", index="n") + symbol("α", index="n+1")
        loads = -(6 * self.notation.EI * rotations)
        if any(node.w_left or node.settlement for node in self.work.nodes):
            w = [symbol("w", index=index) for index in ("n−1", "n", "n+1")]
            for other, length in ((w[0], left), (w[2], right)):
                loads += 6 * self.notation.EI * ((w[1] - other) / length)
        return equation(before * left + 2 * here * (left + right) + after * right, loads)

    def _moment(self, name: Name | None) -> Math:
        if name is None:
            return Math()
        return self.n(self.work.known[name]) if name in self.work.known else self.notation.name(name)

    def _slope(self, item: Equation) -> Math:
        nodes, n, left, right = self.work.nodes, self.n, item.left, item.right
        node, here = nodes[item.node], self.notation.name(item.unknown)
        if any(span and span.stepped for span in (left, right)):
            own = here * add([n(left.near_right if left else 0), n(right.near_left if right else 0)])
        else:
            own = 2 * here * add(n(span.far) for span in (left, right) if span)
        moments = [own]
        rotations = [left.beta if left else 0, right.alpha if right else 0]
        scale = 1 if self.form == "rotation" else 6
        loads = add(n(value * scale) for value in rotations)
        sides = [-(6 * loads) if scale == 1 else -loads]
        if left:
            before = nodes[item.node - 1]
            moments.insert(0, self._moment(before.moment_right) * n(left.far))
            sides.append(self._chord(node, node.w_left, before, before.w_right, left))
        if right:
            after = nodes[item.node + 1]
            moments.append(self._moment(after.moment_left) * n(right.far))
            sides.append(self._chord(node, node.w_right, after, after.w_left, right))
        if not (left and right):
            turn = (
                -(6 * self.notation.name(node.theta)) if node.theta else signed(6 * n(self.work.EI), n(node.rotation))
            )
            sides.append(turn if left else -turn)
        return equation(add(moments), add(sides))

    def _chord(self, node: Node, w: Name | None, other: Node, other_w: Name | None, span: Span) -> Math:
        n, EI = self.n, self.n(self.work.EI)
        if not (w or other_w):
            return signed(6 * EI, (n(node.settlement) - n(other.settlement)) / n(span.length))
        here, there = (
            self.notation.name(name) if name else signed(EI, n(at.settlement))
            for at, name in ((node, w), (other, other_w))
        )
        return signed(lift(6), (here - there) / n(span.length))

    def _balance(self, item: Equation) -> list[Line]:
        notation, n, nodes = self.notation, self.n, self.work.nodes
        node, lines = nodes[item.node], []
        letter = "V" if item.kind == "forces" else "M"
        parts = [n(self.work.known[name]) for name in node.carried if name.letter == letter]
        if item.kind == "moments":
            parts += [self._moment(node.moment_left), -self._moment(node.moment_right)]
        for span, end, mark in ((item.left, 1, LEFT), (item.right, 0, RIGHT)):
            if not span:
                continue
            if share := simple_shares(span.loads, span.offsets)[end]:
                about = span.offsets[0] if end else span.length
                moments = add(-term if end else term for term in terms(notation, span.loads, about))
                name = symbol("R", self.names[node.point], mark=mark)
                lines.append(Line("", notation.result(name, share, notation.unit("V"), moments / n(span.length))))
            far = nodes[item.node - 1].moment_right if end else nodes[item.node + 1].moment_left
            near = node.moment_left if end else node.moment_right
            parts += [n(share), (self._moment(far) - self._moment(near)) / n(span.length)]
        k = node.support and (node.support.k if letter == "V" else node.support.k_rot)
        base = node.settlement if letter == "V" else -node.rotation
        spring = n(k) / n(self.work.EI) * notation.name(item.unknown) - n(k) * n(base) if k else Math()
        return [*lines, self._line(item, equation(add(parts), spring))]

    def _line(self, item: Equation, written: Math) -> Line:
        row, constant = reduced(item, self._columns, self.work.known, self.work.mirror)
        common = _common_factor([row[column] for column in sorted(row)])
        unknown = [self.notation.name(self.work.equations[column].unknown) for column in sorted(row)]
        left = add(_times(self.n(row[column] / common), name) for column, name in zip(sorted(row), unknown))
        node, name = self.work.nodes[item.node], self.names[self.work.points[item.node]]
        split = node.w_left != node.w_right if item.kind == "forces" else node.moment_left != node.moment_right
        inside = 0 < item.node < len(self.work.spans) and item.kind != "moments"
        place = f"{'left' if item.left else 'right'} of {name}" if split and inside else f"at {name}"
        label = {"slope": "", "forces": "ΣY ", "moments": "ΣM "}[item.kind] + place
        return Line(label, written, equation(left, self.n(constant / common)))


def _times(coefficient: Math, name: Math) -> Math:
    if coefficient.body == lift(1).body and not coefficient.rounded:
        return -name if coefficient.negative else name
    return coefficient * name


def _common_factor(coefficients: Sequence[Number]) -> Number:
    """What to divide an equation by, so that its coefficients become small whole numbers."""
    ratios = [coefficient / coefficients[0] for coefficient in coefficients]
    if len(ratios) == 1 or any(type(ratio) is not Fraction for ratio in ratios):
        return 1
    multiple = math.lcm(*(ratio.denominator for ratio in ratios))
    return coefficients[0] / multiple if max(map(abs, ratios)) * multiple < 1000 else 1
