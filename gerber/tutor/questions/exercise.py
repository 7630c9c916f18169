"""What can be asked about a solved beam, in load-transfer order, and the step that answers each."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piecewise, Side
from gerber.analysis.actions import LEFT, RIGHT, Name
from gerber.analysis.axial import Leaning, Sharing
from gerber.analysis.decomposition import Stage
from gerber.analysis.inclined import along_its_line
from gerber.analysis.methods.end_moments import moment_distribution
from gerber.analysis.methods.end_moments.members import End, Members, cut_into_members, end_moment
from gerber.analysis.methods.spans.loaded_span import Span
from gerber.analysis.methods.spans.nodes import Node
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.methods.three_moment.system import node_equations
from gerber.analysis.record import Analysis, SolvedLength, SolvedPart
from gerber.analysis.statics import Body, Sum
from gerber.model.course import DEFAULT, Course
from gerber.model.methods import END_MOMENT_METHODS, MOMENT_DISTRIBUTION
from gerber.reading.expressions.scope import Scope
from gerber.tutor.questions.question import AlongALine, OnMembers, OnOverhang, Question, Source

# The table of each answer about a member's end, and the prefix of its key. All are in its Name's letter.
MEMBER_TABLES = {"F": ("fixed_end_moments", "FEM"), "D": ("distribution_factors", "DF"), "M": ("end_moments", "M")}
_MOST_MEMBERS = 40
_MARKS = {"left": "-", "right": "+"}


def load_term_names(span: Span) -> tuple[Name, Name]:
    return Name("α", span.simple.first), Name("β", span.simple.last)


def _other_fixed_ends(cut: Members, end: End, moved: Mapping[Name, moment_distribution.Moved]) -> list[Number]:
    """With the supports' movement counted in, and with a pinned end released beforehand."""
    far, found = cut.ends[end.far_name], []
    for counted in ({}, moved):
        own, other = (one.fixed + (counted[one.name].value if one.name in counted else 0) for one in (end, far))
        found.append(own)
        if end.near.is_pinned:
            found.append(own - own)
        elif end.far.is_pinned:
            found.append(own - far.carry_over.value * other)
    return [value for value in dict.fromkeys(found) if value != end.fixed]


class Exercise:
    """A beam solved by three moments, with its questions. `scope` reads the answers to them."""

    def __init__(self, analysis: Analysis, scope: Scope, course: Course = DEFAULT) -> None:
        self.analysis, self.scope, self.course = analysis, scope, course
        self.structure, self.values, self.decomposition = analysis.structure, analysis.values, analysis.decomposition
        self.sources: dict[Name, Source] = {}
        self.questions: list[Question] = []
        self.end_moments_beside: dict[Name, list[Name]] = {}  # by support moment
        self.parts_by_gap = {gap: part for part in analysis.parts.values() for gap in range(part.first, part.last)}
        waiting = list(analysis.parts.values()) if self.structure.leaning else []  # for H, which follows from V
        for step in () if waiting else analysis.axial.steps:
            self._add_step(step)
        for solved in analysis.forces.steps:
            if solved.stretch:
                self._add_continuous(solved.stretch, solved.stage)
            for step in (solved.body, *solved.sums) if solved.body else solved.sums:
                self._add_step(step)
            for bar in () if waiting else solved.stage.bars:
                self._add_part(analysis.parts[bar.name])
        for step in analysis.axial.steps if waiting else ():
            self._add_step(step)
        for part in waiting:
            self._add_part(part)

        # An ordinate that is a support moment is asked once, as that.
        named = {question.key for question in self.questions if question.name}
        self.questions = [q for q in self.questions if q.name or q.key not in named]
        asked = {question.key for question in self.questions}
        for point in dict.fromkeys([*self.structure.supports, *self.structure.releases]):
            zeros = (self._force(Name(letter, point))._replace(on_sheet=False) for letter in "HVM")
            self.questions += [question for question in zeros if question.key not in asked]
        for force in analysis.inclined:
            self._add_along(force.point, force.is_link, force.value)
        self.keys: dict[object, str] = {question.name: question.key for question in self.questions if question.name}
        self._holders: dict[object, SolvedPart] = {}
        for part in analysis.parts.values():
            for action in part.transverse:
                self._holders.setdefault(action.source, part)

    def ask_only(self, keys: Collection[str]) -> None:
        """Leave every other question off the sheet."""
        self.questions = [question._replace(on_sheet=question.key in keys) for question in self.questions]

    def part_with(self, force: object) -> SolvedPart | None:
        """The first part solved that this reaction or joint force acts on."""
        return self._holders.get(force)

    def is_a_plain_factor(self, question: Question) -> bool:
        """The 0 or 1 of a clamp, a pinned end or an overhang, which no sheet asks for."""
        if question.table != "distribution_factors" or not question.name:
            return False
        source = self.sources[question.name]
        return not isinstance(source, OnMembers) or question.name._replace(letter="M") not in source.sharing.stiffnesses

    def whole(self, part: SolvedPart, axial: bool) -> Body:
        return Body(part.first, part.last, part.x, part.horizontal if axial else part.transverse, steps=())

    def _force(self, name: Name) -> Question:
        structure = self.structure
        key = f"{name.letter}_{structure.names[name.point]}{name.mark}"
        support = structure.supports.get(name.point)
        is_reaction = support and (support.holds(name.letter) or name.point not in structure.releases)
        return Question(
            key,
            table="reactions" if is_reaction else "hinges",
            entry=key.replace(LEFT, "'").replace(RIGHT, "''"),
            kind="force",
            letter=name.letter,
            truth=self.values.get(name, structure.zero),
            name=name,
            on_sheet=not name.mark,
        )

    def _add_along(self, point: int, is_link: bool, truth: Number) -> None:
        """It comes right after its component, so that a slip in it is found before the answers that follow."""
        structure, name = self.structure, Name("S" if is_link else "R", point)
        component = Name("V" if structure.supports[point].holds_V else "H", point)
        self.sources[name] = AlongALine(component, along_its_line(structure, point, structure.one, structure.one).value)
        key = f"S_{structure.names[point]}" if is_link else f"R_{structure.names[point]}n"
        before = (place for place, own in enumerate(self.questions, 1) if own.name == component)
        question = Question(key, "reactions", key, "along", name.letter, truth, name, on_sheet=False)
        self.questions.insert(next(before, len(self.questions)), question)

    def _add_step(self, step: Body | Sum | Sharing | Leaning) -> None:
        for name in step.values if isinstance(step, Body) else [step.unknown]:
            self.sources[name] = step
            if not name.number:
                self.questions.append(self._force(name))

    def _add_part(self, part: SolvedPart) -> None:
        self.questions += [
            *self._functions(part),
            *self._ordinates(part, "Q"),
            *self._ordinates(part, "M"),
            *self.extremes_on(part.first, part.last),
        ]

    def _add_continuous(self, solved: Continuous, stage: Stage) -> None:
        for body in solved.overhangs:
            self._add_step(body)
        has_members = len(solved.spans) <= _MOST_MEMBERS and all(span.far for span in solved.spans)
        by_end_moments = has_members and self.course.method in END_MOMENT_METHODS
        if has_members:
            self._add_members(solved, stage)
        equations = node_equations(solved.nodes, solved.spans, solved.known, solved.stretch.EI)
        self.sources |= {item.unknown: solved for item in equations}
        for span in solved.spans:
            self._add_load_terms(span)
        sides = {name: node for node in solved.nodes for name in (node.moment_left, node.moment_right) if name}
        for name in sorted(sides, key=lambda name: name not in solved.known):
            if name in self.sources:
                question = self._support_moment(solved, sides[name], name)
                self.questions.append(question._replace(on_sheet=False) if by_end_moments else question)
        steps: list[Body | Sum] = [*solved.bodies, *solved.sums]
        for step in steps:
            self._add_step(step)

    def _add_members(self, solved: Continuous, stage: Stage) -> None:
        """Fixed-end moments, distribution factors and end moments. The sheet asks for those of the course's method."""
        cut = cut_into_members(self.decomposition, stage, self.values)
        source = OnMembers(cut, sharing := moment_distribution.sharing_of(cut), stage)
        is_asked, moved = self.course.method in END_MOMENT_METHODS, moment_distribution.movement_moments(cut)

        def add(letter: str, end: End, truth: Number, on_sheet: bool, also_right: Sequence[Number] = ()) -> None:
            self._add_end(source, end.name._replace(letter=letter), truth, on_sheet, also_right)

        for body in cut.overhangs:
            self._add_overhang(body)
        for end in cut.ends.values():
            add("F", end, end.fixed, is_asked and bool(end.fixed), _other_fixed_ends(cut, end, moved))
        for name, end in cut.ends.items():
            add(
                "D",
                end,
                sharing.factors[name],
                self.course.method == MOMENT_DISTRIBUTION and name in sharing.stiffnesses,
            )
        for name, end in cut.ends.items():
            add("M", end, self._end_moment(name), is_asked and not end.near.is_pinned)
        for start, stop in pairwise(solved.nodes):
            for own, near, far in ((start.moment_right, start, stop), (stop.moment_left, stop, start)):
                if own:
                    self.end_moments_beside.setdefault(own, []).append(end_moment(near.point, far.point))

    def _add_overhang(self, body: Body) -> None:
        """Its fixed-end moments are its end moments already, and it has no stiffness to take a share by."""
        root = next(name for name in body.values if name.is_end_moment)
        source, tip = OnOverhang(body, root), end_moment(root.toward, root.point)
        # Nothing is shared at a free tip, and books write 0 or 1 there.
        for name, moment, factors in (
            (root, body.values[root], ()),
            (tip, self._end_moment(tip), [self.structure.one]),
        ):
            self._add_end(source, name._replace(letter="F"), moment, False)
            self._add_end(source, name._replace(letter="D"), self.structure.zero, False, factors)
            self._add_end(source, name, moment, False)

    def _add_end(
        self, source: Source, name: Name, truth: Number, on_sheet: bool, also_right: Sequence[Number] = ()
    ) -> None:
        (table, prefix), entry = MEMBER_TABLES[name.letter], self.structure.stretch_name(name.point, name.toward)
        question = Question(
            f"{prefix}_{entry}", table, entry, "member", "" if name.letter == "D" else "end", truth, name
        )
        self.sources[name] = source
        self.questions.append(question._replace(on_sheet=on_sheet, also_right=also_right))

    def _end_moment(self, name: Name) -> Number:
        sides = self.analysis.sides("M", name.point)
        return sides["right"] if name.toward > name.point else -sides["left"]

    def _add_load_terms(self, span: Span) -> None:
        stretch = self.structure.stretch_name(span.simple.first, span.simple.last)
        for entry, name, truth in zip(("alpha", "beta"), load_term_names(span), (span.alpha, span.beta)):
            self.sources[name] = span
            key, table = f"{stretch}.{entry}", f"load_terms.{stretch}"
            self.questions.append(Question(key, table, entry, "load term", "θ", truth, name, on_sheet=False))

    @cached_property
    def movements(self) -> list[Question]:
        """The deflection and the slope at each point. They are worked out only for a sheet that gives one."""
        return [
            Question(f"{letter}@{entry}", table, entry, "movement", letter, value, on_sheet=False)
            for letter, table in (("w", "deflections"), ("slope", "slopes"))
            for point, name in enumerate(self.structure.names)
            for mark, value in self._values_at(letter, point).items()
            for entry in [name + mark]
        ]

    def _support_moment(self, solved: Continuous, node: Node, name: Name) -> Question:
        """It is asked as the M beside its node. Between a clamp and a couple on it, only its number names it."""
        value, at_point = self.values[name], self._values_at("M", name.point)
        sides = (("-", node.moment_left, solved.stretch.first), ("+", node.moment_right, solved.stretch.last))
        marks = [
            mark
            for mark, own, end in sides
            if own == name and name.point != end and at_point.get(mark, at_point.get("")) == value
        ]
        if not marks:
            return Question(f"M{name.number}", "moments", f"M{name.number}", "force", "M", value, name, on_sheet=False)
        is_shared = node.moment_left == node.moment_right and name.point not in self.structure.releases
        needs_no_side = "" in at_point and (is_shared or name.point in (0, self.structure.last))
        entry = self.structure.names[name.point] + ("" if needs_no_side else marks[0])
        return Question(f"M@{entry}", "moments", entry, "force", "M", value, name)

    def _values_at(self, letter: str, point: int) -> dict[str, Number]:
        """By the mark of each side, or by no mark where the function does not jump."""
        sides = {_MARKS[side]: value for side, value in self.analysis.sides(letter, point).items()}
        return sides if len(set(sides.values())) > 1 else {"": next(iter(sides.values()))}

    def _functions(self, part: SolvedPart) -> Iterator[Question]:
        for gap in range(part.first, part.last):
            segment = self.structure.segment_name(gap)
            for letter in "NQM":
                yield Question(
                    f"{segment}.{letter}",
                    table=f"segments.{segment}",
                    entry=letter,
                    kind="function",
                    letter=letter,
                    truth=part.piece(letter, gap).coefficients,
                    part=part,
                    gap=gap,
                    on_sheet=self.analysis.axial.is_loaded if letter == "N" else self.course.cuts == "functions",
                )

    def _ordinates(self, part: SolvedPart, letter: str) -> Iterator[Question]:
        for point in range(part.first, part.last + 1):
            for mark, value in self._values_at(letter, point).items():
                entry = self.structure.names[point] + mark
                side: Side = "right" if mark == "+" or (not mark and point == part.first) else "left"
                gap = point if side == "right" else point - 1
                if part.first <= gap < part.last and (mark or point == 0 or side == "left"):
                    yield Question(
                        f"{letter}@{entry}",
                        "moments" if letter == "M" else "shears",
                        entry,
                        "ordinate",
                        letter,
                        value,
                        part=part,
                        gap=gap,
                        side=side,
                        on_sheet=self.course.cuts == "ordinates",
                    )

    def extremes_on(self, first: int, last: int) -> Iterator[Question]:
        """Between two points. The sheet asks for those of M on each part, and only within a part have they a place."""
        part, stretch = self.parts_by_gap[first], self.structure.stretch_name(first, last)
        within: SolvedLength = part if last <= part.last else self.analysis
        for letter in "MQN":
            extremes = Piecewise(within.piece(letter, gap) for gap in range(first, last)).extremes
            both: dict[Literal["max", "min"], Any] = {"max": extremes.max, "min": extremes.min}
            for which, extreme in both.items():
                if extreme is None:
                    continue
                value = Question(
                    f"{stretch}.{letter}_{which}",
                    table=f"extremes.{stretch}",
                    entry=f"{letter}_{which}",
                    kind="extreme",
                    letter=letter,
                    truth=extreme.value,
                    part=part,
                    extreme=which,
                    on_sheet=letter == "M" and (first, last) == (part.first, part.last),
                    gaps=range(first, last),
                )
                yield value
                if letter == "M" and within is part:
                    key, entry = f"{stretch}.x_{which}", f"x_{which}"
                    yield value._replace(
                        key=key, entry=entry, kind="place", letter="x", truth=extreme.places, on_sheet=False
                    )
