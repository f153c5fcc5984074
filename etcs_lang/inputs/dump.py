"""Hex dumps as xxd, hexdump -C, od and Wireshark print them: an offset, bytes, and perhaps the same as text."""

import re
from collections.abc import Iterator

from etcs_lang.inputs.intake import Intake
from etcs_lang.records.record import Record

MAX_BYTES = 64 << 20

_ROW = re.compile(r"\s*(?:0x)?([0-9A-Fa-f]{4,16})(h?:|\s|$)\s*(.*)")
_GROUP = re.compile(r"\s*((?:[0-9A-Fa-f]{2}){1,4})(?:-|(?!\S))")
_NOT_SHOWN = re.compile(r"[^!-~]|[.|<>;]")  # tools differ in how they frame the text and mark unprintable bytes
_MOST_PER_ROW = 64


class Dump:
    def __init__(self, line: int, offset_digits: int) -> None:
        self.line = self.last_line = line
        self.offset_digits = offset_digits
        self.data = bytearray()
        self.row = b""
        self.is_squeezed = False
        self.radix = 16
        self.problem: tuple[int, str] | None = None

    @classmethod
    def starting(cls, line: int, text: str) -> "Dump | None":
        """A dump starts at offset 0, which is set apart from the bytes by its width or by a colon."""
        row = _ROW.fullmatch(text)
        group = _GROUP.match(row[3]) if row else None
        if not row or not group or int(row[1], 16) or (len(group[1]) >= len(row[1]) and ":" not in row[2]):
            return None
        dump = cls(line - 1, len(row[1]))
        dump.line = line
        if len(row[1]) == 7 and len(group[1]) == 4 and ":" not in row[2]:
            dump.problem = line, "plain hexdump and od -x swap each pair of bytes; use hexdump -C or xxd"
        dump.take(text)
        return dump

    def take(self, text: str) -> bool:
        """Whether the line belongs to this dump."""
        self.last_line += 1
        if text.strip() == "*":
            self.is_squeezed = True
            return True
        row = _ROW.fullmatch(text)
        if not row or len(row[1]) != self.offset_digits or (self.row and not int(row[1], 16)):
            return False
        if self.problem:
            return True
        if (
            self.offset_digits == 7
            and not self.data[len(self.row) :]
            and row[1] == f"{len(self.data):07o}"
            and self.data
        ):
            self.radix = 8  # od
        offset = int(row[1], 16 if row[1].strip("01234567") else self.radix)
        if self.is_squeezed and self.row and offset <= MAX_BYTES:
            self.data += self.row * ((offset - len(self.data)) // len(self.row))
        self.is_squeezed = False
        self.row = _row_bytes(row[3]) or b""
        if offset > MAX_BYTES:
            self.problem = self.last_line, f"a dump may have {MAX_BYTES >> 20} MiB"
        elif offset != len(self.data):
            self.problem = (
                self.last_line,
                f"damaged dump: this line is at offset {offset}, but {len(self.data)} bytes came before it",
            )
        elif row[3] and not self.row:
            self.problem = self.last_line, "damaged dump: this line has something that is neither hex nor its text"
        self.data += self.row
        self.row = self.row or b"\0"
        return True

    def records(self, intake: Intake) -> Iterator[Record]:
        if self.problem:
            yield Record.failed(self.problem[0], "input", self.problem[1])
            return
        for record in intake.content.split([bytes(self.data)]):
            record.line = self.line
            yield record


def _row_bytes(text: str) -> bytes | None:
    """The bytes of a row. The text column may itself look like hex, so it is known by showing those very bytes."""
    data, position = b"", 0
    while len(data) < _MOST_PER_ROW and (group := _GROUP.match(text, position)):
        data, position = data + bytes.fromhex(group[1]), group.end()
        rest = text[position:].strip()
        if not rest or _shows(rest, data):
            return data
    return None


def _shows(column: str, data: bytes) -> bool:
    return len(column) >= len(data.strip()) and _NOT_SHOWN.sub("", column) == _NOT_SHOWN.sub("", data.decode("latin-1"))
