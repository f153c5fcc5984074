from math import inf

import pytest

from etcs_lang.pictures.picture import NO_LINE_SPEED, picture, track_picture
from etcs_lang.supervision import SupervisionError, Track
from etcs_lang.supervision.case_file import Case
from etcs_lang.supervision.study import Study
from etcs_lang.supervision.track import Authority, LineSpeed, Restriction, Slope
from supervision_parts import gamma


def towards(authority):
    return picture(Study(Case(train=gamma()), Track(authority=authority, line_speeds=(LineSpeed(0, inf, 100),))))


def test_the_limits_start_at_the_ceiling_and_its_margins():
    drawn = towards(Authority(5000))
    assert {name: points[0][1] for name, points in drawn.limits.items()} == {
        "EBI": 107.5,
        "SBI": 105.5,
        "W": 104,
        "P": 100,
    }
    assert drawn.limits["P"][-1] == (5000, 0)
    assert drawn.marks == [("EOA", 5000), ("SvL", 5000)]


def test_the_release_speed_takes_over_from_all_limits_but_the_permitted_speed():
    drawn = towards(Authority(5000, danger_point=(5200, 36)))
    assert drawn.release == pytest.approx((4860, 5000, 36))
    ends = {name: points[-1][0] for name, points in drawn.limits.items()}
    assert ends == pytest.approx({"EBI": 4860, "SBI": 4860, "W": 4860, "P": 5000}, abs=6)


def test_a_track_without_a_target_shows_its_gaps():
    track = Track(
        line_speeds=(LineSpeed(200, 1000, 80),), gradients=(Slope(0, 500, 3),), temporary=(Restriction(300, 400, 40),)
    )
    drawn = track_picture(gamma(), track)
    assert drawn.areas == [("TSR 40", 300, 400), (NO_LINE_SPEED, 0, 200), (NO_LINE_SPEED, 1000, 1100)]
    assert drawn.gradients == [(0, 3), (500, 3)]
    assert drawn.speed_profile == [(200, 80), (300, 80), (300, 40), (400, 40), (400, 80), (1000, 80)]


def test_an_empty_track_has_no_picture():
    with pytest.raises(SupervisionError, match="describes no track"):
        track_picture(gamma(), Track())
