import csv
import io
import json

import pytest

from support import etcs, packet, radio, telegram, vectors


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


def test_units_add_columns_of_numbers_and_leave_the_others():
    speeds = packet(27, "0:2 15:15 32:7 0:1 0:5 1:5 20:15 127:7 0:1 0:5")
    shifted = radio(33, "0:1 1:24 0:2 0xFFF1:16", speeds)
    record = json.dumps({"hex": shifted.hex(), "position_m": -12.5, "time": "=1+1"})
    plain, rich = (
        list(csv.reader(etcs("decode", "--format", "csv", *more, stdin=record).stdout.splitlines()))
        for more in ([], ["--units"])
    )
    assert [row[:-4] for row in rich] == plain
    assert rich[0][-4:] == ["position_m", "time", "physical", "unit"]
    assert {tuple(row[-4:-2]) for row in rich[1:]} == {("-12.5", "'=1+1")}
    physical = {row[5]: row[-2:] for row in rich}
    assert physical["D_REF"] == ["-1.5", "m"]
    assert physical["packets[0].segments[0].V_STATIC"] == ["160", "km/h"]
    assert physical["packets[0].segments[1].V_STATIC"] == physical["NID_LRBG"] == ["", ""]
