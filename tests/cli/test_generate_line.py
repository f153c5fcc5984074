import json

import pytest
import yaml

from support import etcs, json_lines

SHORT = ("--line", "--length", "2km")


def test_the_heading_makes_the_line_again():
    text = etcs("generate", *SHORT, "--seed", 5, "--level", 2, "--system-version", "3.0", "--packet", 65).stdout
    again = text.splitlines()[0].removeprefix("# etcs ").split()
    assert etcs(*again).stdout == text
    line = yaml.safe_load(text)
    assert (line["version"], line["end_m"], "radio" in line) == ("3.0", 2000, True)
    assert etcs("generate", *SHORT, "--seed", 6).stdout != etcs("generate", *SHORT, "--seed", 5).stdout


def test_json_holds_the_same_line():
    assert json.loads(etcs("generate", *SHORT, "--format", "json").stdout) == yaml.safe_load(
        etcs("generate", *SHORT).stdout
    )


def test_several_lines_take_the_following_seeds(tmp_path):
    folder = tmp_path / "new" / "lines"
    for _ in range(2):
        assert etcs("generate", *SHORT, "--seed", 4, "--count", 2, "-o", folder).exit_code == 0
    assert sorted(path.name for path in folder.iterdir()) == ["line-4.yaml", "line-5.yaml"]
    assert (folder / "line-5.yaml").read_text() == etcs("generate", *SHORT, "--seed", 5).stdout


def test_a_scenario_is_made_again_from_its_heading_and_replaces_only_its_like(tmp_path):
    path = tmp_path / "fault.yaml"
    assert etcs("generate", "--line", "--invalid", "--seed", 2, "-o", path).exit_code == 0
    text = path.read_text()
    assert etcs(*text.splitlines()[0].removeprefix("# etcs ").split(), "-o", path).exit_code == 0
    assert path.read_text() == text
    path.write_text(own := "start: {mode: SR}\n")
    assert etcs("generate", "--line", "--invalid", "-o", path).exit_code == 2
    assert path.read_text() == own


def test_each_of_all_faults_is_made_again_from_its_heading(tmp_path):
    options = ("--line", "--invalid", "--fault", "all", "--level", 2, "--length", "5km", "--seed", 9123)
    assert etcs("generate", *options, "-o", tmp_path).exit_code == 0
    texts = [path.read_text() for path in tmp_path.iterdir()]
    assert len(texts) > 5
    for text in texts:
        assert etcs(*text.splitlines()[0].removeprefix("# etcs ").split()).stdout == text


def test_a_radio_fault_gets_a_line_of_level_2():
    result = etcs("generate", "--line", "--invalid", "--fault", "stale-time-stamp")
    assert (result.exit_code, "--level 2" in result.stdout.splitlines()[0]) == (0, True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--level 2", "--level needs --line"),
        ("--length 2km", "--length needs --line"),
        ("--line --cover", "--line and --cover do not go together"),
        ("--line --kind radio", "--line and --kind do not go together"),
        ("--line --pcap a.pcap", "--line and --pcap do not go together"),
        ("--line --format hex", "--line writes yaml or json"),
        ("--line --length far", "is no length"),
        ("--line --length 0", "is no length"),
        ("--line --length 2000.5", "no whole number of metres"),
        ("--line --count 2", "name a folder for them"),
        ("--line --fault missing-balise", "--fault needs --invalid"),
        ("--line --invalid --fault missing-balse", "missing-balise"),
        ("--line --invalid --fault stale-time-stamp --level 1 --length 2km", "as in level 2"),
        ("--line --level 2 --length 400 --packet 49", "no room to brake for a shunting area; make it longer"),
        ("--line --packet 1", "has no packet from the track '1'"),
    ],
)
def test_refusals(options, cause):
    result = etcs("generate", *options.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


@pytest.mark.parametrize("options", [(), ("--shaped",), ("--kind", "radio")])
def test_a_fault_names_the_version_that_it_was_made_in(options):
    lines = etcs("generate", "--invalid", "--system-version", "1.1", "--packet", 65, "--count", 12, *options).stdout
    assert {line.rpartition(" in ")[2] for line in lines.splitlines()} == {"version 1.1"}


@pytest.mark.parametrize(
    "narrowing", [("--count", 20), ("--message", 131, "--count", 2), ("--message", 32, "--count", 1)]
)
def test_a_capture_announces_its_version_once(tmp_path, narrowing):
    options = ("generate", "--system-version", "3.0", *narrowing)
    path = tmp_path / "a.pcap"
    assert etcs(*options, "--pcap", path).exit_code == 0
    result = etcs("decode", path, "--format", "json")
    documents = json_lines(result.stdout)
    assert (result.exit_code, documents[0]["NID_MESSAGE"], documents[0]["M_VERSION"]) == (0, 32, 48)
    asked = etcs(*options, *([] if "--message" in narrowing else ["--kind", "radio"])).stdout.split()
    sent = etcs("encode", stdin=result.stdout).stdout.split()
    assert sent[0 if 32 in narrowing else 1 :] == asked
