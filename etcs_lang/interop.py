"""The construct back end: ETCS packets and messages as parts of your own construct formats."""

from typing import Any, assert_never

import construct as c

from etcs_lang.codec import framing
from etcs_lang.codec.classes import class_for, is_given, is_present_by_length
from etcs_lang.errors import UsageError, quoted
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.schema.model import (
    CHARACTER_BITS,
    END_OF_INFORMATION,
    EXTERNAL_DATA,
    KINDS,
    L_MESSAGE_BITS,
    L_PACKET_BITS,
    NID_XUSER_BITS,
    NUMBER_BITS,
    Direction,
    Field,
    Layout,
    Member,
    Repeat,
    Rest,
    Row,
    Structure,
    SystemVersion,
    Text,
    header_bits,
    leaves,
)
from etcs_lang.schema.walk import with_conditions

__all__ = ["message_construct", "packet_construct"]

_END_PACKET = c.BitsInteger(NUMBER_BITS).build(END_OF_INFORMATION)


def packet_construct(
    direction: Direction = "track", *, version: str | None = None, definitions: Definitions | None = None
) -> Any:
    """Any one packet from the "track" or the "train", as a typed packet. It reads bits, so put it inside `Bitwise`."""
    if direction not in ("track", "train"):
        raise UsageError.of("usage", f"the direction is track or train, not {quoted(direction)}")
    return _Packet((definitions or STANDARD_DEFINITIONS).version(version), direction)


def message_construct(kind: str, *, version: str | None = None, definitions: Definitions | None = None) -> Any:
    """A typed message. It reads bytes up to the end of the stream, so put it last or inside `Prefixed` or `FixedSized`."""
    if kind not in KINDS:
        raise UsageError.of("usage", f"there is no kind {quoted(kind)}; known are {', '.join(KINDS)}")
    definitions = definitions or STANDARD_DEFINITIONS
    definitions.version(version)
    return _Message(kind, version, definitions)


def _lookup(context: Any, name: str) -> Any:
    while context.get(name) is None:
        context = context._
    return context[name]


def _struct(rows: tuple[Row, ...]) -> list[Any]:
    """The rows side by side, each under all the conditions that enclose it."""
    parts = []
    for when, row in with_conditions(rows):
        part = _part(row)
        if when:
            derived = isinstance(row, Field) and row.role != "value"
            part = c.IfThenElse(
                lambda context, when=when: all(w.holds(_lookup(context, w.subject.attribute)) for w in when),
                part,
                c.Pass if derived else c.ExprValidator(c.Pass, lambda given, _: not is_given(given)),
            )
        parts.append(row.attribute / part)
    return parts


def _part(row: Member) -> Any:
    if isinstance(row, Field):
        variable = row.variable
        number = c.BitsInteger(variable.bits, signed=variable.signed)
        if row.role == "constant":
            return c.Const(row.constant, number)
        return c.ExprValidator(
            number, lambda value, _: not isinstance(value, int) or not variable.is_spare(value & variable.top)
        )
    if isinstance(row, Repeat):
        element = _Typed(row.element, c.Struct(*_struct(row.element.rows)))
        more = c.PrefixedArray(c.BitsInteger(row.counter.bits), element)
        if not row.first:
            return more
        return c.ExprAdapter(
            c.Sequence(element, more),
            lambda pair, _: [pair[0], *pair[1]],
            lambda items, _: [(items or [None])[0], items[1:]],
        )
    if isinstance(row, Text):
        characters = c.PrefixedArray(c.BitsInteger(row.counter.bits), c.BitsInteger(CHARACTER_BITS))
        return c.ExprAdapter(
            characters, lambda codes, _: "".join(map(chr, codes)), lambda text, _: list(map(ord, text))
        )
    if isinstance(row, Rest):
        return c.ExprAdapter(
            c.GreedyBytes, lambda bits, _: "".join(map(str, bits)), lambda text, _: bytes(map("01".index, text))
        )
    assert_never(row)


class _Typed(c.Adapter):  # type: ignore[misc]
    """Between construct's containers and the typed classes."""

    def __init__(self, structure: Structure, subcon: Any) -> None:
        super().__init__(subcon)
        self.structure = structure
        self.cls = class_for(structure)

    def _decode(self, values: Any, context: Any, path: str) -> Any:
        members = self.structure.members
        return self.cls(
            *(list(values[m.attribute] or []) if isinstance(m, Repeat) else values[m.attribute] for m in members)
        )

    def _encode(self, item: Any, context: Any, path: str) -> Any:
        if not isinstance(item, self.cls):
            raise c.ValidationError(f"expected {self.structure.name}, not {type(item).__name__}", path=path)
        values = {row.attribute: getattr(item, row.attribute, 0) for row in leaves(self.structure.rows)}
        # A length is put right once the content is built. Until then it only has to steer the rows that depend on it.
        if isinstance(self.structure, Layout):
            for when in self.structure.rows_by_length:
                listed = when.values[0]
                is_listed = is_present_by_length(when, item) != when.negated
                values[when.subject.attribute] = listed if is_listed else listed + 1
        return values


class _Packet(c.Construct):  # type: ignore[misc]
    """One packet. Streams inside `Bitwise` hold a byte per bit and cannot seek, so the packet is first read whole."""

    def __init__(self, system: SystemVersion, direction: Direction) -> None:
        super().__init__()
        self.system = system
        self.direction = direction
        self.header = header_bits(direction)
        self.layouts = {layout.name: layout for layout in system.packet_layouts(direction)}
        self.parts: dict[Layout, Any] = {}

    def part(self, layout: Layout | None, path: str) -> Any:
        if layout is None or layout.is_unknown:
            raise c.SwitchError(f"not a packet from the {self.direction} in version {self.system.name}", path=path)
        if layout not in self.parts:
            self.parts[layout] = _Typed(layout, c.Struct(*_struct(layout.rows), c.Terminated))
        return self.parts[layout]

    def _parse(self, stream: Any, context: Any, path: str) -> Any:
        bits = c.stream_read(stream, NUMBER_BITS, path)
        number = c.lib.bits2integer(bits)
        layout = self.system.packet(self.direction, number)
        if layout.length:
            bits += c.stream_read(stream, self.header - NUMBER_BITS, path)
            bits += c.stream_read(stream, c.lib.bits2integer(bits[-L_PACKET_BITS:]) - self.header, path)
        else:
            bits += c.stream_read(
                stream, sum(row.variable.bits for row in layout.rows[1:] if isinstance(row, Field)), path
            )
        if number == EXTERNAL_DATA and len(bits) >= self.header + NID_XUSER_BITS:
            layout = self.system.packet(
                self.direction, number, c.lib.bits2integer(bits[self.header : self.header + NID_XUSER_BITS])
            )
        return self.part(layout, path).parse(bits)

    def _build(self, packet: Any, stream: Any, context: Any, path: str) -> Any:
        layout = self.layouts.get(type(packet).__name__)
        bits = self.part(layout, path).build(packet)
        if layout and layout.length:
            bits = (
                bits[: self.header - L_PACKET_BITS]
                + c.BitsInteger(L_PACKET_BITS).build(len(bits))
                + bits[self.header :]
            )
        c.stream_write(stream, bits, len(bits), path)
        return packet


class _Message(c.Adapter):  # type: ignore[misc]
    def __init__(self, kind: str, version: str | None, definitions: Definitions) -> None:
        super().__init__(c.GreedyBytes)
        self.kind = kind
        self.version = version
        self.definitions = definitions
        self.frames: dict[Layout, Any] = {}

    def frame(self, system: SystemVersion | None, layout: Layout | None, path: str) -> Any:
        if system is None or layout is None or layout.is_unknown:
            raise c.SwitchError(f"not a {self.kind} message of a known version", path=path)
        if layout not in self.frames:
            header = _Typed(layout, c.Struct(*_struct(layout.rows)))
            self.frames[layout] = c.Sequence(header, c.GreedyRange(_Packet(system, layout.direction)), c.GreedyBytes)
        return self.frames[layout]

    def _decode(self, data: bytes, context: Any, path: str) -> Any:
        system, layout = framing.identify(data, self.kind, self.version, self.definitions)
        usable = data and (self.kind == "radio" or self.definitions.find(data[0] & framing.M_VERSION_MASK))
        bits = c.lib.bytes2bits(data)
        message, packets, tail = self.frame(system if usable else None, layout, path).parse(bits)
        message.packets = list(packets)
        position = len(bits) - len(tail)
        if self.kind == "radio":
            if len(tail) >= NUMBER_BITS or c.lib.bits2integer(bits[NUMBER_BITS : framing.L_MESSAGE_END]) != len(data):
                raise c.ValidationError(f"no valid packet at bit {position}, or a wrong L_MESSAGE", path=path)
            message.version = self.version or system.name
            message.fill = framing.read_padding(c.lib.bits2integer(b"\0" + tail), len(tail))
            return message
        if (
            not tail.startswith(_END_PACKET)
            or position + NUMBER_BITS > framing.LONG_BITS
            or len(data) > framing.LONG_BYTES
        ):
            raise c.ValidationError(f"no valid packet at bit {position}, or a telegram that is too long", path=path)
        message.fill_to, message.fill = framing.read_fill(
            self.kind, len(data), c.lib.bits2integer(b"\0" + tail[NUMBER_BITS:]), len(tail) - NUMBER_BITS
        )
        return message

    def _encode(self, message: Any, context: Any, path: str) -> bytes:
        if getattr(message, "kind", None) != self.kind:
            raise c.ValidationError(f"expected a {self.kind} message, not {type(message).__name__}", path=path)
        system = self.definitions.version(message.version)
        is_radio = self.kind == "radio"
        layout = system.messages.get(message.NID_MESSAGE) if is_radio else system.telegrams[self.kind]
        end = b"" if is_radio else _END_PACKET
        bits = self.frame(system, layout, path).build([message, message.packets, end])
        if is_radio:
            l_message = c.BitsInteger(L_MESSAGE_BITS).build((len(bits) + 7) // 8)
            bits = bits[:NUMBER_BITS] + l_message + bits[framing.L_MESSAGE_END :]
        fill_to = None if is_radio else message.fill_to
        if problem := framing.fill_problem(self.kind, len(bits), fill_to, message.fill, strict=True):
            raise c.ValidationError(problem[1], path=path)
        return framing.finish(self.kind, c.lib.bits2integer(bits), len(bits), fill_to, message.fill)
