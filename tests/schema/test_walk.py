"""The shared walks, over a definition that is small enough to hold in the head."""

import pytest

from etcs_lang.schema.model import Field, Repeat, Rest, Structure, When
from etcs_lang.schema.variable import Variable
from etcs_lang.schema.walk import present, rows_of, structures, with_conditions

BIT = Variable(name="BIT", bits=1)
A, B, C, D = (Field(BIT, name) for name in "ABCD")
ELEMENT = Structure("Element", (D,))
ITEMS = Repeat("items", ELEMENT, BIT, first=False)
IF_B = When(B, (1,), False, (C, ITEMS))
IF_A = When(A, (1,), False, (B, IF_B))
DATA = Rest("DATA")
WHOLE = Structure("Whole", (A, IF_A, DATA))


def test_elements_come_before_what_holds_them():
    assert list(structures(WHOLE)) == [ELEMENT, WHOLE]


def test_every_row_is_reached_with_its_lists():
    outer = [((), row) for row in (A, IF_A, B, IF_B, C, ITEMS)]
    assert list(rows_of(WHOLE)) == [*outer, ((ITEMS,), D), ((), DATA)]


def test_conditions_are_given_outermost_first():
    both = (IF_A, IF_B)
    assert list(with_conditions(WHOLE.rows)) == [((), A), ((IF_A,), B), (both, C), (both, ITEMS), ((), DATA)]


@pytest.mark.parametrize(
    ("wire", "sent"), [([0, 0], [A, DATA]), ([1, 0, 0], [A, B, DATA]), ([1, 1, 0, 0, 0], [A, B, C, ITEMS, DATA])]
)
def test_a_condition_sees_the_rows_taken_before_it(wire, sent):
    values = {}
    for row in present(WHOLE.rows, lambda when: when.holds(values[when.subject])):
        values[row] = wire[len(values)]
    assert list(values) == sent
