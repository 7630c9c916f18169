"""A document as one HTML file: MathML, inline SVG and a font for their signs, with nothing to fetch."""

from html import escape
from itertools import count
from pathlib import Path

from gerber.document.blocks import Block, Document, Equations, Figure, Line, Page, Paragraph, Section, Table
from gerber.document.writers.mathml import mathml
from gerber.drawing.sign_font import embedded_font
from gerber.drawing.svg import inline_svg
from gerber.messages import spoken
from gerber.notation.math import Math
from gerber.notation.phrases import Inline, pieces, text_of

# A closed <details> does not print, so the steps are opened for printing.
_PRINT_ALL = '<script>onbeforeprint=()=>document.querySelectorAll("details").forEach(d=>d.open=true)</script>'


def render(document: Document, page: Page) -> str:
    paper, reveal = page.paper, page.reveal
    return (
        f'<!DOCTYPE html>\n<html lang="{spoken.get().code}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(text_of(document.title))}</title>\n"
        f"<style>@page {{ size: {paper}; margin: 18mm }}</style>\n</head>\n"
        f"<body>\n{fragment(document, reveal)}{_PRINT_ALL if reveal else ''}\n</body>\n</html>\n"
    )


def fragment(document: Document, reveal: bool = False) -> str:
    """The content with its own styles, as a notebook shows it."""
    return styled(article(document, reveal))


def styled(markup: str) -> str:
    """With the font and the styles that an element of the class "gerber" needs inside someone else's page."""
    return f"{embedded_font()}\n<style>\n{styles()}</style>\n{markup}"


def styles() -> str:
    return Path(__file__).with_name("page.css").read_text(encoding="utf-8")


def article(document: Document, reveal: bool = False) -> str:
    writer = _Writer(reveal)
    sections = "".join(writer.section(section, 2, number) for number, section in document.headed())
    classes = "gerber tex2jax_ignore mathjax_ignore"
    title = f"<h1>{escape(text_of(document.title))}</h1>"
    return f'<article class="{classes}" lang="{spoken.get().code}">\n{title}\n{sections}</article>'


def block_html(*blocks: Block) -> str:
    """Without a document or its styles."""
    writer = _Writer(reveal=False)
    return "\n".join(writer.block(block, depth=2) for block in blocks)


class _Writer:
    def __init__(self, reveal: bool) -> None:
        self.reveal, self.figures = reveal, count(1)

    def section(self, section: Section, depth: int, number: str = "") -> str:
        """Its heading and blocks. With `reveal`, a step is folded away until it is opened."""
        heading = f"<h{depth}>{number}{inline_html(section.title)}</h{depth}>"
        body = "".join(self.block(block, depth) + "\n" for block in section.blocks)
        if self.reveal and section.step:
            return f"<details>\n<summary>{heading}</summary>\n{body}</details>\n"
        return f"<section>\n{heading}\n{body}</section>\n"

    def block(self, block: Block, depth: int) -> str:
        """The HTML of any of the five kinds. A figure is drawn now, and takes the next number."""
        if isinstance(block, Paragraph):
            return f"<p>{inline_html(block.content)}</p>"
        if isinstance(block, Section):
            return self.section(block, min(depth + 1, 6))
        if isinstance(block, Figure):
            caption = f"<figcaption>{inline_html(block.numbered(next(self.figures)))}</figcaption>"
            picture = inline_svg(block.draw(), text_of(block.caption), with_font=False)
            return f'<figure><div class="wide">{picture}</div>{caption}</figure>'
        lead = f'<p class="lead">{inline_html(block.lead)}</p>' if block.lead else ""
        if isinstance(block, Equations):
            has_labels = any(line.label for line in block.lines)
            lines = "".join(_line(line, has_labels) for line in block.lines)
            classes = "equations labelled" if has_labels else "equations"
            return f'{lead}<div class="{classes}">{lines}</div>'
        return f'{lead}<div class="wide">{_table(block)}</div>'


def _line(line: Line, labelled: bool) -> str:
    label = f'<div class="label">{inline_html(line.labelled)}</div>' if labelled else ""
    result = "" if line.result is None else f' <span class="result">⇒&ensp;{mathml(line.result, True)}</span>'
    remark = f' <span class="remark">{inline_html(line.remark)}</span>' if line.remark else ""
    return f'{label}<div class="line"><span>{mathml(line.math, True)}</span>{result}{remark}</div>\n'


def _table(table: Table) -> str:
    header = "".join(f"<th>{inline_html(cell)}</th>" for cell in table.header)
    rows = "".join("<tr>" + "".join(f"<td>{inline_html(cell)}</td>" for cell in row) + "</tr>\n" for row in table.rows)
    return f"<table><thead><tr>{header}</tr></thead><tbody>\n{rows}</tbody></table>"


def inline_html(content: Inline) -> str:
    return "".join(mathml(piece) if isinstance(piece, Math) else escape(piece) for piece in pieces(content))
