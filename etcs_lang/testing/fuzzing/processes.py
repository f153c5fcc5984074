"""A decoder's process and its three pipes.

We never block on one pipe while the process may be blocked on another, and we keep a bounded part of what it writes.
"""

import os
import selectors
import shlex
import signal
import socket
import subprocess
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import IO, NamedTuple, Protocol

from etcs_lang.errors import UsageError
from etcs_lang.testing.fuzzing.crashes import REPORT_START

MAX_ANSWER = 1 << 22
MAX_STDERR = 1 << 16
IS_POSIX = os.name == "posix"
"""Elsewhere there are no process groups, no interval timers, and no waiting on several pipes."""

_CHUNK = 1 << 16
_BEFORE_A_REPORT = 1 << 12
_LOOK_UP_SECONDS = 0.05
"""How often we check that the process lives: its children may hold the pipes open after its death."""
_TOOL_OPTIONS = {"ASAN_OPTIONS": "handle_abort=1:handle_sigill=1", "UBSAN_OPTIONS": "print_stacktrace=1"}
_RUNTIME_SWITCHES = {"RUST_BACKTRACE": "1", "PYTHONFAULTHANDLER": "1"}


class Delivery(NamedTuple):
    """How a program gets its inputs, and what it is told about them."""

    version: str = ""
    kinds: tuple[str, ...] = ()
    binary: bool = False

    def environment(self, kind: str | None = None) -> dict[str, str]:
        """Ours, with the tools asked for stacks. What the user has set for a tool wins."""
        environment = _RUNTIME_SWITCHES | dict(os.environ)
        for name, options in _TOOL_OPTIONS.items():
            environment[name] = f"{options}:{environment.get(name, '')}".rstrip(":")
        if self.version:
            environment["ETCS_VERSION"] = self.version
        if self.kinds:
            environment["ETCS_KIND"] = kind if kind in self.kinds else ",".join(self.kinds)
        return environment


class Child(Protocol):
    """What we need of `subprocess.Popen`."""

    pid: int

    def poll(self) -> int | None: ...
    def wait(self) -> int: ...
    def kill(self) -> None: ...


class _Pipe:
    """Our end of a pipe, which never blocks."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file = file
        os.set_blocking(file.fileno(), False)

    def fileno(self) -> int:
        return self.file.fileno()

    def recv(self, size: int) -> bytes:
        return os.read(self.file.fileno(), size)

    def send(self, data: bytes) -> int:
        return os.write(self.file.fileno(), data)

    def close(self) -> None:
        self.file.close()


def _as_socket(file: IO[bytes]) -> socket.socket:
    """Windows can wait on sockets only, so there a thread copies between each pipe and a socket."""
    ours, theirs = socket.socketpair()

    def copy() -> None:
        with suppress(OSError), theirs, file:
            if file.writable():
                while chunk := theirs.recv(_CHUNK):
                    file.write(chunk)
            else:
                while chunk := file.read(_CHUNK):
                    theirs.sendall(chunk)

    threading.Thread(target=copy, daemon=True).start()
    ours.setblocking(False)
    return ours


class Process:
    def __init__(self, child: Child, pipes: Sequence[IO[bytes]]) -> None:
        self.child = child
        ends: list[_Pipe | socket.socket] = [_Pipe(pipe) if IS_POSIX else _as_socket(pipe) for pipe in pipes]
        self._stdin, self._stdout, self._stderr = ends
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._stdout, selectors.EVENT_READ, self._read_output)
        self._selector.register(self._stderr, selectors.EVENT_READ, self._read_errors)
        self._unsent = b""
        self._is_sending = self._is_last_input = False
        self._output, self._errors = bytearray(), bytearray()
        self.has_output_ended = self._have_errors_ended = False

    @classmethod
    def start(cls, command: Sequence[str], environment: Mapping[str, str]) -> "Process":
        pipe = subprocess.PIPE
        try:
            # In a group of its own, so that its children can be stopped with it, and Ctrl-C reaches only us.
            child = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, env=environment, start_new_session=True
            )
        except OSError as error:
            raise UsageError.of("usage", f"cannot start {shlex.join(command)}: {error.strerror}") from None
        return cls(child, [pipe for pipe in (child.stdin, child.stdout, child.stderr) if pipe])

    def send(self, data: bytes, *, is_last: bool = False) -> None:
        """What does not fit into the pipe follows while we wait. After the last input, nothing more is sent."""
        if self._is_last_input:
            return
        self._unsent += data
        self._is_last_input = is_last
        self._write()

    def read_line(self, seconds: float) -> bytes | None:
        """None if the time or the output ends first. By then we have all standard error that came before the line."""
        deadline = time.monotonic() + seconds
        while (end := self._output.find(b"\n")) < 0:
            if self.has_output_ended or len(self._output) > MAX_ANSWER:
                end = len(self._output) - 1
                break
            remaining = deadline - time.monotonic()
            was_busy = self._serve(min(remaining, _LOOK_UP_SECONDS))
            if remaining <= 0 and b"\n" not in self._output:
                return None
            if not was_busy and self.child.poll():
                return None
        line = bytes(self._output[: end + 1])
        del self._output[: end + 1]
        self._read_errors()
        return line or None

    def wait(self, seconds: float) -> int | None:
        """The exit status, or None if it still runs. Its output is dropped."""
        deadline = time.monotonic() + seconds
        pause = _LOOK_UP_SECONDS / 256
        while (status := self.child.poll()) is None and (remaining := deadline - time.monotonic()) > 0:
            self._output.clear()
            if self._selector.get_map():
                self._serve(min(remaining, _LOOK_UP_SECONDS))
            else:
                # The pipes close just before the end, so the first pauses are short.
                time.sleep(min(remaining, pause))
                pause = min(2 * pause, _LOOK_UP_SECONDS)
        self._read_errors()
        return status

    @property
    def has_report(self) -> bool:
        """Whether standard error may hold a tool's report."""
        return REPORT_START.search(self._errors) is not None

    @property
    def stderr(self) -> str:
        return self._errors.decode(errors="replace")

    def forget_stderr(self) -> None:
        self._errors.clear()

    def stop(self) -> None:
        with suppress(OSError):
            if IS_POSIX:
                os.killpg(self.child.pid, signal.SIGKILL)
        self.child.kill()
        self.child.wait()
        self._selector.close()
        for end in (self._stdin, self._stdout, self._stderr):
            end.close()

    def _serve(self, seconds: float) -> bool:
        ready = self._selector.select(max(seconds, 0))
        for key, _ in ready:
            key.data()
        return bool(ready)

    def _write(self) -> None:
        try:
            self._unsent = self._unsent[self._stdin.send(self._unsent) :]
        except BlockingIOError:
            pass
        except OSError:  # a dead process shows as the end of its output
            self._unsent = b""
        if self._unsent and not self._is_sending:
            self._selector.register(self._stdin, selectors.EVENT_WRITE, self._write)
        elif self._is_sending and not self._unsent:
            self._selector.unregister(self._stdin)
        self._is_sending = bool(self._unsent)
        if self._is_last_input and not self._unsent:
            self._stdin.close()

    def _receive(self, end: _Pipe | socket.socket) -> bytes | None:
        """None at the end of the stream."""
        try:
            chunk = end.recv(_CHUNK)
        except BlockingIOError:
            return b""
        if not chunk:
            self._selector.unregister(end)
        return chunk or None

    def _read_output(self) -> None:
        chunk = self._receive(self._stdout)
        self.has_output_ended = chunk is None
        self._output += chunk or b""

    def _read_errors(self) -> None:
        if self._have_errors_ended:
            return
        chunk = self._receive(self._stderr)
        self._have_errors_ended = chunk is None
        self._errors += chunk or b""
        if len(self._errors) > MAX_STDERR:
            self._trim_errors()

    def _trim_errors(self) -> None:
        """Of a flood we keep the end, and the first report if there is one."""
        errors = self._errors
        report = REPORT_START.search(errors)
        if report:
            del errors[: max(0, report.start() - _BEFORE_A_REPORT)]
        kept = MAX_STDERR // 2 if report else 0
        if len(errors) > MAX_STDERR:
            del errors[kept : kept + len(errors) - MAX_STDERR]
