"""On a generated line, the line file, the checks and the on-board agree. A failure may be the fault of any of them."""

from itertools import product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from etcs_lang.language.numbers import TrackPacket
from etcs_lang.testing import strategies
from etcs_lang.testing.lines.making import line_document
from etcs_lang.testing.lines.plan import LineOrder
from etcs_lang.testing.lines.writing import line_text
from sound_line_parts import TRAINS, check_complaints, complaints, read_back_complaints, run_complaints
from support import VERSIONS

LEVELS = (1, 2)
KINDS = list(product(VERSIONS, LEVELS))


def each_kind(*quick):
    """Every version with every level. Those that are not named are slow."""
    kinds = [kind if kind in quick else pytest.param(*kind, marks=pytest.mark.slow) for kind in KINDS]
    return pytest.mark.parametrize(("version", "level"), kinds)


def generated(seed, version, level, length_m=None):
    return line_text(line_document(LineOrder(version, level, length_m), Random(seed).randrange))


@each_kind(("2.1", 1), ("2.1", 2))
def test_a_line_passes_the_checks_and_its_bits_say_what_the_file_says(version, level):
    text = generated(f"{version} {level} 0", version, level)
    assert check_complaints(text) + read_back_complaints(text) == []


@each_kind(("2.1", 2))
def test_a_driver_who_obeys_runs_from_end_to_end(version, level):
    """The trains take turns, so that each meets every version and both levels."""
    train = TRAINS[(list(VERSIONS).index(version) + level) % len(TRAINS)]
    text = generated(f"{version} {level}", version, level, length_m=3000)
    assert run_complaints(text, train) == []


@pytest.mark.slow
@settings(max_examples=4)
@given(st.sampled_from(VERSIONS).flatmap(lambda version: strategies.lines(version=version)), st.sampled_from(TRAINS))
def test_the_lines_of_the_strategy_are_sound(line, train):
    assert complaints(line_text(line), [train]) == []


def test_a_train_in_staff_responsible_is_offered_no_shunting_area_that_it_cannot_brake_for():
    lines = [line_document(LineOrder(level=2, length_m=400), Random(seed).randrange) for seed in range(30)]
    assert not any("modes" in message for line in lines for message in line["radio"])


def test_a_feature_begins_on_the_line_if_its_notice_does():
    order = LineOrder(length_m=300, packets=(TrackPacket.LEVEL_CROSSING,))
    for seed in range(20):
        groups = line_document(order, Random(seed).randrange)["groups"]
        sent = [(group, packet) for group in groups for packet in group.get("packets", []) if "D_LX" in packet]
        ((group, packet),) = sent
        assert group["at_m"] + int(packet["D_LX"].removesuffix(" m")) < 300


SHORT_LINE = """\
NID_C: 1
speeds: [[0, 100], [700, 60]]
gradients: [[0, 0], [400, -5]]
restrictions: [{from_m: 750, to_m: 800, speed: 40, NID_TSR: 7}]
groups:
  - {name: S1, NID_BG: 1, at_m: 100, authority_to_m: 1000, danger_point_m: 1100}
  - {name: G2, NID_BG: 2, at_m: 600}
"""
OWN_SPEEDS = "packets: [{NID_PACKET: 27, Q_DIR: nominal, segments: [{D_STATIC: 0 m, V_STATIC: %s km/h, Q_FRONT: 1}]}]"
REVOCATION = "packets: [{NID_PACKET: 66, Q_DIR: nominal, NID_TSR: 7}]"
SUDDEN_TSR = (
    "packets: [{NID_PACKET: 65, Q_DIR: nominal, NID_TSR: 1, D_TSR: 0 m, L_TSR: 50 m, Q_FRONT: 1, V_TSR: 5 km/h}]"
)


def test_a_short_line_that_is_written_out_draws_no_complaint():
    assert complaints(SHORT_LINE, TRAINS[-1:]) == []


@pytest.mark.parametrize(
    ("judge", "old", "new", "complaint"),
    [
        (check_complaints, "[400, -5]", "[400, -5.5]", "rounded"),
        (read_back_complaints, "1100}", f"1100, {OWN_SPEEDS % 100}}}", "the speeds are read back as"),
        (run_complaints, "600}", f"600, {REVOCATION}}}", "and the file allows 40"),
        (run_complaints, "1100}", f"1100, {OWN_SPEEDS % 50}}}", "the on-board has the line speed 50"),
        (run_complaints, "600}", f"600, {SUDDEN_TSR}}}", "BRAKE COMMAND"),
        (run_complaints, "600}", "600}\nradio: [{from: G2, at_m: 650, authority_to_m: 1000}]", "rejected"),
        (run_complaints, "1100}", "1100}\n  - {NID_BG: 3, at_m: 2000, authority_to_m: 3000}", "the run ends at"),
    ],
    ids=["warning", "read back", "too lax", "too strict", "brake", "rejected", "stops short"],
)
def test_each_property_can_fail(judge, old, new, complaint):
    assert complaint in " ".join(judge(SHORT_LINE.replace(old, new)))
