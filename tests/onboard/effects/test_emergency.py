"""Orders to stop. Each test is a small scenario."""

import pytest

from scenario_parts import EB, authority, do, group, mode, note, radio, sent


@pytest.mark.parametrize(("moves", "wanted"), [([], mode("TR", 18)), ([do(0, "override")], {"never": EB})])
def test_a_signal_at_stop(drive, moves, wanted):
    drive(
        ("SR", 1, 20), [group(50, 1, authority(0, kmh=0)[0])], wanted, driver=moves, values={"V_NVALLOWOVTRP_kmh": 20}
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
