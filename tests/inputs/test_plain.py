"""A plain list of hex takes a short cut, with the general reader's result."""

import subprocess
import sys

import pytest

from etcs_lang.inputs import Reader, Settings, reader
from input_parts import LONG, A, B, R


def found(chunks):
    return list(Reader(Settings()).records(chunk.encode() for chunk in chunks))


@pytest.mark.parametrize(
    "rest", ["", f"{A}\n", f"# {A}\ntbd\n20240312081500\n{B}\n", f"pos=5 {A}\n{A[:20]}O{A[21:]}\n"], ids=range(4)
)
def test_the_same_records(rest, monkeypatch):
    chunks = [f"{A}\n{B.lower()}\n{R}\n", rest]
    quick = found(chunks)
    monkeypatch.setattr(reader, "is_plain_list", lambda *_: False)
    assert quick == found(chunks)
    assert quick[1].data == LONG


def test_it_loads_nothing_that_decides_a_shape():
    program = f"import sys, etcs_lang; list(etcs_lang.read(b'{A}')); print('etcs_lang.inputs.text' in sys.modules)"
    assert (
        subprocess.run([sys.executable, "-P", "-c", program], capture_output=True, text=True, check=True).stdout
        == "False\n"
    )
