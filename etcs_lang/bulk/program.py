"""The definitions of all versions, as instructions for the kernel."""

from functools import lru_cache

import numpy as np

from etcs_lang.bulk import kernel
from etcs_lang.bulk.columns import Catalogue, Level
from etcs_lang.codec.compiled import is_unknown
from etcs_lang.schema.definitions import Definitions, is_newer
from etcs_lang.schema.model import (
    EXTERNAL_DATA,
    Direction,
    Field,
    Layout,
    Repeat,
    Row,
    SystemVersion,
    Text,
    When,
    header_bits,
    leaves,
)
from etcs_lang.schema.variable import Ranges, without

_NO_DOUBT = (1 << 64) - 1
_PACKETS: dict[Direction, int] = {"track": kernel.TRACK, "train": kernel.TRAIN}


class Program:
    def __init__(self, definitions: Definitions) -> None:
        assembler = _Assembler()
        systems = [definitions.find(m_version) for m_version in range(128)]
        # The default version comes first, so that its order of variables is the order of the columns.
        entries = {
            system: assembler.entries(system) for system in dict.fromkeys([definitions.version(), *systems]) if system
        }
        self.entries = np.full((128, kernel.ENTRIES + 1), -1, np.int64)
        self.is_defined = np.zeros(128, np.bool_)
        for m_version, system in enumerate(systems):
            if system:
                self.entries[m_version] = entries[system]
                self.is_defined[m_version] = not is_newer(system, m_version)
        names = kernel.INSTRUCTION.names or ()
        self.code = np.array(
            [tuple(step.get(name, 0) for name in names) for step in assembler.code], kernel.INSTRUCTION
        )
        self.ranges = np.array(assembler.ranges, np.uint64)
        self.slot_count = assembler.slot_count
        self.catalogue = assembler.catalogue
        self.levels = np.array([column.level.index for column in self.catalogue.columns])
        self.widths = np.array([column.width for column in self.catalogue.columns])


@lru_cache(maxsize=8)
def program_for(definitions: Definitions) -> Program:
    return Program(definitions)


class _Assembler:
    def __init__(self) -> None:
        self.catalogue = Catalogue()
        self.code: list[dict[str, int]] = []
        self.ranges: list[tuple[int, int]] = []
        self.slots: dict[Row, int] = {}
        self.slot_count = 0

    def entries(self, system: SystemVersion) -> list[int]:
        """Where the code starts for each first byte or packet number; last, where it does for unknown messages."""
        start = {layout: self.layout(layout) for layout in system.layouts()}
        layouts = [system.telegrams["balise"], system.telegrams["loop"]]
        layouts += [system.messages.get(number) or system.messages[None] for number in range(256)]
        for direction in _PACKETS:
            layouts += [system.packet(direction, number) for number in range(256)]
            layouts += [system.packet(direction, EXTERNAL_DATA, user) for user in range(1 << kernel.XUSER_BITS)]
        return [start[layout] for layout in [*layouts, system.messages[None]]]

    def add(self, code: int, **operands: int) -> dict[str, int]:
        self.code.append({"code": code, **operands})
        return self.code[-1]

    def slot(self, row: Row) -> int:
        slot = self.slots.setdefault(row, len(self.slots))
        self.slot_count = max(self.slot_count, slot + 1)
        return slot

    def listing(self, ranges: Ranges) -> dict[str, int]:
        self.ranges += ranges
        return {"first_range": len(self.ranges) - len(ranges), "end_range": len(self.ranges)}

    def layout(self, layout: Layout) -> int:
        start, level = len(self.code), self.catalogue.table(layout)
        self.slots = {}
        if is_unknown(layout):
            self.add(kernel.UNKNOWN)
        self.add(kernel.START, level=level.index, column=level.columns["record"].index)
        self.rows(layout.rows, level, layout)
        has_length = any(isinstance(row, Field) and row.role == "length" for row in leaves(layout.rows))
        way = layout.direction
        self.add(kernel.END, flag=has_length and layout.kind == "packet", bits=header_bits(way), jump=_PACKETS[way])
        return start

    def rows(self, rows: tuple[Row, ...], level: Level, layout: Layout) -> None:
        for row in rows:
            if isinstance(row, Field):
                self.field(row, level, layout)
            elif isinstance(row, When):
                values = self.listing(tuple((value, value) for value in row.values[1:])) | {"doubt": row.values[0]}
                test = self.add(kernel.WHEN, slot=self.slot(row.subject), flag=row.negated, **values)
                self.rows(row.rows, level, layout)
                test["jump"] = len(self.code)
            elif isinstance(row, Repeat):
                self.repeat(row, level, layout)
            else:
                column = self.catalogue.member(level, row.attribute, "text")
                assert column.inner
                place = {"level": level.index, "slot": self.slot(row)}
                if isinstance(row, Text):
                    self.add(kernel.FIELD, bits=row.counter.bits, doubt=_NO_DOUBT, **place)
                code = kernel.TEXT if isinstance(row, Text) else kernel.REST
                self.add(code, column=column.index, inner=column.inner.index, **place)

    def field(self, field: Field, level: Level, layout: Layout) -> None:
        variable, spare = field.variable, field.variable.spare
        if field.role == "constant":
            # Q_MEDIA is the one constant that has not chosen the layout, if the caller named the kind.
            others = without(((0, variable.top),), ((field.constant, field.constant),))
            spare = others if field.attribute == "Q_MEDIA" else ()
        step = self.add(
            kernel.FIELD,
            bits=variable.bits,
            level=level.index,
            slot=self.slot(field),
            flag=variable.is_bcd,
            doubt=0 if variable.is_bcd else min((low for low, _ in spare), default=_NO_DOUBT),
            sign=variable.signed << variable.bits - 1,
            **self.listing(spare),
        )
        if field.role == "value" or field.attribute == "NID_MESSAGE":
            column = self.catalogue.member(level, field.attribute, "number")
            column.bits = max(column.bits, variable.bits - variable.signed)
            step |= {"kept": 1, "column": column.index}
        elif field.role == "length":
            code = kernel.MESSAGE_LENGTH if layout.kind == "radio" else kernel.PACKET_LENGTH
            self.add(code, slot=self.slot(field), bits=header_bits(layout.direction))

    def repeat(self, repeat: Repeat, level: Level, layout: Layout) -> None:
        column = self.catalogue.member(level, repeat.attribute, "list")
        inner, slot = column.inner, self.slot(repeat)
        assert inner
        if repeat.first:
            self.add(kernel.ROW, inner=inner.index)
            self.rows(repeat.element.rows, inner, layout)
        count = self.add(
            kernel.COUNT, bits=repeat.counter.bits, flag=repeat.first, slot=slot, level=level.index, column=column.index
        )
        body = len(self.code)
        self.rows(repeat.element.rows, inner, layout)
        count["jump"] = len(self.code)
        self.add(kernel.NEXT, slot=slot, inner=inner.index, jump=body)
