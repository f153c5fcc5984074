"""An antenna's bits, run through the receiver. Blank lines part one balise passage from the next."""

from collections.abc import Iterable, Iterator

from etcs_lang.airgap import receive
from etcs_lang.inputs.comments import is_comment
from etcs_lang.inputs.intake import Intake
from etcs_lang.records.lines import MAX_LINE, read_lines
from etcs_lang.records.record import RawRecord

MAX_BITS = 1 << 26


def stream_records(chunks: Iterable[bytes], intake: Intake, *, is_binary: bool) -> Iterator[RawRecord]:
    intake.recognised("a stream of bits, as bytes" if is_binary else "a stream of bits, as text")
    pieces: list[str] = []
    first, size = None, 0
    for number, text in _binary_digits(chunks) if is_binary else _text_digits(chunks):
        size += len(text or "")
        if text is None or size > MAX_BITS:
            yield RawRecord.failed(number, "limit", f"a passage may have {MAX_BITS} digits, and a line {MAX_LINE}")
            return
        if text:
            first = first or number
            pieces.append(text)
        elif pieces:
            yield from _passage(first, "".join(pieces), is_binary)
            pieces, first, size = [], None, 0
    if pieces:
        yield from _passage(first, "".join(pieces), is_binary)


def _binary_digits(chunks: Iterable[bytes]) -> Iterator[tuple[int | None, str | None]]:
    return ((None, chunk.hex()) for chunk in chunks)


def _text_digits(chunks: Iterable[bytes]) -> Iterator[tuple[int | None, str | None]]:
    for line in read_lines(chunks):
        if not line.text.strip() or not is_comment(line.text):
            yield line.number, None if line.too_long else "".join(line.text.split())


def _passage(line: int | None, digits: str, is_hex: bool) -> Iterator[RawRecord]:
    is_hex = is_hex or bool(digits.strip("01"))
    if is_hex and len(digits) % 2:
        digits += "0"  # to a whole byte
    try:
        receptions = receive(bytes.fromhex(digits) if is_hex else digits)
    except ValueError:
        yield RawRecord.failed(line, "input", "a stream must be all bits or all hex")
        return
    for reception in receptions:
        yield RawRecord(line, reception.telegram, f"bit {reception.offset}")
    if not receptions:
        yield RawRecord.failed(
            line, "no-telegram", "no telegram was received; a short one needs 462 sound bits in a row, a long one 1100"
        )
