"""The order, time stamps and answers of a radio session."""

import pytest

from check_parts import down, lines, up
from etcs_lang import check_all, decode
from etcs_lang.checks.session import is_later
from support import vectors

VERSION, ESTABLISHED = down(32, M_VERSION=33), up(159, {"NID_PACKET": 2, "versions": [33]})


@pytest.mark.parametrize(
    ("session", "wrong"),
    [
        ([up(155), VERSION, ESTABLISHED, down(24), up(156), down(39)], []),
        ([up(155), VERSION, down(24), ESTABLISHED], []),
        ([up(155), VERSION, up(149)], [3]),
        ([up(155), VERSION, up(154), up(156), down(39)], []),
        ([up(155), VERSION, up(154), ESTABLISHED], [4]),
        ([down(24), up(155), ESTABLISHED], [3]),
        ([up(155), ESTABLISHED], []),
        ([up(156), up(156), down(24), down(39), down(39)], []),
        ([up(156), up(154)], [2]),
        ([up(156), down(39), up(154)], [3]),
        ([up(156), down(39), VERSION, ESTABLISHED], []),
    ],
)
def test_opening_and_closing_a_session(session, wrong):
    """3.5.3.7 and 3.5.5."""
    report = {"NID_PACKET": 0, "NID_LRBG": 1, "Q_DIRLRBG": 1, "Q_DLRBG": 1, "Q_DIRTRAIN": 1, "M_LEVEL": 3}
    report |= dict.fromkeys(["D_LRBG", "L_DOUBTOVER", "L_DOUBTUNDER", "Q_LENGTH", "V_TRAIN", "M_MODE"], 0)
    session = [{**each, "packets": [report]} if each["NID_MESSAGE"] == 149 else each for each in session]
    assert lines("session-order", *session) == wrong


def test_time_stamps_wrap_around():
    """3.16.3.2.3."""
    assert [is_later(stamp, 2**32 - 2) for stamp in (2**32 - 2, 0, 2**31 - 3, 2**31 - 2)] == [False, True, True, False]


@pytest.mark.parametrize(
    ("asked", "answer"), [(129, 8), (157, 8), (130, 27), (130, 28), (9, 137), (9, 138), (131, 4), (131, 5), (133, 7)]
)
def test_which_message_answers_which(asked, answer):
    """The second T_TRAIN of each answer in chapter 8; 131 and 133 are of version 3."""
    samples = {
        record["fields"][0][1]: record
        for record in vectors("language")
        if record["kind"] == "radio" and record["version"] == "3.0"
    }
    request, reply = (decode(samples[number]["hex"], version="3.0") for number in (asked, answer))
    request.T_TRAIN = 50
    for reference in (50, 51):
        reply.T_TRAIN_REF = reference
        assert ("unknown-reference" in [finding.rule for finding in check_all([request, reply])]) == (reference != 50)


@pytest.mark.parametrize(("stamp", "wrong"), [(2**32 - 1, []), (2**32 - 2, [2])])
def test_an_unknown_time_stamp_is_outside_the_sequence(stamp, wrong):
    """The highest value of T_TRAIN means unknown."""
    assert lines("time-stamp-order", down(24, T_TRAIN=5), down(24, T_TRAIN=stamp)) == wrong
