"""Level transitions. Each test is a small scenario."""

from scenario_parts import SB, authority, brake, do, group, mode, note, order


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
