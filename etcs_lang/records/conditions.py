"""A condition as people write it, `V_TSR<=40 km/h`, taken apart. What its name and values mean is settled elsewhere."""

import operator
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from etcs_lang.errors import quoted
from etcs_lang.schema.values import BadValue

MAX_CHARACTERS = 1 << 16
ANYTHING = "*"

Amount = int | float | Decimal | Fraction
Comparison = Callable[[Amount, Amount], bool]

_ORDERINGS: dict[str, Comparison] = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_EQUALITIES = ("=", "==", "!=")
_START = re.compile(r"\s*([^\s<>=!]+)\s*([<>=!]+)")
_ALTERNATIVE = re.compile(r"""\s*+(?:"([^"]*)"\s*|'([^']*)'\s*|([^,]*))(,|\Z)""")
_BARE_NUMBER = re.compile(r"[+-]?[0-9]+")
_NUMBER_WITH_UNIT = re.compile(r"[+-]?[0-9.]++\s*[^0-9.\s]")


class Condition(NamedTuple):
    name: str
    sign: str
    alternatives: tuple[str, ...]

    @property
    def is_ordering(self) -> bool:
        return self.sign in _ORDERINGS

    @property
    def is_negated(self) -> bool:
        """`!=` picks exactly the records that `=` leaves out."""
        return self.sign == "!="

    @property
    def comparison(self) -> Comparison:
        """Before any negation."""
        return _ORDERINGS.get(self.sign, operator.eq)

    @property
    def asks_for_any(self) -> bool:
        return ANYTHING in self.alternatives and not self.is_ordering

    def values(self) -> tuple[str, ...]:
        """The alternatives. A second limit would add nothing to an ordering, so its comma is part of a number."""
        if self.is_ordering and len(self.alternatives) > 1:
            raise BadValue(f"{self.sign} takes one value; write decimals with a point, and thousands without a mark")
        return self.alternatives

    def refuse_ordering(self) -> None:
        if self.is_ordering:
            raise BadValue(f"{self.name} has no order; use = or !=")

    def refuse_shared_unit(self) -> None:
        """`40,60 km/h` and `1,5 km` look like one thing, and would be read as another."""
        for first, second in zip(self.alternatives, self.alternatives[1:], strict=False):
            if _BARE_NUMBER.fullmatch(first) and _NUMBER_WITH_UNIT.match(second) and not second.startswith("0x"):
                raise BadValue(
                    f"{quoted(first)} has no unit, but {quoted(second)} has; "
                    "give each alternative its own, and write decimals with a point"
                )


def parse_condition(text: str) -> Condition:
    if len(text) > MAX_CHARACTERS:
        raise BadValue(f"a condition has at most {MAX_CHARACTERS} characters")
    start = _START.match(text)
    if start is None:
        raise BadValue("write a name, then one of = != < <= > >=, then a value; a shell needs quotes around < and >")
    name, sign = start.groups()
    if sign not in _EQUALITIES and sign not in _ORDERINGS:
        raise BadValue(f"there is no comparison {quoted(sign)}; known are = != < <= > >=")
    condition = Condition(name, sign, _alternatives(text[start.end() :]))
    if "" in condition.alternatives:
        raise BadValue(f"a value is missing; {name}={ANYTHING} finds the records that have any, and != the others")
    return condition


def _alternatives(text: str) -> tuple[str, ...]:
    found = []
    for match in _ALTERNATIVE.finditer(text):
        in_double_quotes, in_single_quotes, bare, comma = match.groups()
        found.append(in_double_quotes or in_single_quotes or (bare or "").strip())
        if not comma:
            break
    return tuple(found)


def fits_pattern(text: str, pattern: str) -> bool:
    """Whether the whole text fits, in any case of letters. Each `*` stands for any characters."""
    text = text.casefold()
    first, *others = pattern.casefold().split(ANYTHING)
    if not others:
        return text == first
    if not text.startswith(first):
        return False
    *middle, last = others
    position = len(first)
    for piece in middle:
        start = text.find(piece, position)
        if start < 0:
            return False
        position = start + len(piece)
    return text[position:].endswith(last)
