"""A few runners, so that the heavy work of one tab does not hold up another tab."""

import json
import re
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

from gerber.languages import code_for, in_language
from gerber.messages import sentence
from gerber.web.hosting.runner import Runner

_MOST_RUNNERS = 4
_SECONDS = 120
_GLANCE = 0.05  # seconds between two looks at whether a reply is still wanted


class Pool:
    """Each request has a runner to itself. When all of them are busy, it waits for one."""

    def __init__(self, size: int = _MOST_RUNNERS, seconds: float = _SECONDS) -> None:
        self._seconds = seconds
        self._places = threading.Semaphore(size)
        self._lock = threading.Lock()
        self._idle = [Runner()]  # it loads the engine while the browser opens
        self._busy: set[Runner] = set()
        self._is_closed = False

    def answer(self, request: bytes, is_wanted: Callable[[], bool]) -> bytes:
        """The engine's reply. It is a fault if the work took too long, lost its runner or is no longer wanted."""
        deadline = time.monotonic() + self._seconds

        def goes_on() -> bool:
            return time.monotonic() < deadline and is_wanted() and not self._is_closed

        reply = self._in_turn(request, goes_on)
        return reply or self._fault(request, is_late=time.monotonic() >= deadline)

    def close(self) -> None:
        """End every runner, and start no other."""
        with self._lock:
            self._is_closed = True
            for runner in (*self._idle, *self._busy):
                runner.stop()

    def _in_turn(self, request: bytes, goes_on: Callable[[], bool]) -> bytes | None:
        while not self._places.acquire(timeout=_GLANCE):
            if not goes_on():
                return None
        try:
            runner = self._take()
            if runner is None:
                return None
            reply = _watched(runner, request, goes_on)
            self._give_back(runner)
            return reply
        finally:
            self._places.release()

    def _take(self) -> Runner | None:
        with self._lock:
            if self._is_closed:
                return None
            runner = self._idle_or_new()
            self._busy.add(runner)
            return runner

    def _idle_or_new(self) -> Runner:
        while self._idle:
            runner = self._idle.pop()  # the one used last has loaded most of what is needed
            if runner.is_alive():
                return runner
            runner.stop()
        return Runner()

    def _give_back(self, runner: Runner) -> None:
        with self._lock:
            self._busy.remove(runner)
            if runner.is_alive():
                self._idle.append(runner)
            if not self._idle and not self._is_closed:
                self._idle.append(Runner())  # it loads the engine before the next request comes

    def _fault(self, request: bytes, is_late: bool) -> bytes:
        with in_language(_language_of(request)):
            message = sentence("The work was stopped.")
            if is_late:
                message = sentence(
                    "the work was stopped. No request may take more than {seconds} seconds", seconds=self._seconds
                )
        return json.dumps({"fault": {"kind": "stopped", "message": message, "problems": []}}).encode()


def _watched(runner: Runner, request: bytes, goes_on: Callable[[], bool]) -> bytes | None:
    """The runner's reply. A runner that gives none is stopped."""
    with ThreadPoolExecutor(1) as thread:
        work = thread.submit(runner.answer, request)
        while wait([work], _GLANCE).not_done:
            if not goes_on():
                runner.stop()
    reply = work.result()
    if reply is None:
        runner.stop()
    return reply


def _language_of(request: bytes) -> str | None:
    """The server does not parse a request, which may be of any depth."""
    asked = re.search(rb'"language": ?"([\w-]+)"', request)
    if asked is None:
        return None
    return code_for(asked[1].decode())
