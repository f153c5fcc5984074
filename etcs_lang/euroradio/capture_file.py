"""The frames of a pcap or pcapng file.

dpkt parses the headers and blocks. Its own readers are not used, because they believe any length, pass a cut file as
whole, and give every pcapng frame the link type and clock of the first interface.
"""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import Literal, NamedTuple

from etcs_lang.errors import InputError, needing_extra
from etcs_lang.euroradio.tcp import Stamp

with needing_extra("capture"):
    from dpkt import UnpackError, pcap, pcapng

MAX_BLOCK = 1 << 20
_MAX_INTERFACES = 1 << 16
_SECTION = b"\n\r\r\n"
_BYTE_ORDERS: dict[bytes, Literal["big", "little"]] = {b"\x1a\x2b\x3c\x4d": "big", b"\x4d\x3c\x2b\x1a": "little"}
_BLOCKS = {
    pcapng.PCAPNG_BT_IDB: {"big": pcapng.InterfaceDescriptionBlock, "little": pcapng.InterfaceDescriptionBlockLE},
    pcapng.PCAPNG_BT_EPB: {"big": pcapng.EnhancedPacketBlock, "little": pcapng.EnhancedPacketBlockLE},
    pcapng.PCAPNG_BT_PB: {"big": pcapng.PacketBlock, "little": pcapng.PacketBlockLE},
}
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
    def __init__(self, chunks: Iterable[bytes]) -> None:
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


def frames(chunks: Iterable[bytes]) -> Iterator[Frame]:
    """Raises InputError at the place from which the file cannot be followed."""
    file = _File(chunks)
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
        stamp = Stamp(number, header.tv_sec * _SECOND + header.tv_usec * tick)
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
        try:
            block = _BLOCKS[block_type][order](data) if block_type in _BLOCKS else None
        except (UnpackError, UnicodeDecodeError):
            raise file.damage(f"a block of type {block_type} has damaged fields") from None
        if block_type == pcapng.PCAPNG_BT_IDB:
            if len(interfaces) == _MAX_INTERFACES:
                raise file.damage(f"a section has more than {_MAX_INTERFACES} interfaces")
            interfaces.append(_interface(block, order))
        elif block is not None or block_type == pcapng.PCAPNG_BT_SPB:
            index = 0 if block is None else block.iface_id
            if index >= len(interfaces):
                raise file.damage(f"a frame is from interface {index}, which the file has not described")
            link_type, ticks_per_second, epoch = interfaces[index]
            if block is None:  # a simple packet block has only a length and the frame
                length, content = int.from_bytes(head[8:], order), data[12:-4]
                yield Frame(Stamp(next(numbers)), link_type, content[:length], len(content) < length)
            else:
                time = (block.ts_high << 32 | block.ts_low) * _SECOND // ticks_per_second + epoch * _SECOND
                yield Frame(Stamp(next(numbers), time), link_type, block.pkt_data, block.caplen < block.pkt_len)
        file.skip(size)


def _interface(block: pcapng.InterfaceDescriptionBlock, order: Literal["big", "little"]) -> _Interface:
    options = {option.code: option.data for option in block.opts}
    resolution = (options.get(pcapng.PCAPNG_OPT_IF_TSRESOL) or b"\x06")[0]
    epoch = int.from_bytes(options.get(pcapng.PCAPNG_OPT_IF_TSOFFSET, b"")[:8], order, signed=True)
    return _Interface(block.linktype, (2 if resolution & 0x80 else 10) ** (resolution & 0x7F), epoch)
