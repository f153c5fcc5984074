import csv
import io

import pytest

from support import etcs, packet, telegram, vectors


@pytest.mark.parametrize("name", ["language", "amsterdam-utrecht"])
def test_tables_give_the_same_bits_back(name):
    lines = "".join(
        record["hex"] + "\n" for record in vectors(name) if record["version"] == "1.0" and "fields" in record
    )
    assert lines
    tables = etcs("decode", "--system-version", "1.0", "--format", "table", stdin=lines).stdout
    assert etcs("encode", "--system-version", "1.0", stdin=tables).stdout == lines


def test_csv_output_is_safe_in_a_spreadsheet():
    data = telegram(packet(42, "1:1 1:10 1:14 0x31234567FFFFFFFF:64 0:1"))
    rows = list(
        csv.DictReader(io.StringIO(etcs("decode", "--format", "csv", stdin=f"=cmd()\x1b[2J;{data.hex()}").stdout))
    )
    assert {row["label"] for row in rows} == {"'=cmd()\\x1b[2J"}
    assert [row["value"] for row in rows if row["variable"] in ("NID_C", "NID_RADIO")] == [
        "426",
        "1",
        "0x31234567FFFFFFFF",
    ]
