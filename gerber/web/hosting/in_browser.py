"""Sets the engine up in Pyodide. It stands at the top of the engine's archive, beside the package."""

import gc
import importlib
import logging
import sys
import zipfile
from collections.abc import Callable, Sequence

_PACKAGES = "/packages"
_READ_AS_FILES = ("gerber/", "pint/", "typst/")  # all else is imported straight from its archive


def _install(name: str) -> None:
    archive = f"{_PACKAGES}/{name}.zip"
    with zipfile.ZipFile(archive) as files:
        files.extractall(_PACKAGES, [own for own in files.namelist() if own.startswith(_READ_AS_FILES)])
    sys.path.append(archive)
    importlib.invalidate_caches()


class _OnDemand:
    """Puts a large package in place when it is first imported. The usual finders then find it."""

    def __init__(self, names: Sequence[str], fetch: Callable[[str], bool]) -> None:
        self._waiting, self._fetch = set(names), fetch

    def find_spec(self, name: str, _path: object = None, _target: object = None) -> None:
        """Python calls this at an import. It fetches a waiting package, and leaves finding it to others."""
        if name not in self._waiting:
            return
        if not (self._fetch(name) and zipfile.is_zipfile(f"{_PACKAGES}/{name}.zip")):  # a host may have only a part
            from gerber.errors import PackageUnreachable
            from gerber.messages import sentence

            raise PackageUnreachable(
                sentence(
                    "this needs {package}, which could not be fetched. Try again when you are online", package=name
                )
            )
        self._waiting.remove(name)
        _install(name)


class _Console(logging.Handler):
    def __init__(self, write: Callable[[str], None]) -> None:
        super().__init__(logging.ERROR)
        self._write = write

    def emit(self, record: logging.LogRecord) -> None:
        """An error and its traceback are one entry in the browser's console."""
        self._write(self.format(record))


def ready(on_demand: str, fetch: Callable[[str], bool], log: Callable[[str], None]) -> Callable[[str], str]:
    """`fetch` gets the archive of that name, and says whether it could. Returns the engine's one function."""
    logging.getLogger("gerber.web").addHandler(_Console(log))
    sys.path.insert(0, _PACKAGES)
    sys.meta_path.insert(0, _OnDemand(on_demand.split(), fetch))
    gc.disable()  # imports make much, and lose nothing
    _install("engine")
    importlib.import_module("gerber.web.engine.live")
    gc.freeze()
    gc.enable()

    from gerber.web.engine.dispatch import answer

    return answer
