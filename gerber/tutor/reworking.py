"""The steps of the solution worked again, with a student's earlier values and perhaps one mistake."""

from collections.abc import Iterator, Mapping, Sequence

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, Undecided, total
from gerber.algebra.piecewise import Piece, Piecewise, Side
from gerber.algebra.polynomial import Terms
from gerber.algebra.roots import crossings
from gerber.analysis.actions import Action, Name
from gerber.analysis.axial import Sharing
from gerber.analysis.cuts import cut_terms
from gerber.analysis.methods.three_moment.equations import Equation
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.methods.three_moment.spans import make_span
from gerber.analysis.statics import Body, Sum, balancing
from gerber.api.solution import Part
from gerber.tutor.mistakes import Mistake, at_the_cut, committed
from gerber.tutor.questions import Course, Question

_SIDES: tuple[Side, Side] = ("left", "right")


class Reworking:
    """A value that the student did not give is worked out from those they did.

    That is done here, with the mistake, unless `blanks` does it. `visited` notes the bodies used.
    """

    def __init__(
        self,
        course: Course,
        answers: Mapping[str, Number],
        mistake: Mistake | None = None,
        blanks: "Reworking | None" = None,
    ) -> None:
        self._blanks = blanks
        self.course, self.answers, self.mistake, self.zero = course, answers, mistake, course.structure.zero
        self._values: dict[object, Number] = {name: answers[key] for name, key in course.keys.items() if key in answers}
        self._systems: dict[int, dict[Name, Number]] = {}
        self.visited: dict[tuple[int, int, bool], Body] = {}
        self.systems_visited: list[Continuous] = []

    def value(self, name: Name) -> Number:
        if self._blanks:
            return self._blanks.value(name)
        if name not in self._values:
            known = name in self.course.sources
            self._values[name] = next(self._force(name)) if known else self.course.values.get(name, self.zero)
        return self._values[name]

    @property
    def has_blanks(self) -> bool:
        return any(self.course.keys.get(name) not in self.answers for name in self._values)

    def routes(self, question: Question) -> Iterator[Number]:
        """The answer by each route that a student may take."""
        if question.name:
            yield from self._force(question.name) if question.name in self.course.sources else ()
            return
        part, gap = question.part, question.gap
        assert part
        if question.kind == "function":
            yield from self._function(part, gap, question.letter)
        elif question.kind == "ordinate":
            step = gap - part._bar.first
            x = part._offsets[step + (question.side == "left")]
            own = [self.answers[key]] if (key := self._key(gap, "M")) in self.answers else []
            yield from (poly.evaluate(terms, x) for terms in (*own, *self._cuts(part, gap, "M")))
        else:
            yield from self._extreme(part, question)

    def _actions(self, body: Body, actions: Sequence[Action], about: Number | None, axial: bool) -> list[Action]:
        self.visited[body.first, body.last, axial] = body
        valued = [a._replace(value=self.value(a.source) * a.sign) if isinstance(a.source, Name) else a for a in actions]
        return committed(self.mistake, self.course.cut, body, valued, about, axial) if self.mistake else valued

    def _balance(self, body: Body, unknown: Action, others: Sequence[Action], about: Number | None) -> Number:
        axial = isinstance(unknown.source, Name) and unknown.source.letter == "H"
        return balancing(unknown, self._actions(body, others, about, axial), about, self.zero) * unknown.sign

    def _force(self, name: Name) -> Iterator[Number]:
        source = self.course.sources[name]
        if isinstance(source, Sum):
            yield total([self.value(other) * sign for other, sign in source.terms])
        elif isinstance(source, Sharing):
            yield total(source.value, self.zero)
        elif isinstance(source, Continuous):
            yield from self._support_moment(source, name)
        else:
            yield from self._by_statics(source, name)
        part = self.course.part_with(name)
        if part and part.method != "statics" and name.letter != "H":
            yield from self._by_whole_part(part, name)

    def _by_statics(self, body: Body, name: Name) -> Iterator[Number]:
        position = [step.unknown for step in body.steps].index(name)
        _, unknown, centre = body.steps[position]
        earlier = [step.action for step in body.steps[:position]]
        yield self._balance(body, unknown, [*body.known, *earlier], centre and centre.x)
        for other in (step.action for step in body.steps if step.unknown != name):
            if not (other.couple or unknown.couple):
                yield self._balance(body, unknown, body.known, other.x)
            if self.course.keys.get(other.source) in self.answers:
                for about in (None, *body.offsets):
                    if (about is not None) if unknown.couple else about != unknown.x:
                        yield self._balance(body, unknown, [*body.known, other], about)

    def _by_whole_part(self, part: Part, name: Name) -> Iterator[Number]:
        """Once the redundants are known, rightly or not, statics gives the other reactions."""
        body = self.course.whole(part, axial=False)
        named = [action for action in body.known if isinstance(action.source, Name)]
        unknown = next(action for action in named if action.source == name)
        pending = [a for a in named if a is not unknown and self.course.keys.get(a.source) not in self.answers]
        pending = [a for a in pending if self.course.part_with(a.source) is part]
        others = [action for action in body.known if action is not unknown and action not in pending]
        if not unknown.couple and all(action.couple for action in pending):
            yield self._balance(body, unknown, others, None)
        if len(pending) < 2 and not any(action.couple for action in pending):
            for about in [action.x for action in pending or named]:
                if unknown.couple or about != unknown.x:
                    yield self._balance(body, unknown, others, about)

    def _equations(self, work: Continuous) -> tuple[list[Equation], dict[Name, Number]]:
        self.systems_visited.append(work)
        spans = []
        for span, body in zip(work.spans, work.bodies):
            loads = self._actions(body, span.loads, None, False)
            spans.append(
                span if loads == span.loads else make_span(work.structure, span.first, span.offsets, loads, work.EI)
            )
        known = {name: self.value(name) for name in work.known}
        mistake = self.mistake
        if mistake and isinstance(mistake.target, Name) and mistake.target in known and not mistake.body:
            known[mistake.target] *= {"overhang_left_out": 0, "reaction_reversed": -1}.get(mistake.kind, 1)
        return work.equations_for(spans, None, {}), known

    def _support_moment(self, work: Continuous, name: Name) -> Iterator[Number]:
        if id(work) not in self._systems:
            equations, known = self._equations(work)
            self._systems[id(work)] = self._solved(work, equations, known)
        yield self._systems[id(work)][name]
        equations, known = self._equations(work)
        given = {e.unknown for e in equations if e.unknown != name and self.course.keys.get(e.unknown) in self.answers}
        for equation in equations if given else ():
            own = total([c for other, c in equation.terms if other == name], self.zero)
            values = known | {other: self._values[other] for other in given}
            if own and all(other in values or other in (name, None) for other, _ in equation.terms):
                rest = total([c * values[other] for other, c in equation.terms if other in values and other], self.zero)
                yield (equation.constant - rest) / own

    def _solved(self, work: Continuous, equations: list[Equation], known: dict[Name, Number]) -> dict[Name, Number]:
        """Support moments that the student gave stand in for their own equations."""
        given = {
            e.unknown: self._values[e.unknown] for e in equations if self.course.keys.get(e.unknown) in self.answers
        }
        if given and all(e.kind == "slope" for e in equations):
            return work.solve([e for e in equations if e.unknown not in given], known | given, {})
        return work.solve(equations, known, {})

    def _key(self, gap: int, letter: str) -> str:
        return f"{self.course.structure.stretch_name(gap, gap + 1)}.{letter}"

    def _cuts(self, part: Part, gap: int, letter: str) -> Iterator[Terms]:
        axial = letter == "N"
        bodies = [self.course.whole(part, axial)]
        if not axial and (own := self.course.solution._bodies[gap])[:2] != bodies[0][:2]:
            bodies.insert(0, own)
        for body in bodies:
            shift = part._offsets[body.first - part._bar.first]
            actions = self._actions(body, body.actions, None, axial)
            mistake = self.mistake if self.mistake and self.mistake.applies(body) else None
            for side in _SIDES:
                yield poly.add(
                    *(at_the_cut(mistake, term, letter) for term in cut_terms(actions, gap, side, shift, axial))
                )

    def _function(self, part: Part, gap: int, letter: str) -> Iterator[Terms]:
        cuts = list(self._cuts(part, gap, letter))
        yield from cuts
        start, end = part._offsets[gap - part._bar.first : gap - part._bar.first + 2]
        before = self.answers.get(self._key(gap - 1, letter)) if gap > part._bar.first else None
        if before is not None:  # the previous segment's function, with the new terms added
            errors = [poly.subtract(before, terms) for terms in self._cuts(part, gap - 1, letter)]
            yield from (poly.add(terms, error) for terms, error in zip(cuts, errors))
            cuts += [poly.add(terms, (poly.evaluate(error, start),)) for terms, error in zip(cuts, errors)]
            yield from cuts[len(errors) :]
        if letter == "Q" and (moment := self.answers.get(self._key(gap, "M"))) is not None:
            yield poly.derivative(moment)
        if letter == "M" and (shear := self.answers.get(self._key(gap, "Q"))) is not None:
            integral = poly.antiderivative(shear, self.zero)
            for terms in cuts:
                for x in (start, end, self.zero):
                    yield poly.add(integral, (poly.evaluate(terms, x) - poly.evaluate(integral, x),))

    def _pieces(self, part: Part, letter: str, route: int) -> list[Piece]:
        pieces = []
        for gap, piece in enumerate(part.M.pieces, part._bar.first):
            terms = self.answers.get(self._key(gap, letter))
            terms = list(self._cuts(part, gap, letter))[route] if terms is None else terms
            pieces.append(piece._replace(terms=poly.shift(terms, piece.start)))
        return pieces

    def _extreme(self, part: Part, question: Question) -> Iterator[Number]:
        letter, which = "M" if question.kind == "place" else question.letter, question.entry[-3:]
        for route in (0, 1):
            pieces = self._pieces(part, letter, route)
            if not (extreme := getattr(Piecewise(pieces).extremes, which)):
                continue
            found = [(x, extreme.value) for x in extreme.places]
            if letter == "M":  # at the zero of the student's own Q
                for piece, shear in zip(pieces, self._pieces(part, "Q", route)):
                    try:
                        zeros = [piece.start + at for at in crossings(shear.terms, shear.length)]
                    except Undecided:
                        continue
                    if shear.terms != poly.derivative(piece.terms):
                        found += [(x, piece(x)) for x in zeros]
            yield from (x if question.kind == "place" else value for x, value in found)
