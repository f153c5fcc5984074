from capture_parts import FILE, MESSAGES, records, wireshark


def test_tshark_sees_one_sound_connection(tmp_path):
    (path := tmp_path / "a.pcap").write_bytes(FILE)
    options = ["-n", "-r", path, "-o", "tcp.check_checksum:TRUE", "-o", "ip.check_checksum:TRUE", "-T", "fields"]
    names = ["tcp.stream", "ip.checksum.status", "tcp.checksum.status", "tcp.analysis.flags", "tcp.payload"]
    rows = [line.split("\t") for line in wireshark("tshark", *options, *(f"-e{name}" for name in names)).splitlines()]
    assert [row[:4] for row in rows] == [["0", "1", "1", ""]] * 20
    assert [bytes.fromhex(rows[record.line - 1][4])[11:-8] for record in records(FILE)] == MESSAGES
