"""A record's findings are the same whoever asks, in whatever order, and in every output format."""

import re
from itertools import permutations

import msgspec
import pyarrow.parquet as pq
import pytest
import yaml

from etcs_lang import load_definitions
from etcs_lang.codec import tracer
from etcs_lang.errors import Finding
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.reports.views import VIEWS
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import etcs, json_lines, packet, radio, rules, telegram, vectors

NETWORK, BAD_NETWORK = packet(45, "0x124FFF:24"), packet(45, "0x12F4FF:24")
CASES = {
    "sound": (telegram(NETWORK), []),
    "newer": (telegram(NETWORK, version=37), ["newer-version"]),
    "fill": (telegram(BAD_NETWORK), ["bcd-fill"]),
    "fill-by-radio": (radio(24, "0:1 1:24", BAD_NETWORK), ["bcd-fill"]),
    "both": (telegram(BAD_NETWORK, version=37), ["newer-version", "bcd-fill"]),
    "tolerated": (telegram(packet(222, "5:3"), version=37), ["newer-version", "unknown-packet"]),
    "broken": (telegram(BAD_NETWORK, packet(222, "5:3")), ["bcd-fill", "unknown-packet"]),
}
each_case = pytest.mark.parametrize(("data", "expected"), CASES.values(), ids=CASES)


def reading(data, version=None, definitions=STANDARD_DEFINITIONS):
    return Reading(RawRecord(1, data), None, version, definitions)


@each_case
def test_the_order_of_asking_makes_no_difference(data, expected):
    traced = reading(data).explanation.findings
    assert rules(traced) == expected
    for order in permutations(["findings", "explanation", "message", "valid_message"]):
        asked = reading(data)
        answers = {name: getattr(asked, name) for name in order}
        assert answers["findings"] == asked.findings == traced


def test_the_records_own_findings_come_first():
    record = RawRecord(7, CASES["newer"][0], findings=[Finding(rule="inverted", severity="warning", message="")])
    findings = Reading(record, None, None, STANDARD_DEFINITIONS).findings
    assert [(finding.rule, finding.line) for finding in findings] == [("inverted", 7), ("newer-version", 7)]


@pytest.mark.parametrize("name", ["language", "language-invalid", "amsterdam-utrecht"])
def test_vectors_have_the_tracers_findings(name):
    for vector in vectors(name):
        asked = reading(bytes.fromhex(vector["hex"]), vector["version"])
        assert asked.findings == asked.explanation.findings, vector["id"]


def test_a_filled_number_is_found_inside_a_list(tmp_path):
    (tmp_path / "own.yaml").write_text(
        "track_packets: {222: {name: Networks, fields: "
        "[NID_PACKET, Q_DIR, L_PACKET, {list: networks, of: OwnNetwork, each: [NID_MN]}]}}"
    )
    data = telegram(packet(222, "2:5 0x124FFF:24 0x12F4FF:24"))
    (finding,) = reading(data, definitions=load_definitions(tmp_path)).findings
    assert (finding.rule, finding.path) == ("bcd-fill", "packets[0].networks[1].NID_MN")


@pytest.mark.parametrize("case", ["sound", "newer"])
def test_sound_records_are_not_traced(monkeypatch, tmp_path, case):
    data, expected = CASES[case]
    monkeypatch.delattr(tracer, "trace")
    (document,) = json_lines(etcs("decode", data.hex(), "--format", "json").stdout)
    assert [finding["rule"] for finding in document.get("findings", [])] == expected
    assert etcs("decode", data.hex(), "--format", "parquet", "-o", tmp_path).exit_code == 0


@each_case
def test_every_format_has_the_same_findings(tmp_path, data, expected):
    def run(*options):
        return etcs("decode", "--format", *options, stdin=data.hex() + "\n")

    results = {form: run(form) for form in VIEWS} | {"parquet": run("parquet", "-o", tmp_path)}
    findings = msgspec.to_builtins(reading(data).explanation.findings)
    assert json_lines(results["json"].stdout)[0].get("findings", []) == findings
    assert json_lines(results["flat"].stdout)[0]["findings"] == findings
    assert yaml.safe_load(results["yaml"].stdout).get("findings", []) == findings
    assert pq.read_table(tmp_path / "findings.parquet").drop(["record"]).to_pylist() == findings
    for form in ("text", "csv"):
        assert re.findall("newer-version|bcd-fill|unknown-packet", results[form].stdout) == expected
    ((_, stderr),) = {(result.exit_code, result.stderr) for result in results.values()}
    assert re.findall("newer-version|bcd-fill|unknown-packet", stderr) == expected
