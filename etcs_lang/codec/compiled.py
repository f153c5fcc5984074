"""The fast path: whole messages through generated functions, each compiled when it is first needed."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from etcs_lang.codec import framing
from etcs_lang.codec.classes import Message, class_for
from etcs_lang.codec.compile_decoder import decoder_source
from etcs_lang.codec.compile_encoder import encoder_source
from etcs_lang.codec.lazy import Lazy
from etcs_lang.codec.refusals import Decline, Declined, Refused
from etcs_lang.schema.model import (
    END_OF_INFORMATION,
    EXTERNAL_DATA,
    NID_XUSER_BITS,
    NUMBER_BITS,
    Direction,
    Layout,
    SystemVersion,
    header_bits,
)

Decoder = Callable[[int, int], tuple[Any, int]]
Encoder = Callable[[Any], tuple[int, int]]

_LAST_NUMBER = (1 << NUMBER_BITS) - 1
_LAST_NID_XUSER = (1 << NID_XUSER_BITS) - 1


class Compiled:
    """The generated functions of one version. They raise `Refused` for what is wrong; see `refusals`."""

    def __init__(self, system: SystemVersion, strict: bool) -> None:
        self.system = system
        self.strict = strict
        self.decoders: dict[Layout, Decoder] = Lazy(self._decoder)
        self.packet_decoders: dict[Direction, dict[int, Decoder]] = Lazy(
            lambda way: Lazy(lambda n: self._packet_decoder(way, n))
        )
        self.header_encoders: dict[type, tuple[Layout, Encoder]] = Lazy(self._header_encoder)
        self.packet_encoders: dict[Direction, dict[type, Encoder]] = Lazy(
            lambda way: Lazy(lambda c: self._packet_encoder(way, c))
        )

    def decode(self, data: bytes, layout: Layout, version: str | None) -> Message:
        size = len(data)
        bits = int.from_bytes(data)
        message, left = self.decoders[layout](bits, size * 8)
        decoders = self.packet_decoders[layout.direction]
        packets = message.packets
        if layout.kind == "radio":
            while left >= NUMBER_BITS:  # anything shorter is padding
                packet, left = decoders[bits >> left - NUMBER_BITS & _LAST_NUMBER](bits, left)
                packets.append(packet)
            message.version = self.system.name if version is None else str(version)
            message.fill = framing.read_padding(bits & (1 << left) - 1, left)
        else:
            while left >= NUMBER_BITS:
                number = bits >> left - NUMBER_BITS & _LAST_NUMBER
                if number == END_OF_INFORMATION:
                    break
                packet, left = decoders[number](bits, left)
                packets.append(packet)
            else:
                raise Refused  # the data ends without packet 255
            left -= NUMBER_BITS
            if self.strict and (size > framing.LONG_BYTES or size * 8 - left > framing.LONG_BITS):
                raise Refused
            message.fill_to, message.fill = framing.read_fill(layout.kind, size, bits & (1 << left) - 1, left)
        return message  # type: ignore[no-any-return]

    def encode(self, message: Any) -> bytes:
        layout, encode_header = self.header_encoders[type(message)]
        encoders = self.packet_encoders[layout.direction]
        bits, size = encode_header(message)
        packets = message.packets
        if type(packets) is not list:
            raise Refused
        for packet in packets:
            more, more_size = encoders[type(packet)](packet)
            bits = bits << more_size | more
            size += more_size
            if size > framing.MAX_BYTES * 8:
                raise Refused
        if layout.kind == "radio":
            l_message = size + 7 >> 3
            bits |= l_message << size - framing.L_MESSAGE_END
            fill_to = None
        else:
            bits = bits << NUMBER_BITS | END_OF_INFORMATION
            size += NUMBER_BITS
            fill_to = message.fill_to
        if type(bits) is not int or framing.fill_problem(layout.kind, size, fill_to, message.fill, strict=self.strict):
            raise Refused
        return framing.finish(layout.kind, bits, size, fill_to, message.fill)

    def _decoder(self, layout: Layout) -> Decoder:
        if self.strict and layout.is_unknown:
            raise Refused
        return decoder_source(layout, strict=self.strict).compile()

    def _packet_decoder(self, direction: Direction, number: int) -> Decoder:
        if number == END_OF_INFORMATION:
            raise Refused
        if number != EXTERNAL_DATA or not self.system.applications[direction]:
            return self.decoders[self.system.packet(direction, number)]

        return lambda bits, left: self.decoders[application_at(self.system, direction, bits, left)](bits, left)

    def _header_encoder(self, cls: type) -> tuple[Layout, Encoder]:
        return self._encoder([*self.system.telegrams.values(), *self.system.messages.values()], cls)

    def _packet_encoder(self, direction: Direction, cls: type) -> Encoder:
        layout, encoder = self._encoder(self.system.packet_layouts(direction), cls)
        if layout.number == EXTERNAL_DATA and layout.application is None and self.system.applications[direction]:
            raise Declined(Decline.OPAQUE_APPLICATION)
        return encoder

    def _encoder(self, layouts: list[Layout], cls: type) -> tuple[Layout, Encoder]:
        layout = layout_of(layouts, cls)
        if layout is None:
            raise Refused
        if layout.is_unknown:
            raise Declined(Decline.UNKNOWN_NUMBER)
        if layout.rows_by_length:
            raise Declined(Decline.ROWS_BY_LENGTH)
        return layout, encoder_source(layout, strict=self.strict).compile()


def application_at(system: SystemVersion, direction: Direction, bits: int, left: int) -> Layout:
    """The layout of the packet 44 that starts here, by its NID_XUSER."""
    nid_xuser_end = header_bits(direction) + NID_XUSER_BITS
    if left < nid_xuser_end:
        raise Refused
    return system.packet(direction, EXTERNAL_DATA, bits >> left - nid_xuser_end & _LAST_NID_XUSER)


def layout_of(layouts: list[Layout], cls: type) -> Layout | None:
    """The layout that instances of this class are written by."""
    names = {base.__name__ for base in cls.__mro__}
    return next((layout for layout in layouts if layout.name in names and issubclass(cls, class_for(layout))), None)


@lru_cache(maxsize=64)
def compiled(system: SystemVersion, strict: bool) -> Compiled:
    return Compiled(system, strict)
