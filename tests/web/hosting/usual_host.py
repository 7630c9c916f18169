"""A file host as most are: it gzips text and answers ETags. All that it sends may share one slow line."""

import gzip
import hashlib
import mimetypes
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

_TEXT = (".html", ".css", ".js", ".json", ".svg")
_CHUNK = 16_384


class UsualHost(ThreadingHTTPServer):
    """`sent` has the name and the bytes of each reply. A file in `held` waits until `release` is set."""

    request_queue_size = 64

    def __init__(self, folder, bits_per_second=None, round_trip=0.0):
        super().__init__(("127.0.0.1", 0), _Files)
        self.bits_per_second, self.round_trip = bits_per_second, round_trip
        paths = (path for path in folder.rglob("*") if path.is_file())
        self.files = {path.relative_to(folder).as_posix(): _as_sent(path) for path in paths}
        self.sent, self.held, self.release = [], (), threading.Event()
        self._line, self._free_at = threading.Lock(), 0.0

    def wait_for_the_line(self, size):
        if not self.bits_per_second:
            return
        with self._line:
            self._free_at = max(self._free_at, time.monotonic() - 0.02) + 8 * size / self.bits_per_second
            delay = self._free_at - time.monotonic()
        time.sleep(max(delay, 0))

    def handle_error(self, *_):
        pass


def _as_sent(path):
    content = path.read_bytes()
    tag = f'"{hashlib.sha256(content).hexdigest()[:16]}"'
    if path.suffix in _TEXT:
        content = gzip.compress(content, 6)
    return content, tag


class _Files(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        host, name = self.server, self.path.removeprefix("/") or "index.html"
        time.sleep(host.round_trip)
        if name.startswith(host.held):
            host.release.wait(60)
        if name not in host.files:
            self.send_error(404)
            return
        content, tag = host.files[name]
        if self.headers["If-None-Match"] == tag:
            self.send_response(304)
            self.end_headers()
            return
        self.send_response(200)
        self.send_header("Content-Type", mimetypes.guess_type(name)[0] or "application/octet-stream")
        self.send_header("Content-Length", str(len(content)))
        self.send_header("ETag", tag)
        self.send_header("Cache-Control", "max-age=600")
        if name.endswith(_TEXT):
            self.send_header("Content-Encoding", "gzip")
        self.end_headers()
        host.sent.append((name, len(content)))
        for start in range(0, len(content), _CHUNK):
            chunk = content[start : start + _CHUNK]
            host.wait_for_the_line(len(chunk))
            self.wfile.write(chunk)

    def log_message(self, *_):
        pass
