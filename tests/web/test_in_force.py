"""The Track tab against `etcs curves --train` on the same input, cut after the record's group."""

import json
import random
from pathlib import Path

import pytest

from etcs_lang.errors import InputError
from etcs_lang.onboard.survey import _Surveyor
from etcs_lang.web.in_force import TrackRequest, track
from etcs_lang.web.saving import SaveRequest, save
from etcs_lang.web.trains import TRAINS
from etcs_lang.web.workspace import Workspace
from support import EXAMPLES, etcs, shared

REAL_LINE = "vectors/amsterdam-utrecht.log"
TRAIN = next(iter(TRAINS))


def assert_agrees(answer: dict, lines: list[str], folder: Path) -> bool:
    """Whether there were curves to compare."""
    (folder / "train.json").write_text(json.dumps(TRAINS[TRAIN]))
    result = etcs("curves", "--train", folder / "train.json", stdin="\n".join(lines) + "\n")
    headings = [line.removesuffix(": metres before it") for line in result.stdout.splitlines() if "before it" in line]
    assert answer["targets"] == [line for line in headings if not line.startswith("Release")]
    for remark in answer["remarks"]:
        assert remark["message"] in result.stderr
    if not answer["targets"]:
        return False
    figures = dict(answer["figures"])
    rows = [line.split() for line in result.stdout.split("\n\n")[-1].splitlines()[2:] if line.startswith(" ")]
    assert figures["Highest speed on the way"] == f"{rows[-1][0]} km/h"
    if figures.get("End of authority (EOA)", "none") != "none":
        assert f"End of authority at {figures['End of authority (EOA)']}" in headings
    return True


def test_the_real_line_agrees_with_the_command_in_any_order(tmp_path):
    lines = shared(REAL_LINE).read_text().splitlines()
    workspace = Workspace.of(shared(REAL_LINE).read_bytes())
    with_curves = 0
    for index in random.Random(1).sample(range(len(lines)), 40):
        answer = track(workspace, TrackRequest(index, TRAIN))
        with_curves += assert_agrees(answer, lines[: answer["last"] + 1], tmp_path)
    assert with_curves > 30


def test_earlier_messages_and_the_rest_of_the_group_count():
    workspace = Workspace.of(shared(REAL_LINE).read_bytes())
    answer = track(workspace, TrackRequest(10, TRAIN))
    assert answer["last"] == 11
    assert dict(answer["figures"]) == {
        "Speed in force": "140 km/h at 3611.6 m",
        "Highest speed on the way": "160 km/h",
        "End of authority (EOA)": "5042.6 m",
        "Supervised location (SvL)": "5042.6 m",
        "Release speed": "15 km/h",
    }


def test_a_second_look_goes_on_from_a_snapshot_and_an_edit_drops_it(monkeypatch, tmp_path):
    lines = shared(REAL_LINE).read_text().splitlines()
    workspace = Workspace.of(shared(REAL_LINE).read_bytes())
    track(workspace, TrackRequest(200, TRAIN))
    taken, take = [], _Surveyor.take
    monkeypatch.setattr(_Surveyor, "take", lambda self, reception: taken.append(take(self, reception)))
    before = track(workspace, TrackRequest(201, TRAIN))
    assert 0 < len(taken) <= 50
    del lines[14]
    after = track(Workspace.of("\n".join(lines).encode()), TrackRequest(200, TRAIN))
    assert after["remarks"] != before["remarks"]
    assert assert_agrees(after, lines[: after["last"] + 1], tmp_path)


def test_a_line_file_with_aspects_agrees_with_the_command(tmp_path):
    workspace = Workspace.of((EXAMPLES / "brookfield.yaml").read_bytes())
    rows = save(workspace, SaveRequest("csv"))["text"].splitlines()
    with_curves = 0
    for index in range(0, len(workspace.readings), 2):
        answer = track(workspace, TrackRequest(index, TRAIN))
        with_curves += assert_agrees(answer, rows[: answer["last"] + 2], tmp_path)
    assert with_curves > 10


def test_the_first_aspect_counts_unless_the_records_own_is_asked_for():
    workspace = Workspace.of((EXAMPLES / "brookfield.yaml").read_bytes())
    index = [reading.record.aspect for reading in workspace.readings].index("caution")
    usual, own = (track(workspace, TrackRequest(index, TRAIN, own_aspect)) for own_aspect in (False, True))
    assert usual["later_aspect"] == "caution"
    assert dict(usual["figures"])["End of authority (EOA)"] == "4200 m"
    assert dict(own["figures"])["End of authority (EOA)"] == "2200 m"
    assert dict(own["figures"])["Supervised location (SvL)"] == "2300 m"


def test_a_broken_record_adds_nothing_and_a_missing_one_is_refused():
    workspace = Workspace.of(b"9002FFB540B00B501790210FFF80\n9002FFB540B00B5017\n")
    answer = track(workspace, TrackRequest(1, TRAIN))
    assert (answer["is_left_out"], answer["left_out"], answer["picture"]) == (True, 1, None)
    with pytest.raises(InputError, match="there is no record 2"):
        track(workspace, TrackRequest(2, TRAIN))
