"""The frames of a pcap or pcapng file.

dpkt's readers are not used, because they believe any length, pass a cut file as whole, give every pcapng frame the
link type and clock of the first interface, and refuse a comment that is not UTF-8.
"""

import struct
from collections.abc import Iterable, Iterator
from itertools import count
from typing import Literal, NamedTuple

from etcs_lang.errors import InputError, needing_extra
from etcs_lang.euroradio.tcp import Stamp

with needing_extra("capture"):
    from dpkt import pcap, pcapng

MAX_BLOCK = 1 << 20
_MAX_INTERFACES = 1 << 16
_SECTION = b"\n\r\r\n"
_BYTE_ORDERS: dict[bytes, Literal["big", "little"]] = {b"\x1a\x2b\x3c\x4d": "big", b"\x4d\x3c\x2b\x1a": "little"}
_STRUCT_ORDERS = {"big": ">", "little": "<"}
# What comes between a block's length and its frame or options.
_FIELDS = {
    pcapng.PCAPNG_BT_IDB: "H6x",  # link type
    pcapng.PCAPNG_BT_EPB: "IIIII",  # interface, the halves of the time, captured and original length
    pcapng.PCAPNG_BT_PB: "H2xIIII",  # the same in the obsolete form
    pcapng.PCAPNG_BT_SPB: "I",  # original length
}
_WORD = 4
_MICROSECONDS = b"\x06"
_IS_BINARY_RESOLUTION = 0x80
_SECOND = 10**9


class Frame(NamedTuple):
    stamp: Stamp
    link_type: int
    data: bytes
    is_cut: bool


class _Interface(NamedTuple):
    link_type: int
    ticks_per_second: int
    epoch: int


class _File:
    def __init__(self, chunks: Iterable[bytes], number: int) -> None:
        self.number = number
        self._chunks = iter(chunks)
        self._buffer = bytearray()
        self._offset = 0

    def peek(self, size: int) -> bytes:
        while len(self._buffer) < size and (chunk := next(self._chunks, None)) is not None:
            self._buffer += chunk
        return bytes(self._buffer[:size])

    def need(self, size: int, what: str) -> bytes:
        if size > MAX_BLOCK:
            raise self.damage(f"{what} claims {size} bytes, and the limit is {MAX_BLOCK}")
        if len(data := self.peek(size)) < size:
            raise InputError.of(
                "capture", f"byte {self._offset}: the file ends after {len(data)} of the {size} bytes of {what}"
            )
        return data

    def skip(self, size: int) -> None:
        del self._buffer[:size]
        self._offset += size

    def damage(self, cause: str) -> InputError:
        return InputError.of("capture", f"byte {self._offset}: {cause}; the rest of the file is unread")


def frames(chunks: Iterable[bytes], file_number: int = 0) -> Iterator[Frame]:
    """Raises InputError at the place from which the file cannot be followed."""
    file = _File(chunks, file_number)
    return _pcapng_frames(file) if file.peek(4) == _SECTION else _pcap_frames(file)


def _pcap_frames(file: _File) -> Iterator[Frame]:
    magic = int.from_bytes(file.peek(4))
    if magic not in pcap.MAGIC_TO_PKT_HDR:
        raise file.damage("this is neither pcap nor pcapng")
    header_class = pcap.MAGIC_TO_PKT_HDR[magic]
    head = file.need(pcap.FileHdr.__hdr_len__, "the file header")
    link_type = (pcap.FileHdr if head[0] == 0xA1 else pcap.LEFileHdr)(head).linktype & 0xFFFF  # flags stand above
    tick = 1 if magic in (pcap.TCPDUMP_MAGIC_NANO, pcap.PMUDPCT_MAGIC_NANO) else 1000
    file.skip(len(head))
    for number in count(1):
        if not file.peek(1):
            return
        header = header_class(file.need(header_class.__hdr_len__, f"the header of frame {number}"))
        block = file.need(header_class.__hdr_len__ + header.caplen, f"frame {number}")
        stamp = Stamp(number, header.tv_sec * _SECOND + header.tv_usec * tick, file.number)
        yield Frame(stamp, link_type, block[header_class.__hdr_len__ :], header.caplen < header.len)
        file.skip(len(block))


def _pcapng_frames(file: _File) -> Iterator[Frame]:
    order: Literal["big", "little"] = "little"
    interfaces: list[_Interface] = []
    numbers = count(1)
    while file.peek(1):
        head = file.need(12, "a block header")
        if head[:4] == _SECTION:
            if head[8:] not in _BYTE_ORDERS:
                raise file.damage("a section has no byte-order mark")
            order, interfaces = _BYTE_ORDERS[head[8:]], []
        block_type, size = int.from_bytes(head[:4], order), int.from_bytes(head[4:8], order)
        if size < len(head) or (data := file.need(size, "a block"))[-4:] != head[4:8]:
            raise file.damage(f"a block does not end where its length of {size} bytes says")
        if block_type in _FIELDS:
            fields, rest = _fields(file, block_type, data[2 * _WORD : -_WORD], order)
            if block_type != pcapng.PCAPNG_BT_IDB:
                yield _frame(file, next(numbers), fields, rest, interfaces)
            elif len(interfaces) < _MAX_INTERFACES:
                interfaces.append(_interface(fields[0], _options(file, rest, order), order))
            else:
                raise file.damage(f"a section has more than {_MAX_INTERFACES} interfaces")
        file.skip(size)


def _fields(file: _File, block_type: int, body: bytes, order: str) -> tuple[tuple[int, ...], bytes]:
    layout = _STRUCT_ORDERS[order] + _FIELDS[block_type]
    size = struct.calcsize(layout)
    if len(body) < size:
        raise file.damage(f"a block of type {block_type} has damaged fields")
    return struct.unpack_from(layout, body), body[size:]


def _frame(file: _File, number: int, fields: tuple[int, ...], rest: bytes, interfaces: list[_Interface]) -> Frame:
    is_simple = len(fields) == 1  # such a block has no time, and is from the first interface
    index = 0 if is_simple else fields[0]
    if index >= len(interfaces):
        raise file.damage(f"a frame is from interface {index}, which the file has not described")
    link_type, ticks_per_second, epoch = interfaces[index]
    if is_simple:
        (length,) = fields
        return Frame(Stamp(number, None, file.number), link_type, rest[:length], len(rest) < length)
    _, high, low, captured, length = fields
    if captured > len(rest):
        raise file.damage(f"a frame of {captured} bytes does not fit its block, which has damaged fields")
    time = (high << 32 | low) * _SECOND // ticks_per_second + epoch * _SECOND
    return Frame(Stamp(number, time, file.number), link_type, rest[:captured], captured < length)


def _options(file: _File, data: bytes, order: str) -> dict[int, bytes]:
    """Each has a code and a length in one word, and is padded to whole words."""
    options, position = {}, 0
    while position + _WORD <= len(data):
        code, length = struct.unpack_from(_STRUCT_ORDERS[order] + "HH", data, position)
        if code == pcapng.PCAPNG_OPT_ENDOFOPT:
            break
        position += _WORD
        if position + length > len(data):
            raise file.damage("the description of an interface has damaged fields")
        options[code] = data[position : position + length]
        position += length + -length % _WORD
    return options


def _interface(link_type: int, options: dict[int, bytes], order: Literal["big", "little"]) -> _Interface:
    resolution = (options.get(pcapng.PCAPNG_OPT_IF_TSRESOL) or _MICROSECONDS)[0]
    base = 2 if resolution & _IS_BINARY_RESOLUTION else 10
    epoch = int.from_bytes(options.get(pcapng.PCAPNG_OPT_IF_TSOFFSET, b"")[:8], order, signed=True)
    return _Interface(link_type, base ** (resolution & ~_IS_BINARY_RESOLUTION), epoch)
