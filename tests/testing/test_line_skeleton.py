"""The skeleton of a generated line. That whole lines check clean and can be run is tested in test_sound_lines.py."""

import random
from collections import defaultdict
from itertools import pairwise

import pytest
import yaml

from etcs_lang.errors import UsageError
from etcs_lang.line.file.derivation import line_records
from etcs_lang.line.file.loader import load_line
from etcs_lang.schema.tree import MAX_NODES
from etcs_lang.testing.builder import simplest
from etcs_lang.testing.lines.layout import LONGEST_M, SHORTEST_M
from etcs_lang.testing.lines.making import document_of, line_document
from etcs_lang.testing.lines.plan import OUTSIDE, LineOrder, LinePlan
from etcs_lang.testing.lines.skeleton import skeleton
from etcs_lang.testing.lines.writing import line_text


def plan_of(seed: int, **order) -> LinePlan:
    return skeleton(LineOrder(**order), random.Random(seed).randrange)


def highest(count: int) -> int:
    return count - 1


def leaves(node, key=""):
    if isinstance(node, dict):
        for name, inner in node.items():
            yield from leaves(inner, name)
    elif isinstance(node, list):
        for inner in node:
            yield from leaves(inner, key)
    else:
        yield key, node


def nodes_in(node) -> int:
    if isinstance(node, dict):
        return 1 + sum(1 + nodes_in(inner) for inner in node.values())
    if isinstance(node, list):
        return 1 + sum(map(nodes_in, node))
    return 1


@pytest.mark.parametrize("level", [1, 2])
@pytest.mark.parametrize("length_m", [SHORTEST_M, 463, 901, 1777, 4000, 12_345])
def test_a_line_is_as_long_as_ordered_and_its_groups_keep_apart(level, length_m):
    for seed in range(40):
        plan = plan_of(seed, level=level, length_m=length_m)
        span_m = 7 * plan.spacing_m
        assert plan.end_m == length_m
        assert length_m - 20 <= max(each.to_m for each in plan.authorities()) <= length_m
        assert max(each.reach_m for each in plan.authorities()) == length_m
        assert span_m <= plan.groups[0].at_m < plan.groups[-1].at_m <= length_m - span_m
        assert all(after.at_m - group.at_m > 2 * span_m for group, after in pairwise(plan.groups))
        for profile in (plan.speeds, plan.gradients):
            assert all(step.from_m < after.from_m < length_m for step, after in pairwise(profile))


@pytest.mark.parametrize("level", [1, 2])
def test_no_authority_that_a_run_meets_takes_back_what_was_given(level):
    for seed in range(60):
        plan = plan_of(seed, level=level)
        met = [group.aspects["clear"] for group in plan.groups if group.aspects]
        met += [radio.authority for radio in plan.radio]
        for before, after in pairwise(sorted(met, key=lambda each: each.start_m)):
            assert after.start_m < before.to_m <= after.to_m
            assert before.reach_m <= after.reach_m


def test_lines_vary_and_reach_the_limits_of_their_values():
    seen = defaultdict(set)
    for seed in range(200):
        for key, value in leaves(document_of(plan_of(seed, level=1 + seed % 2))):
            seen[key].add(value)
    assert seen["balises"] >= {1, 3, 4, 5, 6, 7, 8}
    assert seen["Q_LOCACC"] >= {0, 63}
    assert seen["NID_C"] >= {0, 1023}
    assert seen["NID_BG"] >= {0, 16382}
    assert seen["timer"] >= {0, 1022, "infinite"}
    assert seen["V_MAIN"] >= {0, 5, 600}
    assert seen["release"] >= {0, 600, "national", "calculated"}
    assert seen["level"] == {0, 1, 2, "NTC"}
    assert seen.keys() >= {"infill", "duplicated", "faces", "linked", "V_EMA", "overlap_timer", "end_timer", "M_ACK"}


@pytest.mark.parametrize("level", [1, 2])
def test_the_packets_of_the_skeleton_come_when_asked_for(level):
    for seed in range(60):
        length_m = 1700 + 100 * seed
        plan = plan_of(seed, level=level, length_m=length_m, packets=(136,))
        assert any(group.role == "infill" for group in plan.groups)
        assert plan_of(seed, level=level, length_m=length_m, packets=(41,)).borders
        both = plan_of(seed, level=level, length_m=length_m, packets=(12, 15))
        assert both.radio
        assert any(group.aspects for group in both.groups)


@pytest.mark.parametrize("level", [1, 2])
def test_a_train_has_an_authority_before_it_enters(level):
    plans = [plan_of(seed, level=level, length_m=5000) for seed in range(60)]
    entered = [plan for plan in plans if plan.groups[0].level == OUTSIDE]
    assert entered
    for plan in entered:
        first = plan.authorities()[0]
        assert first.start_m < plan.borders[0].at_m < first.to_m


def test_the_end_of_a_short_line_does_not_hang_on_national_values():
    for seed in range(20):
        (authority,) = plan_of(seed, level=2, length_m=420).authorities()
        assert authority.entry["release"] == 40


def test_a_level_1_line_needs_no_radio():
    assert not any(plan_of(seed, level=1).radio for seed in range(60))


@pytest.mark.parametrize("below", [simplest, highest])
@pytest.mark.parametrize("level", [1, 2])
def test_the_extreme_choices_give_telegrams(level, below):
    document = document_of(skeleton(LineOrder(level=level, length_m=12_000), below))
    records = list(line_records(load_line(document)))
    assert records
    assert [finding for record in records for finding in record.findings] == []


@pytest.mark.parametrize(
    ("order", "cause"),
    [
        ({"length_m": 299}, "from 300 m to 1000 km long, not 299 m"),
        ({"length_m": 1_000_001}, "not 1000001 m"),
        ({"length_m": float("nan")}, "not nan m"),
        ({"length_m": 1000.5}, "whole number of metres"),
        ({"level": 3}, "level 1 or 2, not 3"),
        ({"version": "9.9"}, "no system version"),
        ({"length_m": 1000, "packets": (136,)}, "packet 136 needs at least 1262 m, not 1000 m"),
    ],
)
def test_an_order_that_cannot_be_met_is_refused_with_its_cause(order, cause):
    with pytest.raises(UsageError, match=cause):
        plan_of(0, **order)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_the_longest_line_is_a_document_that_can_be_read(seed):
    document = line_document(LineOrder(level=1 + seed % 2, length_m=LONGEST_M), random.Random(seed).randrange)
    assert nodes_in(document) < MAX_NODES
    assert len({(group.get("NID_C"), group["NID_BG"]) for group in document["groups"]}) == len(document["groups"])


def test_the_text_reads_back_as_the_document():
    for seed in range(4):
        document = line_document(LineOrder(level=1 + seed % 2, length_m=6000), random.Random(seed).randrange)
        assert yaml.safe_load(line_text(document)) == document


@pytest.mark.parametrize("text", ["no", "2.1", "0110", "a, b", "a: b", "x #y", "", " x", "é\n", "1 e", "80 km/h", "[x"])
def test_text_stays_text(text):
    document = {"title": text, "groups": [{"packets": [{"X_TEXT": text}] * 20}]}
    assert yaml.safe_load(line_text(document)) == document
