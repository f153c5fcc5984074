"""Decoders that only take whole files, such as tshark: the inputs are written out, and their answers read back."""

import json
import re
import struct
from collections.abc import Iterator, Sequence

from etcs_lang import reads
from etcs_lang.errors import UsageError, counted, errors_in, quoted
from etcs_lang.testing.faults import judge
from etcs_lang.testing.fuzzing.answers import MAX_DETAIL, Answer, answer_from_line
from etcs_lang.testing.fuzzing.crashes import crashes_in
from etcs_lang.testing.fuzzing.decoders import Decoder
from etcs_lang.testing.fuzzing.processes import MAX_ANSWER
from etcs_lang.testing.selection import Selection

_PCAP_MAGIC, _PCAP_VERSION = 0xA1B2C3D4, (2, 4)
_PCAP_SNAP_BYTES = 262144
_LINKTYPE_USER0 = 147

_VALUE = re.compile(r"(?<![:\w])(0x[0-9A-Fa-f]+|\d+)")
"""A number that may come from the input, unlike the line in `plugin.lua:41`."""

_MOST_COMPARED, _LEAST_COMPARED = 40, 4
_FOREIGN_DIFFERENCES = 2
"""One wrong variable in a header is a bug. More, in most of the answers, are the header of another record."""


def hex_file(inputs: Sequence[bytes]) -> bytes:
    return "".join(f"{data.hex().upper()}\n" for data in inputs).encode()


def pcap_file(inputs: Sequence[bytes]) -> bytes:
    """One frame for each input and nothing around it, so that telegrams and damaged records go in as they are."""
    parts = [struct.pack("<IHHiIII", _PCAP_MAGIC, *_PCAP_VERSION, 0, 0, _PCAP_SNAP_BYTES, _LINKTYPE_USER0)]
    for second, data in enumerate(inputs):
        captured = data[:_PCAP_SNAP_BYTES]
        parts += [struct.pack("<IIII", second, 0, len(captured), len(data)), captured]
    return b"".join(parts)


class BatchDecoder(Decoder):
    """Gives the answers of a file, which has one line for each input. It can be asked about nothing else."""

    def __init__(self, path: str, inputs: Sequence[bytes], selection: Selection) -> None:
        lines = list(_answer_lines(path))
        if len(lines) != len(inputs):
            raise UsageError.of(
                "usage",
                f"{quoted(path)} has {counted(len(lines), 'answer')} for {counted(len(inputs), 'input')}; it needs a "
                "line for each, and this command needs the options with which the inputs were written",
            )
        self._answers: dict[bytes, Answer] = {}
        unnamed: list[tuple[bytes, Answer]] = []
        for data, (number, line) in zip(inputs, lines, strict=True):
            reply = _object_in(line)
            answer = _answer(reply, line)
            if "hex" not in reply:
                unnamed.append((data, answer))
            elif not _is_hex_of(reply["hex"], data):
                raise UsageError.of(
                    "usage",
                    f"{path}, line {number}: this answer belongs to another input, {quoted(reply['hex'])}, "
                    f"not to {quoted(data.hex().upper())}; give the options with which the inputs were written",
                )
            # An input may come twice, and a crash the second time must not be lost.
            if data not in self._answers or not answer.is_verdict:
                self._answers[data] = answer
        if _are_foreign(unnamed, selection):
            raise UsageError.of(
                "usage",
                f"the answers in {quoted(path)} belong to other inputs, as their headers show; give the options with "
                'which the inputs were written. If the decoder misreads headers, add "hex": INPUT to each answer',
            )

    def ask(self, data: bytes, kind: str | None = None) -> Answer:
        return self._answers[data]


def _answer_lines(path: str) -> Iterator[tuple[int, bytes]]:
    reads.announce(path)
    try:
        with open(path, "rb") as file:
            for number, line in enumerate(iter(lambda: file.readline(MAX_ANSWER + 1), b""), 1):
                if len(line) > MAX_ANSWER:
                    raise UsageError.of("usage", f"{path}, line {number}: an answer has at most {MAX_ANSWER} bytes")
                if line.strip():
                    yield number, line
    except OSError as error:
        raise UsageError.of("usage", f"cannot read {quoted(path)}: {error.strerror}") from None


def _object_in(line: bytes) -> dict[str, object]:
    """Empty for a line that is none; the protocol then says what is wrong with it."""
    try:
        reply = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return reply if isinstance(reply, dict) else {}


def _answer(reply: dict[str, object], line: bytes) -> Answer:
    """We do not see the process, so whoever ran it says where it crashed."""
    if "crash" in reply:
        words = str(reply["crash"])
        detail = words.strip().partition("\n")[0][:MAX_DETAIL]
        reported = crashes_in(words)
        return reported[0] if reported else Answer("crash", detail, cause=_VALUE.sub("#", detail), stderr=words)
    return answer_from_line(line)


def _is_hex_of(text: object, data: bytes) -> bool:
    return isinstance(text, str) and text.replace(":", "").replace(" ", "").lower() == data.hex()


def _are_foreign(answers: list[tuple[bytes, Answer]], selection: Selection) -> bool:
    """By the last valid inputs, since campaigns of all seeds begin alike."""
    compared = foreign = 0
    for data, answer in reversed(answers):
        if not answer.fields:
            continue
        subject = judge(data, selection.system.name, selection.definitions)
        if errors_in(subject.explanation.findings):
            continue
        ours = {field.name: field.value for field in reversed(subject.spans[0].fields)}
        theirs = dict(reversed(answer.fields))
        shared = ours.keys() & theirs.keys()
        differences = sum(str(ours[name]) != str(theirs[name]) for name in shared)
        is_other_message = "NID_MESSAGE" in theirs and str(theirs["NID_MESSAGE"]) != str(data[0])
        compared += 1
        if is_other_message or differences >= _FOREIGN_DIFFERENCES:
            foreign += 1
        if compared == _MOST_COMPARED:
            break
    return compared >= _LEAST_COMPARED and 2 * foreign > compared
