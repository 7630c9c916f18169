"""What can be asked about a solved beam, in load-transfer order, and the step that answers each."""

from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import LEFT, RIGHT, Name
from gerber.analysis.axial import Sharing
from gerber.analysis.methods.three_moment.equations import Node
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.stages import Bending
from gerber.analysis.statics import Body, Sum
from gerber.api.solution import Part, Solution

Source: TypeAlias = Body | Sum | Sharing | Continuous


class Question(NamedTuple):
    """`key` names it in the feedback; `table` and `entry` are its place in an answers file.

    `truth` is a number, the coefficients of a function, or for a "place" all the x that are right.
    """

    key: str
    table: str
    entry: str
    kind: Literal["force", "function", "ordinate", "extreme", "place"]
    letter: str
    truth: Number
    name: Name | None = None
    part: Part | None = None
    gap: int = 0
    side: Side = "left"
    on_sheet: bool = True


class Course:
    def __init__(self, solution: Solution) -> None:
        forces = solution._forces
        assert isinstance(forces, Bending)
        self.solution, self.structure, self.values, self.cut = (
            solution,
            solution._structure,
            forces.values,
            forces.cut,
        )
        self.sources: dict[Name, Source] = {}
        self.questions: list[Question] = []
        for step in solution._axial.steps:
            self._add_step(step)
        for stage, work, sums in zip(forces.cut.stages, forces.work, forces.sums):
            if isinstance(work, Continuous):
                self._add_continuous(work)
            else:
                self._add_step(work)
            for total in sums:
                self._add_step(total)
            for bar in stage.bars:
                self.questions += self._along(solution.parts[bar.name])
        # An ordinate that is a support moment is asked once, as that.
        named = {question.key for question in self.questions if question.name}
        self.questions = [q for q in self.questions if q.name or q.key not in named]
        asked = {question.key for question in self.questions}
        for point in (*self.structure.supports, *self.structure.releases):
            zeros = (self._force(Name(letter, point))._replace(on_sheet=False) for letter in "HVM")
            self.questions += [question for question in zeros if question.key not in asked]
            asked |= {f"{letter}_{self.structure.names[point]}" for letter in "HVM"}
        self.keys: dict[object, str] = {question.name: question.key for question in self.questions if question.name}
        self._holders: dict[object, Part] = {}
        for part in solution.parts.values():
            for action in part._transverse:
                self._holders.setdefault(action.source, part)

    def part_with(self, force: object) -> Part | None:
        """The first part solved that this reaction or joint force acts on."""
        return self._holders.get(force)

    def whole(self, part: Part, axial: bool) -> Body:
        return Body(part._bar.first, part._bar.last, part._offsets, part._horizontal if axial else part._transverse, ())

    def _force(self, name: Name) -> Question:
        structure = self.structure
        key = f"{name.letter}_{structure.names[name.point]}{name.mark}"
        support = structure.supports.get(name.point)
        is_reaction = support and (getattr(support, f"holds_{name.letter}") or name.point not in structure.releases)
        table = "reactions" if is_reaction else "hinges"
        entry = key.replace(LEFT, "'").replace(RIGHT, "''")
        truth = self.values.get(name, structure.zero)
        return Question(key, table, entry, "force", name.letter, truth, name, on_sheet=not name.mark)

    def _add_step(self, step: Body | Sum | Sharing) -> None:
        for name in [item.unknown for item in step.steps] if isinstance(step, Body) else [step.unknown]:
            self.sources[name] = step
            if not name.number:
                self.questions.append(self._force(name))

    def _add_continuous(self, work: Continuous) -> None:
        for body in work.overhangs.values():
            self._add_step(body)
        for item in work.equations_for(work.spans, None, {}):
            self.sources[item.unknown] = work
        sides = {name: node for node in work.nodes for name in (node.moment_left, node.moment_right) if name}
        for name in sorted(sides, key=lambda name: name not in work.known):
            if name in self.sources:
                self.questions.append(self._support_moment(work, sides[name], name))
        steps: list[Body | Sum] = [*work.bodies, *work.sums]
        for step in steps:
            self._add_step(step)

    def _support_moment(self, work: Continuous, node: Node, name: Name) -> Question:
        """It is asked as the M beside its node. Between a clamp and a couple on it, only its number names it."""
        value, at_point = self.values[name], self._moments_at(name.point)
        marks = [
            mark
            for mark, own, end in (("-", node.moment_left, work.first), ("+", node.moment_right, work.last))
            if own == name and name.point != end and at_point.get(mark, at_point.get("")) == value
        ]
        if not marks:
            return Question(f"M{name.number}", "moments", f"M{name.number}", "force", "M", value, name, on_sheet=False)
        shared = node.moment_left == node.moment_right and name.point not in self.structure.releases
        plain = "" in at_point and (shared or name.point in (0, self.structure.last))
        entry = self.structure.names[name.point] + marks[0] * (not plain)
        return Question(f"M@{entry}", "moments", entry, "force", "M", value, name)

    def _moments_at(self, point: int) -> dict[str, Number]:
        pieces = self.solution.M.pieces
        sides = {"-": pieces[point - 1].at_end} if point else {}
        sides |= {"+": pieces[point].at_start} if point < len(pieces) else {}
        return sides if len(set(sides.values())) > 1 else {"": next(iter(sides.values()))}

    def _along(self, part: Part) -> Iterator[Question]:
        structure, (_, first, last) = self.structure, part._bar
        loaded = self.solution._axial.loaded
        for gap in range(first, last):
            segment = structure.stretch_name(gap, gap + 1)
            for letter in "NQM":
                truth = getattr(part, letter).pieces[gap - first].coefficients
                listed = letter != "N" or loaded
                yield Question(
                    f"{segment}.{letter}",
                    f"segments.{segment}",
                    letter,
                    "function",
                    letter,
                    truth,
                    None,
                    part,
                    gap,
                    on_sheet=listed,
                )
        for point in range(first, last + 1):
            for mark, value in self._moments_at(point).items():
                entry = structure.names[point] + mark
                side: Side = "right" if mark == "+" or (not mark and point == first) else "left"
                gap = point if side == "right" else point - 1
                if first <= gap < last and (mark or point == 0 or side == "left"):
                    yield Question(f"M@{entry}", "moments", entry, "ordinate", "M", value, None, part, gap, side, False)
        for letter in "MQN":
            for which, extreme in zip(("max", "min"), getattr(part, letter).extremes):
                if extreme is None:
                    continue
                table, entry = f"extremes.{part.name}", f"{letter}_{which}"
                yield Question(
                    f"{part.name}.{entry}",
                    table,
                    entry,
                    "extreme",
                    letter,
                    extreme.value,
                    None,
                    part,
                    on_sheet=letter == "M",
                )
                if letter == "M":
                    yield Question(
                        f"{part.name}.x_{which}",
                        table,
                        f"x_{which}",
                        "place",
                        "x",
                        extreme.places,
                        None,
                        part,
                        on_sheet=False,
                    )
