"""`run_scenario` gives what `etcs run` shows."""

import copy

import pytest
import yaml

from etcs_lang import InputError, UsageError, run_scenario
from support import EXAMPLES, etcs, json_lines

FILE = EXAMPLES / "lost-restriction.yaml"
LINKED = {"link": "linked"}


def as_mapping(**changes):
    return (
        yaml.safe_load(FILE.read_text(encoding="utf-8")) | {"train": str(EXAMPLES / "passenger-train.yaml")} | changes
    )


def test_each_variant_is_a_run_as_the_command_gives_it():
    verdict = run_scenario(FILE)
    shown = json_lines(etcs("run", FILE, "--format", "json").stdout)
    assert [(run.name, run.passed, run.events) for run in verdict.runs] == [
        (each["scenario"], True, each["events"]) for each in shown
    ]
    assert (bool(verdict), verdict.failures, len(shown)) == (True, [], 2)
    with pytest.raises(UsageError, match="2 runs"):
        _ = verdict.events


def test_a_mapping_runs_alike_and_is_left_as_it_was():
    mapping = as_mapping()
    before = copy.deepcopy(mapping)
    assert run_scenario(mapping, values=LINKED).events == run_scenario(FILE, values=LINKED).events
    assert mapping == before


def test_a_failure_is_false_and_says_what_happened_instead():
    verdict = run_scenario(as_mapping(expect=[{"at_m": 2100, "V_PERM": 60}]), values=LINKED)
    assert (bool(verdict), verdict.passed, bool(verdict.runs[0])) == (False, False, False)
    assert verdict.failures[0].startswith(
        "scenario [link=linked]: expected the state with at_m 2100, V_PERM 60\n  instead:"
    )
    assert "V_PERM 40" in repr(verdict)


def test_a_scenario_that_expects_nothing_has_not_passed():
    verdict = run_scenario(as_mapping(expect=[]), values=LINKED)
    assert (verdict.passed, bool(verdict), repr(verdict)) == (None, False, "<1 run: nothing expected>")


@pytest.mark.parametrize(
    ("scenario", "options", "error", "words"),
    [
        ("nowhere.yaml", {}, UsageError, "no file"),
        (EXAMPLES, {}, UsageError, "one file"),
        (7, {}, UsageError, "one file"),
        (FILE, {"version": "9.9"}, UsageError, "no system version"),
        (as_mapping(strat={}), {}, InputError, "did you mean start"),
        (as_mapping(format=2), {}, InputError, "format 1"),
    ],
    ids=range(6),
)
def test_wrong_calls(scenario, options, error, words):
    with pytest.raises(error, match=words):
        run_scenario(scenario, **options)
