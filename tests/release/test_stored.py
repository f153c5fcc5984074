"""Files as users stored them with a release. They are never edited; a new format adds new ones."""

from pathlib import Path

import pytest

from support import etcs, json_lines

STORED = Path(__file__).with_name("stored")
SIGNAL = (
    "A0007FB54032C3102FA8007FE019004028040AA066400041041770101F43FE3681FD0000801449082BC140041A7F0015022A12C00335141"
).ljust(207, "F") + "C"


@pytest.fixture(autouse=True)
def _among_them(monkeypatch):
    monkeypatch.chdir(STORED)


@pytest.mark.parametrize("name", ["signal.yaml", "signal.json"])
def test_documents(name):
    assert etcs("encode", name).stdout == SIGNAL + "\n"


def test_a_variable_table():
    assert etcs("diff", "signal.tsv", SIGNAL, "--exit-code").exit_code == 0


def test_definitions():
    result = etcs("encode", "--definitions", "hot-box.yaml", "hot-box-report.yaml")
    assert result.stdout == "A1007F8020014B20234B001C201BFDFFFFFFFFFFFFFFFFFFFFFFC0\n"


@pytest.mark.parametrize(
    ("files", "metres"), [(["curves.yaml"], 497.2), (["--train", "freight-train.yaml", "signal.yaml"], 1421.4)]
)
def test_curves_and_trains(files, metres):
    (table,) = json_lines(etcs("curves", *files, "--speeds", "80", "--format", "json").stdout)
    assert table["curves"]["P"] == [[80, pytest.approx(metres, abs=0.1)]]


def test_scenarios():
    assert etcs("run", "scenario.yaml", "lost-restriction.yaml").stdout.endswith("3 runs, 0 failed\n")


def test_a_template():
    assert len(etcs("generate", "--template", "template.txt", "--count", "2").stdout.split()) >= 2


def test_a_recording():
    result = etcs("decode", "--kind", "jru", "run.jru", "--format", "flat")
    assert (result.exit_code, len(json_lines(result.stdout))) == (0, 30)
