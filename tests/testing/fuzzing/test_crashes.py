"""Crashes as the real tools report them."""

import shutil
import subprocess
from contextlib import closing
from pathlib import Path

import pytest

from etcs_lang.testing.fuzzing.crashes import crashes_in
from etcs_lang.testing.fuzzing.decoders import LineDecoder, StatusDecoder

PLANTED = Path(__file__).with_name("planted.c")
TIMEOUT = 20
SOUND, REJECTED = b"\x00", b"\xff"
TEXT, NAME, OVERFLOW, UNSET, LEAK, ASSERTION, NULL, RECURSION, AFTER_THE_ANSWER = (bytes([n]) for n in range(1, 10))


def tool(name):
    return shutil.which(name) or pytest.skip(f"needs {name}")


def build(folder, compiler, *flags):
    program = str(folder / "planted")
    built = subprocess.run([tool(compiler), "-w", *flags, PLANTED, "-o", program], capture_output=True, check=False)
    if built.returncode and b"cannot find" in built.stderr:
        pytest.skip(f"needs the sanitizers of {compiler}")
    assert built.returncode == 0, built.stderr
    return program


def in_both_modes(*command):
    for decoder in (LineDecoder(command, TIMEOUT), StatusDecoder([*command, "{}"], TIMEOUT)):
        with closing(decoder):
            assert decoder.ask(SOUND).status == "accepted"
            yield decoder
            assert decoder.ask(REJECTED).status == "rejected"


@pytest.mark.slow
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_address_sanitizer(tmp_path, compiler):
    for decoder in in_both_modes(build(tmp_path, compiler, "-g", "-fsanitize=address")):
        answers = [decoder.ask(data) for data in (TEXT, NAME, ASSERTION, NULL, RECURSION)]
        assert [answer.cause for answer in answers] == [
            "AddressSanitizer: heap-buffer-overflow in copy_text",
            "AddressSanitizer: heap-buffer-overflow in copy_name",
            "failed assertion in check_length",
            "AddressSanitizer: SEGV in follow_null",
            "AddressSanitizer: stack-overflow in descend",
        ]
        assert answers[0].frame == "planted.c:11"
        assert "WRITE of size 9" in answers[0].stderr


@pytest.mark.slow
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_two_bugs_are_two_without_symbols(tmp_path, monkeypatch, compiler):
    monkeypatch.setenv("ASAN_OPTIONS", "symbolize=0")
    for decoder in in_both_modes(build(tmp_path, compiler, "-s", "-fsanitize=address")):
        text, name, text_again = (decoder.ask(data).cause for data in (TEXT, NAME, TEXT + b"more"))
        assert text == text_again != name
        assert text.startswith("AddressSanitizer: heap-buffer-overflow in planted+0x")


@pytest.mark.slow
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_undefined_behaviour_is_a_crash_each_time_although_the_decoder_goes_on(tmp_path, compiler):
    for decoder in in_both_modes(build(tmp_path, compiler, "-g", "-fsanitize=undefined")):
        causes = {decoder.ask(OVERFLOW).cause for _ in range(3)}
        assert causes == {"UndefinedBehaviorSanitizer: signed-integer-overflow in add_distance"}


@pytest.mark.slow
def test_memory_sanitizer(tmp_path):
    for decoder in in_both_modes(build(tmp_path, "clang", "-g", "-fsanitize=memory")):
        assert decoder.ask(UNSET).cause == "MemorySanitizer: use-of-uninitialized-value in use_unset"


@pytest.mark.slow
def test_valgrind_with_status_0(tmp_path):
    for decoder in in_both_modes(tool("valgrind"), build(tmp_path, "gcc", "-g", "-fno-builtin")):
        assert decoder.ask(TEXT).cause == "Valgrind: Invalid write in copy_text"
        assert decoder.ask(UNSET).cause.endswith("uninitialised value(s) in use_unset")


@pytest.mark.slow
@pytest.mark.parametrize("restarts", [False, True])
def test_a_leak_is_tied_to_its_input(tmp_path, restarts):
    program = build(tmp_path, "gcc", "-g", "-fsanitize=address")
    cause = "LeakSanitizer: memory-leak in lose_memory"
    assert StatusDecoder([program, "{}"], TIMEOUT).ask(LEAK).cause == cause
    with closing(LineDecoder([program], TIMEOUT)) as decoder:
        assert all(decoder.ask(data).is_verdict for data in [SOUND, SOUND, REJECTED, LEAK + b"x", SOUND])
        if restarts:
            decoder.close()  # as after a hang
            assert decoder.ask(SOUND).is_verdict
        assert [(data, crash.cause) for data, crash in decoder.late_crashes()] == [(LEAK + b"x", cause)]
        assert [decoder.ask(data).cause for data in (LEAK, SOUND)] == [cause, ""]


@pytest.mark.slow
@pytest.mark.parametrize("flags", [[], ["-fsanitize=address"]])
def test_a_crash_after_the_answer_is_not_blamed_on_the_next_input(tmp_path, flags):
    with closing(LineDecoder([build(tmp_path, "gcc", "-g", *flags)], TIMEOUT)) as decoder:
        answers = [(data, decoder.ask(data)) for data in [SOUND, AFTER_THE_ANSWER, REJECTED, SOUND]]
        crashes = [(data, answer) for data, answer in answers + decoder.late_crashes() if not answer.is_verdict]
    assert {data for data, _ in crashes} == {AFTER_THE_ANSWER}
    assert all("double free" in crash.cause.replace("-", " ") for _, crash in crashes)


@pytest.mark.slow
@pytest.mark.parametrize("flags", [[], ["-g", "-Cpanic=abort"]])
def test_rust_panics(tmp_path, flags):
    (source := tmp_path / "decoder.rs").write_text("""
        fn index(n: usize) -> bool { vec![true][n] }
        fn unwrap() -> bool { "x".parse().unwrap() }
        fn decode(hex: &str) -> bool { match hex { "01" => index(1), "02" => unwrap(), _ => hex != "FF" } }
        fn main() {
            if let Some(hex) = std::env::args().nth(1) { std::process::exit(!decode(&hex) as i32) }
            for line in std::io::stdin().lines() { println!("{{\\"accepted\\": {}}}", decode(&line.unwrap())) }
        }""")
    subprocess.run([tool("rustc"), *flags, source, "-o", tmp_path / "decoder"], check=True)
    for decoder in in_both_modes(str(tmp_path / "decoder")):
        assert [(answer.cause, answer.frame) for answer in map(decoder.ask, (b"\x01", b"\x02"))] == [
            ("Rust panic in decoder::index", "decoder.rs:2"),
            ("Rust panic in decoder::unwrap", "decoder.rs:3"),
        ]


@pytest.mark.parametrize(
    "words",
    [
        "runtime error",
        "error: runtime error: division by zero",
        "decoder.c:12:3: runtime error: packet too short",
        "stdin:1:8: runtime error: division by zero",
        "Assertion failed: L_PACKET",
        "==12== Memcheck, a memory error detector\n==12== ERROR SUMMARY: 0 errors from 0 contexts",
        "built with AddressSanitizer: yes",
    ],
)
def test_words_of_a_rejection_are_no_crash(words):
    assert crashes_in(words, 1) == []


def test_a_rejection_does_not_take_the_stack_of_a_report_that_follows():
    words = """\
input:1:2: runtime error: unknown packet
==7==ERROR: LeakSanitizer: detected memory leaks
Direct leak of 4 byte(s) in 1 object(s) allocated from:
    #0 0x55 in read_text /src/a.c:5:22
"""
    assert [crash.cause for crash in crashes_in(words, 1)] == ["LeakSanitizer: memory-leak in read_text"]


def test_undefined_behaviour_without_a_stack():
    [crash] = crashes_in("src/a.c:5:9: runtime error: shift exponent 40 is too large for 32-bit type 'int'", 0)
    assert (crash.cause, crash.frame) == ("UndefinedBehaviorSanitizer: shift in a.c:5", "a.c:5")


@pytest.mark.parametrize("status", [0, 1])
def test_a_group_of_exceptions(status):
    words = """\
  + Exception Group Traceback (most recent call last):
  |   File "/home/d.py", line 4, in read
  | ExceptionGroup: two (2 sub-exceptions)
"""
    assert [crash.cause for crash in crashes_in(words, status)] == ["ExceptionGroup in read"]


def test_what_was_logged_before_a_signal_is_not_its_cause():
    assert crashes_in("reading linking", -11)[0].cause == crashes_in("reading gradient", -11)[0].cause
