"""`etcs decode --format parquet` against the other formats."""

import pyarrow.parquet as pq
import pytest

from etcs_lang import encode
from etcs_lang.airgap import shape
from etcs_lang.bulk import batches
from etcs_lang.testing import generate
from support import etcs, json_lines, packet, radio, telegram

GRADIENT = telegram(packet(21, "1:2 300:15 1:1 5:8 0:5"))
VERSION_1 = radio(32, "0:1 1:24 16:7").hex()
PLAIN = [
    "# NID_C 10 426",
    *(encode(message).hex().upper() for message in generate(30)),
    "",
    VERSION_1,
    *(encode(message).hex() for message in generate(30, version="1.0")),
    shape(GRADIENT).hex(),
    "00" + shape(GRADIENT).hex()[2:],
    GRADIENT.hex()[:20],
]


def tables(folder):
    return {file.stem: pq.read_table(file).to_pylist() for file in folder.iterdir()}


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize("odd", ["", f"signal 7: {GRADIENT.hex()}", GRADIENT.hex() + "O", "01" * 40])
@pytest.mark.slow
def test_says_what_flat_says(tmp_path, monkeypatch, end, odd):
    monkeypatch.setattr(batches, "MOST_RECORDS", 25)
    file = tmp_path / "in.txt"
    file.write_bytes(end.join([*PLAIN[:45], odd, *PLAIN[45:]]).encode())
    flat = json_lines(etcs("decode", file, file, "--format", "flat").stdout)
    assert etcs("decode", file, file, "--format", "parquet", "-o", tmp_path / "out").exit_code == 1
    got = tables(tmp_path / "out")
    assert len(got["records"]) == len(flat)
    errors = [{"record": n, **f} for n, line in enumerate(flat) for f in line["findings"] if f["severity"] == "error"]
    assert [row for row in got["findings"] if row["severity"] == "error"] == errors
    headers = {row["record"]: (kind, row["version"]) for kind in ("balise", "loop", "radio") for row in got[kind]}
    bad = {error["record"] for error in errors}
    assert headers == {n: (line["kind"], line["version"]) for n, line in enumerate(flat) if n not in bad}


def test_a_second_run_replaces_the_tables_and_nothing_else(tmp_path):
    assert etcs("decode", "--format", "parquet", "-o", tmp_path, stdin=GRADIENT.hex() + "\n").exit_code == 0
    assert tables(tmp_path)["records"] == [
        {"record": 0, "source": "", "line": 1, "label": ""} | dict.fromkeys(["position_m", "time", "session", "aspect"])
    ]
    (tmp_path / "packet_notes.parquet").touch()
    assert etcs("decode", VERSION_1, "--format", "parquet", "-o", tmp_path).exit_code == 0
    assert {file.stem for file in tmp_path.iterdir()} == {
        "balise",
        "loop",
        "radio",
        "findings",
        "records",
        "packet_notes",
    }


def test_many_findings_are_counted(tmp_path):
    result = etcs("decode", "--format", "parquet", "-o", tmp_path, stdin=f"{GRADIENT.hex()[:20]}\n" * 50)
    assert (result.exit_code, len(result.stderr.splitlines())) == (1, 21)


def test_needs_a_folder(tmp_path):
    (tmp_path / "file").touch()
    for options in ([], ["-o", tmp_path / "file"]):
        assert etcs("decode", VERSION_1, "--format", "parquet", *options).exit_code == 2


def write(folder, *arguments):
    return etcs("decode", *arguments, "--format", "parquet", "-o", folder)


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_a_run_that_read_nothing_leaves_the_tables(tmp_path):
    write(tmp_path, GRADIENT.hex())
    before = contents(tmp_path)
    assert (write(tmp_path).exit_code, contents(tmp_path)) == (1, before)


def test_the_user_s_own_tables_are_neither_removed_nor_replaced(tmp_path):
    write(tmp_path, GRADIENT.hex())
    gradients = tmp_path / "packet_21.parquet"
    (tmp_path / "packet_22.parquet").write_bytes(gradients.read_bytes())
    (tmp_path / "packet_23.parquet").write_text("mine")
    pq.write_table(pq.read_table(gradients), gradients)
    before = contents(tmp_path)
    assert (write(tmp_path, GRADIENT.hex()).exit_code, contents(tmp_path)) == (2, before)
    assert (write(tmp_path, VERSION_1).exit_code, contents(tmp_path).keys()) == (0, before.keys())


def test_unmarked_tables_of_the_first_release_are_ours(tmp_path):
    write(tmp_path, GRADIENT.hex())
    for file in list(tmp_path.iterdir()):
        table = pq.read_table(file).replace_schema_metadata()
        pq.write_table(table, file, compression="zstd", use_dictionary=False, write_statistics=["record"])
    assert write(tmp_path, VERSION_1).exit_code == 0
    assert not (tmp_path / "packet_21.parquet").exists()


def test_verbose_names_the_source(tmp_path):
    (file := tmp_path / "in.csv").write_text(f"name,telegram\nS1,{GRADIENT.hex()}\n")
    assert write(tmp_path / "out", file, "--verbose").stderr.startswith(f"{file}: ")
