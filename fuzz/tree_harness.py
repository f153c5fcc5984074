"""The readers of JSON, YAML and XML promise records or findings for any bytes, and that bits which they find exist."""

import json
from contextlib import suppress

from etcs_lang.checks.rules import RULES
from etcs_lang.documents.structured import read_one
from etcs_lang.errors import EtcsError
from etcs_lang.inputs import Reader, Settings
from etcs_lang.supervision.case_file import case_of

MESSAGE = "1802800000190D502C20"
TELEGRAM = "A0007FB54032FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC0"
DOCUMENT = {"NID_MESSAGE": 24, "T_TRAIN": 100, "NID_LRBG": 1, "session": "a", "position_m": 1.5}
FIRST_CHUNK = 200
"""The encoding is told from so many bytes."""


def read(data, form):
    chunks = [data[:FIRST_CHUNK], *(data[at : at + 7] for at in range(FIRST_CHUNK, len(data), 7))]
    for pieces in ([data], chunks):
        for record in Reader(Settings(form)).records(pieces):
            assert record.data is not None or record.findings
            assert all(finding.rule in RULES or form == "documents" for finding in record.findings)
            record.label.encode()  # no lone surrogate
    with suppress(EtcsError):
        list(Reader(Settings(column="telegram", position_column="at")).records([data]))
    list(Reader(Settings(jru_issue="4.0.0")).records([data]))


def objects(data: bytes):
    read(data, "documents")
    with suppress(EtcsError):
        case_of(read_one([data]))


def xml(data: bytes):
    read(data, "xml")


def tree_seeds(name):
    if name == "xml":
        return [
            f'<?xml version="1.0" encoding="latin-1"?>\n<a n="é"><b km="1.5">{TELEGRAM}</b><b>tbd</b></a>'.encode(),
            f'<!DOCTYPE a [<!ENTITY e "x">]><a telegram="{MESSAGE}">&e;</a>'.encode(),
            f'<r><at unit="km">2</at><telegram><![CDATA[{MESSAGE}]]></telegram></r>\n'.encode() * 3,
        ]
    items = [
        {"name": "B1", "km": 1.5, "telegram": TELEGRAM},
        {"at": {"value": 2, "unit": "km"}, "telegram": DOCUMENT},
        {"data": [list(bytes.fromhex(MESSAGE))], "hex": None},
    ]
    return [
        json.dumps({"line": "A", "items": items}, indent=1).encode(),
        "\n".join(map(json.dumps, [*items, DOCUMENT])).encode(),
        b"train: {model: lambda, brake_position: freight_p, brake_percentage: +80, length_m: 6e2, max_speed_kmh: 0x64}",
        f"- &a {{name: B1, telegram: {MESSAGE}}}\n- {{<<: *a, pos: 1_000}}\n---\nhex: {TELEGRAM}\n".encode(),
    ]
