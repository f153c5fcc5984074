"""Level crossings, repositioning, infill and covers."""

import pytest

from scenario_parts import EB, SB, area, authority, do, group, linking, mode, note, order, packet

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


def test_buffered_linking_does_not_expect_the_groups_already_passed(drive):
    first = group(10, 1, order("L1", 500), *authority(5000), linking((200, 2), (600, 3), reaction=0))
    drive(("UN", 0, 72), [first, group(210, 2), group(810, 3)], mode("FS", 25), {"never": "BALISE GROUP ERROR"})


def test_infill_of_a_signal_at_stop_does_not_trip(drive):
    infill = group(300, 9, packet(136, NID_BG=2), authority(0, kmh=0)[0])
    drive(
        ("FS", 1, 72), [group(10, 1, *authority(1000), linking((290, 9), (700, 2))), infill], {"never": EB}, seconds=20
    )


def test_a_shorter_authority_takes_the_old_profiles_with_it(drive):
    track = [group(10, 1, *authority(5000)), group(200, 2, authority(1500)[0]), group(400, 3, authority(3000)[0])]
    drive(("FS", 1, 72), track, note("movement authority", "rejected", "1700 m short"), seconds=30)


def test_an_overlap_without_a_time_limit_ends_at_standstill(drive):
    track = [group(10, 1, *authority(1000, D_STARTOL=900, T_OL=1023, D_OL=100, V_RELEASEOL=4))]
    ended = note("movement authority", "shortened", "overlap") | {"kmh": 0}
    drive(("FS", 1, 36), track, ended, driver=[{"at_m": 200, "wanted_kmh": 0}])


def test_a_request_goes_with_its_mode_profile(drive):
    track = [group(10, 1, *authority(5000), area("SH", 400)), group(260, 2, *authority(5000))]
    drive(
        ("FS", 1, 30),
        track,
        note("acknowledge", "refused"),
        {"never": "GENERAL MESSAGE"},
        driver=[do(40, "acknowledge")],
    )


def test_shunting_by_the_driver_ignores_an_area_ahead(drive):
    moves = [{"at_s": 5, "wanted_kmh": 0}, do(25, "shunting")]
    track = [group(10, 1, *authority(5000), area("SH", 3000))]
    drive(("FS", 1, 30), track, mode("SH", 5), {"at_s": 40, "V_PERM": 30}, {"never": SB}, driver=moves)
