"""What an option may replace. In `--junit *.yaml` the name was forgotten, and the first scenario must not pay for it."""

import os
import re
from collections.abc import Callable
from typing import NamedTuple

from etcs_lang.inputs import magic

_SAMPLE_BYTES = 1 << 16
_JUNIT = re.compile(rb"(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?<testsuites?[\s/>]")
_IMAGE = re.compile(rb"\x89PNG|%PDF-|<\?xml|<svg")
_PLOT_MAKER = b"Matplotlib"
_DICTIONARY_ENTRY = re.compile(rb'([\w@]+\s*=\s*)?".*"')
_YAML_START = re.compile(rb"(\xef\xbb\xbf)?(---|%YAML|- |#|\w+:(\s|$))")
_TELEGRAM = re.compile(rb"[0-9A-Fa-f]{20}")
_REPORT_LINE = re.compile(rb"^\{|\b(error|warning)\b|^(input|replay):")


class Existing(NamedTuple):
    """The two ends of a file that is about to be replaced."""

    path: str
    head: bytes
    tail: bytes

    @property
    def lines(self) -> list[bytes]:
        """Those of the head that are whole, and neither blank nor comments."""
        lines = [line.strip() for line in self.head.splitlines()]
        if len(self.head) == _SAMPLE_BYTES and len(lines) > 1:
            lines.pop()
        return [line for line in lines if line and not line.startswith(b"#")]


class FileKind(NamedTuple):
    noun: str
    matches: Callable[[Existing], bool]


def is_of_kind(path: str, kind: FileKind) -> bool:
    """An empty file is of every kind, since `mktemp` and `touch` make them to be filled."""
    with open(path, "rb") as file:
        head = file.read(_SAMPLE_BYTES)
        file.seek(max(os.path.getsize(path) - _SAMPLE_BYTES, 0))
        existing = Existing(path, head, file.read())
    return not head.strip() or kind.matches(existing)


def _is_junit(file: Existing) -> bool:
    return bool(_JUNIT.match(file.head))


def _is_plot(file: Existing) -> bool:
    """A manual is a PDF too, and a photograph a PNG; so the file must name what drew it."""
    return bool(_IMAGE.match(file.head)) and _PLOT_MAKER in file.head + file.tail


def _is_capture(file: Existing) -> bool:
    return magic.sniff(file.head) == "capture"


def _is_recording(file: Existing) -> bool:
    from etcs_lang.juridical.issues import ISSUES, issue
    from etcs_lang.juridical.record import MIN_BYTES, read_record, stated_size

    first = file.head[: stated_size(file.head)]
    return len(first) >= MIN_BYTES and any(not read_record(first, issue(name)).findings for name in ISSUES)


def _is_dictionary(file: Existing) -> bool:
    return bool(file.lines) and all(map(_DICTIONARY_ENTRY.fullmatch, file.lines))


def _may_be_hex_list(file: Existing) -> bool:
    """Plain text has no mark of its kind, so only what is clearly something else is refused."""
    is_yaml = file.path.lower().endswith((".yaml", ".yml")) and _YAML_START.match(file.head.lstrip())
    return not is_yaml and magic.sniff(file.head) is None


def _may_be_report(file: Existing) -> bool:
    telegrams = [line for line in file.lines if _TELEGRAM.search(line) and not _REPORT_LINE.search(line)]
    is_mostly_telegrams = bool(telegrams) and 2 * len(telegrams) >= len(file.lines)
    return _may_be_hex_list(file) and not is_mostly_telegrams


JUNIT = FileKind("a JUnit report", _is_junit)
PLOT = FileKind("a plot", _is_plot)
CAPTURE = FileKind("a capture", _is_capture)
RECORDING = FileKind("a juridical recording", _is_recording)
DICTIONARY = FileKind("a fuzzer's dictionary", _is_dictionary)
HEX_LIST = FileKind("a list of telegrams", _may_be_hex_list)
REPORT = FileKind("a report", _may_be_report)
