"""The page's files in a static site, and their list."""

import hashlib
import json
import shutil

from gerber.web.hosting import files
from gerber.web.hosting.export import write_page


def test_scripts_in_nested_folders_are_written_translated_and_listed(tmp_path, monkeypatch):
    page, site = tmp_path / "page", tmp_path / "site"
    (page / "views" / "tables").mkdir(parents=True)
    for name in ("index.html", "offline.js"):
        shutil.copy(files._FOLDER / name, page)
    script = b'sentence("The work was stopped.");'
    (page / "views" / "tables" / "rows.js").write_bytes(script)
    monkeypatch.setattr(files, "_FOLDER", page)
    write_page(site)

    assert (site / "views" / "tables" / "rows.js").read_bytes() == script
    assert "The work was stopped." in json.loads((site / "words" / "de.json").read_bytes())
    manifest = json.loads((site / "site.json").read_bytes())
    assert manifest["hashes"]["views/tables/rows.js"] == hashlib.sha256(script).hexdigest()[:16]
    assert '"views/tables/rows.js"' in (site / "offline.js").read_text()
    written = {path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()}
    assert set(manifest["files"]) == written  # or a later export would refuse to replace this one
