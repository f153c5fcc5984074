from etcs_lang.euroradio import tcp
from etcs_lang.euroradio.tcp import Segment, Stamp
from euroradio_parts import parts


def test_a_gap_is_given_up_when_acknowledged_or_when_too_much_waits():
    stream = tcp.Reassembler()
    for segment in parts((10, 20)):
        assert list(stream.take(segment)) == []
    assert [piece.missing for piece in stream.acknowledge(20)] == [10]
    for number in range(100):
        list(stream.take(Segment(Stamp(3), 100 + number * 60_000, bytes(50_000))))
        assert stream.waiting_bytes <= tcp.MAX_WAITING_BYTES
