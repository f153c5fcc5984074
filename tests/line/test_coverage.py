"""Profiles as steps, and how far they and an authority reach."""

from math import inf

import pytest

from etcs_lang import packets
from etcs_lang.line.coverage import covered_to, full_length
from etcs_lang.line.profiles import Step, gradient_profile


def gradients(*pairs):
    elements = [packets.Gradient(D_GRADIENT=distance, Q_GDIR=1, G_A=value) for distance, value in pairs]
    return gradient_profile(packets.GradientProfile(Q_DIR=1, Q_SCALE=2, gradients=elements))


@pytest.mark.parametrize(
    ("pairs", "start", "extents"),
    [
        ([(0, 1), (5, 2)], 0, [(0, 50), (50, inf)]),
        ([(50, 1), (5, 255), (5, 3)], 500, [(500, 550)]),
        ([(7, 255)], 70, []),
    ],
)
def test_a_profile_runs_to_its_end_mark(pairs, start, extents):
    profile = gradients(*pairs)
    assert (profile.start, [step[:2] for step in profile.steps]) == (start, extents)


@pytest.mark.parametrize(("start", "reached"), [(0, 0), (100, 300), (250, 300), (350, 350), (400, 500)])
def test_coverage_stops_at_a_gap(start, reached):
    assert covered_to(start, [Step(100, 200, None), Step(200, 300, None), Step(400, 500, None)]) == reached


@pytest.mark.parametrize(
    ("values", "metres"),
    [
        ({}, 900),
        ({"D_DP": 50}, 950),
        ({"D_DP": 50, "D_OL": 0}, 900),
        ({"D_DP": 50, "D_OL": 200}, 1100),
        ({"D_DP": 50, "V_EMA": 8}, 900),
    ],
)
def test_the_full_length_ends_at_the_svl(values, metres):
    ma = packets.Level2MovementAuthority(
        **{"V_EMA": 0, "sections": [packets.Section(L_SECTION=400)], "L_ENDSECTION": 500} | values
    )
    assert full_length(ma) == metres
