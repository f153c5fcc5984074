"""Each test is a small scenario, whose expectations the command judges."""

import pytest

from etcs_lang import decode
from scenario_parts import EB, SB, area, authority, brake, do, group, linking, mode, note, order, packet, radio, sent


def test_start_of_mission_in_level_1(drive):
    moves = [do(1, "start"), do(2, "acknowledge"), {"at_s": 3, "wanted_kmh": 30}]
    drive(
        ("SB", 1, 0),
        [group(100, 1, *authority(2000))],
        mode("SR", 8),
        mode("FS", 32),
        {"at_m": 50, "V_PERM": 40},
        driver=moves,
    )


def test_start_of_mission_in_level_2(drive):
    track = [radio(3, 2, NID_LRBG=2**24 - 1, Q_SCALE=1, D_SR=200)]
    moves = [do(1, "start"), do(4, "acknowledge"), {"at_s": 5, "wanted_kmh": 30}]
    target = {"at_m": 150, "M_SDMTYPE": "target", "V_TARGET": 0}
    drive(("SB", 2, 0), track, sent(132), mode("SR", 8), target, driver=moves)


def test_a_trip_and_the_way_out_of_it(drive):
    track = [group(10, 1, *authority(300, D_DP=200, V_RELEASEDP=8))]
    moves = [do(70, "acknowledge"), do(72, "start"), do(73, "acknowledge")]
    # The min safe antenna is 5 m, 12 m, 5 m and 5 % of the way from the group behind the front.
    tripped = mode("TR", 12, at_m=[348.9, 350])
    drive(
        ("FS", 1, 30),
        track,
        tripped,
        brake(EB, 1),
        mode("PT", 7),
        brake(EB, 0),
        mode("SR", 8),
        driver=moves,
        seconds=75,
    )


@pytest.mark.parametrize(("moves", "wanted"), [([], mode("TR", 18)), ([do(0, "override")], {"never": EB})])
def test_a_signal_at_stop(drive, moves, wanted):
    drive(
        ("SR", 1, 20), [group(50, 1, authority(0, kmh=0)[0])], wanted, driver=moves, values={"V_NVALLOWOVTRP_kmh": 20}
    )


def test_override_protects_from_one_stop_only(drive):
    track = [group(50, 1, packet(137, Q_SRSTOP=0)), group(150, 2, packet(137, Q_SRSTOP=0))]
    moves = [do(0, "override"), {"at_s": 1, "wanted_kmh": 25}]
    limit = {"at_m": 20, "V_PERM": 30}
    drive(
        ("FS", 1, 0),
        track,
        mode("SR", 37),
        limit,
        note("override", "ended"),
        mode("TR", 54, at_m=[155, 160]),
        driver=moves,
    )


def test_shunting(drive):
    moves = [do(1, "shunting"), {"at_s": 2, "wanted_kmh": 20}]
    drive(("SB", 1, 0), [group(100, 1, packet(132, Q_ASPECT=0))], mode("SH", 5), mode("TR", 49), driver=moves)
    listed = {"NID_PACKET": 49, "Q_DIR": 2, "groups": [{"NID_BG": 1}]}
    track = [radio(1.5, 28, listed, NID_LRBG=2**24 - 1), group(50, 1), group(100, 2)]
    track[0]["radio"]["packets"][0]["groups"][0]["NID_C"] = 1
    drive(("SB", 2, 0), track, sent(130), mode("SH", 6), mode("TR", 52, at_m=[105, 110]), driver=moves)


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


@pytest.mark.parametrize(
    ("timer", "wanted"),
    [
        ({"T_SECTIONTIMER": 20, "D_SECTIONTIMERSTOPLOC": 2000}, {"reason": "section timer", "at_s": [20.5, 21.2]}),
        ({"T_ENDTIMER": 10, "D_ENDTIMERSTARTLOC": 4500}, {"reason": "end timer", "at_s": [33.4, 33.8]}),
        (
            {"D_STARTOL": 4500, "T_OL": 10, "D_OL": 100, "V_RELEASEOL": 4},
            {"reason": "overlap timer", "at_s": [33.4, 33.8]},
        ),
    ],
)
def test_timers(drive, timer, wanted):
    drive(("FS", 1, 72), [group(10, 1, *authority(5000, **timer))], note("movement authority", "shortened") | wanted)


def test_a_section_timer_stops(drive):
    track = [group(10, 1, *authority(5000, T_SECTIONTIMER=20, D_SECTIONTIMERSTOPLOC=100))]
    drive(("FS", 1, 72), track, {"never": "INFORMATION", "outcome": "shortened"})


def test_an_authority_needs_its_profiles(drive):
    drive(
        ("SR", 1, 20),
        [group(10, 1, *authority(900)[:2])],
        note("movement authority", "rejected", "short"),
        {"at_s": 9, "mode": "SR"},
    )


def test_emergency_stops(drive):
    def stop(at_s, distance):
        return radio(at_s, 15, NID_EM=3, Q_SCALE=1, D_REF=0, Q_DIR=1, D_EMERGENCYSTOP=distance)

    given = authority(5000, 15)
    track = [group(10, 1), radio(2, 3, *given), stop(10, 50), stop(11, 6000), stop(12, 3000), radio(13, 3, *given)]
    track += [radio(14, 18, NID_EM=3, M_ACK=1), radio(15, 3, *given), radio(20, 16, NID_EM=4)]
    answers = [sent(147, Q_EMERGENCYSTOP=answer) for answer in (3, 1, 0)]
    later = [
        sent(146, T_TRAIN_REF=1400),
        note("movement authority", "accepted"),
        mode("TR", 20),
        sent(147, Q_EMERGENCYSTOP=2),
    ]
    drive(("FS", 2, 72), track, *answers, note("movement authority", "rejected", "not yet revoked"), *later)


def test_post_trip_in_level_2_waits_for_the_rbc(drive):
    given = authority(5000, 15)
    track = [
        group(10, 1),
        radio(3, 16, NID_EM=1),
        radio(21, 3, *given),
        radio(22, 6),
        radio(23, 18, NID_EM=1),
        radio(24, 3, *given),
    ]
    refused = note("gradient profile", "rejected", "not recognised")
    drive(
        ("FS", 2, 36),
        track,
        mode("PT", 7),
        refused,
        mode("FS", 31, at_s=24),
        driver=[do(20, "acknowledge")],
        seconds=25,
    )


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


def test_a_position_report(drive):
    track = [group(10, 1), radio(2, 24, packet(58, T_CYCLOC=10, D_CYCLOC=32767, M_LOC=2))]
    events = drive(("FS", 2, 72), track, seconds=25)
    reports = [decode(each["hex"]) for each in events if each["event"] == "MESSAGE TO RBC"]
    assert [each.T_TRAIN for each in reports] == [100, 1100, 2100]
    report = reports[1].packets[0]
    assert (report.NID_LRBG, report.D_LRBG, report.Q_DIRLRBG, report.Q_DLRBG) == (16385, 210, 1, 1)
    assert (report.L_DOUBTOVER, report.V_TRAIN, report.M_MODE, report.M_LEVEL) == (28, 14, 0, 3)


@pytest.mark.parametrize("version", ["1.0", "1.1", "2.0", "2.1", "2.2", "2.3", "3.0"])
def test_a_session_in_each_version(drive, version):
    opening = packet(42, Q_RBC=1, NID_C=1, NID_RBC=5, NID_RADIO="123", Q_SLEEPSESSION=0)
    raw = int(version[0]) * 16 + int(version[2])
    track = [group(10, 1, opening), radio(5, 32, M_VERSION=raw), radio(6, 8)]
    track[0]["group"]["version"] = "2.0"
    wanted = [sent(155), sent(159), sent(129), note("train data", "accepted")]
    events = drive(
        ("UN", 0, 36),
        track,
        *wanted,
        driver=[{"at_s": 3, "wanted_kmh": 0}],
        system_version=version,
        equipment={"highest_x": 3},
        seconds=30,
    )
    assert all(decode(each["hex"], version=version) for each in events if each["event"] == "MESSAGE TO RBC")


def test_a_level_transition_that_is_not_acknowledged(drive):
    track = [group(10, 1, *authority(5000), order("L0", 1000))]
    asked = {"event": "REQUEST TO DRIVER", "acknowledge": "level", "at_m": [850, 853]}
    late = [mode("UN", 21, at_s=50.5), brake(SB, 1, at_s=55.6), brake(SB, 0, at_s=58)]
    drive(("FS", 1, 72), track, asked, *late, driver=[do(58, "acknowledge")], seconds=60)


def test_the_table_of_levels(drive):
    track = [group(10, 1, order("L3 L1 L0"), *authority(5000))]
    drive(("UN", 0, 72), track, note("authority", "stored"), mode("FS", 25, level=1), equipment={"levels": [0, 1]})
    drive(("UN", 0, 72), [group(10, 1, order("L1"))], mode("TR", 39))
    conditional = {"NID_PACKET": 46, "Q_DIR": 1, "levels": [{"M_LEVELTR": "L1"}, {"M_LEVELTR": "L0"}]}
    drive(("UN", 0, 72), [group(10, 1, conditional)], {"never": "GENERAL MESSAGE"})
    drive(("SB", 1, 0), [], {"event": "GENERAL MESSAGE", "level": 0}, driver=[do(1, "level", level=0)])


def test_the_transition_buffer_holds_three_messages(drive):
    track = [group(10, 1, order("L1", 1000)), *(group(100 * n, n, *authority(5000)) for n in range(2, 6))]
    drive(("UN", 0, 72), track, note("gradient profile", "deleted", "full"), mode("FS", 25))


def test_mode_profiles(drive):
    track = [group(10, 1, *authority(5000), area("OS", 0))]
    late = [mode("OS", 40), brake(SB, 1, cause="OS is not acknowledged"), brake(SB, 0), mode("FS", 32, at_m=[554, 556])]
    drive(("FS", 1, 30), track, *late, {"at_m": 100, "V_PERM": 40}, driver=[do(9, "acknowledge")])
    for name, condition in [("OS", 15), ("LS", 70), ("SH", 50)]:
        track = [group(10, 1, *authority(5000), area(name, 500))]
        drive(
            ("FS", 1, 30),
            track,
            mode(name, condition),
            {"at_m": 600, "mode": name, "V_PERM": 40},
            movement={"acknowledges_after_s": 1},
        )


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


def test_reversing(drive):
    track = [
        group(
            10,
            1,
            *authority(5000),
            packet(138, D_STARTREVERSE=0, L_REVERSEAREA=500),
            packet(139, D_REVERSE=450, V_REVERSE=4),
        )
    ]
    moves = [{"at_s": 20, "wanted_kmh": 0}, {"at_s": 40, "signals": {"controller": "backward"}}, do(41, "acknowledge")]
    moves.append({"at_s": 42, "wanted_kmh": -18})
    drive(("FS", 1, 36), track, mode("RV", 59), {"at_s": 60, "V_PERM": 20}, brake(EB, 1, at_m=[59, 60]), driver=moves)


def test_the_train_interface(drive):
    def signals(at_s, **values):
        return {"at_s": at_s, "signals": values}

    moves = [
        signals(1, desk_open=False),
        signals(2, sleeping=True),
        signals(3, desk_open=True, sleeping=False, non_leading=True),
    ]
    moves += [
        do(4, "non_leading"),
        signals(5, non_leading=False),
        signals(6, fault=True),
        signals(7, powered=False),
        do(8, "isolation"),
    ]
    wanted = [
        mode("SB", 28),
        mode("SL", 14),
        mode("SB", 2),
        mode("NL", 46),
        mode("SB", 47),
        mode("SF", 13),
        brake(EB, 1),
    ]
    drive(("FS", 1, 0), [], *wanted, mode("NP", 29), mode("IS", 1), brake(EB, 0), driver=moves)


def test_system_versions_and_regions(drive):
    newer = group(100, 2)
    newer["group"]["version"] = "3.0"
    drive(("SR", 1, 20), [newer], note("telegram", "ignored"), mode("TR", 65))
    drive(("UN", 0, 20), [newer], note("telegram", "ignored"), {"never": EB})


def test_nothing_is_dropped_silently(drive):
    packets = [{"NID_PACKET": 254, "Q_DIR": 2}, packet(137, Q_SRSTOP=0), packet(132, Q_ASPECT=0) | {"Q_DIR": 0}]
    outcomes = [
        note("packet 132", "ignored"),
        note("packet 254", "not acted on"),
        note("packet 137", "rejected", "in FS"),
    ]
    drive(("FS", 1, 20), [group(10, 1, *packets)], *outcomes)
