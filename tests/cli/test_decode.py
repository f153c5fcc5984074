import subprocess

import pytest

from support import ETCS, etcs, json_lines, packet, radio, telegram

GOOD = telegram(packet(16, "0:2 1234:15")).hex()
SPARE = telegram(packet(16, "3:2 1:15")).hex()


def test_a_finding_has_the_documented_shape():
    result = etcs("decode", "--format", "flat", stdin=f"{GOOD}\n\n{SPARE}\n{GOOD}\n")
    assert [record["findings"] for record in json_lines(result.stdout)] == [
        [],
        [
            {
                "rule": "spare-value",
                "severity": "error",
                "line": 3,
                "path": "packets[0].Q_SCALE",
                "variable": "Q_SCALE",
                "bit": 73,
                "clause": "7.5.1.129",
                "message": "Q_SCALE is 3, a spare value; allowed are 0 to 2",
            }
        ],
        [],
    ]
    assert result.exit_code == 1
    assert "spare-value" in result.stderr


def test_radio_follows_message_32_unless_told():
    lines = "\n".join(data.hex() for data in [radio(24), radio(32, "0:1 1:24 16:7"), radio(24)])
    assert [r["version"] for r in json_lines(etcs("decode", "--format", "flat", stdin=lines).stdout)] == [
        "2.1",
        "1.0",
        "1.0",
    ]
    assert {
        r["version"]
        for r in json_lines(etcs("decode", "--format", "json", "--system-version", "2.0", stdin=lines).stdout)
    } == {"2.0"}


@pytest.mark.parametrize(
    "arguments",
    [
        ["decode", "missing.txt"],
        ["decode", "missing"],
        ["decode", GOOD, "--system-version", "5.0"],
        ["decode", GOOD, "-o", "no/such/folder"],
        ["decode", GOOD, "--definitions", "missing.yaml"],
        ["spec", "V_MAINE"],
        ["encode", "missing.yaml"],
    ],
)
def test_a_wrong_call_is_status_2(arguments):
    result = etcs(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("etcs: ")


def test_standard_input_is_answered_line_by_line():
    with subprocess.Popen(
        [*ETCS, "decode", "--format", "flat"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as process:
        for _ in range(2):
            print(GOOD, file=process.stdin, flush=True)
            assert json_lines(process.stdout.readline())[0]["kind"] == "balise"
