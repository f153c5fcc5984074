"""The fast path of the output formats: a sound record straight from its bits to text, with no message in between.

It makes the same checks as the strict decoder. The tracer remains the reference, and explains all that is refused here.
"""

from collections.abc import Callable
from typing import NamedTuple

from etcs_lang.codec import framing
from etcs_lang.codec.api import try_decode
from etcs_lang.codec.compile_printer import printer_source
from etcs_lang.codec.compiled import application_at
from etcs_lang.codec.form import Form
from etcs_lang.codec.lazy import Lazy
from etcs_lang.codec.pieces import HasWarning, PieceTables
from etcs_lang.codec.refusals import FastPathFault, Refused
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import END_OF_INFORMATION, EXTERNAL_DATA, NUMBER_BITS, Direction, Layout, SystemVersion
from etcs_lang.schema.variable import Variable

_LAST_NUMBER = (1 << NUMBER_BITS) - 1
_END_NUMBER = Variable(name="NID_PACKET", bits=NUMBER_BITS)
Add = Callable[[str], None]
PrintRows = Callable[[int, int, int, str, Add], int]


class Printed(NamedTuple):
    frame: Layout
    version: str
    text: str
    """The lines of all variables."""
    end: int
    """The offset after the last of them."""
    fill: str | None
    fill_to: int | None = None


class Printer:
    def __init__(self, form: Form) -> None:
        self.tables = PieceTables(form)
        self._layouts: dict[Layout, PrintRows] = Lazy(self._compile)
        self._packets: dict[tuple[SystemVersion, Direction], dict[int, PrintRows]] = Lazy(
            lambda key: Lazy(lambda number: self._packet(*key, number))
        )
        self._m_versions: dict[SystemVersion, int] = Lazy(lambda system: system.version.m_version)
        self._end_packets: dict[int, str] = Lazy(lambda bit: self._end_packet(bit, ""))

    def print(
        self, data: bytes, kind: str | None, version: str | None, definitions: Definitions, start: str = ""
    ) -> Printed | None:
        """None for a record on which the codec has a finding. `start` begins each `Slot.PLACE`."""
        system, frame = framing.identify(data, kind, version, definitions)
        try:
            if not 0 < len(data) <= framing.MAX_BYTES:
                raise Refused
            if frame.kind == "radio":
                return self._radio(data, system, frame, start, str(version or system.name))
            if data[0] & framing.M_VERSION_MASK != self._m_versions[system]:
                return None  # a version that is unknown, or newer
            return self._telegram(data, system, frame, start)
        except HasWarning:
            return None
        except Refused:
            if try_decode(data, kind, version, True, definitions) is not None:
                raise FastPathFault("the printer", data) from None
            return None

    def _radio(self, data: bytes, system: SystemVersion, frame: Layout, start: str, version: str) -> Printed:
        end = len(data) * 8
        self.tables.reach(end)
        pieces: list[str] = []
        bits = int.from_bytes(data)
        left = self._rows(bits, end, system, frame, start, pieces.append)
        if left >= NUMBER_BITS:
            raise Refused  # packet 255 is not for radio
        return Printed(frame, version, "".join(pieces), end - left, framing.read_padding(bits & (1 << left) - 1, left))

    def _telegram(self, data: bytes, system: SystemVersion, frame: Layout, start: str) -> Printed:
        if len(data) > framing.LONG_BYTES:
            raise Refused
        end = len(data) * 8
        pieces: list[str] = []
        bits = int.from_bytes(data)
        left = self._rows(bits, end, system, frame, start, pieces.append) - NUMBER_BITS
        if left < 0 or end - left > framing.LONG_BITS:
            raise Refused
        fill_to, fill = framing.read_fill(frame.kind, len(data), bits & (1 << left) - 1, left)
        return Printed(frame, system.name, "".join(pieces), end - left, fill, fill_to)

    def _rows(self, bits: int, end: int, system: SystemVersion, frame: Layout, start: str, add: Add) -> int:
        """The header and the packets. Gives what is left, counting packet 255 if that is what ended them."""
        left = self._layouts[frame](bits, end, end, start, add)
        packets = self._packets[system, frame.direction]
        has_places = self.tables.has_places
        place, index = "", 0
        while left >= NUMBER_BITS:
            if has_places:
                place = f"{start}packets[{index}]."
                index += 1
            number = bits >> left - NUMBER_BITS & _LAST_NUMBER
            if number == END_OF_INFORMATION:
                add(self._end_packet(end - left, place) if has_places else self._end_packets[end - left])
                break
            left = packets[number](bits, left, end, place, add)
        return left

    def _end_packet(self, bit: int, place: str) -> str:
        form = self.tables.form
        return form.packet(None) + form.filled(_END_NUMBER, "NID_PACKET", END_OF_INFORMATION, bit, 1, place)

    def _compile(self, layout: Layout) -> PrintRows:
        if layout.is_unknown:
            raise Refused
        return printer_source(layout, self.tables).compile()

    def _packet(self, system: SystemVersion, direction: Direction, number: int) -> PrintRows:
        if number != EXTERNAL_DATA or not system.applications[direction]:
            return self._layouts[system.packet(direction, number)]

        def by_application(bits: int, left: int, end: int, place: str, add: Add) -> int:
            return self._layouts[application_at(system, direction, bits, left)](bits, left, end, place, add)

        return by_application
