"""What a figure's SVG holds, measured from its text alone."""

import html
import re
from itertools import combinations
from xml.etree import ElementTree

from gerber.drawing.lettering import Lettering, extent

LEAST_TEXT = 10.5  # pixels
_TAG = "{http://www.w3.org/2000/svg}"


def size_of(svg):
    return tuple(map(float, re.search(r'viewBox="0 0 (\S+) (\S+?)"', svg).groups()))


def texts_in(svg):
    return [html.unescape(re.sub("<.*?>", "", text)) for text in re.findall("<text .*?</text>", svg)]


def _ink_width(text):
    """In DejaVu Sans, without the slack that a layout adds."""
    size, bold = float(text.get("font-size")), text.get("font-weight") == "bold"
    runs = [(text.text or "", size), *((run.text or "", float(run.get("font-size", size))) for run in text)]
    return sum((extent(Lettering(run, own, bold))[0] - 2) / 1.08 for run, own in runs)


def _sketches(svg):
    for group in ElementTree.fromstring(svg).iter(_TAG + "g"):
        yield group, *map(float, re.findall(r"[-\d.]+", group.get("transform")))


def text_boxes(svg):
    """Each line of text with its left, top, right and bottom."""
    for group, across, down in _sketches(svg):
        for text in group.iter(_TAG + "text"):
            width, size = _ink_width(text), float(text.get("font-size"))
            left, base = across + float(text.get("x")), down + float(text.get("y"))
            if text.get("text-anchor") == "middle":
                left -= width / 2
            yield "".join(text.itertext()), (left, base - 0.8 * size, left + width, base + 0.25 * size)


def faults_of(svg, room):
    """Why it could not be read in a box of that many pixels."""
    width, height = size_of(svg)
    faults = []
    if 8 * room / width < LEAST_TEXT:
        faults.append(f"{width} points wide")
    boxes = list(text_boxes(svg))
    for text, (left, top, right, bottom) in boxes:
        if left < 0 or top < 0 or right > width or bottom > height:
            faults.append(f"{text} is cut off")
    for (one, a), (other, b) in combinations(boxes, 2):
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]:
            faults.append(f"{one} is on {other}")
    for group, across, _ in _sketches(svg):
        for path in group.iter(_TAG + "path"):
            places = [across + float(x) for x in re.split("[MZ ]+", path.get("d").strip("MZ"))[::2] if x]
            if not all(0 <= x <= width for x in places):
                faults.append("a line is cut off")
    return faults
