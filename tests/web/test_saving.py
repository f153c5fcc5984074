"""Saved inputs, as `etcs decode` reads them back, and the report beside that of `etcs check`."""

import csv
import json
import re

import pytest

from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.web.api import Api
from etcs_lang.web.saving import ReportRequest, SaveRequest, report, save
from etcs_lang.web.workspace import Bits, Edits, Workspace
from support import EXAMPLES, etcs, json_lines, shared

FORMS = ["csv", "log", "yaml"]
SOUND = "9002FFB540B00B501790210FFF80"
CUT_SHORT = "9002FFB540B00B501790"
SPARE_VALUE = "9002FFB540B00B701790210FFF80"


def decoded(text, *, without=()):
    documents = json_lines(etcs("decode", "--format", "json", stdin=text).stdout)
    for document in documents:
        document["findings"] = [finding["rule"] for finding in document.get("findings", [])]
        for key in without:
            document.pop(key, None)
    return documents


def saved(text, form):
    return save(Workspace.of(text.encode()), SaveRequest(form))


@pytest.mark.parametrize("form", FORMS)
def test_the_real_line_reads_back_the_same(form):
    text = shared("vectors/amsterdam-utrecht.log").read_text()
    answer = saved(text, form)
    assert (answer["records"], answer["losses"], answer["notes"]) == (246, [], [])
    assert decoded(answer["text"]) == decoded(text)


@pytest.mark.parametrize("form", FORMS)
def test_a_line_file_keeps_its_places_and_aspects(form):
    text = (EXAMPLES / "brookfield.yaml").read_text()
    answer = saved(text, form)
    without = ["label"] if form == "log" else []
    assert answer["losses"] == []
    assert decoded(answer["text"], without=without) == decoded(text, without=without)


@pytest.mark.parametrize("form", FORMS)
def test_broken_records_stay(form):
    text = "".join(
        f"pos={place} session=a rx {bits}\n" for place, bits in enumerate([SOUND, CUT_SHORT, SPARE_VALUE, SOUND])
    )
    answer = saved(text, form)
    assert answer["losses"] == []
    assert decoded(answer["text"]) == decoded(text)
    assert [bool(each["findings"]) for each in decoded(text)] == [False, True, True, False]


@pytest.mark.parametrize("form", FORMS)
def test_a_record_without_bits_keeps_its_row_and_is_named(form):
    answer = saved(f"{SOUND}\n9002FFB540BOOB501790210FFF80\n{SOUND}\n", form)
    assert answer["losses"] == []
    assert answer["notes"][0].startswith("No bits could be read for record 2")
    assert [bool(each["findings"]) for each in decoded(answer["text"])] == [False, True, False]


def test_a_log_says_what_it_cannot_keep():
    document = {**json.loads(etcs("decode", SOUND, "--format", "json").stdout), "aspect": 'say "stop"'}
    assert saved(json.dumps(document), "log")["losses"] == ["It does not keep the aspect of record 1."]
    assert saved(json.dumps(document), "csv")["losses"] == []


def test_text_stays_text_in_a_spreadsheet():
    context = {"label": '=1+1,"a"', "session": "@x", "aspect": "-y"}
    document = json.loads(etcs("decode", "1802800000190D502C20", "--format", "json").stdout) | context
    answer = saved(json.dumps(document), "csv")
    (row,) = csv.DictReader(answer["text"].removeprefix("\ufeff").splitlines())
    assert {key: row[key] for key in context} == {key: f"'{text}" for key, text in context.items()}
    assert answer["losses"] == []


def test_the_report_is_that_of_the_command():
    path = shared("vectors/amsterdam-utrecht.log")
    text = report(Workspace.of(path.read_bytes(), name="standard input"), ReportRequest())["text"]
    expected = etcs("check", "--format", "html", stdin=path.read_text()).stdout
    assert text.encode("ascii", "xmlcharrefreplace").decode() == expected


def test_edits_reach_the_file_and_the_report():
    workspace = Workspace.of(f"pos=5 rx {SOUND}\n".encode(), name="a.log")
    edited = workspace.with_edits(Edits(changed=((0, Bits(SPARE_VALUE)),)))
    assert save(edited, SaveRequest("log"))["text"] == f"pos=5 rx {SPARE_VALUE}\n"
    before, after = (report(each, ReportRequest())["text"] for each in (workspace, edited))
    assert re.search("<h1>Check of a.log, as edited", after)
    assert "Q_DIR" in after
    assert "Q_DIR" not in before


@pytest.mark.parametrize("middle", [SOUND, CUT_SHORT, "9002FFB540BOOB501790210FFF80"])
def test_of_long_yaml_only_the_doubtful_documents_are_read_back(monkeypatch, middle):
    monkeypatch.setattr("etcs_lang.web.saving._MOST_DOCUMENTS_READ_BACK", 2)
    answer = saved(f"{SOUND}\n{middle}\n{SOUND}\n", "yaml")
    assert (answer["losses"], len(decoded(answer["text"]))) == ([], 3)


@pytest.mark.parametrize("form", FORMS)
def test_damaged_digits_are_saved_as_they_were(form):
    damaged = "9002FFB540BOOB501790210FFF80"
    answer = saved(f"pos=1 rx {SOUND}\npos=2 rx {damaged}\npos=3 rx {SOUND}\n", form)
    assert answer["losses"] == []
    assert damaged in answer["text"]


def notes_after_an_edit(path, **query):
    api = Api(STANDARD_DEFINITIONS)
    request = {"input": api.read(path.read_bytes(), query)["input"], "edits": {"removed": [0]}, "form": "csv"}
    return api.in_workspace("save", json.dumps(request).encode(), {})["notes"]


def test_a_saved_recording_says_what_it_leaves_out():
    (note,) = notes_after_an_edit(EXAMPLES.parent / "tests/release/stored/run.jru", kind="jru 4.0.0")
    assert "none of the recorder's own data" in note


def test_a_saved_capture_says_what_it_leaves_out():
    (note,) = notes_after_an_edit(shared("cases/reading/base.pcap"))
    assert "not their frames or MACs" in note
