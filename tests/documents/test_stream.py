import pytest

from support import etcs, hex_line, radio


@pytest.mark.parametrize(
    "form",
    ["{A}\n{B}\n{A}\n", "---\n{A}\n---\n{B}\n--- {A}\n", "[{A}, {B}, {A}]", "{P}\n{B}\n{P}\n", "{A}\n{{broken\n{A}\n"],
)
def test_a_bad_document_does_not_stop_the_next(form):
    good = '{"NID_MESSAGE": 24, "T_TRAIN": 100, "NID_LRBG": 1}'
    result = etcs(
        "encode", stdin=form.format(A=good, B='{"NID_MESSAGE": 24}', P=good.replace(" ", "\n\t").replace("}", "\n}"))
    )
    assert (result.exit_code, result.stdout) == (1, hex_line(radio(24)) * 2)
