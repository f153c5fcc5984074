"""The compiled printer against the tracer: the same text, byte for byte, in every form."""

import json
import random

import pytest

from etcs_lang import encode, explain, load_definitions
from etcs_lang.codec.pieces import NO_SCALE, meanings
from etcs_lang.codec.refusals import FastPathFault, Refused
from etcs_lang.documents.writer import flat_document
from etcs_lang.errors import Finding
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.reports.flat import FlatView
from etcs_lang.reports.tables import CsvView, csv_rows
from etcs_lang.reports.text import TextView, record_text
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing import generate
from support import EXAMPLES, VERSIONS, packet, radio, telegram, vectors

CSV = CsvView()
CSV_WITH_UNITS = CsvView(units=True)
CSV.number = CSV_WITH_UNITS.number = 1  # past the heading
FORMS = {
    "text": (TextView(), record_text),
    "colour": (TextView(colour=True), lambda reading: record_text(reading, colour=True)),
    "flat": (FlatView(), lambda reading: json.dumps(flat_document(reading))),
    "csv": (CSV, lambda reading: csv_rows(reading, CSV.number)),
    "csv with units": (CSV_WITH_UNITS, lambda reading: csv_rows(reading, CSV_WITH_UNITS.number, units=True)),
}


def compare(data, kind=None, version=None, definitions=STANDARD_DEFINITIONS, **context):
    """The printer must answer just where the tracer finds nothing, so that no fallback can hide it."""
    is_clean = not explain(data, kind=kind, version=version, definitions=definitions).findings
    traced = Reading(RawRecord(7, data, **context), kind, version, definitions)
    for fast, slow in FORMS.values():
        assert (fast.printer.print(data, kind, version, definitions) is not None) == is_clean, data.hex()
        reading = Reading(RawRecord(7, data, **context), kind, version, definitions)
        assert fast(reading) == slow(traced), data.hex()
        assert reading.findings == traced.explanation.findings
    return is_clean


@pytest.mark.parametrize("name", ["language", "language-invalid", "field-reports", "amsterdam-utrecht"])
@pytest.mark.parametrize("step", [pytest.param(1, marks=pytest.mark.slow), 9])
def test_every_vector(name, step):
    clean = [
        compare(bytes.fromhex(each["hex"]), each.get("kind"), each.get("version")) for each in vectors(name)[::step]
    ]
    assert any(clean) or step > 1


@pytest.mark.parametrize("version", VERSIONS)
def test_generated_and_damaged_records(version):
    rng = random.Random(version)
    for message in generate(25, seed=15, version=version):
        data = encode(message)
        assert compare(data, version=version)
        flipped = int.from_bytes(data) ^ 1 << rng.randrange(len(data) * 8)
        compare(flipped.to_bytes(len(data)), version=version)
        compare(data[: rng.randrange(len(data))], version=version)


def test_a_users_own_packets():
    own = load_definitions(EXAMPLES / "hot-box.yaml")
    names = {layout.name for layout in own.version().layouts()} - {
        layout.name for layout in STANDARD_DEFINITIONS.version().layouts()
    }
    assert all(
        compare(encode(each, definitions=own), definitions=own)
        for each in generate(10, packets=sorted(names), definitions=own)
    )


def test_context_findings_fill_and_awkward_text():
    warning = Finding(rule="position", severity="warning", message="not a number")
    assert compare(radio(24), label='=1 "x" \0 é', position_m=1.5, time="08:15", shaped=b"x", findings=[warning])
    assert compare(radio(24), label='=1 "x" \0 é', position_m=1.5, aspect="red")
    assert compare(telegram(end="1" * 8 + "0110"))
    assert compare(telegram(packet(44, "5:9 0:7")))
    conditions = "1:2 0:2 0:1 0:15 15:4 5:3 0:15 0:10 15:4 5:3 0:2"
    assert compare(telegram(packet(72, f"{conditions} 5:8 0x22:8 0:8 0x1B:8 0x3D:8 0x20:8")))


@pytest.mark.parametrize("version", ["1.0", "2.1", "3.0"])
def test_the_quick_meanings_are_the_variables_own(version):
    for variable in STANDARD_DEFINITIONS.version(version).variables.values():
        samples = {0, 1, 7, 10, 100, 1234, variable.top // 2, variable.top - 1, variable.top, *variable.values}
        for scale in range(NO_SCALE + 1):
            quick = meanings(variable, scale)
            for raw in samples:
                if raw <= variable.top and not variable.is_spare(raw):
                    assert quick(raw) == variable.meaning(raw, scale), (variable.name, raw, scale)


def test_a_wrong_refusal_is_a_fault_and_no_fallback(monkeypatch):
    def refuse(*_):
        raise Refused

    view = TextView()
    monkeypatch.setattr(view.printer, "_rows", refuse)
    with pytest.raises(FastPathFault):
        view(Reading(RawRecord(1, radio(24)), None, None, STANDARD_DEFINITIONS))
