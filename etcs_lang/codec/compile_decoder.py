"""Generates `decode_X(data, left) -> (instance, left)` for a layout."""

from etcs_lang.codec.compile_rows import RowCompiler
from etcs_lang.codec.source import Source
from etcs_lang.schema.model import Field, Layout, Repeat, Structure, When, stored


def decoder_source(layout: Layout, *, strict: bool) -> Source:
    decoder = _Decoder(layout, Source(f"decode_{layout.name}", "data, left", strict=strict))
    left = decoder.body()
    decoder.source.add(f"return {decoder.instance(layout)}, {left}")
    return decoder.source


class _Decoder(RowCompiler):
    def instance(self, structure: Structure) -> str:
        return f"{self.source.class_name(structure)}({', '.join(map(self.source.local, structure.members))})"

    def take_run(self, fields: list[Field]) -> None:
        for field in fields:
            if field.variable.signed:
                name, bits = self.source.local(field), field.variable.bits
                self.source.add(f"{name} -= {name} >> {bits - 1} << {bits}")  # two's complement (7.3.2.7)

    def when_absent(self, when: When) -> list[str]:
        return [
            f"{self.source.local(member)} = {'[]' if isinstance(member, Repeat) else 'None'}"
            for member in stored(when.rows)
        ]

    def open_list(self, repeat: Repeat) -> None:
        self.source.add(f"{self.source.local(repeat)} = []")

    def element(self, repeat: Repeat) -> None:
        self.rows(repeat.element.rows)
        self.source.add(f"{self.source.local(repeat)}.append({self.instance(repeat.element)})")
