"""Generates `decode_X(data, left) -> (instance, left)` for a layout.

`data` is all the input as one integer, and `left` counts the unread bits at its low end. Reading past the
end makes `left` negative, and Python fails the shift with a ValueError, so a read need not test its bounds. The
function turns that ValueError, and no other, into `Refused`.
"""

from typing import assert_never

from etcs_lang.codec.source import Source
from etcs_lang.schema.model import Field, Layout, Repeat, Rest, Row, Structure, Text, When, header_bits, stored

# Integers of up to 30 bits are one machine word in CPython; taking a wider run apart costs more than a second read.
RUN_BITS = 30


def decoder_source(layout: Layout, *, strict: bool) -> Source:
    return _Decoder(layout, strict=strict).source


class _Decoder:
    def __init__(self, layout: Layout, *, strict: bool) -> None:
        self.layout = layout
        self.source = source = Source(f"decode_{layout.name}", "data, left", strict=strict)
        self.is_cut_out = False
        if layout.kind == "radio":
            source.add("size = left >> 3")
        with source.block("try"):
            self.rows(layout.rows)
        with source.block("except ValueError"):
            source.refuse_if("left < 0")
            if self.is_cut_out:
                source.refuse_if("after < 0")  # L_PACKET reaches past the end of the data
            source.add("raise")
        if self.is_cut_out:
            source.refuse_if("left")  # L_PACKET states more than the content takes
            source.add(f"return {self.instance(layout)}, after")
        else:
            source.add(f"return {self.instance(layout)}, left")

    def instance(self, structure: Structure) -> str:
        return f"{self.source.class_name(structure)}({', '.join(map(self.source.local, structure.members))})"

    def rows(self, rows: tuple[Row, ...]) -> None:
        """Neighbouring fields are gathered into a run, which is read at once."""
        run: list[Field] = []
        for row in rows:
            if run and not _can_join(run, row):
                self.run(run)
                run = []
            if isinstance(row, Field):
                run.append(row)
                if row.role == "length":
                    self.run(run)
                    self.length(row)
                    run = []
            elif isinstance(row, When):
                self.when(row)
            elif isinstance(row, Repeat):
                self.repeat(row)
            elif isinstance(row, Text):
                self.text(row)
            elif isinstance(row, Rest):
                self.rest(row)
            else:
                assert_never(row)
        if run:
            self.run(run)

    def read(self, target: str, bits: int) -> None:
        self.source.add(f"left -= {bits}; {target} = data >> left & {(1 << bits) - 1:#x}")

    def run(self, fields: list[Field]) -> None:
        source = self.source
        shift = sum(field.variable.bits for field in fields)
        self.read(source.local(fields[0]) if len(fields) == 1 else "run", shift)
        checks = []
        for field in fields:
            name, bits = source.local(field), field.variable.bits
            shift -= bits
            if field.role == "constant" and field.attribute != "Q_MEDIA":
                continue  # the dispatcher chose this layout by it
            if len(fields) > 1:
                value = f"run >> {shift}" if shift else "run"
                if field is not fields[0]:  # above the first there is nothing to mask
                    value += f" & {field.variable.top:#x}"
                source.add(f"{name} = {value}")
            if field.role == "constant":
                checks.append(f"{name} != {field.constant}")
            else:
                checks.append(source.is_spare(field, name))
        source.refuse_if(*checks)
        for field in fields:
            if field.variable.signed:
                name, bits = source.local(field), field.variable.bits
                source.add(f"{name} -= {name} >> {bits - 1} << {bits}")  # two's complement (7.3.2.7)

    def length(self, field: Field) -> None:
        name = self.source.local(field)
        if self.layout.kind == "radio":
            self.source.refuse_if(f"{name} != size")
            return
        # Cutting the packet out makes every later shift short, and stops a read from running into the next packet.
        self.source.add(f"body = {name} - {header_bits(self.layout.direction)}; after = left - body; left = body")
        self.source.add("data = data >> after & (1 << left) - 1")
        self.is_cut_out = True

    def when(self, when: When) -> None:
        with self.source.block(f"if {self.source.condition(when)}"):
            self.rows(when.rows)
        if absent := stored(when.rows):
            with self.source.block("else"):
                for member in absent:
                    nothing = "[]" if isinstance(member, Repeat) else "None"
                    self.source.add(f"{self.source.local(member)} = {nothing}")

    def repeat(self, repeat: Repeat) -> None:
        source, items = self.source, self.source.local(repeat)
        source.add(f"{items} = []")
        if not repeat.first:
            self.read(f"{items}_more", repeat.counter.bits)
            with source.block(f"while {items}_more"):
                source.add(f"{items}_more -= 1")
                self.rows(repeat.element.rows)
                source.add(f"{items}.append({self.instance(repeat.element)})")
            return
        # One loop body serves the first element too, so that nested lists do not double the code at each level.
        source.add(f"{items}_more = -1")
        with source.block(f"while {items}_more"):
            self.rows(repeat.element.rows)
            source.add(f"{items}.append({self.instance(repeat.element)})")
            with source.block(f"if {items}_more < 0"):
                self.read(f"{items}_more", repeat.counter.bits)
            source.add(f"else: {items}_more -= 1")

    def text(self, text: Text) -> None:
        self.read("count", text.counter.bits)
        characters = "data >> left & (1 << count * 8) - 1"
        self.source.add(
            f"left -= count * 8; {self.source.local(text)} = ({characters}).to_bytes(count).decode('latin-1')"
        )

    def rest(self, rest: Rest) -> None:
        # A one in front keeps the leading zeros, and is cut off again together with "0b".
        self.source.add(f"{self.source.local(rest)} = bin(data & (1 << left) - 1 | 1 << left)[3:]; left = 0")


def _can_join(run: list[Field], row: Row) -> bool:
    return isinstance(row, Field) and sum(field.variable.bits for field in [*run, row]) <= RUN_BITS
