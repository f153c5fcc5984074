"""Every way to stop a command, and every odd place to run it in, ends without a traceback."""

import os
import signal
import subprocess

import pytest

from support import ETCS, EXAMPLES, spawn

CALLS = [
    ["decode", EXAMPLES / "signal.yaml"],
    ["spec", "G_A"],
    ["run", EXAMPLES / "scenario.yaml"],
    ["curves", EXAMPLES / "curves.yaml", "--plot", "curves.svg"],
]


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call[0])
def test_without_a_home_on_an_ascii_console(call, tmp_path):
    (tmp_path / "home").write_text("")  # a file, so that not even root can write beneath it
    env = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "MPL"))}
    result = spawn(*call, cwd=tmp_path, env=env | {"HOME": str(tmp_path / "home"), "PYTHONIOENCODING": "ascii"})
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize("call", CALLS[1:3], ids=lambda call: call[0])
def test_a_closed_pipe(call):
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run([*ETCS, *call], stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert (result.returncode, result.stderr) == (141, "")


@pytest.mark.parametrize("call", [["decode"], ["generate", "--count", "100000000"]], ids=lambda call: call[0])
def test_ctrl_c(call):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*ETCS, *call], text=True, **pipes) as process:
        print("1802800000190D502C20", file=process.stdin, flush=True)
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        process.stdout.read()
        assert (process.wait(30), "Traceback" in process.stderr.read()) == (130, False)
