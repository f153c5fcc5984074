"""From balises to a group's message: consistency (3.16.2), direction (3.6.3), covers (3.15.9) and versions (3.17)."""

import pytest

from balise_parts import (
    BOTH,
    ERROR,
    NO_ERROR,
    REVERSE,
    SETUP,
    UNREADABLE,
    as_hex,
    balise,
    error,
    laid,
    never_noted,
    pair,
    single,
    tsr,
    with_bits,
)
from etcs_lang.onboard.interface import Signals, StepInputs
from etcs_lang.onboard.state import State
from etcs_lang.onboard.step import step
from scenario_parts import EB, SB, authority, brake, group, mode, note, packet

UN, SR = ("UN", 0, 36), ("SR", 1, 36)
USED, UNUSED = note("packet 65", "accepted"), never_noted("packet 65")
INHIBITION = packet(145) | BOTH
CLAUSES = {1: "3.16.2.4.4", 0: "3.16.2.5.1"}
"""By Q_LINK."""
MARKER = {"NID_PACKET": 0, "NID_VBCMK": 5}


@pytest.fixture
def run(drive):
    def briefly(track, *expect, start=UN, seconds=12, **sections):
        return drive(start, track, *expect, seconds=seconds, step_s=0.5, **sections)

    return briefly


def with_spare_direction(document, packet_at=50):
    return with_bits(document, packet_at + 8, "11")


def flawed(flaw, *packets, **header):
    """Two sound balises of three, and a flaw in the middle one."""
    middle = balise(2, 1, 3, packet(254), **header)
    middles = {
        "missed": [],
        "not decoded": [UNREADABLE],
        "invalid value": [with_spare_direction(middle)],
        "other counter": [middle | {"M_MCOUNT": 8}],
    }
    header["M_MCOUNT"] = 7
    return laid(20, balise(2, 0, 3, *packets, **header), *middles[flaw], balise(2, 2, 3, **header))


FLAWS = ["missed", "not decoded", "invalid value", "other counter"]


@pytest.mark.parametrize("flaw", FLAWS)
def test_3_16_2_4_4_a_flawed_linked_group_brakes_without_linking(run, flaw):
    run([flawed(flaw, tsr())], error(CLAUSES[1], "service_brake", M_ERROR=1), brake(SB, 1), UNUSED)


@pytest.mark.parametrize("flaw", FLAWS)
def test_3_16_2_5_1_a_flawed_unlinked_group_brakes(run, flaw):
    run([flawed(flaw, tsr(), Q_LINK=0)], error(CLAUSES[0], "service_brake", M_ERROR=2), brake(SB, 1), UNUSED)


@pytest.mark.parametrize(("flaw", "reaction"), list(zip(FLAWS, ["none"] * 2 + ["service_brake"] * 2, strict=True)))
def test_3_16_2_4_4_1_b_the_inhibition_excuses_only_a_balise_that_was_not_read(run, flaw, reaction):
    run([flawed(flaw, tsr(), INHIBITION)], error(CLAUSES[1], reaction), UNUSED)


def test_3_16_2_5_1_1_b_a_missed_balise_does_not_excuse_the_counters_of_the_others(run):
    others = balise(2, 0, 3, INHIBITION, M_MCOUNT=1, Q_LINK=0), balise(2, 2, 3, M_MCOUNT=2, Q_LINK=0)
    run([laid(20, *others)], error(CLAUSES[0], "service_brake"))


def test_3_6_3_1_3_an_inhibition_for_the_other_direction_excuses_nothing(run):
    run([flawed("missed", INHIBITION | REVERSE)], error(CLAUSES[1], "service_brake"))


def test_4_8_2_2_the_inhibition_in_a_whole_group_is_ignored(run):
    run([group(20, 2, tsr(), INHIBITION)], USED, {"never": "INFORMATION", "what": "packet 145"})


def test_3_16_2_2_1_a_group_that_cannot_be_identified_counts_as_unlinked(run):
    run([laid(20, UNREADABLE, UNREADABLE)], error(CLAUSES[0], "service_brake", NID_ERRORBG=16383))


def test_3_16_2_2_2_a_a_balise_is_missed_12_m_after_the_one_before(drive):
    drive(UN, [laid(20, balise(2, 0, 2))], error(CLAUSES[1], "service_brake", at_m=[37, 38.1]), seconds=5)


def test_3_16_2_2_2_a_balises_may_lie_the_full_12_m_apart(run):
    run([laid(20, balise(2, 0, 2, tsr()), balise(2, 1, 2), spacing_m=12)], USED, NO_ERROR)


def test_3_16_2_2_2_b_a_balise_is_missed_when_a_later_one_is_passed(drive):
    drive(UN, [flawed("missed")], error(CLAUSES[1], "service_brake", at_m=[28, 29.1]), seconds=5)


@pytest.mark.parametrize("q_link", [1, 0])
def test_3_16_2_4_4_1_a_a_lone_duplicate_with_directional_data_brakes(run, q_link):
    run([laid(20, balise(2, 1, 2, tsr(), M_DUP=2, Q_LINK=q_link))], error(CLAUSES[q_link], "service_brake"), UNUSED)


@pytest.mark.parametrize(
    "packets",
    [[], [tsr() | BOTH], [tsr() | BOTH, packet(44, NID_XUSER=5, DATA="")]],
    ids=["nothing", "both directions", "other applications"],
)
def test_3_16_2_5_1_1_a_a_lone_duplicate_serves_if_nothing_needs_its_direction(run, packets):
    run([laid(20, balise(2, 1, 2, *packets, M_DUP=2, Q_LINK=0))], NO_ERROR, *([USED] if packets else []))


def test_3_16_2_5_1_1_a_a_duplicate_serves_if_a_third_balise_shows_the_direction(run):
    run([laid(20, UNREADABLE, balise(2, 1, 3, tsr(), M_DUP=2, Q_LINK=0), balise(2, 2, 3, Q_LINK=0))], USED, NO_ERROR)


def test_3_4_2_4_1_a_lone_duplicate_has_no_orientation(run):
    lone = laid(20, balise(2, 0, 2, packet(44, NID_XUSER=5, DATA=""), M_DUP=1))
    run([lone], note("packet 44", "ignored", "direction is not known"), NO_ERROR)


@pytest.mark.parametrize(("counters", "fits"), [((255, 3), True), ((3, 3), True), ((254, 254), False), ((254,), False)])
def test_3_16_2_4_7_message_counters(run, counters, fits):
    balises = [balise(2, n_pig, len(counters), M_MCOUNT=count) for n_pig, count in enumerate(counters)]
    run([laid(20, *balises)], NO_ERROR if fits else error(CLAUSES[1], "service_brake"))


def test_3_16_2_4_8_1_default_information_gives_way_to_its_duplicate(run):
    track = [laid(20, balise(2, 0, 2, tsr(50), M_DUP=1), balise(2, 1, 2, packet(254), tsr(40), M_DUP=2))]
    run(track, {"at_m": 100, "V_PERM": 50})


def test_3_16_2_4_8_2_of_two_duplicates_the_later_counts(run):
    duplicates = balise(2, 0, 2, tsr(40), M_DUP=1, M_MCOUNT=1), balise(2, 1, 2, tsr(50), M_DUP=2, M_MCOUNT=2)
    run([laid(20, *duplicates)], {"at_m": 100, "V_PERM": 50}, NO_ERROR)


@pytest.mark.parametrize("q_link", [1, 0], ids=["3.16.2.4.4.2", "3.16.2.5.2"])
def test_3_16_2_5_2_at_standstill_the_authority_ends_at_the_train(run, q_link):
    track = [group(10, 1, *authority(900)), laid(50, balise(2, 0, 2, Q_LINK=q_link))]
    shortened = note("movement authority", "shortened") | {"kmh": 0}
    run(track, brake(SB, 1), shortened, brake(SB, 0), start=("FS", 1, 36), seconds=30)


def reactions_in(name, **signals):
    """To a group that lacks a balise, and to one that is not read at all, in a step that leaves both behind."""
    balises = (10.0, bytes.fromhex(as_hex(balise(2, 0, 2)))), (50.0, None)
    inputs = StepInputs(time=1.0, odometer=100.0, kmh=10.0, balises=balises, signals=Signals(**signals))
    _, events = step(SETUP, State(mode=name), inputs)
    return [event.values["reaction"] for event in events if event.name == ERROR]


def test_3_16_2_4_4_shunting_brakes_for_a_flawed_group():
    assert reactions_in("SH") == ["service_brake", "service_brake"]


def test_4_4_6_1_12_sleeping_does_not_brake_for_a_flawed_group():
    assert reactions_in("SL", desk_open=False, sleeping=True) == ["none", "none"]


def test_4_4_14_1_9_post_trip_does_not_brake_for_a_flawed_group():
    assert reactions_in("PT") == ["none", "none"]


def test_4_4_15_1_10_non_leading_does_not_brake_for_a_flawed_group():
    assert reactions_in("NL", non_leading=True) == ["none", "none"]


def test_4_4_18_1_10_reversing_does_not_brake_for_a_flawed_group():
    assert reactions_in("RV") == ["none", "none"]


def test_4_4_20_1_15_passive_shunting_does_not_brake_for_a_flawed_group():
    assert reactions_in("PS", desk_open=False, passive_shunting=True) == ["none", "none"]


def test_3_14_3_6_a_balise_that_is_not_read_in_a_reverse_movement_is_no_error():
    inputs = StepInputs(time=1.0, odometer=-100.0, kmh=-10.0, balises=((-10.0, None),))
    _, events = step(SETUP, State(mode="SR"), inputs)
    assert [event for event in events if event.name == ERROR] == []


def test_4_4_8_1_1_b_a_flawed_group_that_is_not_listed_trips_in_shunting():
    inputs = StepInputs(time=1.0, odometer=100.0, kmh=10.0, balises=((10.0, bytes.fromhex(as_hex(balise(2, 0, 2)))),))
    state, _ = step(SETUP, State(mode="SH", shunting_groups=frozenset()), inputs)
    assert state.mode == "TR"


def test_3_4_2_2_2_rising_numbers_are_the_nominal_direction(run):
    both_ways = tsr(50), tsr(40) | REVERSE
    run([group(20, 2, *both_ways)], {"at_m": 100, "V_PERM": 50})
    run([group(20, 2, *both_ways, reverse=True)], {"at_m": 100, "V_PERM": 40})


def test_3_6_3_1_4_a_single_balise_gives_only_what_is_valid_in_both_directions(run):
    run([single(20, 2, tsr())], note("packet 65", "ignored", "direction is not known"), NO_ERROR)
    run([single(20, 2, tsr() | BOTH)], USED)


def speeds(*segments):
    return packet(27, segments=[{"D_STATIC": metres, "V_STATIC": kmh // 5, "Q_FRONT": 1} for metres, kmh in segments])


def test_3_6_3_2_2_b_the_old_profile_holds_up_to_the_first_distance(run):
    track = [group(10, 1, *authority(9000)[:2], speeds((0, 60))), group(30, 2, speeds((200, 90)))]
    run(track, {"at_m": 100, "V_PERM": 60}, {"at_m": 280, "V_PERM": 90}, start=("FS", 1, 36), seconds=30)


def test_3_6_3_2_2_e_a_value_of_no_length_still_counts(run):
    track = [group(10, 1, *authority(9000)[:2], speeds((0, 100), (300, 50), (0, 100)))]
    # The confidence interval holds the place, 310 m, from 279 m to 344 m.
    run(track, {"at_m": 300, "V_PERM": 50}, {"at_m": 380, "V_PERM": 100}, start=("FS", 1, 36), seconds=40)


def test_3_8_4_2_1_b_a_section_timer_starts_at_the_first_balise(drive):
    timed = authority(900, sections=[{"L_SECTION": 500}], T_SECTIONTIMER=6, D_SECTIONTIMERSTOPLOC=100)
    track = [laid(5, balise(1, 0, 3, *timed), balise(1, 1, 3), balise(1, 2, 3), spacing_m=10)]
    # The antenna is over the first balise after 1 s, and over the last after 3 s.
    drive(("FS", 1, 36), track, note("movement authority", "shortened") | {"at_s": [7, 7.3]}, seconds=10)


def cover(days=1, region=1):
    return packet(6, Q_VBCO=1, NID_VBCMK=5, NID_C=region, T_VBC=days)


COVERED = single(90, 9, MARKER, tsr() | BOTH)


def test_3_15_9_3_a_a_cover_hides_the_telegrams_with_its_marker_and_region(run):
    run([group(10, 1, cover()), COVERED], note("telegram", "ignored", "cover"), UNUSED)
    run([group(10, 1, cover() | {"NID_VBCMK": 6}), COVERED], USED)
    run([group(10, 1, cover(region=2)), COVERED], USED)


def test_3_15_9_3_b_errors_in_the_rest_of_a_covered_telegram_cause_no_reaction(run):
    broken = laid(70, with_spare_direction(balise(9, 0, 1, MARKER, tsr()), packet_at=64))
    run([broken], error(CLAUSES[1], "service_brake"))
    run([group(10, 1, cover()), broken], note("telegram", "ignored", "cover"), NO_ERROR)


def test_3_15_9_4_a_new_cover_replaces_the_validity_of_the_old(run):
    run([group(10, 1, cover()), group(50, 2, cover(days=0)), COVERED], USED)


def test_3_15_9_5_a_the_trackside_removes_a_cover(run):
    run([group(10, 1, cover()), group(50, 2, packet(6, Q_VBCO=0, NID_VBCMK=5, NID_C=1)), COVERED], USED)


@pytest.mark.parametrize(("time", "is_hidden"), [(86399.0, True), (86401.0, False)])
def test_3_15_9_5_b_a_cover_lasts_for_its_days(time, is_hidden):
    state = State(mode="UN", level=0)
    for now, telegram in (0.0, balise(1, 0, 1, cover() | BOTH)), (time, COVERED["balises"][0]):
        inputs = StepInputs(time=now, odometer=10.0, kmh=10.0, balises=((10.0, bytes.fromhex(as_hex(telegram))),))
        state, _ = step(SETUP, state, inputs)
    assert (state.track.temporary == ()) == is_hidden


def test_3_15_9_5_d_a_consistent_group_of_another_region_deletes_a_cover(run):
    run([group(10, 1, cover()), pair(50, 2, NID_C=2), COVERED], USED)
    run([group(10, 1, cover()), laid(50, balise(2, 0, 2, INHIBITION, NID_C=2)), COVERED], UNUSED)


def with_version(m_version, *packets):
    return laid(20, with_bits(balise(2, 0, 1, *packets), 1, f"{m_version:07b}"))


def test_3_17_3_5_a_a_balise_of_version_0_is_ignored(run):
    run([with_version(0x01, tsr() | BOTH)], note("telegram", "ignored"), UNUSED, NO_ERROR, {"never": EB}, start=SR)


def test_3_17_3_5_d_a_balise_that_is_too_new_trips(run):
    run([with_version(0x30)], note("telegram", "ignored"), mode("TR", 65), NO_ERROR, start=SR)


def test_3_17_3_5_e_a_balise_that_is_too_new_is_only_ignored_in_level_0(run):
    run([with_version(0x30)], note("telegram", "ignored"), NO_ERROR, {"never": EB})


@pytest.mark.parametrize(("m_version", "is_used"), [(0x22, True), (0x25, True), (0x21, False), (0x11, False)])
def test_3_17_3_11_a_an_unknown_packet_is_passed_over_only_in_a_higher_y(run, m_version, is_used):
    known = balise(2, 0, 1, packet(254), tsr() | BOTH, M_VERSION=0x21)
    unknown = bytearray.fromhex(with_bits(known, 50, f"{222:08b}"))
    unknown[0] = 0x80 | m_version
    run([laid(20, unknown.hex())], USED if is_used else error(CLAUSES[1], "service_brake"))


def test_8_4_2_1_a_down_link_telegram_is_not_for_the_train(run):
    down_link = [balise(1, n_pig, 2, tsr(), Q_UPDOWN=0) for n_pig in (0, 1)]
    run([laid(10, *down_link)], note("telegram", "ignored", "Q_UPDOWN"), UNUSED, NO_ERROR)


def test_8_4_2_1_a_balise_that_gives_a_down_link_telegram_is_missed(run):
    telegrams = balise(1, 0, 2, tsr()), balise(1, 1, 2, Q_UPDOWN=0)
    missed = error("3.16.2.4.4", "service_brake")
    run([laid(10, *telegrams)], note("telegram", "ignored", "Q_UPDOWN"), UNUSED, missed)
