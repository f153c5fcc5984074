import time

import pytest

from etcs_lang import check, explain
from etcs_lang.errors import errors_in
from etcs_lang.testing import fuzz
from support import flat, slow_unless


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
    "special value": (when(has("V_RELEASEOL", lambda value: value == 126), refuse), "rejects-valid", "no"),
    "limit": (when(has("N_ITER", lambda value: value > 30), refuse), "rejects-valid", "no"),
    "crash": (when(has("L_TEXT", lambda value: value == 255), lambda: [][0]), "crash", "IndexError"),
    "hang": (when(has("NID_PACKET", lambda value: value == 52), lambda: time.sleep(60)), "hang", "no return"),
}


# A corner of the language in which each bug can show.
CORNERS = {
    "sign": {"messages": [34]},
    "64 bits in a double": {"messages": [24], "packets": [42]},
    "latin-1": {"messages": [24], "packets": [72]},
    "one spare range": {"messages": [24], "packets": [72]},
    "length not checked": {"messages": [16]},
    "special value": {"messages": [3], "packets": [15]},
    "limit": {"messages": [24], "packets": [21]},
    "crash": {"messages": [24], "packets": [72]},
    "hang": {"messages": [24], "packets": [52]},
}


@pytest.mark.parametrize("is_narrowed", slow_unless([True], [True, False]))
@pytest.mark.parametrize("name", BUGS)
@pytest.mark.slow
def test_a_planted_bug_is_found(name, is_narrowed):
    faulty, kind, words = BUGS[name]
    scope = {"count": 100, **CORNERS[name]} if is_narrowed else {"count": 5000}
    outcome = fuzz(faulty, seed=1, timeout=0.5 if kind == "hang" else 30, **scope)
    assert outcome.failures[0].kind == kind
    assert words in outcome.failures[0].detail
    assert {failure.kind for failure in outcome.failures} == {kind}
    assert len(outcome.failures) == 1


def test_a_failure_is_shrunk_to_its_cause():
    (failure,) = fuzz(when(has("V_TSR", lambda value: value > 100), refuse), count=400, kinds=["balise"]).failures
    nonzero = {name: value for name, value in flat(failure.data) if value}
    assert nonzero == {"Q_UPDOWN": 1, "M_VERSION": 33, "NID_PACKET": 255, "L_PACKET": 71, "V_TSR": 101}


@pytest.mark.parametrize(
    "scope",
    [{"count": 200, "messages": [3], "packets": [21, 27]}, pytest.param({"count": 5000}, marks=pytest.mark.slow)],
    ids=["a corner", "the whole language"],
)
@pytest.mark.parametrize("whole_messages", [True, False])
@pytest.mark.slow
def test_nothing_is_found_in_a_sound_decoder(whole_messages, scope):
    outcome = fuzz(decoder(whole_messages=whole_messages), seed=2, timeout=30, **scope)
    assert (outcome.inputs, outcome.failures, outcome.coverage) == (scope["count"], [], 1)
    assert bool(outcome.notes) == (not whole_messages)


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
