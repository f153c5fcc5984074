"""The commonest input: nothing but a record's hex on each line.

Such a file has no shape to decide, so it is read without loading the modules that decide one.
"""

from collections.abc import Iterator, Sequence
from itertools import chain

from etcs_lang.inputs.content import MIN_BYTES
from etcs_lang.inputs.intake import Intake
from etcs_lang.records.lines import Line
from etcs_lang.records.record import RawRecord


def plain_hex(text: str) -> bytes | None:
    """The bytes of a text that is nothing but hex, and cannot be a number or bits. Most records are."""
    try:
        data = bytes.fromhex(text)
    except ValueError:
        return None
    has_spaces = len(data) * 2 != len(text)
    may_be_bits = text.startswith("0b") or text.endswith("b")
    return None if len(data) < MIN_BYTES or has_spaces or may_be_bits or text.isdigit() else data


def is_plain_list(sample: Sequence[Line], intake: Intake) -> bool:
    """Its first two records are whole, so these are not the lines of one that is wrapped."""
    if not sample or intake.settings.form or intake.settings.column:
        return False
    records = [plain_hex(line.text) for line in sample]
    return all(records) and all(data and intake.content.is_whole(data) for data in records[:2])


def plain_records(sample: Sequence[Line], lines: Iterator[Line], intake: Intake) -> Iterator[RawRecord]:
    """`lines` follow the sample. From the first that is something else, the general reader of lines takes over."""
    intake.recognised("lines; hex")
    for line in chain(sample, lines):
        data = plain_hex(line.text)
        if data is None:
            from etcs_lang.inputs.text import line_records

            yield from line_records(sample, chain([line], lines), intake)
            return
        yield RawRecord(line.number, data)
