"""The places where a variable occurs in a record, derived ones included.

A sound record is searched in its decoded message, along only those rows that lead to the name. Any other is searched
in its trace, as far as that goes. Both ways give the same for a sound record, and a test holds that.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple, assert_never

from msgspec.structs import replace

from etcs_lang.codec import framing
from etcs_lang.codec.classes import Element, Message, is_present_by_length, packet_layout
from etcs_lang.codec.trace import TracedField
from etcs_lang.records.reading import Reading
from etcs_lang.schema.model import END_OF_INFORMATION, Field, Layout, Repeat, Rest, Row, Text, When
from etcs_lang.schema.variable import Variable
from etcs_lang.schema.walk import present


class Occurrence(NamedTuple):
    variable: Variable | None
    """None for opaque bits."""
    value: int | str
    """As on the wire, unsigned. A text is one value, and so are opaque bits; neither occurs if it is empty."""
    scale: int | None = None


def names_of(variable: Variable, key: str = "") -> tuple[str, ...]:
    """What a search may call it: its name in any version, or the name that its row chose."""
    return (variable.name, *variable.aliases, key or variable.name)


def in_reading(reading: Reading, name: str, *, header_only: bool = False) -> Iterator[Occurrence]:
    message, data = reading.valid_message, reading.record.data
    if message is not None and data is not None:
        return _in_message(reading, message, data, name, header_only)
    fields = reading.explanation.fields
    if header_only:
        fields = [field for field in fields if not field.path.startswith("packets[")]
    return in_trace(fields, name)


def in_trace(fields: Iterable[TracedField], name: str) -> Iterator[Occurrence]:
    named = (field for field in fields if _is_named(field, name))
    for text_path, group in groupby(named, _text_path):
        run = list(group)
        if text_path:
            yield Occurrence(run[0]._variable, "".join(chr(int(character.value)) for character in run))
        else:
            yield from (Occurrence(field._variable, field.value, field._scale) for field in run)


def _is_named(field: TracedField, name: str) -> bool:
    if field.name == name:
        return True
    if field._variable is None or field._variable.name != field.name:
        return False  # a juridical record shows D_SOLR as a variable of its own, though it is defined as a D_LRBG
    key = field.path.rpartition(".")[2].partition("[")[0]
    return name in names_of(field._variable, key)


def _text_path(field: TracedField) -> str:
    """The path of the text that this is a character of, if any."""
    return field.path.rpartition("[")[0] if field.path.endswith("]") else ""


def _in_message(reading: Reading, message: Message, data: bytes, name: str, header_only: bool) -> Iterator[Occurrence]:
    system, frame = framing.identify(data, reading.kind, reading.version, reading.definitions)
    if rows := _rows_towards(frame, name):
        yield from _Search(name, frame, message, len(data)).rows(rows, message)
    if header_only:
        return
    for packet in message.packets:
        layout = packet_layout(system, frame.direction, packet)
        if rows := _rows_towards(layout, name):
            yield from _Search(name, layout, packet, len(data)).rows(rows, packet)
    if name == "NID_PACKET" and frame.kind != "radio":
        yield Occurrence(system.variables[name], END_OF_INFORMATION)


@lru_cache(maxsize=4096)
def _rows_towards(layout: Layout, name: str) -> tuple[Row, ...]:
    return _pruned(layout.rows, name, set())


def _pruned(rows: tuple[Row, ...], name: str, needed: set[Field | None]) -> tuple[Row, ...]:
    """The rows that hold the name, and those that they depend on. Backwards, since a row depends on earlier ones."""
    kept: list[Row] = []
    for row in reversed(rows):
        if isinstance(row, Field):
            if row in needed or name in names_of(row.variable, row.key):
                needed.add(row.scale)
                kept.append(row)
        elif isinstance(row, When):
            inner = _pruned(row.rows, name, needed)
            if inner:
                needed.add(row.subject)
                # A condition on the length is told by its rows, so it keeps them all.
                kept.append(row if row.is_by_length else replace(row, rows=inner))
        elif isinstance(row, Repeat):
            inner = _pruned(row.element.rows, name, needed)
            if inner or name in names_of(row.counter):
                kept.append(replace(row, element=replace(row.element, rows=inner)))
        elif isinstance(row, Text):
            if name in names_of(row.variable, row.attribute) or name in names_of(row.counter):
                kept.append(row)
        elif isinstance(row, Rest):
            if name == row.attribute:
                kept.append(row)
        else:
            assert_never(row)
    return tuple(reversed(kept))


class _Search:
    """Through one header or packet."""

    def __init__(self, name: str, layout: Layout, whole: Element, record_bytes: int) -> None:
        self.name = name
        self.layout = layout
        self.whole = whole
        self.record_bytes = record_bytes
        self.seen: dict[Field | None, int] = {}

    def rows(self, rows: tuple[Row, ...], item: Element) -> Iterator[Occurrence]:
        name = self.name
        for row in present(rows, lambda when: _holds(when, item, self.seen)):
            if isinstance(row, Field):
                value = self.length() if row.role == "length" else getattr(item, row.attribute)
                self.seen[row] = raw = value & row.variable.top
                if name in names_of(row.variable, row.key):
                    yield Occurrence(row.variable, raw, self.seen.get(row.scale))
                continue
            content = getattr(item, row.attribute)
            if isinstance(row, Repeat):
                if name in names_of(row.counter):
                    yield Occurrence(row.counter, len(content) - row.least)
                for element in content:
                    yield from self.rows(row.element.rows, element)
            elif isinstance(row, Text):
                if name in names_of(row.counter):
                    yield Occurrence(row.counter, len(content))
                if content and name in names_of(row.variable, row.attribute):
                    yield Occurrence(row.variable, content)
            elif isinstance(row, Rest):
                if content and name == row.attribute:
                    yield Occurrence(None, content)
            else:
                assert_never(row)

    def length(self) -> int:
        """L_PACKET or L_MESSAGE, which the strict decoder has found to be true and has not stored."""
        if self.layout.kind == "packet":
            return _bits(self.layout.rows, self.whole, {})
        return self.record_bytes


def _holds(when: When, item: Element, seen: dict[Field | None, int]) -> bool:
    if when.is_by_length:
        return is_present_by_length(when, item)
    return when.holds(seen[when.subject])


def _bits(rows: tuple[Row, ...], item: Element, seen: dict[Field | None, int]) -> int:
    total = 0
    for row in present(rows, lambda when: _holds(when, item, seen)):
        if isinstance(row, Field):
            total += row.variable.bits
            if row.role != "length":
                seen[row] = getattr(item, row.attribute) & row.variable.top
            continue
        content = getattr(item, row.attribute)
        if isinstance(row, Repeat):
            total += row.counter.bits + sum(_bits(row.element.rows, element, seen) for element in content)
        elif isinstance(row, Text):
            total += row.counter.bits + len(content) * row.variable.bits
        elif isinstance(row, Rest):
            total += len(content)
        else:
            assert_never(row)
    return total
