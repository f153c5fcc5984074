"""Positions as people write them: `12750`, `12,75 km`, `12+750`, `12 750,5`."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal, NamedTuple

DecimalMark = Literal["point", "comma"]

METRES = {"m": Decimal(1), "km": Decimal(1000), "cm": Decimal("0.01"), "mm": Decimal("0.001")}
_FURTHEST_M = 10**10
_LONGEST_TEXT = 64
_PLAIN = re.compile(r"[0-9]{1,9}(?:\.[0-9]{1,2})?")
_POSITION = re.compile(
    r"(?P<prefix>km|pk|kp)?\s*(?P<sign>[-+−]?)\s*(?P<number>[0-9.,][0-9.,'’\s]*?)(?P<exponent>e[-+]?[0-9]{1,2})?"
    r"(?:\s*\+\s*(?P<plus>[0-9]{1,3}(?:[.,][0-9]+)?))?\s*(?P<unit>km|m|cm|mm)?",
    re.IGNORECASE,
)
_SPACED_THOUSANDS = r"'’\s"
_NUMBERS: dict[DecimalMark, re.Pattern[str]] = {
    "point": re.compile(rf"([0-9]*|[1-9][0-9]{{0,2}}(?:[,{_SPACED_THOUSANDS}][0-9]{{3}})+)(?:\.([0-9]*))?"),
    "comma": re.compile(rf"([0-9]*|[1-9][0-9]{{0,2}}(?:[.{_SPACED_THOUSANDS}][0-9]{{3}})+)(?:,([0-9]*))?"),
}


class Position(NamedTuple):
    """What a text means in metres under each decimal mark that it fits."""

    readings: dict[DecimalMark, float]

    @property
    def is_ambiguous(self) -> bool:
        return len(set(self.readings.values())) > 1

    @property
    def shown_mark(self) -> DecimalMark | None:
        """The decimal mark that this text proves, as `12,5` does."""
        return next(iter(self.readings)) if len(self.readings) == 1 else None


def read_position(text: str, unit: str = "m") -> Position | None:
    """None if it is no position. `unit` holds unless the text has its own."""
    if unit == "m" and _PLAIN.fullmatch(text):  # as programs write them
        metres_given = float(text)
        return Position({"point": metres_given} if "." in text else {"point": metres_given, "comma": metres_given})
    match = _POSITION.fullmatch(text.strip()) if len(text) <= _LONGEST_TEXT else None
    if match is None or not re.search("[0-9]", match["number"]):
        return None
    if match["plus"]:
        metres = _kilometres_plus_metres(match["number"].strip(), match["plus"])
    else:
        unit = match["unit"].lower() if match["unit"] else unit
        metres = _in_unit(match["number"].strip(), "km" if match["prefix"] else unit, bool(match["exponent"]))
    factor = Decimal(f"1{match['exponent'] or ''}")
    if match["sign"] in ("-", "−"):
        factor = -factor
    readings = {mark: float(value * factor) + 0.0 for mark, value in metres.items()}
    if not readings or any(abs(value) > _FURTHEST_M for value in readings.values()):
        return None
    return Position(readings)


def shown_mark(positions: Iterable[Position | None]) -> DecimalMark | None:
    """The decimal mark of a column, if its values prove one and none proves the other."""
    marks = {position.shown_mark for position in positions if position} - {None}
    return marks.pop() if len(marks) == 1 else None


def _numbers(text: str) -> dict[DecimalMark, Decimal]:
    found = {}
    for mark, pattern in _NUMBERS.items():
        if match := pattern.fullmatch(text):
            whole = re.sub("[^0-9]", "", match[1])
            found[mark] = Decimal(f"0{whole}.{match[2] or 0}")
    return found


def _in_unit(text: str, unit: str, has_exponent: bool = False) -> dict[DecimalMark, Decimal]:
    numbers = _numbers(text)
    if (unit == "km" or has_exponent) and len(set(numbers.values())) > 1:
        # Kilometres are given to the metre, so one mark before three digits is the decimal one. So it is before an exponent.
        mark: DecimalMark = "point" if "." in text else "comma"
        numbers = {mark: numbers[mark]}
    return {mark: value * METRES[unit] for mark, value in numbers.items()}


def _kilometres_plus_metres(kilometres: str, metres: str) -> dict[DecimalMark, Decimal]:
    """`12+050`, or `12,0+50` from a hectometre post. `12+50` could as well be hundreds of feet, so it is refused."""
    whole_metres = re.split("[.,]", metres)[0]
    if kilometres.isdigit() and len(whole_metres) != 3:
        return {}
    rest = Decimal(metres.replace(",", "."))
    return {mark: value + rest for mark, value in _in_unit(kilometres, "km").items()}
