import struct

import pytest

from capture_harness import JURIDICAL, carried, datagram, segments, written
from capture_parts import FILE, MESSAGES, frames_of, pcap, records
from etcs_lang.euroradio import PORT
from etcs_lang.inputs import Reader, Settings
from input_parts import SHORT
from support import etcs, radio

KEY = bytes(range(24)).hex()


def test_each_connection_follows_its_own_version():
    one, other = (frames_of(written([radio(32, f"0:1 1:24 {version}:7"), MESSAGES[1]])) for version in (16, 48))
    other = [frame.replace(bytes([192, 0, 2, 1]), bytes([192, 0, 2, 9])) for frame in other]
    file = pcap([frame for pair in zip(one, other, strict=True) for frame in pair] + frames_of(FILE))
    assert [reading.version for reading in Reader(Settings()).readings([file])] == [
        "1.0",
        "3.0",
        "1.0",
        "3.0",
        None,
        None,
    ]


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


def written_files(folder, *parts):
    paths = [folder / f"ring_{number}.pcap" for number in range(len(parts))]
    for path, frames in zip(paths, parts, strict=True):
        path.write_bytes(pcap(frames))
    return paths


def test_a_connection_runs_on_through_several_files(tmp_path):
    key = tmp_path / "key"
    key.write_text(KEY)
    frames = frames_of(written([radio(32, "0:1 1:24 16:7"), MESSAGES[1]]))
    for cut in range(1, len(frames)):
        paths = written_files(tmp_path, frames[:cut], [], frames[cut:])
        result = etcs("decode", "--key-file", key, *paths)
        assert (result.exit_code, result.stdout.count("MAC verified"), result.stdout.count("version 1.0,")) == (0, 2, 2)
        assert "empty-input" not in etcs("check", *paths).output


def test_a_file_that_opens_the_same_connection_again_is_no_repeat(tmp_path):
    unclosed = frames_of(FILE)[:-5]
    assert etcs("decode", *written_files(tmp_path, unclosed, unclosed)).stdout.count("Message 155") == 2


def test_what_is_left_open_is_reported_in_its_own_file(tmp_path):
    cut_short = pcap(frames_of(carried(segments(JURIDICAL * 2, 50)[:1])))
    (tmp_path / "first").write_bytes(cut_short)
    result = etcs("check", "--kind", "jru", tmp_path / "first", JURIDICAL.hex())
    assert "first:1: error: 192.0.2.1:40000 > 192.0.2.2:7911: 11 bytes" in result.output


def test_a_comment_need_not_be_utf_8():
    def block(kind, body):
        return struct.pack("<II", kind, len(body) + 12) + body + struct.pack("<I", len(body) + 12)

    comment = struct.pack("<HH", 1, 4) + "Köln".encode("latin-1") + bytes(4)
    file = block(0x0A0D0D0A, struct.pack("<IHHq", 0x1A2B3C4D, 1, 0, -1) + comment)
    file += block(1, struct.pack("<HHI", 1, 0, 0) + comment)
    for frame in frames_of(FILE):
        file += block(6, struct.pack("<5I", 0, 0, 0, len(frame), len(frame)) + frame + bytes(-len(frame) % 4) + comment)
    assert [(record.data, record.findings) for record in records(file)] == [(each, []) for each in MESSAGES]


@pytest.mark.parametrize("answer", [{"sport": PORT, "dport": 40000}, {"sport": 40001}])
def test_bare_records_in_udp(answer):
    payloads = [datagram(MESSAGES[0]), datagram(MESSAGES[1], **answer), datagram(SHORT * 2), datagram(b"hello")]
    first, second, third, fourth, other = records(carried([*payloads, datagram(MESSAGES[0], sport=5)]))[:5]
    assert [each.data for each in (first, second, third, fourth, other)] == [*MESSAGES, SHORT, SHORT, None]
    assert (second.line, second.time, second.session) == (2, "1970-01-01T00:00:01.000000Z", first.session)
    assert "train to track" in first.label
    assert "track to train" in second.label


def test_a_datagram_that_is_cut_is_an_error():
    (frame,) = frames_of(carried([datagram(SHORT)]))
    assert "lacks 7 bytes" in records(pcap([frame[:-7]]))[0].findings[0].message


def test_the_hint_names_the_port_and_the_kind():
    assert "in UDP with --port 50040" in etcs("decode", stdin=carried([datagram(SHORT, 5, 50040)])).output
    assert "--kind jru, with --port 50040" in etcs("decode", stdin=carried([datagram(JURIDICAL, 5, 50040)])).output
    assert "read it with --kind jru" in etcs("decode", stdin=carried(segments(JURIDICAL, 99))).output


@pytest.mark.parametrize(
    ("transports", "frames"),
    [
        (segments(JURIDICAL * 3, 50), [1, 2, 3]),
        (segments((b"\0\x27" + JURIDICAL) * 3, 30), [2, 3, 5]),
        ([datagram(JURIDICAL * 2), datagram(JURIDICAL)], [1, 1, 2]),
    ],
)
def test_juridical_records_in_a_capture(transports, frames):
    found = list(Reader(Settings(jru_issue="4.0.0")).as_written([carried(transports)]))
    assert [(record.line, record.data, record.findings) for record in found] == [(n, JURIDICAL, []) for n in frames]
    assert all(record.time and record.session for record in found)
