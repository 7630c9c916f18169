import os
import sys
from typing import NamedTuple

import pytest

from gerber.cli import run
from tests.beams import ROOT

# Many tests start a new Python. Without kept bytecode, each would compile all that it imports again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """Runs `gerber` in an empty folder. `examples/...` stands for the project's examples."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        status = run([str(ROOT / a) if str(a).startswith("examples/") else str(a) for a in arguments])
        return Outcome(status, *capsys.readouterr())

    return call
