"""Generates `encode_X(item) -> (bits, size)` for a layout: the bits as one integer, and how many they are.

Types are not tested. A value that is no integer makes a shift raise, or makes the result no integer.
L_MESSAGE is left zero for the caller, who alone knows it.
"""

from etcs_lang.codec.source import Source
from etcs_lang.schema.model import Field, Layout, Repeat, Rest, Row, Structure, Text, When, header_bits, stored


def encoder_source(layout: Layout, *, strict: bool) -> Source:
    return _Encoder(layout, strict=strict).source


class _Encoder:
    def __init__(self, layout: Layout, *, strict: bool) -> None:
        self.source = source = Source(f"encode_{layout.name}", "item", strict=strict)
        source.add("bits = size = 0")
        self.record(layout, "item")
        if layout.kind == "packet" and any(isinstance(row, Field) and row.role == "length" for row in layout.rows):
            source.refuse_if("size >> 13")
            source.add(f"bits |= size << size - {header_bits(layout.direction)}")
        source.add("return bits, size")

    def record(self, record: Structure, instance: str) -> None:
        if record.members:
            self.source.add("; ".join(f"{self.source.local(m)} = {instance}.{m.attribute}" for m in record.members))
        self.rows(record.rows)

    def rows(self, rows: tuple[Row, ...]) -> None:
        run: list[Field] = []
        for row in rows:
            if isinstance(row, Field):
                run.append(row)
                continue
            self.run(run, rows)
            run = []
            if isinstance(row, When):
                self.when(row)
            elif isinstance(row, Repeat):
                self.repeat(row)
            else:
                self.string(row)
        self.run(run, rows)

    def run(self, fields: list[Field], siblings: tuple[Row, ...]) -> None:
        if not fields:
            return
        source = self.source
        total = shift = sum(field.variable.bits for field in fields)
        constant, terms, checks = 0, [], []
        for field in fields:
            name, variable = source.local(field), field.variable
            shift -= variable.bits
            if field.role in ("constant", "length"):
                constant |= field.constant << shift
                continue
            if field.role == "announcer":
                witness = next(member for member in stored(siblings) if member.attribute == field.witness)
                given = source.local(witness) + ("" if isinstance(witness, Repeat) else " is not None")
                source.add(f"{name} = {field.constant} if {given} else {1 - field.constant}")
            else:
                valid = variable.valid if source.strict else ((0, variable.top),)
                lowest, highest = variable.bounds
                if len(valid) == 1 and not variable.signed and not variable.is_bcd:
                    checks.append(f"not {valid[0][0]} <= {name} <= {valid[0][1]}")
                else:
                    checks.append(f"not {lowest} <= {name} <= {highest}")
                    name = f"({name} & {variable.top:#x})" if variable.signed else name
                    checks.append(source.is_spare(field, name))
            terms.append(f"{name} << {shift}" if shift else name)
        source.refuse_if(*checks)
        self.write(" | ".join(terms + [hex(constant)] * (constant > 0 or not terms)), str(total))

    def write(self, value: str, bits: str) -> None:
        self.source.add(f"bits = bits << {bits} | ({value}); size += {bits}")

    def when(self, when: When) -> None:
        source = self.source
        with source.block(f"if {source.condition(when)}"):
            self.rows(when.rows)
        given = [source.local(m) + ("" if isinstance(m, Repeat) else " is not None") for m in stored(when.rows)]
        if given:
            source.add(f"elif {' or '.join(given)}: raise Refused")

    def repeat(self, repeat: Repeat) -> None:
        source, items = self.source, self.source.local(repeat)
        source.add(f"{items}_count = len({items}){' - 1' if repeat.first else ''}")
        source.refuse_if(f"type({items}) is not list", f"not 0 <= {items}_count <= {repeat.counter.top}")
        if not repeat.first:
            self.write(f"{items}_count", str(repeat.counter.bits))
        with source.block(f"for {items}_item in {items}"):
            source.refuse_if(f"type({items}_item) is not {source.class_name(repeat.element)}")
            self.record(repeat.element, f"{items}_item")
            if repeat.first:
                with source.block(f"if {items}_count >= 0"):
                    self.write(f"{items}_count", str(repeat.counter.bits))
                    source.add(f"{items}_count = -1")

    def string(self, row: Text | Rest) -> None:
        name = self.source.local(row)
        if isinstance(row, Text):
            self.source.add(f"text = str.encode({name}, 'latin-1')")
            self.source.refuse_if(f"len(text) > {row.counter.top}")
            self.write("len(text)", str(row.counter.bits))
            self.write("int.from_bytes(text)", "len(text) * 8")
        else:
            self.source.refuse_if(f"str.strip({name}, '01')")
            self.write(f"int('0' + {name}, 2)", f"len({name})")
