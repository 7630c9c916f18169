"""The load terms of the three-moment equation, in the three notations that courses use."""

from collections.abc import Sequence

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece, joined
from gerber.analysis.actions import Action, Shape
from gerber.analysis.methods.three_moment.spans import LoadTerm, Span, heat_pieces, simple_moment
from gerber.document.blocks import Block, Equations, Figure, Inline, Line, say
from gerber.drawing.states import areas_figure
from gerber.notation.math import Math, X, add, equation, integral, lift, symbol
from gerber.notation.notation import Notation

_LEADS = {
    "rotation": "The end rotations of each span, simply supported under its own load: α at its left end and β "
    "at its right.",
    "area": "The load terms 6·A·x̄/l. A is an area of the moment diagram of the simply supported span, and x̄ "
    "the distance of its centroid from the left end.",
    "table": "The load terms from the table, for the left end (α) and the right end (β) of each simply "
    "supported span. A load stands at n·l from the left end and m·l from the right.",
}


def load_terms(notation: Notation, spans: Sequence[Span], EI: Number, form: str) -> list[Block]:
    loaded = [span for span in spans if span.load_terms]
    if not loaded:
        return [say("No span carries a load of its own, so all load terms are zero.")]
    rules = {term.rule for span in loaded for term in span.load_terms}
    legend = ""
    if form == "rotation" and rules & {"force", "couple", "patch"} and not notation.in_letters:
        legend += " A load stands a from the left end and b from the right."
        legend += " For a patch these run to its middle, and c is its length." * ("patch" in rules)
    if "couple" in rules and form != "area" and not notation.in_letters:
        legend += " A couple C is positive counter-clockwise."
    if "integral" in rules and form != "area":
        legend += (
            " Where no formula fits, Mohr's integral multiplies the span's moment diagram by 1 − x/l for α and "
            "by x/l for β, with x from the span's left end."
        )
    blocks: list[Block] = [say(_LEADS[form] + legend)]
    for span in loaded:
        blocks += _SpanTerms(notation, span, EI, form).blocks()
    return blocks


def ratio_pieces(span: Span) -> list[Piece]:
    ends = zip(span.offsets, span.offsets[1:])
    return [Piece(start, end, end - start, (span.ratio(step),)) for step, (start, end) in enumerate(ends)]


def weighted(notation: Notation, math: Math, ratio: Number) -> Math:
    return math if ratio == 1 else math * notation.n(ratio)


class _SpanTerms:
    def __init__(self, notation: Notation, span: Span, EI: Number, form: str) -> None:
        self.notation, self.span, self.EI, self.form = notation, span, EI, form
        self.n, self.l = notation.n, notation.n(span.length)
        self.name = notation.structure.stretch_name(span.first, span.last)
        self.factor = 1 if form == "rotation" else 6

    def blocks(self) -> list[Block]:
        lead: Inline = [f"Span {self.name}, ", equation(symbol("l"), self.l, unit=self.notation.unit("x")), ":"]
        if self.notation.in_letters:
            lead = [f"Span {self.name}, of length ", self.l, ":"]
        if self.form == "area":
            return self._by_areas(lead)
        terms, lines = self.span.load_terms, []
        for number, term in enumerate(terms, 1):
            workings = self._working(term, "α"), self._working(term, "β")
            lines += self._pair(self._label(term), number if len(terms) > 1 else 0, workings, term)
        if len(terms) > 1:
            alphas = add(self.n(term.alpha * self.factor) for term in terms)
            betas = add(self.n(term.beta * self.factor) for term in terms)
            lines += self._pair("in all", 0, ([alphas], [betas]), self.span)
        return [Equations(lines, lead)]

    def _symbol(self, letter: str, number: int) -> Math:
        name = symbol(letter, index=number) if number else symbol(letter, self.name)
        return self.notation.EI * name if self.factor == 1 else 6 * self.notation.EI * name

    def _pair(
        self, label: str, number: int, workings: Sequence[Sequence[Math | None]], values: LoadTerm | Span
    ) -> list[Line]:
        alpha, beta = self._symbol("α", number), self._symbol("β", number)
        at_left, at_right = self.n(values.alpha * self.factor), self.n(values.beta * self.factor)
        if workings[0] == workings[1]:
            return [Line(label, equation(alpha, beta, *workings[0], at_left))]
        return [Line(label, equation(alpha, *workings[0], at_left)), Line("", equation(beta, *workings[1], at_right))]

    def _label(self, term: LoadTerm) -> str:
        if term.action is None:
            return "temperature"
        shape = term.action.source
        if isinstance(shape, Shape):
            kind = {0: "uniform", 1: "triangle"}.get(shape.power, "curve")
            return f"{kind} on {self.notation.structure.stretch_name(shape.first, shape.last)}"
        return f"{'couple' if term.action.couple else 'force'} at {self.notation.names[term.action.point]}"

    def _working(self, term: LoadTerm, end: str) -> list[Math | None]:
        """The formula in general, then with this load's numbers."""
        if term.action is None:
            return [self._heat(end)]
        if term.rule == "integral":
            mohr = self._mohr(term.action, end)
            return [mohr if self.factor == 1 else 6 * mohr]
        action, shape, length = term.action, term.action.source, self.span.length
        size = shape.peak if isinstance(shape, Shape) else action.value if action.couple else -action.value
        reach = shape.length if isinstance(shape, Shape) else 0
        values = {"l": length, "a": action.x, "b": length - action.x, "c": reach, "load": size}
        values |= {"n": action.x / length, "m": 1 - action.x / length}
        for letter in "nm":
            values |= {f"{letter}{i}": values[letter] + way * reach / length / 2 for i, way in ((1, -1), (2, 1))}
        general = {key: symbol(key[0], index=key[1:]) for key in values}
        general["load"] = symbol({"force": "P", "couple": "C"}.get(term.rule, "q"))
        rule: str = "midspan" if term.rule == "force" and values["a"] == values["b"] and self.factor == 1 else term.rule
        if isinstance(shape, Shape) and shape.power:
            rule = "heavy end" if shape.falling == (end == "α") else "light end"
        formula = _rotation if self.factor == 1 else _table
        ratio = self.span.ratios[0]
        generic = formula(rule, end, general)
        numbers = formula(rule, end, {key: self.n(value) for key, value in values.items()})
        generic = generic if ratio == 1 else generic * (self.notation.EI / symbol("EI", self.name))
        return [self.notation.generic(generic), weighted(self.notation, numbers, ratio)]

    def _diagram(self, action: Action) -> list[tuple[Piece, Number]]:
        pieces = simple_moment(self.notation.structure, self.span.first, self.span.offsets, [action])
        return [(piece, ratio.at_start) for piece, ratio in joined([pieces, ratio_pieces(self.span)]) if piece.terms]

    def _mohr(self, action: Action, end: str) -> Math:
        unit = X / self.l if end == "β" else lift(1) - X / self.l
        return add(
            integral(
                self.n(p.start),
                self.n(p.end),
                weighted(self.notation, self.notation.polynomial(p.coefficients) * unit, ratio),
            )
            for p, ratio in self._diagram(action)
        )

    def _heat(self, end: str) -> Math:
        """EI₀ · curvature · heated length, shared between the ends like a load."""
        terms = []
        for (piece,) in joined([heat_pieces(self.notation.structure, self.span.first, self.span.offsets)]):
            middle = piece.start + piece.length / 2
            share = self.n(middle if end == "β" else self.span.length - middle) / self.l
            terms.append(self.n(self.EI) * self.n(piece.at_start) * self.n(piece.length) * share)
        return add(terms) if self.factor == 1 else 6 * add(terms)

    def _by_areas(self, lead: Inline) -> list[Block]:
        lines: list[Line] = []
        alphas: list[Math] = []
        betas, panels = [], []
        for term in self.span.load_terms:
            if term.action is None:
                continue
            marks: list[tuple[int, Number]] = []
            for working, area, where, centroid, ratio in self._areas(term, term.action):
                number = len(alphas) + 1
                label = "" if marks else self._label(term)
                lines.append(Line(label, equation(symbol("A", index=number), working, self.n(area))))
                lines.append(Line("", equation(symbol("x̄", index=number), where, self.n(centroid))))
                alphas.append(weighted(self.notation, self.n(area) * (self.l - self.n(centroid)), ratio))
                betas.append(weighted(self.notation, self.n(area) * self.n(centroid), ratio))
                marks.append((number, centroid))
            diagram = simple_moment(self.notation.structure, self.span.first, self.span.offsets, [term.action])
            panels.append((self._label(term), diagram, marks))
        heated = self.span.load_terms[-1].action is None
        workings = [
            [6 * add(terms) / self.l + (self._heat(end) if heated else Math())]
            for end, terms in (("α", alphas), ("β", betas))
        ]
        blocks: list[Block] = [Equations(lines + self._pair("load terms", 0, workings, self.span), lead)]
        if panels:
            caption = f"The moment diagrams of the simple span {self.name}, with the centroid of each area."
            blocks.append(Figure(caption, lambda: areas_figure(self.notation.structure, panels)))
        return blocks

    def _areas(self, term: LoadTerm, action: Action) -> list[tuple[Math, Number, Math, Number, Number]]:
        """Each area and its centroid, with their workings, and the EI₀/EI that goes with it."""
        n, length, ratio = self.n, self.span.length, self.span.ratios[0]
        if term.rule == "force":
            height = -action.value * action.x * (length - action.x) / length
            peak = n(-action.value) * n(action.x) * n(length - action.x) / self.l
            return [
                (peak * (self.l / 2), height * length / 2, (n(action.x) + self.l) / 3, (action.x + length) / 3, ratio)
            ]
        if term.rule == "uniform" and isinstance(action.source, Shape):
            q = action.source.peak
            return [(lift(2) / 3 * self.l * (n(q) * self.l**2 / 8), q * length**3 / 12, self.l / 2, length / 2, ratio)]
        areas, waiting = [], self._diagram(action)[::-1]
        while waiting:
            piece, ratio = waiting.pop()
            if not (area := poly.area(piece.terms, piece.length)):  # it has no centroid: take it in two
                split = piece.start + piece.length / 2
                waiting += [(piece.between(split, piece.end), ratio), (piece.between(piece.start, split), ratio)]
                continue
            centroid = piece.start + poly.area((area - area, *piece.terms), piece.length) / area
            if len(piece.terms) == 2 and not (piece.at_start and piece.at_end):
                working = n(piece.at_start + piece.at_end) * n(piece.length) / 2
                where = n(piece.start) + (n(piece.length) if piece.at_start else 2 * n(piece.length)) / 3
            else:
                moment, limits = self.notation.polynomial(piece.coefficients), (n(piece.start), n(piece.end))
                working, where = integral(*limits, moment), lift(1) / n(area) * integral(*limits, moment * X)
            areas.append((working, area, where, centroid, ratio))
        return areas


def _rotation(rule: str, end: str, v: dict[str, Math]) -> Math:
    load, length, far = v["load"], v["l"], v["b" if end == "α" else "a"]
    if rule == "force":
        return load * v["a"] * v["b"] * (length + far) / (6 * length)
    if rule == "couple":
        return load * (length**2 - 3 * far**2 if end == "α" else 3 * far**2 - length**2) / (6 * length)
    if rule == "patch":
        return load * v["c"] * far * (length**2 - far**2 - v["c"] ** 2 / 4) / (6 * length)
    if rule == "midspan":
        return load * length**2 / 16
    return load * length**3 / 24 if rule == "uniform" else (7 + (rule == "heavy end")) * load * length**3 / 360


def _table(rule: str, end: str, v: dict[str, Math]) -> Math:
    load, length, letter = v["load"], v["l"], "m" if end == "α" else "n"
    far, one = v[letter], lift(1)
    if rule == "force":
        return load * length**2 * (far - far**3)
    if rule == "couple":
        return load * length * (one - 3 * far**2 if end == "α" else 3 * far**2 - one)
    if rule == "patch":
        low, high = (v[letter + i] ** 2 * (lift(2) - v[letter + i] ** 2) for i in "12")
        return load * length**3 / 4 * (high - low)
    return load * length**3 / 4 if rule == "uniform" else (7 + (rule == "heavy end")) * load * length**3 / 60
