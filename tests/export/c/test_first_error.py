"""The exported decoder gives the verdict of `decode`, and names the same first error."""

import ctypes
import random
import shutil
import subprocess
from functools import cache
from pathlib import Path

import pytest

from etcs_lang import DecodeError, decode, encode, load_definitions
from etcs_lang.airgap import shape
from etcs_lang.errors import errors_in
from etcs_lang.export.c.api import c_files
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.version import Version
from etcs_lang.testing import generate

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not shutil.which("gcc"), reason="needs gcc")]

KINDS = [None, "balise", "loop", "radio"]
VERSIONS = [*STANDARD_DEFINITIONS.versions, "2.7", "3.1"]
ACCEPTED = ("ok", 0, "")
SHAPED = ("shaped", 0, "")


@cache
def definitions():
    return load_definitions(Path(__file__).with_name("awkward.yaml"))


class Error(ctypes.Structure):
    _fields_ = (("code", ctypes.c_int), ("bit", ctypes.c_uint16), ("variable", ctypes.c_char_p))


@pytest.fixture(scope="module")
def verdict_of_c(tmp_path_factory):
    folder = tmp_path_factory.mktemp("library")
    for name, text in c_files(definitions()).items():
        (folder / name).write_text(text)
    subprocess.run(["gcc", "-std=c99", "-shared", "-fPIC", "-o", "etcs.so", "etcs.c"], cwd=folder, check=True)
    library = ctypes.CDLL(str(folder / "etcs.so"))
    library.etcs_status_name.restype = ctypes.c_char_p

    def verdict(data, kind, version):
        error = Error()
        m_version = Version.named(version).m_version
        library.etcs_decode(data, ctypes.c_size_t(len(data)), KINDS.index(kind), m_version, None, ctypes.byref(error))
        return library.etcs_status_name(error.code).decode(), error.bit, error.variable.decode()

    return verdict


def verdict_of_python(data, kind, version):
    try:
        decode(data, kind=kind, version=version, definitions=definitions())
    except DecodeError as error:
        first = errors_in(error.findings)[0]
        if first.rule in ("input", "check-bits"):
            return SHAPED
        return first.rule, first.bit, first.variable or ""
    return ACCEPTED


def damaged(data, rng):
    """With a bit flipped, cut short, lengthened, or with another first byte; sometimes with L_MESSAGE put right."""
    changed = bytearray(data)
    for _ in range(rng.choice([1, 1, 2])):
        way = rng.randrange(7)
        if way < 3 and changed:
            changed[rng.randrange(min(len(changed), rng.choice([14, 1023])))] ^= 1 << rng.randrange(8)
        elif way == 3:
            del changed[rng.randrange(len(changed) + 1) :]
        elif way == 4:
            changed += bytes([rng.choice([0, 255, rng.randrange(256)])]) * rng.choice([1, 2, 9, 90, 1100])
        elif way == 5:
            changed[:1] = [rng.choice([0xA5, 0xB2, 0xA1, 0x90, 38, rng.randrange(256)])]
        else:
            size = rng.choice([9, 10, 27, 43, 104, 128])
            changed = changed[:size].ljust(size, b"\xff")
    if 2 < len(changed) < 1024 and rng.random() < 0.3:
        changed[1:3] = [len(changed) >> 2, (len(changed) & 3) << 6 | changed[2] & 0x3F]
    return bytes(changed)


@pytest.mark.parametrize("version", VERSIONS)
def test_damaged_records(verdict_of_c, version):
    rng = random.Random(version)
    defined = STANDARD_DEFINITIONS.version(version).name
    rules = set()
    for message in generate(120, seed=rng.randrange(1000), version=defined, definitions=definitions()):
        sound = encode(message, definitions=definitions())
        for data in [sound, *(damaged(sound, rng) for _ in range(8))]:
            kind = rng.choice([None, None, message.kind, rng.choice(KINDS)])
            expected = verdict_of_python(data, kind, version)
            assert verdict_of_c(data, kind, version) == expected, (data.hex(), kind)
            rules.add(expected[0])
    assert rules >= {"ok", "truncated", "spare-value", "packet-length", "message-length", "telegram-length"}


def test_shaped_telegrams_are_named_as_such(verdict_of_c):
    rng = random.Random(1)
    for size in (27, 104) * 5:
        shaped = shape(rng.randbytes(size - 1) + b"\0")
        inverted = bytes(byte ^ 0xFF for byte in shaped)
        one_bit_wrong = bytes([shaped[0] ^ 4]) + shaped[1:]
        for data in (shaped, inverted, one_bit_wrong):
            assert verdict_of_c(data, None, "2.1") == SHAPED
        for data in (shaped, *(damaged(shaped, rng) for _ in range(10))):
            for kind in KINDS:
                assert verdict_of_c(data, kind, "2.1") == verdict_of_python(data, kind, "2.1"), (data.hex(), kind)


@pytest.mark.parametrize("size", range(12))
def test_every_first_byte_of_short_data(verdict_of_c, size):
    for first in range(256):
        data = bytes([first, size >> 2, (size & 3) << 6, *[0] * size])[:size]
        for version in ("2.3", "3.1"):
            assert verdict_of_c(data, None, version) == verdict_of_python(data, None, version), data.hex()
