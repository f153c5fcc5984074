import json
import signal
import subprocess
import urllib.request
from contextlib import contextmanager

import pytest

from etcs_lang.inputs import Settings
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.web.api import Api
from etcs_lang.web.start import SAMPLES, OpenedFile, Start
from support import ETCS, etcs

OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))
TELEGRAM = "A0007FB54033505023C02016800F0414A03F42EE301900FFFFFFC0"
KEY = "0123456789ABCDEF23456789ABCDEF01456789ABCDEF0123"


def records(start, content):
    return Api(STANDARD_DEFINITIONS, None, start).read(content, {})["records"]


@contextmanager
def serving(*arguments):
    command = [*ETCS, "serve", "--port", "0", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        address = server.stdout.readline().split()[4]

        def fetch(path, body=None):
            with OPENER.open(address + path, body) as response:
                return response.read()

        try:
            yield fetch
        finally:
            server.send_signal(signal.SIGINT)


@pytest.mark.parametrize("name", [sample.name for sample in SAMPLES])
def test_samples_have_the_faults_that_they_promise_whatever_the_options(name):
    start = Start(Settings(kind="radio", position_column="km"))
    found = records(start, start.contents[f"/samples/{name}"])
    rules = {finding["rule"] for record in found for finding in record["findings"]}
    promised = {"truncated", "missing-balise", "spare-value", "message-counter", "link-distance"}
    assert found
    assert rules == (promised if name == "faults.log" else set())


def test_columns_named_with_a_file_are_for_that_file_alone():
    table = f"where,bits\n1200,{TELEGRAM}\n".encode()
    start = Start(Settings(position_column="where"), OpenedFile("line.csv", table))
    assert records(start, table)[0]["position_m"] == 1200
    assert records(start, TELEGRAM.encode())[0]["findings"] == []


def test_a_capture_is_read_once_with_its_port_and_key(tmp_path):
    key, capture = tmp_path / "test.key", tmp_path / "call.pcap"
    key.write_text(KEY)
    document = etcs("decode", "9B02800000FA048D1580", "--format", "yaml").stdout
    assert etcs("encode", "--pcap", capture, "--port", 30993, "--key-file", key, stdin=document).exit_code == 0
    with serving(capture, "--capture-port", 30993, "--key-file", key) as fetch:
        capture.unlink()
        offer = fetch("api/start")
        answer = fetch("api/read", fetch("opened"))
    assert json.loads(offer)["opened"] == "call.pcap"
    assert "MAC verified" in json.loads(answer)["records"][0]["label"]
    assert KEY[:16].encode() not in (offer + answer).upper()


@pytest.mark.parametrize(
    ("content", "options", "complaint"),
    [
        (None, [], "there is no file"),
        (b"#" * (16 << 20) + b"\n", [], "more than the 16 MB"),
        (b"9B02800000FA048D1580\n" * 50_001, [], "more than the 50,000 records"),
        (f"name,bits\nS1,{TELEGRAM}\n".encode(), ["--position-column", "km"], "'km'"),
    ],
    ids=["missing", "large", "long", "wrong column"],
)
def test_a_file_that_the_page_cannot_take_is_refused_before_the_server_starts(tmp_path, content, options, complaint):
    path = tmp_path / "input.txt"
    if content:
        path.write_bytes(content)
    result = etcs("serve", path, "--port", 0, *options)
    assert result.exit_code == 2
    assert complaint in result.stderr
    assert result.stdout == ""
