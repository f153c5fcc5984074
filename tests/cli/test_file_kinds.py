"""Sources are known by their content, and earlier results are not taken for them."""

import json

import pytest

from etcs_lang.cli.file_kinds import CAPTURE, HEX_LIST, JUNIT, PLOT, REPORT, RESULT, is_of_kind
from support import EXAMPLES, etcs

MESSAGE = "1802800000190D502C20"
HASH = "0123456789abcdef" * 2


@pytest.mark.parametrize(
    "call",
    [
        *(f"decode line.csv --format {form}" for form in ("text", "json", "flat", "csv", "table")),
        "decode A0007FB54000D4102B --format json",
        "generate --invalid --count 2 --format json",
        "check line.csv",
        "check line.csv --format json",
        "coverage line.csv --format json",
        "diff line.csv signal.yaml --format json",
        "run scenario.yaml --format json",
        "curves curves.yaml --speeds 100 --format json",
        "spec V_MAIN",
    ],
)
def test_an_earlier_result_may_be_replaced_under_any_name(call, tmp_path, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    path = tmp_path / "out"
    etcs(*call.split(), "-o", str(path))
    assert path.stat().st_size
    for suffix in (".json", ".yaml", ".txt", ".csv", ".bin"):
        path = path.rename(path.with_suffix(suffix))
        assert all(is_of_kind(str(path), kind) for kind in (RESULT, HEX_LIST, REPORT)), suffix


@pytest.mark.parametrize(
    ("name", "content", "kind", "is_replaced"),
    [
        ("out.yaml", b"# to be filled\nstatus: pending\n", REPORT, True),
        ("out.txt", f"passed  /builds/{HASH}/a.yaml: 9 expectations\n".encode(), REPORT, True),
        ("out.bin", bytes(100), REPORT, True),
        ("out.bin", bytes.fromhex(MESSAGE), HEX_LIST, True),
        ("out.xml", b"placeholder\n", JUNIT, True),
        ("out.svg", b"placeholder\n", PLOT, True),
        ("out.pcap", b"placeholder\n", CAPTURE, True),
        ("notes.txt", b"placeholder\n", JUNIT, False),
        ("export.xml", b"<export/>\n", JUNIT, False),
        ("list.txt", f"{MESSAGE}\n".encode("utf-16"), REPORT, False),
        ("list.txt", bytes.fromhex(MESSAGE).hex(" ").encode(), REPORT, False),
        ("list.txt", b"GAKAAAAZDVAsIA==\n", REPORT, False),
        ("list.bin", bytes.fromhex(MESSAGE), REPORT, False),
        ("one.json", json.dumps({"kind": "radio", "version": "2.1", "NID_MESSAGE": 24}).encode(), HEX_LIST, False),
        ("many.yaml", b"- kind: radio\n  NID_MESSAGE: 24\n", HEX_LIST, False),
        ("case.json", json.dumps({"title": "{", "end": {"at_s": 3}}, indent=1).encode(), RESULT, False),
        ("train.txt", "model: lambda\nbrake_percentage: [135\n".encode("utf-16"), RESULT, False),
    ],
)
def test_what_may_be_replaced(name, content, kind, is_replaced, tmp_path):
    (tmp_path / name).write_bytes(content)
    assert is_of_kind(str(tmp_path / name), kind) == is_replaced


def test_every_fault_can_be_written_as_a_document(tmp_path):
    path = tmp_path / "faults.yaml"
    call = ["generate", "--invalid", "--kind", "balise", "--packet", "80"]
    assert etcs(*call, "--format", "yaml", "-o", str(path)).exit_code == 0
    faults = etcs(*call).stdout
    assert "version" in faults
    assert path.read_text().count("---\n") == len(faults.splitlines())
