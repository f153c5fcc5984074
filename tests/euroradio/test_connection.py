import random

import pytest

from etcs_lang.euroradio import ale
from etcs_lang.euroradio.connection import Connection
from etcs_lang.euroradio.conversation import Conversation
from etcs_lang.euroradio.tcp import Segment, Stamp
from euroradio_parts import KEY, MESSAGE, STREAM, parts


def outcome(segments, connection=None):
    """The first byte of each message, and the rule of each finding."""
    connection = connection or Connection()
    events = [event for segment in segments for event in connection.take(segment, True)] + connection.finish()
    return [getattr(event.content, "rule", None) or event.content.data[0] for event in events]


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
