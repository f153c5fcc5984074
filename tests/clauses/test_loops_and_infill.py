"""Loops (3.9.2), their SR distances (4.4.11), and what infill counts from (3.6.2.3, 4.8.1.5)."""

import pytest

from balise_parts import REVERSE, balise, laid, never_noted, pair
from scenario_parts import authority, do, group, linking, mode, note, packet

FS, SR = ("FS", 1, 36), ("SR", 1, 36)
INFILL = packet(136, NID_BG=3), authority(3000)[0]
LATE = {"at_s": [3, 999]}
"""After the first group."""
EXTENDED, NOT_EXTENDED = note("packet 12", "accepted") | LATE, never_noted("packet 12") | LATE
SR_PASSED = 42


@pytest.fixture
def run(drive):
    def briefly(track, *expect, start=FS, seconds=15, **sections):
        return drive(start, track, *expect, seconds=seconds, step_s=0.5, **sections)

    return briefly


def marker(**values):
    return packet(134, NID_LOOP=7, D_LOOP=10, L_LOOP=20, Q_LOOPDIR=1, Q_SSCODE=1) | values


def loop(at_m, *packets, **header):
    return {"at_m": at_m, "loop": {"NID_C": 1, "NID_LOOP": 7, "packets": list(packets), **header}}


def first(*packets, main_signal_m=900):
    return group(10, 1, *authority(1000), linking((main_signal_m, 3), reaction=2), *packets)


def test_3_9_2_12_the_markers_distances_do_not_restrict_reception(run):
    run([first(marker()), loop(120, *INFILL)], note("packet 134", "accepted"), EXTENDED)


@pytest.mark.parametrize(
    "markers", [[], [marker(NID_LOOP=8)], [marker() | REVERSE]], ids=["none", "other loop", "other direction"]
)
def test_3_9_2_6_only_the_announced_loop_counts(run, markers):
    run([first(*markers), loop(50, *INFILL)], note("loop message", "rejected", "loop 1/7"), NOT_EXTENDED)


def test_3_9_2_6_a_loop_of_the_same_number_in_another_region_does_not_count(run):
    run([first(marker()), loop(50, *INFILL, NID_C=2)], note("loop message", "rejected", "loop 2/7"))


@pytest.mark.parametrize(("q_loopdir", "q_dir"), [(0, 0), (0, 1), (1, 0), (1, 1)])
def test_3_6_2_4_2_the_marker_gives_the_loops_orientation(run, q_loopdir, q_dir):
    infill = [each | {"Q_DIR": q_dir} for each in INFILL]
    run([first(marker(Q_LOOPDIR=q_loopdir)), loop(50, *infill)], EXTENDED if q_loopdir == q_dir else NOT_EXTENDED)


def test_3_9_2_3_a_marker_that_is_passed_in_reverse_turns_its_loop(run):
    turned = pair(40, 2, marker() | REVERSE, Q_LINK=0) | {"reverse": True}
    run([first(), turned, loop(70, *INFILL)], note("packet 12", "ignored", "other direction"), NOT_EXTENDED)


@pytest.mark.parametrize("main_signal", [[group(60, 3)], []], ids=["read", "missed"])
def test_3_9_2_11_infill_is_ignored_beyond_the_main_signal(run, main_signal):
    track = [first(marker(), main_signal_m=50), *main_signal, loop(120, *INFILL)]
    run(track, note("infill of the loop", "ignored"), NOT_EXTENDED)


def test_3_17_3_6_c_a_loop_that_is_too_new_is_ignored_without_a_reaction(run):
    newer = loop(50, M_VERSION=0x30)
    run([first(marker()), newer], note("loop message", "ignored", "X = 3"), {"never": "GENERAL MESSAGE"})


def sr_distance(*references):
    return packet(13, Q_SCALE=1, NID_BG=3, references=[{"NID_BG": number, "D_SR": d_sr} for number, d_sr in references])


def test_4_4_11_1_3_1_c_a_loops_sr_distance_counts_from_the_lrbg(run):
    track = [group(10, 1, marker()), group(40, 2), loop(60, sr_distance((1, 900), (2, 300)))]
    # The target is at 340 m. At 260 m the max safe front end is 12 + 5 + 5 % of 220 m further on, 52 m before it.
    run(
        track, note("packet 13", "accepted"), {"at_m": 260, "V_TARGET": 0, "D_TARGET": [46, 52.1]}, start=SR, seconds=28
    )


def test_4_4_11_1_3_b_passing_a_loops_sr_distance_trips(run):
    run([group(10, 1, marker()), loop(60, sr_distance((1, 20)))], mode("TR", SR_PASSED), start=SR)


def test_4_4_11_1_3_1_c_an_sr_distance_for_other_groups_is_rejected(run):
    track = [group(10, 1, marker()), loop(60, sr_distance((2, 20)))]
    run(track, note("packet 13", "rejected", "LRBG"), {"never": "GENERAL MESSAGE"}, start=SR)


def test_4_4_11_1_6_4_b_a_loops_sr_distance_replaces_the_national_one(run):
    track = [group(10, 1, marker()), loop(20, sr_distance((1, 32767)))]
    run(track, {"at_m": 280, "kmh": 36, "mode": "SR"}, start=SR, seconds=30, values={"D_NVSTFF_m": 200})


@pytest.mark.parametrize("at_main_signal", [[], [marker()]], ids=["plain", "with the loop's other marker"])
def test_4_4_11_1_6_7_a_loops_sr_distance_is_ignored_beyond_its_main_signal(run, at_main_signal):
    messages = loop(30, sr_distance((1, 900))), loop(100, sr_distance((1, 20), (3, 0)))
    track = [group(10, 1, marker()), *messages, group(60, 3, *at_main_signal)]
    run(track, note("packet 13", "accepted"), note("packet 13", "rejected", "main signal"), start=SR)


def test_5_8_3_8_a_loops_sr_distance_is_rejected_under_override(run):
    track = [group(10, 1, marker()), loop(40, sr_distance((1, 900)))]
    values = {"V_NVALLOWOVTRP_kmh": 40, "V_NVSUPOVTRP_kmh": 40}
    run(track, note("packet 13", "rejected", "verride"), start=SR, driver=[do(2, "override")], values=values)


def ends_at_400(run, *track):
    """The infill authority is 100 m long, and its main signal is announced at 300 m."""
    run([*track, group(300, 3)], {"at_m": 320, "D_TARGET": [65, 80], "V_TARGET": 0}, seconds=33)


SHORT_INFILL = packet(136, NID_BG=3), authority(100)[0]


def test_3_6_2_3_1_infill_counts_from_the_main_signal(run):
    ends_at_400(run, first(main_signal_m=290), pair(50, 2, *SHORT_INFILL, Q_LINK=0))


@pytest.mark.parametrize("stored", [[], [linking((40, 2), (500, 3))]], ids=["none", "corrected"])
def test_4_8_1_5_infill_counts_from_where_its_own_message_announces_the_main_signal(run, stored):
    ends_at_400(run, group(10, 1, *authority(1000), *stored), group(50, 2, linking((250, 3)), *SHORT_INFILL))


def test_4_8_1_5_the_linking_may_be_in_a_later_telegram_than_the_infill(run):
    second = laid(50, balise(2, 0, 2, *SHORT_INFILL), balise(2, 1, 2, linking((250, 3))))
    ends_at_400(run, group(10, 1, *authority(1000)), second)


def test_4_8_1_5_infill_is_not_used_if_its_own_message_takes_the_main_signal_out_of_the_linking(run):
    track = [group(10, 1, *authority(1000), linking((40, 2), (500, 3))), group(50, 2, linking((250, 4)), *INFILL)]
    run(track, note("packet 12", "ignored", "not in the linking"), NOT_EXTENDED)


def test_8_4_3_1_a_down_link_message_is_not_for_the_train(run):
    run([first(marker()), loop(120, *INFILL, Q_UPDOWN=0)], note("loop message", "ignored", "Q_UPDOWN"), NOT_EXTENDED)
