import random
import re

import pytest

from comparison_parts import judged, reporting, with_condition, with_width
from etcs_lang import encode, explain
from etcs_lang.errors import UsageError
from etcs_lang.testing import generate
from etcs_lang.testing.fuzzing.answers import Answer
from etcs_lang.testing.fuzzing.campaign import Campaign, CampaignSettings
from etcs_lang.testing.fuzzing.cases import Cases
from etcs_lang.testing.fuzzing.comparison import Tolerance
from etcs_lang.testing.fuzzing.decoders import FunctionDecoder
from etcs_lang.testing.fuzzing.names import parse_renames
from etcs_lang.testing.fuzzing.verdicts import verdicts
from etcs_lang.testing.selection import Selection
from support import slow_unless

BALISES = {"kinds": ["balise"], "packets": [5, 21, 65]}


def without(test):
    return reporting(lambda field: None if test(field) else (field.name, field.value))


def changing(**changes):
    return reporting(lambda field: (field.name, changes.get(field.name, int)(field.value)))


def is_framing(field):
    return field.name in ("L_PACKET", "N_ITER") or (field.name, field.value) == ("NID_PACKET", 255)


def test_an_equal_answer_costs_no_trace():
    selection = Selection(**BALISES)
    case = Cases(selection).case(encode(next(generate(1, **BALISES))))
    for decoder in (reporting(), without(is_framing)):
        assert verdicts(case, Answer("accepted", fields=decoder(case.data)), Tolerance(selection)) == []
    assert "explanation" not in vars(case.subject)


def test_what_is_never_reported_is_named_once():
    found, notes = judged(without(is_framing), **BALISES)
    assert (found, notes) == ({}, ["not compared, since the decoder never reports them: L_PACKET, N_ITER, packet 255"])


def test_renamed_fields_are_compared_and_unknown_ones_get_a_hint():
    decoder = reporting(lambda f: ("v_tsr", f.value ^ 1) if f.name == "V_TSR" else (f.name, f.value))
    found, notes = judged(decoder, **BALISES)
    assert not found
    assert notes[1].endswith("--rename 'v_tsr=V_TSR'")
    found, notes = judged(decoder, renames=parse_renames(["v_tsr=V_TSR"]), **BALISES)
    assert (list(found), notes) == (["V_TSR"], [])


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["bg=NID_GB"], "did you mean NID_BG?"),
        (["NID_BG=bg"], "as in bg=NID_BG"),
        (["NID_BG"], "takes THEIRS=OURS"),
        (["a=NID_C", "a=NID_BG"], "two names"),
    ],
)
def test_a_wrong_rename_is_refused(words, complaint):
    with pytest.raises(UsageError, match=re.escape(complaint)):
        Tolerance(Selection(**BALISES), parse_renames(words))


@pytest.mark.parametrize("fields", [[], [("speed", 1)]])
def test_nothing_comparable_is_a_failure(fields):
    assert list(judged(lambda data: fields, count=2, **BALISES)[0]) == ["nothing comparable"]


def without_packet_65(data):
    spans = explain(data)._spans
    return [(f.name, f.value) for span in spans if span.fields[0].value != 65 for f in span.fields]


OMISSIONS = {
    "missing packet": without_packet_65,
    "missing D_GRADIENT": without(lambda field: re.search(r"\]\.\w+\[2\]\.(D_GRADIENT|Q_GDIR|G_A)", field.path)),
    "missing NID_C": without(lambda field: field.path.endswith("].NID_C")),
}


@pytest.mark.parametrize("cause", OMISSIONS)
def test_leaving_out_what_it_reports_elsewhere_is_one_failure(cause):
    assert list(judged(OMISSIONS[cause], **BALISES)[0]) == [cause]


def test_an_omission_counts_even_if_it_comes_before_the_first_report():
    first, second = map(encode, generate(2, messages=[16]))
    silent = without(lambda field: field.name == "NID_EM")
    found, notes = judged(lambda data: (silent if data == first else reporting())(data), inputs=[first, second])
    assert (list(found), notes) == (["missing NID_EM"], [])


def test_a_replay_is_told_what_the_decoder_reports():
    selection = Selection(messages=[16])
    case, tolerance = Cases(selection).case(encode(next(generate(1, messages=[16])))), Tolerance(selection)
    tolerance.expect(["wrong-value missing NID_EM"])
    answer = Answer("accepted", fields=reporting()(case.data)[:-1])
    found = [*verdicts(case, answer, tolerance), *(verdict for _, verdict in tolerance.second_thoughts())]
    assert [verdict.cause for verdict in found] == ["missing NID_EM"]


def test_one_wrong_value_does_not_hide_the_next():
    names = ["NID_BG", "Q_LINK", "D_TSR", "V_TSR"]
    found, _ = judged(changing(**dict.fromkeys(names, lambda value: value ^ 1)), **BALISES)
    assert set(found) == set(names)


@pytest.mark.parametrize(("name", "slip"), [("D_TSR", 1), ("NID_TSR", -1), ("D_LINK", -3), ("G_A", 1), ("M_MCOUNT", 2)])
def test_a_wrong_width_is_one_failure(name, slip):
    found, _ = judged(with_width(name, slip), **BALISES)
    assert list(found) == [name]
    assert "out of step" in found[name]


def test_two_wrong_widths_in_different_packets_are_two():
    gradients, restrictions = with_width("G_A", 1), with_width("D_TSR", -1)

    def decoder(data):
        triples = zip(reporting()(data), gradients(data), restrictions(data), strict=True)
        return [one if one != right else other for right, one, other in triples]

    assert set(judged(decoder, **BALISES)[0]) == {"G_A", "D_TSR"}


@pytest.mark.parametrize(
    ("qualifier", "holds", "cause"),
    [
        ("Q_NEWCOUNTRY", True, "extra NID_C"),
        ("Q_NEWCOUNTRY", False, "missing NID_C"),
        ("Q_SECTIONTIMER", True, "extra T_SECTIONTIMER"),
        ("Q_SECTIONTIMER", False, "T_SECTIONTIMER"),
    ],
)
def test_a_wrong_condition_is_one_failure(qualifier, holds, cause):
    found, _ = judged(with_condition(qualifier, holds), kinds=["balise"], packets=[5, 12])
    assert found.keys() - {"rejects-valid"} == {cause}


def damaged(pairs, rng):
    start = rng.randrange(len(pairs))
    end = start + rng.choice([1, 1, 2, 9])
    name = pairs[start][0]
    odd_value = rng.choice([None, -1, 1 << 70, "1", [1], 0.5])
    middle = rng.choice([[], pairs[start:end] * 2, [(name, odd_value)], [("V_MAIN", 1 << 9)]])
    return [*pairs[:start], *middle, *pairs[end:]]


@pytest.mark.parametrize("count", slow_unless([15], [15, 300]))
def test_no_damage_to_an_answer_passes_once_its_names_are_known(count):
    rng, selection = random.Random(0), Selection(**BALISES)
    for message in generate(count, **BALISES):
        case, tolerance = Cases(selection).case(encode(message)), Tolerance(selection)
        right = reporting()(case.data)
        assert verdicts(case, Answer("accepted", fields=right), tolerance) == []
        wrong = Answer("accepted", fields=damaged(right, rng))
        assert verdicts(case, wrong, tolerance) or tolerance.second_thoughts()


SHORT_38, LONG_38 = bytes.fromhex("2601C000001900"), bytes.fromhex("26028000001900002020")
MESSAGE_38 = {"version": "2.3", "messages": [38], "inputs": [SHORT_38, LONG_38]}


def accepting(*inputs):
    def decoder(data):
        if data not in inputs:
            raise ValueError("wrong length")
        return reporting(version="2.3")(data)

    return decoder


@pytest.mark.parametrize(("form", "other"), [(SHORT_38, "with"), (LONG_38, "without")])
def test_either_form_of_message_38_may_be_rejected(form, other):
    note = f"it rejects message 38 {other} NID_LRBG; the standard can be read that way"
    assert judged(accepting(form), **MESSAGE_38) == ({}, [note])


def test_but_not_both():
    assert judged(accepting(), **MESSAGE_38) == ({"rejects-valid": "it says: wrong length"}, [])


def test_one_rejected_form_raises_the_question_of_both():
    selection = Selection(version="2.3", messages=[38])
    tolerance = Tolerance(selection)
    assert tolerance.open_questions() == []
    assert verdicts(Cases(selection).case(SHORT_38), Answer("rejected"), tolerance) == []
    assert [data.hex() for data in tolerance.open_questions()] == ["2601c000000000", "26028000000000000000"]


def test_a_replay_of_one_form_still_fails_while_both_are_rejected():
    def replayed(decoder):
        selection = Selection(version="2.3", messages=[38])
        outcome = Campaign(FunctionDecoder(decoder, 10), selection, CampaignSettings(replays=True)).run(
            [SHORT_38], None
        )
        return [failure.kind for failure in outcome.failures], [note for note in outcome.notes if "rejects" in note]

    assert replayed(accepting()) == (["rejects-valid"], [])
    assert replayed(accepting(bytes.fromhex("26028000000000000000")))[0] == []


def test_nor_a_form_that_it_accepts_at_other_times():
    narrowing = {**MESSAGE_38, "inputs": [SHORT_38, bytes.fromhex("2601C000001A00")]}
    assert list(judged(accepting(narrowing["inputs"][1]), **narrowing)[0]) == ["rejects-valid"]


def test_the_longer_form_may_be_read_as_the_shorter():
    def decoder(data):
        pairs = reporting(version="2.3")(data)
        return pairs[:4] if data[0] == 38 else pairs

    other = encode(next(generate(1, version="2.3", messages=[16])))
    assert judged(decoder, version="2.3", messages=[16, 38], inputs=[other, LONG_38]) == ({}, [])


@pytest.mark.parametrize(
    ("narrowing", "pins", "point"),
    [
        ({"version": "2.3", "messages": [4], "packets": [67]}, {}, "packet 67 in message 4"),
        ({"version": "2.2", "kinds": ["balise"], "packets": [73]}, {"M_MODETEXTDISPLAY": 5}, "M_MODETEXTDISPLAY 5"),
    ],
)
def test_the_other_open_points_may_be_rejected(narrowing, pins, point):
    inputs = [encode(message) for message in generate(2, pins=pins, **narrowing)]
    found, notes = judged(accepting(), inputs=inputs, **narrowing)
    assert (found, notes) == ({}, [f"it rejects {point}; the standard can be read that way"])
