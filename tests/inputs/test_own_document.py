import json

import pytest

from input_parts import A, R, records
from support import etcs

TABLE = f"""name;position_m;time;session;aspect;telegram
S1;100;08:15:00;7;stop;{A}
S2;12750,125;08:15:01.5;007;no;{A[:20]}
S3;0;;;;{R}
"""


def context(record):
    return record.label, record.position_m, record.time, record.session, record.aspect


@pytest.mark.parametrize("form", ["json", "yaml", "flat"])
def test_context_survives_decoding(form):
    again = records(etcs("decode", "--format", form, stdin=TABLE).stdout)
    assert [context(each) for each in again] == [context(each) for each in records(TABLE)]
    assert context(again[1])[1:] == (12750.125, "08:15:01.5", "007", "no")


def test_only_what_is_known_is_written():
    first, _, last = etcs("decode", "--format", "json", stdin=TABLE).stdout.splitlines()
    assert '"position_m": 100,' in first
    assert json.loads(last).keys() & {"position_m", "time", "session", "aspect"} == {"position_m"}


def test_a_document_that_does_not_encode_keeps_its_context():
    (record,) = records("{label: S1, position_m: 12.750, aspect: stop, NID_BG: 99999}")
    assert (record.data, context(record)) == (None, ("S1", 12.75, "", "", "stop"))


def test_a_stored_label_still_gives_the_position():
    (record,) = records(json.dumps({"label": "S1 pos=1200", "hex": A}))
    assert record.position_m == 1200


def test_a_radio_document_follows_its_own_session():
    header = {"T_TRAIN": 1, "NID_LRBG": 1}
    documents = [
        {"NID_MESSAGE": 32, **header, "M_VERSION": 16, "session": "old"},
        {"NID_MESSAGE": 32, **header, "M_VERSION": 33, "session": "new"},
        *(
            {"NID_MESSAGE": 24, **header, "session": name, "packets": [{"NID_PACKET": 64, "Q_DIR": 1}]}
            for name in ("old", "new")
        ),
    ]
    *_, old, new = records("\n".join(map(json.dumps, documents)))
    assert old.data is None
    assert "version 1.0 has no packet 64" in old.findings[0].message
    assert (new.version, new.findings) == ("2.1", [])
