"""Someone else's decoder, asked one input at a time: a program by the line protocol or by exit status, or a function."""

import signal
import tempfile
import threading
import time
import traceback
from collections.abc import Callable, Sequence
from pathlib import Path

from etcs_lang.errors import EtcsError
from etcs_lang.testing.fuzzing.answers import MAX_DETAIL, Answer, answer_from, answer_from_line
from etcs_lang.testing.fuzzing.crashes import Crash, crashes_in
from etcs_lang.testing.fuzzing.exchange import LineProgram, unfinished
from etcs_lang.testing.fuzzing.processes import IS_POSIX, MAX_STDERR, Delivery, Process
from etcs_lang.testing.fuzzing.stacks import Frame, own_top


class Decoder:
    timeout = 0.0

    def ask(self, data: bytes, kind: str | None = None) -> Answer:
        raise NotImplementedError

    def late_crashes(self) -> list[tuple[bytes, Answer]]:
        """After the last input: the leaks, and the crashes that followed an answer, each with its input."""
        return []

    def close(self) -> None:
        """Leaves no process behind."""


class LineDecoder(Decoder):
    """A program that answers each hex line with a line of JSON."""

    def __init__(self, command: Sequence[str], timeout: float, delivery: Delivery | None = None) -> None:
        self.timeout = timeout
        self.program = LineProgram(command, timeout, delivery)

    def request(self, data: bytes) -> bytes:
        return data.hex().upper().encode()

    def input_of(self, request: bytes) -> bytes:
        """The inverse of `request`."""
        return bytes.fromhex(request.decode())

    def read_answer(self, line: bytes) -> Answer:
        return answer_from_line(line)

    def ask(self, data: bytes, kind: str | None = None) -> Answer:
        self.program.timeout = self.timeout
        reply = self.program.exchange(self.request(data))
        if isinstance(reply, Answer):
            return reply
        answer = self.read_answer(reply)
        if answer.status == "protocol":
            self.close()  # more lines may follow, and would be taken for the next answers
        return answer

    def late_crashes(self) -> list[tuple[bytes, Answer]]:
        return [(self.input_of(request), crash) for request, crash in self.program.late_crashes()]

    def close(self) -> None:
        self.program.close()


class StatusDecoder(Decoder):
    """One process per input, which it gets on standard input and in place of an argument {}. Status 0 accepts, 1 rejects."""

    def __init__(self, command: Sequence[str], timeout: float, delivery: Delivery | None = None) -> None:
        self.command, self.timeout = command, timeout
        self.delivery = delivery or Delivery()

    def ask(self, data: bytes, kind: str | None = None) -> Answer:
        if not self.delivery.binary:
            text = data.hex().upper()
            return self._run(text, text.encode() + b"\n", kind)
        with tempfile.TemporaryDirectory(prefix="etcs-fuzz-") as folder:
            path = Path(folder, "input.bin")
            path.write_bytes(data)
            return self._run(str(path), data, kind)

    def _run(self, argument: str, stdin: bytes, kind: str | None) -> Answer:
        command = [argument if word == "{}" else word for word in self.command]
        process = Process.start(command, self.delivery.environment(kind))
        try:
            process.send(stdin, is_last=True)
            status = process.wait(self.timeout)
            if status is None:
                return unfinished(process, self.timeout, "exit")
        finally:
            process.stop()
        if crashes := crashes_in(process.stderr, status):
            return crashes[0]
        return Answer("rejected", process.stderr.strip()[-MAX_DETAIL:]) if status else Answer("accepted")


class _OutOfTime(BaseException):
    pass


class FunctionDecoder(Decoder):
    """Returns the fields, or None to accept without them; raises ValueError or EtcsError to reject."""

    def __init__(self, function: Callable[[bytes], object], timeout: float) -> None:
        self.function, self.timeout = function, timeout

    def ask(self, data: bytes, kind: str | None = None) -> Answer:
        can_interrupt = IS_POSIX and threading.current_thread() is threading.main_thread()
        if not can_interrupt:
            return call(self.function, data)

        def interrupt(*_: object) -> None:
            raise _OutOfTime

        handler, started = signal.signal(signal.SIGALRM, interrupt), time.monotonic()
        outer = signal.setitimer(signal.ITIMER_REAL, self.timeout)[0]
        try:
            return call(self.function, data)
        except _OutOfTime:
            return Answer("hang", f"no return within {self.timeout:g} s")
        finally:
            signal.setitimer(signal.ITIMER_REAL, outer and max(0.001, outer - (time.monotonic() - started)))
            signal.signal(signal.SIGALRM, handler)


def call(function: Callable[[bytes], object], data: bytes) -> Answer:
    try:
        reply = function(data)
    except (ValueError, EtcsError) as error:
        return Answer("rejected", str(error)[:MAX_DETAIL])
    except Exception as error:
        return _raised(error)
    if isinstance(reply, Answer):
        return reply
    return Answer("accepted") if reply is None else answer_from(reply)


def _raised(error: Exception) -> Answer:
    entries = traceback.extract_tb(error.__traceback__)[1:]  # the first is ours
    stack = [Frame(entry.name, f"{entry.filename}:{entry.lineno}") for entry in reversed(entries)]
    kind = type(error).__name__
    answer = Crash(kind, own_top(stack)).answer("".join(traceback.format_exception(error))[-MAX_STDERR:])
    return answer._replace(detail=f"{kind}: {error}"[:MAX_DETAIL])
