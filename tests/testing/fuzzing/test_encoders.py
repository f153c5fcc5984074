import json
import sys

import pytest

from comparison_parts import judged
from etcs_lang import decode
from etcs_lang.errors import UsageError
from etcs_lang.testing import fuzz
from etcs_lang.testing.fuzzing.encoders import LineEncoder, asking
from etcs_lang.testing.selection import Selection

BALISES = {"kinds": ["balise"], "packets": [5, 21, 65]}
RADIO = {"messages": [24], "packets": [21, 65]}
RESTRICTIONS = {"messages": [24], "packets": [65]}


def encoder(*, widths=None, values=None, finish=lambda bits: bits, version="2.1"):
    variables = Selection(version=version).system.variables

    def encode(document):
        bits = ""
        for name, value in document["fields"]:
            width = (widths or {}).get(name, variables[name].bits)
            if width:
                bits += f"{(values or {}).get(name, int)(value) % (1 << width):0{width}b}"
        bits = finish(bits)
        bits += "0" * (-len(bits) % 8)
        return int(bits, 2).to_bytes(len(bits) // 8)

    return encode


def causes(function, **narrowing):
    return judged(asking(function, Selection(**narrowing)), **narrowing)[0]


@pytest.mark.parametrize(
    ("finish", "narrowing"),
    [
        (lambda bits: bits, BALISES),
        (lambda bits: bits.ljust(830, "0"), BALISES),
        (lambda bits: bits.ljust(832, "1"), BALISES),
        (lambda bits: bits + "1" * (-len(bits) % 8), RADIO),
    ],
)
def test_fill_padding_and_size_are_free(finish, narrowing):
    assert causes(encoder(finish=finish), **narrowing) == {}


@pytest.mark.parametrize(
    ("fault", "narrowing", "cause", "words"),
    [
        ({"values": {"D_TSR": lambda value: value & 0x3FFF}}, BALISES, "D_TSR", "but it writes"),
        ({"values": {"L_PACKET": lambda value: value - 23}}, RADIO, "L_PACKET", "but it writes"),
        ({"values": {"L_MESSAGE": lambda value: value + 1}}, RADIO, "L_MESSAGE", "but it writes"),
        ({"widths": {"L_TSR": 16}, "values": {"L_PACKET": lambda value: value + 1}}, RESTRICTIONS, "L_TSR", "16 bits"),
        ({"widths": {"G_A": 7}}, BALISES, "G_A", "7 bits for it, not 8"),
        ({"widths": {"Q_FRONT": 0}}, BALISES, "Q_FRONT", "no bits"),
        ({"finish": lambda bits: bits[:-8]}, BALISES, "too short", "writes only"),
        ({"finish": lambda bits: bits + "0" * 8}, RADIO, "size", "but L_MESSAGE is"),
        ({"finish": lambda bits: bits.ljust(840, "1")}, BALISES, "size", "105 bytes"),
    ],
)
def test_a_planted_fault_is_one_failure(fault, narrowing, cause, words):
    found = causes(encoder(**fault), **narrowing)
    assert list(found) == [cause]
    assert words in found[cause]


@pytest.mark.parametrize(("size", "is_right"), [(7, True), (10, True), (8, False)])
def test_message_38_may_be_written_in_either_form(size, is_right):
    def finish(bits):
        return bits[: size * 8].ljust(size * 8, "0")

    function = encoder(values={"L_MESSAGE": lambda _: size}, finish=finish, version="2.3")
    assert (causes(function, version="2.3", messages=[38]) == {}) == is_right


MESSAGE = bytes.fromhex("9B028000001900000040")


@pytest.mark.parametrize(
    ("line", "status", "encoded"),
    [
        (b"9b 02\r\n", "accepted", b"\x9b\x02"),
        (b"1234", "accepted", b"\x12\x34"),
        (b'{"hex": "A0F"}', "accepted", b"\xa0\xf0"),
        (b'{"error": "no"}', "rejected", None),
        (b"", "protocol", None),
        (b"oops", "protocol", None),
        (b'{"hex": 5}', "protocol", None),
        (b'{"hex"', "protocol", None),
    ],
)
def test_the_forms_of_an_answer(line, status, encoded):
    answer = LineEncoder(["unused"], 1, selection=Selection(messages=[155])).read_answer(line)
    assert (answer.status, answer.encoded) == (status, encoded)


def test_a_program_gets_the_flat_line_in_its_own_names():
    echo = "import json, sys; print(json.dumps({'error': sys.stdin.readline()}))"
    program = LineEncoder(
        [sys.executable, "-c", echo], 10, selection=Selection(messages=[155]), renames={"t": "T_TRAIN"}
    )
    try:
        sent = json.loads(program.ask(MESSAGE).detail)
    finally:
        program.close()
    fields = [["NID_MESSAGE", 155], ["L_MESSAGE", 10], ["t", 100], ["NID_ENGINE", 1]]
    assert sent == {"kind": "radio", "version": "2.1", "fields": fields, "findings": []}


PROGRAM = """
import json, os, sys, time
WIDTHS = json.loads(sys.argv[1])
for line in sys.stdin:
    fields = json.loads(line)["fields"]
    if ["V_TSR", 120] in fields:
        os.abort()
    if ["D_TSR", 32767] in fields:
        time.sleep(60)
    if ["G_A", 255] in fields:
        print(json.dumps({"error": "too steep"}), flush=True)
        continue
    bits = "".join(f"{value % (1 << WIDTHS[name]):0{WIDTHS[name]}b}" for name, value in fields)
    print(f"{int(bits.ljust(832, '1'), 2):X}", flush=True)
"""


@pytest.mark.slow
def test_a_campaign_groups_and_shrinks_the_faults_of_a_program():
    widths = {name: variable.bits for name, variable in Selection().system.variables.items()} | {"D_LINK": 14}
    command = [sys.executable, "-S", "-c", PROGRAM, json.dumps(widths)]
    failures = fuzz(command, encoder=True, count=200, timeout=1, **BALISES).failures
    assert sorted((failure.kind, failure.place) for failure in failures) == [
        ("crash", "packet 65, V_TSR"),
        ("hang", "packet 65, D_TSR"),
        ("rejects-valid", "packet 21, G_A"),
        ("wrong-value", "packet 5, D_LINK"),
    ]
    assert {len(decode(failure.data).packets) for failure in failures} == {1}


@pytest.mark.slow
def test_a_campaign_finds_nothing_in_a_sound_function():
    outcome = fuzz(encoder(), encoder=True, count=200, **RADIO)
    assert (outcome.inputs, outcome.failures, outcome.coverage) == (200, [], 1)


def test_one_wrong_variable_does_not_hide_a_later_one():
    flipped = dict.fromkeys(["D_TSR", "V_TSR"], lambda value: value ^ 1)
    assert sorted(causes(encoder(values=flipped), **BALISES)) == ["D_TSR", "V_TSR"]


def test_an_error_of_null_is_no_refusal():
    answer = LineEncoder(["unused"], 1, selection=Selection(messages=[155])).read_answer(
        b'{"hex": "9B", "error": null}'
    )
    assert (answer.status, answer.encoded) == ("accepted", b"\x9b")


def test_a_replay_of_which_nothing_can_be_sent_is_refused():
    with pytest.raises(UsageError, match="only sent valid records"):
        fuzz(encoder(), encoder=True, replay=[MESSAGE[:-1]])


def test_variables_that_are_always_wrong_have_a_report_each():
    flipped = dict.fromkeys(["D_TSR", "L_TSR"], lambda value: value ^ 1)
    failures = fuzz(encoder(values=flipped), encoder=True, count=200, **BALISES).failures
    assert sorted(failure.place for failure in failures) == ["packet 65, D_TSR", "packet 65, L_TSR"]


def test_a_width_that_is_far_out_has_one_report_in_its_packet():
    failures = fuzz(encoder(widths={"D_TSR": 27}), encoder=True, count=200, **BALISES).failures
    assert [failure.place for failure in failures if failure.place.startswith("packet 65")] == ["packet 65, D_TSR"]
