"""The site's Python in archives, and the engine's way to those that are not there yet."""

import importlib.util
import io
import json
import marshal
import subprocess
import sys
import zipfile

import pytest

from gerber.errors import PackageUnreachable
from gerber.web.engine import dispatch
from gerber.web.hosting import packing
from gerber.web.hosting.packing import Imported, archives_of, write_compressed
from tests.beams import ROOT


def compiled(source=""):
    return importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(compile(source, "module", "exec"))


SOURCES = {
    "python_stdlib": {"early.pyc": compiled(), "later.pyc": compiled(), "never.pyc": compiled()},
    "engine": {"view.pyc": compiled(), "locales/de.po": b"Balken", "widths.json": b"{}"},
    "sympy": {
        "letters/__init__.pyc": compiled("import letters.first, letters.rare; value = letters.first.value"),
        "letters/first.pyc": compiled("value = 7"),
        "letters/rare.pyc": compiled(),
    },
}
IMPORTED = Imported(start={"early"}, all={"early", "later", "letters", "letters.first"})

# Does as the worker does. Each request is Python, and its reply is what that sets as `reply`.
WORKER = """
import json, pathlib, shutil, sys, types
import gerber.web.engine
from gerber.web.hosting.in_browser import Archives

def answer(request):
    names = {"folder": folder}
    try:
        exec(request, names)
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return names["reply"]

sys.modules["gerber.web.engine.dispatch"] = types.SimpleNamespace(answer=answer)
host, folder = map(pathlib.Path, sys.argv[1:3])
shutil.copy(host / "engine.zip", folder)
archives = Archives(str(folder))
archives.watch()
told = []
for request, is_online in json.loads(sys.argv[3]):
    while (reply := archives.answer(request)) is None:
        told.append(archives.wanted)
        if is_online:
            shutil.copy(host / f"{archives.wanted}.zip", folder)
        archives.install(archives.wanted)
    told.append(reply)
print(json.dumps(told))
"""
LETTERS = "import letters; reply = letters.value"


@pytest.fixture
def host(tmp_path):
    for name, content in archives_of(SOURCES, IMPORTED).items():
        (tmp_path / f"{name}.zip").write_bytes(content)
    return tmp_path


def asked(host, *requests):
    """The archives that were wanted, and the replies, in their order."""
    (host / "packages").mkdir()
    command = [sys.executable, "-c", WORKER, host, host / "packages", json.dumps(requests)]
    return json.loads(subprocess.check_output(command, cwd=ROOT))


def test_each_file_goes_where_it_is_first_needed():
    archives = archives_of(SOURCES, IMPORTED)
    assert {name: zipfile.ZipFile(io.BytesIO(content)).namelist() for name, content in archives.items()} == {
        "python_stdlib": ["early.pyc"],
        "engine": ["widths.json", "index.json"],
        "views": ["later.pyc", "view.pyc"],
        "python_rest": ["never.pyc"],
        "words_de": ["locales/de.po"],
        "sympy": ["letters/__init__.pyc", "letters/first.pyc"],
        "sympy_rest": ["letters/rare.pyc"],
    }


def test_a_large_archive_is_cut_into_files(tmp_path, monkeypatch):
    monkeypatch.setattr(packing, "_MOST_BYTES", 4)
    write_compressed(tmp_path, "typst", b"0123456789")
    pieces = {path.name: zipfile.ZipFile(path).read("typst") for path in tmp_path.iterdir()}
    assert pieces == {"typst.zip": b"0123", "typst.2.zip": b"4567", "typst.3.zip": b"89"}


def test_a_module_or_a_file_is_fetched_when_it_is_first_used(host):
    listing = "reply = [path.name for path in folder.glob('locales/*')]"
    reading = "reply = (folder / 'locales' / 'de.po').read_text()"
    told = asked(host, ("import never; reply = 1", True), (listing, True), (reading, True), (reading, False))
    assert told == ["python_rest", 1, ["de.po"], "words_de", "Balken", "Balken"]


def test_a_package_that_was_half_imported_is_imported_anew(host):
    assert asked(host, (LETTERS, True)) == ["sympy", "sympy_rest", 7]


def test_a_module_is_fetched_even_if_its_importer_catches_everything(host):
    assert asked(host, ("try: import view; reply = 1\nexcept: reply = 0", True)) == ["views", 1]


def test_what_cannot_be_fetched_is_a_fault_and_is_tried_again(host):
    told = asked(host, (LETTERS, False), ("import view", False), (LETTERS, True))
    assert told[1].startswith("PackageUnreachable: this needs sympy")
    assert told[3].startswith("PackageUnreachable: a part of the engine")
    assert told[4:] == ["sympy", "sympy_rest", 7]


def test_an_archive_of_another_version_is_not_used(host):
    newer = SOURCES | {"engine": {"view.pyc": compiled("is_new = True")}}
    (host / "views.zip").write_bytes(archives_of(newer, IMPORTED)["views"])
    assert asked(host, ("import view; reply = 1", True))[1].startswith("PackageUnreachable")


def test_a_catalogue_that_cannot_be_fetched_is_a_fault(monkeypatch):
    def unreachable(_path):
        raise PackageUnreachable("offline")

    monkeypatch.setattr("gerber.languages._kept", unreachable)
    reply = json.loads(dispatch.answer('{"action": "start", "language": "de"}'))
    assert reply["fault"]["kind"] == "unreachable"
