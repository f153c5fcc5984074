"""The names and values of a sound record, as `--format flat` lists them, from generated code and without a trace."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from etcs_lang.codec.compile_rows import RowCompiler
from etcs_lang.codec.source import Source
from etcs_lang.schema.model import END_OF_INFORMATION, NUMBER_BITS, Field, Layout, Repeat, Rest, Text, When

Pair = tuple[str, object]
END_PACKET: Pair = ("NID_PACKET", END_OF_INFORMATION)


def pairs_of(data: bytes, layouts: Sequence[Layout]) -> tuple[list[Pair], int]:
    """The variables, and the bits that they take. `layouts` are those of the header and of each packet but 255."""
    pairs: list[Pair] = []
    bits, left = int.from_bytes(data), len(data) * 8
    for layout in layouts:
        left = _lister_of(layout)(bits, left, pairs)
    if layouts[0].kind != "radio":
        pairs.append(END_PACKET)
        left -= NUMBER_BITS
    return pairs, len(data) * 8 - left


@lru_cache(maxsize=2048)
def _lister_of(layout: Layout) -> Callable[[int, int, list[Pair]], int]:
    lister = _Lister(layout, Source(f"list_{layout.name}", "data, left, pairs", strict=False))
    lister.source.add(f"return {lister.body()}")
    return lister.source.compile()


class _Lister(RowCompiler):
    """Generates `list_X(data, left, pairs) -> left`, which reads a layout and appends to `pairs`."""

    def take_run(self, fields: list[Field]) -> None:
        for field in fields:
            raw = str(field.constant) if field.role == "constant" else self.source.local(field)
            self.source.add(f"pairs.append(({field.variable.name!r}, {raw}))")

    def when_absent(self, when: When) -> list[str]:
        return []

    def open_list(self, repeat: Repeat) -> None:
        """A flat list marks no beginning."""

    def element(self, repeat: Repeat) -> None:
        self.rows(repeat.element.rows)

    def counter(self, row: Repeat | Text, target: str) -> None:
        super().counter(row, target)
        self.source.add(f"pairs.append(({row.counter.name!r}, {target}))")

    def text(self, text: Text) -> None:
        super().text(text)
        self.source.add(f"pairs += [({text.variable.name!r}, ord(each)) for each in {self.source.local(text)}]")

    def rest(self, rest: Rest) -> None:
        super().rest(rest)
        bits = self.source.local(rest)
        self.source.add(f"if {bits}: pairs.append(({rest.attribute!r}, {bits}))")
