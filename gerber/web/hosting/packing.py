"""Sorts the site's compiled Python into archives, by when it is first needed.

An archive is a zip without compression. It is compressed as a whole, inside a second zip, which is smaller than
compressing each file. A large one is cut into several: typst.zip, typst.2.zip.
"""

import hashlib
import io
import json
import zipfile
from collections import defaultdict
from collections.abc import Collection, Mapping
from pathlib import Path, PurePosixPath
from typing import NamedTuple, TypeAlias

Files: TypeAlias = dict[str, bytes]

_LIBRARY, _ENGINE = "python_stdlib", "engine"
_MOST_BYTES = 20_000_000  # before compression; some hosts take no file over 25 MiB


class Imported(NamedTuple):
    """The names of the modules that the tour imported."""

    start: Collection[str]
    all: Collection[str]


def pack_site(compiled: Path, target: Path) -> None:
    """`compiled` is the folder that compiling.py wrote."""
    stages = json.loads((compiled / "imported.json").read_bytes())
    sources = {path.stem: _files_in(path) for path in sorted(compiled.glob("*.zip"))}
    for name, content in archives_of(sources, Imported(set(stages["start"]), set(stages["all"]))).items():
        write_compressed(target, name, content)


def archives_of(sources: Mapping[str, Files], imported: Imported) -> dict[str, bytes]:
    """By name. The engine's has index.json, which says where all else is."""
    sorted_files: dict[str, Files] = defaultdict(dict)
    for source, files in sources.items():
        for path, content in files.items():
            if not path.startswith("gerber/web/hosting/") and not path.endswith(".dist-info/RECORD"):
                sorted_files[_archive_for(source, path, imported)][path] = content

    later = {name: files for name, files in sorted_files.items() if name not in (_LIBRARY, _ENGINE)}
    marks = {name: _mark_of(files) for name, files in later.items()}
    index = {name: {"mark": marks[name], "paths": list(files)} for name, files in later.items()}
    sorted_files[_ENGINE]["index.json"] = json.dumps(index).encode()
    return {name: _zipped(files, mark=marks.get(name, "")) for name, files in sorted_files.items()}


def write_compressed(folder: Path, name: str, content: bytes) -> None:
    """As name.zip, and name.2.zip and so on if it is large."""
    for number, start in enumerate(range(0, len(content), _MOST_BYTES), 1):
        file = f"{name}.zip" if number == 1 else f"{name}.{number}.zip"
        (folder / file).write_bytes(_zipped({name: content[start : start + _MOST_BYTES]}, zipfile.ZIP_DEFLATED))


def _archive_for(source: str, path: str, imported: Imported) -> str:
    if path == "in_browser.pyc":
        return _LIBRARY  # it must be found before it can find others
    if source == _ENGINE and path.endswith(".po"):
        return f"words_{PurePosixPath(path).stem}"
    if not path.endswith(".pyc"):
        return source
    module = path.removesuffix(".pyc").removesuffix("/__init__").replace("/", ".")
    if source in (_LIBRARY, _ENGINE) and module in imported.start:
        return source
    if source == _ENGINE:
        return "views"
    if source == _LIBRARY:
        return "views" if module in imported.all else "python_rest"
    if source == "sympy" and module not in imported.all:
        return "sympy_rest"
    return source


def _files_in(path: Path) -> Files:
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _mark_of(files: Files) -> str:
    """By it the engine knows an archive of another version, which a host may have by the time that it is needed."""
    digest = hashlib.sha256()
    for path, content in files.items():
        digest.update(path.encode() + content)
    return digest.hexdigest()[:16]


def _zipped(files: Files, compression: int = zipfile.ZIP_STORED, mark: str = "") -> bytes:
    """With no dates, so that it is repeatable."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.comment = mark.encode()
        for path, content in files.items():
            archive.writestr(zipfile.ZipInfo(path), content, compression, compresslevel=8)
    return packed.getvalue()
