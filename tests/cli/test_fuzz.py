import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support import ETCS, etcs, spawn


@pytest.mark.slow
def test_our_own_command_speaks_the_protocol(tmp_path):
    (script := tmp_path / "decoder.py").write_text(
        "import json, sys\nfrom etcs_lang import explain\nfor line in sys.stdin:\n    e = explain(line)\n"
        "    print(json.dumps({'error': 'x'} if any(f.severity == 'error' for f in e.findings)\n"
        "        else {'fields': [[f.name, f.value] for f in e.fields]}), flush=True)\n"
    )
    assert etcs("fuzz", "--count", 600, "--timeout", 30, "--", sys.executable, script).stdout.endswith(
        "600 inputs, 0 failures, 100 % language coverage\n"
    )


def is_gone(pid):
    for _ in range(100):
        try:
            if Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z":
                return True
        except OSError:
            return True
        time.sleep(0.05)
    return False


HANGING = 'while read line; do case $line in 10*) sleep 300 & echo $! >> pids; wait;; 12*) kill -SEGV $$;; esac; echo \'{"error": "no"}\'; done'


@pytest.mark.slow
def test_crashes_and_hangs_are_saved_and_leave_no_process(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = spawn(
        "fuzz",
        "--count",
        30,
        "--timeout",
        0.5,
        "--message",
        "15,16,18",
        "--junit",
        "report.xml",
        "--",
        "sh",
        "-c",
        HANGING,
    )
    assert result.returncode == 1
    assert sorted({path.name.split("-")[0] for path in Path("etcs-failures").iterdir()}) == ["crash", "hang", "rejects"]
    assert ElementTree.parse("report.xml").getroot().get("failures") == str(result.stdout.count("replay:"))
    replay = next(line for line in result.stdout.splitlines() if "replay: " in line and "crash-" in line)
    assert "crash (1 input): killed by Segmentation fault" in spawn(*shlex.split(replay)[2:]).stdout
    assert all(map(is_gone, Path("pids").read_text().split()))


def test_ctrl_c_keeps_what_was_found(tmp_path):
    command = [*ETCS, "fuzz", "--timeout", "100", "--message", "15,16", "--", "sh", "-c", HANGING]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as process:
        while not (tmp_path / "pids").exists() and process.poll() is None:
            time.sleep(0.05)
        os.kill(process.pid, signal.SIGINT)
        assert "rejects-valid" in process.stdout.read()
    assert process.returncode == 130
    assert list((tmp_path / "etcs-failures").iterdir())
    assert all(map(is_gone, (tmp_path / "pids").read_text().split()))


def test_by_exit_status(tmp_path):
    result = etcs(
        "fuzz",
        "--exit-status",
        "--count",
        40,
        "--message",
        16,
        "--save",
        tmp_path,
        "--",
        "sh",
        "-c",
        "test ${#0} = 20",
        "{}",
    )
    assert result.stdout.startswith("accepts-invalid")


def test_a_decoder_that_cannot_start_or_talk(tmp_path):
    assert etcs("fuzz", "--", tmp_path / "missing").exit_code == 2
    assert "no answer at all" in etcs("fuzz", "--save", tmp_path, "--message", 16, "--", "cat").stdout
