"""The three-moment method, for every stretch that statics cannot solve."""

from collections.abc import Sequence

from gerber.algebra.linear import Row, solve_linear
from gerber.algebra.numbers import Number, difference
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import LEFT, RIGHT, Action, Name, loads_between, offsets_of
from gerber.analysis.decomposition import Decomposition, Stage, with_value
from gerber.analysis.methods.three_moment.equations import Equation, Node, node_equations
from gerber.analysis.methods.three_moment.spans import Span, make_span
from gerber.analysis.statics import Body, Sum, balancing, solve_body, solved
from gerber.analysis.symmetry import is_symmetric


class Continuous:
    """One indeterminate stage, solved on construction. Its results are entered in `values`.

    Support moments are numbered on from `numbered`.
    """

    def __init__(self, cut: Decomposition, stage: Stage, values: dict[Name, Number], numbered: int) -> None:
        self.cut, self.structure, self.values, self.numbered = cut, cut.structure, values, numbered
        self.first, self.last = stage.bars[0].first, stage.bars[-1].last
        supports, releases = self.structure.supports, self.structure.releases
        self.points = [
            point
            for point in range(self.first, self.last + 1)
            if point in supports or (point in releases and self.first < point < self.last)
        ]
        self.EI = self.structure.EI(self.points[0])
        self._outside: dict[Side, tuple[int, list[Number], list[Action]]] = {}
        self._find_overhangs()
        self.nodes = [self._node(point) for point in self.points]
        self.overhangs = {side: self._overhang(side) for side in self._outside}
        self.spans = [self._span(index) for index in range(len(self.points) - 1)]
        self.symmetric = self._is_symmetric()
        self.mirror = self._mirror_images() if self.symmetric else {}
        self.middle = len(self.spans) // 2 if self.symmetric and len(self.spans) % 2 == 0 else None
        self.known = self._known()
        self.equations = self.equations_for(self.spans, self.middle, self.mirror)
        values.update(self.solve(self.equations, self.known, self.mirror))
        self.bodies = [self._body(index) for index in range(len(self.spans))]
        self.sums = [total for node in self.nodes for total in self._sums(node)]
        for total in self.sums:
            values[total.unknown] = total.value(values)

    def _find_overhangs(self) -> None:
        """What lies beyond the outer supports. A couple over one counts as an overhang of no length."""
        cut, structure = self.cut, self.structure
        stretches: dict[Side, tuple[int, int]] = {
            "left": (self.first, self.points[0]),
            "right": (self.points[-1], self.last),
        }
        for side, (first, last) in stretches.items():
            offsets, inward = offsets_of(structure, first, last), _other(side)
            tip, root = (first, last) if side == "left" else (last, first)
            loads = [a for a in cut.loads_at(root, offsets[root - first], inward) if a.couple]
            if tip != root:
                loads += cut.loads_at(tip, offsets[tip - first], inward) + loads_between(structure, first, offsets)
                if tip in structure.releases:
                    loads.append(with_value(cut.joint(tip, offsets[tip - first], inward), self.values))
            if loads or tip != root:
                self._outside[side] = first, offsets, loads

    def _moment(self, point: int) -> Name:
        self.numbered += 1
        return Name("M", point, "", self.numbered)

    def _node(self, point: int) -> Node:
        support, release = self.structure.supports.get(point), self.structure.releases.get(point)
        outer: Side | None = "left" if point == self.points[0] else "right" if point == self.points[-1] else None
        if support and support.holds_M:
            left = self._moment(point) if outer != "left" or outer in self._outside else None
            right = self._moment(point) if outer != "right" or outer in self._outside else None
        else:
            left = right = self._moment(point)
        if support and support.holds_V and not support.k:
            w_left = w_right = None
        elif release == "slider" and not outer:
            w_left, w_right = Name("w", point, LEFT), Name("w", point, RIGHT)
        else:  # beyond a slider at the end, the next part has a deflection of its own
            w_left = w_right = Name("w", point, "" if release != "slider" else RIGHT if outer == "left" else LEFT)
        carried = []
        if outer and support:
            mark = LEFT if outer == "left" else RIGHT
            if self._has_overhang(point):
                carried.append(Name("V", point, mark))
            elif release and (support.k or support.k_rot):
                carried.append(Name("V" if release == "hinge" else "M", point, mark))
        theta = Name("θ", point) if support and support.k_rot else None
        return Node(
            point,
            support,
            left,
            right,
            w_left,
            w_right,
            theta,
            carried,
            bool(w_left or (support and support.settlement)),
        )

    def _has_overhang(self, point: int) -> bool:
        return point in (self.points[0], self.points[-1]) and point not in (self.first, self.last)

    def _overhang(self, side: Side) -> Body:
        first, offsets, loads = self._outside[side]
        node = self.nodes[0 if side == "left" else -1]
        x, name = (offsets[-1], node.moment_left) if side == "left" else (offsets[0], node.moment_right)
        assert name
        moment = Action(True, node.point, x, None, name, 1 if side == "left" else -1)
        if len(offsets) == 1:
            step = solved(moment, balancing(moment, loads, x, offsets[0]), moment, self.values)
            return Body(first, first, offsets, loads, [step])
        share = Action(False, node.point, x, None, node.carried[0])
        return solve_body(first, offsets, loads, share, moment, self.values)

    def _span(self, index: int) -> Span:
        first, last = self.points[index : index + 2]
        offsets = offsets_of(self.structure, first, last)
        loads = loads_between(self.structure, first, offsets)
        if first in self.structure.point_loads:
            loads = self._node_loads(index, offsets[0], "right") + loads
        if last in self.structure.point_loads:
            loads += self._node_loads(index + 1, offsets[-1], "left")
        return make_span(self.structure, first, offsets, loads, self.EI)

    def _node_loads(self, index: int, x: Number, side: Side) -> list[Action]:
        """The loads on a node that count with the span on that side: the one toward the middle."""
        point = self.points[index]
        loads = self.cut.loads_at(point, x, side)
        if index in (0, len(self.points) - 1):
            return [load for load in loads if not load.couple]
        toward_middle = "right" if 2 * index < len(self.points) else "left"
        return loads if point in self.structure.releases or side == toward_middle else []

    def _known(self) -> dict[Name, Number]:
        known = {}
        hinges = [node for node in self.nodes[1:-1] if self.structure.releases.get(node.point) == "hinge"]
        for node in (self.nodes[0], *hinges, self.nodes[-1]):
            if node.moment_left and node.moment_left == node.moment_right:
                known[node.moment_left] = self.values.setdefault(node.moment_left, self.structure.zero)
            known |= {name: self.values[name] for name in node.carried}
        for body in self.overhangs.values():
            known[body.steps[-1].unknown] = self.values[body.steps[-1].unknown]
        return known

    def _is_symmetric(self) -> bool:
        if any(a.length != b.length or difference(a.alpha, b.beta) for a, b in zip(self.spans, self.spans[::-1])):
            return False
        received = [a for body in self.overhangs.values() for a in body.known if isinstance(a.source, Name)]
        for node in (self.nodes[0], self.nodes[-1]):
            if not self._has_overhang(node.point):
                received += [Action(n.letter == "M", n.point, 0, -self.values[n], n) for n in node.carried]
        # The moments at a couple are mirror images only if it counts with mirrored spans.
        couples = [
            [a.point == s.first for a in s.loads if a.couple and a.point in (s.first, s.last)] for s in self.spans
        ]
        if any(sum(a) != len(b) - sum(b) for a, b in zip(couples, couples[::-1])):
            return False
        return is_symmetric(self.cut, self.first, self.last, received)

    def _mirror_images(self) -> dict[Name, tuple[Name, int]]:
        """For each unknown of the right half: its twin on the left, and the sign between them."""
        images: dict[Name, tuple[Name, int]] = {}
        for node, twin in zip(self.nodes[: (len(self.nodes) + 1) // 2], self.nodes[::-1]):
            pairs = [(node.moment_left, twin.moment_right), (node.w_left, twin.w_right)]
            if node is not twin:
                pairs += [(node.moment_right, twin.moment_left), (node.w_right, twin.w_left)]
            images |= {image: (name, 1) for name, image in pairs if name and image and name != image}
            if node.theta and twin.theta:
                images[twin.theta] = node.theta, 0 if node is twin else -1
        return images

    def equations_for(
        self, spans: Sequence[Span], middle: int | None, mirror: dict[Name, tuple[Name, int]]
    ) -> list[Equation]:
        equations = node_equations(self.nodes, spans, self.known, self.EI, middle)
        return [equation for equation in equations if equation.unknown not in mirror]

    def solve(
        self, equations: Sequence[Equation], known: dict[Name, Number], mirror: dict[Name, tuple[Name, int]]
    ) -> dict[Name, Number]:
        columns = {equation.unknown: column for column, equation in enumerate(equations)}
        found = dict(zip(columns, solve_linear([reduced(e, columns, known, mirror) for e in equations])))
        for image, (name, sign) in mirror.items():
            if name in found or not sign:
                found[image] = found[name] * sign if sign else self.structure.zero
        return found

    def _share(self, node: Node, mark: str) -> Name:
        """A share needs no mark where it is the whole reaction, or the force at a hinge."""
        point, support = node.point, node.support
        if point in self.structure.releases:
            whole = not support and mark == LEFT and self.structure.releases[point] == "hinge"
        else:
            whole = point in (self.first, self.last) and bool(support and support.holds_V)
        return Name("V", point, "" if whole else mark)

    def _body(self, index: int) -> Body:
        span, start, end = self.spans[index], self.nodes[index], self.nodes[index + 1]
        zero, length, values = span.offsets[0], span.offsets[-1], self.values
        assert start.moment_right and end.moment_left
        known = [
            Action(True, span.first, zero, -values[start.moment_right], start.moment_right, -1),
            *span.loads,
            Action(True, span.last, length, values[end.moment_left], end.moment_left),
        ]
        left = Action(False, span.first, zero, None, self._share(start, RIGHT))
        right = Action(False, span.last, length, None, self._share(end, LEFT))
        return solve_body(span.first, span.offsets, known, left, right, values)

    def _sums(self, node: Node) -> list[Sum]:
        point, support = node.point, node.support
        release, sums = self.structure.releases.get(point), []
        if release == "slider" or (support and support.holds_M):
            sides = [(node.moment_left, 1, LEFT), (node.moment_right, -1, RIGHT)]
            present = [(name, sign, mark) for name, sign, mark in sides if name]
            if not support:
                sums.append(Sum(Name("M", point), [present[0][:2]]))
            elif not release:
                sums.append(Sum(Name("M", point), [side[:2] for side in present]))
            elif point in (self.first, self.last):
                sums.append(Sum(Name("M", point, RIGHT if point == self.first else LEFT), [s[:2] for s in present]))
            else:
                sums += [Sum(Name("M", point, mark), [(name, sign)]) for name, sign, mark in present]
        if support and support.holds_V and not release and point not in (self.first, self.last):
            sums.insert(0, Sum(Name("V", point), [(Name("V", point, LEFT), 1), (Name("V", point, RIGHT), 1)]))
        return sums

    @property
    def all_bodies(self) -> list[Body]:
        """The overhangs that have a length, and the spans, from left to right."""
        left, right = ([self.overhangs[side]] if side in self.overhangs else [] for side in ("left", "right"))
        return [body for body in (*left, *self.bodies, *right) if body.first < body.last]


def reduced(
    equation: Equation, columns: dict[Name, int], known: dict[Name, Number], mirror: dict[Name, tuple[Name, int]]
) -> Row:
    """The equation in its unknowns alone: like terms gathered, known ones taken to the right."""
    row: dict[int, Number] = {}
    constant = equation.constant
    for name, coefficient in equation.terms:
        if name in known:
            constant = difference(constant, coefficient * known[name])
        elif name:
            if name in mirror:
                name, sign = mirror[name]
                if not sign:
                    continue
                coefficient *= sign
            column = columns[name]
            row[column] = difference(row[column], -coefficient) if column in row else coefficient
    return (row if all(row.values()) else {column: c for column, c in row.items() if c}), constant


def _other(side: Side) -> Side:
    return "right" if side == "left" else "left"
