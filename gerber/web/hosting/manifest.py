"""The list of a static site's files, with the hashes by which a browser keeps them for use offline."""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path


def write_manifest(site: Path, on_demand: Sequence[str]) -> None:
    """Complete site.json for the page, and offline.js. A browser updates its copy when offline.js changes."""
    names = sorted(path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file())
    # The two files that hold the list cannot hold their own hashes.
    hashes = {name: _hash_of(site / name) for name in names if name not in ("site.json", "offline.js")}
    _mark(site / "index.html", hashes["index.html"])

    manifest = json.loads((site / "site.json").read_bytes())
    manifest["files"] = {name: (site / name).stat().st_size for name in names}
    manifest["hashes"] = hashes
    manifest["onDemand"] = on_demand
    (site / "site.json").write_text(json.dumps(manifest), encoding="utf-8")

    kept = hashes | {"site.json": _hash_of(site / "site.json")}
    files = [{"name": name, "hash": own, "keptWith": _kept_with(name, on_demand)} for name, own in kept.items()]
    files.sort(key=lambda file: bool(file["keptWith"]))
    with (site / "offline.js").open("a", encoding="utf-8") as script:
        script.write(f"\nkeepOffline({json.dumps(files)});\n")


def _kept_with(name: str, on_demand: Sequence[str]) -> str:
    """The files of a large package are kept only for a student who has its first one. All others have none."""
    for package in on_demand:
        if name.startswith(f"python/{package}"):
            return f"python/{package}.zip"
    return ""


def _hash_of(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:16]


def _mark(page: Path, own_hash: str) -> None:
    """Many hosts add lines to HTML, so the page is known by this mark and not by its bytes."""
    mark = f'<meta name="hash" content="{own_hash}">\n</head>'
    page.write_bytes(page.read_bytes().replace(b"</head>", mark.encode()))
