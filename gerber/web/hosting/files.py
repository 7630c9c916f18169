"""The page's own files, by their names in the site."""

import json
from collections.abc import Iterable
from pathlib import Path

from gerber.document.writers.html import styles
from gerber.drawing import sign_font
from gerber.languages import OWN_NAME, catalogue_files, entries_in
from gerber.messages import ENGLISH
from gerber.reading.course.course_file import BUNDLED
from gerber.web.hosting.opening import Answer, opening_figures

_FOLDER = Path(__file__).parent.with_name("page")
_NO_MODULES = ("frame.js", "offline.js", "types.js", "worker.js")  # the page itself imports none of these
_LAUNCH = "engine/launch.js"  # it goes ahead of the others
POLICY = (
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; style-src-attr 'unsafe-inline'; "
    "img-src 'self'; font-src 'self'; connect-src 'self'; worker-src 'self'; manifest-src 'self'; base-uri 'none'; "
    "form-action 'none'"
)
TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".woff2": "font/woff2",
}


def page_files(engine: str, answer: Answer | None = None) -> dict[str, bytes]:
    """`engine` says where Python runs: on the "server", or in the "browser".

    `answer` is an engine that is running already. With none, this process loads one to draw the opening example.
    """
    files = {
        path.relative_to(_FOLDER).as_posix(): path.read_bytes()
        for path in sorted(_FOLDER.rglob("*"))
        if path.suffix in TYPES
    }
    scripts = " ".join(content.decode() for name, content in files.items() if name.endswith(".js"))
    words = {code: _words(path, scripts) for code, path in catalogue_files().items()}
    site = {
        "engine": engine,
        "languages": {ENGLISH.code: OWN_NAME.template}
        | {code: own.get(OWN_NAME.template, code) for code, own in words.items()},
        "courses": {name: course["language"] for name, course in BUNDLED.items() if "language" in course},
    }
    files |= {f"words/{code}.json": json.dumps(own, ensure_ascii=False).encode() for code, own in words.items()}
    font = sign_font.FILE.name
    files[font] = sign_font.FILE.read_bytes()
    files["solution.css"] = (sign_font.font_rule(font) + styles()).encode()
    page = files["index.html"].decode()
    page = page.replace("<!-- modules -->", _preloads(files))
    page = page.replace("<!-- example -->", opening_figures(answer or _own_engine()))
    return files | {"index.html": page.encode(), "site.json": json.dumps(site).encode()}


def _own_engine() -> Answer:
    from gerber.web.engine.dispatch import answer

    return answer


def _preloads(names: Iterable[str]) -> str:
    """Without these links, a browser learns of each module only from the one that imports it."""
    modules = [name for name in names if name.endswith(".js") and name not in _NO_MODULES]
    links = [f'<link rel="modulepreload" fetchpriority="low" href="{name}">' for name in modules if name != _LAUNCH]
    return "\n".join(links)


def _words(catalogue: Path, scripts: str) -> dict[str, str]:
    """The page's own sentences, which it needs before the engine runs."""
    entries = (entry for entry in entries_in(catalogue).translated_entries() if not entry.msgid_plural)
    return {
        entry.msgid: entry.msgstr
        for entry in entries
        if f'"{entry.msgid}"' in scripts or entry.msgid == OWN_NAME.template
    }
