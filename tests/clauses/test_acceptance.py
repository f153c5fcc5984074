"""The way of a message through the filters and the buffer. Each test is a small scenario."""

import pytest

from radio_parts import UNKNOWN, call, handover, hang_up, ride, tsr, under_way
from scenario_parts import authority, do, group, linking, mode, note, order, packet, radio, sent

INFILL = [linking((500, 2)), packet(136, NID_BG=2)]


def test_4_8_5_3_the_transition_buffer_holds_three_messages(drive):
    track = [group(10, 1, order("L1", 1000)), *(group(100 * n, n, *authority(5000)) for n in range(2, 6))]
    drive(("UN", 0, 72), track, note("gradient profile", "deleted", "full"), mode("FS", 25))


def test_4_8_1_1_nothing_is_dropped_silently(drive):
    packets = [{"NID_PACKET": 254, "Q_DIR": 2}, packet(137, Q_SRSTOP=0), packet(132, Q_ASPECT=0) | {"Q_DIR": 0}]
    outcomes = [
        note("packet 132", "ignored"),
        note("packet 254", "not acted on"),
        note("packet 137", "rejected", "in FS"),
    ]
    drive(("FS", 1, 20), [group(10, 1, *packets)], *outcomes)


def test_3_6_3_1_3_1_an_immediate_level_order_needs_no_position():
    both_ways = {"Q_DIR": 2}
    track = [radio(1, 24, order("L1", 500) | both_ways, lrbg=UNKNOWN), radio(2, 24, order("L1"), lrbg=UNKNOWN)]
    track.append(radio(3, 24, order("L1") | both_ways, lrbg=UNKNOWN))
    ride(("SB", 2, 0), track, {"event": "GENERAL MESSAGE", "change": "level", "at_s": 3}, seconds=4)


def test_4_8_1_3_1_what_comes_with_an_immediate_order_is_judged_in_both_levels():
    wanted = [note("packet 12", "stored"), note("packet 12", "accepted") | {"level": 1}, mode("FS", 25)]
    ride(("UN", 0, 36), [group(10, 1, *authority(5000), order("L1"))], *wanted, seconds=3)


def test_4_8_1_5_infill_is_judged_after_the_rest_of_its_message():
    track = [group(10, 1, *authority(500), *INFILL, tsr())]
    ride(("FS", 1, 36), track, note("packet 12", "accepted"), note("packet 65", "accepted"), seconds=3)


def test_4_8_1_6_linking_comes_first():
    wanted = [note("packet 5", "accepted"), note("packet 21", "accepted")]
    ride(("FS", 2, 36), under_way(linking((500, 2))), *wanted, seconds=3)


def test_4_8_3_v_main_counts_although_its_authority_is_rejected():
    first = authority(1000)
    first[1]["gradients"].append({"D_GRADIENT": 1100, "Q_GDIR": 1, "G_A": 255})
    track = [group(10, 1, *first), group(50, 2, authority(3000, kmh=40)[0])]
    ride(("FS", 1, 36), track, note("packet 12", "rejected"), {"at_s": 8, "V_PERM": 40}, seconds=9)


def test_4_8_3_an_authority_waits_for_the_acknowledgement_of_the_train_data():
    given = authority(5000, 15)
    track = [group(10, 1, call(1)), radio(3, 32, M_VERSION=33), radio(4, 3, *given), radio(5, 8), radio(6, 3, *given)]
    wanted = [note("packet 15", "rejected", "train data"), mode("FS", 31, at_s=6)]
    ride(("SR", 2, 36), track, *wanted, session=False, seconds=7)


def test_4_8_3_a_conditional_order_gives_way_to_an_announced_one():
    track = [group(10, 1, order("L1", 900)), group(40, 2, packet(46, levels=[{"M_LEVELTR": "L2"}]))]
    ride(("UN", 0, 36), track, note("packet 46", "rejected", "is ordered"), seconds=6)


def test_4_8_3_infill_in_level_2_waits_for_level_1():
    track = [*under_way(linking((90, 3), (400, 2)), order("L1", 200)), group(100, 3, INFILL[1], tsr())]
    wanted = [note("packet 65", "stored"), note("packet 65", "accepted") | {"level": 1}]
    ride(("FS", 2, 72), track, *wanted, seconds=12)


def test_4_8_3_radio_infill_is_named_as_not_acted_on():
    track = [group(10, 1), radio(3, 37, packet(136, NID_BG=2), authority(500)[0])]
    ride(("SR", 1, 36), track, note("message 37", "not acted on"), session=True, seconds=4)


def test_4_8_4_1_1_infill_is_rejected_in_sr():
    ride(("SR", 1, 36), [group(10, 1, *INFILL, tsr())], note("packet 65", "rejected", "infill"), seconds=3)


def test_4_8_4_shunting_stores_an_rbc_without_calling_it():
    track = [group(10, 1, call(4)), group(30, 2, handover(5)), group(50, 3, handover(6, distance=0))]
    moves = [{"at_m": 65, "wanted_kmh": 0}, do(30, "exit_shunting")]
    wanted = [note("packet 131", "rejected"), note("packet 131", "accepted"), sent(155, NID_RBC=6, at_s=30)]
    ride(("SH", 2, 18), track, *wanted, driver=moves, session=False, seconds=31)


def test_4_8_5_1_an_order_that_waits_in_shunting_buffers_nothing():
    track = [group(10, 1, order("L1")), group(30, 2, *authority(500))]
    ride(("SH", 0, 18), track, note("packet 12", "rejected"), seconds=9)


def test_4_8_5_4_a_an_order_for_another_level_empties_the_buffer():
    track = [group(10, 1, order("L1", 900), *authority(5000)), group(40, 2, order("L2", 900))]
    ride(("UN", 0, 36), track, note("movement authority", "deleted"), seconds=6)


def test_4_8_5_4_c_the_end_of_a_session_deletes_what_its_rbc_sent():
    crossing = packet(88, NID_LX=1, D_LX=2000, L_LX=20, Q_LXSTATUS=0)
    track = [group(10, 1, order("L2", 200), crossing), radio(2, 3, *authority(5000, 15))]
    track += [radio(3, 24, hang_up()), radio(4, 39)]
    wanted = [note("movement authority", "deleted", "session"), note("packet 88", "accepted")]
    ride(("UN", 0, 72), track, *wanted, session=True, seconds=12)


@pytest.mark.parametrize(("speeds", "wanted"), [((100, 40), 40), ((40, 100), 100)])
def test_4_8_5_5_the_buffer_is_released_in_the_order_of_reception(speeds, wanted):
    first, second = (authority(5000, kmh=kmh) for kmh in speeds)
    track = [group(10, 1, order("L1", 90), *first), group(40, 2, *second)]
    ride(("UN", 0, 36), track, {"at_s": 12, "V_PERM": wanted}, seconds=13)


def test_4_8_1_1_what_is_not_acted_on_is_named():
    track = [group(10, 1), radio(3, 24, packet(57, T_MAR=10, T_TIMEOUTRQST=10, T_CYCRQST=10))]
    track.append(radio(4, 34, Q_SCALE=1, D_REF=0, Q_DIR=1, D_TAFDISPLAY=0, L_TAFDISPLAY=100))
    events = ride(("SR", 2, 36), track, seconds=5)
    names = [each["what"] for each in events if each.get("outcome") == "not acted on"]
    assert names == ["MA request parameters (packet 57)", "track ahead free request (message 34)"]


def test_4_8_3_big_metal_masses_from_an_rbc_of_version_3_are_not_rejected():
    masses = packet(67, Q_SCALE=1, masses=[{"D_TRACKCOND": 100, "L_TRACKCOND": 50}])
    fitted = {"system_version": "3.0", "equipment": {"highest_x": 3}}
    ride(("SR", 2, 36), [group(10, 1), radio(3, 24, masses)], note("packet 67", "not acted on"), seconds=4, **fitted)


def test_4_8_1_1_what_has_no_row_is_named_by_its_title():
    events = ride(
        ("SR", 2, 36),
        [group(10, 1), radio(3, 5, T_TRAIN_REF=0)],
        system_version="3.0",
        equipment={"highest_x": 3},
        seconds=4,
    )
    (name,) = (each["what"] for each in events if each.get("outcome") == "not acted on")
    assert name.endswith("refused (message 5)")


def test_4_8_1_5_infill_is_rejected_in_sr_although_its_own_message_brings_fs():
    """The mode is no information of the message, and changes only once all of that is judged (4.8.1.4, 4.8.4.1.1)."""
    track = [group(10, 1, *authority(500), *INFILL, tsr())]
    wanted = [note("packet 12", "accepted"), note("packet 65", "rejected", "infill"), mode("FS", 32)]
    ride(("SR", 1, 36), track, *wanted, seconds=3)


def test_4_8_5_5_the_drivers_change_to_the_announced_level_releases_the_buffer():
    """Kept until the border, the old authority would replace the shorter one that came after it."""
    track = [group(5, 1, order("L1", 100), *authority(5000)), group(60, 2, *authority(300))]
    driver = [{"at_s": 2, "wanted_kmh": 0}, do(12, "level", level=1), {"at_s": 13, "wanted_kmh": 36}]
    events = ride(("UN", 0, 18), track, mode("FS", 25, at_s=12), driver=driver, seconds=40)
    given = [each for each in events if each.get("what") == "movement authority (packet 12)"]
    assert [each["outcome"] for each in given] == ["stored", "accepted", "accepted"]
    assert given[-1]["at_m"] < 100 < events[-1]["at_m"]


def test_4_8_3_the_balises_for_a_shunting_area_go_with_their_authority():
    uncovered = authority(3000)[0]
    track = [group(10, 1, uncovered, packet(49, groups=[{"NID_BG": 7}]))]
    shunting_list = note("list of balises for the SH area (packet 49)", "rejected")
    ride(("SR", 1, 36), track, note("packet 12", "rejected"), shunting_list, seconds=3)
