import bz2
import gzip
import io
import lzma
import random
import tarfile
import zipfile

import pytest

from etcs_lang import encode
from etcs_lang.airgap import shape
from etcs_lang.inputs import magic
from etcs_lang.testing import generate
from input_parts import LONG, SHORT, A, records

TEXT = f"{A}\n".encode()
OLD_OFFICE = bytes.fromhex("D0CF11E0A1B11AE1") + bytes(600)


def zipped(member):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(member, TEXT)
    return file.getvalue()


FILES = {
    "gzip": gzip.compress(TEXT),
    "bzip2": bz2.compress(TEXT),
    "xz": lzma.compress(TEXT),
    "zstd": bytes.fromhex("28B52FFD0458") + TEXT,
    "lz4": bytes.fromhex("04224D186440A7") + TEXT,
    "7z": bytes.fromhex("377ABCAF271C0004"),
    "RAR": b"Rar!\x1a\x07\x01\0",
    "tar": tarfile.TarInfo("line.txt").tobuf() + TEXT,
    "zip archive, not": zipped("line.txt"),
    ".docx": zipped("word/document.xml"),
    ".pptx": zipped("ppt/presentation.xml"),
    ".ods": zipped("content.xml"),
    ".xlsb": zipped("xl/workbook.bin"),
    "old Office": OLD_OFFICE,
    "encrypted Office": OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"),
    "RTF": b"{\\rtf1\\ansi\n" + TEXT + b"}",
    "PDF": b"%PDF-1.7\n" + TEXT,
    "PNG": b"\x89PNG\r\n\x1a\n",
    "JPEG": b"\xff\xd8\xff\xe0\0\x10JFIF",
    "SQLite": b"SQLite format 3\0" + TEXT,
    "Parquet": b"PAR1\x15\0\x15" + TEXT,
    "executable": b"\x7fELF\x02\x01" + bytes(60),
    "snoop": b"snoop\0\0\0\0\0\0\x02",
    "Intel HEX": b":04000000A0027FB526\r\n:00000001FF\r\n",
    "S-records": b"S0030000FC\nS9030000FC\n",
}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("settings", [{}, {"jru_issue": "4.0.0"}, {"form": "hex"}])
def test_a_container_that_we_cannot_read_is_named(name, settings):
    (record,) = records(FILES[name], **settings)
    is_zip_as_hex = "form" in settings and FILES[name].startswith(b"PK")
    assert ("zip archive" if is_zip_as_hex else name) in record.findings[0].message


@pytest.mark.parametrize("start", ["MZ1", "BM12", "PAR1", "BZh9", "GIF89a", "S1", ":", "RTSS", "LOGG"])
def test_a_label_is_no_signature(start):
    assert [record.data for record in records(f"{start} {A}\n" * 9)] == [SHORT] * 9


def test_a_record_outranks_a_signature(monkeypatch):
    monkeypatch.setattr(magic, "foreign", lambda _: "an archive")
    for data, user in ((SHORT, SHORT), (shape(LONG), LONG)):
        assert [record.data for record in records(data)] == [user]


def test_every_generated_record_is_read_from_a_binary_file():
    for data in map(encode, generate(150)):
        assert [record.data for record in records(data)] == [data]


def test_other_binary_data_is_said_to_be_unknown():
    for first in range(0, 256, 3):
        (record,) = records(bytes([first]) + random.Random(first).randbytes(600))
        assert "no form that we know" in record.findings[0].message
