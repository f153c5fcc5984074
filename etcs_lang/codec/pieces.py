"""The ready-made pieces of a form's lines, by offset and by value. All of these tables are bounded."""

from collections.abc import Callable

import msgspec

from etcs_lang.codec.form import Form, Slot
from etcs_lang.codec.framing import LONG_BYTES
from etcs_lang.codec.lazy import Lazy
from etcs_lang.schema.variable import SCALE_METRES, Variable

WIDEST_KEPT = 16
"""Bits. The values of a wider variable, such as a time stamp, seldom come again, so their texts are not kept."""
NO_SCALE = len(SCALE_METRES)
"""Stands for Q_SCALE where there is none; like the spare value that it is, it gives no step."""


class ValueTexts:
    """The texts of a variable's values under one scale. Generated code reads `known[raw] or make(raw)`."""

    def __init__(self, form: Form, variable: Variable, scale: int) -> None:
        self.known = [""] * (variable.top + 1 if variable.bits <= WIDEST_KEPT else 0)
        self._write = form.value_writer(variable, scale)
        self._meaning, self._bits = meanings(variable, scale), variable.bits

    def make(self, raw: int) -> str:
        text = self._write(raw, self._meaning(raw), self._bits)
        if self.known:
            self.known[raw] = text
        return text


class HasWarning(Exception):
    """The record is sound, but draws a warning, and placing that is the tracer's job."""


class PieceTables:
    def __init__(self, form: Form) -> None:
        self.form = form
        self.has_places = Slot.PLACE in form.line("", "", 1, 0)
        self._offset_texts: list[str] = []
        self.offsets: dict[int, list[str]] = Lazy(self._offsets_before)
        """`offsets[distance][at]` is the text of the offset `at - distance`."""
        self._values: dict[tuple[str, int], ValueTexts] = {}
        self.reach(LONG_BYTES * 8)

    def reach(self, bits: int) -> None:
        """Makes the offsets last for a record of this size."""
        if bits >= len(self._offset_texts):
            more = [self.form.offset(bit) for bit in range(len(self._offset_texts), bits + 1)]
            self._offset_texts += more
            for texts in self.offsets.values():
                texts += more

    def values(self, variable: Variable, scale: int) -> ValueTexts:
        """Variables that differ in name only, as most distances do, share their texts."""
        likeness = repr(msgspec.structs.replace(variable, name="", title="", clause=None, aliases=())), scale
        if likeness not in self._values:
            self._values[likeness] = ValueTexts(self.form, variable, scale)
        return self._values[likeness]

    @staticmethod
    def check_fill(variable: Variable, raw: int) -> None:
        if variable.has_digit_after_fill(raw):
            raise HasWarning

    def _offsets_before(self, distance: int) -> list[str]:
        return [""] * distance + self._offset_texts


def meanings(variable: Variable, scale: int | None) -> Callable[[int], str]:
    """`Variable.meaning` for values that are not spare; without decimals where whole numbers will do, for speed."""
    step = variable.step_at(scale)
    is_plain = variable.form == "number" and not (variable.signed or variable.table or variable.remarks)
    if not is_plain or variable.flags or variable.parts or step is None:
        return lambda raw: variable.meaning(raw, scale)
    special = {raw: names[0] for raw, names in variable.values.items()}
    if not variable.is_measure:
        return lambda raw: special.get(raw, "")
    unit = f" {variable.unit}".rstrip()
    numerator, denominator = step.as_integer_ratio()
    if denominator == 1:
        return lambda raw: special.get(raw) or f"{raw * numerator}{unit}"
    return lambda raw: special.get(raw) or f"{(raw * step).normalize():f}{unit}"
