"""Linking against the groups on the line."""

import pytest

from check_parts import balise, found, group, lines, linking


@pytest.mark.parametrize(("distance", "is_missing"), [(100, True), (101, False)])
@pytest.mark.parametrize("q_dir", [0, 1])
def test_a_group_is_missed_only_within_the_line_that_is_given(q_dir, distance, is_missing):
    line = [*group(2, 0), *group(1, 100, linking((7, distance), q_dir=q_dir)), *group(3, 200)]
    assert bool(found("link-missing", *line)) == is_missing


@pytest.mark.parametrize(("identity", "is_missing"), [(16382, True), (16383, False)])
def test_a_link_to_an_unknown_group_is_for_repositioning(identity, is_missing):
    """7.5.1.85."""
    assert bool(found("link-missing", *group(1, 0, linking((identity, 100))), *group(3, 200))) == is_missing


@pytest.mark.parametrize("position", [95, 105])
def test_a_missing_group_names_the_one_in_its_place(position):
    (finding,) = found("link-missing", *group(1, 0, linking((7, 100))), *group(2, position), *group(3, 300))
    assert finding["message"].endswith("there lies 1/2")


def test_a_repeated_identity_is_reported_once_for_each_further_place():
    assert lines("repeated-identity", *group(1, 0), *group(1, 500), *group(2, 600), *group(1, 500)) == [3]


@pytest.mark.parametrize("way", [1, -1])
def test_a_single_balise_may_link_in_either_direction(way):
    ahead = [{**each, "position_m": way * each["position_m"]} for each in group(2, 100)]
    assert found("link-distance", balise(linking((2, 100)), position_m=0), *ahead) == []
    assert len(found("link-distance", balise(linking((2, 110)), position_m=0), *ahead)) == 1
