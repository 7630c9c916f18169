"""Compiles the site's Python, and notes what a tour of the page imports. It runs inside Pyodide, on its own."""

import importlib.util
import json
import marshal
import sys
import zipfile
from collections.abc import Iterable
from pathlib import Path

_UNUSED = ("pydoc_data/", "_pyrepl/", "unittest/", "xmlrpc/", "wsgiref/", "doctest.py", "pdb.py", "sympy/benchmarks/")
_READ_THEIR_DOCSTRINGS = ("_pyodide/", "pint/")
_WITHOUT_DOCSTRINGS = 2


def compile_site(scratch: Path) -> None:
    """Write an archive for the standard library and for each folder of sources, and the tour's imports."""
    target = scratch / "compiled"
    target.mkdir()
    with zipfile.ZipFile(scratch / "pyodide" / "python_stdlib.zip") as library:
        _compile(target / "python_stdlib.zip", ((name, library.read(name)) for name in library.namelist()))
    for folder in sorted((scratch / "sources").iterdir()):
        if folder.suffix:
            continue
        paths = (path for path in sorted(folder.rglob("*")) if path.is_file())
        archive_path = target / f"{folder.name}.zip"
        _compile(archive_path, ((path.relative_to(folder).as_posix(), path.read_bytes()) for path in paths))
        with zipfile.ZipFile(archive_path) as archive:
            archive.extractall("/packages")
    (target / "imported.json").write_text(json.dumps(_imports_of_the_tour()))


def _compile(target: Path, files: Iterable[tuple[str, bytes]]) -> None:
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in files:
            if name.startswith(_UNUSED) or name.endswith("/"):
                continue
            if name.endswith(".py"):
                archive.writestr(f"{name}c", _bytecode(name, content))
            else:
                archive.writestr(name, content)


def _bytecode(name: str, source: bytes) -> bytes:
    level = 0 if name.startswith(_READ_THEIR_DOCSTRINGS) else _WITHOUT_DOCSTRINGS
    code = compile(source, name, "exec", dont_inherit=True, optimize=level)
    return importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)


def _imports_of_the_tour() -> dict[str, list[str]]:
    sys.path.insert(0, "/packages")
    importlib.import_module("in_browser")
    tour = importlib.import_module("gerber.web.hosting.tour")
    tour.first_steps()
    at_the_start = sorted(sys.modules)
    tour.later_steps()
    return {"start": at_the_start, "all": sorted(sys.modules)}
