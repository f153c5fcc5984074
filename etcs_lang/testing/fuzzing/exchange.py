"""A program that answers each line with a line, and the tying of each of its crashes to the line that caused it.

A crash need not show while its line is in hand: it may follow the answer, and a leak shows only at the exit. So a new
crash is tried again in a fresh process, and the program is let run to its end after the last line.
"""

import mmap
import os
import shutil
from collections.abc import Sequence
from contextlib import suppress

from etcs_lang.codec.framing import LONG_BYTES
from etcs_lang.testing.fuzzing.answers import Answer, answer_from_line
from etcs_lang.testing.fuzzing.crashes import LEAK, crashes_in, death
from etcs_lang.testing.fuzzing.processes import Delivery, Process

START_UP_SECONDS = 10.0
REPORT_SECONDS = 3.0
"""For a tool to finish a report that it has begun, and for a program to end once its input has."""

_EMPTY_LINE_SECONDS = 1.0
_LONG_LINE = 2 * LONG_BYTES
"""The hex digits of a long telegram. A sound program with a fixed buffer may take a longer line for several."""
_BRIEF_EXIT_SECONDS = 0.5
_MAX_HISTORY_BYTES = 1 << 25
_LEAK_CHECKERS = ("AddressSanitizer", "LeakSanitizer", "Valgrind")
_GOING_ON = ("UndefinedBehaviorSanitizer", "Valgrind", "Rust")

_Identity = tuple[str, str]


def _identity(crash: Answer) -> _Identity:
    return crash.cause, crash.frame


def _without_leaks(crashes: list[Answer]) -> list[Answer]:
    return [crash for crash in crashes if LEAK not in crash.cause]


def _has_another_answer(process: Process) -> bool:
    """Ends its input, and looks at what it still has to say."""
    process.send(b"", is_last=True)
    reply = process.read_line(_BRIEF_EXIT_SECONDS)
    return reply is not None and answer_from_line(reply).status != "protocol"


def _shows_a_leak_checker(command: Sequence[str]) -> bool:
    for word in command:
        if os.path.basename(word) == "valgrind":
            return True
        program = shutil.which(word)
        if program and os.path.isfile(program):
            with suppress(OSError, ValueError), open(program, "rb") as file:
                image = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
                with image:
                    if image.find(b"__asan_init") >= 0 or image.find(b"__lsan_init") >= 0:
                        return True
    return False


def unfinished(process: Process, seconds: float, missing: str) -> Answer:
    """A hang, unless a tool has begun a report: looking up the names for a stack is slow."""
    status = None
    if process.has_report and crashes_in(process.stderr):
        status = process.wait(REPORT_SECONDS)
    if crashes := crashes_in(process.stderr, status):
        return crashes[0]
    return Answer("hang", f"no {missing} within {seconds:g} s", stderr=process.stderr)


class LineProgram:
    """One process for many lines; it is started again after a crash or a hang."""

    def __init__(self, command: Sequence[str], timeout: float, delivery: Delivery | None = None) -> None:
        self.command, self.timeout = command, timeout
        self.delivery = delivery or Delivery()
        self._process: Process | None = None
        self._warm_up: bytes | None = None
        self._history: list[bytes] = []
        """The lines that were answered, of which the running process has seen those from `_first_seen` on."""
        self._history_bytes = self._first_seen = 0
        self._previous: bytes | None = None
        self._prompt: set[_Identity] = set()
        """Crashes that are known to come before the answer to their line."""
        self._late: dict[_Identity, tuple[bytes, Answer]] = {}
        self._longest_whole = 0
        """The longest line that it was seen to answer just once."""
        self._splits_lines = False
        self._checks_leaks = False
        self._at_any_exit: set[_Identity] | None = None
        """What is reported even without any line. Known once the campaign is over, from when each line runs alone."""

    def start(self) -> Process:
        return Process.start(self.command, self.delivery.environment())

    def exchange(self, line: bytes) -> bytes | Answer:
        """The reply, or the crash or hang that came in its place."""
        if self._at_any_exit is not None:
            reply, crashes = self._run_alone([line])
            return crashes[0] if crashes else reply
        reply = self._ask(self._process, line, self.timeout) if self._process else self._first_exchange(line)
        if isinstance(reply, Answer):
            previous = self._previous
            self.close()
            return self._tied(reply, line, previous) if reply.status == "crash" else reply
        self._remember(line)
        if self._may_be_split(line) and self._was_split(line):
            # The reply is to the first piece alone. To refuse is right for oversize input, and wrong for a record.
            return Answer("rejected", "it answers a long line more than once, as if its buffer were too small")
        return reply

    def late_crashes(self) -> list[tuple[bytes, Answer]]:
        """The crashes that followed an answer, each with its line. From now on `exchange` shows them too."""
        if self._history and self._at_any_exit is None:
            crashes = self._finish(self._process) if self._process else []
            has_seen_all = self._process is not None and self._first_seen == 0
            self.close()
            # A process that was killed took its leaks with it. Only where there could be any is it worth a second run.
            if not has_seen_all and (crashes or self._checks_leaks or _shows_a_leak_checker(self.command)):
                crashes += self._run_alone(self._history)[1]
            if crashes or self._late:
                self._at_any_exit = {_identity(crash) for crash in self._run_alone([])[1]}
                for crash in crashes:
                    if _identity(crash) not in self._at_any_exit | self._late.keys():
                        self._bisect(crash)
        return list(self._late.values())

    def close(self) -> None:
        process, self._process, self._previous = self._process, None, None
        if process:
            process.stop()

    def _first_exchange(self, line: bytes) -> bytes | Answer:
        self._process = process = self.start()
        self._first_seen = len(self._history)
        if self._warm_up is None:
            return self._ask(process, line, self.timeout, START_UP_SECONDS)
        # A line that it has answered before takes the start-up time, so that this one's limit is fair.
        reply = self._ask(process, self._warm_up, self.timeout, START_UP_SECONDS)
        self._previous = self._warm_up
        return reply if isinstance(reply, Answer) else self._ask(process, line, self.timeout)

    def _remember(self, line: bytes) -> None:
        self._previous = line
        if self._history_bytes < _MAX_HISTORY_BYTES:
            self._history.append(line)
            self._history_bytes += len(line) + 1
        if line and self._warm_up is None and not self._may_be_split(line):
            self._warm_up = line

    def _may_be_split(self, line: bytes) -> bool:
        """Only hex has a longest line that a program may count on."""
        is_long = self._splits_lines or len(line) > _LONG_LINE
        return is_long and len(line) > self._longest_whole and line.isalnum()

    def _was_split(self, line: bytes) -> bool:
        """Ends the process, since further answers to this line would be taken for those to the next ones."""
        if self._process is None:
            return False
        has_more = _has_another_answer(self._process)
        crashes = self._finish(self._process, _BRIEF_EXIT_SECONDS)
        self._checks_leaks |= bool(crashes)
        self.close()
        if not has_more:
            if not _without_leaks(crashes):  # else it may have died of the second piece
                self._longest_whole = len(line)
            return False
        self._splits_lines = self._splits_lines or not self._answers_the_end()
        return self._splits_lines

    def _answers_the_end(self) -> bool:
        """Whether a spare answer comes after a short line too, as from a loop on `feof`."""
        if self._warm_up is None:
            return False
        process = self.start()
        try:
            self._ask(process, self._warm_up, self.timeout, START_UP_SECONDS)
            return _has_another_answer(process)
        finally:
            process.stop()

    def _ask(self, process: Process, line: bytes, seconds: float, start_up: float = 0.0) -> bytes | Answer:
        if not line:
            seconds = min(seconds, _EMPTY_LINE_SECONDS)
        process.forget_stderr()
        process.send(line + b"\n")
        reply = process.read_line(seconds + start_up)
        if reply is not None:
            # The tools that go on report each place only once, so these too need a new process afterwards.
            if process.has_report and crashes_in(process.stderr):
                return self._whole_report(process)
            return reply
        status = process.wait(REPORT_SECONDS if process.has_output_ended else 0)
        if status is None:
            failure = unfinished(process, seconds + start_up, "answer")
        else:
            crashes = crashes_in(process.stderr, status)
            failure = crashes[0] if crashes else death(status, process.stderr)
        if not line and (failure.status == "hang" or status == 0):
            return Answer("rejected", "it skips an empty line, or takes it for the end")
        return failure

    @staticmethod
    def _whole_report(process: Process) -> Answer:
        """A report that began after the answer may still be growing."""
        first = crashes_in(process.stderr)[0]
        if first.frame and first.cause.startswith(_GOING_ON):
            return first
        process.send(b"", is_last=True)
        process.wait(REPORT_SECONDS)
        return next(iter(crashes_in(process.stderr)), first)

    def _tied(self, crash: Answer, line: bytes, previous: bytes | None) -> bytes | Answer:
        """What `line` itself does, given a crash that showed while it was in hand."""
        self._checks_leaks |= crash.cause.startswith(_LEAK_CHECKERS)
        identity = _identity(crash)
        if previous is None or identity in self._prompt:
            return crash
        reply, crashes = self._run_alone([line])
        if isinstance(reply, Answer):
            self._prompt.add(_identity(reply))
            return reply
        if own := _without_leaks(crashes):
            return own[0]
        if identity not in self._late:
            # Its last words may have come with the previous answer, so the two crashes need not look the same.
            earlier = _without_leaks(self._run_alone([previous])[1])
            if not earlier:
                return crash._replace(detail=f"{crash.detail} (only after earlier inputs)")
            self._late.setdefault(_identity(earlier[0]), (previous, earlier[0]))
        if previous == self._warm_up:
            self._warm_up = None
        if self._history and self._history[-1] == previous:
            self._history.pop()
        return reply

    def _run_alone(self, lines: Sequence[bytes]) -> tuple[bytes | Answer, list[Answer]]:
        """The last reply of a fresh process to the lines, and its crashes up to its exit."""
        process = self.start()
        try:
            reply: bytes | Answer = b""
            start_up = START_UP_SECONDS
            for line in lines:
                reply = self._ask(process, line, self.timeout, start_up)
                if isinstance(reply, Answer):
                    return reply, [reply] if reply.status == "crash" else []
                start_up = 0.0
            crashes = self._finish(process, REPORT_SECONDS + start_up)
            return reply, [crash for crash in crashes if _identity(crash) not in (self._at_any_exit or ())]
        finally:
            process.stop()

    @staticmethod
    def _finish(process: Process, seconds: float = REPORT_SECONDS) -> list[Answer]:
        """How a program ends without input is its own affair, unless a tool or a signal says otherwise."""
        process.send(b"", is_last=True)
        status = process.wait(seconds)
        is_signal = status is not None and status < 0
        return crashes_in(process.stderr, status if is_signal else None)

    def _bisect(self, crash: Answer) -> None:
        identity, suspects = _identity(crash), self._history
        while len(suspects) > 1:
            half = len(suspects) // 2
            is_in_first_half = identity in map(_identity, self._run_alone(suspects[:half])[1])
            suspects = suspects[:half] if is_in_first_half else suspects[half:]
        alone = [each for each in self._run_alone(suspects)[1] if _identity(each) == identity]
        together = crash._replace(detail=f"{crash.detail} (at its exit, and only after several inputs)")
        self._late[identity] = suspects[0], alone[0] if alone else together
