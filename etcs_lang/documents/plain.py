"""A short cut for the parts of a document that are as `decode` writes them: raw values under their own names.

It takes only what `DocumentReader` would take over unchanged and without a finding, and declines all else: physical
and named values, other names, stated lengths and counts, values that do not fit, and mappings that know their lines.
It refuses nothing, so each error is still found and worded in one place.
"""

from collections import Counter
from collections.abc import Container
from functools import lru_cache
from typing import Any, assert_never

from etcs_lang.codec.classes import Element, class_for
from etcs_lang.schema.model import Field, Member, Repeat, Rest, Structure, Text, leaves


class PlainReader:
    """For the mappings of one structure. Its tables go by the keys of the document."""

    def __init__(self, structure: Structure) -> None:
        self.cls: type[Element] = class_for(structure)
        self.numbers: dict[str, tuple[str, int, int]] = {}
        """The attribute, and the least and the greatest value."""
        self.constants: dict[str, int] = {}
        self.lists: dict[str, PlainReader] = {}
        self.strings: set[str] = set()
        rows = list(leaves(structure.rows))
        self.claims = Counter(name for row in rows for name in _names(row))
        for row in rows:
            if isinstance(row, Field):
                self._add_field(row)
            elif isinstance(row, Repeat):
                self.lists[row.attribute] = plain_reader(row.element)
            elif isinstance(row, Text | Rest):
                self.strings.add(row.attribute)
            else:
                assert_never(row)

    def _add_field(self, field: Field) -> None:
        if self.claims[field.key] > 1:
            return  # the key is also a name of another row
        if field.variable.is_bcd:
            return  # a number could be its digits or its raw value
        if field.role == "value":
            self.numbers[field.key] = (field.attribute, *field.variable.bounds)
        elif field.role == "constant":
            self.constants[field.key] = field.constant

    def read(self, node: object, other_keys: Container[str] = ()) -> Element | None:
        """None where it declines. `other_keys` are the caller's to read."""
        if type(node) is not dict:
            return None
        numbers = self.numbers
        values: dict[str, Any] = {}
        for key, written in node.items():
            if key in numbers:
                attribute, lowest, highest = numbers[key]
                if type(written) is not int or not lowest <= written <= highest:
                    return None
                values[attribute] = written
            elif key in self.lists and type(written) is list:
                values[key] = elements = list(map(self.lists[key].read, written))
                if not all(elements):
                    return None
            elif key in self.constants:
                if type(written) is not int or written != self.constants[key]:
                    return None
            elif key in self.strings and type(written) is str:
                values[key] = written
            elif key in self.claims or key not in other_keys:
                return None
        return self.cls(**values)


@lru_cache(maxsize=8192)
def plain_reader(structure: Structure) -> PlainReader:
    return PlainReader(structure)


def _names(row: Member) -> tuple[str, ...]:
    """The keys under which a document may say something of this row."""
    if isinstance(row, Field):
        return row.names
    if isinstance(row, Repeat | Text):
        return (row.attribute, row.counter.name)
    return (row.attribute,)
