import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest

from etcs_lang import check, explain
from etcs_lang.errors import errors_in
from etcs_lang.testing import fuzz
from support import ETCS, etcs, flat, spawn


def decoder(*, misses=lambda finding, fields: False, tampers=lambda fields: fields, whole_messages=True):
    def run(data):
        explanation = explain(data)
        fields = [[field.name, field.value] for field in explanation.fields]
        findings = check(explanation.message) if whole_messages and explanation.message else explanation.findings
        for finding in errors_in(findings):
            if not misses(finding, fields):
                raise ValueError(finding.rule)
        return tampers(fields)

    return run


def changing(name, change):
    return decoder(tampers=lambda fields: [[key, change(value) if key == name else value] for key, value in fields])


def when(condition, action):
    return decoder(tampers=lambda fields: action() if condition(fields) else fields)


def refuse():
    raise ValueError("no")


def has(name, test):
    return lambda fields: any(key == name and test(value) for key, value in fields)


BUGS = {
    "sign": (changing("D_REF", lambda value: value - 65536 * (value > 32767)), "wrong-value", "D_REF"),
    "64 bits in a double": (changing("NID_RADIO", lambda value: int(float(value))), "wrong-value", "NID_RADIO"),
    "latin-1": (changing("X_TEXT", lambda value: value & 127), "wrong-value", "X_TEXT"),
    "condition": (
        decoder(tampers=lambda fields: [pair for pair in fields if pair[0] != "L_STOPLX"]),
        "wrong-value",
        "L_STOPLX",
    ),
    "one spare range": (
        decoder(misses=lambda f, fields: f.variable == "M_MODETEXTDISPLAY" and " is 13," in f.message),
        "accepts-invalid",
        "is 13",
    ),
    "length not checked": (
        decoder(misses=lambda f, fields: f.rule == "message-length"),
        "accepts-invalid",
        "L_MESSAGE",
    ),
    "duplicates": (
        decoder(misses=lambda f, fields: f.rule == "duplicate-packet"),
        "accepts-invalid",
        "duplicate-packet",
    ),
    "special value": (when(has("V_RELEASEOL", lambda value: value == 126), refuse), "rejects-valid", "no"),
    "limit": (when(has("N_ITER", lambda value: value > 30), refuse), "rejects-valid", "no"),
    "crash": (when(has("L_TEXT", lambda value: value == 255), lambda: [][0]), "crash", "IndexError"),
    "hang": (when(has("NID_PACKET", lambda value: value == 52), lambda: time.sleep(60)), "hang", "no return"),
}


@pytest.mark.parametrize("name", BUGS)
def test_a_planted_bug_is_found(name):
    faulty, kind, words = BUGS[name]
    outcome = fuzz(faulty, count=5000, seed=1, timeout=0.5 if kind == "hang" else 30)
    assert outcome.failures[0].kind == kind
    assert words in outcome.failures[0].detail
    assert {failure.kind for failure in outcome.failures} == {kind}
    # A rejection is blamed on a packet, and these two occur in several.
    assert len(outcome.failures) == 1 or name in ("limit", "special value")


def test_a_failure_is_shrunk_to_its_cause():
    (failure,) = fuzz(when(has("V_TSR", lambda value: value > 100), refuse), count=400, kinds=["balise"]).failures
    nonzero = {name: value for name, value in flat(failure.data) if value}
    assert nonzero == {"Q_UPDOWN": 1, "M_VERSION": 33, "NID_PACKET": 255, "L_PACKET": 71, "V_TSR": 101}


@pytest.mark.parametrize("whole_messages", [True, False])
def test_nothing_is_found_in_a_sound_decoder(whole_messages):
    outcome = fuzz(decoder(whole_messages=whole_messages), count=5000, seed=2, timeout=30)
    assert (outcome.inputs, outcome.failures, outcome.coverage, bool(outcome.notes)) == (
        5000,
        [],
        1,
        not whole_messages,
    )


def test_rules_on_whole_messages_can_be_demanded():
    outcome = fuzz(
        decoder(whole_messages=False),
        count=300,
        messages=[3],
        packets=[21],
        message_rules="require",
        ignore=["packet-order"],
    )
    assert {failure.detail.split()[-1] for failure in outcome.failures} == {"[duplicate-packet]", "[missing-packet]"}


def test_our_own_command_speaks_the_protocol(tmp_path):
    (script := tmp_path / "decoder.py").write_text(
        "import json, sys\nfrom etcs_lang import explain\nfor line in sys.stdin:\n    e = explain(line)\n"
        "    print(json.dumps({'error': 'x'} if e.findings else {'fields': [[f.name, f.value] for f in e.fields]}), flush=True)\n"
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
