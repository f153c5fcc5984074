"""Tables: their heading, units and context, and the rows that do not fit."""

import pytest

from input_parts import LONG, RADIO, SHORT, A, B, R, outcomes, records


def placed(text, **settings):
    return [
        (record.data, record.position_m, [each.rule for each in record.findings])
        for record in records(text, **settings)
    ]


@pytest.mark.parametrize(
    "text",
    [
        f"#;position_m;telegram\n1;12750;{A}",
        f"# group;position;telegram\n1;12750;{A}",
        f"Nr;Pos;Telegram\n#1;12750;{A}",
        f"sep=;\nkm;Telegram\n12,75;{A}",
        f"Line 7;;\nGroup;Position;Telegram\n;[km];[hex]\n101;12.750;{A}",
        f"Gruppe;Lage;Telegramm\nGroup;Position;Telegram\n1;12750;{A}",
        f"Position of balise [km];Telegram;\n12,750;{A};",
        f"position_m;km;Telegram\n12750;12,750;{A}",
        f"Location;km;Telegram\nUtrecht;12.750;{A}",
        f"| Pos | Telegram |\n|:--|--:|\n| 12750 | **{A}** |",
        f"Pos | Telegram\n--- | ---\n12750 | `{A}`",
        f"group  position  telegram\nS 1    12750     {A}",
        f'Name;Position;Telegram\n"S\n1";12750;"{A[:32]}\n{A[32:]}"',
        f'time,message\n08:15:00,"rx pos=12750 {A}"',
    ],
    ids=range(14),
)
def test_ordinary_tables(text):
    assert placed(text) == [(SHORT, 12750, [])]


def test_a_further_heading_starts_a_further_table():
    text = f"km;Telegram\n1,5;{A}\nchecked by X\nkm;Telegram\n2,5;{A}\n\nGroup;Telegram;Position\n7;{B};99"
    assert placed(text) == [(SHORT, 1500, []), (SHORT, 2500, []), (LONG, 99, [])]


@pytest.mark.parametrize(
    ("other", "position"), [("950,5", 12750), ("1.212.750", 12750), ("950.5", 12.75), ("950", None)]
)
def test_the_whole_column_shows_its_decimal_mark(other, position):
    first, _ = records(f"Position;Telegram\n12.750;{A}\n{other};{A}")
    assert (first.position_m, bool(first.findings)) == (position, position is None)


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (f"Position;km;Telegram\n1;12.750;{A}", "position"),
        (f"Position (ft);Telegram\n100;{A}", "position"),
        (f"Position;Telegram\ntbd;{A}", "position"),
        (f"km,Telegram\n12,750,{A}", "row-shape"),
        (f"km,Telegram,Note\n12,750,{A},", "row-shape"),
        (f"Telegram,km\n{A},12,750", "row-shape"),
    ],
    ids=range(6),
)
def test_a_position_in_doubt_is_not_used(text, rule):
    assert placed(text) == [(SHORT, None, [rule])]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (f"group,telegram\nBG100,tbd\n101,{A}", ["2: error input", SHORT]),
        (f"2;6;tbd\n3;7;{B}", ["1: error input", LONG]),
        (f"telegram;g\n{A};1\n#N/A;2\ntbd", [SHORT, "3: error input", "4: error input"]),
        (f"g;telegram\n1;{A}\n2;\n#3;{B}\n{R}", [SHORT, "3: warning input", "4: warning commented-out", RADIO]),
        (f'g,telegram,note\n1,{A},"see\n2,{B},x\n3,{R},"see', [SHORT, LONG, RADIO]),
        (f"Name;Balise;Radio\nx;{A};\ny;;{R}", [SHORT, RADIO]),
        (f"Telegram;Remark\n{A};{B}", [SHORT]),
        (f'g;telegram\n1;"{A}\n{B}"', ["2: error input"]),
    ],
    ids=range(8),
)
def test_every_row_is_accounted_for(text, wanted):
    assert outcomes(text) == wanted


def test_context_by_heading_and_by_option():
    (record,) = records(f"Datum;Zeit;Signalbegriff;Session;Telegram\n12.03.2024;08:15:00;Hp 1;7;{A}")
    assert (record.time, record.aspect, record.session) == ("12.03.2024 08:15:00", "Hp 1", "7")
    options = {"position_column": "odo (cm)", "time_column": "2", "session_column": "TRAIN", "aspect_column": "shows"}
    (record,) = records(f"odo (cm),clock_ms,train,shows,bits\n150,1500,ICE 1,red,{A}", **options)
    assert (record.position_m, record.time, record.session, record.aspect) == (1.5, "1500 ms", "ICE 1", "red")
