"""The container of a file, as its first bytes show it."""

import re
from collections.abc import Collection

from etcs_lang.schema.characters import wide_encoding

_SAMPLE_BYTES = 4096
_MOST_SHARE_NOT_TEXT = 0.2
_NOT_TEXT = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f\x7f\ufffd]")
_HEX_TEXT = re.compile(rb"(?:[0-9A-Fa-f]{2}[ :,-]?){7}|(?:0x[0-9A-Fa-f]{2},? ?){4}|[A-Z]{1,3}_[A-Z]{3}")

_ZIP = b"PK\x03\x04"
_CAPTURE = re.compile(
    rb"\xa1\xb2(\xc3\xd4|\x3c\x4d|\xcd\x34)"  # pcap with microseconds, with nanoseconds, and the modified form
    rb"|(\xd4\xc3|\x4d\x3c|\x34\xcd)\xb2\xa1"  # the same in the other byte order
    rb"|\n\r\r\n.{4}(\x1a\x2b\x3c\x4d|\x4d\x3c\x2b\x1a)",  # pcapng, whose first bytes alone are text
    re.DOTALL,
)

_UNPACK = "unpack it and name the files in it"
_COPY = "copy the telegrams from it as text"
_EXPORT = "export the table as CSV"
_SAVE = "save it as .xlsx or CSV"
_RESAVE_CAPTURE = "save it as pcapng with Wireshark or editcap"
_NOT_DATA = "name the file that holds the telegrams"
_OLD_OFFICE = rb"\xd0\xcf\x11\xe0"
_ENCRYPTED = re.escape("EncryptedPackage".encode("utf-16-le"))

# Where a signature is a word that a log could start with, the binary bytes after it are part of the pattern.
_FOREIGN = {
    rb"\x1f\x8b\x08": "a file compressed with gzip; unpack it first, for example with zcat",
    rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18": "a file compressed with zstd; unpack it first with zstd -d",
    rb"\xfd7zXZ\0|\x5d\0\0.\0\xff{8}": "a file compressed with xz or lzma; unpack it first with xz -d",
    rb"BZh[1-9](1AY&SY|\x17rE8P)": "a file compressed with bzip2; unpack it first with bzip2 -d",
    rb"\x04\x22\x4d\x18|\x02\x21\x4c\x18": "a file compressed with lz4; unpack it first with lz4 -d",
    rb"LZIP\x01|\x89LZO\0|\x1f\x9d\x90": "a compressed file; unpack it first",
    rb"7z\xbc\xaf\x27\x1c": f"a compressed 7z archive; {_UNPACK}",
    rb"Rar!\x1a\x07": f"a compressed RAR archive; {_UNPACK}",
    rb"MSCF\0{4}": f"a compressed cabinet archive; {_UNPACK}",
    rb"PK\x05\x06|PK\x07\x08": f"an empty or split zip archive; {_UNPACK}",
    rb".{257}ustar(\0|  \0)": f"a tar archive; {_UNPACK}",
    _OLD_OFFICE + rb".*?" + _ENCRYPTED: "an encrypted Office file; save the workbook without a password",
    _OLD_OFFICE: f"an old Office file (.xls, .doc, .msg) or an encrypted one; {_SAVE}, without a password",
    rb"\{\\rtf1": "an RTF document; save it as plain text",
    rb"(\xef\xbb\xbf)?\s{0,8}%PDF-": f"a PDF file; {_COPY}",
    rb"%!PS-": f"a PostScript file; {_COPY}",
    rb"\x89PNG\r\n": "a PNG image; give the telegrams as text",
    rb"\xff\xd8\xff[\xc0-\xfe]": "a JPEG image; give the telegrams as text",
    rb"GIF8[79]a.{0,8}[\0-\x08]": "a GIF image; give the telegrams as text",
    rb"II\*\0|MM\0\*": "a TIFF image; give the telegrams as text",
    rb"BM.{4}\0{4}.{4}[\x0c-\x7c]\0{3}": "a BMP image; give the telegrams as text",
    rb"RIFF.{4}(WEBP|WAVE|AVI )|\0\0\0.ftyp": "an image, sound or video file; give the telegrams as text",
    rb"SQLite format 3\0": f"an SQLite database; {_EXPORT}",
    rb"\0\x01\0\0Standard (Jet|ACE) DB": f"an Access database; {_EXPORT}",
    rb"PAR1\x15": f"a Parquet file; {_EXPORT}",
    rb"ARROW1\0\0": f"an Arrow file; {_EXPORT}",
    rb"\x89HDF\r\n|MATLAB \d\.\d MAT-file": f"an HDF5 or MATLAB file; {_EXPORT}",
    rb"\x7fELF|MZ.{58}..\0\0|[\xce\xcf]\xfa\xed\xfe|\xca\xfe\xba\xbe": f"an executable program; {_NOT_DATA}",
    rb"snoop\0\0\0": f"a capture in the snoop format; {_RESAVE_CAPTURE}",
    rb"(GMBU|RTSS).?[\0-\x08]": f"a capture of Network Monitor; {_RESAVE_CAPTURE}",
    rb"XCP\0|TRSNIFF data|\x7fver|ObserverPktBuffer|btsnoop\0": f"a capture of another analyser; {_RESAVE_CAPTURE}",
    rb"LOGG.\0\0\0": f"a capture in Vector's BLF format; {_RESAVE_CAPTURE}",
}
_INTEL_HEX = rb"\s{0,8}:((?:[0-9A-Fa-f]{2}){5,260})[ \t]{0,8}(?:[\r\n]|\Z)"
_S_RECORD = rb"\s{0,8}S[0-9]((?:[0-9A-Fa-f]{2}){4,256})[ \t]{0,8}(?:[\r\n]|\Z)"
_INTEL_HEX_FRAME = 5
"""The bytes of a line that its count leaves out: the count, the address, the type and the checksum."""

_ZIPPED = {
    "xl/workbook.bin": f"a binary Excel workbook (.xlsb); {_SAVE}",
    "word/document.xml": f"a Word document (.docx); {_COPY}",
    "ppt/presentation.xml": f"a PowerPoint presentation (.pptx); {_COPY}",
    "content.xml": f"an OpenDocument file (.ods, .odt); {_SAVE}, or as plain text",
    "Index/Document.iwa": f"a Numbers or Pages document; {_SAVE}",
}


def sniff(head: bytes) -> str | None:
    """The form that the first bytes of a file show; None for text. `foreign` says what a "foreign" one is."""
    if head.startswith(_ZIP):
        return "xlsx"
    if _CAPTURE.match(head):
        return "capture"
    if foreign(head):
        return "foreign"
    return "binary" if is_binary(head) else None


def is_binary(head: bytes) -> bool:
    sample = head[:_SAMPLE_BYTES]
    if wide_encoding(sample):
        return False
    not_text = _NOT_TEXT.findall(sample.decode(errors="replace"))
    if len(not_text) <= len(sample) * _MOST_SHARE_NOT_TEXT:
        return False
    # Labels in a legacy code page are not UTF-8 either, but hex or a variable's name stands among them.
    return b"\0" in sample or not _HEX_TEXT.search(sample)


def is_unicode(head: bytes) -> bool:
    """Sound UTF-8 without control characters, which no record is."""
    return not _NOT_TEXT.search(head[:_SAMPLE_BYTES].decode(errors="replace"))


def foreign(head: bytes) -> str | None:
    """What a file is that we know but cannot read, and what to do with it."""
    if _is_intel_hex(head):
        return "an Intel HEX file; convert it first with objcopy -I ihex -O binary"
    if _is_s_record(head):
        return "a file of Motorola S-records; convert it first with objcopy -I srec -O binary"
    if _is_plain_words(head):
        return None
    for signature, description in _FOREIGN.items():
        if re.match(signature, head, re.DOTALL):
            return description
    return None


def foreign_zip(members: Collection[str]) -> str:
    """As `foreign`, for a zip file that is no workbook."""
    for member, description in _ZIPPED.items():
        if member in members:
            return description
    return f"a compressed zip archive, not a workbook; {_UNPACK}"


def _is_plain_words(head: bytes) -> bool:
    """True of most input, which is so spared the compiling of the signatures."""
    start = head[:512]
    return start[:1].isalnum() and start.isascii() and b"\0" not in start and not start.startswith((b"BZh", b"MATLAB"))


def _is_intel_hex(head: bytes) -> bool:
    line = _first_line(_INTEL_HEX, head) if head.lstrip().startswith(b":") else b""
    return bool(line) and line[0] + _INTEL_HEX_FRAME == len(line) and sum(line) % 0x100 == 0


def _is_s_record(head: bytes) -> bool:
    line = _first_line(_S_RECORD, head) if head.lstrip().startswith(b"S") else b""
    return bool(line) and line[0] == len(line[1:]) and sum(line) % 0x100 == 0xFF


def _first_line(pattern: bytes, head: bytes) -> bytes:
    match = re.match(pattern, head)
    return bytes.fromhex(match[1].decode()) if match else b""
