"""The on-board is held to each trial, and each trial is shown to fail where its fault is absent."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any

import pytest

from etcs_lang.documents.structured import read_one
from etcs_lang.errors import UsageError
from etcs_lang.line.file.loader import load_line
from etcs_lang.line.file.model import LineFile
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.simulation.run import run
from etcs_lang.simulation.scenario import Between, Cue, Scenario
from etcs_lang.simulation.scenario_file import scenarios
from etcs_lang.simulation.verdict import judge
from etcs_lang.testing.builder import simplest
from etcs_lang.testing.lines.making import line_document
from etcs_lang.testing.lines.plan import LineOrder
from etcs_lang.trials.api import FAULT_NAMES, Trial, line_faults, trials_on
from etcs_lang.trials.course import Course
from etcs_lang.trials.writing import scenario_over

VERSIONS = ("1.0", "1.1", "2.0", "2.1", "2.2", "2.3", "3.0")
COARSE_STEP_S = 0.5


def short_line(level: int = 1, *, first_balises: int = 2, **middle: object) -> LineFile:
    """Three groups under one authority. `middle` has further keys of the second."""
    first: dict[str, object] = {"name": "A", "NID_BG": 1, "at_m": 100, "balises": first_balises}
    groups = [first, {"name": "B", "NID_BG": 2, "at_m": 400, **middle}, {"name": "C", "NID_BG": 3, "at_m": 1480}]
    document: dict[str, object] = {"NID_C": 5, "speeds": [[0, 100]], "gradients": [[0, 0]], "groups": groups}
    if level == 1:
        first |= {"authority_to_m": 1500, "danger_point_m": 1550}
    else:
        document["radio"] = [{"from": "A", "authority_to_m": 1500}, {"from": "B", "authority_to_m": 1600}]
    return load_line(document)


def scenario_of(trial: Trial) -> Scenario:
    document = read_one(iter(trial.text.encode().splitlines(keepends=True)))
    (scenario,) = scenarios(document, trial.name, Path(), {}, STANDARD_DEFINITIONS)
    return scenario


def assert_tells_fault_from_none(line: LineFile, trials: list[Trial], step_s: float = 0.1) -> None:
    course = Course(line, STANDARD_DEFINITIONS)
    faulty = [scenario_of(trial)._replace(step_s=step_s) for trial in trials]
    places = [each.expectations[0].values["at_m"] for each in faulty]
    end = Cue(at_m=max(each.high for each in places if isinstance(each, Between)))
    sound = run(scenario_over(course, course.senders, None)._replace(step_s=step_s, end=end))
    for trial, scenario in zip(trials, faulty, strict=True):
        assert judge(scenario.expectations, run(scenario)) == [], trial.summary
        unmet = [each.expectation for each in judge(scenario.expectations, sound)]
        assert scenario.expectations[0] in unmet, trial.summary


def only(line: LineFile, fault: str) -> Trial:
    (trial,) = trials_on(line, simplest, fault=fault)
    return trial


def expectations(trial: Trial) -> list[tuple[str, str, dict[str, Any]]]:
    return [(each.kind, each.name, each.values) for each in scenario_of(trial).expectations]


def test_each_kind_of_fault_shows_on_a_short_line() -> None:
    line = short_line(level=2)
    trials = list(trials_on(line, simplest))
    assert tuple(trial.name for trial in trials) == FAULT_NAMES
    assert_tells_fault_from_none(line, trials, COARSE_STEP_S)


@pytest.mark.parametrize(
    ("written", "reaction", "consequence"),
    [
        ("train trip", "trip", ("event", "GENERAL MESSAGE")),
        ("service brake", "service_brake", ("event", "SERVICE BRAKE COMMAND STATE")),
        ("no reaction", "none", ("never", "SERVICE BRAKE COMMAND STATE")),
    ],
)
def test_the_reaction_is_that_of_the_link(written: str, reaction: str, consequence: tuple[str, str]) -> None:
    line = short_line(Q_LINKREACTION=written)
    trial = only(line, "late-group")
    error, then, *_ = expectations(trial)
    assert (error[2]["NID_ERRORBG"], error[2]["M_ERROR"], error[2]["reaction"]) == (2, 0, reaction)
    assert then[:2] == consequence
    assert_tells_fault_from_none(line, [trial], COARSE_STEP_S)


def test_a_turned_group_trips_whatever_its_link_says() -> None:
    trial = only(short_line(Q_LINKREACTION="no reaction"), "turned-group")
    assert (trial.clause, expectations(trial)[0][2]["reaction"]) == ("3.16.2.3.2", "trip")


def test_the_window_is_worked_out_from_the_link_and_the_worst_odometry() -> None:
    """300 m from the LRBG, with 10 m + 12 m + 5 m of slack: it opens at 100 + 273 / 1.05 and closes at 100 + 327 / 0.95."""
    line = short_line(Q_LOCACC=10)
    assert only(line, "early-group").summary.endswith(
        "lies at 355 m. Its expectation window does not open before 360 m."
    )
    assert only(line, "late-group").summary.endswith("lies at 459 m. Its expectation window closes by 444.2 m.")


@pytest.mark.parametrize(
    ("line", "clause", "error"),
    [
        (short_line(), "3.16.2.4.4 a)", 1),
        (short_line(first_balises=1), "3.16.2.4.1 a)", 1),
        (short_line(first_balises=1, linked=False), "3.16.2.5.1 a)", 2),
    ],
)
def test_linking_decides_the_clause_for_a_missing_balise(line: LineFile, clause: str, error: int) -> None:
    trial = only(line, "missing-balise")
    assert (trial.clause, expectations(trial)[0][2]["M_ERROR"]) == (clause, error)


def test_a_balise_with_a_duplicate_is_never_the_missing_one() -> None:
    with pytest.raises(UsageError, match="no place for the fault missing-balise, which needs a group of several"):
        only(short_line(first_balises=1, duplicated=True), "missing-balise")


def test_a_line_that_begins_in_level_0_has_faults_before_its_border() -> None:
    groups = [{"name": "A", "NID_BG": 1, "at_m": 30}, {"NID_BG": 2, "at_m": 150}]
    profiles = {"speeds": [[0, 100]], "gradients": [[0, 0]]}
    entry = {"levels": [{"at_m": 150, "level": 2}], "radio": [{"from": "A", "authority_to_m": 200}]}
    line = load_line({"NID_C": 5, "groups": groups, **profiles, **entry})
    trials = list(trials_on(line, simplest))
    assert [each.clause for each in trials] == ["3.16.2.4.4 a)", "3.16.2.4.4 d)"]
    assert scenario_of(trials[0]).start.mode == "UN"
    assert_tells_fault_from_none(line, trials, COARSE_STEP_S)


def test_a_line_without_a_place_for_any_fault_is_refused() -> None:
    line = load_line({"NID_C": 5, "groups": [{"NID_BG": 1, "at_m": 30}], "levels": [{"at_m": 30, "level": 0}]})
    with pytest.raises(UsageError, match="no place for any fault"):
        list(trials_on(line, simplest))


def test_another_line_is_drawn_where_the_first_has_no_place() -> None:
    order, fault = LineOrder(level=2), "stale-time-stamp"

    def has_one_message(seed: int) -> bool:
        return len(load_line(line_document(order, Random(seed).randrange)).radio) == 1

    seed = next(filter(has_one_message, range(200)))
    assert [each.name for each in line_faults(order, Random(seed).randrange, fault=fault)] == [fault]


def test_a_handover_in_the_first_message_does_not_leave_a_seed_without_a_trial() -> None:
    line = load_line(line_document(LineOrder(level=2, length_m=300, packets=(131,)), Random(1).randrange))
    assert_tells_fault_from_none(line, list(trials_on(line, simplest)), COARSE_STEP_S)


def test_an_unknown_fault_is_refused() -> None:
    with pytest.raises(UsageError, match=r"no fault is named 'late-grop'.*late-group"):
        only(short_line(), "late-grop")


def test_the_file_says_what_it_is_about() -> None:
    (trial,) = trials_on(short_line(), simplest, seed=7, fault="short-speed-profile")
    head = " ".join(line.lstrip("# ") for line in trial.text.partition("format: 1")[0].splitlines())
    assert "short-speed-profile, on a line of system version 2.1, seed 7" in head
    assert "(packet 27) of balise group 5/1 at 100 m ends at 1549 m" in head
    assert "supervised to 1550 m" in head
    assert "The authority is not accepted. [3.7.2.3]" in head


def test_a_trial_differs_from_the_sound_line_in_one_place() -> None:
    line = short_line()
    course = Course(line, STANDARD_DEFINITIONS)
    sound = set(scenario_over(course, course.senders, None).groups)
    for trial in trials_on(line, Random(1).randrange):
        groups = set(scenario_of(trial).groups)
        assert len(sound - groups) == 1
        assert len(groups - sound) == (0 if trial.name == "missing-group" else 1)


def test_making_trials_does_not_load_the_onboard_step() -> None:
    code = "import sys, etcs_lang.trials.api; sys.exit('etcs_lang.onboard.step' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_seed_gives_the_same_trials_again() -> None:
    def texts() -> Iterator[str]:
        return (each.text for each in line_faults(LineOrder(length_m=3000), Random(3).randrange, seed=3))

    assert list(texts()) == list(texts()) != []


@pytest.mark.slow
@pytest.mark.parametrize("level", [1, 2])
@pytest.mark.parametrize("version", VERSIONS)
def test_the_onboard_reacts_as_demanded_on_generated_lines(version: str, level: int) -> None:
    below = Random(f"{version} {level}").randrange
    line = load_line(line_document(LineOrder(version, level, length_m=5000), below))
    trials = list(trials_on(line, below))
    assert len(trials) >= 2
    assert_tells_fault_from_none(line, trials, step_s=0.25)
