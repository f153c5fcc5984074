from capture_harness import written
from capture_parts import FILE, MESSAGES, frames_of, pcap
from etcs_lang.inputs import Reader, Settings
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
