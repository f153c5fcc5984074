"""What is sent to the RBC. Each test is a small scenario."""

import pytest

from etcs_lang import decode
from scenario_parts import group, note, packet, radio, sent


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
