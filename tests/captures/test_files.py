"""Captures through the command line, and against Wireshark's tools, on files only."""

import io
import random
import shutil
import struct
import subprocess

import dpkt
import pytest

from capture_harness import capture, capture_seeds, written
from etcs_lang.inputs import Settings, read, read_records
from support import etcs, json_lines, radio

KEY = bytes(range(24)).hex()
MESSAGES = [bytes.fromhex("9B02800000FA048D1580"), bytes.fromhex("1802800000190D502C20")]
FILE = written(MESSAGES)


def frames_of(file):
    return [frame for _, frame in dpkt.pcap.Reader(io.BytesIO(file))]


def pcap(frames, link_type=1, order="<"):
    head = struct.pack(order + "IHHIIII", 0xA1B23C4D, 2, 4, 0, 0, 65535, link_type)
    return head + b"".join(struct.pack(order + "IIII", 86400, 5000, len(each), len(each)) + each for each in frames)


def records(file):
    return list(read_records([file], Settings()))


def wireshark(tool, *arguments):
    if not shutil.which(tool):
        pytest.skip(f"needs Wireshark's {tool}")
    return subprocess.run([tool, *map(str, arguments)], capture_output=True, text=True, check=True, timeout=120).stdout


def as_ipv6(frame):
    address = bytes.fromhex("20010db8") + bytes(8)
    return struct.pack(">IHBB", 6 << 28, len(frame) - 34, 6, 64) + address + frame[26:30] + address + frame[30:]


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize(
    ("link_type", "wrap"),
    [
        (1, lambda frame: frame + bytes(6)),
        (1, lambda frame: frame[:12] + bytes.fromhex("88a8000181000002") + frame[12:]),
        (1, lambda frame: frame[:12] + b"\x86\xdd" + as_ipv6(frame)),
        (113, lambda frame: bytes(14) + b"\x81\0\0\1" + frame[12:]),
        (276, lambda frame: frame[12:14] + bytes(18) + frame[14:]),
        (101, lambda frame: frame[14:]),
        (101, as_ipv6),
        (0, lambda frame: b"\2\0\0\0" + frame[14:]),
    ],
)
def test_link_types(link_type, wrap, order):
    found = records(pcap(map(wrap, frames_of(FILE)), link_type, order))
    assert [(record.line, record.data) for record in found] == [(12, MESSAGES[0]), (14, MESSAGES[1])]
    assert found[1].label.startswith("1970-01-02T00:00:00.000005Z; track to train; ")


def test_each_connection_follows_its_own_version():
    one, other = (frames_of(written([radio(32, f"0:1 1:24 {version}:7"), MESSAGES[1]])) for version in (16, 48))
    other = [frame.replace(bytes([192, 0, 2, 1]), bytes([192, 0, 2, 9])) for frame in other]
    file = pcap([frame for pair in zip(one, other, strict=True) for frame in pair] + frames_of(FILE))
    assert [reading.version for reading in read(records(file), Settings())] == ["1.0", "3.0", "1.0", "3.0", None, None]


def test_macs_and_that_the_key_is_never_shown(tmp_path):
    key = tmp_path / "key"
    key.write_text(KEY)
    forged, late = FILE.replace(MESSAGES[0], MESSAGES[0][:-1] + b"\xc0"), pcap(frames_of(FILE)[11:])
    results = [etcs("decode", "--key-file", key, stdin=file) for file in (FILE, forged, late)]
    assert [(each.exit_code, each.stdout.count("MAC verified")) for each in results] == [(0, 2), (1, 1), (0, 0)]
    assert "[mac]" in results[1].output
    assert "[mac-unverified]" in results[2].output
    key.write_text(KEY + "0")
    refusals = [etcs("decode", "--key-file", name, stdin=FILE) for name in (key, KEY)]
    assert [each.exit_code for each in refusals] == [2, 2]
    assert not any(KEY[:16] in each.output.lower() for each in results + refusals)


def test_generate_and_the_port(tmp_path):
    path, options = tmp_path / "a.pcap", ["--count", 40, "--system-version", "2.1"]
    assert etcs("generate", *options, "--pcap", path, "--port", 30993).exit_code == 0
    assert "--port 30993" in etcs("decode", path).stderr
    documents = etcs("decode", path, "--port", 30993, "--system-version", "2.1", "--format", "json").stdout
    assert len(json_lines(documents)) == 40
    assert etcs("encode", stdin=documents).stdout == etcs("generate", *options, "--kind", "radio").stdout
    assert etcs("generate", "--invalid", "--count", 40, "--pcap", path).exit_code == 0


def test_a_telegram_leaves_the_file_as_it_was(tmp_path):
    (path := tmp_path / "a.pcap").write_text("before")
    result = etcs("encode", "--pcap", path, stdin=etcs("generate", "--kind", "balise", "--format", "json").stdout)
    assert (result.exit_code, path.read_text(), list(tmp_path.iterdir())) == (1, "before", [path])


@pytest.mark.parametrize(
    ("file", "complaint"),
    [
        (FILE[:-3], "the file ends after 67 of the 70 bytes of frame 20"),
        (FILE[:32] + b"\xff" * 4 + FILE[36:], "byte 24: frame 1 claims"),
        (pcap(frames_of(FILE), 147), "unknown link type 147"),
        (pcap([*frames_of(FILE), frames_of(FILE)[0][:20]]), "damaged headers"),
        (written([]), "holds no ETCS message"),
    ],
    ids=["cut", "length", "link", "frame", "empty"],
)
def test_damage(file, complaint):
    assert complaint in etcs("decode", stdin=file).output


def test_tshark_sees_one_sound_connection(tmp_path):
    (path := tmp_path / "a.pcap").write_bytes(FILE)
    options = ["-n", "-r", path, "-o", "tcp.check_checksum:TRUE", "-o", "ip.check_checksum:TRUE", "-T", "fields"]
    names = ["tcp.stream", "ip.checksum.status", "tcp.checksum.status", "tcp.analysis.flags", "tcp.payload"]
    rows = [line.split("\t") for line in wireshark("tshark", *options, *(f"-e{name}" for name in names)).splitlines()]
    assert [row[:4] for row in rows] == [["0", "1", "1", ""]] * 20
    assert [bytes.fromhex(rows[record.line - 1][4])[11:-8] for record in records(FILE)] == MESSAGES


def test_pcapng_with_two_interfaces_and_damage_to_it(tmp_path):
    (tmp_path / "a").write_bytes(pcap([frame[14:] for frame in frames_of(FILE)], 101))
    (tmp_path / "b").write_bytes(FILE)
    wireshark("mergecap", "-F", "pcapng", "-w", tmp_path / "c", tmp_path / "a", tmp_path / "b")
    merged = (tmp_path / "c").read_bytes()
    assert [record.data for record in records(merged)] == MESSAGES * 2
    assert [record.label[8:26] for record in records(merged)[::2]] == ["01T00:00:00.110000", "02T00:00:00.000005"]
    damage(merged)


def damage(file):
    rng = random.Random(0)
    for _ in range(100):
        data = bytearray(file)
        for _ in range(rng.randrange(8)):
            data[rng.randrange(len(data))] = rng.randrange(256)
        capture(bytes(data))


def test_harness_on_damaged_seeds():
    damage(capture_seeds()[-1])
