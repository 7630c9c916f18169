"""The page's state and views without a browser. The tests are in the files beside this one, and run in Node."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.beams import ROOT
from tests.web.conftest import missing

FOLDER = Path(__file__).parent


def run_in_node(name, **settings):
    node = shutil.which("node", path=f"{Path(sys.executable).parent}{os.pathsep}{os.environ.get('PATH', '')}")
    if not node:
        missing('these tests need Node, which pip install ".[browser]" brings')
    environment = os.environ | {"PYTHON": sys.executable, "PYTHONPATH": str(ROOT)} | settings
    done = subprocess.run([node, FOLDER / name], env=environment, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout[-6000:] + done.stderr[-2000:]


@pytest.mark.browser
@pytest.mark.parametrize("name", sorted(path.name for path in FOLDER.glob("*.test.mjs")))
def test_in_node(name):
    run_in_node(name)
