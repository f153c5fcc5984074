import ctypes
import os
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest

from etcs_lang.testing.fuzzing import processes
from etcs_lang.testing.fuzzing.answers import Answer, answer_from_line
from etcs_lang.testing.fuzzing.decoders import Delivery, FunctionDecoder, LineDecoder, StatusDecoder
from etcs_lang.testing.fuzzing.forked import ForkedDecoder

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a shell and fork")

TIMEOUT = 20
ACCEPT = """echo '{"accepted": true}'"""


def shell(script, timeout=TIMEOUT, delivery=None):
    return closing(LineDecoder(["sh", "-c", script], timeout, delivery))


@pytest.mark.parametrize(
    ("line", "status", "fields"),
    [
        (b'{"accepted": true}', "accepted", None),
        (b'{"accepted": false}', "rejected", None),
        (b'{"accepted": false, "fields": [["A", 1]]}', "rejected", None),
        (b'{"accepted": true, "fields": [["A", 1]], "error": null}', "accepted", [("A", 1)]),
        (b'{"fields": [["A", 18446744073709551617], ["B", "x"]]}', "accepted", [("A", 2**64 + 1), ("B", "x")]),
        (b'{"fields": [], "error": "no"}', "rejected", None),
        (b'{"accepted": true, "error": "no"}', "protocol", None),
        (b'{"accepted": "false"}', "protocol", None),
        (b"{}", "protocol", None),
        (b"\xff", "protocol", None),
    ],
)
def test_answers(line, status, fields):
    answer = answer_from_line(line)
    assert (answer.status, answer.fields) == (status, fields)


@pytest.mark.parametrize("is_posix", [True, False])
def test_a_flood_of_standard_error_neither_blocks_nor_hides_a_report(monkeypatch, is_posix):
    monkeypatch.setattr(processes, "IS_POSIX", is_posix)
    flood = "yes noise | head -c 600000 >&2"
    report = "echo 'a.c:1:2: runtime error: division by zero' >&2"
    with shell(f"{flood}; while read x; do [ $x = 01 ] && {report}; {flood}; {ACCEPT}; done") as decoder:
        assert decoder.ask(bytes(100_000)).status == "accepted"
        crash = decoder.ask(b"\x01")
    assert crash.cause == "UndefinedBehaviorSanitizer: division-by-zero in a.c:1"
    assert len(crash.stderr) <= processes.MAX_STDERR


def test_a_program_that_never_reads_is_a_hang():
    assert StatusDecoder(["sleep", "60"], 0.1).ask(bytes(500_000)).status == "hang"
    with shell(f"read x; {ACCEPT}; sleep 60", timeout=0.1) as decoder:
        assert [decoder.ask(data).status for data in (b"a", bytes(500_000))] == ["accepted", "hang"]


@pytest.mark.parametrize(
    ("reaction", "status"), [("continue", "rejected"), ("exit", "rejected"), ("kill -SEGV $$", "crash")]
)
def test_an_empty_input(reaction, status):
    with shell(f'while read x; do [ -z "$x" ] && {reaction}; {ACCEPT}; done', timeout=0.3) as decoder:
        assert [decoder.ask(data).status for data in (b"a", b"", b"b")] == ["accepted", status, "accepted"]


def test_two_answers_to_an_oversize_line_do_not_put_it_out_of_step():
    twice = """echo '{"error": "long"}'; echo '{"error": "rest"}'"""
    with shell(f"while read x; do if [ $x = 00 ]; then {ACCEPT}; else {twice}; fi; done") as decoder:
        assert [decoder.ask(bytes(size)).status for size in (1, 2000, 1)] == ["accepted", "rejected", "accepted"]


def with_fixed_buffer(size, at_the_end="pass"):
    script = f"""import sys
while line := sys.stdin.readline({size}):
    print('{{"accepted": true}}' if line.startswith("00") else '{{"error": "no"}}', flush=True)
{at_the_end}"""
    return closing(LineDecoder([sys.executable, "-c", script], TIMEOUT))


@pytest.mark.parametrize("longest", [32, 104, 500])
def test_a_line_that_outgrows_a_fixed_buffer_counts_as_rejected_and_shifts_no_answer(longest):
    inputs = [b"\0", bytes(1024), b"\1", bytes(longest + 1), b"\1", bytes(longest), b"\1"]
    with with_fixed_buffer(2 * longest + 1) as decoder:
        answers = [decoder.ask(data) for data in inputs]
    assert [answer.status == "accepted" for answer in answers] == [True, False, False, False, False, True, False]
    assert "buffer" in answers[3].detail


@pytest.mark.parametrize("last_words", ["print('done')", """print('{"error": "empty"}')"""])
def test_last_words_are_not_taken_for_a_second_answer(last_words):
    with with_fixed_buffer(9999, last_words) as decoder:
        assert [decoder.ask(bytes(size)).status for size in (1, 200, 300, 1)] == ["accepted"] * 4


def test_a_crash_that_needs_earlier_inputs_says_so():
    with shell(f"read x; {ACCEPT}; read x && kill -SEGV $$") as decoder:
        decoder.ask(b"a")
        assert decoder.ask(b"b").detail.endswith("(only after earlier inputs)")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_a_child_that_holds_the_pipes_neither_hides_a_crash_nor_survives():
    with shell("sleep 60 & echo $! >&2; read x; kill -SEGV $$") as decoder:
        crash = decoder.ask(b"a")
    assert crash.cause == "killed by Segmentation fault"
    command_line, deadline = Path(f"/proc/{int(crash.stderr)}/cmdline"), time.monotonic() + TIMEOUT
    try:
        while command_line.read_bytes():
            assert time.monotonic() < deadline
    except OSError:
        assert not command_line.exists()


def test_the_kind_and_version_are_in_the_environment():
    delivery, words = Delivery("2.1", ("balise", "radio")), "$ETCS_KIND $ETCS_VERSION"
    each = StatusDecoder(["sh", "-c", f"echo {words} >&2; exit 1"], TIMEOUT, delivery)
    assert [each.ask(b"a", kind).detail for kind in ("radio", None)] == ["radio 2.1", "balise,radio 2.1"]
    with shell(f"""read x; printf '{{"error": "%s %s"}}\\n' {words}""", delivery=delivery) as decoder:
        assert decoder.ask(b"a", "radio").detail == "balise,radio 2.1"


def test_a_binary_file():
    script = 'cmp "$0" - && od -An -tx1 "$0" >&2; echo "$0" >&2; exit 1'
    answer = StatusDecoder(["sh", "-c", script, "{}"], TIMEOUT, Delivery(binary=True)).ask(b"\x00\n\xff")
    *octets, path = answer.detail.split()
    assert octets == ["00", "0a", "ff"]
    assert not Path(path).exists()


def test_a_traceback_is_placed_in_the_decoders_own_code(tmp_path):
    (script := tmp_path / "decoder.py").write_text("import json\ndef parse():\n    json.loads('x')\nparse()\n")
    for kind in (LineDecoder, StatusDecoder):
        crash = kind([sys.executable, "-S", str(script)], TIMEOUT).ask(b"a")
        assert (crash.cause, crash.frame) == ("json.decoder.JSONDecodeError in parse", "decoder.py:3")


def test_a_function_in_a_child_process():
    libc = ctypes.PyDLL(None)  # holds the interpreter's lock, as a loop in an extension does
    behaviours = {
        b"": lambda: libc.strlen(None),
        b"hang": lambda: libc.sleep(60),
        b"reject": lambda: int("x"),
        b"raise": lambda: [][0],
        b"exit": lambda: sys.exit(3),
        b"answer": lambda: Answer("accepted", encoded=b"\n"),
        b"fields": lambda: [("A", 1)],
    }
    with closing(ForkedDecoder(lambda data: behaviours[data](), TIMEOUT)) as decoder:
        assert decoder.ask(b"fields").fields == [("A", 1)]
        assert decoder.ask(b"").cause == "killed by Segmentation fault"
        assert decoder.ask(b"reject").status == "rejected"
        assert decoder.ask(b"exit").cause == "SystemExit in <lambda>"
        assert decoder.ask(b"answer").encoded == b"\n"
        assert decoder.ask(b"raise")[:5] == FunctionDecoder(lambda data: behaviours[data](), 1).ask(b"raise")[:5]
        decoder.timeout = 0.1
        assert decoder.ask(b"hang").status == "hang"
        decoder.timeout = TIMEOUT
        assert decoder.ask(b"fields").status == "accepted"
        assert decoder.late_crashes() == []
