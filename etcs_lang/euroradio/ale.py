"""The packets of the adaptation layer (ALE, SUBSET-098), which cut a TCP stream into safety PDUs."""

import struct
from binascii import crc_hqx
from collections.abc import Iterator
from typing import NamedTuple

from etcs_lang.errors import Finding

REQUEST, CONFIRM, DATA, DISCONNECT = 1, 2, 3, 4
LINK_MANAGEMENT = (251, 253, 254, 255)
PREAMBLE_SIZES = {REQUEST: 9, CONFIRM: 4, DATA: 0, DISCONNECT: 0}
"""The addresses and class of service that come before the safety PDU."""
LEVEL_2 = 0x10
OTHER_APPLICATIONS = {  # SUBSET-037-1 table 3
    0x17: "a national application",
    0x1A: "RBC to interlocking",
    0x1B: "RBC to RBC",
    0x1C: "interlocking to interlocking",
    0x20: "key management",
    0x21: "key management",
    0x30: "ATO",
    0x31: "ATO",
}

_FIELDS = struct.Struct(">HBBHBB")
_HEADER_SIZE = _FIELDS.size + 2
_LENGTH_SIZE = 2
_VERSION = _NORMAL_LINK = 1


class Packet(NamedTuple):
    type: int
    sequence: int
    data: bytes
    application: int = LEVEL_2

    def to_bytes(self) -> bytes:
        length = _HEADER_SIZE - _LENGTH_SIZE + len(self.data)
        fields = _FIELDS.pack(length, _VERSION, self.application, self.sequence, _NORMAL_LINK, self.type)
        return fields + checksum(fields) + self.data


def checksum(fields: bytes | bytearray) -> bytes:
    return crc_hqx(fields, 0xFFFF).to_bytes(2)


def is_likely_header(data: bytes | bytearray) -> bool:
    """Stricter than the checksum alone, which one place in 65,536 passes by chance."""
    return (
        len(data) >= _HEADER_SIZE
        and data[6] <= _NORMAL_LINK
        and (data[7] in PREAMBLE_SIZES or data[7] in LINK_MANAGEMENT)
        and _defect(data) is None
    )


def _defect(header: bytes | bytearray) -> str | None:
    stated, computed = header[_FIELDS.size : _HEADER_SIZE], checksum(header[: _FIELDS.size])
    if stated != computed:
        return f"an ALE header has the checksum {stated.hex().upper()}, but its fields give {computed.hex().upper()}"
    if (length := int.from_bytes(header[:_LENGTH_SIZE])) < _HEADER_SIZE - _LENGTH_SIZE:
        return f"an ALE header has the length {length}, which is less than its own 8 bytes"
    return None


class Deframer:
    """Holds less than one packet between calls. Out of step, it tries each byte as the start of a header."""

    def __init__(self) -> None:
        self.buffer = bytearray()
        self._lost: Finding | None = None
        """Why we are out of step, if we are."""
        self._skipped = 0

    def lose_step(self, reason: str) -> None:
        self._lost = Finding(rule="ale-skipped", severity="warning", message=reason)

    def take(self, data: bytes) -> Iterator[Packet | Finding]:
        buffer = self.buffer
        buffer += data
        while len(buffer) >= _HEADER_SIZE:
            header = buffer[:_HEADER_SIZE]
            if not self._lost and (defect := _defect(header)):
                self._lost = Finding(rule="ale-header", message=defect)
            if self._lost and not is_likely_header(header):
                del buffer[0]
                self._skipped += 1
                continue
            yield from self._regain_step()
            length, _, application, sequence, _, packet_type = _FIELDS.unpack_from(header)
            if len(buffer) < (size := _LENGTH_SIZE + length):
                return
            yield Packet(packet_type, sequence, bytes(buffer[_HEADER_SIZE:size]), application)
            del buffer[:size]

    def finish(self) -> Iterator[Finding]:
        """At the end of the stream, and before a gap."""
        if self._lost:
            self._skipped += len(self.buffer)
            yield from self._regain_step()
        elif self.buffer:
            whole = _LENGTH_SIZE + int.from_bytes(self.buffer[:_LENGTH_SIZE])
            part = f"its {whole}" if len(self.buffer) >= _HEADER_SIZE else f"its header's {_HEADER_SIZE}"
            yield Finding(
                rule="ale-packet", message=f"an ALE packet breaks off after {len(self.buffer)} of {part} bytes"
            )
        self.buffer.clear()

    def _regain_step(self) -> Iterator[Finding]:
        if self._lost and self._skipped:
            message = f"{self._lost.message}; {self._skipped} bytes were passed over"
            yield Finding(rule=self._lost.rule, severity=self._lost.severity, message=message)
        self._lost, self._skipped = None, 0
