import pytest

from etcs_lang import encode, messages, packets
from etcs_lang.schema.version import Version
from etcs_lang.testing.faults import unknown_packet
from etcs_lang.testing.fuzzing.cases import Cases
from etcs_lang.testing.fuzzing.damage import with_version
from etcs_lang.testing.selection import Selection


def telegram(*content, **header):
    header = {"M_VERSION": 33, "NID_C": 1, "NID_BG": 2, "Q_LINK": 1} | header
    return encode(messages.BaliseTelegram(**header, packets=list(content)), strict=False)


def unknown(number):
    system = Selection().system
    return unknown_packet(system, system.telegrams["balise"], number, "101")


def held(data, ignore=(), **narrowing):
    case = Cases(Selection(**narrowing), ignore).case(data)
    if not case.is_judged:
        return "either"
    return "valid" if case.is_valid else case.errors[0].rule


GRADIENTS = packets.GradientProfile(Q_DIR=1, gradients=[packets.Gradient(D_GRADIENT=1, Q_GDIR=1, G_A=2)])
SPARE = packets.GradientProfile(Q_DIR=3, gradients=GRADIENTS.gradients)
UNKNOWN_MESSAGE = bytes.fromhex("64028000000000000000")
NEWER = Version(2, 15)


def test_unknown_numbers_are_judged_under_a_kind_but_not_under_chosen_numbers():
    assert held(telegram(unknown(200)), kinds=["balise"]) == "unknown-packet"
    assert held(telegram(unknown(200)), packets=[21]) == "either"
    assert held(UNKNOWN_MESSAGE, kinds=["radio"]) == "unknown-message"
    assert held(UNKNOWN_MESSAGE, messages=[24]) == "either"
    assert held(telegram(GRADIENTS), packets=[27]) == "either"


def test_an_ignored_rule_is_sent_and_not_judged():
    assert held(telegram(SPARE)) == "spare-value"
    assert held(telegram(SPARE), ignore=["spare-value"]) == "either"


def test_a_newer_version_binds_only_where_nothing_but_packets_is_new():
    data = with_version(telegram(unknown(200), GRADIENTS), NEWER)
    assert held(data) == "valid"
    assert not Cases(Selection()).case(data).are_values_judged
    assert Cases(Selection()).case(with_version(telegram(GRADIENTS), NEWER)).are_values_judged
    assert held(data, ignore=["newer-version"]) == "either"
    assert held(with_version(telegram(SPARE), NEWER)) == "either"


@pytest.mark.parametrize(("m_version", "verdict"), [(32, "either"), (48, "either"), (112, "unknown-version")])
def test_other_versions(m_version, verdict):
    assert held(with_version(telegram(GRADIENTS), Version.of(m_version))) == verdict


def test_a_telegram_that_lost_only_fill_may_be_taken_or_not():
    assert held(telegram(GRADIENTS)) == "valid"
    assert held(telegram(GRADIENTS)[:-3]) == "either"
    assert held(telegram(GRADIENTS)[:10]) == "truncated"


def test_the_reading_is_of_the_selected_kind():
    assert Cases(Selection(kinds=["radio"])).case(telegram(GRADIENTS)).subject.frame.kind == "radio"
    assert held(telegram(GRADIENTS), kinds=["radio"]) == "either"  # the decoder may know telegrams too


@pytest.mark.parametrize("kind", ["balise", "loop", "radio"])
@pytest.mark.parametrize("data", [b"", b"\xa1", b"\x18"])
def test_tiny_inputs_are_invalid(data, kind):
    assert not Cases(Selection(kinds=[kind])).case(data).is_valid
    assert held(data) != "valid"
