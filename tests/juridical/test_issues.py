import pytest

from etcs_lang.juridical.issues import issue


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("4.0.0", {1: 0, 11: 8, 12: 32, 20: 64, 21: 110, 25: 27, 28: 24, 42: 9, 47: 12, 49: 32}),
        ("baseline-3", {20: 60, 21: 87, 23: 23}),
    ],
)
def test_the_sizes_of_bodies(name, sizes):
    assert {number: sum(row.variable.bits for row in issue(name).bodies[number].rows) for number in sizes} == sizes
