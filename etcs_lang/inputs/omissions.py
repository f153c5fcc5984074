"""Objects of the user's own tree that are just like those with a record, but have none."""

from collections.abc import Iterator

from etcs_lang.errors import quoted
from etcs_lang.inputs.elements import Element
from etcs_lang.inputs.holdings import Holdings
from etcs_lang.records.record import RawRecord

_MOST_SHAPES = 256

_Shape = tuple[str, frozenset[str]]
"""The name of an object, and its keys other than the record's."""


class Omissions:
    """They get one warning between them, since in a log of events there may be thousands."""

    def __init__(self, holdings: Holdings) -> None:
        self.holdings = holdings
        self.record_keys: dict[_Shape, str] = {}
        self.count = 0
        self.first_line = 0
        self.first_key = ""

    def learn(self, top: Element) -> None:
        for element in _objects(top):
            key = self._record_key(element)
            if key is not None and len(self.record_keys) < _MOST_SHAPES:
                self.record_keys[element.name, _keys(element) - {key}] = key

    def look_at(self, top: Element) -> None:
        for element in _objects(top):
            key = self.record_keys.get((element.name, _keys(element)))
            if key is None or self.holdings.any_in(element):
                continue
            if not self.count:
                self.first_line, self.first_key = element.line, key
            self.count += 1

    def remarks(self) -> Iterator[RawRecord]:
        if not self.count:
            return
        message = f"this entry is like those with a record, but has no {quoted(self.first_key)}"
        if self.count > 1:
            message += f"; there are {self.count} such entries"
        yield RawRecord.remark(self.first_line, "input", message)

    def _record_key(self, element: Element) -> str | None:
        for child in element.children:
            if child.name in self.holdings.keys or (child.name and self.holdings.is_named(child, child.name)):
                return child.name
        return None


def _objects(element: Element) -> Iterator[Element]:
    if element.children and not element.is_list:
        yield element
    for child in element.children:
        if child.children:
            yield from _objects(child)


def _keys(element: Element) -> frozenset[str]:
    return frozenset(child.name for child in element.children)
