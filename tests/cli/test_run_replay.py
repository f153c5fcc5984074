"""`etcs run --train`: what it says, its status, and the options that go with it."""

import json
import re

import pytest

from support import EXAMPLES, etcs

LOG, SCENARIO = EXAMPLES / "journey.log", EXAMPLES / "scenario.yaml"
TRAIN = ("--train", EXAMPLES / "passenger-train.yaml")


def test_text_says_how_it_was_run_and_gives_no_verdict():
    result = etcs("run", LOG, *TRAIN)
    lines = result.stdout.splitlines()
    assert result.exit_code == 0
    assert lines[0].startswith("movement: ")
    assert lines[1].startswith("start: level 1")
    assert sum("TELEGRAM FROM BALISE" in line for line in lines) == 3
    assert lines[-1].startswith(f"replayed  {LOG}: ")
    assert "passed" not in lines[-1]


def test_json_is_one_object_with_or_without_events():
    whole = json.loads(etcs("run", *TRAIN, "--format", "json", stdin=LOG.read_text()).stdout)
    brief = json.loads(etcs("run", *TRAIN, "--format", "json", "--no-trace", stdin=LOG.read_text()).stdout)
    assert [each["NID_BG"] for each in whole.pop("events") if "N_PIG" in each] == [101, 101, 102]
    assert whole == brief
    assert "passed" not in whole


def test_start_takes_any_key_of_a_scenario():
    start = ("--start", "level=NTC,mode=SN", "--start", "NID_NTC=20, signals.controller=neutral")
    found = json.loads(etcs("run", LOG, *TRAIN, *start, "--format", "json", "--no-trace").stdout)["start"]
    assert (found["level"], found["mode"], found["NID_NTC"]) == ("NTC", "SN", 20)
    assert found["signals"]["controller"] == "neutral"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((LOG, *TRAIN, "--start", "levl=1"), "did you mean level?"),
        ((LOG, *TRAIN, "--start", "mode=XX"), "is not one of"),
        ((LOG, *TRAIN, "--start", "level"), "expected KEY=VALUE"),
        ((LOG, *TRAIN, "--start", "level=1,level=2"), "given twice"),
        ((LOG, *TRAIN, "--at", "soon"), "--at"),
        ((LOG, *TRAIN, "--inject"), "--inject is for scenarios"),
        ((LOG, *TRAIN, "--set", "a=1"), "--set is for scenarios"),
        ((SCENARIO, *TRAIN), "leave out --train"),
        ((SCENARIO, "--start", "level=1"), "goes with --train"),
        ((SCENARIO, "--kind", "jru"), "goes with --train"),
        ((SCENARIO, "--inject", "--at", "5"), "--at asks about one"),
        (("--train", "-"), "cannot both come from standard input"),
    ],
)
def test_wrong_calls(arguments, words):
    result = etcs("run", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr


@pytest.mark.parametrize("name", ["journey.log", "brookfield.yaml", "line.csv"])
def test_an_input_without_a_train_is_told_to_add_one(name):
    result = etcs("run", EXAMPLES / name)
    assert result.exit_code == 1
    assert "add --train FILE" in result.stderr


def test_a_bad_record_gives_status_1_and_the_rest_is_replayed():
    result = etcs("run", *TRAIN, stdin=LOG.read_text() + "2024-03-05T14:03:50 pos=2500 RTM 0F03C00008CA0D500C\n")
    assert result.exit_code == 1
    assert "error" in result.stderr
    assert result.stdout.splitlines()[-1].startswith("replayed")


def test_falling_places_are_shown_as_the_input_has_them():
    falling = re.sub(r"pos=(\d+)", lambda found: f"pos={9000 - int(found[1])}", LOG.read_text())
    found = json.loads(etcs("run", *TRAIN, "--format", "json", stdin=falling).stdout)
    assert (found["events"][0]["at_m"], found["end"]["at_m"]) == (8895, 6545)


def test_at_in_a_scenario():
    found = json.loads(etcs("run", SCENARIO, "--at", "300", "--at", "1500", "--no-trace", "--format", "json").stdout)
    assert [each["mode"] for each in found["at"]] == ["UN", "FS"]
    assert found["passed"] is True


def test_a_scenario_is_saved_over_no_other_file(tmp_path):
    train = tmp_path / "train.yaml"
    train.write_bytes(TRAIN[1].read_bytes())
    assert etcs("run", LOG, "--train", train, "--save-scenario", train).exit_code == 2
    assert etcs("run", LOG, *TRAIN, "--save-scenario", train).exit_code == 2
    assert train.read_bytes() == TRAIN[1].read_bytes()
    for _ in range(2):
        assert etcs("run", LOG, *TRAIN, "--save-scenario", tmp_path / "saved.yaml").exit_code == 0


@pytest.mark.slow
def test_differences_fail_only_with_exit_code(tmp_path):
    recording = tmp_path / "run.jru"
    etcs("run", SCENARIO, "--jru", recording)
    assert etcs("run", recording, "--kind", "jru", *TRAIN, "--exit-code").exit_code == 0
    other = ("run", recording, "--kind", "jru", "--train", EXAMPLES / "freight-train.yaml")
    assert etcs(*other).exit_code == 0
    result = etcs(*other, "--exit-code")
    assert result.exit_code == 1
    assert "from the recorded train" in result.stdout.splitlines()[-1]


@pytest.mark.parametrize(("name", "is_advised"), [("journey.log", True), ("signal.yaml", True), ("decoder.c", False)])
def test_a_folder_of_logs_without_a_train_is_told_what_it_needs(tmp_path, name, is_advised):
    (tmp_path / name).write_bytes((EXAMPLES / name).read_bytes())
    result = etcs("run", tmp_path)
    assert result.exit_code == 2
    assert "holds no scenario" in result.stderr
    assert ("with --train FILE" in result.stderr) == is_advised
