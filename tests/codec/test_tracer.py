"""Where the tracer stops, and where it goes on after a wrong length."""

import pytest

from etcs_lang import explain
from support import bits, flat, packet, radio, rules, telegram

GRADIENT = "1:2 0:15 1:1 4:8 0:5"


def test_ones_inside_a_packet_are_not_the_end_of_the_telegram():
    """The content of packet 21 ends early, at eight ones that are followed by more packets rather than by fill."""
    data = telegram(packet(21, GRADIENT + " 255:8"), packet(132, "1:1"))
    assert flat(data)[-2:] == [["Q_ASPECT", 1], ["NID_PACKET", 255]]


def test_seven_bits_of_padding_do_not_hide_the_end_of_a_telegram():
    data = telegram(packet(21, GRADIENT + " 0:9"), packet(132, "1:1"), fill=209)
    assert rules(explain(data).findings) == ["packet-length"]
    assert flat(data)[-2:] == [["Q_ASPECT", 1], ["NID_PACKET", 255]]


@pytest.mark.parametrize("sound", [radio(24), radio(24, "0:1 1:24", packet(44, "1:9 0:5"))], ids=["padded", "exact"])
def test_bytes_after_the_stated_end_are_not_read_as_a_packet(sound):
    data = sound + b"\x05\x05\x05\x05"
    assert rules(explain(data).findings) == ["message-length"]
    assert flat(data) == flat(sound)


def test_a_whole_byte_within_the_stated_length_is_not_padding():
    """Padding is less than a byte (8.4.4.5)."""
    data = radio(24, "0:1 1:24", packet(44, "1:9 0:5"), bits("21:8"))
    assert len(data) * 8 == 75 + 37 + 8
    assert rules(explain(data).findings) == ["truncated"]


def test_an_unknown_message_is_named_by_its_first_byte():
    (finding,) = explain(radio(77)).findings
    assert (finding.path, finding.bit) == ("NID_MESSAGE", 0)
    assert "has no message 77" in finding.message


def test_reading_does_not_resume_inside_the_header_of_a_truncated_packet():
    """An L_PACKET below 23 may point at the last bits of the data, which look like padding."""
    for length in range(23):
        data = radio(24, "0:1 1:24", packet(44, "1:9 0:6"), packet(21, length=length))
        assert rules(explain(data).findings) == ["truncated"], length
