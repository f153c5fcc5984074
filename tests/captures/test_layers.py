"""The Euroradio layers against published and constructed bytes."""

import random

import pytest
from cryptography.hazmat.decrepit.ciphers.algorithms import TripleDES
from cryptography.hazmat.primitives.ciphers import Cipher, modes

from etcs_lang.euroradio import ale, tcp
from etcs_lang.euroradio.connection import Connection
from etcs_lang.euroradio.conversation import Conversation
from etcs_lang.euroradio.mac import Key
from etcs_lang.euroradio.tcp import Segment, Stamp

KEY = Key.from_hex("01020407080B0D0E 10131516191A1C1F 20232526292A2C2F")
MESSAGE = bytes.fromhex("9b02800000fa048d1580")
STREAM = b"".join(ale.Packet(ale.DATA, n, b"\x0a" + bytes([n + 1]) * 10 + bytes(8)).to_bytes() for n in range(5))


def outcome(segments, connection=None):
    """The first byte of each message, and the rule of each finding."""
    connection = connection or Connection()
    events = [event for segment in segments for event in connection.take(segment, True)] + connection.finish()
    return [getattr(event.content, "rule", None) or event.content.data[0] for event in events]


def parts(*spans, stream=STREAM, origin=0, opens=True):
    data = [Segment(Stamp(2), (origin + start) % 2**32, stream[start:end]) for start, end in spans]
    return [Segment(Stamp(1), (origin - 1) % 2**32, opens=True)] * opens + data


def test_mac_of_annex_b():
    assert KEY.checksum(bytes(range(21))).hex().upper() == "361D431ED396C175"


@pytest.mark.parametrize(
    "header",
    [
        "001E011A000001011089",
        "0021011A00000102F38E",
        "0011011A000101038D12",
        "002A011A00020103C6E0",
        "000B011A0003010457A0",
    ],
)
def test_checksums_of_subset_098(header):
    assert ale.checksum(bytes.fromhex(header)[:8]) == bytes.fromhex(header)[8:]


def test_session_key_against_single_des_steps():
    k1, k2, k3 = (Cipher(TripleDES(bytes(range(at, at + 8)) * 3), modes.ECB()) for at in (0, 8, 16))
    steps = [(k1, k3, b"ABCDabcd"), (k1, k3, b"EFGHefgh"), (k3, k1, b"ABCDabcd")]
    parts = [last.encryptor().update(k2.decryptor().update(first.encryptor().update(x))) for first, last, x in steps]
    derived = Key(bytes(range(24))).session_key(ra=b"ABCDEFGH", rb=b"abcdefgh")
    assert derived.checksum(MESSAGE) == Key(b"".join(parts)).checksum(MESSAGE)


def test_known_bytes_in_both_directions():
    conversation = Conversation(KEY)
    turns = [*conversation.set_up(), conversation.send(MESSAGE, True), conversation.release()]
    assert [(turn.data[1], turn.data[7]) for turn in turns] == [
        (0x1E, 1),
        (0x21, 2),
        (0x11, 3),
        (0x11, 3),
        (0x1B, 3),
        (0x0B, 4),
    ]
    assert turns[4].data == bytes.fromhex("001b011000020103 61a2 0a 9b02800000fa048d1580 d8060d0ff01cb503")
    connection, sent, contents = Connection(KEY), {True: 0, False: 0}, []
    for from_train, data in turns:
        contents += [event.content for event in connection.take(Segment(Stamp(1), sent[from_train], data), from_train)]
        sent[from_train] += len(data)
    assert contents == [(MESSAGE, [], True)]


@pytest.mark.parametrize("seed", range(30))
def test_split_repeated_and_reordered_segments_across_the_wrap(seed):
    rng = random.Random(seed)
    cuts = [0, *sorted(rng.sample(range(len(STREAM)), 9)), len(STREAM)]
    spans = [(cuts[at], cuts[min(at + rng.randint(1, 3), 10)]) for at in range(10)] * 2
    rng.shuffle(spans)
    assert outcome(parts(*spans, origin=2**32 - 60)) == [1, 2, 3, 4, 5]


@pytest.mark.parametrize(
    ("segments", "expected"),
    [
        (parts((5, 145), opens=False), ["ale-skipped", 2, 3, 4, 5]),
        (parts((29, 145), (0, 29), opens=False), [2, 3, 4, 5, "tcp-gap"]),
        (parts((0, 29), (58, 145)), [1, "tcp-gap", 3, 4, 5]),
        (parts((0, 40), (50, 145)), [1, "tcp-gap", "ale-packet", "ale-skipped", 3, 4, 5]),
        (parts((0, 29), (145, 145)), [1, "tcp-gap"]),
        (parts((0, 50)), [1, "ale-packet"]),
        (parts((0, 29)) + parts((0, 29), stream=bytes(29)), [1, "tcp-conflict"]),
        (parts((0, 145), stream=STREAM[:30] + b"\xff" + STREAM[31:]), [1, "ale-header", 3, 4, 5]),
        (parts((0, 58), stream=STREAM[:29] + STREAM[58:]), [1, "ale-sequence", 3]),
    ],
)
def test_losses_are_reported_and_reading_resumes(segments, expected):
    assert outcome(segments) == expected


@pytest.mark.parametrize(
    ("packet", "rule"),
    [
        (ale.Packet(3, 0, b""), "safety-pdu"),
        (ale.Packet(3, 0, b"\x0a" + bytes(8)), "safety-pdu"),
        (ale.Packet(3, 0, b"\x1e"), "safety-pdu"),
        (ale.Packet(3, 0, b"\x07" + bytes(8)), "wrong-direction"),
        (ale.Packet(4, 0, b"\x10\x04\x01"), "disconnect"),
        (ale.Packet(9, 0, b""), "ale-packet"),
        (ale.Packet(3, 0, bytes(20), 0x1B), "ale-skipped"),
    ],
)
def test_bad_packets(packet, rule):
    assert outcome(parts((0, 99), stream=packet.to_bytes())) == [rule]


def test_a_gap_is_given_up_when_acknowledged_or_when_too_much_waits():
    stream = tcp.Reassembler()
    for segment in parts((10, 20)):
        assert list(stream.take(segment)) == []
    assert [piece.missing for piece in stream.acknowledge(20)] == [10]
    for number in range(100):
        list(stream.take(Segment(Stamp(3), 100 + number * 60_000, bytes(50_000))))
        assert stream.waiting_bytes <= tcp.MAX_WAITING_BYTES
