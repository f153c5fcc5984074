import pytest

from input_parts import RADIO, records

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
