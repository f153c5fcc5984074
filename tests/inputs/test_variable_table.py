import textwrap

import pytest

from etcs_lang import explain
from input_parts import RADIO, records
from support import etcs

TABLE = [
    "NID_MESSAGE|8|0001 1000 b|x",
    "L_MESSAGE|10|10 d|-",
    "T_TRAIN(k)|32|64 h|-",
    "M_ACK|1|0|-",
    "NID_LRBG|10 + 14|1|-",
]


@pytest.mark.parametrize("separator", ["\t", " | ", ";", ",", "   ", " "])
def test_variable_tables(separator):
    text = "\n".join(["Step 1", "Variable|Length|Value|Comment", *TABLE] * 2).replace("|", separator)
    assert [record.data for record in records(text)] == [RADIO, RADIO]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("M_ACK|1|0", "M_ACK|1|2", "does not fit"),
        ("M_ACK|1", "M_ACK|2", "has 1 bits"),
        ("M_ACK", "Q_LINK", "make it M_ACK"),
        ("M_ACK", "M_AKC", "did you mean"),
        ("M_ACK|1|0", "M_ACK|1|FINITE VALUE", "left open"),
    ],
)
def test_a_slip_in_a_table(old, new, words):
    (finding,) = records("\n".join(TABLE).replace(old, new))[0].findings
    assert finding.line == 4
    assert words in finding.message


def test_the_heading_of_a_table_gives_the_order_of_its_columns():
    text = "\n".join(";".join(row.split("|")[::-1]) for row in ["Variable|Length|Value|Comment", *TABLE])
    assert [record.data for record in records(text)] == [RADIO]


def read(text, **settings):
    """The one record of a table: its fields, or the words of its error."""
    (record,) = records(text, **settings)
    if record.data is None:
        return record.findings[0].message
    return {field.name: field.value for field in explain(record.data).fields}


def header(value, notation="d"):
    """A telegram of a header alone, with this cell for NID_BG."""
    rows = [("Q_UPDOWN", 1, 1), ("M_VERSION", 7, 32), ("Q_MEDIA", 1, 0), ("N_PIG", 3, 0), ("N_TOTAL", 3, 0)]
    rows += [("M_DUP", 2, 0), ("M_MCOUNT", 8, 255), ("NID_C", 10, 426), ("NID_BG", 14, None), ("Q_LINK", 1, 1)]
    lines = []
    for name, bits, number in [*rows, ("NID_PACKET", 8, 255)]:
        cell = value if number is None else format(number, f"0{bits}b" if notation == "b" else notation)
        lines.append(f"{name}\t{bits}\t{cell}\n")
    return "".join(lines)


@pytest.mark.parametrize(
    ("notation", "cell", "value"),
    [
        *[("d", cell, 1200) for cell in ("1200", "1 200", "1,200", "1.200", "1'200", "01200", "1200.0", "0x4B0")],
        *[("d", cell, 1200) for cell in ("4B0 h", "1200 (north)", "north [1200]", "1200 - north", "1200 (0x4B0)")],
        ("d", "101", 101),
        ("d", "00010010110000", 1200),
        ("d", "00000000000101", "binary or decimal"),
        ("d", "1.000", "more than one way"),
        ("d", "4B0", "not one decimal number"),
        ("d", "12 34", "not one decimal number"),
        ("d", "5 (6)", "two numbers"),
        ("d", "", "no value"),
        ("b", "00000000000101", 5),
        ("b", "00 0000 0000 0101", 5),
        ("b", "101", 5),
        ("b", "101 d", 101),
        ("b", "00000000000121", "not 14 binary digits"),
        ("X", "101", 0x101),
        ("x", "1b", 0x1B),
        ("X", "11 b", 3),
    ],
)
def test_a_value_is_read_in_the_notation_of_its_table(notation, cell, value):
    found = read(header(cell, notation))
    if isinstance(value, str):
        assert value in found
    else:
        assert (found["NID_BG"], found["NID_C"]) == (value, 426)


def general(*rows, bits):
    """Message 24 with one packet of so many bits."""
    start = ["NID_MESSAGE;24", f"L_MESSAGE;{(75 + bits + 7) // 8}", "T_TRAIN;100", "M_ACK;0", "NID_C;1", "NID_BG;2"]
    return "\n".join([*start, rows[0], "Q_DIR;1", f"L_PACKET;{bits}", *rows[1:]])


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *[(cell, 120) for cell in ("120", "1200 m", "1 200 m", "1,2 km", "1.200 km", "1200 (m)", "120 1200 m")],
        ("1205 m", "cannot hold"),
        ("1,200 m", "more than one way"),
        ("1200 ft", "measured in m"),
        ("1200 yards", "measured in m"),
        ("1200;m", "raw value or be in m"),
    ],
)
def test_a_physical_value_is_exact_or_refused(cell, value):
    found = read(general("NID_PACKET;16", "Q_SCALE;10 m", f"L_SECTION;{cell}", bits=40))
    assert value in found if isinstance(value, str) else found["L_SECTION"] == value


@pytest.mark.parametrize("cell", ["12345 bcd", "12345F bcd", "12345F", "12345F h", "0x12345F"])
def test_bcd(cell):
    assert read(general("NID_PACKET;45", f"NID_MN;{cell}", bits=47))["NID_MN"] == 0x12345F


@pytest.mark.parametrize(
    ("cells", "text"),
    [
        (["A", "", "1"], "A 1"),
        (["'A'", "' '", "';'"], "A ;"),
        (['"1"', '"2"', '"3"'], "123"),
        (["65", "32", "9"], "A \t"),
        (["A (65)", "(32)", "1 (49)"], "A 1"),
        (["A 1"], "A 1"),
        (['"123"'], "123"),
        (["1", "2", "3"], None),
        (["123"], None),
        (["Stop"], None),
        (["A", "B", "\u20ac"], None),
    ],
)
def test_characters(cells, text):
    rows = "Q_SCALE;1 Q_TEXTCLASS;0 Q_TEXTDISPLAY;0 D_TEXTDISPLAY;0 M_MODETEXTDISPLAY;15 M_LEVELTEXTDISPLAY;5 "
    rows += "L_TEXTDISPLAY;9 T_TEXTDISPLAY;9 M_MODETEXTDISPLAY;15 M_LEVELTEXTDISPLAY;5 Q_TEXTCONFIRM;0 L_TEXT;3"
    (record,) = records(general("NID_PACKET;72", *rows.split(), *(f"X_TEXT;{cell}" for cell in cells), bits=116))
    if text is None:
        assert record.data is None
    else:
        assert "".join(chr(field.value) for field in explain(record.data).fields[-3:]) == text


def test_columns_of_values_must_agree():
    text = "Nom;Décimal;Binaire\nNID_MESSAGE;24;11000\nL_MESSAGE;10;1010\nT_TRAIN;100;1100100\nM_ACK;0;0\nNID_LRBG;1;1"
    assert records(text)[0].data == RADIO
    assert "disagree" in read(text.replace("1100100", "1100101"))


@pytest.mark.parametrize("row", ["NID-BG\t14\t5", "NID_BG\t14", "NID_BG is five", "NID_BG"])
def test_a_row_that_cannot_be_read_is_a_finding_on_its_line(row):
    (record,) = records(header("5").replace("NID_BG\t14\t5", row))
    assert (record.data, record.findings[0].line) == (None, 9)


def test_a_row_that_would_fit_in_the_padding_is_refused():
    assert "as far as this row" in read("\n".join([*TABLE, "Q_DIR|2|0|-"]))


@pytest.mark.parametrize("title", ["NID_BG=101", "NID_MESSAGE=24", "NID_MESSAGE 24 follows", "NID_C;NID_BG;telegram"])
def test_a_title_starts_no_table(title):
    assert [record.data for record in records(f"{title}\n{RADIO.hex()}\n{title}\n{RADIO.hex()}")] == [RADIO, RADIO]
    found = records("\n".join([title, "Variable|Length|Value|Comment", *TABLE] * 2))
    assert [(record.data, record.label) for record in found] == [(RADIO, title)] * 2


def test_the_named_form_reports_what_it_cannot_use():
    found = records("\n".join(["Step 1", *TABLE[:2], "Packet 5: Linking", "stray", *TABLE[2:]]), form="table")
    assert [(record.line, record.data, record.is_remark) for record in found] == [(5, None, True), (2, RADIO, False)]


def test_label_and_context_come_back():
    text = f"name;position_m;time;session;aspect;hex\nPacket 5 test;1200.1250;08:15:00;a b;stop;{RADIO.hex()}"
    (first,) = records(text)
    (again,) = records(etcs("decode", "--format", "table", stdin=text).stdout)
    assert (again.data, again.label, again.findings) == (RADIO, first.label, [])
    assert (again.position_m, again.time, again.session, again.aspect) == (1200.125, "08:15:00", "a b", "stop")


def test_verbose_tells_the_notation():
    assert "values in binary" in etcs("decode", "--verbose", stdin=header("101", "b")).stderr


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Variable  Dec  Hex  Bin", "{name}  {value}  {value:X}  {value:b}"),
        ("Value\tLength\tVariable", "{grouped}\t{bits}\t{name}"),
        ("Zmienna;Długość;Wartość", "{name};{bits};{value}"),
        ("Variable;Wert;Rohwert", "{name};1;{value}"),
        ("", "{name}\t{bits}\t{value}\t{value:0{bits}b}"),
        ("", "{name}   {grouped}   {bits}"),
        ("", "{name}: {value:X}h"),
        ("", "- {name}: {value}"),
        ("", "├─ header.{name} ({bits} bits) := {value}\tremark"),
    ],
)
def test_further_forms(heading, row):
    fields = explain(RADIO).fields
    groups = [" ".join(textwrap.wrap(f"{field.value:0{field.bits}b}", 4)) for field in fields]
    rows = [
        row.format(name=field.name, bits=field.bits, value=field.value, grouped=grouped)
        for field, grouped in zip(fields, groups, strict=True)
    ]
    assert [(record.data, record.label) for record in records("\n".join([heading, *rows]))] == [(RADIO, "")]


def test_digits_in_a_row_are_not_taken_for_a_record():
    rows = ["NID_PACKET;42", "Q_RBC;1", "NID_C;1", "NID_RBC;1", "NID_RADIO;1802000000190000 h", "Q_SLEEPSESSION;0"]
    assert read(general(*rows, bits=113))["NID_RADIO"] == 0x1802000000190000


def test_a_tree_shows_the_parts_of_nid_lrbg_again():
    text = "\n".join([*TABLE, "NID_C|10|0|-", "NID_BG|14|1|-"])
    assert records(text)[0].data == RADIO
    assert "disagrees" in read(text.replace("NID_BG|14|1", "NID_BG|14|2"))


def test_a_template_has_one_notation_too():
    template = header("101", "b").replace("M_DUP\t2\t00", "M_DUP\t2\tFINITE VALUE")
    data = etcs("generate", "--template", "-", stdin=template).stdout.strip()
    assert {field.name: field.value for field in explain(data).fields}["NID_BG"] == 5


def test_a_long_name_beside_the_first_value_is_no_record():
    text = "NID_MESSAGE: Acknowledgement (146)\nL_MESSAGE: 14\nT_TRAIN: 1\nNID_ENGINE: 2\nT_TRAIN: 3"
    assert read(text)["NID_ENGINE"] == 2


def test_as_spreadsheets_save_it():
    plain = header("5")
    with_points = plain.replace("\n", ".0\n")
    in_one_column = "".join(f'"{line}"\n' for line in plain.replace("\t", " | ").splitlines())
    assert read(with_points) == read(in_one_column) == read(plain)
    assert read(plain)["M_VERSION"] == 32
