from support import etcs, json_lines


def test_generate_and_the_port(tmp_path):
    path, options = tmp_path / "a.pcap", ["--count", 40, "--system-version", "2.1"]
    assert etcs("generate", *options, "--pcap", path, "--port", 30993).exit_code == 0
    assert "--port 30993" in etcs("decode", path).stderr
    documents = etcs("decode", path, "--port", 30993, "--system-version", "2.1", "--format", "json").stdout
    assert len(json_lines(documents)) == 40
    assert etcs("encode", stdin=documents).stdout == etcs("generate", *options, "--kind", "radio").stdout
    assert etcs("generate", "--invalid", "--count", 40, "--pcap", path).exit_code == 0


def test_a_telegram_leaves_the_file_as_it_was(tmp_path):
    etcs("generate", "--pcap", path := tmp_path / "a.pcap")
    before = path.read_bytes()
    result = etcs("encode", "--pcap", path, stdin=etcs("generate", "--kind", "balise", "--format", "json").stdout)
    assert (result.exit_code, path.read_bytes(), list(tmp_path.iterdir())) == (1, before, [path])
