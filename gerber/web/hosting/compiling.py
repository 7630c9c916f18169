"""Packs the site's Python as archives of bytecode. It runs inside Pyodide, on its own."""

import importlib.util
import marshal
import zipfile
from collections.abc import Iterable
from pathlib import Path

_UNUSED = ("pydoc_data/", "_pyrepl/", "unittest/", "xmlrpc/", "wsgiref/", "doctest.py", "pdb.py", "sympy/benchmarks/")
_WITHOUT_DOCSTRINGS = 2  # those of networkx are much of what a first visit would fetch


def compile_site(scratch: Path) -> None:
    target = scratch / "site" / "python"
    with zipfile.ZipFile(scratch / "pyodide" / "python_stdlib.zip") as library:
        _pack(target / "python_stdlib.zip", ((name, library.read(name)) for name in library.namelist()))
    for folder in (scratch / "sources").iterdir():
        if not folder.suffix:
            paths = (path for path in sorted(folder.rglob("*")) if path.is_file())
            _pack(
                target / f"{folder.name}.zip",
                ((path.relative_to(folder).as_posix(), path.read_bytes()) for path in paths),
            )


def _pack(target: Path, files: Iterable[tuple[str, bytes]]) -> None:
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in files:
            if name.startswith(_UNUSED) or name.endswith("/"):
                continue
            if name.endswith(".py"):
                level = _WITHOUT_DOCSTRINGS if name.startswith("networkx/") else 0
                code = compile(content, name, "exec", dont_inherit=True, optimize=level)
                name, content = f"{name}c", importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
            archive.writestr(
                zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED
            )  # with no date, so that it is repeatable
