"""What the Line tab is given: the view of `etcs line`, and the run of `etcs run --train`."""

import json

import msgspec
import pytest

from etcs_lang.errors import InputError
from etcs_lang.line_view.model import Direction
from etcs_lang.web import line_run
from etcs_lang.web.line import LineRequest, line
from etcs_lang.web.line_run import RunRequest, run
from etcs_lang.web.workspace import Workspace
from support import EXAMPLES, etcs, radio, shared, telegram

JOURNEY = EXAMPLES / "journey.log"
TRAIN = EXAMPLES / "passenger-train.yaml"


def sent(answer):
    return json.loads(msgspec.json.encode(answer))


def line_of(data, direction=None):
    return sent(line(Workspace.of(data), LineRequest(direction)))


def run_over(data):
    return sent(run(Workspace.of(data), RunRequest(TRAIN.read_text())))


@pytest.fixture(scope="module")
def real_line():
    return shared("vectors/amsterdam-utrecht.log")


def test_a_step_names_the_element_that_says_it():
    step = line_of(JOURNEY.read_bytes())["lanes"]["speeds"][1]
    assert (step["start"], step["end"], step["value"], step["text"]) == (1500, 3600, 100, "100 km/h")
    assert step["fields"] == [{"index": 0, "path": "packets[1].segments[1]", "covers": [1500, 3600]}]


@pytest.mark.parametrize("direction", Direction)
def test_the_lanes_are_those_of_etcs_line(real_line, direction):
    lanes = line_of(real_line.read_bytes(), direction)["lanes"]
    document = json.loads(etcs("line", str(real_line), "--format", "json").stdout)
    assert [each["start"] for each in lanes["groups"]] == [each["position_m"] for each in document["groups"]]
    assert lanes["speeds"]
    for name in ("speeds", "gradients", "authorities", "restrictions", "levels", "modes", "conditions", "holes"):
        expected = [(each["from_m"], each["to_m"]) for each in document[direction][name]]
        assert [(each["start"], each["end"]) for each in lanes[name]] == expected


def test_of_a_joined_step_the_latest_record_to_cover_a_place_comes_first(real_line):
    step = line_of(real_line.read_bytes())["lanes"]["speeds"][3]
    indices = [each["index"] for each in step["fields"]]
    assert (step["start"], step["end"]) == (7526.5, 32009.6)
    assert len(set(indices)) == 8
    assert indices == sorted(indices, reverse=True)


def test_a_group_that_is_slightly_misplaced_is_labelled_with_its_places(real_line):
    found = line_of(real_line.read_bytes())["lanes"]["contradictions"]
    labels = [each["label"] for each in found if each["kind"] == "offset" and each["text"].startswith("group")]
    assert labels
    assert all(" m or at " in label for label in labels)


def test_an_input_without_places_says_why():
    answer = line_of(telegram().hex().encode() + b"\n" + radio(24).hex()[:-2].encode())
    assert "the record does not decode" in [each["reason"] for each in answer["unplaced"]]
    assert line_of(radio(24).hex().encode())["extent"] is None


def test_the_run_ends_where_that_of_etcs_run_does():
    answer = run_over(JOURNEY.read_bytes())
    told = etcs("run", str(JOURNEY), "--train", str(TRAIN), "--no-trace").stdout
    end = answer["end"]
    assert f"ends at {end['at']:.0f} m after {end['seconds']:.0f} s in {end['mode']}" in told
    assert all(f"assumed: {each}" in told for each in answer["assumptions"])
    assert answer["curves"]["speed"][-1][-1][0] == round(end["at"], 1)
    assert answer["cut_short"] == ""


def test_a_run_that_takes_too_long_is_cut_short(monkeypatch):
    monkeypatch.setattr(line_run, "MOST_SECONDS", 0)
    answer = run_over(JOURNEY.read_bytes())
    assert answer["end"]["seconds"] < 1
    assert "etcs run --train has no such limit" in answer["cut_short"]


def test_a_run_needs_a_movement():
    with pytest.raises(InputError, match="nothing gives a movement"):
        run_over(radio(24).hex().encode())
