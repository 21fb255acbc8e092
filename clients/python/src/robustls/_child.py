"""The one Java process of this Python process."""

import atexit
import contextlib
import io
import os
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

from . import _homes
from ._errors import InvalidInputError, JavaError, RobustlsError, warn
from ._wire import Fields, Reply, decode, encode

PROTOCOL = 1
_PATIENCE_SECONDS = 5
_LONGEST_QUOTE = 1000
_USUAL_PIPE = 1 << 16
_WIDEST_PIPE = 1 << 20


def _widen(pipe: io.FileIO) -> None:
    """A wider pipe needs fewer turns of the two processes."""
    if sys.platform == "linux":
        import fcntl

        with contextlib.suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _WIDEST_PIPE)


class _Child:
    def __init__(self, home: Path) -> None:
        self.home = home
        self.folder = os.getcwd()
        #: Whether anything has come back for the present request.
        self.answering = False
        self._complaints = tempfile.TemporaryFile()  # noqa: SIM115
        launcher = [str(home / "bin" / "robustls.cmd")] if os.name == "nt" else ["/bin/sh", str(home / "bin/robustls")]
        # In a session of its own, Ctrl-C at an idle prompt does not reach it.
        self._process = subprocess.Popen(
            [*launcher, "serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._complaints,
            bufsize=0,
            start_new_session=True,
        )
        assert isinstance(self._process.stdin, io.FileIO)
        assert isinstance(self._process.stdout, io.FileIO)
        self._requests = self._process.stdin
        self._replies = io.BufferedReader(self._process.stdout, _USUAL_PIPE)
        _widen(self._requests)
        _widen(self._process.stdout)

    def greet(self) -> None:
        try:
            # Whatever else a broken Java prints here is no message, and must not be read as one.
            if self._replies.peek(4)[1:4] != bytes(3):
                raise EOFError
            protocol = int(decode(self._replies).integers["protocol"][0])
        except EOFError:
            raise JavaError(
                "robustls cannot start Java. It needs Java 17 or later, on the PATH or in JAVA_HOME. "
                + self.last_words(self._replies.peek()[:_LONGEST_QUOTE])
            ) from None
        if protocol != PROTOCOL:
            raise JavaError(f"{self.home} speaks protocol {protocol}, and this package {PROTOCOL}")

    def exchange(self, request: list[memoryview], *, quiet: bool) -> tuple[Reply, list[str]]:
        self.answering = False
        for part in request:
            while part:
                part = part[self._requests.write(part) :]
        warnings: list[str] = []
        while True:
            reply = decode(self._replies)
            self.answering = True
            warnings += reply.lines("warnings")
            for note in [] if quiet else reply.lines("notes"):
                print(note, file=sys.stderr)
            if reply.text("status") != "working":
                return reply, warnings

    def last_words(self, printed: bytes = b"") -> str:
        self._end()
        self._complaints.seek(0)
        said = (printed + self._complaints.read()).decode(errors="replace").strip()[-_LONGEST_QUOTE:]
        return f"It said: {said}" if said else f"Its exit status was {self._process.returncode}."

    def _end(self) -> None:
        self._requests.close()
        self._process.terminate()
        try:
            self._process.wait(_PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def stop(self) -> None:
        self._end()
        self._replies.close()
        self._complaints.close()

    def disown(self) -> None:
        """In a fork, the process is the parent's. The raw pipes have no lock that another thread could hold."""
        self._process.returncode = 0
        self._requests.close()
        self._replies.raw.close()
        self._complaints.close()


_lock = threading.RLock()
_child: _Child | None = None


def call(operation: str, fields: Fields, *, full: bool = False, quiet: bool = False, warns: bool = True) -> Reply:
    """Sends one request, and raises or warns as its reply says. `full` asks for the full distribution."""
    request = encode([("op", [operation]), *fields])
    with _lock:
        try:
            reply, warnings = _exchange(request, full=full, quiet=quiet)
        except BaseException:
            # After an interrupt, only ending the process is sure to stop the work.
            shutdown()
            raise
    warn(warnings if warns else [])
    if reply.text("status") == "invalid":
        raise InvalidInputError(reply.text("message"))
    if reply.text("status") == "failed":
        raise RobustlsError(reply.text("message"))
    return reply


def _exchange(request: list[memoryview], *, full: bool, quiet: bool) -> tuple[Reply, list[str]]:
    global _child
    # Java cannot change its working folder, and specs may name files in it.
    if _child and (_child.folder != os.getcwd() or (full and _child.home != _homes.find(full=True))):
        shutdown()
    while True:
        fresh = _child is None
        if _child is None:
            _child = _Child(_homes.find(full=full))
            _child.greet()
        try:
            return _child.exchange(request, quiet=quiet)
        except (EOFError, OSError):
            if fresh or _child.answering:
                raise JavaError(
                    "The Java process ended while it worked; the next call starts another. " + _child.last_words()
                ) from None
            shutdown()


def shutdown() -> None:
    """Ends the Java process, and frees its memory. The next call starts another; results stay usable."""
    global _child
    with _lock:
        child, _child = _child, None
        if child:
            child.stop()


def _after_fork() -> None:
    global _child, _lock
    child, _child, _lock = _child, None, threading.RLock()
    if child:
        child.disown()


@atexit.register
def _at_exit() -> None:
    # A daemon thread may be in the midst of a call. Java then ends when its input does.
    if _lock.acquire(blocking=False):
        try:
            shutdown()
        finally:
            _lock.release()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
