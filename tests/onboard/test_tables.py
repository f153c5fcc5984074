import csv
import re

import pytest

from etcs_lang.onboard.modes import transition
from etcs_lang.onboard.tables import FORGOTTEN, INFORMATION, LEVELS, MODES, TRANSITIONS
from support import ROOT, shared

CELLS = [(mode, each) for mode in MODES for each in TRANSITIONS[mode]]
CALM = {"powered", "desk_open"}


def table(name):
    with shared(f"notes/chapter-4/{name}.csv").open() as file:
        return list(csv.DictReader(file))


def test_the_transitions_are_those_of_the_standard():
    wanted = {
        (row["from"], row["to"], int(row["priority"]), int(condition))
        for row in table("mode-transitions")
        for condition in row["conditions"].split()
    }
    assert {(mode, each.to, each.priority, each.condition) for mode, each in CELLS} == wanted
    assert len({(mode, each.to) for mode, each in CELLS}) == 129


def quiet(mode):
    """Facts under which the mode stays."""
    return {"NP": set(), "PS": {"powered"}, "SL": {"powered", "sleeping"}, "NL": CALM | {"non_leading"}}.get(mode, CALM)


@pytest.mark.parametrize("mode", MODES)
def test_every_condition_of_every_cell_fires_and_needs_all_its_facts(mode):
    assert transition(mode, quiet(mode)) is None
    for each in TRANSITIONS[mode]:
        facts = (quiet(mode) | each.needs) - each.excludes
        if "enters_etcs_level" in facts and each.to != "TR":
            facts |= {"authority"} if each.to == "FS" else {"authority", "mode_required"}
        if each.condition == 67:
            facts |= {"authority"}
        assert transition(mode, facts).to == each.to
        for spoilt in [*(facts - {fact} for fact in each.needs), *(facts | {fact} for fact in each.excludes)]:
            assert transition(mode, spoilt) != each


@pytest.mark.parametrize("mode", [mode for mode in MODES if len(TRANSITIONS[mode]) > 1])
def test_priorities(mode):
    pairs = [(one, other) for one in TRANSITIONS[mode] for other in TRANSITIONS[mode] if one.priority < other.priority]
    assert pairs
    for one, other in pairs:
        facts = (quiet(mode) | one.needs | other.needs) - one.excludes - (other.excludes - one.needs)
        assert transition(mode, facts).priority <= one.priority


def test_every_fact_has_a_source():
    source = "".join(path.read_text() for path in (ROOT / "etcs_lang" / "onboard").glob("*.py"))
    composed = r"(selects|acknowledges|enters_level|unlisted_in)_\w+|(in|near)_\w\w_area"
    facts = {fact for _, each in CELLS for fact in each.needs | each.excludes}
    assert [fact for fact in facts if f'"{fact}"' not in source and not re.fullmatch(composed, fact)] == []


def cell(text):
    return text.startswith("A"), tuple(map(int, re.findall(r"\d+", text)))


def test_every_row_of_acceptance_is_one_of_the_standard():
    rows = table("accept-by-level")
    by_level = [tuple(cell(row[key]) for key in ("L0", "NTC", "L1", "L2", "L3")) for row in rows]
    by_mode = {tuple(cell(row[mode]) for mode in MODES) for row in table("accept-by-mode")}
    for each in INFORMATION.values():
        ours = tuple(tuple(side[level] for level in LEVELS) for side in (each.direct, each.rbc))
        assert ours in set(zip(by_level[::2], by_level[1::2], strict=True)), each.name
        assert tuple(each.modes.values()) in by_mode, each.name


def test_what_is_forgotten():
    assert [mode for mode in MODES if "authority" not in FORGOTTEN[mode]] == ["FS", "LS", "OS", "PT", "SF", "IS"]
    assert "temporary" not in FORGOTTEN["SR"]
    assert "has_train_data" in FORGOTTEN["SH"]
