"""What an option may replace. In `--junit *.yaml` the name was forgotten, and the first scenario must not pay for it.

Scripts write over their earlier results, of whatever command and format. So `-o` is refused only for a file that
shows itself to be a source, while an option with a format of its own is refused for any file of another kind.
"""

import os
import re
from collections.abc import Callable
from typing import NamedTuple

from etcs_lang.inputs import magic
from etcs_lang.schema.characters import decoded

GENERATED_MARK = "# etcs generate --line"
"""How a generated line or scenario starts: with the command that makes it again."""

_SAMPLE_BYTES = 1 << 16
_JUNIT = re.compile(r"\s*(<\?xml[^>]*>\s*)?<testsuites?[\s/>]")
_IMAGE = re.compile(rb"\x89PNG|%PDF-|<\?xml|<svg")
_PLOT_MAKER = re.compile(rb"Matplotlib|<!-- Drawn by etcs-lang -->")
_CHECK_REPORT = re.compile(
    r'status,severity,rule,|<!DOCTYPE html>.{0,400}name="generator" content="etcs-lang ', re.DOTALL
)
_EXPORT_MARK, _EXPORT_HEADING_LINES = "etcs export", 5
_DICTIONARY_ENTRY = re.compile(r'([\w@]+\s*=\s*)?".*"')
_TELEGRAM = re.compile(
    r"(?<![\w/\\.-])(0x)?[0-9A-Fa-f]{20,}(?![\w/\\.-])"  # not a hash in a path
    r"|\b([0-9A-Fa-f]{2}[ :-]){9}[0-9A-Fa-f]{2}\b"
    r"|^(?=.*[0-9=])[0-9A-Za-z+/]{14,}={0,2}$"  # base64
)
_RESULT_LINE = re.compile(r"\b(error|warning): |^(input|replay):")

_SCENARIO_KEYS = {"include", "variants", "start", "movement", "driver", "end", "expect", "train", "track"}
_TRAIN_KEYS = {"brake_position", "brake_percentage", "max_speed_kmh", "length_m"}
_LAYOUT_KEYS = {
    f"{side}_{layouts}" for side in ("track", "train") for layouts in ("packets", "messages", "applications")
}
_DEFINITION_KEYS = {"types", "variables", "blocks", "packet_sets", *_LAYOUT_KEYS}
_DESCRIPTION_KEYS = _SCENARIO_KEYS | _TRAIN_KEYS | _DEFINITION_KEYS | {"waivers"}
_DOCUMENT_KEYS = {"packets", "NID_BG", "NID_LOOP", "NID_MESSAGE", "hex"}
_YAML_KEY = re.compile(r"""(?:- )?["']?(\w+)["']? ?:(?:\s|$)""")
_JSON_TOKEN = re.compile(r'"((?>(?:[^"\\]|\\.)*))"?\s*+(:)?|[{}]')
_OUR_JSON_LINE = re.compile(
    r'\{"(rule|record|scenario|replay|curves)": |\{"version": "[\d.]+", "records": \d'  # a report
    r'|\{"hex": "\w*", "version": [^,]+, "rule": '  # a generated fault
    r'|\{.*("L_PACKET": |"L_MESSAGE": |"M_VERSION": \d+, "Q_MEDIA": |"findings": \[)'  # what only `decode` spells out
)


class Existing(NamedTuple):
    """The two ends of a file that is about to be replaced."""

    path: str
    head: bytes
    tail: bytes

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.path)[1].lower()

    @property
    def text(self) -> str:
        return "".join(decoded([self.head])).removeprefix("\ufeff")

    @property
    def lines(self) -> list[str]:
        """Those of the head that are whole, and neither blank nor comments."""
        lines = self.text.splitlines()
        if len(self.head) == _SAMPLE_BYTES and len(lines) > 1:
            lines.pop()
        return [line.rstrip() for line in lines if line.strip() and not line.lstrip().startswith("#")]

    @property
    def is_json(self) -> bool:
        return self.text.lstrip().startswith(("{", "["))

    @property
    def top_keys(self) -> set[str]:
        """By their look: the head may end anywhere, and a source with a slip in it is still a source."""
        if self.is_json:
            return _top_json_keys(self.text)
        lines = [line for line in self.lines if not line.startswith(("---", "%"))]
        if not lines or not _YAML_KEY.match(lines[0].lstrip()):
            return set()
        margin = len(lines[0]) - len(lines[0].lstrip())
        if lines[0].startswith("- ", margin):
            margin += len("- ")
        return {key[1] for line in lines if (key := _YAML_KEY.match(line, margin))}


def _top_json_keys(text: str) -> set[str]:
    keys, depth = set(), 0
    for token in _JSON_TOKEN.finditer(text):
        if token[0] == "{":
            depth += 1
        elif token[0] == "}":
            depth -= 1
        elif token[2] and depth == 1:
            keys.add(token[1])
    return keys


class FileKind(NamedTuple):
    noun: str
    matches: Callable[[Existing], bool]
    suffixes: tuple[str, ...] = ()
    """Under such a name, a placeholder may be replaced too."""


def is_of_kind(path: str, kind: FileKind) -> bool:
    """A blank file is of every kind, since `mktemp`, `touch` and `truncate` make them to be filled."""
    with open(path, "rb") as file:
        head = file.read(_SAMPLE_BYTES)
        file.seek(max(os.path.getsize(path) - _SAMPLE_BYTES, 0))
        existing = Existing(path, head, file.read())
    if not (head + existing.tail).strip(b"\0 \t\r\n") or kind.matches(existing):
        return True
    return existing.suffix in kind.suffixes and _is_placeholder(existing)


def _is_placeholder(file: Existing) -> bool:
    """Plain text where the name promises a format."""
    return not file.text.lstrip().startswith("<") and _may_be_report(file)


def _is_junit(file: Existing) -> bool:
    return bool(_JUNIT.match(file.text))


def _is_plot(file: Existing) -> bool:
    """A manual is a PDF too, and a photograph a PNG; so the file must name what drew it."""
    return bool(_IMAGE.match(file.head)) and bool(_PLOT_MAKER.search(file.head + file.tail))


def _is_capture(file: Existing) -> bool:
    return magic.sniff(file.head) == "capture"


def _is_recording(file: Existing) -> bool:
    from etcs_lang.juridical.issues import ISSUES, issue
    from etcs_lang.juridical.record import MIN_BYTES, read_record, stated_size

    first = file.head[: stated_size(file.head)]
    return len(first) >= MIN_BYTES and any(not read_record(first, issue(name)).findings for name in ISSUES)


def _is_dictionary(file: Existing) -> bool:
    return bool(file.lines) and all(_DICTIONARY_ENTRY.fullmatch(line.strip()) for line in file.lines)


def _is_scenario(file: Existing) -> bool:
    """A braking case has a train and a track too, but none of the other keys."""
    if _is_our_json(file):
        return False
    return bool(file.top_keys & (_SCENARIO_KEYS - {"train", "track"}))


def _is_description(file: Existing) -> bool:
    """A scenario, a braking case, a train, definitions or waivers. What these hold, no command can write again."""
    return not _is_our_json(file) and bool(file.top_keys & _DESCRIPTION_KEYS)


def _is_our_json(file: Existing) -> bool:
    return bool(_OUR_JSON_LINE.match(file.text))


def _is_kept_document(file: Existing) -> bool:
    """`decode` writes documents too. Its JSON lines are results, but its YAML, named so, is there to be edited."""
    if _is_our_json(file) or file.suffix not in (".yaml", ".yml", ".json"):
        return False
    return bool(file.top_keys & _DOCUMENT_KEYS) or _is_line_file(file)


def _is_line_file(file: Existing) -> bool:
    """`line --format json` has groups too, but no region of its own."""
    return "groups" in file.top_keys and (not file.is_json or "NID_C" in file.top_keys)


def _is_telegram_list(file: Existing) -> bool:
    if _is_our_json(file):
        return False
    lines = [line.strip() for line in file.lines]
    telegrams = [line for line in lines if _TELEGRAM.search(line) and not _RESULT_LINE.search(line)]
    return bool(telegrams) and 2 * len(telegrams) >= len(lines)


def _may_be_result(file: Existing) -> bool:
    return not _is_description(file)


def _may_be_generated(file: Existing) -> bool:
    return file.text.startswith(GENERATED_MARK) or _may_be_result(file)


def _is_export(file: Existing) -> bool:
    """Users' own decoders have such names as etcs.c too, so the file must say what wrote it."""
    return any(_EXPORT_MARK in line for line in file.lines[:_EXPORT_HEADING_LINES])


def _may_be_hex_list(file: Existing) -> bool:
    is_container = magic.sniff(file.head) in ("xlsx", "capture")
    return _may_be_result(file) and not is_container and not _is_kept_document(file)


def _may_be_report(file: Existing) -> bool:
    if _CHECK_REPORT.match(file.text):
        return True
    is_text = magic.sniff(file.head) is None
    return is_text and _may_be_hex_list(file) and not _is_telegram_list(file)


JUNIT = FileKind("a JUnit report", _is_junit, (".xml",))
PLOT = FileKind("a plot", _is_plot, (".svg", ".png", ".pdf"))
CAPTURE = FileKind("a capture", _is_capture, (".pcap", ".pcapng", ".cap"))
RECORDING = FileKind("a juridical recording", _is_recording, (".jru", ".bin"))
SCENARIO = FileKind("a scenario", _is_scenario, (".yaml", ".yml"))
DICTIONARY = FileKind("a fuzzer's dictionary", _is_dictionary, (".dict",))
RESULT = FileKind("an earlier result", _may_be_result)
GENERATED = FileKind("an earlier result", _may_be_generated)
EXPORT = FileKind("an earlier export", _is_export)
HEX_LIST = FileKind("a list of telegrams", _may_be_hex_list)
REPORT = FileKind("a report", _may_be_report)
