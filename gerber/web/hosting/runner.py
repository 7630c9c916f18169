"""The engine in a process of its own, so that a heavy beam can be stopped."""

import contextlib
import json
import re
import subprocess
import sys
import threading

from gerber.languages import code_for, in_language
from gerber.messages import sentence

_SECONDS = 120


class Runner:
    """One request at a time, each a line of JSON."""

    def __init__(self, seconds: float = _SECONDS) -> None:
        self._seconds, self._turn = seconds, threading.Lock()
        self._process = _started()

    def answer(self, request: bytes) -> bytes:
        """The worker's reply, or a fault if it was stopped or took too long. A dead worker is started anew."""
        with self._turn:
            if self._process.poll() is not None:
                self._process = _started()
            process, reply = self._process, b""
            timer = threading.Timer(self._seconds, process.kill)
            timer.start()
            with contextlib.suppress(OSError, ValueError):  # it may be stopped meanwhile
                assert process.stdin and process.stdout
                process.stdin.write(request.replace(b"\n", b" ") + b"\n")
                process.stdin.flush()
                reply = process.stdout.readline()
            timer.cancel()
            if reply.endswith(b"\n"):
                return reply
            self.stop()
        asked = re.search(rb'"language": ?"([\w-]+)"', request)
        with in_language(code_for(asked[1].decode()) if asked else None):
            message = sentence(
                "the work was stopped. No request may take more than {seconds} seconds", seconds=self._seconds
            )
        return json.dumps({"fault": {"message": message, "problems": []}}).encode()

    def stop(self) -> None:
        """Kill the worker, even in the middle of a request. The next request starts another."""
        self._process.kill()
        self._process.wait()
        for pipe in (self._process.stdin, self._process.stdout):
            with contextlib.suppress(OSError):
                assert pipe
                pipe.close()


def _started() -> subprocess.Popen[bytes]:
    # With -P, a file in the current folder cannot stand in for a module.
    return subprocess.Popen([sys.executable, "-P", "-m", __spec__.name], stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def _serve() -> None:
    from gerber.web.engine.dispatch import answer

    with contextlib.suppress(KeyboardInterrupt, OSError):
        for line in sys.stdin.buffer:
            sys.stdout.buffer.write(answer(line.decode(errors="replace")).encode() + b"\n")
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    _serve()
