"""Linking and relocation. Each test is a small scenario."""

import pytest

from scenario_parts import SB, authority, brake, group, linking, mode, note


@pytest.mark.parametrize(("reaction", "wanted"), [(0, mode("TR", 17)), (1, brake(SB, 1)), (2, {"never": SB})])
def test_linking_reactions(drive, reaction, wanted):
    # The window closes when the antenna is 5 m + 12 m + 5 m + 5 % beyond 510 m.
    missed = {"event": "BALISE GROUP ERROR", "NID_ERRORBG": 2, "at_m": [564.7, 567]}
    drive(("FS", 1, 72), [group(10, 1, *authority(9000), linking((500, 2), reaction=reaction))], missed, wanted)


def test_after_a_linking_brake_the_authority_ends_at_the_train(drive):
    track = [group(10, 1, *authority(9000), linking((500, 2), (500, 3), reaction=2))]
    double = {"event": "BALISE GROUP ERROR", "M_ERROR": 7}
    drive(("FS", 1, 72), track, double, brake(SB, 1), note("movement authority", "shortened"), brake(SB, 0))


def test_groups_that_linking_refuses(drive):
    first = group(10, 1, *authority(9000), linking((500, 2), reaction=2))
    drive(
        ("FS", 1, 72),
        [first, group(200, 9), group(510, 2)],
        note("group 1/9", "rejected"),
        {"never": "BALISE GROUP ERROR"},
    )
    drive(("FS", 1, 72), [first, group(400, 2)], {"event": "BALISE GROUP ERROR", "cause": "-110 m"})
    drive(("FS", 1, 72), [first, group(510, 2, reverse=True)], mode("TR", 66))


def test_relocation_takes_out_the_odometers_error(drive):
    first = group(10, 1, *authority(3000), linking((1000, 2)))
    movement = {"odometer_error_percent": 4, "driver": "obeys"}
    ends = [
        drive(("FS", 1, 72), track, seconds=250, movement=movement)[-1]["at_m"]
        for track in ([first, group(1010, 2)], [group(10, 1, *authority(3000))])
    ]
    assert ends[0] > ends[1] + 20
