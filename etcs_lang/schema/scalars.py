"""What a single value of a YAML or JSON file means. This is the one rule for every such file.

YAML would read `010` as 8, `no` as false and `2.10` as 2.1 behind the user's back. So the loader converts only what it
can write back with the same characters, and the key decides about the rest: it asks for text, a number or a truth value.
"""

import re
from decimal import Decimal

_LONGEST_NUMBER = 160
_INTEGER = re.compile(r"-?[1-9][0-9]{0,29}|0")
_DIGITS = "[0-9]+(?:_[0-9]+)*"
_WHOLE = re.compile(rf"[+-]?{_DIGITS}")
_OTHER_BASE = re.compile(r"[+-]?0(?:x[0-9a-f]+(?:_[0-9a-f]+)*|b[01]+(?:_[01]+)*)", re.IGNORECASE)
_DECIMAL = re.compile(rf"[+-]?(?:{_DIGITS}(?:\.(?:{_DIGITS})?)?|\.{_DIGITS})(?:[eE][+-]?[0-9]{{1,2}})?")
_NULLS = frozenset(["", "~", "null", "Null", "NULL"])
_TRUTHS = {"true": True, "false": False, "yes": True, "no": False}


class Unquoted(str):
    """Text that stood without quotes and reads as a number or a truth value."""

    __slots__ = ()


def unquoted(written: str) -> int | str | None:
    """What the loader keeps of a scalar without quotes or a tag."""
    if written in _NULLS:
        return None
    if _INTEGER.fullmatch(written):
        return int(written)
    may_be_number = written[0] in "+-.0123456789"
    meaning = number(written) if may_be_number else truth(written)
    return written if meaning is None else Unquoted(written)


def text(value: object) -> str | None:
    """The characters of a single value; None for a list, a mapping or nothing."""
    if isinstance(value, bool):
        return "true" if value else "false"
    return str(value) if isinstance(value, str | int | float) else None


def number(value: object) -> int | Decimal | None:
    """Exact. It is a Decimal if it has a point, or is not whole."""
    if type(value) is int:
        return value
    written = text(value)
    if written is None or len(written) > _LONGEST_NUMBER:
        return None
    if _WHOLE.fullmatch(written):
        return int(written, 10)  # a leading zero does not make it octal
    if _OTHER_BASE.fullmatch(written):
        return int(written, 0)
    if not _DECIMAL.fullmatch(written):
        return None
    exact = Decimal(written)
    return int(exact) if "." not in written and exact == int(exact) else exact


def whole(value: object) -> int | None:
    found = number(value)
    return int(found) if found is not None and found == int(found) else None


def truth(value: object) -> bool | None:
    if isinstance(value, bool):
        return value
    return _TRUTHS.get(value.lower()) if isinstance(value, str) else None


def usual_spelling(value: int | Decimal) -> str:
    """With a digit before the point, and without an exponent."""
    return str(value) if isinstance(value, int) else f"{value:f}"


def are_same(one: object, other: object) -> bool:
    """For values that no key gives a type to: `+3` is 3 and `True` is `yes`, but what stood in quotes is text."""
    one, other = _meaning(one), _meaning(other)
    return one == other and isinstance(one, bool) == isinstance(other, bool)


def _meaning(value: object) -> object:
    if not isinstance(value, Unquoted):
        return value
    found = number(value)
    return truth(value) if found is None else found
