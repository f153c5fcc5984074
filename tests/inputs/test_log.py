"""Lists and logs: what is a record, what a label, and what a comment."""

import pytest

from input_parts import LONG, RADIO, SHORT, A, B, R, outcomes, records


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (f"08:15 retry #2 rx {A}", [SHORT]),
        (f"#0 {A}\n#1 {B}", [SHORT, LONG]),
        (f"--> {R}\n<-- {R}", [RADIO, RADIO]),
        (f"08:15:00 {SHORT.hex(' ')}", [SHORT]),
        (f"rx {SHORT.hex(' ')} 50 % done", [SHORT]),
        (f"pos=100,{A}\ntlg_{B}.bin", [SHORT, LONG]),
        (f"NID_BG=101 {A}", [SHORT]),
        (f"version: 3\n{A}", [SHORT]),
        (f"rx: {A}\nrx: {B}", [SHORT, LONG]),
        (f"rx {A} crc=1A2B3C4D sha={'0123456789ABCDEF' * 2}", [SHORT]),
        (f"{A}\n{'0' * 54}", [SHORT, bytes(27)]),
        (f"{A}\n06010000", [SHORT, bytes.fromhex("06010000")]),
    ],
    ids=range(12),
)
def test_records_among_other_text(text, wanted):
    assert outcomes(text) == wanted


@pytest.mark.parametrize(
    "other",
    [
        "12",
        "2024-03-12",
        "08:15:00",
        "20240312081500",
        "20240305T140207Z",
        "1710231300250",
        "1710231300250 door closed",
        "1802000000000000 door closed",
        "Order 4500012345678901",
        "mac 00:1A:2B:3C:4D:5E",
        "id 123e4567-e89b-12d3-a456-426614174000",
        "rx timeout",
        "rx 12 bytes",
    ],
)
def test_times_and_numbers_are_no_telegrams(other):
    assert outcomes(f"rx {A}\n{other}\nrx {B}") == [SHORT, LONG]


@pytest.mark.parametrize(
    "line",
    [f"# {B}", f"// old: {B}", f"% {B}", f"-- {B}", f"#2 {B}", f"Signal 5 # was {B}", f"/* {B} */"],
    ids=range(7),
)
def test_a_comment_with_a_telegram_is_a_warning(line):
    assert outcomes(f"{A}\n{line}") == [SHORT, "2: warning commented-out"]


def test_a_cut_telegram_of_version_1_is_no_number():
    assert outcomes(f"{A}\n908000000280\n9000") == [SHORT, bytes.fromhex("908000000280"), "3: warning not-read"]


def test_a_second_telegram_after_the_mark_is_a_warning():
    assert outcomes(f"{A} # was {B}") == [SHORT, "1: warning commented-out"]


@pytest.mark.parametrize(
    ("line", "wanted"),
    [
        ("rx A0027F", bytes.fromhex("A0027F")),
        (f"rx {RADIO.hex(' ')} 00", RADIO + b"\0"),
        (f"rx {A[8:]}", SHORT[4:]),
        (f"rx {A}O0", "2: error input"),
        ("#REF!", "2: error input"),
        ("tbd", "2: warning not-read"),
        ("180280", "2: warning not-read"),
        (f"id {'0123456789ABCDEF' * 2} door", "2: warning not-read"),
    ],
    ids=range(8),
)
def test_what_may_be_a_broken_record_is_not_passed_over(line, wanted):
    assert outcomes(f"rx {A}\n{line}") == [SHORT, wanted]


@pytest.mark.parametrize("hex_digits", [A, B])
def test_wrapped_hex_names_its_form(hex_digits):
    text = "".join(hex_digits[start : start + 32] + "\n" for start in range(0, len(hex_digits), 32))
    assert "--input-format wrapped" in records(text)[0].findings[0].message
    assert outcomes(text * 2, form="wrapped") == [bytes.fromhex(hex_digits)] * 2


@pytest.mark.parametrize(
    ("words", "context"),
    [
        ("2024-03-05T14:02:07.290 pos=240.6 BTM", (240.6, "2024-03-05T14:02:07.290", "", "")),
        ("Mar 12 08:15:00 btm[12]: km=12,750", (12750, "Mar 12 08:15:00", "", "")),
        ("[  12.345678] km=1+200 session=rbc-1,", (1200, "12.345678", "rbc-1", "")),
        ('1710231300250 pos = 12 750 m aspect="Hp 1"', (12750, "1710231300250", "", "Hp 1")),
        ("t=12.5 pos=12500 km=12.5", (12500, "12.5", "", "")),
        ("pos=100 km/h=80", (100, "", "", "")),
    ],
)
def test_context(words, context):
    (record,) = records(f"{words} {A}")
    assert ((record.position_m, record.time, record.session, record.aspect), record.findings) == (context, [])


@pytest.mark.parametrize(
    ("words", "position", "option"),
    [
        ("pos=100 km=12.5", None, "--position-column"),
        ("pos=12,750", None, "--decimal-mark"),
        ("pos=12.750", 12.75, "--decimal-mark"),
    ],
)
def test_two_readings_name_the_option_that_decides(words, position, option):
    (record,) = records(f"{words} {A}")
    assert (record.position_m, option in record.findings[0].message) == (position, True)


def test_the_options_decide():
    assert records(f"pos=100 km=12.5 {A}", position_column="km")[0].position_m == 12500
    assert records(f"odo=7 {A}", position_column="odo")[0].position_m == 7
    assert records(f"pos=12.750 {A}", decimal_mark="comma")[0].position_m == 12750
