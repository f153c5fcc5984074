import subprocess
import sys

import pyarrow.parquet as pq
import pytest

from etcs_lang.reports.views import VIEWS
from support import EXAMPLES, etcs, hex_line, json_lines, packet, radio, telegram

JOURNEY = EXAMPLES / "journey.log"


@pytest.fixture
def recording(tmp_path):
    assert etcs("run", EXAMPLES / "scenario.yaml", "--no-trace", "--jru", tmp_path / "run.jru").exit_code == 0
    return tmp_path / "run.jru"


@pytest.mark.parametrize("form", VIEWS)
def test_every_format_shows_what_it_would_of_those_records_alone(form):
    lines = JOURNEY.read_text().splitlines(keepends=True)
    alone = "".join(line if number in (3, 5) else "\n" for number, line in enumerate(lines, 1))
    result = etcs("decode", "--format", form, "--where", "NID_PACKET=65", stdin="".join(lines))
    assert (result.exit_code, result.stdout) == (0, etcs("decode", "--format", form, stdin=alone).stdout)


def test_parquet_holds_the_chosen_records_even_if_there_are_none(tmp_path):
    for condition, lines in [("NID_PACKET=65", [3, 5]), ("NID_PACKET=66", [])]:
        assert etcs("decode", JOURNEY, "--format", "parquet", "-o", tmp_path, "--where", condition).exit_code == 0
        assert pq.read_table(tmp_path / "records.parquet")["line"].to_pylist() == lines
        assert (tmp_path / "packet_65.parquet").exists() == bool(lines)


def test_a_message_32_that_is_left_out_still_counts():
    lines = hex_line(radio(32, "0:1 1:24 16:7")) + hex_line(radio(24))
    (document,) = json_lines(etcs("decode", "--format", "json", "--where", "NID_MESSAGE=24", stdin=lines).stdout)
    assert document["version"] == "1.0"


@pytest.mark.parametrize("form", ["summary", "parquet"])
def test_a_broken_record_that_is_left_out_is_still_reported(tmp_path, form):
    lines = hex_line(telegram()) + hex_line(telegram(packet(16, "3:2 1:15")))
    result = etcs("decode", "--format", form, "-o", tmp_path / "out", "--where", "NID_PACKET=65", stdin=lines)
    assert result.exit_code == 1
    assert "line 2: error: packets[0].Q_SCALE" in result.stderr


def test_a_wrong_condition_ends_the_command_before_any_output(tmp_path):
    result = etcs("decode", JOURNEY, "--format", "parquet", "-o", tmp_path / "out", "--where", "V_TRS=1")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "did you mean V_TSR?" in result.stderr
    assert not (tmp_path / "out").exists()


def test_a_summary_names_the_files_only_if_there_are_several(tmp_path):
    for name in "ab":
        (tmp_path / name).write_text(hex_line(telegram()))
    assert etcs("decode", tmp_path / "a", "--format", "summary").stdout.startswith("   1  group")
    lines = etcs("decode", tmp_path, "--format", "summary").stdout.splitlines()
    assert [line.split()[0] for line in lines] == [f"{tmp_path / name}:1" for name in "ab"]


@pytest.mark.parametrize(
    ("condition", "is_wanted"),
    [
        ("record.NID_MESSAGE=20", lambda record: record["NID_MESSAGE"] == 20),
        ("V_PERM>=140 km/h", lambda record: record.get("V_PERM", 0) >= 140),
        ("carried.NID_MESSAGE=3", lambda record: record.get("carried", [{}])[0].get("NID_MESSAGE") == 3),
        ("kind=balise", lambda record: record["NID_MESSAGE"] == 6),
        ("time<00:00:18", lambda record: record["time"] < "00:00:18"),
    ],
)
def test_juridical_records(recording, condition, is_wanted):
    def run(*options):
        return etcs("decode", "--kind", "jru", recording, "--format", *options).stdout

    records = json_lines(run("json"))
    expected = list(filter(is_wanted, records))
    assert 0 < len(expected) < len(records)
    assert json_lines(run("json", "--where", condition)) == expected
    assert len(run("summary", "--where", condition).splitlines()) == len(expected)


def test_parquet_of_a_recording_goes_by_the_records_own_variables(recording, tmp_path):
    options = ["--format", "parquet", "-o", tmp_path / "out", "--where", "record.NID_MESSAGE=9"]
    assert etcs("decode", "--kind", "jru", recording, *options).exit_code == 0
    assert pq.read_table(tmp_path / "out" / "radio.parquet")["NID_MESSAGE"].to_pylist() == [3]


def test_plain_decoding_loads_neither_filters_nor_gists():
    command = [sys.executable, "-X", "importtime", "-P", "-m", "etcs_lang", "decode", telegram().hex()]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "etcs_lang.reports.text" in loaded
    assert "records.filters" not in loaded
    assert "reports.gists" not in loaded
