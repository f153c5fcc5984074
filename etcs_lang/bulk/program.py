"""The definitions of all versions, as instructions for the kernel."""

from functools import lru_cache
from typing import assert_never

import numpy as np

from etcs_lang.bulk import kernel
from etcs_lang.bulk.columns import Catalogue, Level
from etcs_lang.schema.definitions import Definitions, is_newer
from etcs_lang.schema.model import (
    EXTERNAL_DATA,
    Direction,
    Field,
    Layout,
    Repeat,
    Rest,
    Row,
    SystemVersion,
    Text,
    When,
    header_bits,
)
from etcs_lang.schema.variable import Ranges, Variable, without
from etcs_lang.schema.version import M_VERSIONS

_NEVER_SPARE = (1 << 64) - 1
_PACKETS: dict[Direction, int] = {"track": kernel.TRACK, "train": kernel.TRAIN}


class Program:
    def __init__(self, definitions: Definitions) -> None:
        assembler = _Assembler()
        systems = [definitions.find(m_version) for m_version in M_VERSIONS]
        # The default version comes first, so that its order of variables is the order of the columns.
        entries = {
            system: assembler.entries(system) for system in dict.fromkeys([definitions.version(), *systems]) if system
        }
        self.entries = np.full((len(M_VERSIONS), kernel.UNKNOWN_MESSAGE + 1), kernel.NO_CODE, np.int64)
        self.is_defined = np.zeros(len(M_VERSIONS), np.bool_)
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
        layouts += [system.messages.get(number) or system.messages[None] for number in range(kernel.NUMBERS)]
        for direction in _PACKETS:
            layouts += [system.packet(direction, number) for number in range(kernel.NUMBERS)]
            layouts += [system.packet(direction, EXTERNAL_DATA, user) for user in range(kernel.NID_XUSERS)]
        return [start[layout] for layout in [*layouts, system.messages[None]]]

    def add(self, code: int, **operands: int) -> dict[str, int]:
        self.code.append({"code": code, **operands})
        return self.code[-1]

    def slot(self, row: Row) -> int:
        slot = self.slots.setdefault(row, kernel.OUTCOME_SLOT + 1 + len(self.slots))
        self.slot_count = max(self.slot_count, slot + 1)
        return slot

    def listing(self, ranges: Ranges) -> dict[str, int]:
        self.ranges += ranges
        return {"first_range": len(self.ranges) - len(ranges), "end_range": len(self.ranges)}

    def layout(self, layout: Layout) -> int:
        start, level = len(self.code), self.catalogue.table(layout)
        self.slots = {}
        if layout.is_unknown:
            self.add(kernel.UNKNOWN)
        self.add(kernel.START, level=level.index, column=level.columns["record"].index)
        self.rows(layout.rows, level, layout)
        has_length = layout.length is not None
        way = layout.direction
        self.add(kernel.END, flag=has_length and layout.kind == "packet", bits=header_bits(way), jump=_PACKETS[way])
        return start

    def rows(self, rows: tuple[Row, ...], level: Level, layout: Layout) -> None:
        for row in rows:
            if isinstance(row, Field):
                self.field(row, level, layout)
            elif isinstance(row, When):
                values = self.listing(tuple((value, value) for value in row.values[1:])) | {"operand": row.values[0]}
                test = self.add(kernel.WHEN, slot=self.slot(row.subject), flag=row.negated, **values)
                self.rows(row.rows, level, layout)
                test["jump"] = len(self.code)
            elif isinstance(row, Repeat):
                self.repeat(row, level, layout)
            elif isinstance(row, Text | Rest):
                self.string(row, level)
            else:
                assert_never(row)

    def string(self, row: Text | Rest, level: Level) -> None:
        column = self.catalogue.member(level, row.attribute, "text")
        assert column.inner
        place = {"level": level.index, "slot": self.slot(row)}
        if isinstance(row, Text):
            self.add(kernel.FIELD, bits=row.counter.bits, operand=_NEVER_SPARE, **place)
            self.add(kernel.TEXT, column=column.index, inner=column.inner.index, **place)
        else:
            self.add(kernel.REST, column=column.index, inner=column.inner.index, **place)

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
            flag=_form_of(variable),
            operand=0 if variable.is_bcd else min((low for low, _ in spare), default=_NEVER_SPARE),
            sign=1 << variable.bits - 1 if variable.signed else 0,
            **self.listing(spare),
        )
        if field.role == "value" or field.attribute == "NID_MESSAGE":
            column = self.catalogue.member(level, field.attribute, "number")
            magnitude_bits = variable.bits - 1 if variable.signed else variable.bits
            column.bits = max(column.bits, magnitude_bits)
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


def _form_of(variable: Variable) -> int:
    if variable.ends_in_fill:
        return kernel.FILLED_BCD
    return kernel.LOOSE_BCD if variable.is_bcd else kernel.PLAIN
