"""The places of the language, and which case a record shows in each. Goals and measuring both speak in these keys.

A place is a row of a table in the standard. So a variable has a place in each packet, and where a table lists the first
element of a list before the counter, that element's rows are other places than those of the elements after it.
"""

from collections.abc import Iterator
from enum import Enum
from itertools import combinations
from typing import NamedTuple, assert_never

from etcs_lang.codec import framing
from etcs_lang.codec.classes import (
    Element,
    Message,
    Packet,
    RadioMessage,
    Telegram,
    is_present_by_length,
    packet_layout,
)
from etcs_lang.language.values import Validity
from etcs_lang.schema.model import (
    CHARACTER_BITS,
    NUMBER_BITS,
    Field,
    Layout,
    Repeat,
    Repeats,
    Rest,
    Row,
    Structure,
    SystemVersion,
    Text,
    When,
)

Key = tuple[object, object, object]
"""Where, what, and which case of it: a scope, a field and a value; a frame, `Topic.CARRIES` and a packet; and so on."""


class Topic(Enum):
    """What a key is about, if not a row."""

    OCCURS = "occurs"
    CARRIES = "carries"
    REPEATED = "repeated"
    SIZE = "size"


class Count(Enum):
    NONE = "0"
    ONE = "1"
    SEVERAL = "several"
    MOST = "most"


class Repetition(Enum):
    """The ways in which one record may hold a packet twice (8.4.1.4)."""

    EACH_DIRECTION = "once for each direction"
    SAME_DIRECTION = "twice for one direction"
    SAME_IDENTITY = "twice for one direction with one identity"


class Scope:
    """The rows of a layout, or of some elements of a list in it. Compared by identity."""

    def __init__(self, layout: Layout, structure: Structure, prefix: str = "", step: "Step | None" = None) -> None:
        self.layout, self.structure, self.prefix, self.step = layout, structure, prefix, step
        self.most: dict[Row, int] = {}
        """The greatest count that fits, for each list and text. It depends on the carriers, so the goals fill it in."""
        self.inner: dict[Repeat, list[Scope]] = {}
        for repeat in structure.lists:
            indices = ("0", "k") if repeat.first else ("k",)
            self.inner[repeat] = [
                Scope(layout, repeat.element, f"{prefix}{repeat.attribute}[{name}].", Step(self, repeat, index))
                for index, name in enumerate(indices)
            ]

    def of_element(self, repeat: Repeat, index: int) -> "Scope":
        return self.inner[repeat][-1 if index else 0]

    def count_of(self, row: Row, count: int) -> Count:
        if count == 0:
            return Count.NONE
        if count == 1:
            return Count.ONE
        return Count.MOST if count >= self.most.get(row, 0) else Count.SEVERAL


class Step(NamedTuple):
    """The way into a scope: a list of the scope around it, and the first element that belongs to it."""

    outer: Scope
    repeat: Repeat
    element: int


class Survey(NamedTuple):
    keys: set[Key]
    bits: int
    """Without fill and padding, but with the packet that ends a telegram."""


def whole_bytes(bits: int) -> int:
    return -(-bits // 8)


def size_key(frame: Layout, bits: int) -> Key:
    """A telegram has its size in bits, and a radio message in bytes."""
    size = whole_bytes(bits) if frame.kind == "radio" else bits
    return (frame.kind, frame.direction), Topic.SIZE, size


class Places:
    def __init__(self, system: SystemVersion) -> None:
        self.system = system
        self._scopes: dict[Layout, Scope] = {}

    def scope(self, layout: Layout) -> Scope:
        if layout not in self._scopes:
            self._scopes[layout] = Scope(layout, layout)
        return self._scopes[layout]

    def frame_of(self, message: Message) -> Layout:
        if isinstance(message, RadioMessage):
            return self.system.messages.get(message.NID_MESSAGE) or self.system.messages[None]
        return self.system.telegrams[message.kind]

    def survey(self, message: Message) -> Survey:
        """Every case that the record shows, whether or not it is a goal."""
        frame = self.frame_of(message)
        keys: set[Key] = {(frame, Topic.OCCURS, None)}
        scope = self.scope(frame)
        bits = _collect(scope, frame.rows, message, {}, keys)
        by_layout: dict[Layout, list[Packet]] = {}
        for packet in message.packets:
            layout = packet_layout(self.system, frame.direction, packet)
            by_layout.setdefault(layout, []).append(packet)
            bits += _collect(self.scope(layout), layout.rows, packet, {}, keys)
        for layout, packets in by_layout.items():
            keys.add((layout, Topic.OCCURS, None))
            keys.add((frame, Topic.CARRIES, layout))
            if len(packets) > 1:
                keys.update((layout, Topic.REPEATED, each) for each in _repetitions(layout, packets))
        if all(any(layout.number in slot for slot in frame.required) for layout in by_layout):
            keys.add((frame, Topic.CARRIES, None))
        if isinstance(message, Telegram):
            bits += NUMBER_BITS
        if not _is_filled_beyond_need(message, bits):
            keys.add(size_key(frame, bits))
        return Survey(keys, bits)


def _is_filled_beyond_need(message: Message, bits: int) -> bool:
    """What would fill a short telegram does not make a full one if it is sent in the long format."""
    return isinstance(message, Telegram) and message.fill_to == framing.LONG_BITS and bits < framing.LONG_BITS


def _repetitions(layout: Layout, packets: list[Packet]) -> Iterator[Repetition]:
    repeats = layout.repeats or Repeats()
    for one, other in combinations(packets, 2):
        directions = {getattr(one, "Q_DIR", None), getattr(other, "Q_DIR", None)}
        identity = [getattr(one, name, None) for name in repeats.distinct]
        if directions == {Validity.NOMINAL, Validity.REVERSE}:
            yield Repetition.EACH_DIRECTION
        elif not identity or identity != [getattr(other, name, None) for name in repeats.distinct]:
            yield Repetition.SAME_DIRECTION
        elif identity[0] == repeats.unless:
            yield Repetition.SAME_IDENTITY


def _collect(scope: Scope, rows: tuple[Row, ...], item: Element, values: dict[Field, int], keys: set[Key]) -> int:
    """Adds the keys of the item's rows and returns their bits. Conditions look back on the raw `values` so far."""
    bits = 0
    for row in rows:
        if isinstance(row, Field):
            bits += row.variable.bits
            if row.role != "length":
                values[row] = raw = getattr(item, row.attribute) & row.variable.top
                keys.add((scope, row, raw))
        elif isinstance(row, When):
            holds = is_present_by_length(row, item) if row.is_by_length else row.holds(values[row.subject])
            keys.add((scope, row, holds))
            if holds:
                bits += _collect(scope, row.rows, item, values, keys)
        elif isinstance(row, Repeat):
            elements = getattr(item, row.attribute)
            keys.add((scope, row, scope.count_of(row, len(elements) - row.least)))
            bits += row.counter.bits
            for index, element in enumerate(elements):
                bits += _collect(scope.of_element(row, index), row.element.rows, element, values, keys)
        elif isinstance(row, Text):
            characters = len(getattr(item, row.attribute))
            keys.add((scope, row, scope.count_of(row, characters)))
            bits += row.counter.bits + CHARACTER_BITS * characters
        elif isinstance(row, Rest):
            data = getattr(item, row.attribute) or ""
            keys.add((scope, row, bool(data)))
            bits += len(data)
        else:
            assert_never(row)
    return bits
