import construct
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from etcs_lang import DecodeError, decode, encode, explain
from etcs_lang.errors import errors_in
from etcs_lang.interop import message_construct, packet_construct
from etcs_lang.packets import Repositioning
from support import VERSIONS, bits, flat, packet, radio, rules, telegram, to_bytes

GRADIENT = "1:2 0:15 1:1 4:8 0:5"


def test_truncation_keeps_what_was_read():
    explanation = explain(telegram(packet(21, GRADIENT))[:11])
    assert (
        str(explanation.findings[0])
        == "packets[0].gradients[0].D_GRADIENT at bit 75: D_GRADIENT needs 15 bits, 13 remain (7.4.2.6)"
    )
    assert explanation.fields[-1].name == "Q_SCALE"
    assert explanation.message is None


@pytest.mark.parametrize(
    "first",
    [packet(21, GRADIENT, length=n) for n in (0, 53, 55, 8191)]
    + [packet(21, GRADIENT + " 0:9"), packet(21, "1:2 0:15 1:1 4:8 31:5")],
)
def test_reading_goes_on_after_a_wrong_length(first):
    data = telegram(first, packet(132, "1:1"))
    assert [(f.rule, f.bit) for f in explain(data).findings] == [("packet-length", 60)]
    assert flat(data)[-2:] == [["Q_ASPECT", 1], ["NID_PACKET", 255]]


def test_an_unknown_packet_is_stepped_over():
    assert flat(telegram(packet(99, "5:4"), packet(254)))[10:15] == [
        ["NID_PACKET", 99],
        ["Q_DIR", 1],
        ["L_PACKET", 27],
        ["DATA", "0101"],
        ["NID_PACKET", 254],
    ]


def test_another_version_is_suggested():
    (finding, *_) = explain(radio(15, "0:1 1:24 2:4 1:2 1:2 70:15")).findings
    assert finding.message.endswith("it reads without error as version 1.0, 1.1")


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (b"", ["truncated"]),
        ("9O", ["input"]),
        (telegram(version=112), ["unknown-version"]),
        (telegram(version=18), ["spare-value", "unknown-version"]),
        (telegram(end="", fill=0), ["no-end-packet"]),
        (telegram(fill=840), ["telegram-length"]),
        (telegram() + bytes(1 << 20), ["telegram-length"]),
        (radio(24, length=11), ["message-length"]),
        (radio(24) + b"\x05\x05", ["message-length"]),
        (radio(24, "0:1 1:24 255:8"), ["packet-not-allowed"]),
        (radio(77), ["unknown-message"]),
        (telegram(packet(44, "1:9", length=24)), ["packet-length"]),
    ],
    ids=range(12),
)
def test_rules(data, expected):
    assert rules(explain(data).findings) == expected


def test_a_newer_y_may_hold_unknown_packets():
    data = telegram(packet(99, "1:1"), version=47)
    assert [(f.rule, f.severity) for f in explain(data).findings] == [
        ("newer-version", "warning"),
        ("unknown-packet", "warning"),
    ]
    assert encode(decode(data)) == data
    assert not errors_in(explain(radio(24, "0:1 1:24", packet(99)), version="2.15").findings)
    assert errors_in(explain(radio(6, "0:1 1:24", packet(99)), version="2.15").findings)  # 3.17.3.11 c


SEEDS = [
    telegram(packet(21, GRADIENT), packet(44, "102:9 1:8 5:3"), packet(45, "0x123FFF:24")),
    telegram(bits("0:8 1:6"), packet(68, "1:2 0:1 1:15 1:15 3:4 0:5"), version=32),
    radio(3, "0:1 1:24", packet(15, "1:2 0:7 0:10 0:5 9:15 0:4"), packet(27, "1:2 0:15 9:7 0:1 1:5 0:2 1:4 9:7 0:5")),
    radio(159, "1:24 2:8 33:13 33:7 0:5"),
]


@st.composite
def damaged(draw):
    data = draw(st.sampled_from(SEEDS))
    number = int.from_bytes(data)
    for bit in draw(st.lists(st.integers(0, len(data) * 8 - 1), max_size=3)):
        number ^= 1 << bit
    return number.to_bytes(len(data))[: draw(st.none() | st.integers(0, len(data)))]


@settings(max_examples=1500)
@given(
    damaged() | st.binary(max_size=40), st.sampled_from([None, "balise", "loop", "radio"]), st.sampled_from(VERSIONS)
)
@pytest.mark.slow
def test_the_readers_agree_on_any_bytes(data, kind, version):
    explanation = explain(data, kind=kind, version=version)
    if explanation.message:
        assert encode(explanation.message, strict=False) == data
    third = message_construct(explanation.kind, version=version)
    if errors_in(explanation.findings):
        with pytest.raises(DecodeError):
            decode(data, kind=kind, version=version)
        with pytest.raises(construct.ConstructError):
            third.parse(data)
    else:
        message = decode(data, kind=kind, version=version)
        assert encode(message) == data
        assert "unknown" in " ".join(rules(explanation.findings)) or third.parse(data) == message


def test_a_packet_inside_a_users_construct_format():
    record = construct.Bitwise(
        construct.Struct("tag" / construct.BitsInteger(3), "packet" / packet_construct(), construct.Padding(5))
    )
    data = to_bytes("101" + packet(16, "1:2 80:15"))
    assert record.parse(data).packet == Repositioning(Q_DIR=1, L_SECTION=80)
    assert record.build({"tag": 5, "packet": Repositioning(Q_DIR=1, L_SECTION=80)}) == data
