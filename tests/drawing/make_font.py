"""Makes the font Gerber Signs: python -m tests.drawing.make_font STIXTwoMath-Regular.otf

Debian has that file in texlive-fonts-extra. To print a new sign, add it here and run this again.
"""

import string
import sys

from fontTools import subset
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

from gerber.drawing.sign_font import FAMILY, FILE


def letters(first, last):
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


KEPT = [
    string.printable,
    "ÀÁÂÃÄÇÉÊÍÑÓÔÕÖÚÜßàáâãäçéêíñóôõöúüĄąĆćĘęŁłŃńŚśŹźŻż",
    letters("А", "я") + "Ёё",
    letters("Α", "ω") + "ϑϕ",
    # A browser sets a formula's variables in these.
    letters("𝐴", "𝑧") + "ℎ" + letters("𝛢", "𝜔") + "𝜗𝜙",
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿʲ₀₁₂₃₄₅₆₇₈₉₊₋",
    "−±×÷·∙⋅∘√∑∫∞≈≠≤≥′″°⟨⟩‖✓←↑→↓⇒↺↻",
    "¡¿§«»ªºµ‐‑–—‘’‚“”„•…№",
    "\N{NO-BREAK SPACE}\N{EN SPACE}\N{THIN SPACE}\N{NARROW NO-BREAK SPACE}\N{COMBINING MACRON}",
]
# STIX lacks these, so they are made from the plain ones.
SUBSCRIPTS = {"ᵢ": "i", "ⱼ": "j", "ₙ": "n"}
FULL_WIDTH = dict(zip("｛｝＃～＼", "{}#~\\"))
SUBSCRIPT_SIZE, SUBSCRIPT_DROP = 0.7, 180


def keep_tall_brackets_only(font):
    """No other sign is stretched, and the larger sizes of each take much room."""
    sizes = font["MATH"].table.MathVariants
    upright = dict(zip(sizes.VertGlyphCoverage.glyphs, sizes.VertGlyphConstruction))
    brackets = [font.getBestCmap()[ord(bracket)] for bracket in "()"]
    sizes.VertGlyphCoverage.glyphs = brackets
    sizes.VertGlyphConstruction = [upright[bracket] for bracket in brackets]
    sizes.HorizGlyphCoverage.glyphs = []
    sizes.HorizGlyphConstruction = []


def keep_only(font, characters):
    options = subset.Options(hinting=False, desubroutinize=True, notdef_outline=True)
    options.layout_features = ["ccmp", "mark"]  # they put the bar on x̄
    options.name_IDs = [0, 1, 2, 4, 5, 6, 13, 14]  # with the copyright and the licence
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=characters)
    subsetter.subset(font)


def give_glyph(font, character, glyph):
    for table in font["cmap"].tables:
        table.cmap[ord(character)] = glyph


def add_subscript(font, subscript, letter):
    plain = font.getGlyphSet()[font.getBestCmap()[ord(letter)]]
    outlines = font["CFF "].cff.topDictIndex[0]
    width = round(plain.width * SUBSCRIPT_SIZE)
    pen = T2CharStringPen(width - outlines.Private.nominalWidthX, None)
    plain.draw(TransformPen(pen, (SUBSCRIPT_SIZE, 0, 0, SUBSCRIPT_SIZE, 0, -SUBSCRIPT_DROP)))

    name = f"{letter}.subscript"
    order = [*font.getGlyphOrder(), name]
    glyphs = outlines.CharStrings
    glyphs.charStrings[name] = len(glyphs.charStringsIndex)
    glyphs.charStringsIndex.append(pen.getCharString(outlines.Private, outlines.GlobalSubrs))
    outlines.charset = order
    font.setGlyphOrder(order)
    font["hmtx"][name] = width, round(plain.lsb * SUBSCRIPT_SIZE)
    give_glyph(font, subscript, name)


def rename(font):
    """A changed font must not pass for the original."""
    short_name = FAMILY.replace(" ", "")
    for number, name in ((1, FAMILY), (4, FAMILY), (6, short_name)):
        font["name"].removeNames(nameID=number)
        font["name"].setName(name, number, 3, 1, 0x409)
    outlines = font["CFF "].cff
    outlines.fontNames = [short_name]
    outlines.topDictIndex[0].FullName = FAMILY
    outlines.topDictIndex[0].FamilyName = FAMILY


def make(source):
    font = TTFont(source, recalcTimestamp=False)
    keep_tall_brackets_only(font)
    keep_only(font, "".join(KEPT))
    for subscript, letter in SUBSCRIPTS.items():
        add_subscript(font, subscript, letter)
    for wide, plain in FULL_WIDTH.items():
        give_glyph(font, wide, font.getBestCmap()[ord(plain)])
    rename(font)
    font.flavor = "woff2"
    font.save(FILE)


if __name__ == "__main__":
    make(sys.argv[1])
