"""Habits of the source that no linter holds. The layers are held by import-linter."""

import ast
import re
from string import Formatter

from gerber.notation.notation import SLOTS
from gerber.reading.suggestions import unknown
from tests.beams import ROOT
from tests.catalogues import has_words, template

PACKAGE = ROOT / "gerber"
TREES = {path.relative_to(PACKAGE): ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")}
MARKERS = {"sentence": 1, "Message": 1, "plural": 2}  # and how many templates each takes
SYMBOL_SLOTS = set(SLOTS)  # that a notation fills itself
OF_NAMED_TUPLES = {"_replace", "_asdict", "_fields"}


def nodes(kind):
    return [(path, node) for path, tree in TREES.items() for node in ast.walk(tree) if isinstance(node, kind)]


def called(call):
    return getattr(call.func, "id", None) or getattr(call.func, "attr", None)


def is_private(name):
    return name.startswith("_") and not name.endswith("__")


def test_no_private_name_is_imported():
    imported = [(path, alias.name) for path, node in nodes(ast.ImportFrom) for alias in node.names]
    assert [(path, name) for path, name in imported if is_private(name)] == []


def test_no_package_reads_a_private_attribute_of_another():
    stored = [(path, node.attr) for path, node in nodes(ast.Attribute) if isinstance(node.ctx, ast.Store)]
    stored += [(path, node.id) for path, node in nodes(ast.Name) if isinstance(node.ctx, ast.Store)]
    stored += [(path, node.name) for path, node in nodes(ast.FunctionDef)]
    own = {(path.parts[0], name) for path, name in stored}
    read = [(path, node.attr) for path, node in nodes(ast.Attribute) if is_private(node.attr)]
    assert [(p, name) for p, name in read if (p.parts[0], name) not in own and name not in OF_NAMED_TUPLES] == []


def marked_calls():
    return [(path, call) for path, call in nodes(ast.Call) if called(call) in MARKERS]


def slots_of(template):
    return {slot for _, slot, _, _ in Formatter().parse(template) if slot is not None}


def test_every_slot_is_named_and_filled():
    for path, call in marked_calls():
        templates = [a.value for a in call.args[: MARKERS[called(call)]] if isinstance(a, ast.Constant)]
        slots, given = set().union(*map(slots_of, templates)), {keyword.arg for keyword in call.keywords}
        assert all(slot.isidentifier() for slot in slots), (path, call.lineno)
        if called(call) != "Message" and None not in given:
            implied = {*SYMBOL_SLOTS, "EI0", "EI"} if isinstance(call.func, ast.Attribute) else set()
            assert slots <= given | implied | {"count"}, (path, call.lineno)


def test_no_template_is_put_together_in_code():
    templates = [(path, a) for path, call in marked_calls() for a in call.args[: MARKERS[called(call)]]]
    assert [
        (path, a.lineno) for path, a in templates if not isinstance(a, ast.Constant | ast.Attribute | ast.Name)
    ] == []


def test_babel_extracts_the_catalogue():
    extracted = {message.id for message in template()}
    written = {
        tuple(a.value for a in call.args[:2]) if called(call) == "plural" else call.args[0].value
        for _, call in marked_calls()
        if isinstance(call.args[0], ast.Constant)
    }
    scripts = " ".join(path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.js"))
    written |= set(re.findall(r'sentence\(\s*"([^"]+)"', scripts))
    assert set(filter(has_words, written)) <= extracted
    assert "Add a moving load" in written
    assert "The slope is the same on both sides of each support:" in written


def test_no_english_stands_outside_the_catalogue():
    """Three words in a row. Help texts, markup, reprs and the names of units are no part of it."""
    marked = {id(template) for _, call in marked_calls() for template in call.args}
    marked |= {id(statement.value) for _, statement in nodes(ast.Expr)}
    for _, call in nodes(ast.Call):
        if called(call) in ("option", "example", "command", "group", "Vocabulary", "compile", "AttributeError"):
            marked |= {id(node) for node in ast.walk(call)}
    loose = {
        node.value
        for path, node in nodes(ast.Constant)
        if isinstance(node.value, str) and id(node) not in marked and not {"writers", "unit_table.py"} & {*path.parts}
        if re.search(r"[A-Za-z]{2,} [a-z]+ [a-z]{2,}", node.value)
    }
    of_other_libraries = {
        " (at end of document)",
        "integer string conversion",
        "Glyph .* missing|Matplotlib currently does not support",
    }
    assert loose - of_other_libraries == set()


def test_every_kind_of_unknown_word_has_its_sentence():
    """One that has none would end in a traceback, and only when a user misspells it."""
    places = {"unknown": 0, "word": 2}
    calls = [call for _, call in nodes(ast.Call) if len(call.args) > places.get(called(call), 99)]
    named = (call.args[places[called(call)]] for call in calls)
    kinds = {kind.value for kind in named if isinstance(kind, ast.Constant)}
    assert {"direction", "example"} <= kinds
    assert all("zz" in unknown(kind, "zz", ["a"]) for kind in kinds)
