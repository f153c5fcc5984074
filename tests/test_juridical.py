import json

import pytest

from etcs_lang.juridical.issues import ISSUES, issue
from etcs_lang.juridical.record import read_record, write_record
from support import ROOT, etcs, json_lines

KNOWN = {
    "baseline-3": "0404e60dec8b8520080c803e94006000c140c4c8ccd000000000000000000000000048d1590b08",
    "4.0.0": "0404e60dec8b8520080c803e94006000c4503132333400000000000000000000000012345660c1",
}


def decoded(data, name="4.0.0", *options):
    result = etcs("decode", "--kind", "jru", "--jru-issue", name, "--format", "json", *options, stdin=data)
    return json_lines(result.stdout)


def header(name):
    return {field.path: field.value for field in read_record(bytes.fromhex(KNOWN[name]), issue(name)).fields} | {
        "DRIVER_ID": int.from_bytes(b"1234".ljust(16, b"\0"))
    }


@pytest.mark.parametrize("name", ISSUES)
def test_known_bytes_in_both_directions(name):
    (record,) = decoded(KNOWN[name], name)
    wanted = {
        "time": "2024-03-15 12:34:56.50",
        "V_TRAIN": 80,
        "DRIVER_ID": "1234",
        "NID_ENGINE": 0x123456,
        "M_LEVEL": 3,
    }
    assert (wanted | {"M_BRAKE_COMMAND_STATE": 1, "findings": []}).items() <= record.items()
    assert (record.get("NID_LRBG") or record["NID_SOLR"], record.get("D_LRBG") or record["D_SOLR"]) == (
        16384 + 100,
        250,
    )
    assert write_record(4, header(name), issue(name)).hex() == KNOWN[name]


@pytest.mark.parametrize(("name", "other"), [("4.0.0", "baseline-3"), ("baseline-3", "4.0.0")])
@pytest.mark.parametrize("form", [str, bytes.fromhex])
def test_the_error_names_the_issue_that_fits(name, other, form):
    (record,) = decoded(form(KNOWN[other]), name)
    assert record["findings"][0]["message"].endswith(f"--jru-issue {other}")


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("4.0.0", {1: 0, 11: 8, 12: 32, 20: 64, 21: 110, 25: 27, 28: 24, 42: 9, 47: 12, 49: 32}),
        ("baseline-3", {20: 60, 21: 87, 23: 23}),
    ],
)
def test_the_sizes_of_bodies(name, sizes):
    assert {number: sum(row.variable.bits for row in issue(name).bodies[number].rows) for number in sizes} == sizes


def test_naming_the_issue_is_enough():
    assert "Service brake command state" in etcs("decode", "--jru-issue", "baseline-3", KNOWN["baseline-3"]).stdout
    assert etcs("decode", "--jru-issue", "baseline-3", "--kind", "radio", KNOWN["baseline-3"]).exit_code == 2


@pytest.mark.parametrize(
    ("start", "end", "variable"), [("0e0546", "c0030380", "NID_STMPACKET"), ("2d0506", "c080", "N_TRACKCOND_TI")]
)
def test_spare_values_in_bodies(start, end, variable):
    (record,) = decoded(start + KNOWN["4.0.0"][6:-2] + end)
    assert [(each["rule"], each["variable"]) for each in record["findings"]] == [("spare-value", variable)]


def test_a_second_position_block():
    block = {
        "Q_LRBG": 2,
        "NID_LRBG": 7,
        "D_LRBG": 9,
        "Q_DIRLRBG": 1,
        "Q_DLRBG": 0,
        "L_DOUBTOVER_LRBG": 3,
        "L_DOUBTUNDER_LRBG": 4,
    }
    data = write_record(4, header("4.0.0") | block, issue("4.0.0"))
    (record,) = decoded(data)
    assert (len(data), record["NID_LRBG"], record["D_SOLR"], record["Q_SCALE_LRBG"], record["findings"]) == (
        49,
        7,
        250,
        1,
        [],
    )


@pytest.fixture(params=ISSUES)
def recording(request, tmp_path):
    run = etcs(
        "run",
        ROOT / "examples/scenario.yaml",
        "--format",
        "json",
        "--jru",
        tmp_path / "run.jru",
        "--jru-issue",
        request.param,
    )
    return request.param, (tmp_path / "run.jru").read_bytes(), json_lines(run.stdout)[0]["events"]


def test_a_run_is_recorded(recording):
    name, data, events = recording
    records = decoded(data, name)
    assert [each["title"].upper() for each in records] == [
        each["event"] for each in events if each["event"] not in ("INFORMATION", "REQUEST TO DRIVER")
    ]
    assert not any(each["findings"] for each in records)
    assert {each["M_SDMTYPE"] for each in records if each.get("V_TARGET") == 80} == {1 if name == "4.0.0" else 2}
    options = ["--kind", "jru", "--jru-issue", name]
    carried = "".join(json.dumps(each["carried"][0]) + "\n" for each in records if "RBC" in each["title"])
    radio = etcs("encode", stdin=carried).stdout.split()
    assert radio == [each["hex"] for each in events if "RBC" in each["event"]]
    assert etcs("check", *options, stdin=data).exit_code == 0
    for form in ("text", "yaml", "flat", "csv"):
        assert "V_RELEASEDP" in etcs("decode", *options, "--format", form, stdin=data).stdout


@pytest.mark.parametrize("damage", [b"", b"\x00" * 9, b"\xff" * 300, b"\x04\x7f\xe0"])
def test_reading_resumes_after_damage(recording, damage):
    name, data, _ = recording
    sound = decoded(data, name)
    start, end = sound[4]["offset"], sound[5]["offset"]
    records = decoded(data[:start] + damage + data[start + 5 :], name)
    (broken,) = [each for each in records if each["findings"]]
    assert f"at byte {start}:" in broken["findings"][0]["message"]
    assert [each["time"] for each in records[5:]] == [each["time"] for each in sound[5:]]
    assert records[5]["offset"] == end + len(damage) - 5


def test_a_dump_that_ends_inside_a_record(recording):
    name, data, _ = recording
    assert "hold no record" in decoded(data[:-3], name)[-1]["findings"][0]["message"]
