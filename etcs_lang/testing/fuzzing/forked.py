"""A Python function that runs in a child process, so that a crash or a hang in C is a finding and not our end.

The child is a fork, which is why lambdas and closures work. It speaks like any program, a line for a line.
"""

import faulthandler
import os
import pickle
import signal
import sys
import traceback
from base64 import b64decode, b64encode
from collections.abc import Callable
from typing import NoReturn

from etcs_lang.errors import UsageError
from etcs_lang.testing.fuzzing.answers import Answer
from etcs_lang.testing.fuzzing.decoders import LineDecoder, call
from etcs_lang.testing.fuzzing.exchange import LineProgram
from etcs_lang.testing.fuzzing.processes import Process

_STDERR = 2
_PREFIX = b":"
"""Keeps the line of an empty input from being empty, for which a program would be excused from answering."""


class ForkedDecoder(LineDecoder):
    def __init__(self, function: Callable[[bytes], object], timeout: float) -> None:
        if not hasattr(os, "fork"):
            raise UsageError.of("usage", "this system cannot fork a function into a child process; give a command")
        self.timeout = timeout
        self.program = _ForkedProgram(function, timeout)

    def request(self, data: bytes) -> bytes:
        return _PREFIX + b64encode(data)

    def input_of(self, request: bytes) -> bytes:
        return b64decode(request.removeprefix(_PREFIX))

    def read_answer(self, line: bytes) -> Answer:
        try:
            answer: Answer = pickle.loads(b64decode(line))
        except (ValueError, EOFError, pickle.UnpicklingError):
            return Answer("protocol", "the answer is too long, or was cut short")
        return answer


class _ForkedProgram(LineProgram):
    def __init__(self, function: Callable[[bytes], object], timeout: float) -> None:
        super().__init__((), timeout)
        self.function = function

    def start(self) -> Process:
        (requests, to_child), (from_child, replies), (child_errors, errors) = os.pipe(), os.pipe(), os.pipe()
        ours = (to_child, from_child, child_errors)
        if sys.stdout:
            sys.stdout.flush()  # or the child would print what is pending once more
        pid = os.fork()
        if pid == 0:
            _serve(self.function, requests, replies, errors, ours)
        for descriptor in (requests, replies, errors):
            os.close(descriptor)
        pipes = [os.fdopen(descriptor, mode, 0) for descriptor, mode in zip(ours, ("wb", "rb", "rb"), strict=True)]
        return Process(_Fork(pid), pipes)


class _Fork:
    def __init__(self, pid: int) -> None:
        self.pid = pid
        self.status: int | None = None

    def poll(self) -> int | None:
        if self.status is None:
            ended, status = os.waitpid(self.pid, os.WNOHANG)
            if ended:
                self.status = os.waitstatus_to_exitcode(status)
        return self.status

    def wait(self) -> int:
        if self.status is None:
            self.status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        return self.status

    def kill(self) -> None:
        if self.status is None:
            os.kill(self.pid, signal.SIGKILL)


def _serve(
    function: Callable[[bytes], object], requests: int, replies: int, errors: int, parents: tuple[int, ...]
) -> NoReturn:
    """The child's whole life. It never returns into the caller's code, nor runs the caller's exit handlers."""
    status = 1
    try:
        os.setsid()
        for descriptor in parents:
            os.close(descriptor)
        os.dup2(errors, _STDERR)
        sys.stderr = os.fdopen(_STDERR, "w", buffering=1, errors="backslashreplace", closefd=False)
        faulthandler.enable(_STDERR)
        with os.fdopen(requests, "rb") as lines, os.fdopen(replies, "wb", closefd=False) as out:
            for line in lines:
                answer = call(function, b64decode(line.removeprefix(_PREFIX)))
                out.write(b64encode(pickle.dumps(_plain(answer))) + b"\n")
                out.flush()
        status = 0
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(status)


def _plain(answer: Answer) -> Answer:
    """A value of the function's own class may not survive pickling."""
    if answer.fields is None:
        return answer
    return answer._replace(fields=[(name, _plain_value(value)) for name, value in answer.fields])


def _plain_value(value: object) -> object:
    if value is None or type(value) in (int, str, bool, float, bytes):
        return value
    if hasattr(value, "__index__"):
        return value.__index__()
    return str(value)
