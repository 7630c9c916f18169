"""Which question an entry answers, under the usual names of any course."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from gerber.analysis.actions import Name
from gerber.messages import sentence
from gerber.model.symbols import GREEK
from gerber.notation.notation import Notation
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.keywords import Vocabulary, match_name
from gerber.reading.suggestions import unknown
from gerber.tutor.questions import Exercise, Question
from gerber.tutor.writing import entry_of

TABLES = Vocabulary(
    "reactions hinges moments shears segments extremes load_terms deflections slopes equations "
    "end_moments fixed_end_moments distribution_factors",
    fem="fixed_end_moments",
    fems="fixed_end_moments",
    df="distribution_factors",
    factors="distribution_factors",
    reaction="reactions",
    hinge="hinges",
    hingeforces="hinges",
    sliders="hinges",
    supportmoments="moments",
    segment="segments",
    equation="equations",
)
_FORCES = {
    "V": ("V{}", "R{}", "{}y", "{}V", "F{}V", "F{}y", "R{}y", "R{}V", "Y{}", "F{}", "{}z", "V{}y", "Ry{}", "{}"),
    "H": ("H{}", "{}x", "{}H", "F{}H", "F{}x", "R{}x", "R{}H", "X{}", "Rx{}"),
    "M": ("M{}", "MR{}"),
}
_ALONG = ("S{}", "T{}", "N{}", "R{}n", "F{}n")
_ALONG_OR_UPWARD = ("R{}", "F{}", "{}")
_FUNCTIONS = {
    "N": ("N", "FN", "Nx"),
    "Q": ("Q", "V", "T", "FQ", "D", "S", "SF", "Qy", "Qz", "Vy", "Vz"),
    "M": ("M", "Mz", "My", "Mb", "Mg", "BM"),
    "x": ("x",),
    "w": ("w", "v", "y", "δ", "Δ", "delta", "f"),
    "slope": ("slope", "θ", "φ", "theta", "phi", "w'", "v'"),
}
_OF_MEMBERS = {
    "fixed_end_moments": ("FEM{}", "MF{}", "M{}F", "M{}fix", "Mfix{}", "M0{}", "FEM({})"),
    "distribution_factors": ("DF{}", "D{}", "k{}", "μ{}", "mu{}", "DF({})"),
    "end_moments": ("M{}", "M({})"),
}
_AT_A_POINT = {"moments": "M", "shears": "Q", "deflections": "w", "slopes": "slope"}
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉−′’ϕ", "0123456789-''φ")


def spelling(entry: str) -> str:
    entry = re.sub(r"\(x_?[0-9₀-₉]*\)$|[\s_,{}]", "", entry.strip()).translate(_PLAIN)
    return entry.replace("″", "''").replace('"', "''")


class Names:
    def __init__(self, exercise: Exercise) -> None:
        self.exercise, self.notation = exercise, Notation(exercise.structure, exercise.course)
        self._tables: dict[str, list[Question]] = {}
        for question in exercise.questions:
            self._tables.setdefault(question.table, []).append(question)
        self._spellings: dict[str, dict[str, Question]] = {}

    def question(self, path: Sequence[str]) -> Question:
        """From a table's keys and then the entry, or from one name such as DE.M. Raises BadValue."""
        *tables, entry = path
        table = TABLES.get(tables[0]) if tables else None
        if tables and table is None and len(tables) == 1 and self._ends(tables[0]):
            return self._on_a_stretch(tables[0], entry)
        if tables and table is None:
            raise BadValue(unknown("key", tables[0], TABLES.words))
        stretch = tables[1] if len(tables) > 1 else entry.partition(".")[0]
        if len(tables) > 1 or ("." in entry and self._ends(stretch)):
            return self._on_a_stretch(stretch, entry if len(tables) > 1 else entry.partition(".")[2])

        order = [
            *dict.fromkeys([table or "reactions", "reactions", "hinges", *_OF_MEMBERS, *_AT_A_POINT, *self._others])
        ]
        for own in order:
            if found := self._among(own, entry, is_home=own == table):
                return found
        if table == "extremes" and (found := self._among_extremes(0, self.exercise.structure.last, entry)):
            return found
        raise BadValue(unknown("answer", entry, self._offered(order[0])))

    @cached_property
    def _others(self) -> list[str]:
        return [table for table in self._tables if "." not in table]

    def force(self, entry: str) -> Question | None:
        """One that an equation may hold. Its terms are the upward and sideways parts of an inclined force."""
        found = self._among("reactions", entry, is_home=False) or self._among("hinges", entry, is_home=False)
        return None if found and found.kind == "along" else found

    def also_along(self, question: Question, entry: str) -> Question | None:
        """At an inclined support, a name such as R_B may mean the whole force too, unless the course calls V so."""
        if question.table != "reactions" or question.name != Name("V", question.point):
            return None
        typed, point = spelling(entry), self.notation.names[question.point]
        if match_name(typed, [spelling(entry_of(self.notation, question))]):
            return None
        along = (own for own in self._questions("reactions") if own.kind == "along" and own.point == question.point)
        return (
            next(along, None)
            if match_name(typed, [spelling(form.format(point)) for form in _ALONG_OR_UPWARD])
            else None
        )

    def _offered(self, table: str) -> list[str]:
        questions = self._questions(table)
        if table in _OF_MEMBERS:  # every end may be given, though the sheet leaves out the plain ones
            return [own.entry for own in sorted(questions, key=lambda own: own.name or ())]
        return [
            entry_of(self.notation, question) for question in questions if question.on_sheet or question.kind == "along"
        ]

    def _questions(self, table: str) -> list[Question]:
        if table in ("deflections", "slopes"):
            return [question for question in self.exercise.movements if question.table == table]
        return self._tables.get(table, [])

    def _among(self, table: str, entry: str, is_home: bool = True) -> Question | None:
        """Away from its own table, a bare point names nothing."""
        typed = spelling(entry)
        if not is_home and table in _AT_A_POINT and not re.search(r"[@(]|^M", typed):
            return None
        if table in _OF_MEMBERS:
            questions = self._questions(table)
            forms = [*_OF_MEMBERS[table], *(["{}", "M{}"] if is_home else [])]
            spellings = {form.format(own.entry): own for own in questions for form in forms}
            return spellings.get((match_name(typed, spellings) or "") if is_home else typed)  # Mb_A is no M_BA
        if table not in self._spellings:
            self._spellings[table] = self._by_spelling(self._questions(table))
        found = match_name(typed, self._spellings[table])
        return self._spellings[table][found] if found else None

    def _by_spelling(self, questions: Sequence[Question]) -> dict[str, Question]:
        """The course's own names win over ours, and ours over those of other courses."""
        names = {spelling(usual): question for question in reversed(questions) for usual in self._usual(question)}
        names |= {spelling(question.key): question for question in questions if "@" in question.key}
        names |= {spelling(question.entry): question for question in questions}
        return names | {
            spelling(entry_of(self.notation, question)): question
            for question in questions
            if question.kind != "extreme"
        }

    def _usual(self, question: Question) -> Iterator[str]:
        name, entry = question.name, question.entry
        letters = [str(self.notation.symbols.of(question.letter)), *_FUNCTIONS.get(question.letter, ())]
        if question.table in _AT_A_POINT:
            places = [entry] if entry[-1] in "+-" else [entry, entry + "-", entry + "+"]
            if name and name.number:
                yield str(self.notation.name(name))
            for place in places:
                yield place
                yield from (form.format(own, place) for own in letters for form in ("{}{}", "{}@{}", "{}({})"))
        elif question.kind == "force" and name:
            mark = entry[len(entry.rstrip("'")) :]
            yield from (form.format(self.notation.names[name.point]) + mark for form in _FORCES[question.letter])
        elif question.kind == "along":
            yield from (form.format(self.notation.names[question.point]) for form in _ALONG)
        elif question.kind == "load term":
            yield GREEK[entry]
        elif question.gaps:
            yield from (own for letter in letters for own in (letter + question.extreme, question.extreme + letter))
            yield from [f"xM{question.extreme}"] if question.kind == "place" else ()
        elif question.kind == "function":
            yield from letters

    def _ends(self, typed: str) -> tuple[int, int] | None:
        """Of a stretch named by its two points in either order, or by its segment's number."""
        structure, name = self.exercise.structure, typed.strip()
        if name.lower() in ("beam", "whole"):
            return 0, structure.last
        for cut in range(1, min(len(name), 60)):
            first, last = (match_name(end.strip("-–_ "), structure.names) for end in (name[:cut], name[cut:]))
            if first and last and first != last:
                return min(structure.index[first], structure.index[last]), max(
                    structure.index[first], structure.index[last]
                )
        if name.isascii() and name.isdigit() and len(name) < 9 and 0 < int(name) <= structure.last:
            return int(name) - 1, int(name)
        return None

    def ends(self, typed: str) -> tuple[int, int]:
        if (ends := self._ends(typed)) is None:
            structure = self.exercise.structure
            raise BadValue(unknown("stretch", typed, map(structure.segment_name, range(structure.last))))
        return ends

    def _on_a_stretch(self, typed: str, entry: str) -> Question:
        first, last = self.ends(typed)
        stretch = self.exercise.structure.stretch_name(first, last)
        for table in self._tables:
            is_its_own = table.partition(".")[2] == stretch and not table.startswith("extremes.")
            if is_its_own and (found := self._among(table, entry)):
                return found
        if found := self._among_extremes(first, last, entry):
            return found
        if last > first + 1 and any(spelling(entry) in _FUNCTIONS[letter] for letter in "NQM"):
            segments = ", ".join(map(self.exercise.structure.segment_name, range(first, last)))
            raise BadValue(
                sentence(
                    "{stretch} has a function on each of its segments: {segments}", stretch=stretch, segments=segments
                )
            )
        raise BadValue(unknown("answer", entry, [*self._offered(f"segments.{stretch}"), "M_max", "M_min"]))

    def _among_extremes(self, first: int, last: int, entry: str) -> Question | None:
        table = f"extremes.{self.exercise.structure.stretch_name(first, last)}"
        if table not in self._tables:
            self._tables[table] = list(self.exercise.extremes_on(first, last))
        return self._among(table, entry)

    def opposite(self, question: Question) -> Question:
        """The other extreme of the same function."""
        others = (own for own in self._tables[question.table] if own.letter == question.letter and own != question)
        return next(others, question)
