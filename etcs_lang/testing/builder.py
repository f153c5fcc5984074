"""Builds records that are valid by construction: every choice is made only among what is allowed and fits.

All chance comes through `below(n)`, and 0 is always the simplest choice. So a seeded generator, Hypothesis with its
shrinking, and a constant 0 for the least record can all drive the same code.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import product
from typing import Any, NamedTuple, TypeVar, assert_never

from etcs_lang.checks.message import header_fault
from etcs_lang.checks.rules import RULES
from etcs_lang.codec import framing
from etcs_lang.codec.classes import Message, Packet, RadioMessage, class_for
from etcs_lang.language.values import Validity
from etcs_lang.schema.model import (
    CHARACTER_BITS,
    EXTERNAL_DATA,
    NUMBER_BITS,
    Field,
    Layout,
    Limit,
    Repeat,
    Rest,
    Row,
    Structure,
    SystemVersion,
    Text,
    When,
)
from etcs_lang.schema.variable import Ranges, Variable, spell, within, without
from etcs_lang.schema.walk import present
from etcs_lang.testing.wishes import NOTHING, Impossible, ListWish, Wish, both, only

Below = Callable[[int], int]
T = TypeVar("T")

_CHARACTERS = "".join(map(chr, [*range(65, 127), *range(32, 65), *range(160, 256)]))  # control codes are not specified
_MOST_OPAQUE_BITS = 400
_HEADER_VALUES = ((0, 127),)  # enough for the widest of the fields that `_frame_bars` fixes
_NO_LIST = ListWish()
_GROUP_PLACES = [each for each in product(range(8), range(8), range(3)) if not header_fault(*each)]
_GROUP_FIELDS = ("N_PIG", "N_TOTAL", "M_DUP")


def simplest(_: int) -> int:
    return 0


def pick(below: Below, options: Sequence[T]) -> T:
    return options[below(len(options))] if len(options) > 1 else options[0]


class Part(NamedTuple):
    layout: Layout
    wish: Wish = NOTHING


class Plan(NamedTuple):
    """A message to build: its frame, who sends it, and its packets in order."""

    frame: Part
    sender: str
    packets: Sequence[Part] = ()


def capacity_of(frame: Layout) -> int:
    """The bits of the longest record of this kind."""
    return framing.MAX_BYTES * 8 if frame.kind == "radio" else framing.LONG_BITS


def room_of(frame: Layout) -> int:
    """Bits for header and packets. A telegram also has to hold the packet that ends it."""
    return capacity_of(frame) if frame.kind == "radio" else capacity_of(frame) - NUMBER_BITS


def need(rows: tuple[Row, ...], wish: Wish = NOTHING) -> int:
    """Bits that are certain to hold the rows, whatever their qualifiers turn out to be, if lists stay as short as they may."""
    return _plain_need(rows) if wish is NOTHING else _need(rows, wish)


@lru_cache(maxsize=8192)
def _plain_need(rows: tuple[Row, ...]) -> int:
    return _need(rows, NOTHING)


def _need(rows: tuple[Row, ...], wish: Wish) -> int:
    bits = 0
    for row in rows:
        if isinstance(row, Field):
            bits += row.variable.bits
        elif isinstance(row, When):
            chosen = wish.values.get(row.subject)
            if chosen is None or any(row.holds(low) or low != high for low, high in chosen):
                bits += need(row.rows, wish)
        elif isinstance(row, Repeat):
            wished = wish.lists.get(row, _NO_LIST)
            bits += row.counter.bits + sum(need(row.element.rows, wished.at(i)) for i in range(_least(row, wished)))
        elif isinstance(row, Text):
            bits += row.counter.bits + CHARACTER_BITS * _least_characters(row, wish)
        elif isinstance(row, Rest):
            bits += len(wish.strings.get(row, ""))
        else:
            assert_never(row)
    return bits


def _least(repeat: Repeat, wished: ListWish) -> int:
    return max(repeat.least, len(wished.elements)) if wished.length is None else wished.length


def _least_characters(text: Text, wish: Wish) -> int:
    if text in wish.strings:
        return len(wish.strings[text])
    return wish.least(text) or 0


def named_values(variable: Variable) -> list[int]:
    """The values that have a meaning of their own: special values, the entries of a table, and each flag alone."""
    flags = [1 << bit for bit in range(len(variable.flags))]
    return [*variable.values, *range(len(variable.table)), *flags]


@lru_cache(maxsize=8192)
def notable(variable: Variable, allowed: Ranges) -> tuple[int, ...]:
    """The ends of each run of values, and every special value; the simplest first."""
    values = [end for run in (*allowed, *both(allowed, variable.ordinary)) for end in run]
    values += [*named_values(variable), 1]
    if variable.signed:
        values += [variable.top >> 1, (variable.top >> 1) + 1]
    if variable.is_bcd:
        single_zero, all_nines = variable.top >> 4, int("9" * (variable.bits // 4), 16)
        values = [single_zero, 0, all_nines, *variable.values]
    return tuple(dict.fromkeys(value for value in values if within(allowed, value)))


def is_binding(limit: Limit) -> bool:
    """Valid data keeps to the limits that are errors. Down-link telegrams are valid, but nothing would read them."""
    return RULES[limit.rule].severity == "error" or limit.rule == "down-link"


@lru_cache(maxsize=64)
def _binding_limits(system: SystemVersion) -> dict[str, list[Limit]]:
    return {name: binding for name, limits in system.limits.items() if (binding := list(filter(is_binding, limits)))}


@lru_cache(maxsize=8192)
def _valid(variable: Variable) -> Ranges:
    return variable.valid


_without = lru_cache(maxsize=8192)(without)
"""The same few ranges are taken from each other for every record."""


class Builder:
    def __init__(self, system: SystemVersion, below: Below) -> None:
        self.system = system
        self.below = below
        self.limits = _binding_limits(system)
        self.layout: Layout = system.telegrams["balise"]
        self.sender = ""
        self.spare_bits = 0
        """What is left of the medium once all that must come has its place."""
        self.values: dict[Field, int] = {}
        self.named: dict[str, int] = {}
        self.barred: dict[str, Ranges] = {}

    def message(self, plan: Plan) -> Message:
        frame = plan.frame.layout
        self.sender = plan.sender
        self.spare_bits = room_of(frame) - sum(
            need(part.layout.rows, part.wish) for part in (plan.frame, *plan.packets)
        )
        message: Message = self._part(plan.frame, self._frame_bars(plan.frame))
        for index, part in enumerate(plan.packets):
            message.packets.append(self.packet(part, self._packet_bars(plan, index, message.packets)))
        if self.spare_bits < 0:
            raise Impossible(f"it takes more than the {capacity_of(frame)} bits of a {frame.kind} message")
        if isinstance(message, RadioMessage):
            message.version = self.system.name
        return message

    def packet(self, part: Part, barred: dict[str, Ranges]) -> Packet:
        packet: Packet = self._part(part, barred)
        return packet

    def _part(self, part: Part, barred: dict[str, Ranges]) -> Any:
        self.layout, self.barred, self.named = part.layout, barred, {}
        return self._instance(part.layout, part.wish, "")

    def _frame_bars(self, frame: Part) -> dict[str, Ranges]:
        """A message 32 for another version would change how the records after it are read, so it names its own."""
        fixed = {"M_VERSION": self.system.version.m_version}
        if frame.layout.kind == "balise" and not frame.wish.is_invalid:
            wished = {row.attribute: ranges for row, ranges in frame.wish.values.items()}
            places = _GROUP_PLACES
            for index, name in enumerate(_GROUP_FIELDS):
                if name in wished:
                    places = [place for place in places if within(wished[name], place[index])]
            if not places:
                raise Impossible("N_PIG, N_TOTAL and M_DUP contradict each other")
            fixed |= zip(_GROUP_FIELDS, pick(self.below, places), strict=True)
        if frame.layout.kind == "radio" and any(row.attribute == "M_VERSION" for row in frame.wish.values):
            del fixed["M_VERSION"]
        return {name: _without(_HEADER_VALUES, only(value)) for name, value in fixed.items()}

    def _packet_bars(self, plan: Plan, index: int, built: list[Packet]) -> dict[str, Ranges]:
        """Values that would clash with the other packets of the message (8.4.1.4, 6.5.2.4)."""
        layout = plan.packets[index].layout
        barred: dict[str, list[int]] = {}
        earlier = [packet for packet in built if layout.number == packet.NID_PACKET]
        later = [part.wish for part in plan.packets[index + 1 :] if part.layout.number == layout.number]
        if layout.repeats and layout.repeats.only in (None, plan.frame.layout.kind):
            for name in layout.repeats.distinct[:1]:
                taken = [getattr(packet, name) for packet in earlier] + [wish.least_by_name(name) for wish in later]
                barred[name] = [value for value in taken if value not in (None, layout.repeats.unless)]
        elif earlier or later:
            taken = [getattr(packet, "Q_DIR", None) for packet in earlier] + [
                wish.least_by_name("Q_DIR") for wish in later
            ]
            barred["Q_DIR"] = [Validity.BOTH, *(value for value in taken if value is not None)]
        if layout.number == EXTERNAL_DATA and layout.application is None:
            barred["NID_XUSER"] = list(self.system.applications[layout.direction])
        ranges = {name: tuple((value, value) for value in values) for name, values in barred.items()}
        numbers = {part.layout.number for part in plan.packets}
        for limit in self.system.companions:
            if layout.number in limit.packets and (limit.excludes in numbers or limit.needs not in (None, *numbers)):
                ranges[limit.variable] = ranges.get(limit.variable, ()) + limit.values
        return ranges

    def _instance(self, structure: Structure, wish: Wish, prefix: str) -> Any:
        values: dict[str, object] = {}
        for row in present(structure.rows, partial(self._holds, wish)):
            if isinstance(row, Field):
                if row.role != "length":
                    self.values[row] = self.named[row.attribute] = raw = self._field(row, wish, prefix)
                if row.role == "value":
                    values[row.attribute] = row.variable.from_wire(raw)
            elif isinstance(row, Repeat):
                values[row.attribute] = self._list(row, wish, prefix + row.attribute)
            elif isinstance(row, Text):
                values[row.attribute] = self._text(row, wish)
            elif isinstance(row, Rest):
                values[row.attribute] = self._opaque_bits(row, wish)
            else:
                assert_never(row)
        return class_for(structure)(**values)

    def _holds(self, wish: Wish, when: When) -> bool:
        """Decides on a condition. The bits that were set aside for rows that stay away become spare."""
        if not when.is_by_length:
            holds = when.holds(self.values[when.subject])
        elif (length := wish.least(when.subject)) is not None:
            holds = when.holds(length)
        else:
            holds = self.below(2) == 1
        if not holds:
            self.spare_bits += need((when,), wish)
        return holds

    def _text(self, text: Text, wish: Wish) -> str:
        if text in wish.strings:
            return wish.strings[text]
        length = wish.least(text)
        if length is None:
            length = self._extra(text.counter.top, CHARACTER_BITS)
        return "".join(pick(self.below, _CHARACTERS) for _ in range(length))

    def _opaque_bits(self, rest: Rest, wish: Wish) -> str:
        if rest in wish.strings:
            return wish.strings[rest]
        if self.layout.kind != "packet":
            return ""
        length = self._extra(_MOST_OPAQUE_BITS, 1)
        return f"{self.below(1 << length):0{length}b}" if length else ""

    def _allowed(self, variable: Variable, path: str) -> Ranges:
        allowed = _valid(variable)
        for limit in self.limits.get(variable.name, ()):
            if limit.applies(self.layout, path, self.sender, self.named):
                allowed = _without(allowed, limit.values)
        return allowed

    def _field(self, field: Field, wish: Wish, prefix: str) -> int:
        variable, wished = field.variable, wish.values.get(field)
        if wished and wish.is_invalid:
            return wished[0][0]
        allowed = only(field.constant) if field.role == "constant" else self._allowed(variable, prefix + field.key)
        if not prefix and field.attribute in self.barred:
            allowed = _without(allowed, self.barred[field.attribute])
        if wished is not None:
            possible, allowed = allowed, both(allowed, wished)
            if not allowed or (variable.is_bcd and variable.is_spare(allowed[0][0]) and allowed[0][0] == allowed[0][1]):
                raise Impossible(
                    f"{field.key} cannot be {spell(wished) or 'what its fields need'} in {self.layout.name}; there it is {spell(possible)}"
                )
        if not allowed:
            raise Impossible(f"no value is left for {field.key} in {self.layout.name}")
        return self._choice(field, allowed)

    def _choice(self, field: Field, allowed: Ranges) -> int:
        return self._value(field.variable, allowed)

    def _value(self, variable: Variable, allowed: Ranges) -> int:
        below = self.below
        low, high = allowed[0]
        if low == high and len(allowed) == 1:
            return low
        if not below(2):
            return pick(below, notable(variable, allowed) or (low,))
        if variable.is_bcd:
            length = 1 + below(variable.bits // 4)
            raw = int(f"{below(10**length):0{length}}".ljust(variable.bits // 4, "F"), 16)
            return raw if within(allowed, raw) else notable(variable, allowed)[0]
        low, high = pick(below, allowed)
        return low + below(high - low + 1)

    def _extra(self, most: int, bits_each: int) -> int:
        """How many optional things to add, mostly few; their bits are taken from what is spare."""
        most = max(0, min(most, self.spare_bits // bits_each))
        if most == 0:
            return 0
        throw = self.below(12)
        if throw == 11:
            count = most
        elif throw == 10:
            count = self.below(most + 1)
        else:
            count = min(most, throw // 3)  # 0 to 3
        self.spare_bits -= count * bits_each
        return count

    def _list(self, repeat: Repeat, wish: Wish, path: str) -> list[object]:
        wished = wish.lists.get(repeat, _NO_LIST)
        length = _least(repeat, wished)
        counts = self._allowed(repeat.counter, f"{path}.{repeat.counter.name}")
        if not within(counts, length - repeat.least) and not wish.is_invalid:
            raise Impossible(f"{path} cannot have {length} elements in this {self.layout.name}")
        if wished.length is None:
            most = counts[0][1] + repeat.least - length
            length += self._more_elements(repeat, most, need(repeat.element.rows, wished.at(length)))
        return [self._element(repeat, index, wished.at(index), path) for index in range(length)]

    def _more_elements(self, repeat: Repeat, most: int, bits_each: int) -> int:
        return self._extra(most, bits_each)

    def _element(self, repeat: Repeat, index: int, wish: Wish, path: str) -> object:
        return self._instance(repeat.element, wish, f"{path}[{index}].")
