"""The engine in a process of its own, so that a heavy beam can be stopped."""

import contextlib
import logging
import os
import queue
import signal
import subprocess
import sys
import threading
from typing import BinaryIO


class Runner:
    """One request at a time, each a line of JSON."""

    def __init__(self) -> None:
        # With -P, a file in the current folder cannot stand in for a module.
        command = [sys.executable, "-P", "-m", __spec__.name]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def is_alive(self) -> bool:
        """Whether it can take a request."""
        return self._process.poll() is None

    def answer(self, request: bytes) -> bytes | None:
        """The engine's reply, or None if the process ended first."""
        assert self._process.stdin and self._process.stdout
        with contextlib.suppress(OSError, ValueError):  # it may be stopped meanwhile
            self._process.stdin.write(request.replace(b"\n", b" ") + b"\n")
            self._process.stdin.flush()
            reply = self._process.stdout.readline()
            if reply.endswith(b"\n"):
                return reply
        return None

    def stop(self) -> None:
        """End the process, even in the middle of a request."""
        self._process.kill()
        self._process.wait()
        for pipe in (self._process.stdin, self._process.stdout):
            with contextlib.suppress(OSError):
                assert pipe
                pipe.close()


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C reaches this process too, and needs no traceback
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=[_taken_input(), requests], daemon=True).start()
    _log_to_the_terminal()

    from gerber.web.engine.dispatch import answer

    with contextlib.suppress(OSError):
        while True:
            reply = answer(requests.get().decode(errors="replace"))
            sys.stdout.buffer.write(reply.encode() + b"\n")
            sys.stdout.buffer.flush()
    _end()


def _taken_input() -> BinaryIO:
    """On Windows, some libraries cannot be loaded while a thread waits on the standard input itself."""
    pipe = os.fdopen(os.dup(0), "rb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    return pipe


def _listen(pipe: BinaryIO, requests: queue.SimpleQueue[bytes]) -> None:
    """The pipe closes however the server ends. This process then ends too, even in the middle of its work."""
    with contextlib.suppress(OSError):
        for line in pipe:
            requests.put(line)
    _end()


def _end() -> None:
    """At once, from any thread: `_serve` left this signal to the system."""
    signal.raise_signal(signal.SIGINT)


def _log_to_the_terminal() -> None:
    handler = logging.StreamHandler()
    handler.setLevel(logging.ERROR)
    logging.getLogger("gerber.web").addHandler(handler)


if __name__ == "__main__":
    _serve()
