"""A long working comes in pieces that together are the whole of it."""

import re
from xml.etree import ElementTree

import pytest

from gerber.document.blocks import Document, Section, Table
from gerber.document.writers.html import nested_article
from gerber.web.engine import pieces
from tests.beams import continuous, mapping_of
from tests.web.engine.asking import asked, shown

MOST = 600


def both_ways(monkeypatch, action, beam, **settings):
    """The whole working, and the reply if it is taken to be long."""
    whole = asked(action, beam=beam, settings=settings)
    assert "more" not in whole
    monkeypatch.setattr(pieces, "_SHORT", 0)
    monkeypatch.setattr(pieces, "_MOST_ELEMENTS", MOST)
    monkeypatch.setattr(pieces, "_LEAST_ROOM", MOST // 2)
    return whole["html"], asked(action, beam=beam, settings=settings)


def markups_of(reply):
    return [reply["html"], *(piece["html"] for piece in reply["more"])]


def tree_of(markup):
    """It fails on a tag that is left open."""
    return ElementTree.fromstring(f"<div>{markup}</div>".replace("&ensp;", " ").replace("<wbr>", "<wbr/>"))


def without_repeats(markup):
    return re.sub(r'<(thead|summary) class="repeated">.*?</\1>', "", markup)


def in_view(element):
    """The text that shows while every step is folded."""
    if element.tag == "details":
        return "".join(element.find("summary").itertext())
    return (element.text or "") + "".join(in_view(child) + (child.tail or "") for child in element)


@pytest.mark.parametrize("action", ["solution", "part", "envelope_steps"])
def test_nothing_is_lost_or_doubled(monkeypatch, action):
    whole, reply = both_ways(monkeypatch, action, continuous([4, 5, 3, 4, 6]))
    together = without_repeats("".join(markups_of(reply)))
    assert shown(together) == shown(whole)
    assert re.findall("<svg.*?</svg>", together) == re.findall("<svg.*?</svg>", whole)
    assert max(len(tree_of(markup).findall(".//*")) for markup in markups_of(reply)) <= MOST
    titles = [piece["title"] for piece in reply["more"]]
    assert len(set(titles)) == len(titles) > 0


def test_a_step_stays_folded_after_a_cut(monkeypatch):
    whole, reply = both_ways(monkeypatch, "solution", mapping_of("two_spans"), reveal=True)
    assert any('<summary class="repeated">' in markup for markup in markups_of(reply))
    emptied = [re.sub(r'(<summary class="repeated">).*?(</summary>)', r"\1\2", own) for own in markups_of(reply)]
    assert in_view(tree_of("".join(emptied))).split() == in_view(tree_of(whole)).split()


def test_a_long_table_is_cut_between_rows_and_keeps_its_header():
    table = Table(["point", "remark"], [[f"P{row}", "long " * 30] for row in range(4000)], lead="The points:")
    reply = pieces.in_pieces(nested_article(Document("Beam", [Section("A < B", [table])])))
    trees = [tree_of(markup) for markup in markups_of(reply)]
    assert [piece["title"] for piece in reply["more"]] == ["1  A < B (2/3)", "1  A < B (3/3)"]
    assert [tree.find(".//th").text for tree in trees] == ["point"] * 3
    assert [len(tree.findall(".//p")) for tree in trees] == [1, 0, 0]
    assert [row[0].text for tree in trees for row in tree.findall(".//tbody/tr")] == [row[0] for row in table.rows]
    assert max(len(tree.findall(".//*")) for tree in trees) <= 5000
