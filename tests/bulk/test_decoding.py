"""`decode_many` on the records of `read`."""

import pytest

from etcs_lang import UsageError, read
from etcs_lang.airgap import shape
from etcs_lang.bulk import decode_many
from support import EXAMPLES, hex_line, packet, radio, telegram

GOOD = telegram()
GENERAL = radio(24)
HOT_BOX = hex_line(telegram(packet(44, "300:9 7:12 0:5"))).encode()


def test_records_bring_their_versions_lines_and_findings():
    lines = [f"# {GOOD.hex()}\n", *map(hex_line, [shape(GOOD), GOOD[:4], radio(32, "0:1 1:24 16:7"), GENERAL])]
    tables = decode_many([*read("".join(lines).encode()), GENERAL], start=10)
    assert tables["balise"]["record"].to_pylist() == [11]
    assert tables["radio"]["version"].to_pylist() == ["1.0", "1.0", "2.1"]
    findings = tables["findings"].select(["record", "line", "severity"]).to_pylist()
    assert findings == [
        {"record": 10, "line": 1, "severity": "warning"},
        {"record": 12, "line": 3, "severity": "error"},
    ]


def test_the_version_is_for_records_that_have_none():
    content = hex_line(GENERAL).encode()
    tables = decode_many([*read(content), *read(content, version="1.0")], version="3.0")
    assert tables["radio"]["version"].to_pylist() == ["3.0", "1.0"]


def test_records_bring_their_definitions():
    one, other = (list(read(HOT_BOX, definitions=EXAMPLES / "hot-box.yaml")) for _ in range(2))
    (table,) = [each for each in decode_many(one).values() if "NID_DETECTOR" in each.column_names]
    assert table["NID_DETECTOR"].to_pylist() == [7]
    with pytest.raises(UsageError, match="several definitions"):
        decode_many(one + other)
