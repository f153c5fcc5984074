"""Hex dumps as xxd, hexdump -C, od and Wireshark print them: an offset, bytes, and perhaps the same as text."""

import re
from collections.abc import Iterator

from etcs_lang.inputs import magic
from etcs_lang.inputs.intake import Intake
from etcs_lang.records.record import RawRecord

MAX_BYTES = 64 << 20

_ROW = re.compile(r"\s*+(?:0x)?(?P<offset>[0-9A-Fa-f]{4,16})(?P<mark>h?:|\s|$)\s*+(?P<rest>.*)")
_GROUP = re.compile(r"\s*+((?:[0-9A-Fa-f]{2}){1,4})(?:-|(?!\S))")
_NOT_SHOWN = re.compile(r"[^!-~]|[.|<>;]")  # tools differ in how they frame the text and mark unprintable bytes
_MOST_PER_ROW = 64
_OD_OFFSET_DIGITS = 7
"""Those of od, in octal, and of plain hexdump, in hex."""
_WORD_DIGITS = 4


class Dump:
    def __init__(self, line: int, offset_digits: int) -> None:
        self.line = line
        self._last_line = line - 1
        self._offset_digits = offset_digits
        self._data = bytearray()
        self._rows = 0
        self._last_row = b""
        self._is_squeezed = False
        """A `*` has said that the last row is repeated up to the next offset."""
        self._is_octal = False
        self._problem: RawRecord | None = None

    @classmethod
    def starting(cls, line: int, text: str) -> "Dump | None":
        """A dump starts at offset 0, which is set apart from the bytes by its width or by a colon."""
        row = _ROW.fullmatch(text)
        if row is None or int(row["offset"], 16) != 0:
            return None
        group = _GROUP.match(row["rest"])
        if group is None:
            return None
        offset_digits, group_digits = len(row["offset"]), len(group[1])
        has_colon = ":" in row["mark"]
        if group_digits >= offset_digits and not has_colon:
            return None
        dump = cls(line, offset_digits)
        dump.take(text)
        if (offset_digits, group_digits) == (_OD_OFFSET_DIGITS, _WORD_DIGITS) and not has_colon:
            dump._fail("plain hexdump and od -x swap each pair of bytes; use hexdump -C or xxd")
        return dump

    def take(self, text: str) -> bool:
        """Whether the line belongs to this dump."""
        if text.strip() == "*":
            self._last_line += 1
            self._is_squeezed = True
            return True
        row = _ROW.fullmatch(text)
        if row is None or len(row["offset"]) != self._offset_digits:
            return False
        if self._rows and int(row["offset"], 16) == 0:
            return False  # the next dump
        self._last_line += 1
        if self._problem is None:
            self._add(self._offset(row["offset"]), row["rest"])
        self._rows += 1
        return True

    def records(self, intake: Intake) -> Iterator[RawRecord]:
        data = bytes(self._data)
        intake.recognised(f"a hex dump of {len(data)} bytes from line {self.line}")
        if self._is_squeezed and self._problem is None:
            self._fail("damaged dump: it ends with *, but without the offset up to which the row is repeated")
        if self._problem:
            yield self._problem
        elif what := _other_container(data, intake):
            yield RawRecord.failed(self.line, "input", f"this is a hex dump of {what}")
        else:
            for record in intake.content.split([data]):
                record.line = self.line
                yield record

    def _offset(self, digits: str) -> int:
        """The second row shows whether the offsets are octal."""
        if self._rows == 1 and self._offset_digits == _OD_OFFSET_DIGITS:
            self._is_octal = digits == f"{len(self._data):07o}"
        may_be_octal = not digits.strip("01234567")
        return int(digits, 8 if self._is_octal and may_be_octal else 16)

    def _add(self, offset: int, text: str) -> None:
        if offset > MAX_BYTES:
            self._fail(f"a dump may have {MAX_BYTES >> 20} MiB")
            return
        if self._is_squeezed and self._last_row:
            repeats = (offset - len(self._data)) // len(self._last_row)
            self._data += self._last_row * repeats
        self._is_squeezed = False
        row = _row_bytes(text)
        if offset != len(self._data):
            self._fail(f"damaged dump: this line is at offset {offset}, but {len(self._data)} bytes came before it")
        elif text and not row:
            self._fail("damaged dump: this line has something that is neither hex nor its text")
        self._data += row
        self._last_row = row

    def _fail(self, message: str) -> None:
        self._problem = RawRecord.failed(self._last_line, "input", message)


def _other_container(data: bytes, intake: Intake) -> str | None:
    form = magic.sniff(data)
    if form in (None, "binary"):
        return None
    from etcs_lang.inputs.binary import starts_with_record

    if starts_with_record(data, intake.content):
        return None
    return magic.foreign(data) or "a capture or a zip file; give that file itself"


def _row_bytes(text: str) -> bytes:
    """The bytes of a row, or none. The text column may itself look like hex, so it is known by showing those bytes."""
    data, position = b"", 0
    while len(data) < _MOST_PER_ROW and (group := _GROUP.match(text, position)):
        data += bytes.fromhex(group[1])
        position = group.end()
        rest = text[position:].strip()
        if not rest or _shows(rest, data):
            return data
    return b""


def _shows(column: str, data: bytes) -> bool:
    if len(column) < len(data.strip()):
        return False
    return _NOT_SHOWN.sub("", column) == _NOT_SHOWN.sub("", data.decode("latin-1"))
