"""Decoders with planted bugs: each bug is reported once, at its place."""

import time
from fnmatch import fnmatch

import pytest

from etcs_lang import check, decode
from etcs_lang.codec.tracer import trace
from etcs_lang.errors import errors_in
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing import fuzz
from etcs_lang.testing.fuzzing.answers import Answer
from etcs_lang.testing.fuzzing.campaign import Campaign, CampaignSettings
from etcs_lang.testing.fuzzing.decoders import Decoder
from etcs_lang.testing.selection import Selection

HANG = Answer("hang", "no answer")
SEGFAULT = Answer("crash", "killed by Segmentation fault", cause="killed by Segmentation fault")
REFUSAL = Answer("rejected", "no")


class Record:
    def __init__(self, data, kind):
        self.explanation = explanation = trace(data, kind, "2.1", STANDARD_DEFINITIONS)
        self.size = len(data)
        self.errors = errors_in(explanation.findings)
        if not self.errors:
            self.errors = errors_in(check(decode(data, kind=kind, version="2.1")))
        self.fields = []
        packet = None
        for field in explanation.fields:
            packet = field.value if field.name == "NID_PACKET" else packet
            self.fields.append([packet, field.name, field.value])


class Planted(Decoder):
    """Our own codec with bugs. Each may answer in its place, or change the record. Its hangs take no time."""

    timeout = 2.0

    def __init__(self, *bugs):
        self.bugs = bugs
        self.waited = 0.0

    def ask(self, data, kind=None):
        if len(data) < 3:
            return REFUSAL
        record = Record(data, kind)
        for bug in self.bugs:
            if answer := bug(record):
                self.waited += self.timeout if answer is HANG else 0
                return answer
        if record.errors:
            return Answer("rejected", record.errors[0].rule)
        return Answer("accepted", fields=[(name, value) for _, name, value in record.fields])


def on(answer, packet, name="NID_PACKET", test=lambda value: True):
    def bug(record):
        met = any(packet in (None, number) and key == name and test(value) for number, key, value in record.fields)
        return answer if met else None

    return bug


def on_fault(answer, *rules):
    return lambda record: answer if any(error.rule in rules for error in record.errors) else None


def misses(test):
    def bug(record):
        record.errors = [error for error in record.errors if not test(error, record)]

    return bug


def changes(packet, names, change):
    def bug(record):
        for field in record.fields:
            if packet in (None, field[0]) and field[1] in names:
                field[2] = change(field[2])

    return bug


def no_spare_check(*names):
    return misses(lambda error, _: error.rule == "spare-value" and (not names or error.variable in names))


def duplicates_of(packet):
    return misses(lambda error, record: error.rule == "duplicate-packet" and f"acket {packet} " in error.message)


def campaign(decoder, *, seed=1, count=400, packets=(21, 27, 41, 65, 72), scope=None, **settings):
    selection = Selection(kinds=["balise"], packets=packets) if scope is None else Selection(**scope)
    running = Campaign(decoder, selection, CampaignSettings(**settings))
    return running.run(running.inputs(seed), count)


def reports(outcome):
    return sorted(f"{failure.kind} at {failure.place}" for failure in outcome.failures)


TSR_SPEEDS = on(SEGFAULT, 65, "V_TSR", lambda value: value > 100)
BUGS = {
    "none": ([], []),
    "an endless loop in one packet": ([on(HANG, 65)], ["hang at packet 65"]),
    "an endless loop on a long list": (
        [on(HANG, 21, "N_ITER", lambda value: value > 15)],
        ["hang at packet 21, N_ITER"],
    ),
    "an endless loop in shared code": ([on(HANG, None, "N_ITER", lambda value: value > 7)], ["hang at *, N_ITER"]),
    "an endless loop at the end of the data": ([on_fault(HANG, "truncated", "no-end-packet")], ["hang at *"]),
    "two endless loops": (
        [on(HANG, 72, "L_TEXT", lambda value: value > 20), on(HANG, 65, "V_TSR", lambda value: value == 120)],
        ["hang at packet 65, V_TSR", "hang at packet 72, L_TEXT"],
    ),
    "a division by zero": ([on(SEGFAULT, 65, "L_TSR", lambda value: value == 0)], ["crash at packet 65, L_TSR"]),
    "an empty list": ([on(SEGFAULT, 21, "N_ITER", lambda value: value == 0)], ["crash at packet 21, N_ITER"]),
    "two bare signals in one packet": (
        [TSR_SPEEDS, on(SEGFAULT, 65, "NID_TSR", lambda value: value == 255)],
        ["crash at packet 65, NID_TSR", "crash at packet 65, V_TSR"],
    ),
    "a crash on a wrong length": ([on_fault(SEGFAULT, "packet-length")], ["crash at *, L_PACKET"]),
    "a crash in the header": (
        [on(SEGFAULT, None, "NID_C", lambda value: value > 511)],
        ["crash at balise header, NID_C"],
    ),
    "a packet that it does not know": ([on(REFUSAL, 27)], ["rejects-valid at packet 27"]),
    "a small buffer": ([lambda record: SEGFAULT if record.size > 64 else None], ["crash at size of the input"]),
    "no newer version": ([on(REFUSAL, None, "M_VERSION", lambda value: value > 33)], ["rejects-valid at M_VERSION"]),
    "an optional part": ([on(REFUSAL, 72, "Q_CONFTEXTDISPLAY")], ["rejects-valid at packet 72, Q_TEXTCONFIRM"]),
    "a special value": (
        [on(REFUSAL, 41, "D_LEVELTR", lambda value: value == 32767)],
        ["rejects-valid at packet 41, D_LEVELTR"],
    ),
    "a shifted packet": (
        [changes(65, ("D_TSR", "L_TSR", "Q_FRONT", "V_TSR"), lambda value: value >> 1)],
        ["wrong-value at packet 65, *"],
    ),
    "two wrong values in one packet": (
        [changes(65, ["D_TSR"], lambda value: value & 16383), changes(65, ["V_TSR"], lambda value: value & 63)],
        ["wrong-value at packet 65, D_TSR", "wrong-value at packet 65, V_TSR"],
    ),
    "no spare checks, and a crash": (
        [no_spare_check(), TSR_SPEEDS],
        ["accepts-invalid at *", "crash at packet 65, V_TSR"],
    ),
    "two spare checks missing": (
        [no_spare_check("V_TSR", "M_LEVELTR")],
        ["accepts-invalid at packet 41, M_LEVELTR", "accepts-invalid at packet 65, V_TSR"],
    ),
    "no check for duplicates": ([misses(lambda error, _: error.rule == "duplicate-packet")], []),
    "duplicates of one packet": ([duplicates_of(21)], ["accepts-invalid at packet 21, *"]),
    "no check for duplicates, and an unknown packet": (
        [misses(lambda error, _: error.rule == "duplicate-packet"), on(REFUSAL, 27), on(REFUSAL, 41)],
        ["rejects-valid at packet 27", "rejects-valid at packet 41"],
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", BUGS)
def test_each_bug_is_reported_once_at_its_place(name):
    bugs, expected = BUGS[name]
    decoder = Planted(*bugs)
    found = reports(campaign(decoder))
    assert len(found) == len(expected), found
    assert all(map(fnmatch, found, expected)), found


def test_a_shrunk_telegram_has_its_threshold_and_no_fill():
    (failure,) = campaign(Planted(TSR_SPEEDS), count=40, packets=[65]).failures
    assert failure.detail == "packet 65, V_TSR (V_TSR = 101): killed by Segmentation fault"
    assert len(failure.data) == 17  # a header of 50 bits, a packet of 71, and packet 255


def test_a_replay_gives_the_cause_of_the_campaign():
    (found,) = campaign(Planted(TSR_SPEEDS), count=40, packets=[65]).failures
    replay = Campaign(Planted(TSR_SPEEDS), Selection(), CampaignSettings(replays=True))
    (again,) = replay.run([found.data], None).failures
    assert (again.cause, again.data) == ("crash: killed by Segmentation fault: packet 65, V_TSR", found.data)
    assert found.cause == again.cause


def test_noise_is_shrunk():
    noise = bytes.fromhex("A1007F8000001058") + bytes(range(90))
    decoder = Planted(on_fault(SEGFAULT, "packet-length", "truncated"))
    (failure,) = Campaign(decoder, Selection(), CampaignSettings()).run([bytes(3), noise], None).failures[-1:]
    assert len(failure.data) < 20


def test_an_ignored_rule_is_sent_but_not_judged():
    scope = {"count": 100, "packets": [65], "ignore": frozenset(["spare-value"])}
    assert reports(campaign(Planted(no_spare_check()), **scope)) == []
    crash = on(SEGFAULT, 65, "V_TSR", lambda value: value > 120)
    assert reports(campaign(Planted(crash), **scope)) == ["crash at packet 65, V_TSR"]


@pytest.mark.slow
def test_missing_spare_checks_are_listed_in_one_report():
    (failure,) = campaign(Planted(no_spare_check())).failures
    assert failure.cause == "accepts-invalid: spare-value"
    assert all(name in failure.detail for name in ("Q_SCALE", "M_LEVELTR", "V_TSR", "V_STATIC"))


@pytest.mark.slow
def test_a_function_that_really_hangs_is_blamed_too():
    def decoder(data):
        if Planted(on(HANG, 65, "V_TSR", lambda value: value == 120)).ask(data, "balise") is HANG:
            time.sleep(60)

    outcome = fuzz(decoder, count=20, timeout=0.5, kinds=["balise"], packets=[65])
    assert [failure.place for failure in outcome.failures if failure.kind == "hang"] == ["packet 65, V_TSR"]


@pytest.mark.parametrize("limit", [300, 1023])
def test_a_crash_on_oversize_input_names_the_least_size(limit):
    def decoder(data):
        if len(data) > limit:
            raise MemoryError
        decode(data, kind="balise")

    (failure,) = fuzz(decoder, count=400, kinds=["balise"], packets=[12]).failures
    assert failure.detail.startswith(f"size of the input ({limit + 1} bytes)")
    assert len(failure.data) == limit + 1


def test_a_rejection_with_two_ways_to_it_names_a_variable():
    def decoder(data):
        for packet in decode(data, kind="balise").packets:
            if packet.NID_PACKET == 65 and (packet.V_TSR == 0 or packet.Q_FRONT == 1):
                raise ValueError("no")

    failures = fuzz(decoder, count=300, kinds=["balise"], packets=[65]).failures
    assert [failure.place for failure in failures] == ["packet 65, V_TSR"]
