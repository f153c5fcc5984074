"""A variable: its width, its spare values, and what a raw value means."""

from decimal import Decimal
from typing import Literal

import msgspec

from etcs_lang.schema.version import version_name

Ranges = tuple[tuple[int, int], ...]
"""Inclusive runs of raw values, ascending."""

Form = Literal["number", "bcd", "loose bcd", "version", "character"]

SCALE_METRES = (Decimal("0.1"), Decimal(1), Decimal(10))  # 7.5.1.129


class Variable(msgspec.Struct, frozen=True, eq=False, kw_only=True):
    """Every method takes the raw value as it is on the wire, unsigned."""

    name: str
    bits: int
    title: str = ""
    clause: str | None = None
    aliases: tuple[str, ...] = ()
    form: Form = "number"
    signed: bool = False
    unit: str = ""
    step: Decimal = Decimal(1)
    scaled: bool = False
    """The step is the one that Q_SCALE gives."""
    table: tuple[Decimal, ...] = ()
    """Physical values by raw value, where they are not multiples of a step."""
    values: dict[int, tuple[str, ...]] = {}
    """Special values, each with its name and then other accepted spellings."""
    remarks: tuple[tuple[Ranges, str], ...] = ()
    flags: tuple[str, ...] = ()
    parts: tuple[tuple[str, int], ...] = ()
    spare: Ranges = ()
    default: int | None = None
    announces: bool = False

    @property
    def top(self) -> int:
        return (1 << self.bits) - 1

    @property
    def is_bcd(self) -> bool:
        return self.form in ("bcd", "loose bcd")

    @property
    def ends_in_fill(self) -> bool:
        """Whether its digits stand to the left, with nothing but F after them. "loose bcd" allows F anywhere."""
        return self.form == "bcd"

    @property
    def is_measure(self) -> bool:
        return bool(self.unit or self.table or self.step != 1)

    @property
    def valid(self) -> Ranges:
        """The raw values outside the spare ranges. BCD has further gaps: see `is_spare`."""
        return without(((0, self.top),), self.spare)

    @property
    def ordinary(self) -> Ranges:
        """The valid raw values that are not special."""
        return without(self.valid, tuple((value, value) for value in self.values))

    def is_spare(self, raw: int) -> bool:
        for low, high in self.spare:
            if low <= raw <= high:
                return True
        if self.form == "number":
            return False  # by far the commonest, and the tracer asks for every variable
        return self.is_bcd and not self.digits(raw).replace("F", "0").isdigit()

    def digits(self, raw: int) -> str:
        return f"{raw:0{self.bits // 4}X}"

    def has_digit_after_fill(self, raw: int) -> bool:
        return self.ends_in_fill and "F" in self.digits(raw).rstrip("F")

    def from_wire(self, raw: int) -> int:
        """The value as a message holds it: negative where a signed variable is (7.3.2.7)."""
        return raw - (1 << self.bits) if self.signed and raw >> (self.bits - 1) else raw

    @property
    def bounds(self) -> tuple[int, int]:
        """The least and the greatest value that a message can hold."""
        lowest = -(1 << (self.bits - 1)) if self.signed else 0
        return lowest, lowest + self.top

    def step_at(self, scale: int | None) -> Decimal | None:
        if not self.scaled:
            return self.step
        return SCALE_METRES[scale] if scale is not None and scale < len(SCALE_METRES) else None

    def physical(self, raw: int, scale: int | None = None) -> Decimal | None:
        """The value in `unit`; None for a special or spare value, or under a spare Q_SCALE."""
        if raw in self.values or self.is_spare(raw):
            return None
        if self.table:
            return self.table[raw]
        step = self.step_at(scale)
        return None if step is None else self.from_wire(raw) * step

    def meaning(self, raw: int, scale: int | None = None) -> str:
        """The value in words or units; empty where the number says it all."""
        if self.is_spare(raw):
            return "spare"
        if raw in self.values:
            return self.values[raw][0]
        return ", ".join(filter(None, [self._plain_meaning(raw, scale), self.remark(raw)]))

    def remark(self, raw: int) -> str:
        """What the definition says of the range that the value is in, if anything."""
        return next((text for ranges, text in self.remarks if within(ranges, raw)), "")

    def _plain_meaning(self, raw: int, scale: int | None) -> str:
        if self.is_bcd:
            return self.digits(raw).rstrip("F") or "no digits"
        if self.form == "version":
            return version_name(raw)
        if self.form == "character":
            return repr(chr(raw))
        if self.flags:
            return " + ".join(flag for bit, flag in enumerate(self.flags) if raw >> bit & 1) or "none"
        if self.parts:
            return ", ".join(f"{name} {value}" for name, value in self.split(raw).items())
        if self.is_measure:
            value = self.physical(raw, scale)
            return "scale unknown" if value is None else self.quantity(value)
        return str(self.from_wire(raw)) if self.signed else ""

    def split(self, raw: int) -> dict[str, int]:
        shift, values = self.bits, {}
        for name, bits in self.parts:
            shift -= bits
            values[name] = raw >> shift & (1 << bits) - 1
        return values

    def quantity(self, value: Decimal) -> str:
        return f"{value.normalize():f} {self.unit}".rstrip()

    def spare_complaint(self, raw: int) -> str:
        if self.is_bcd:
            allowed = (
                "at least one digit is needed" if raw == self.top else "allowed are the digits 0 to 9 and F as fill"
            )
            return f"{self.name} is 0x{self.digits(raw)}, a spare value; {allowed}"
        return f"{self.name} is {raw}, a spare value; allowed are {spell(self.valid)}"


def within(ranges: Ranges, value: int) -> bool:
    return any(low <= value <= high for low, high in ranges)


def without(ranges: Ranges, holes: Ranges) -> Ranges:
    for first, last in holes:
        pieces = (piece for low, high in ranges for piece in ((low, min(high, first - 1)), (max(low, last + 1), high)))
        ranges = tuple((low, high) for low, high in pieces if low <= high)
    return ranges


def spell(ranges: Ranges) -> str:
    return ", ".join(str(low) if low == high else f"{low} to {high}" for low, high in ranges)
