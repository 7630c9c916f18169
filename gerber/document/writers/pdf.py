"""A document as a PDF, set by Typst. Every piece of text reaches it as a string, never as markup."""

import shutil
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from gerber.document.blocks import Block, Document, Equations, Figure, Page, Paragraph, Section, Table
from gerber.drawing.fonts import dejavu_files, unusual_letters, warn_of_missing
from gerber.drawing.svg import svg_file
from gerber.errors import needing_extra
from gerber.messages import sentence
from gerber.notation.math import Atom, Math, chunks
from gerber.notation.phrases import Inline, pieces, text_of

_PREAMBLE = """#set document(title: %(title)s)
#set page(paper: "%(paper)s", margin: (x: 21mm, y: 20mm), numbering: "1")
#set text(size: 10.5pt, font: ("New Computer Modern", "Libertinus Serif", "DejaVu Serif"))
#set par(leading: 0.6em, spacing: 0.9em)
#show heading: set block(above: 1.5em, below: 0.9em)
#show heading.where(level: 1): set text(size: 12.5pt)
#show heading.where(level: 2): set text(size: 11pt)
#let lead(body) = block(sticky: true, below: 0.75em, body)
#let drawing(file, caption) = block(breakable: false, width: 100%%, above: 1.2em, below: 1.3em, layout(room => {
  let size = measure(image(file))
  let factor = calc.min(1, room.width / size.width, 205mm / size.height)
  align(center, stack(spacing: 0.6em, image(file, width: size.width * factor), text(size: 9pt, caption)))
}))
#block(below: 1.2em, text(size: 16pt, weight: "bold", %(title)s))
"""


def render(document: Document, page: Page) -> bytes:
    with needing_extra(sentence("Writing a PDF"), "typst", "pdf"):
        import typst
    with TemporaryDirectory() as folder:
        writer = _Writer(Path(folder))
        parts = [
            _PREAMBLE
            % {"title": _string(text_of(document.title)), "paper": "a4" if page.paper == "a4" else "us-letter"}
        ]
        for number, section in document.headed():
            parts += writer.section(section, 1, number)
        source = Path(folder, "document.typ")
        source.write_text("\n\n".join(parts), encoding="utf-8")
        # Not matplotlib's whole folder: it holds a font of boxes that would win over the system's.
        for font in dejavu_files():
            shutil.copy(font, folder)
        # The bundled fonts cover European alphabets and mathematics. Searching the system's is slow.
        unusual = unusual_letters("".join(parts))
        pdf: bytes = typst.compile(str(source), font_paths=[folder], ignore_system_fonts=not unusual)
        if unusual:
            source.write_text(f"#{_string(unusual)}", encoding="utf-8")
            try:  # PDF/A forbids a letter that no font has
                typst.compile(str(source), font_paths=[folder], pdf_standards=["a-2b"])
            except RuntimeError:
                warn_of_missing(unusual)
        return pdf


class _Writer:
    def __init__(self, folder: Path) -> None:
        self.folder, self.figures = folder, count(1)

    def section(self, section: Section, depth: int, number: str = "") -> Iterator[str]:
        yield f"#heading(level: {depth})[{_inline([number, section.title])}]"
        for block in section.blocks:
            yield from self.block(block, depth)

    def block(self, block: Block, depth: int) -> Iterator[str]:
        if isinstance(block, Paragraph):
            yield _inline(block.content)
        elif isinstance(block, Section):
            yield from self.section(block, depth + 1)
        elif isinstance(block, Figure):
            number = next(self.figures)
            (self.folder / f"{number}.svg").write_text(svg_file(block.draw()), encoding="utf-8")
            yield f'#drawing("{number}.svg", {_string(block.numbered(number))})'
        else:
            if block.lead:
                yield f"#lead[{_inline(block.lead)}]"
            yield _equations(block) if isinstance(block, Equations) else _table(block)


def _equations(block: Equations) -> str:
    widest = block.widest_label
    room = f"measure([{_inline(widest)}:]).width + 1em" if widest else "0pt"
    steps = []
    for line in block.lines:
        text = f"#box(width: room)[{_inline(line.labelled)}]{_math(line.math, True)}"
        if line.result is not None:
            result = f"$=>$#h(0.5em){_math(line.result, True)}"
            text += "#h(1.3em)#sym.zws;" + (f"#box[{result}]" if len(str(line.result)) < 45 else result)
        if line.remark:
            remark = _inline(line.remark)
            text += "#h(2em)#sym.zws;" + (f"#box[{remark}]" if len(text_of(line.remark)) < 45 else remark)
        steps.append(f"  par(hanging-indent: room + 1.5em, leading: 0.75em)[{text}]")
    tall = 'show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")'
    return f"#pad(left: 1.2em, context {{\n  {tall}\n  let room = {room}\n" + "\n".join(steps) + "\n})"


def _table(table: Table) -> str:
    widths = table.widths
    wide = sum(widths) + 3 * len(widths) > 88
    columns = ", ".join(f"{min(width, 40) + 3}fr" if wide else "auto" for width in widths)
    header, *rows = (", ".join(f"[{_inline(cell)}]" for cell in row) for row in (table.header, *table.rows))
    return (
        f"#pad(left: 1.2em, table(columns: ({columns},), stroke: none, align: left + horizon, "
        "inset: (x: 6pt, y: 4pt), table.hline(stroke: 0.8pt),\n"
        f"  table.header({header}, table.hline(stroke: 0.4pt)),\n  "
        + "".join(f"{row},\n  " for row in rows)
        + "table.hline(stroke: 0.8pt)))"
    )


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _inline(content: Inline) -> str:
    return "".join(_math(p) if isinstance(p, Math) else f"#{_string(p)};" for p in pieces(content) if p != "")


def _math(math: Math, display: bool = False) -> str:
    rows = [_row(chunk, display) for chunk in chunks(math)]
    # Typst breaks a formula at operators only, so a long product gets a place to break of its own.
    formula = "$" + "".join((r"$#sym.zws;$" if row.startswith(r"\/") else " ") + row for row in rows).strip() + "$"
    return formula if display or len(str(math)) > 20 else f"#box[{formula}];"


def _row(atoms: Iterable[Atom], display: bool) -> str:
    return " ".join(_atom(atom, display) for atom in atoms)


def _atom(atom: Atom, display: bool) -> str:
    inner = [_row(math.atoms, display and atom.kind == "group") for math in atom.inner]
    below = _string(atom.place or atom.suffix) if atom.place or atom.suffix else ""
    if atom.kind == "fraction":
        return f"display(frac({inner[0]}, {inner[1]}))" if display else f"frac({inner[0]}, {inner[1]})"
    if atom.kind == "integral":
        return f"integral_({inner[0]})^({inner[1]})"
    if atom.kind == "group":
        base = f"lr(({inner[0]}))"
    elif atom.kind == "root":
        base = f"sqrt({inner[0]})"
    elif atom.kind == "name":
        text, below = atom.numbered or (atom.text, below)
        base = "macron(x)" if text == "x̄" else " ".join(text) if text.isalpha() else f"italic({_string(text)})"
    elif atom.kind == "word":
        upright = f'class("normal", {_string(atom.text.strip())})'
        base = f"thin {upright}" if atom.text.startswith(" ") else upright
    else:
        base = {"·": "dot.op", "(": r"\(", ")": r"\)", "/": r"\/", ",": r"\,", "−": "-"}.get(atom.text, atom.text)
    above = atom.power.replace("−", "-") or {"′": "prime", "″": "prime.double"}.get(atom.mark, "")
    scripts = "".join(f", {key}: {value}" for key, value in (("br", below), ("tr", above)) if value)
    return f"attach({base}{scripts})" if scripts else base
