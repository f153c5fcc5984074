from hypothesis import find, given, settings
from hypothesis import strategies as st

from etcs_lang import assemble, check
from etcs_lang.errors import errors_in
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
