import json
from pathlib import Path

import pytest

from etcs_lang.errors import UsageError
from etcs_lang.web.listing import description_of, folds
from etcs_lang.web.search import ListingRequest, SearchRequest, listing, search
from etcs_lang.web.workspace import Bits, Edits, Workspace

EXAMPLES = Path(__file__).parents[2] / "examples"
JOURNEY = Workspace.of((EXAMPLES / "journey.log").read_bytes())
LINE = Workspace.of((EXAMPLES / "brookfield.yaml").read_bytes())


def found(text, workspace=JOURNEY):
    return search(workspace, SearchRequest(text))


@pytest.mark.parametrize(
    ("text", "matches"),
    [
        ("", [0, 1, 2, 3, 4, 5]),
        ("426/101", [0, 1]),
        ("426/10", []),
        ("26/101", []),
        ("TEMPORARY speed", [2, 4]),
        ('"speed temporary"', []),
        ("packet 65", [2, 4]),
        ("message 15", [5]),
        ("emergency", [5]),
        ("V_TSR", [2, 4]),
        ("V_TSR<=40 km/h", [2]),
        ("V_TSR <= 40 km/h", [2]),
        ('"V_TSR<=40 km/h"', [2]),
        ("NID_PACKET=41,65", [2, 4]),
        ("NID_PACKET=41, 65 general", [4]),
        ("general V_TSR<=80 km/h 426/102", [4]),
        ("NID_PACKET=65 and time>=2024-03-05 14:03 lrbg", [4]),
        ("V_STATIC=end of profile balise", [0]),
        ("NID_PACKET != 65 kind=radio", [3, 5]),
        ("(.*[", []),
    ],
)
def test_words_and_conditions_find_their_records(text, matches):
    assert found(text)["matches"] == matches


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("V_TRS=8 speed", "did you mean V_TSR"),
        ("V_TSR<=4 m", "'V_TSR<=4 m'"),
        ("V_TSR<=4 km/hr", "'V_TSR<=4 km/hr'"),
        ("V_TSR<=", "a value is missing"),
        ("V_TSR=>4", "there is no comparison"),
        ("=4", "write a name"),
    ],
)
def test_a_wrong_condition_is_refused_and_not_taken_for_words(text, complaint):
    with pytest.raises(UsageError, match=complaint):
        found(text)


def test_a_text_ends_where_the_input_has_such_a_text():
    answer = found("aspect=stop 426/101", LINE)
    assert (answer["conditions"], answer["words"], answer["matches"]) == (["aspect=stop"], ["426/101"], [2])
    assert found("label=Brookfield home*", LINE)["conditions"] == ["label=Brookfield home*"]


def test_the_rule_of_a_finding_is_a_word():
    broken = Workspace.of(b"A0007FB54033505023C02016800F0414A03F42EE301900FFFFFFC0\nA0007FB54000D4102B\n")
    assert found("truncated", broken)["matches"] == [1]
    assert found("trunc", broken)["matches"] == [1]
    assert description_of(broken.readings[1]).sender == "426/1"


def test_other_words_do_not_wait_for_the_check(monkeypatch):
    monkeypatch.delattr(Workspace, "findings")
    assert found("authority 426/101")["matches"] == [0]
    assert found("nowhere")["matches"] == []


def test_a_group_folds_with_all_its_aspects():
    assert folds(LINE.readings)[:9] == [0, 0, 0, 0, 4, 4, 4, 4, 8]


def test_each_passage_of_a_log_is_a_fold_even_around_a_radio_message():
    first, second, _, radio, *_ = (reading.record.data.hex() for reading in JOURNEY.readings)
    log = Workspace.of("\n".join([first, radio, second, second, first]).encode())
    assert folds(log.readings) == [0, 1, 0, 3, 3]


def test_an_edit_renews_fold_and_gist():
    other_group = Bits(JOURNEY.readings[2].record.data.hex())
    answer = listing(JOURNEY.with_edits(Edits(changed=((1, other_group),))), ListingRequest())
    assert answer["folds"][:2] == [0, 1]
    assert "TSR 40 km/h" in json.dumps(answer["edited"])


def test_the_gist_of_a_radio_message_is_a_whole_phrase():
    assert description_of(JOURNEY.readings[5]).gist.startswith("Conditional emergency stop ")
