"""What a decoder's standard error and exit status say about a crash: its kind, and where it happened.

A checking tool's report is a crash whatever the decoder does next. A traceback or an assertion is one only if the
decoder then ends, since it may also be how it logs a rejection.
"""

import re
import signal
from collections.abc import Iterator
from typing import NamedTuple

from etcs_lang.testing.fuzzing import stacks
from etcs_lang.testing.fuzzing.answers import MAX_DETAIL, Answer
from etcs_lang.testing.fuzzing.stacks import Frame, own_top

REPORT_START = re.compile(rb"Sanitizer: |: runtime error: |== {4}at 0x| panicked at ")
"""Every tool's report holds one of these near its start, so other output needs no closer look."""

LEAK = "memory-leak"

_MAX_LINE = 1000
_SANITIZER = re.compile(r"==\d+== ?(?:ERROR|WARNING): (\w+Sanitizer): (.*)")
_SUMMARY = re.compile(r"^SUMMARY: \w+Sanitizer: ([A-Za-z][\w-]+)", re.MULTILINE)
_LEAK = re.compile(r"^Direct leak of .*\n((?: +#.*\n)*)", re.MULTILINE)
_UNDEFINED = re.compile(r"(?<!\S)(\S+?)(:\d+)?(?::\d+)?: runtime error: (.*)\n")
_UNDEFINED_SEQUEL = re.compile(r"(?:(?!==|.*runtime error: ).*\n){0,5}?(?: +#0 0x|SUMMARY: UndefinedBehaviorSanitizer)")
"""Its own stack or summary, after any notes, and not that of a further report."""
_C_SOURCE = re.compile(r"\.([ch](pp|xx|\+\+)?|cc|hh|inc|inl|tcc)$", re.IGNORECASE)
_UNDEFINED_KINDS = {
    "signed-integer-overflow": r"signed integer overflow: |(negation|division) of .* cannot be represented",
    "unsigned-integer-overflow": r"unsigned integer overflow: ",
    "shift": r"shift exponent -?\d+ is |left shift of ",
    "division-by-zero": r"division by zero$",
    "index-out-of-bounds": r"index -?\d+ out of bounds for type",
    "null-pointer": r".* null pointer of type|null pointer passed as argument",
    "misaligned-address": r".* misaligned address 0x",
    "object-size": r".* with insufficient space for an object",
    "invalid-value": r"load of value .* not a valid value for type",
    "pointer-overflow": r"applying .* offset|.* 0x\w+ overflowed to 0x",
    "float-cast-overflow": r".* outside the range of representable values",
    "implicit-conversion": r"implicit conversion from type",
    "vla-bound": r"variable length array bound evaluates",
    "unreachable": r"execution reached (an unreachable|the end of a value-returning)",
}
_VALGRIND = re.compile(r"==\d+== (\S.*)\n(?:==\d+==  \S.*\n)?((?:==\d+== {4}(?:at|by) 0x.*\n)+)")
_VALGRIND_HARMLESS = re.compile(r"Warning|.* (still reachable|indirectly lost|possibly lost) in loss record")
_PANIC = re.compile(r"thread '.*' (?:\(\d+\) )?panicked at (?:'(.*)', )?(.*?:\d+):\d+:?\n(.*)")
_ASSERTION = re.compile(r"([^\s:]+:\d+): (.*): Assertion [`'](.*)' failed")
_TRACEBACK = "Traceback (most recent call last)"
_PYTHON_EXCEPTION = re.compile(r"^([A-Za-z_][\w.<>]*)(?:: (.*))?$", re.MULTILINE)
_GROUP_MARGIN = re.compile(r"^ +\| ", re.MULTILINE)
_JAVA_EXCEPTION = re.compile(r'^Exception in thread ".*?" ([\w.$]+)(?:: (.*))?$', re.MULTILINE)
_NUMBER = re.compile(r"\b(?:0x)?[0-9A-Fa-f]*[0-9][0-9A-Fa-f]*\b")


class Crash(NamedTuple):
    kind: str
    frame: Frame = Frame()
    message: str = ""

    def answer(self, stderr: str) -> Answer:
        function, place = self.frame
        cause = detail = self.kind
        if function or place:
            cause = detail = f"{self.kind} in {function or place}"
        if function and place:
            detail += f" ({place})"
        if self.message:
            detail += f": {self.message[:MAX_DETAIL]}"
        return Answer("crash", detail, cause=cause, frame=place, stderr=stderr)


def crashes_in(stderr: str, status: int | None = None) -> list[Answer]:
    """What the tools report, first things first; failing that, why a decoder that ended with `status` crashed."""
    text = "".join(f"{line[:_MAX_LINE]}\n" for line in stderr.splitlines())
    reports = sorted([*_sanitizers(text), *_undefined_behaviour(text), *_valgrind(text), *_panics(text)])
    crashes = [crash for _, crash in reports]
    # A tool also reports the abort that ends a failed assertion, which says more.
    if crashes and crashes[0].kind.endswith("ABRT"):
        crashes[0] = _assertion(text) or crashes[0]
    if crashes or status is None:
        return [crash.answer(stderr) for crash in crashes]
    # Python and Java end with the status of a rejection when they crash.
    exception = _python_exception(text) or _java_exception(text)
    if exception and status >= 0:
        return [exception.answer(stderr)]
    if status in (0, 1):
        return []
    if assertion := _assertion(text):
        return [assertion.answer(stderr)]
    return [death(status, stderr)]


def death(status: int, stderr: str) -> Answer:
    """An end for which there is no stack."""
    how = f"exit status {status}"
    if status < 0:
        how = f"killed by {signal.strsignal(-status) or -status}"
    last_words = stderr.strip().rpartition("\n")[2][:MAX_DETAIL]
    # Only an end that the program chose is explained by what it wrote last.
    is_chosen = status >= 0 or -status == signal.SIGABRT
    if not last_words or not is_chosen or "Fatal Python error" in stderr:
        return Answer("crash", how, cause=how, stderr=stderr)
    return Answer("crash", f"{how}: {last_words}", cause=f"{how}: {_NUMBER.sub('#', last_words)}", stderr=stderr)


def _sanitizers(text: str) -> Iterator[tuple[int, Crash]]:
    for found in _SANITIZER.finditer(text):
        tool, report = found[1], text[found.end() :]
        if tool == "LeakSanitizer":
            for leak in _LEAK.findall(report) or [report]:
                yield found.start(), Crash(f"{tool}: {LEAK}", _sanitizer_frame(leak))
            continue
        summary = _SUMMARY.search(report)
        kind = summary[1] if summary else found[2].removeprefix("attempting ").partition(" ")[0]
        frame = _sanitizer_frame(report)
        if kind == "stack-overflow":
            frame = stacks.recurring(stacks.sanitizer_stack(report))
        yield found.start(), Crash(f"{tool}: {kind}", frame)


def _sanitizer_frame(report: str) -> Frame:
    stack = stacks.sanitizer_stack(report)
    top = own_top(stack)
    if len(stack) < 2 or any(frame.function for frame in stack) or "san.so" in report or stack[0].is_library:
        return top
    # Without any names, the top frame may be the memcpy of a sanitizer that is linked in, which many bugs share.
    return Frame("", f"{top.place} from {own_top(stack[1:]).place}")


def _undefined_behaviour(text: str) -> Iterator[tuple[int, Crash]]:
    for found in _UNDEFINED.finditer(text):
        file, line, message = found.groups()
        kinds = [kind for kind, words in _UNDEFINED_KINDS.items() if re.match(words, message)]
        has_sequel = _UNDEFINED_SEQUEL.match(text, found.end())
        # A decoder may well call its own rejection a runtime error.
        if not has_sequel and not (kinds and line and _C_SOURCE.search(file)):
            continue
        frame = Frame("", file + (line or "")).shortened()
        if has_sequel:
            top = own_top(stacks.sanitizer_stack(text[found.end() :]))
            frame = Frame(top.function, frame.place if line else top.place)
        kind = kinds[0] if kinds else "undefined-behaviour"
        yield found.start(), Crash(f"UndefinedBehaviorSanitizer: {kind}", frame, re.sub(r"0x\w+", "0x...", message))


def _valgrind(text: str) -> Iterator[tuple[int, Crash]]:
    for found in _VALGRIND.finditer(text):
        title = found[1]
        if _VALGRIND_HARMLESS.match(title):
            continue
        if "definitely lost" in title:
            kind = LEAK
        elif fatal := re.match(r"Process terminating .*\((\w+)\)", title):
            kind = fatal[1]
        else:
            kind = re.sub(r" of size \d+|\(0x.*|: -?\d+$", "", title)
        yield found.start(), Crash(f"Valgrind: {kind}", own_top(stacks.valgrind_stack(found[2])))


def _panics(text: str) -> Iterator[tuple[int, Crash]]:
    for found in _PANIC.finditer(text):
        old_style_message, place, message = found.groups()
        stated = Frame("", place)
        top = own_top(stacks.rust_stack(text[found.end() :]))
        if not (stated.is_library and top.place):
            top = Frame(top.function, stated.shortened().place)
        yield found.start(), Crash("Rust panic", top, old_style_message or message)


def _assertion(text: str) -> Crash | None:
    found = _ASSERTION.search(text)
    if found is None:
        return None
    place, signature, condition = found.groups()
    function = re.split(r"[ *&]", signature.partition("(")[0])[-1]
    return Crash("failed assertion", Frame(function, place).shortened(), condition)


def _python_exception(text: str) -> Crash | None:
    """The last of a chain of exceptions, which is the one that nothing caught."""
    _, heading, traceback = text.rpartition(_TRACEBACK)
    if not heading:
        return None
    traceback = _GROUP_MARGIN.sub("", traceback)
    frame = own_top(stacks.python_stack(traceback)[::-1])
    found = _PYTHON_EXCEPTION.search(traceback)
    return Crash(found[1], frame, found[2] or "") if found else Crash("Python exception", frame)


def _java_exception(text: str) -> Crash | None:
    found = _JAVA_EXCEPTION.search(text)
    if found is None:
        return None
    return Crash(found[1], own_top(stacks.java_stack(text[found.end() :])), found[2] or "")
