import pytest

from etcs_lang.records.positions import read_position


@pytest.mark.parametrize(
    ("text", "unit", "metres"),
    [
        ("12750", "m", 12750),
        ("-0,5", "m", -0.5),
        ("−12.5", "m", -12.5),
        ("+3", "m", 3),
        ("0.750", "m", 0.75),
        ("1212.000", "m", 1212),
        ("12 750,5", "m", 12750.5),
        ("12'750.5", "m", 12750.5),
        ("12.750,5", "m", 12750.5),
        ("1,212,750", "m", 1212750),
        ("1.275E+04", "m", 12750),
        ("1.2750E+04", "m", 12750),
        ("12,750", "km", 12750),
        ("12.050", "km", 12050),
        ("1,012.050", "km", 1012050),
        ("12,75 km", "m", 12750),
        ("km 12,750", "m", 12750),
        ("750 m", "km", 750),
        ("1275", "cm", 12.75),
        ("12+050", "m", 12050),
        ("PK 12+050,5", "km", 12050.5),
        ("-0+050", "m", -50),
        ("12,7+50", "km", 12750),
    ],
)
def test_one_reading(text, unit, metres):
    values = set(read_position(text, unit).readings.values())
    assert values == {metres}


@pytest.mark.parametrize("text", ["12.750", "12,750", "1.000 m"])
def test_three_digits_after_one_mark_have_two_readings_in_metres(text):
    low, high = sorted(read_position(text).readings.values())
    assert high == 1000 * low


@pytest.mark.parametrize(
    "text", ["tbd", "", ".", "12+50", "12 75", "1.2.3", "12.03.2024", "100-200", "12 ft", "1e99", "nan", "9" * 99]
)
def test_no_reading(text):
    assert read_position(text) is None
