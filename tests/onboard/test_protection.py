"""Protection against unwanted movement. Each test is a small scenario."""

import pytest

from scenario_parts import SB, brake, do


@pytest.mark.parametrize(
    ("name", "kmh", "controller", "cause"),
    [("SB", 5, "forward", "standstill"), ("FS", 5, "neutral", "roll away"), ("FS", -5, "backward", "reverse movement")],
)
def test_unwanted_movement(drive, name, kmh, controller, cause):
    moves = [
        {"at_s": 0, "wanted_kmh": kmh, "signals": {"controller": controller}},
        {"at_s": 9, "wanted_kmh": 0},
        do(10, "acknowledge"),
    ]
    places = [2, 2.2] if kmh > 0 else [-2.2, -2]
    drive((name, 1, 0), [], brake(SB, 1, cause=cause, at_m=places), brake(SB, 0, at_s=10), driver=moves)
