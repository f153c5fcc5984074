import json
from random import Random

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from etcs_lang import assemble, check, read
from etcs_lang.errors import UsageError, errors_in
from etcs_lang.packets import Gradient, GradientProfile
from etcs_lang.testing import strategies
from support import VERSIONS


@settings(max_examples=40)
@given(st.sampled_from(VERSIONS).flatmap(lambda version: strategies.balise_groups(version=version)))
def test_groups_are_valid(telegrams):
    assert errors_in(assemble(telegrams).findings) == []


@settings(max_examples=60)
@given(strategies.radio_messages(3, NID_LRBG="426/1") | strategies.loop_messages(NID_C=426))
def test_strategies_keep_their_pins(message):
    assert errors_in(check(message)) == []
    assert 426 in (getattr(message, "NID_C", None), getattr(message, "NID_LRBG", 0) >> 14)


def test_strategies_shrink_to_the_least_record():
    found = find(strategies.packets(21), lambda packet: any(each.G_A == 255 for each in packet.gradients))
    assert found == GradientProfile(Q_DIR=0, Q_SCALE=0, gradients=[Gradient(D_GRADIENT=0, Q_GDIR=0, G_A=255)])


def test_lines_shrink_to_a_short_one():
    lengths_m = []

    def falls_after_a_long_line(line):
        """It holds for no line before a long one, so that only shrinking can lead to a short one."""
        falls = any(permille < 0 for _, permille in line["gradients"])
        if falls and (lengths_m or line["end_m"] > 10_000):
            lengths_m.append(line["end_m"])
        return falls and bool(lengths_m)

    found = find(strategies.lines(), falls_after_a_long_line, random=Random(0))
    assert found["end_m"] <= 2000 < 10_000 < lengths_m[0]
    assert len(found["groups"]) <= 4


@pytest.mark.slow
@settings(max_examples=5)
@given(strategies.lines(packets=["AdhesionFactor", 41]))
def test_lines_hold_the_packets_that_are_asked_for(line):
    messages = [record.message for record in read(json.dumps(line).encode())]
    assert {71, 41} <= {packet.NID_PACKET for message in messages for packet in message.packets}


@settings(max_examples=5)
@given(strategies.lines(level=2, length_m=8000, version="1.1"))
def test_lines_keep_their_keywords(line):
    assert (line["version"], line["end_m"]) == ("1.1", 8000)
    assert any("authority_to_m" in message for message in line["radio"])


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [({"level": 3}, "level"), ({"length_m": 1}, "1 m"), ({"version": "9.9"}, "9.9"), ({"packets": [201]}, "201")],
)
def test_lines_that_cannot_be_made_are_refused_at_once(keywords, cause):
    with pytest.raises(UsageError, match=cause):
        strategies.lines(**keywords)
