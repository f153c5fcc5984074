"""Raw binary files: telling them from text, and cutting them into records."""

import re
from collections.abc import Iterable, Iterator

from etcs_lang.codec.api import try_decode
from etcs_lang.codec.framing import LONG_BYTES, MAX_BYTES, SHORT_BYTES
from etcs_lang.inputs.payload import TELEGRAM_SIZES, starts_like_telegram, stated_size
from etcs_lang.inputs.settings import Settings
from etcs_lang.records.lines import wide_encoding
from etcs_lang.records.record import Record

_MAGIC = {b"PK\x03\x04": "xlsx", b"\xd0\xcf\x11\xe0": "xls", b"%PDF-": "pdf", b"\x1f\x8b\x08": "gzip"}
# pcap in both byte orders (micro- and nanoseconds, and the modified form), then pcapng, whose first bytes alone are text.
_CAPTURE = re.compile(
    rb"\xa1\xb2(\xc3\xd4|\x3c\x4d|\xcd\x34)|(\xd4\xc3|\x4d\x3c|\x34\xcd)\xb2\xa1|\n\r\r\n.{4}(\x1a\x2b\x3c\x4d|\x4d\x3c\x2b\x1a)",
    re.DOTALL,
)
FOREIGN = {
    "xls": "an old Office file; save it as .xlsx or CSV",
    "pdf": "a PDF file; copy the telegrams from it as text",
    "gzip": "a compressed file; unpack it first, for example with zcat",
}
_NOT_TEXT = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f\x7f\ufffd]")
_HEX_TEXT = re.compile(rb"(?:[0-9A-Fa-f]{2}[ :,-]?){7}|(?:0x[0-9A-Fa-f]{2},? ?){4}|[A-Z]{1,3}_[A-Z]{3}")


def sniff(head: bytes) -> str | None:
    """The form that the first bytes of a file show; None for text."""
    for magic, form in _MAGIC.items():
        if head.startswith(magic):
            return form
    if _CAPTURE.match(head):
        return "capture"
    sample = head[:4096]
    if wide_encoding(sample) or len(_NOT_TEXT.findall(sample.decode(errors="replace"))) <= len(sample) * 0.2:
        return None
    return None if _HEX_TEXT.search(sample) and b"\0" not in sample else "binary"


def split(chunks: Iterable[bytes], settings: Settings) -> Iterator[Record]:
    """One record, or several laid end to end. Those after the first have their offset as a label."""
    chunks = iter(chunks)
    data, position, offset = b"", 0, 0
    while True:
        while len(data) - position <= MAX_BYTES and (chunk := next(chunks, b"")):
            data, position = data[position:] + chunk, 0
        window = data[position : position + MAX_BYTES + 1]
        if not window:
            return
        size = _record_size(window, settings)
        if size is None:
            message = f"nothing that we know starts at byte {offset}, so the rest is unread; "
            message += "for a stream use --input-format stream, for a recorder's dump --kind jru"
            yield Record.failed(None, "input", message)
            return
        yield Record(None, window[:size], f"byte {offset}" if offset else "")
        position, offset = position + size, offset + size


def _record_size(window: bytes, settings: Settings) -> int | None:
    from etcs_lang.airgap.coding import FORMATS

    for form in FORMATS if settings.kind != "radio" else ():
        if len(window) >= form.size and form.has_check_bits(form.from_bytes(window[: form.size])):
            return form.size
    stated = stated_size(window)
    if starts_like_telegram(window) and settings.kind != "radio":
        is_short = try_decode(window[:SHORT_BYTES], None, None, False, settings.definitions) and starts_like_telegram(
            window[SHORT_BYTES:]
        )
        if is_short or (len(window) >= LONG_BYTES and len(window) not in TELEGRAM_SIZES):
            return SHORT_BYTES if is_short else LONG_BYTES
    elif 7 <= stated <= len(window) and window[0] in settings.definitions.version(settings.version).messages:
        is_sound = try_decode(window[:stated], "radio", settings.version, False, settings.definitions)
        return stated if is_sound or len(window) not in TELEGRAM_SIZES else len(window)
    return len(window) if len(window) <= MAX_BYTES else None
