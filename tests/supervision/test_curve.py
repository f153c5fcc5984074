"""A deceleration curve at its ends."""

from math import sqrt

import pytest

from etcs_lang.supervision import SupervisionError
from etcs_lang.supervision.track import Slope
from supervision_parts import EOA, supervise


def test_a_curve_does_not_rise_over_a_slope_that_outweighs_the_brake():
    """The descent is under the train until its front is at 4200 m, which leaves 800 m at 0.5 m/s²."""
    sbd = supervise(gradients=(Slope(0, 4000, -80),)).approaches[EOA].curve
    assert [sbd.speed(place) for place in (0, 4200, 4600, 5000, 5100)] == pytest.approx(
        [sqrt(800), sqrt(800), 20, 0, 0]
    )
    with pytest.raises(SupervisionError, match="before 4200 m"):
        sbd.location(29)
