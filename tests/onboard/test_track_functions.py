"""Level crossings, repositioning, infill and covers."""

import pytest

from scenario_parts import EB, SB, authority, group, linking, mode, note, packet

OBEYS = {"driver": "obeys"}


@pytest.mark.parametrize("stop", [{"Q_STOPLX": 0}, {"Q_STOPLX": 1, "L_STOPLX": 100}])
def test_an_unprotected_crossing_is_passed_at_its_speed(drive, stop):
    crossing = packet(88, NID_LX=1, D_LX=990, L_LX=20, Q_LXSTATUS=1, V_LX=4, **stop)
    wanted = [{"at_m": 1005, "V_PERM": 20}, {"at_m": 1400, "V_PERM": 100}, {"never": SB}, {"never": EB}]
    drive(("FS", 1, 72), [group(10, 1, *authority(5000), crossing)], *wanted, movement=OBEYS, seconds=200)


def test_repositioning_needs_its_announcement(drive):
    second = group(200, 7, packet(16, L_SECTION=2000))
    target = {"event": "SPEED AND DISTANCE MONITORING INFORMATION", "M_SDMTYPE": "target", "at_m": [1500, 2200]}
    drive(
        ("FS", 1, 72),
        [group(10, 1, *authority(1000), linking((300, 16383))), second],
        note("repos", "accepted"),
        target,
    )
    drive(("FS", 1, 72), [group(10, 1, *authority(1000)), second], note("repos", "rejected"))


@pytest.mark.parametrize("medium", ["group", "loop"])
def test_infill_extends_the_authority_from_the_main_signal(drive, medium):
    infill = [packet(136, NID_BG=2), authority(3000)[0]]
    loop = {"at_m": 300, "loop": {"NID_C": 1, "NID_LOOP": 1, "packets": infill}}
    track = [
        group(10, 1, *authority(1000), linking((290, 9), (700, 2), reaction=2)),
        group(300, 9, *infill * (medium == "group")),
    ]
    drive(
        ("FS", 1, 72),
        track + [loop] * (medium == "loop"),
        {"at_m": 950, "M_SDMTYPE": "ceiling"},
        {"never": SB},
        seconds=50,
    )


def test_a_cover_hides_a_marked_group(drive):
    cover = packet(6, Q_VBCO=1, NID_VBCMK=5, NID_C=1, T_VBC=1)
    marked = {
        "NID_C": 1,
        "NID_BG": 2,
        "Q_LINK": 1,
        "packets": [{"NID_PACKET": 0, "NID_VBCMK": 5}, packet(137, Q_SRSTOP=0) | {"Q_DIR": 2}],
    }
    stop = {"at_m": 100, "balises": [marked]}
    drive(("SR", 1, 20), [stop], mode("TR", 54))
    drive(("SR", 1, 20), [group(10, 1, cover), stop], note("telegram", "ignored", "cover"), {"never": EB})
