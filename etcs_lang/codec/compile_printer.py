"""Generates `print_X(data, left, end, place, add) -> left`, which reads a layout and passes its text to `add`.

`end` is the offset of the end of `data`, so a variable that has just been read ends at `end - left`. Each run of fields
becomes one f-string over tables of ready-made pieces. Those tables are the function's globals: nothing but plain words
enters the source.
"""

import re
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, assert_never

from etcs_lang.codec.compile_rows import RowCompiler
from etcs_lang.codec.form import Slot
from etcs_lang.codec.pieces import NO_SCALE, WIDEST_KEPT, PieceTables
from etcs_lang.codec.source import Source
from etcs_lang.schema.model import Field, Layout, Repeat, Rest, Text, When, stored
from etcs_lang.schema.variable import Variable

_PLAIN = re.compile(r"[A-Za-z0-9_ ,.]*")


def printer_source(layout: Layout, tables: PieceTables) -> Source:
    printer = _Printer(layout, tables)
    printer.source.add(f"return {printer.body()}")
    return printer.source


class _Printed(NamedTuple):
    variable: Variable
    key: str
    raw: str
    """The expression for its value."""
    scale: Field | None = None


class _Printer(RowCompiler):
    def __init__(self, layout: Layout, tables: PieceTables) -> None:
        super().__init__(layout, Source(f"print_{layout.name}", "data, left, end, place, add", strict=True))
        self.tables = tables
        self.form = tables.form
        self.depth = 1 if layout.kind == "packet" else 0
        self.place = "place"
        self.opening = self.constant(self.form.packet(layout)) if layout.kind == "packet" else ""
        """Goes out with the next run, which saves a call."""

    def name_of(self, value: object) -> str:
        name = f"table{len(self.source.globals)}"  # unlike any local, which ends in `_` and a number
        self.source.globals[name] = value
        return name

    def constant(self, text: str) -> str:
        """Plain words may stand in the f-string itself, which is quicker."""
        return text if _PLAIN.fullmatch(text) else f"{{{self.name_of(text)}}}"

    def print(self, run: Sequence[_Printed]) -> None:
        text, self.opening = self.opening, ""
        distance = sum(each.variable.bits for each in run)
        for each in run:
            for piece in self.form.line(each.variable.name, each.key, each.variable.bits, self.depth):
                text += self.piece(piece, each, distance)
            distance -= each.variable.bits
        if "[at]" in text:
            self.source.add("at = end - left")
        self.source.add(f'add(f"{text}")')

    def piece(self, piece: str | Slot, printed: _Printed, distance: int) -> str:
        """`distance` is how many bits before the end of the run the variable starts."""
        if isinstance(piece, str):
            return self.constant(piece)
        if piece is Slot.PLACE:
            return f"{{{self.place}}}"
        if piece is Slot.OFFSET:
            return f"{{{self.name_of(self.tables.offsets[distance])}[at]}}"
        if piece is Slot.VALUE:
            return self.value(printed)
        assert_never(piece)

    def value(self, printed: _Printed) -> str:
        variable, raw = printed.variable, printed.raw
        if raw.isdigit():
            return self.constant(self.tables.values(variable, NO_SCALE).make(int(raw)))
        if printed.scale is None:
            texts = self.tables.values(variable, NO_SCALE)
            known, make = self.name_of(texts.known), self.name_of(texts.make)
        else:
            by_scale = [self.tables.values(variable, scale) for scale in range(NO_SCALE + 1)]
            scale = self.source.local(printed.scale)
            known = f"{self.name_of([texts.known for texts in by_scale])}[{scale}]"
            make = f"{self.name_of([texts.make for texts in by_scale])}[{scale}]"
        if variable.bits > WIDEST_KEPT:
            return f"{{{make}({raw})}}"
        return f"{{{known}[{raw}] or {make}({raw})}}"

    def take_run(self, fields: list[Field]) -> None:
        run = []
        for field in fields:
            raw = str(field.constant) if field.role == "constant" else self.source.local(field)
            if field.variable.ends_in_fill:
                self.source.add(f"{self.name_of(partial(self.tables.check_fill, field.variable))}({raw})")
            run.append(_Printed(field.variable, field.key, raw, field.scale))
        self.print(run)

    def length(self, field: Field) -> None:
        super().length(field)
        if self.is_cut_out:
            self.source.add("end -= after")

    def when(self, when: When) -> None:
        self.flush()
        super().when(when)

    def when_absent(self, when: When) -> list[str]:
        """Only a Q_SCALE is used after its condition has ended."""
        scales = [row for row in stored(when.rows) if isinstance(row, Field) and row.variable.name == "Q_SCALE"]
        return [f"{self.source.local(scale)} = {NO_SCALE}" for scale in scales]

    def open_list(self, repeat: Repeat) -> None:
        self.flush()
        self.source.add(f"{self.source.local(repeat)} = 0")

    def element(self, repeat: Repeat) -> None:
        index, outer = self.source.local(repeat), self.place
        depth = self.depth
        if self.form.element(repeat.attribute, depth):
            headings = [self.form.element(f"{repeat.attribute}[{number}]", depth) for number in range(repeat.most)]
            self.opening = f"{{{self.name_of(headings)}[{index}]}}"
        if self.tables.has_places:
            self.place = f"{index}_place"
            self.source.add(f'{self.place} = f"{{{outer}}}{repeat.attribute}[{{{index}}}]."')
        self.depth += 1
        self.rows(repeat.element.rows)
        self.flush()
        self.depth, self.place = depth, outer
        self.source.add(f"{index} += 1")

    def counter(self, row: Repeat | Text, target: str) -> None:
        super().counter(row, target)
        key = f"{row.attribute}.{row.counter.name}" if isinstance(row, Repeat) else row.counter.name
        self.print([_Printed(row.counter, key, target)])

    def text(self, text: Text) -> None:
        super().text(text)
        write = self.name_of(partial(self.form.characters, text.variable, text.attribute))
        characters, start = self.source.local(text), "end - left - count * 8"
        self.source.add(f"if count: add({write}({characters}, {start}, {self.depth}, {self.place}))")

    def rest(self, rest: Rest) -> None:
        self.flush()
        super().rest(rest)
        write, bits = self.name_of(partial(self.form.opaque, rest.attribute)), self.source.local(rest)
        self.source.add(f"if {bits}: add({write}({bits}, end - len({bits}), {self.depth}, {self.place}))")

    def flush(self) -> None:
        """Before anything that may be read more than once, or not at all."""
        if self.opening:
            self.print([])
