"""The checks on radio messages and on the connection. Each test is a small scenario."""

import pytest

from scenario_parts import SB, authority, brake, group, mode, radio, sent


@pytest.mark.parametrize(
    ("reaction", "wanted"),
    [("trip", [mode("TR", 41, at_s=12.1)]), ("service_brake", [brake(SB, 1, at_s=12.1), brake(SB, 0, at_s=16)])],
)
def test_radio_contact(drive, reaction, wanted):
    track = [group(10, 1), radio(2, 3, *authority(5000, 15)), radio(16, 24)]
    drive(("FS", 2, 72), track, *wanted, values={"T_NVCONTACT_s": 10, "M_NVCONTACT": reaction}, seconds=20)


def test_radio_errors_are_reported(drive):
    track = [group(10, 1), radio(2, 24), radio(3, 24, T_TRAIN=100), {"at_s": 4, "radio": "1802"}, radio(5, 24, lrbg=7)]
    errors = [
        {"event": "RADIO ERROR", "M_ERROR": 4},
        sent(136, M_ERROR=4),
        {"event": "RADIO ERROR", "M_ERROR": 3, "at_s": 4},
    ]
    drive(("FS", 2, 72), track, *errors, {"event": "RADIO ERROR", "cause": "1/7"}, seconds=6)
