"""Euroradio over TCP: the dissector reads what `etcs decode` reads from the same capture."""

import pytest

from etcs_lang.euroradio import ale
from support import etcs
from traffic_parts import (
    announcement,
    capture,
    cut,
    decoded,
    dissected,
    findings,
    generated,
    interleaved,
    merged,
    script,
    snapped,
    tcp_frames,
    turns,
)
from tshark_parts import Tshark

pytestmark = pytest.mark.slow

COUNT = 200
MESSAGE = bytes.fromhex("9B02800000FA048D1580")
PASSES = pytest.mark.parametrize("passes", [[], ["-2"]], ids=["one pass", "two passes"])


@pytest.fixture
def tshark(tmp_path):
    return Tshark(tmp_path, script())


def call(version="2.1", count=COUNT):
    return turns([announcement(version), *generated("radio", count - 1, version)])


def packet(sequence, pdu=b"\x0a" + MESSAGE + bytes(8), packet_type=ale.DATA, application=ale.LEVEL_2):
    return ale.Packet(packet_type, sequence, pdu, application).to_bytes()


def from_train(*segments):
    return capture(tcp_frames([(True, data) for data in segments]))


def without_every(step, frames):
    return [frame for number, frame in enumerate(frames, 1) if number % step]


def with_bad_checksums(pieces):
    damaged = list(pieces)
    for index in range(10, len(pieces), 10):
        side, data = pieces[index]
        damaged[index] = side, data[:8] + bytes([data[8] ^ 1]) + data[9:]
    return damaged


def changing_versions():
    versions = ["3.0", "2.0", "2.1"]
    return [each for version in versions for each in [announcement(version), *generated("radio", 30, version)]]


def test_a_generated_capture_is_read_with_its_layers(tshark, tmp_path):
    path = tmp_path / "call.pcap"
    etcs("generate", "--kind", "radio", "--count", 30, "--system-version", "3.0", "--pcap", path)
    file = path.read_bytes()
    assert len(decoded(file)) == 31
    assert dissected(tshark, file) == decoded(file)
    names = ["etcslang.ale.type", "etcslang.safety.mti", "etcslang.safety.sender", "_ws.col.Info"]
    frames = [list(frame.values()) for frame in tshark.fields(file, names, "-Y", "etcslang")]
    assert frames[:4] + frames[-1:] == [
        [["1"], ["1"], ["0x123456"], ["AU1"]],
        [["2"], ["2"], ["0x004001"], ["AU2"]],
        [["3"], ["3"], [], ["AU3"]],
        [["3"], ["9"], [], ["AR"]],
        [["4"], ["8"], [], ["DI"]],
    ]


def test_the_published_headers_pass_the_checksum(tshark):
    headers = ["001E011A000001011089", "0011011A000101038D12", "002A011A00020103C6E0", "000B011A0003010457A0"]
    packets = [bytes.fromhex(header).ljust(2 + int(header[:4], 16), b"\0") for header in headers]
    (frame,) = tshark.fields(from_train(b"".join(packets)), ["etcslang.ale.checksum"], "-Y", "etcslang")
    assert frame == {"etcslang.ale.checksum": ["0x1089", "0x8d12", "0xc6e0", "0x57a0"]}


CAPTURES = {
    "whole": lambda: tcp_frames(call()),
    "split into bytes": lambda: tcp_frames(cut(call(count=20), 1)),
    "split": lambda: tcp_frames(cut(call(), 17)),
    "merged": lambda: tcp_frames(cut(merged(call("3.0")), 1400)),
    "merged and split": lambda: tcp_frames(cut(merged(call()), 100)),
    "repeated": lambda: [frame for frame in tcp_frames(cut(call(), 40)) for _ in range(2)],
    "mid-stream": lambda: tcp_frames(cut(merged(call()), 100))[10:],
    "mid-stream in small segments": lambda: tcp_frames(cut(merged(call(count=40)), 7))[30:],
    "gaps between packets": lambda: without_every(20, tcp_frames(call())),
    "gaps": lambda: without_every(20, tcp_frames(cut(merged(call()), 100))),
    "gaps in small segments": lambda: without_every(50, tcp_frames(cut(merged(call()), 13))),
    "damaged": lambda: tcp_frames(cut(merged(with_bad_checksums(call())), 23)),
    "versions that change": lambda: tcp_frames(cut(merged(turns(changing_versions())), 100)),
    "two versions": lambda: interleaved(
        tcp_frames(cut(call("2.0", 100), 50)), tcp_frames(cut(call("3.0", 100), 50), train_port=50000)
    ),
}


@PASSES
@pytest.mark.parametrize("name", CAPTURES)
def test_every_message_that_decode_reads_is_recovered(tshark, name, passes):
    file = capture(CAPTURES[name]())
    wanted, got = decoded(file), dissected(tshark, file, *passes)
    print(f"{name}: {len(got)} of the {len(wanted)} that decode reads")
    assert len(wanted) >= 20
    assert sorted(got) == sorted(wanted)  # decode holds back what follows a gap until the gap is certain


def test_reordered_segments_are_read_with_the_preference_of_tcp(tshark):
    frames = tcp_frames(cut(merged(call(count=40)), 100))
    frames[6], frames[7] = frames[7], frames[6]
    file = capture(frames)
    assert dissected(tshark, file, "-o", "tcp.reassemble_out_of_order:TRUE") == decoded(file)


@pytest.mark.parametrize("name", ["mid-stream in small segments", "gaps", "gaps in small segments", "damaged"])
def test_a_second_pass_has_the_same_findings(tshark, name):
    file, names = capture(CAPTURES[name]()), ["etcslang.record.finding", "etcslang.transport.unread"]
    first = tshark.fields(file, names)
    assert any(frame["etcslang.transport.unread"] for frame in first)
    assert tshark.fields(file, names, "-2") == first


@PASSES
def test_a_message_32_counts_from_its_place_on(tshark, passes):
    pieces = turns([MESSAGE, announcement("3.0"), MESSAGE, announcement("2.0"), MESSAGE])
    records = dissected(tshark, capture(tcp_frames(pieces)), *passes)
    assert [version for _, version, _ in records] == ["2.1", "3.0", "3.0", "2.0", "2.0"]


@PASSES
def test_a_new_connection_on_the_same_ports_starts_afresh(tshark, passes):
    file = capture(tcp_frames(turns([announcement("3.0")])) + tcp_frames(turns([MESSAGE]), origin=900000))
    assert [version for _, version, _ in dissected(tshark, file, *passes)] == ["3.0", "2.1"]
    assert findings(tshark, file, *passes) == []


def test_a_chosen_version_outranks_message_32(tshark, tmp_path):
    file = capture(tcp_frames(turns([announcement("3.0"), MESSAGE])))
    wanted = decoded(file, "--system-version", "2.0")
    assert [version for _, version, _ in wanted] == ["2.0", "2.0"]
    assert dissected(tshark, file, version="2.0") == wanted
    exported_for_one = Tshark(tmp_path, script("2.0"))
    assert dissected(exported_for_one, file) == wanted
    assert dissected(exported_for_one, file, version="auto") == decoded(file)


def test_another_port_is_read_by_preference_or_decode_as(tshark):
    file = capture(tcp_frames(call(count=5), port=30993))
    wanted = decoded(file, "--port", 30993)
    assert len(wanted) == 5
    assert dissected(tshark, file) == []
    assert dissected(tshark, file, port=30993) == wanted
    assert dissected(tshark, file, "-d", "tcp.port==30993,etcslang") == wanted
    assert "wrong-direction" not in findings(tshark, file, "-d", "tcp.port==30993,etcslang")
    assert dissected(tshark, from_train(packet(0)), port=30993) == []


def test_what_is_passed_over_is_shown(tshark):
    file = from_train(packet(0)[12:] + packet(1))
    (frame,) = tshark.fields(
        file, ["etcslang.transport.unread", "_ws.expert.message"], "-Y", "etcslang.warning.ale_skipped"
    )
    assert frame["etcslang.transport.unread"] == [packet(0)[12:].hex()]
    assert frame["_ws.expert.message"] == ["the capture starts in the middle of the stream; 17 bytes were passed over"]


FAULTS = {
    "checksum": (packet(1)[:8] + b"\0\0" + packet(1)[10:], ["ale-header", "ale-header", "ale-sequence"]),
    "sequence": (packet(7), ["ale-sequence", "ale-sequence"]),
    "type": (packet(1, packet_type=9), ["ale-packet"]),
    "application": (packet(1, application=0x1B), ["ale-skipped"]),
    "keep-alive": (packet(9, b"", packet_type=254), []),
    "no PDU": (packet(1, b""), ["safety-pdu"]),
    "PDU type": (packet(1, b"\x1e"), ["safety-pdu"]),
    "short DT": (packet(1, b"\x0a" + bytes(8)), ["safety-pdu"]),
    "long AU3": (packet(1, b"\x06" + bytes(9)), ["safety-pdu"]),
    "flag": (packet(1, b"\x0b" + MESSAGE + bytes(8)), ["wrong-direction"]),
    "message": (packet(1, b"\x0a" + announcement("2.1") + bytes(8)), ["wrong-direction"]),
    "release": (packet(1, b"\x10\x04\x01", packet_type=ale.DISCONNECT), ["disconnect"]),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_is_a_finding_and_reading_goes_on(tshark, name):
    faulty, rules = FAULTS[name]
    file = from_train(packet(0), faulty, packet(2))
    assert findings(tshark, file) == rules
    assert dissected(tshark, file) == decoded(file)


def test_without_reassembly_a_split_packet_is_a_finding(tshark):
    file = from_train(packet(0)[:15], packet(0)[15:] + packet(1))
    assert findings(tshark, file, "-o", "tcp.desegment_tcp_streams:FALSE") == ["ale-packet", "ale-skipped"]


@pytest.mark.parametrize(("missing", "rules"), [(5, ["capture", "ale-packet"]), (len(packet(1)), ["capture"])])
def test_a_cut_frame_gives_its_whole_packets(tshark, missing, rules):
    file = snapped(tcp_frames([(True, packet(0) + packet(1))])[-1], missing)
    assert findings(tshark, file) == rules
    assert len(dissected(tshark, file)) == 1


def test_a_stream_of_other_bytes_is_not_held_for_ever(tshark):
    file = capture(tcp_frames(cut([(True, b"\x55" * 5000)], 5)))
    assert findings(tshark, file) == ["ale-skipped"] * 2  # one for each 2 kB
