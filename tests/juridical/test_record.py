import pytest

from etcs_lang.juridical.issues import ISSUES, issue
from etcs_lang.juridical.record import read_record, write_record
from juridical_parts import KNOWN, decoded


def header(name):
    return {field.path: field.value for field in read_record(bytes.fromhex(KNOWN[name]), issue(name)).fields} | {
        "DRIVER_ID": int.from_bytes(b"1234".ljust(16, b"\0"))
    }


@pytest.mark.parametrize("name", ISSUES)
def test_known_bytes_in_both_directions(name):
    (record,) = decoded(KNOWN[name], name)
    wanted = {
        "time": "2024-03-15 12:34:56.50",
        "V_TRAIN": 80,
        "DRIVER_ID": "1234",
        "NID_ENGINE": 0x123456,
        "M_LEVEL": 3,
    }
    assert (wanted | {"M_BRAKE_COMMAND_STATE": 1, "findings": []}).items() <= record.items()
    assert (record.get("NID_LRBG") or record["NID_SOLR"], record.get("D_LRBG") or record["D_SOLR"]) == (
        16384 + 100,
        250,
    )
    assert write_record(4, header(name), issue(name)).hex() == KNOWN[name]


@pytest.mark.parametrize(
    ("start", "end", "variable"), [("0e0546", "c0030380", "NID_STMPACKET"), ("2d0506", "c080", "N_TRACKCOND_TI")]
)
def test_spare_values_in_bodies(start, end, variable):
    (record,) = decoded(start + KNOWN["4.0.0"][6:-2] + end)
    assert [(each["rule"], each["variable"]) for each in record["findings"]] == [("spare-value", variable)]


def test_a_second_position_block():
    block = {
        "Q_LRBG": 2,
        "NID_LRBG": 7,
        "D_LRBG": 9,
        "Q_DIRLRBG": 1,
        "Q_DLRBG": 0,
        "L_DOUBTOVER_LRBG": 3,
        "L_DOUBTUNDER_LRBG": 4,
    }
    data = write_record(4, header("4.0.0") | block, issue("4.0.0"))
    (record,) = decoded(data)
    assert (len(data), record["NID_LRBG"], record["D_SOLR"], record["Q_SCALE_LRBG"], record["findings"]) == (
        49,
        7,
        250,
        1,
        [],
    )
