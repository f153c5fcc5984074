"""The ways through a definition that several back ends need. `leaves` and `stored` are in the model, which uses them.

Code that does something different for each kind of row cannot be shared. It ends in `assert_never`, so that mypy
names every place that a new kind of row has to reach.
"""

from collections.abc import Callable, Iterator

from etcs_lang.schema.model import Member, Repeat, Row, Structure, When

Lists = tuple[Repeat, ...]
"""The lists that lead from a structure to a row, outermost first."""

Conditions = tuple[When, ...]
"""The conditions that enclose a row, outermost first."""


def structures(structure: Structure) -> Iterator[Structure]:
    """The structure, after the elements of its lists at any depth."""
    for repeat in structure.lists:
        yield from structures(repeat.element)
    yield structure


def rows_of(structure: Structure) -> Iterator[tuple[Lists, Row]]:
    """Every row at any depth, in wire order. A condition or a list comes before the rows inside it."""
    return _rows_within(structure.rows, ())


def _rows_within(rows: tuple[Row, ...], lists: Lists) -> Iterator[tuple[Lists, Row]]:
    for row in rows:
        yield lists, row
        if isinstance(row, When):
            yield from _rows_within(row.rows, lists)
        elif isinstance(row, Repeat):
            yield from _rows_within(row.element.rows, (*lists, row))


def with_conditions(rows: tuple[Row, ...], outer: Conditions = ()) -> Iterator[tuple[Conditions, Member]]:
    """The rows of one structure, each with the conditions under which it is sent. Lists are not entered."""
    for row in rows:
        if isinstance(row, When):
            yield from with_conditions(row.rows, (*outer, row))
        else:
            yield outer, row


def present(rows: tuple[Row, ...], holds: Callable[[When], bool]) -> Iterator[Member]:
    """The rows of one structure that are sent. Lists are not entered.

    `holds` is asked only when the rows before the condition have been taken, so it may use what the caller made of them.
    """
    for row in rows:
        if not isinstance(row, When):
            yield row
        elif holds(row):
            yield from present(row.rows, holds)
