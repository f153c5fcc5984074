"""The container of a file, as its first bytes show it."""

import re

from etcs_lang.records.lines import wide_encoding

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
