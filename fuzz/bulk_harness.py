"""The promise of the bulk decoder: its tables say what `decode` says, whatever the bits and their neighbours."""

from collections import defaultdict

import msgspec

from etcs_lang import decode, explain
from etcs_lang.bulk import decode_many
from etcs_lang.bulk.columns import table_name
from etcs_lang.codec.classes import Element
from etcs_lang.errors import DecodeError

NEIGHBOUR = bytes.fromhex("90137FB540B5FFC0")


def bulk(data: bytes) -> None:
    compare([NEIGHBOUR, data, NEIGHBOUR, data[1:]])


def compare(records, **options):
    tables = decode_many(records, **options)
    for table in tables.values():
        table.validate(full=True)
    got = {name: [given(row) for row in table.to_pylist()] for name, table in tables.items() if len(table)}
    findings = defaultdict(list)
    for row in got.pop("findings", []):
        findings[row.pop("record")].append(row)
    wanted = defaultdict(list)
    for record, data in enumerate(records):
        explanation = explain(data, **options)
        explained = [given(msgspec.structs.asdict(finding)) for finding in explanation.findings]
        assert findings[record] == explained, data.hex()
        try:
            message = decode(data, **options)
        except DecodeError:
            continue
        header = given(message) | {"record": record, "version": message.version}
        if message.kind == "radio":
            header["NID_MESSAGE"] = message.NID_MESSAGE
        wanted[message.kind].append({k: v for k, v in header.items() if k not in ("packets", "fill", "fill_to")})
        for position, (packet, span) in enumerate(zip(message.packets, explanation._spans[1:], strict=False)):
            wanted[table_name(span.layout)].append(given(packet) | {"record": record, "position": position})
    assert got.keys() == wanted.keys()
    for name, rows in wanted.items():
        for row, wanted_row in zip(got[name], rows, strict=True):
            assert row == wanted_row, (name, row, wanted_row)


def given(value):
    """As plain data without what is absent, since a table also has the columns of other versions."""
    if isinstance(value, Element):
        value = msgspec.structs.asdict(value)
    if isinstance(value, dict):
        return {key: given(item) for key, item in value.items() if item not in (None, [])}
    return [given(item) for item in value] if isinstance(value, list) else value
