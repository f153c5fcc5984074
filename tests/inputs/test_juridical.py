import pytest

from juridical_parts import KNOWN, decoded
from support import etcs


@pytest.mark.parametrize(("name", "other"), [("4.0.0", "baseline-3"), ("baseline-3", "4.0.0")])
@pytest.mark.parametrize("form", [str, bytes.fromhex])
def test_the_error_names_the_issue_that_fits(name, other, form):
    (record,) = decoded(form(KNOWN[other]), name)
    assert record["findings"][0]["message"].endswith(f"--jru-issue {other}")


def test_naming_the_issue_is_enough():
    assert "Service brake command state" in etcs("decode", "--jru-issue", "baseline-3", KNOWN["baseline-3"]).stdout
    assert etcs("decode", "--jru-issue", "baseline-3", "--kind", "radio", KNOWN["baseline-3"]).exit_code == 2


HEX = KNOWN["4.0.0"]
RECORD = bytes.fromhex(HEX)


def severities(found):
    return [[finding["severity"] for finding in record["findings"]] for record in found]


@pytest.mark.parametrize("damaged", [HEX[:-1], HEX[:-8], HEX[:40], "EEF0" + HEX[4:], HEX[:20] + "Z" + HEX[21:]])
@pytest.mark.parametrize("line", ["{}", "2024-03-12 08:15:00 rx {}", "7;08:15:00;{}"])
def test_a_damaged_record_in_text_is_an_error(line, damaged):
    before, middle, after = severities(decoded("\n".join(map(line.format, [HEX, damaged, HEX]))))
    assert (before, middle[:1], after) == ([], ["error"], [])


@pytest.mark.parametrize(
    "data",
    [
        HEX * 2,
        RECORD.ljust(128, b"\0") * 2 + bytes(9000),
        RECORD.ljust(128, b"\xff") * 2,
        (len(RECORD).to_bytes(4, "little") + RECORD) * 2,
    ],
    ids=["one line", "zeros", "ones", "lengths"],
)
def test_records_with_padding_or_lengths_between_them(data):
    assert severities(decoded(data)) == [[], []]


def test_padding_is_mentioned_since_it_may_be_a_wiped_record():
    assert "39 bytes of 00 or FF" in etcs("decode", "--kind", "jru", stdin=RECORD + bytes(39) + RECORD).output


def test_a_record_shows_its_context():
    (record,) = decoded(f"Time;km;JRU\n08:15:00;1,5;{HEX}", "4.0.0", "--column", "JRU")
    assert (record["logged_time"], record["position_m"]) == ("08:15:00", 1500)
