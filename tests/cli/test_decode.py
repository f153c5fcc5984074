import os
import pty
import subprocess

import pytest

from support import ETCS, etcs, json_lines, packet, radio, spawn, telegram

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
        ["decode", "."],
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


def test_output_files_are_replaced_whole_or_not_at_all(tmp_path):
    (target := tmp_path / "out.txt").write_text("before")
    assert etcs("encode", "-o", target, stdin="NID_C: 1").exit_code == 1
    assert target.read_text() == "before"
    assert etcs("decode", GOOD, "-o", target).stdout == ""
    assert "123.4 m" in target.read_text(encoding="utf-8")
    assert os.listdir(tmp_path) == ["out.txt"]


def test_standard_input_is_answered_line_by_line():
    with subprocess.Popen(
        [*ETCS, "decode", "--format", "flat"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as process:
        for _ in range(2):
            print(GOOD, file=process.stdin, flush=True)
            assert json_lines(process.stdout.readline())[0]["kind"] == "balise"


def test_a_closed_pipe_ends_quietly(tmp_path):
    (path := tmp_path / "many.txt").write_text(f"{GOOD}\n" * 5000)
    with subprocess.Popen([*ETCS, "decode", path], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_colour_on_a_terminal_only():
    assert "\x1b" not in spawn("decode", GOOD).stdout
    reader, terminal = pty.openpty()
    subprocess.run(
        [*ETCS, "decode", GOOD], stdout=terminal, env={**os.environ, "TERM": "xterm", "NO_COLOR": ""}, check=True
    )
    assert b"\x1b[" in os.read(reader, 4096)
    os.close(reader)
    os.close(terminal)


def test_an_ascii_console_is_no_obstacle():
    result = spawn("spec", "G_A", env={**os.environ, "PYTHONIOENCODING": "ascii"})
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ([], "Level1MovementAuthority"),
        (["v_loa"], "7.5.1.157"),
        (["message", "3"], "required packets: 15"),
        (["27", "--system-version", "1.0"], "6.5.1.5.6"),
        (["255"], "7.4.2.39"),
        (["balise"], "N_PIG"),
    ],
)
def test_spec(arguments, shown):
    assert shown in etcs("spec", *arguments).stdout
