from input_parts import LONG, SHORT, A, B, records
from support import etcs


def test_columns():
    text = f"Export of 2024\nName;Old;New\nS1;{A};{B}\nS2;{A};n/a\nS3;{A};\n"
    assert [(r.data, r.label) for r in records(text, column="new")][:2] == [(LONG, f"S1; {A}"), (None, f"S2; {A}")]
    assert [r.data for r in records(text, column="2")] == [SHORT] * 3
    assert etcs("decode", "--column", "Newer", stdin=text).exit_code == 2
    assert "line 5: warning" in etcs("decode", "--column", "New", stdin=text).stderr
