import pytest

from support import EXAMPLES, etcs, flat, shared, values_of


def test_every_table_of_the_test_cases():
    path = shared("standard/subset-076-feature-3130237.txt")
    lines = path.read_text(encoding="utf-8").splitlines()
    starts = [n for n, line in enumerate(lines) if line.startswith(("Q_UPDOWN |", "NID_MESSAGE |"))]
    result = etcs("generate", "--template", path)
    assert result.exit_code == 0
    assert etcs("check", "--each", stdin=result.stdout).exit_code == 0
    assert "has no suffix" in result.stderr
    for start, end, data in zip(starts, [*starts[1:], None], result.stdout.split(), strict=True):
        given = [
            [cells[0].replace("V_LOA", "V_EMA"), int(cells[2])]
            for line in lines[start:end]
            if len(cells := line.split(" | ")) == 4 and cells[2].isdigit() and "_" in cells[0]
        ]
        remaining = iter(flat(data))
        assert all(pair in remaining for pair in given), start


@pytest.mark.parametrize(
    ("old", "new", "status", "words"),
    [
        ("", "", 0, ""),
        ("L_PACKET | 13 | FINITE VALUE", "L_PACKET | 13 | 102", 0, ""),
        ("L_PACKET | 13 | FINITE VALUE", "L_PACKET | 13 | 103", 1, "lengths"),
        ("G_A | 8", "G_A | 7", 0, "has 8 bits"),
        ("Q_SCALE | 2 | FINITE VALUE\n", "", 0, "lacks rows for Q_SCALE"),
        ("Q_DIR | 2 | 1", "Q_DIR | 2 | 3", 1, "Q_DIR cannot be 3"),
        ("NID_PACKET | 8 | 255", "V_MAIN | 7 | 1", 1, "cannot be kept"),
    ],
)
def test_templates_keep_values_and_report_slips(old, new, status, words):
    result = etcs(
        "generate", "--template", "-", "--count", 5, stdin=(EXAMPLES / "template.txt").read_text().replace(old, new)
    )
    assert (result.exit_code, bool(result.stderr)) == (status, bool(words))
    assert words in result.stderr
    records = 0 if status else 5
    assert [values_of(line, "Q_GDIR")[1:] for line in result.stdout.split()] == [[0, 0]] * records
