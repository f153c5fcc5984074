import struct

import pytest

from capture_parts import FILE, MESSAGES, frames_of, pcap, records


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
