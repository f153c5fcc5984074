"""The Info column says what `--format summary` says."""

from itertools import groupby

import pytest

from dissector_parts import LUAS, Case, case_of, in_tshark, under_mock
from support import etcs, hex_line, packet, radio, telegram, vectors


def summaries(cases):
    """Without the line numbers, and without the spaces that line up the columns."""
    for (kind, version), alike in groupby(cases, lambda case: case[1:]):
        options = ["--kind", kind, *(["--system-version", version] if version else [])]
        lines = "".join(hex_line(case.data) for case in alike)
        result = etcs("decode", "--format", "summary", "--input-format", "hex", *options, "-", stdin=lines)
        yield from (line.split()[1:] for line in result.stdout.splitlines())


@pytest.mark.parametrize(
    ("lua", "step"), [("lua5.2", 25), *(pytest.param(lua, 1, marks=pytest.mark.slow) for lua in LUAS)]
)
def test_the_gist_is_the_summary(tmp_path, lua, step):
    chosen = (vectors("language") + vectors("language-invalid"))[::step]
    cases = sorted(map(case_of, chosen), key=lambda case: (case.kind, case.version))
    for dissection, summary in zip(under_mock(tmp_path, cases, lua=lua), summaries(cases), strict=True):
        assert dissection.gist.split() == summary


@pytest.mark.slow
def test_the_info_column_has_the_gist(tmp_path):
    restriction = packet(65, "1:2 3:8 100:15 250:15 0:1 8:7", q_dir=0)
    many = radio(24, "0:1 1:24", *[restriction] * 100)
    one, cut = in_tshark(tmp_path, [Case(telegram(restriction)), Case(many)])
    assert one.gist == "group 426/1 balise 1/1  [65 reverse] TSR 40 km/h at 100 m for 250 m (id: 3)"
    assert cut.gist.startswith("message 24 LRBG 0/1  General message  [65 reverse] TSR")
    assert cut.gist.endswith("...")
