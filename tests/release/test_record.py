"""What users' programs rely on in the records of `read`. A name may be added here, and never removed."""

from etcs_lang import Finding, Record, Telegram, read

ATTRIBUTES = {"aspect", "data", "findings", "label", "line", "message", "position_m", "session", "source", "time"}
HEX = "A1007FB54032C5501B20002080FFFFFFFFFFFFFFFFFFFFFFFFFFC0"


def test_these_attributes_are_public_and_no_others():
    assert {name for name in dir(Record) if not name.startswith("_")} == ATTRIBUTES


def test_what_they_hold(tmp_path):
    path = tmp_path / "line.csv"
    path.write_text(f"name,position_m,time,session,aspect,telegram\nS1,100,14:02:07,A,clear,{HEX}\n")
    (record,) = read(path)
    assert (record.data, record.findings, record.source, record.line) == (bytes.fromhex(HEX), [], str(path), 2)
    assert (record.position_m, record.time, record.session, record.aspect) == (100.0, "14:02:07", "A", "clear")
    assert "S1" in record.label
    assert isinstance(record.position_m, float)
    assert isinstance(record.message, Telegram)


def test_what_they_hold_where_nothing_is_known():
    (record,) = read(HEX[:20].encode())
    assert (record.message, record.position_m) == (None, None)
    assert {record.source, record.label, record.time, record.session, record.aspect} == {""}
    assert [type(finding) for finding in record.findings] == [Finding]
