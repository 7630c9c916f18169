"""The local server's runners: whose work is ended and when, and what reaches the terminal."""

import http.client
import json
import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest

from gerber.web.hosting.pool import Pool

PATIENCE = 30  # seconds, after which a test fails and does not hang

# Python runs this at the start of every process. The engine that it puts in place calls the test when it is asked to
# work, and is busy until the test hangs up. So the test knows when the work begins, and when its process ends.
STAND_IN = """
import json, logging, os, select, socket, sys, types

def answer(request):
    fields = json.loads(request)
    if "call" in fields:
        with socket.create_connection(fields["call"]) as line:
            while not select.select([line], [], [], 0)[0]:
                sum(range(100_000))
    if "die" in fields:
        os._exit(1)
    if "log" in fields:
        logging.getLogger("gerber").addHandler(logging.NullHandler())
        logging.getLogger("gerber.web").debug("a detail")
        logging.getLogger("gerber.web").error(fields["log"], exc_info=KeyError("its cause"))
    return json.dumps({"process": os.getpid()})

sys.modules["gerber.web.engine.dispatch"] = types.SimpleNamespace(answer=answer)
"""


@pytest.fixture(scope="module", autouse=True)
def stand_in(tmp_path_factory):
    folder = tmp_path_factory.mktemp("engine")
    (folder / "sitecustomize.py").write_text(STAND_IN)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
        yield


class Work:
    """A request that lasts until it is let go."""

    def __init__(self):
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.listener.settimeout(PATIENCE)
        self.request = json.dumps({"call": self.listener.getsockname()}).encode()

    def wait_for_its_start(self):
        with self.listener:
            self.line, _ = self.listener.accept()
        self.line.settimeout(PATIENCE)

    def has_ended(self):
        with self.line:
            return self.line.recv(1) == b""

    def let_go(self):
        self.line.close()


@pytest.fixture
def command_line():
    """`gerber web`, and the host that it serves."""
    arguments = [sys.executable, "-m", "gerber", "web", "--no-browser", "--port", "0"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        yield process, urlsplit(process.stdout.readline().strip()).netloc
        process.kill()


@pytest.fixture
def pool():
    pool = Pool(size=1)
    yield pool
    pool.close()


def sent(host, request):
    connection = http.client.HTTPConnection(host, timeout=PATIENCE)
    connection.request("POST", "/engine", request, {"Origin": f"http://{host}"})
    return connection


def begun(host):
    work = Work()
    connection = sent(host, work.request)
    work.wait_for_its_start()
    return work, connection


def asked(pool, request, is_wanted=True):
    return json.loads(pool.answer(request, lambda: is_wanted))


def test_no_runner_outlives_a_server_that_is_killed(command_line):
    process, host = command_line
    work, _connection = begun(host)
    assert "process" in json.load(sent(host, b"{}").getresponse())  # a second runner, which is now idle
    process.kill()
    assert work.has_ended()
    _, said = process.communicate(timeout=PATIENCE)  # each runner holds this pipe open for as long as it lives
    assert "Traceback" not in said


def test_a_dropped_request_ends_its_own_work_and_no_other(command_line):
    _, host = command_line
    dropped, closed_tab = begun(host)
    other, open_tab = begun(host)
    closed_tab.close()
    assert dropped.has_ended()
    other.let_go()
    assert "process" in json.load(open_tab.getresponse())


def test_an_error_of_the_engine_reaches_the_terminal(command_line):
    process, host = command_line
    sent(host, b'{"log": "our fault"}').getresponse()
    process.kill()
    _, said = process.communicate(timeout=PATIENCE)
    assert said.count("our fault") == 1
    assert "its cause" in said
    assert "a detail" not in said


def test_a_request_waits_when_every_runner_is_busy(pool):
    work = Work()
    with ThreadPoolExecutor() as tabs:
        first = tabs.submit(asked, pool, work.request)
        work.wait_for_its_start()
        second = tabs.submit(asked, pool, b"{}")
        dropped = asked(pool, b"{}", is_wanted=False)
        work.let_go()
    assert dropped["fault"]["kind"] == "stopped"
    assert second.result()["process"] == first.result()["process"]


def test_closing_ends_the_work_that_is_being_done(pool):
    work = Work()
    with ThreadPoolExecutor() as tabs:
        tabs.submit(asked, pool, work.request)
        work.wait_for_its_start()
        pool.close()
        assert work.has_ended()
    assert asked(pool, b"{}")["fault"]["kind"] == "stopped"


def test_a_runner_that_dies_is_told_of_and_replaced(pool):
    fault = asked(pool, b'{"die": true}')["fault"]
    assert fault == {"kind": "stopped", "message": "The work was stopped.", "problems": []}
    assert "process" in asked(pool, b"{}")


def test_a_request_that_takes_too_long_is_stopped():
    pool, work = Pool(seconds=0.01), Work()
    fault = asked(pool, work.request.replace(b"{", b'{"language": "de", '))["fault"]
    pool.close()
    assert fault["kind"] == "stopped"
    assert "länger als 0.01 s" in fault["message"]
