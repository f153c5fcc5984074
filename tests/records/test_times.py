from fractions import Fraction

import pytest

from etcs_lang.records.times import read_moment, time_of_day


@pytest.mark.parametrize(
    ("later", "earlier", "seconds"),
    [
        ("2024-03-05T14:02:07.290", "2024-03-05 14:02:07", Fraction("0.29")),
        ("2024-03-06 00:00:01", "2024-03-05 23:59:59", 2),
        ("2024-03-05T14:02:07", "14:02", 7),
        ("14:02:07", "2024-03-05T14:02", 7),
        ("10:00", "9:59:59,5", Fraction(1, 2)),
        ("14:02:07:250", "2:02 PM", Fraction("7.25")),
        ("12:30 AM", "0:00", 1800),
        ("2024-03-05T15:00:00+01:00", "2024-03-05T14:00:00Z", 0),
        ("2024-03-05T23:30:00-0100", "00:00 UTC", 1800),
        ("2024-03-05T15:00:00+01:00", "14:00", 3600),
        ("2024-03-05T00:30:00+01:00", "23:00Z", 1800),
        ("05.03.2024 14:00", "2024-03-05", 14 * 3600),
        ("25/03/2024 14:00", "03/25/2024 13:00", 3600),
        ("5-Mar-2024 14:00", "Mar 4, 2024 14:00", 86400),
        ("20240305T140207123Z", "20240305140207", Fraction("0.123")),
        ("1709647327", "2024-03-05 14:02", 7),
        ("1709647327500", "1709647327.25", Fraction(1, 4)),
        ("1709647327500000000", "1709647327000 ms", Fraction(1, 2)),
        ("90.5 s", "1.5 min", Fraction(1, 2)),
        ("1200 ms", "1", Fraction(1, 5)),
        ("03/04/2024 14:00", "13:00", 3600),
        ("03/04/2024 14:00", "2024-03-04 13:00", None),
        ("Mar  5 14:00:00", "2024-03-05 13:00", None),
        ("90 s", "00:01:30", None),
        ("14:00", "2024-03-05", None),
    ],
)
def test_the_seconds_between_two_stamps(later, earlier, seconds):
    assert read_moment(later).since(read_moment(earlier)) == seconds


@pytest.mark.parametrize("text", ["", "noon", "25:00", "14:60", "13:00 PM", "2024-02-30 10:00", "9" * 5000])
def test_what_is_no_time(text):
    assert read_moment(text) is None


def test_the_time_of_day():
    assert time_of_day("2024-03-05T14:02:07.290Z") == "14:02:07.290Z"
    assert time_of_day("90 s") == "90 s"
