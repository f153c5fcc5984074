"""What every generated reader does with a layout's rows: take the bits apart, and refuse what is wrong.

`data` is all the input as one integer, and `left` counts the unread bits at its low end. Reading past the
end makes `left` negative, and Python fails the shift with a ValueError, so a read need not test its bounds. The
function turns that ValueError, and no other, into `Refused`.
"""

from abc import ABC, abstractmethod
from typing import assert_never

from etcs_lang.codec.source import Source
from etcs_lang.schema.model import Field, Layout, Repeat, Rest, Row, Text, When, header_bits

# Integers of up to 30 bits are one machine word in CPython; taking a wider run apart costs more than a second read.
RUN_BITS = 30


class RowCompiler(ABC):
    """A subclass says what becomes of the values."""

    def __init__(self, layout: Layout, source: Source) -> None:
        self.layout = layout
        self.source = source
        self.is_cut_out = False

    def body(self) -> str:
        """Adds the reading of all rows; gives the name of what is then left unread."""
        source = self.source
        if self.layout.kind == "radio":
            source.add("size = left >> 3")
        with source.block("try"):
            self.rows(self.layout.rows)
        with source.block("except ValueError"):
            source.refuse_if("left < 0")
            if self.is_cut_out:
                source.refuse_if("after < 0")  # L_PACKET reaches past the end of the data
            source.add("raise")
        if not self.is_cut_out:
            return "left"
        source.refuse_if("left")  # L_PACKET states more than the content takes
        return "after"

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
        self.take_run(fields)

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
        if lines := self.when_absent(when):
            with self.source.block("else"):
                for line in lines:
                    self.source.add(line)

    def repeat(self, repeat: Repeat) -> None:
        source, more = self.source, f"{self.source.local(repeat)}_more"
        self.open_list(repeat)
        if not repeat.first:
            self.counter(repeat, more)
            with source.block(f"while {more}"):
                source.add(f"{more} -= 1")
                self.element(repeat)
            return
        # One loop body serves the first element too, so that nested lists do not double the code at each level.
        source.add(f"{more} = -1")
        with source.block(f"while {more}"):
            self.element(repeat)
            with source.block(f"if {more} < 0"):
                self.counter(repeat, more)
            source.add(f"else: {more} -= 1")

    def counter(self, row: Repeat | Text, target: str) -> None:
        self.read(target, row.counter.bits)

    def text(self, text: Text) -> None:
        self.counter(text, "count")
        characters = "data >> left & (1 << count * 8) - 1"
        self.source.add(
            f"left -= count * 8; {self.source.local(text)} = ({characters}).to_bytes(count).decode('latin-1')"
        )

    def rest(self, rest: Rest) -> None:
        # A one in front keeps the leading zeros, and is cut off again together with "0b".
        self.source.add(f"{self.source.local(rest)} = bin(data & (1 << left) - 1 | 1 << left)[3:]; left = 0")

    @abstractmethod
    def take_run(self, fields: list[Field]) -> None:
        """The fields have been read and checked, and their locals hold the raw values."""

    @abstractmethod
    def when_absent(self, when: When) -> list[str]:
        """The statements for when the condition does not hold."""

    @abstractmethod
    def open_list(self, repeat: Repeat) -> None: ...

    @abstractmethod
    def element(self, repeat: Repeat) -> None:
        """Reads the rows of one element."""


def _can_join(run: list[Field], row: Row) -> bool:
    return isinstance(row, Field) and sum(field.variable.bits for field in [*run, row]) <= RUN_BITS
