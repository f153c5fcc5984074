"""Generates `trace_X(data, left, end, place, add) -> left`, which reads a layout and passes each variable to `add`.

`end` is the offset of the end of `data`, so a variable that has just been read ends at `end - left`. `place` begins
each path. Spare values are not looked for: the strict decoder has been over these bits.
"""

from etcs_lang.codec.compile_rows import RowCompiler
from etcs_lang.codec.source import Source
from etcs_lang.codec.trace import TracedField
from etcs_lang.schema.model import CHARACTER_BITS, Field, Layout, Repeat, Rest, Text, When, stored
from etcs_lang.schema.variable import Variable


def trace_source(layout: Layout) -> Source:
    tracer = _Tracer(layout)
    tracer.source.add(f"return {tracer.body()}")
    return tracer.source


class _Tracer(RowCompiler):
    def __init__(self, layout: Layout) -> None:
        super().__init__(layout, Source(f"trace_{layout.name}", "data, left, end, place, add", strict=False))
        self.source.globals["TracedField"] = TracedField
        self.place = "place"

    def add_field(self, variable: Variable, key: str, raw: str, bit: str, scale: str = "None") -> None:
        """`raw`, `bit` and `scale` are expressions, and `key` may hold some in braces."""
        name = f"variable_{len(self.source.globals)}"
        self.source.globals[name] = variable
        path = f'f"{{{self.place}}}{key}"'
        self.source.add(f"add(TracedField({variable.name!r}, {raw}, {bit}, {variable.bits}, {path}, {name}, {scale}))")

    def take_run(self, fields: list[Field]) -> None:
        source = self.source
        distance = sum(field.variable.bits for field in fields)
        source.add("at = end - left")
        for field in fields:
            raw = str(field.constant) if field.role == "constant" else source.local(field)
            scale = source.local(field.scale) if field.scale else "None"
            self.add_field(field.variable, field.key, raw, f"at - {distance}", scale)
            distance -= field.variable.bits

    def length(self, field: Field) -> None:
        super().length(field)
        if self.is_cut_out:
            self.source.add("end -= after")

    def when_absent(self, when: When) -> list[str]:
        """Only a Q_SCALE is used after its condition has ended."""
        scales = [row for row in stored(when.rows) if isinstance(row, Field) and row.variable.name == "Q_SCALE"]
        return [f"{self.source.local(scale)} = None" for scale in scales]

    def open_list(self, repeat: Repeat) -> None:
        self.source.add(f"{self.source.local(repeat)} = 0")

    def element(self, repeat: Repeat) -> None:
        index, outer = self.source.local(repeat), self.place
        self.place = f"{index}_place"
        self.source.add(f'{self.place} = f"{{{outer}}}{repeat.attribute}[{{{index}}}]."')
        self.rows(repeat.element.rows)
        self.place = outer
        self.source.add(f"{index} += 1")

    def counter(self, row: Repeat | Text, target: str) -> None:
        super().counter(row, target)
        key = f"{row.attribute}.{row.counter.name}" if isinstance(row, Repeat) else row.counter.name
        self.add_field(row.counter, key, target, f"end - left - {row.counter.bits}")

    def text(self, text: Text) -> None:
        super().text(text)
        with self.source.block(f"for index, character in enumerate({self.source.local(text)})"):
            bit = f"end - left - (count - index) * {CHARACTER_BITS}"
            self.add_field(text.variable, f"{text.attribute}[{{index}}]", "ord(character)", bit)

    def rest(self, rest: Rest) -> None:
        super().rest(rest)
        name, bits = rest.attribute, self.source.local(rest)
        with self.source.block(f"if {bits}"):
            self.source.add(
                f"add(TracedField({name!r}, {bits}, end - len({bits}), len({bits}), {self.place} + {name!r}))"
            )
