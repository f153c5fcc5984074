"""Generates `decode_X(data, left) -> (instance, left)` for a layout.

`data` is all the input as one integer, and `left` counts the unread bits at its low end. Reading past the
end makes `left` negative, and Python refuses the shift with a ValueError, so no bounds are tested.
"""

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
        self.rows(layout.rows)
        if self.is_cut_out:
            source.refuse_if("left")
        source.add(f"return {self.instance(layout)}, {'after' if self.is_cut_out else 'left'}")

    def instance(self, record: Structure) -> str:
        return f"{self.source.class_name(record)}({', '.join(map(self.source.local, record.members))})"

    def rows(self, rows: tuple[Row, ...]) -> None:
        run: list[Field] = []
        for row in rows:
            if run and (not isinstance(row, Field) or sum(f.variable.bits for f in [*run, row]) > RUN_BITS):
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
            else:
                self.string(row)
        if run:
            self.run(run)

    def read(self, target: str, bits: int) -> None:
        self.source.add(f"left -= {bits}; {target} = data >> left & {(1 << bits) - 1:#x}")

    def run(self, fields: list[Field]) -> None:
        source = self.source
        total = shift = sum(field.variable.bits for field in fields)
        self.read(source.local(fields[0]) if len(fields) == 1 else "run", total)
        checks = []
        for field in fields:
            name, bits = source.local(field), field.variable.bits
            shift -= bits
            if field.role == "constant" and field.attribute != "Q_MEDIA":
                continue  # the dispatcher chose this layout by it
            if len(fields) > 1:
                mask = f" & {field.variable.top:#x}" if shift + bits < total else ""
                source.add(f"{name} = run{f' >> {shift}' if shift else ''}{mask}")
            checks.append(f"{name} != {field.constant}" if field.role == "constant" else source.is_spare(field, name))
        source.refuse_if(*checks)
        for field in fields:
            if field.variable.signed:
                name, bits = source.local(field), field.variable.bits
                source.add(f"{name} -= {name} >> {bits - 1} << {bits}")

    def length(self, field: Field) -> None:
        name = self.source.local(field)
        if self.layout.kind == "radio":
            self.source.refuse_if(f"{name} != size")
            return
        # Cutting the packet out makes every later shift short, and stops a read from running into the next packet.
        self.source.add(f"body = {name} - {header_bits(self.layout.direction)}; after = left - body")
        self.source.add("data = data >> after & (1 << body) - 1; left = body")
        self.is_cut_out = True

    def when(self, when: When) -> None:
        with self.source.block(f"if {self.source.condition(when)}"):
            self.rows(when.rows)
        if absent := stored(when.rows):
            with self.source.block("else"):
                self.source.add(
                    "; ".join(f"{self.source.local(m)} = {'[]' if isinstance(m, Repeat) else 'None'}" for m in absent)
                )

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

    def string(self, row: Text | Rest) -> None:
        name = self.source.local(row)
        if isinstance(row, Text):
            self.read("count", row.counter.bits)
            self.source.add(
                f"left -= count * 8; {name} = (data >> left & (1 << count * 8) - 1).to_bytes(count).decode('latin-1')"
            )
        else:
            self.source.add(f"{name} = bin(data & (1 << left) - 1 | 1 << left)[3:]; left = 0")
