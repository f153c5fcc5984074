"""Generates `encode_X(item) -> (bits, size)` for a layout: the bits as one integer, and how many they are.

A wrong value is `Refused`. Types are not tested, which would cost a test for each variable: a value that is no integer
makes an operator raise, or makes the result no integer. `api.encode` believes such an error only if the writer agrees.
L_MESSAGE is left zero for the caller, who alone knows it.
"""

from typing import assert_never

from etcs_lang.codec.source import Source
from etcs_lang.schema.model import (
    L_PACKET_BITS,
    Field,
    Layout,
    Member,
    Repeat,
    Rest,
    Row,
    Structure,
    Text,
    When,
    header_bits,
    stored,
)


def encoder_source(layout: Layout, *, strict: bool) -> Source:
    return _Encoder(layout, strict=strict).source


class _Encoder:
    def __init__(self, layout: Layout, *, strict: bool) -> None:
        self.source = source = Source(f"encode_{layout.name}", "item", strict=strict)
        source.add("bits = size = 0")
        self.structure(layout, "item")
        if layout.kind == "packet" and layout.length:
            source.refuse_if(f"size >> {L_PACKET_BITS}")
            source.add(f"bits |= size << size - {header_bits(layout.direction)}")
        source.add("return bits, size")

    def structure(self, structure: Structure, instance: str) -> None:
        if structure.members:
            self.source.add("; ".join(f"{self.source.local(m)} = {instance}.{m.attribute}" for m in structure.members))
        self.rows(structure.rows)

    def rows(self, rows: tuple[Row, ...]) -> None:
        """Neighbouring fields are gathered into a run, which is checked and written at once."""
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
            elif isinstance(row, Text):
                self.text(row)
            elif isinstance(row, Rest):
                self.rest(row)
            else:
                assert_never(row)
        self.run(run, rows)

    def run(self, fields: list[Field], siblings: tuple[Row, ...]) -> None:
        if not fields:
            return
        source = self.source
        total = shift = sum(field.variable.bits for field in fields)
        constant = 0
        terms: list[str] = []
        checks: list[str] = []
        for field in fields:
            raw = source.local(field)
            shift -= field.variable.bits
            if field.role in ("constant", "length"):
                constant |= field.constant << shift
                continue
            if field.role == "announcer":
                witness = next(member for member in stored(siblings) if member.attribute == field.witness)
                source.add(f"{raw} = {field.constant} if {self.is_given(witness)} else {1 - field.constant}")
            else:
                if field.variable.signed:
                    raw = f"({raw} & {field.variable.top:#x})"  # two's complement (7.3.2.7)
                checks += self.value_checks(field, raw)
            terms.append(f"{raw} << {shift}" if shift else raw)
        if constant or not terms:
            terms.append(hex(constant))
        source.refuse_if(*checks)
        self.write(" | ".join(terms), str(total))

    def value_checks(self, field: Field, raw: str) -> list[str]:
        """The tests for a value that does not fit or is spare. `raw` is the value as it goes on the wire."""
        name, variable = self.source.local(field), field.variable
        valid = variable.valid if self.source.strict else ((0, variable.top),)
        if len(valid) == 1 and not variable.signed and not variable.is_bcd:
            lowest, highest = valid[0]
            return [f"not {lowest} <= {name} <= {highest}"]
        lowest, highest = variable.bounds
        return [f"not {lowest} <= {name} <= {highest}", self.source.is_spare(field, raw)]

    def is_given(self, member: Member) -> str:
        """The test for a member that is there: a list with elements, or any other value but None."""
        name = self.source.local(member)
        return name if isinstance(member, Repeat) else f"{name} is not None"

    def write(self, value: str, bits: str) -> None:
        self.source.add(f"bits = bits << {bits} | ({value}); size += {bits}")

    def when(self, when: When) -> None:
        source = self.source
        with source.block(f"if {source.condition(when)}"):
            self.rows(when.rows)
        given = [self.is_given(member) for member in stored(when.rows)]
        if given:
            source.add(f"elif {' or '.join(given)}: raise Refused")

    def repeat(self, repeat: Repeat) -> None:
        source, items = self.source, self.source.local(repeat)
        count = f"len({items}) - 1" if repeat.first else f"len({items})"
        source.add(f"{items}_count = {count}")
        source.refuse_if(f"type({items}) is not list", f"not 0 <= {items}_count <= {repeat.counter.top}")
        if not repeat.first:
            self.write(f"{items}_count", str(repeat.counter.bits))
        with source.block(f"for {items}_item in {items}"):
            source.refuse_if(f"type({items}_item) is not {source.class_name(repeat.element)}")
            self.structure(repeat.element, f"{items}_item")
            if repeat.first:  # the counter follows the first element, and is then marked as written
                with source.block(f"if {items}_count >= 0"):
                    self.write(f"{items}_count", str(repeat.counter.bits))
                    source.add(f"{items}_count = -1")

    def text(self, text: Text) -> None:
        self.source.add(f"try: text = str.encode({self.source.local(text)}, 'latin-1')")
        self.source.add("except UnicodeEncodeError: raise Refused")
        self.source.refuse_if(f"len(text) > {text.counter.top}")
        self.write("len(text)", str(text.counter.bits))
        self.write("int.from_bytes(text)", "len(text) * 8")

    def rest(self, rest: Rest) -> None:
        name = self.source.local(rest)
        self.source.refuse_if(f"str.strip({name}, '01')")
        self.write(f"int('0' + {name}, 2)", f"len({name})")
