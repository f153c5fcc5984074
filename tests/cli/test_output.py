import os
import pty
import subprocess

from support import ETCS, etcs, packet, spawn, telegram

GOOD = telegram(packet(16, "0:2 1234:15")).hex()


def test_output_files_are_replaced_whole_or_not_at_all(tmp_path):
    (target := tmp_path / "out.txt").write_text("before")
    assert etcs("encode", "-o", target, stdin="NID_C: 1").exit_code == 1
    assert target.read_text() == "before"
    assert etcs("decode", GOOD, "-o", target).stdout == ""
    assert "123.4 m" in target.read_text(encoding="utf-8")
    assert os.listdir(tmp_path) == ["out.txt"]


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
