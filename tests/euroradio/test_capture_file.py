import random

import pytest

from capture_harness import capture, capture_seeds, written
from capture_parts import FILE, MESSAGES, frames_of, pcap, records, wireshark
from support import etcs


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


@pytest.mark.slow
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
