"""etcs_tool.c as a program: its lines, options and errors, on a small subset."""

import json

import pytest

from c_parts import answers, encoded, run_tool
from support import flat, packet, radio, telegram

GRADIENT = packet(21, "1:2 100:15 1:1 5:8 1:5 200:15 0:1 255:8")
TELEGRAM = telegram(GRADIENT, packet(44, "7:9 5:3")).hex().upper()
MESSAGE = radio(24, "0:1 1:24", GRADIENT).hex().upper()
LOOP = "A18000007F80"


def document(text, kind="balise"):
    return {"kind": kind, "version": "2.1", "fields": flat(text)}


def changed(text, name, value):
    fields = flat(text)
    next(field for field in fields if field[0] == name)[1] = value
    return {"fields": fields}


def test_each_kind_goes_both_ways(small_tool):
    documents = [document(TELEGRAM), document(LOOP, "loop"), document(MESSAGE, "radio")]
    assert answers(small_tool, [TELEGRAM, LOOP, MESSAGE]) == documents
    assert encoded(small_tool, documents) == [{"hex": TELEGRAM}, {"hex": LOOP}, {"hex": MESSAGE}]


def test_a_document_is_encoded_without_the_option_too(small_tool):
    assert answers(small_tool, [json.dumps(document(TELEGRAM))]) == [{"hex": TELEGRAM}]


def test_an_error_has_code_bit_and_variable(small_tool):
    spare = telegram(packet(21, "3:2 100:15 1:1 5:8 0:5")).hex()
    assert answers(small_tool, [spare]) == [{"error": "spare-value", "code": 4, "bit": 73, "variable": "Q_SCALE"}]


def test_hex_is_read_as_by_decode(small_tool):
    spellings = [LOOP.lower(), f" 0x{LOOP}\r", "A1 80 00\t00 7F 80", LOOP[:-1]]
    assert answers(small_tool, spellings) == [document(LOOP, "loop")] * 4
    assert json.loads(run_tool(small_tool, LOOP).stdout) == document(LOOP, "loop")  # with no line end


def test_any_line_gets_one_answer(small_tool):
    *refusals, last = answers(small_tool, ["", "A1G0", "A1\0" + LOOP, TELEGRAM + "FF" * 70_000, "F" * 2_000_000, LOOP])
    errors = [answer["error"] for answer in refusals]
    assert errors == ["truncated", "not-hex", "not-text", "telegram-length", "line-too-long"]
    assert last == document(LOOP, "loop")


@pytest.mark.parametrize(
    ("kinds", "accepted"),
    [
        ("balise", ["balise"]),
        ("loop", ["loop"]),
        ("radio", ["radio"]),
        ("balise,loop", ["balise", "loop"]),
        ("balise,radio", ["balise", "radio"]),
        ("loop,radio", ["loop", "radio"]),
        ("", ["balise", "loop", "radio"]),
    ],
)
def test_only_the_given_kinds_are_accepted(small_tool, kinds, accepted):
    found = answers(small_tool, [TELEGRAM, LOOP, MESSAGE], ETCS_KIND=kinds)
    assert [answer["kind"] for answer in found if "fields" in answer] == accepted


def test_options_outrank_the_environment(small_tool):
    assert answers(small_tool, [MESSAGE], ETCS_VERSION="3.0")[0]["error"] == "not-exported"
    options = ["--kind", "radio", "--system-version", "2.1"]
    assert answers(small_tool, [MESSAGE], *options, ETCS_KIND="loop", ETCS_VERSION="3.0") == [
        document(MESSAGE, "radio")
    ]


@pytest.mark.parametrize(
    "options",
    [["--kind"], ["--kind", "balis"], ["--kind", "loop,"], ["-x"]]
    + [["--system-version", version] for version in ["2", "2.", "2.1x", "0.1", "2.16", "18.1"]],
)
def test_a_wrong_option_is_named(small_tool, options):
    done = run_tool(small_tool, LOOP, *options)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"'{options[-1]}'" in done.stderr.splitlines()[0]


def test_lengths_are_derived(small_tool):
    without = {"fields": [field for field in flat(MESSAGE) if field[0] not in ("L_MESSAGE", "L_PACKET")]}
    documents = [changed(MESSAGE, "L_PACKET", 1), changed(MESSAGE, "L_MESSAGE", 1), without]
    assert encoded(small_tool, documents) == [{"hex": MESSAGE}] * 3


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("D_GRADIENT", 1 << 15, "value"),
        ("D_GRADIENT", (1 << 16) + 100, "value"),
        ("D_GRADIENT", "01", "value"),
        ("N_ITER", 32, "value"),
        ("Q_SCALE", 3, "spare-value"),
        ("M_VERSION", 5, "unknown-version"),
        ("NID_PACKET", 5, "not-exported"),
    ],
)
def test_no_value_is_masked(small_tool, name, value, error):
    (answer,) = encoded(small_tool, [changed(TELEGRAM, name, value)])
    assert (answer["error"], answer["variable"]) == (error, name)


def test_no_field_is_lost_or_made_up(small_tool):
    fields = flat(MESSAGE)
    found = encoded(
        small_tool, [{"fields": fields[:-1]}, {"fields": [*fields, ["V_MAIN", 1]]}, {"fields": fields[:1] * 9000}]
    )
    assert [(answer["error"], answer["variable"]) for answer in found] == [
        ("missing-field", "G_A"),
        ("unexpected-field", "V_MAIN"),
        ("too-many-fields", ""),
    ]


def test_other_keys_are_passed_over_and_broken_json_is_refused(small_tool):
    text = json.dumps({"findings": [{"message": 'a "}" \\', "bit": None}], **document(LOOP, "loop"), "line": 3})
    broken = [text[:end] for end in range(len(text))] + [text + "x", text.replace("255", "9" * 30)]
    whole, *others = answers(small_tool, [text, *broken], "--encode")
    assert whole == {"hex": LOOP}
    assert {answer["error"] for answer in others} == {"not-flat"}
