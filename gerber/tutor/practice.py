"""Asking for the answers one at a time. A wrong one gets its cause, then a hint, then the worked line."""

from collections.abc import Callable
from fractions import Fraction

from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.statics import Body, Sum
from gerber.document.blocks import Block, Document, Equations, Line, say
from gerber.document.writers import text
from gerber.errors import counted, listed
from gerber.explain.methods.three_moment import ThreeMoments
from gerber.explain.segments import segment
from gerber.explain.statics import body_lines, span_of_x, sum_line
from gerber.explain.style import Style
from gerber.explain.worked import statement
from gerber.notation.math import Math
from gerber.reading.fields import match_name
from gerber.reading.tokens import BadValue
from gerber.tutor.answers import readings, resting_part
from gerber.tutor.marker import Marker, Verdict, step_to_redo
from gerber.tutor.marking import right_value
from gerber.tutor.questions import Course, Question


class _Stop(Exception):
    pass


class Practice:
    """`ask` shows a prompt and returns the reply, or None at the end of the input."""

    def __init__(
        self, course: Course, tolerance: Fraction, ask: Callable[[str], str | None], tell: Callable[[str], None]
    ) -> None:
        self.course, self.marker, self._ask, self.tell = course, Marker(course, tolerance), ask, tell
        self.notation = Style().notation(course.structure)
        self.results: list[bool] = []
        self._settled: list[Verdict] = []  # the student has seen the right value of each

    def run(self) -> None:
        solution = self.course.solution
        self.tell(text.render(Document(solution.beam.title or "Practice", [statement(self.notation, solution)], False)))
        self.tell("Type each answer. An empty line shows the worked step, and quit stops.\n")
        try:
            if len(solution.parts) > 1:
                self.results.append(self._first_part())
            for question in self.course.questions:
                if question.on_sheet:
                    self.results.append(self._question(question))
                    self._settled.append(Verdict(question, question.truth, question.truth, "right"))
        except _Stop:
            self.tell("")
        self.tell(f"Right at the first try: {sum(self.results)} of {counted(len(self.results), 'question')}.")

    def _reply(self, prompt: str) -> str:
        reply = self._ask(prompt)
        if (
            reply is None
            or reply.strip().lower() in ("quit", "exit")
            or (reply.strip() == "q" and not self.course.structure.scope.declares("q"))
        ):
            raise _Stop
        return reply.strip()

    def _first_part(self) -> bool:
        cut = self.course.cut
        names = [bar.name for bar in cut.bars]
        loaded_by = {
            bar.name: sorted(set(cut.graph.pred[bar.name]) - {b.name for b in stage.bars})
            for stage in cut.stages
            for bar in stage.bars
        }
        free = [
            bar.name for stage in cut.stages if not any(loaded_by[bar.name] for bar in stage.bars) for bar in stage.bars
        ]
        tries = 0
        while tries < 3 and (reply := self._reply(f"Which part is solved first ({', '.join(names)})? ")):
            if (name := match_name(reply, names) or match_name(reply[::-1], names)) is None:
                self.tell(f"   The parts are {listed(names)}.")
                continue
            if name in free:
                self.tell("   Right.")
                return not tries
            tries += 1
            if tries == 1:
                self.tell(f"   Not yet: a part that rests on {name} loads it with a force that is still unknown.")
            elif tries == 2:
                self.tell("   Hint: start with a part that no other part rests on.")
        self.tell(f"   Start with {free[0]}: no other part has to be solved before it.")
        return False

    def _question(self, question: Question) -> bool:
        tries = 0
        while tries < 3 and (reply := self._reply(self._prompt(question))):
            try:
                verdict = self.marker.judge(
                    question, readings(self.course.structure.scope, question, reply), self._settled
                )
            except BadValue as error:
                self.tell(f"   That cannot be read: {error}.")
                continue
            if verdict.verdict == "right":
                self.tell("   Right.")
                return not tries
            tries += 1
            if tries == 1:
                cause = (
                    "; or ".join(cause for _, cause in verdict.causes) or "none of the usual mistakes gives this value"
                )
                self.tell(f"   Not yet: {cause}.")
            elif tries == 2:
                self.tell(f"   Hint: use {step_to_redo(self.course, question)}.")
        self.tell("\n".join(line.rstrip() for block in self._worked(question) for line in text.block_lines(block)))
        return False

    def _prompt(self, question: Question) -> str:
        unit, about = self.notation.unit(question.letter), ""
        if question.kind == "function" and (part := question.part):
            piece = part.M.pieces[question.gap - part._bar.first]
            extent: Math = span_of_x(self.notation, piece.start, piece.end)
            about = f"(x), x from {self.notation.names[part._bar.first]}, {extent}"
        elif resting := resting_part(self.course, question):
            about = (
                f", {({'V': 'upward', 'H': 'to the right', 'M': 'counter-clockwise'})[question.letter]} on {resting}"
            )
        return f"{question.key}{about}{f' [{unit}]' if unit else ''}: "

    def _worked(self, question: Question) -> list[Block]:
        notation, name = self.notation, question.name
        if question.kind == "function" and question.part:
            return segment(notation, question.part, question.gap, question.letter)
        source = self.course.sources.get(name) if name else None
        if isinstance(source, Continuous):
            return ThreeMoments(notation, source, "rotation").system()
        if isinstance(source, Body):
            lines = body_lines(notation, source, question.letter == "H")
            return [Equations([line for line, step in zip(lines, source.steps) if step.unknown == name])]
        if isinstance(source, Sum):
            shares = [self.course.sources.get(share) for share, _ in source.terms]
            lines = [
                line
                for body in shares
                if isinstance(body, Body)
                for line in body_lines(notation, body, question.letter == "H")
            ]
            return [Equations([*lines, sum_line(notation, source, self.course.values)])]
        return [
            say(f"From {step_to_redo(self.course, question)}:"),
            Equations([Line("", right_value(notation, question))]),
        ]
