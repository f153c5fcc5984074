"""Someone else's decoder, asked one input at a time: a program by the line protocol or by exit status, or a function."""

import json
import os
import queue
import shlex
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO, Literal, NamedTuple

from etcs_lang.errors import EtcsError, UsageError, quoted

MAX_ANSWER = 1 << 22
_START_UP_SECONDS = 10.0
_IS_POSIX = os.name == "posix"
"""Elsewhere there are no process groups and no interval timers."""


class Answer(NamedTuple):
    status: Literal["accepted", "rejected", "crash", "hang", "protocol"]
    detail: str = ""
    fields: list[tuple[str, object]] | None = None


class Decoder:
    timeout = 0.0

    def ask(self, data: bytes) -> Answer:
        raise NotImplementedError

    def close(self) -> None:
        """Leaves no process behind."""


def _answer_from(reply: object) -> Answer:
    if isinstance(reply, dict) and "error" in reply:
        return Answer("rejected", str(reply["error"])[:200])
    fields = reply.get("fields") if isinstance(reply, dict) else reply
    if isinstance(fields, list | tuple) and all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in fields):
        return Answer("accepted", fields=[(str(name), value) for name, value in fields])
    return Answer("protocol", 'the answer has neither "fields", a list of [name, value], nor "error"')


def _start(command: Sequence[str], stdout: int, stderr: IO[bytes]) -> "subprocess.Popen[bytes]":
    try:
        # In a group of its own, so that its children can be stopped with it, and Ctrl-C reaches only us.
        return subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=stdout, stderr=stderr, bufsize=-1, start_new_session=True
        )
    except OSError as error:
        raise UsageError.of("usage", f"cannot start {shlex.join(command)}: {error.strerror}") from None


def _stop(process: "subprocess.Popen[bytes]") -> None:
    with suppress(OSError):
        if _IS_POSIX:
            os.killpg(process.pid, signal.SIGKILL)
        else:
            process.kill()
    process.wait()


def _last_words(stderr: IO[bytes]) -> str:
    stderr.seek(max(0, os.fstat(stderr.fileno()).st_size - 4096))
    return stderr.read().decode(errors="replace").strip()


def _death(status: int, words: str) -> str:
    how = f"killed by {signal.strsignal(-status) or -status}" if status < 0 else f"exit status {status}"
    return f"{how}: {words.splitlines()[-1][:200]}" if words else how


class LineDecoder(Decoder):
    """One process for many inputs; it is started again after a crash or a hang."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self.command, self.timeout = command, timeout
        self.process: subprocess.Popen[bytes] | None = None
        self.answered: bytes | None = None

    def ask(self, data: bytes) -> Answer:
        timeout = self.timeout
        if self.process is None:
            self._launch()
            if self.answered is None:
                timeout += _START_UP_SECONDS
            else:
                # An input that it has answered before takes the start-up time, so that this one's limit is fair.
                warm_up = self._exchange(self.answered, timeout + _START_UP_SECONDS)
                if warm_up.status in ("crash", "hang"):
                    return warm_up
        answer = self._exchange(data, timeout)
        if answer.status in ("accepted", "rejected"):
            self.answered = self.answered or data
        return answer

    def _launch(self) -> None:
        self.stderr = tempfile.TemporaryFile()  # noqa: SIM115  (closed with the process)
        self.process = _start(self.command, subprocess.PIPE, self.stderr)
        self.lines: queue.Queue[bytes] = queue.Queue()
        self.wanted = threading.Semaphore(0)
        threading.Thread(target=self._read, args=(self.process.stdout, self.lines, self.wanted), daemon=True).start()

    @staticmethod
    def _read(stdout: IO[bytes], lines: "queue.Queue[bytes]", wanted: threading.Semaphore) -> None:
        """Reads only on request, so that a decoder that floods us fills its own pipe and not our memory."""
        with stdout:
            while wanted.acquire() and (line := stdout.readline(MAX_ANSWER)):
                lines.put(line)
        lines.put(b"")

    def _exchange(self, data: bytes, timeout: float) -> Answer:
        process = self.process
        assert process is not None
        assert process.stdin is not None
        with suppress(OSError):  # a dead process shows as the end of its output
            process.stdin.write(data.hex().upper().encode() + b"\n")
            process.stdin.flush()
        self.wanted.release()
        try:
            line = self.lines.get(timeout=timeout)
        except queue.Empty:
            line = None
        if not line:
            with suppress(subprocess.TimeoutExpired):
                process.wait(0 if line is None else 1)
            status, words = process.poll(), _last_words(self.stderr)
            self.close()
            return (
                Answer("hang", f"no answer within {timeout:g} s")
                if status is None
                else Answer("crash", _death(status, words))
            )
        try:
            answer = _answer_from(json.loads(line))
        except (ValueError, RecursionError):
            answer = Answer("protocol", f"the answer is not JSON: {quoted(line.decode(errors='replace').strip())}")
        if answer.status == "protocol":
            self.close()  # more lines may follow, and would be taken for the next answers
        return answer

    def close(self) -> None:
        process, self.process = self.process, None
        if process and process.stdin:
            _stop(process)
            self.wanted.release(1 << 16)
            with suppress(OSError):
                process.stdin.close()
            self.stderr.close()


class StatusDecoder(Decoder):
    """One process per input, given as a hex line on standard input and in place of an argument {}. Status 0 accepts, 1 rejects."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self.command, self.timeout = command, timeout

    def ask(self, data: bytes) -> Answer:
        text = data.hex().upper()
        with tempfile.TemporaryFile() as stderr:
            process = _start([text if word == "{}" else word for word in self.command], subprocess.DEVNULL, stderr)
            try:
                process.communicate(text.encode() + b"\n", self.timeout)
            except subprocess.TimeoutExpired:
                return Answer("hang", f"no exit within {self.timeout:g} s")
            finally:
                _stop(process)
            words = _last_words(stderr)
        # Python too ends with status 1 when it crashes.
        if process.returncode not in (0, 1) or "Traceback (most recent call last)" in words:
            return Answer("crash", _death(process.returncode, words))
        return Answer("rejected", words[-200:]) if process.returncode else Answer("accepted")


class _OutOfTime(BaseException):
    pass


class FunctionDecoder(Decoder):
    """Returns the fields, or None to accept without them; raises ValueError or EtcsError to reject."""

    def __init__(self, function: Callable[[bytes], object], timeout: float) -> None:
        self.function, self.timeout = function, timeout

    def ask(self, data: bytes) -> Answer:
        can_interrupt = _IS_POSIX and threading.current_thread() is threading.main_thread()
        if not can_interrupt:
            return self._call(data)

        def interrupt(*_: object) -> None:
            raise _OutOfTime

        handler, started = signal.signal(signal.SIGALRM, interrupt), time.monotonic()
        outer = signal.setitimer(signal.ITIMER_REAL, self.timeout)[0]
        try:
            return self._call(data)
        except _OutOfTime:
            return Answer("hang", f"no return within {self.timeout:g} s")
        finally:
            signal.setitimer(signal.ITIMER_REAL, outer and max(0.001, outer - (time.monotonic() - started)))
            signal.signal(signal.SIGALRM, handler)

    def _call(self, data: bytes) -> Answer:
        try:
            reply = self.function(data)
        except (ValueError, EtcsError) as error:
            return Answer("rejected", str(error)[:200])
        except Exception as error:
            return Answer("crash", f"{type(error).__name__}: {error}"[:200])
        return Answer("accepted") if reply is None else _answer_from(reply)
