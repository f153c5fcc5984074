"""Saved failures, --replay, --known and batches, with a decoder whose bugs are switched on by its arguments."""

import json
import shlex
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from etcs_lang import explain
from etcs_lang.errors import UsageError
from etcs_lang.testing import fuzz
from support import etcs

# It logs what it gets, accepts nothing, and dies of the first bytes that its arguments name.
LOGGER = """while read line; do echo "$ETCS_VERSION $line" >> log
for bug; do case "$line." in $bug*) echo "bug $bug" >&2; kill -SEGV $$;; esac; done; echo '{"error": "no"}'; done"""
EARLIER_RELEASE = """# wrong-value: T_TRAIN at bit 18 is 2147483648 (21474836.48 s), but it reports -2147483648 (7.5.1.154)
#
# Message 15: Conditional emergency stop (version 3.0, 15 bytes)
#     0  NID_MESSAGE                           15
0F03E0000000000000000000000000
"""
STOPS = {"messages": [15, 16], "count": 120}


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def logger(*bugs):
    return ["--", "sh", "-c", LOGGER, "sh", *bugs]


def fields_of(data, *bugs, version=None):
    explanation = explain(data, kind="radio", version=version) if data else None
    if explanation is None or explanation.findings:
        raise ValueError("invalid")
    return [[f.name, f.value ^ 1 if f.name in bugs and f.value > 4 else f.value] for f in explanation.fields]


def with_bugs(*bugs):
    return lambda data: fields_of(data, *bugs)


def answer(inputs, *bugs, named=False):
    lines = []
    for text in Path(inputs).read_text().splitlines():
        try:
            reply = {"fields": fields_of(bytes.fromhex(text), *bugs)}
        except ValueError:
            reply = {"error": "invalid"}
        lines.append(json.dumps({**reply, "hex": text} if named else reply) + "\n")
    Path("answers").write_text("".join(lines))


@pytest.mark.slow
def test_a_folder_is_sent_exactly_and_in_its_versions():
    Path("in/default/crashes").mkdir(parents=True)
    Path("in/default/fuzzer_stats").write_text("execs_done : 1\n")
    Path("in/default/crashes/README.txt").write_text("Command line used to find this crash\n")
    Path("in/default/crashes/id:000000,sig:06").write_bytes(b"AB\n")
    Path("in/crash-" + "da39" * 10).write_bytes(b"")
    Path("in/noise").write_bytes(b"\xff\x00" + b"\x01" * 3)
    Path("in/wrong-value-28b0a50f.txt").write_text(EARLIER_RELEASE)
    result = etcs("fuzz", "--replay", "in", *logger())
    assert result.stdout.splitlines()[-1].startswith("4 inputs, ")
    sent = Path("log").read_text().splitlines()
    assert {"2.1 ", "2.1 41420A", "2.1 FF00010101", "3.0 0F03E0000000000000000000000000"} <= set(sent)


@pytest.mark.slow
def test_the_printed_line_replays_an_empty_input():
    options = ["--system-version", "3.0", "--message", 16, "--ignore", "spare-value", "--rename", "t=T_TRAIN"]
    first = etcs("fuzz", "--count", 20, *options, *logger(".")).stdout
    (saved,) = Path("etcs-failures").glob("crash-*")
    assert "# version: 3.0\n# kind: radio\n# bytes: 0\n# \n# Standard error:\n# | bug .\n" in saved.read_text()
    line = next(line for line in first.splitlines() if f"--replay {saved}" in line)
    assert "--message 16 --rename t=T_TRAIN --ignore spare-value --" in line
    again = etcs("fuzz", *shlex.split(line.partition(" -- ")[0])[3:], *logger("."))
    assert (again.exit_code, again.stdout[:15]) == (1, "crash (1 input)")
    assert etcs("fuzz", "--replay", saved, *logger()).exit_code == 0


def test_only_what_is_new_fails():
    assert len(fuzz(with_bugs("T_TRAIN", "NID_EM"), save="known", **STOPS).failures) == 2
    assert fuzz(with_bugs("T_TRAIN", "NID_EM"), known="known", seed=9, **STOPS).failures == []
    for _ in range(2):  # what is saved beside the known ones does not become known
        outcome = fuzz(with_bugs("T_TRAIN", "D_REF"), known="known", save="known", seed=9, **STOPS)
        assert ["D_REF" in failure.detail for failure in outcome.failures] == [True]
        assert [note.split()[0] for note in outcome.notes[-2:]] == ["known", "no"]
    assert len(fuzz(with_bugs("T_TRAIN", "D_REF"), replay="known").failures) == 2


@pytest.mark.slow
def test_a_failure_of_an_earlier_release_is_known_by_its_variable():
    Path("old.txt").write_text(EARLIER_RELEASE)
    assert fuzz(with_bugs("T_TRAIN"), known="old.txt", **STOPS).failures == []
    assert len(fuzz(with_bugs("NID_MESSAGE"), known="old.txt", **STOPS).failures) >= 1


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("--known missing -- cat", "there is no folder or file 'missing'"),
        ("--replay empty -- cat", "nothing to replay"),
        ("--replay cut.txt -- cat", "has lost its input"),
        ("--count 5", "give one of"),
        ("--encoder --answers cut.txt", "--encoder needs a COMMAND"),
        ("--message 16 --count 9 --answers cut.txt", "has 4 answers for 9 inputs"),
    ],
)
def test_refusals(words, said):
    Path("empty").mkdir()
    Path("cut.txt").write_text(EARLIER_RELEASE.rpartition("0F")[0])
    result = etcs("fuzz", *words.split())
    assert result.exit_code == 2
    assert said in result.stderr


@pytest.mark.slow
def test_a_batch_is_judged_and_junit_shows_what_is_known():
    options = ["fuzz", "--message", "15,16", "--count", 120]
    assert (
        "judge: etcs fuzz --count 120 --message 15,16 --answers FILE" in etcs(*options, "--write-inputs", "in").stdout
    )
    answer("in", "T_TRAIN")
    assert "120 inputs, 1 failure" in etcs(*options, "--answers", "answers", "--save", "known").stdout
    options += ["--known", "known", "--seed", 1]
    etcs(*options, "--write-inputs", "in")
    answer("in", "T_TRAIN", "D_REF", named=True)
    assert etcs(*options, "--answers", "answers", "--junit", "fuzz.xml").exit_code == 1
    suite = ElementTree.parse("fuzz.xml").getroot()
    assert ["D_REF" in each.get("message") for each in suite.iter("failure")] == [True]
    assert ["T_TRAIN" in each.get("message") for each in suite.iter("skipped")] == [True]


@pytest.mark.slow
@pytest.mark.parametrize("named", [False, True])
def test_answers_to_other_inputs_are_refused(named):
    options = ["fuzz", "--message", "15,16", "--count", 200]
    etcs(*options, "--write-inputs", "in")
    answer("in", named=named)
    result = etcs(*options, "--seed", 1, "--answers", "answers")
    assert result.exit_code == 2
    assert ("belongs to another input" if named else "belong to other inputs") in result.stderr


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("tshark"), reason="needs tshark")
def test_tshark_reads_a_frame_for_each_input():
    for name in ("in.txt", "in.pcap"):
        etcs("fuzz", "--count", 60, "--write-inputs", name)
    command = ["tshark", "-r", "in.pcap", "-T", "fields", "-e", "data.data"]
    assert subprocess.run(command, capture_output=True, text=True).stdout.upper() == Path("in.txt").read_text()


def rejecting(variable, value):
    def decoder(data):
        if [variable, value] in fields_of(data):
            raise ValueError("no")

    return decoder


@pytest.mark.slow
def test_a_bug_is_known_at_each_place_that_its_report_lists():
    (failure,) = fuzz(rejecting("NID_EM", 15), save="known", **STOPS).failures
    other = 16 if failure.data[0] == 15 else 15
    assert fuzz(rejecting("NID_EM", 15), known="known", messages=[other], count=60).failures == []
    assert len(fuzz(rejecting("M_ACK", 0), known="known", **STOPS).failures) == 1


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_a_second_overflow_in_the_function_of_a_known_one_is_new():
    Path("two.c").write_text(
        "#include <stdio.h>\n#include <stdlib.h>\nchar *p;\nint main(int n, char **v) { p = malloc(1); int c = getchar();\n"
        "if (c == 15) p[1] = 0;\nif (c == 16 && n > 1) p[2] = 0;\nreturn 1; }\n"
    )
    subprocess.run(["cc", "-g", "-fsanitize=address", "-o", "two", "two.c"], check=True)
    fuzz(["./two"], binary=True, replay=[b"\x0f"], save="known")
    outcome = fuzz(["./two", "both"], binary=True, replay=[b"\x0f\x01", b"\x10"], known="known")
    assert [(failure.data, failure.frame) for failure in outcome.failures] == [(b"\x10", "two.c:6")]


RESTRICTIONS = {"messages": [24], "packets": [65], "count": 120}


def test_a_third_wrong_field_in_a_packet_is_new():
    def flipping(*names):
        return lambda data: [[name, value ^ 1 if name in names else value] for name, value in fields_of(data)]

    fuzz(flipping("D_TSR", "V_TSR"), save="known", **RESTRICTIONS)
    new = fuzz(flipping("D_TSR", "V_TSR", "Q_FRONT"), known="known", seed=3, **RESTRICTIONS).failures
    assert [failure.place for failure in new] == ["packet 65, Q_FRONT"]


def test_a_rejection_for_one_field_does_not_excuse_its_whole_packet():
    def rejecting(*pairs):
        def decoder(data):
            if any(pair in pairs for pair in fields_of(data)):
                raise ValueError("no")

        return decoder

    fuzz(rejecting(["V_TSR", 0]), save="known", **RESTRICTIONS)
    assert fuzz(rejecting(["V_TSR", 0]), known="known", seed=3, **RESTRICTIONS).failures == []
    new = fuzz(rejecting(["NID_PACKET", 65]), known="known", **RESTRICTIONS).failures
    assert {failure.kind for failure in new} == {"rejects-valid"}


def test_an_empty_folder_is_not_replayed_with_success():
    Path("empty").mkdir()
    with pytest.raises(UsageError, match="nothing to replay"):
        fuzz(with_bugs(), replay="empty")


def test_a_crash_on_a_repeated_input_of_a_batch_is_reported():
    Path("twice.txt").write_text("10028000000000000000\n" * 2)
    Path("answers").write_text('{"accepted": true}\n{"crash": "boom"}\n')
    result = etcs("fuzz", "--replay", "twice.txt", "--answers", "answers")
    assert (result.exit_code, result.stdout[:5]) == (1, "crash")


def test_fields_with_an_error_of_null_are_accepted():
    record = "10028000000000000000"
    Path("answers").write_text(json.dumps({"fields": fields_of(bytes.fromhex(record)), "error": None}))
    assert etcs("fuzz", "--replay", record, "--answers", "answers").exit_code == 0


@pytest.mark.parametrize(
    ("name", "content", "sent"),
    [
        ("two.bin", "10028000000000000000 10028000000000000040", ["10028000000000000000", "10028000000000000040"]),
        ("two.dat", "10028000000000000000 10028000000000000040", ["10028000000000000000", "10028000000000000040"]),
        ("tail.bin", "10028000000000000000 FFFF", ["10028000000000000000FFFF"]),
        ("id:000001", "10028000000000000000" * 2, ["10028000000000000000" * 2]),
    ],
)
def test_a_binary_file_of_several_records_is_sent_record_by_record(name, content, sent):
    Path(name).write_bytes(bytes.fromhex(content))
    assert etcs("fuzz", "--replay", name, "--write-inputs", "sent.txt").exit_code == 0
    assert Path("sent.txt").read_text().split() == sent
