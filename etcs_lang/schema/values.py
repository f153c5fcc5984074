"""Values as people write them (`160 km/h`, `nominal`, `0x1F`), turned into what a message holds, and back."""

import re
from fractions import Fraction
from functools import lru_cache

from etcs_lang.errors import quoted, suggestion
from etcs_lang.schema import scalars
from etcs_lang.schema.variable import Variable, spell, without
from etcs_lang.schema.version import version_name, version_number

_RAW = re.compile(r"[+-]?[0-9]{1,30}|0x[0-9a-f]{1,32}|0b[01]{1,128}", re.IGNORECASE | re.ASCII)
_QUANTITY = re.compile(r"([+-]?[0-9]{1,30}(?:\.[0-9]{1,30})?)\s*([^0-9.,].*)?")
_DIGITS = re.compile(r"[0-9]+")

_EXACT_DIGITS = 28
"""What `Decimal` multiplies without rounding."""

OTHER_UNITS: dict[str, dict[str, Fraction | int]] = {
    "m": {"km": 1000, "cm": Fraction(1, 100), "mm": Fraction(1, 1000)},
    "km/h": {"kmh": 1, "kph": 1, "m/s": Fraction(18, 5)},
    "s": {"ms": Fraction(1, 1000), "min": 60, "h": 3600},
    "m/s²": {"m/s2": 1, "m/s^2": 1},
    "‰": {"permille": 1, "mm/m": 1, "%": 10},
    "A": {"kA": 1000},
    "days": {"day": 1, "d": 1},
    "bits": {"bit": 1},
    "bytes": {"byte": 1},
}
_ASCII_UNITS = {"m/s²": "m/s2", "‰": "permille"}
"""What we write, so that a document stays exact through any console or editor."""


class BadValue(Exception):
    """Why a written value does not suit its variable; the caller adds the place."""


def parse_value(variable: Variable, written: object, scale: int | None = None) -> int:
    """The value for a message. Spare values pass when given raw; nothing is ever rounded."""
    if isinstance(written, str):
        value = _from_text(variable, written.strip(), scale)
    elif isinstance(written, int) and not isinstance(written, bool):
        value = written
        if variable.is_bcd and 0 <= value < 10 ** (variable.bits // 4):
            raise BadValue(
                f"{variable.name}: {value} could be digits or a raw value; "
                f"write '{value}' in quotes for the digits, or 0x{variable.digits(value)}"
            )
    elif isinstance(written, list) and variable.flags:
        value = _from_flags(variable, [str(flag) for flag in written])
    elif isinstance(written, dict) and variable.parts:
        value = _from_parts(variable, written)
    else:
        raise BadValue(f"{variable.name} needs a number or a name, not {quoted(written)}")
    lowest, highest = variable.bounds
    if not lowest <= value <= highest:
        raise BadValue(f"{variable.name} is {quoted(value)}; its {variable.bits} bits hold {lowest} to {highest}")
    return value


def spell_value(variable: Variable, value: int, scale: int | None = None) -> str | None:
    """The value by its name or in its unit. None if it has neither, or if `parse_value` would not give it back."""
    lowest, highest = variable.bounds
    raw = value & variable.top
    if not lowest <= value <= highest or variable.is_spare(raw):
        return None
    is_sure = raw not in variable.values and _is_plain_measure(variable)
    for text in _spellings(variable, raw, scale):
        if is_sure or _reads_back(variable, text, scale) == value:
            return text
    return None


@lru_cache(maxsize=4096)
def _is_plain_measure(variable: Variable) -> bool:
    """Whether its quantities always read back: they are whole steps of a known unit, and no name looks like one."""
    if variable.form != "number" or variable.table or variable.flags or variable.parts:
        return False
    if any(_DIGITS.search(name) for names in variable.values.values() for name in names):
        return False
    is_exact = len(f"{variable.step:f}") + len(str(variable.top)) <= _EXACT_DIGITS
    return is_exact and variable.unit in OTHER_UNITS


def _spellings(variable: Variable, raw: int, scale: int | None) -> tuple[str, ...]:
    if raw in variable.values:
        return variable.values[raw]
    if variable.form == "version":
        return (version_name(raw),)
    if variable.flags:
        return (" + ".join(flag for bit, flag in enumerate(variable.flags) if raw >> bit & 1) or "none",)
    if variable.parts:
        return ("/".join(map(str, variable.split(raw).values())),)
    amount = variable.physical(raw, scale) if variable.is_measure else None
    if amount is None:
        return ()
    number = f"{amount.normalize():f}"
    if variable.unit:
        return (f"{number} {_ASCII_UNITS.get(variable.unit, variable.unit)}",)
    return (number if "." in number else f"{number}.0",)  # a whole number would be raw


def _reads_back(variable: Variable, text: str, scale: int | None) -> int | None:
    first_word = text.partition(" ")[0]
    number = scalars.number(first_word)
    if number is not None and scalars.usual_spelling(number) != first_word:
        return None  # a document's reader would respell a name such as `1e3`
    try:
        return parse_value(variable, text, scale)
    except BadValue:
        return None


def is_raw(text: str) -> bool:
    return _RAW.fullmatch(text) is not None


def raw_number(text: str) -> int:
    """Of a text that `is_raw`."""
    return int(text, 0 if text[1:2].isalpha() else 10)


def named_value(variable: Variable, text: str) -> int | None:
    folded = _fold(text)
    for raw, names in variable.values.items():
        if any(_fold(name) == folded for name in names):
            return variable.from_wire(raw)
    return None


def written_amount(variable: Variable, text: str) -> Fraction | None:
    """A physical value in the variable's unit, whether or not the variable can hold it. None for any other text."""
    match = _QUANTITY.fullmatch(text)
    if match is None or not variable.is_measure or is_raw(text) or named_value(variable, text) is not None:
        return None
    return Fraction(match[1]) * _factor(variable, match[2] or "")


def _fold(name: str) -> str:
    return re.sub(r"[\s_,-]+", "", name.casefold())


def _from_text(variable: Variable, text: str, scale: int | None) -> int:
    if variable.is_bcd and _DIGITS.fullmatch(text):
        if len(text) > variable.bits // 4:
            raise BadValue(f"{variable.name} holds {variable.bits // 4} digits, not {len(text)}")
        return int(text.ljust(variable.bits // 4, "F"), 16)
    if is_raw(text):
        return raw_number(text)
    if (value := named_value(variable, text)) is not None:
        return value
    if variable.form == "version" and (number := version_number(text)) is not None:
        return number
    if variable.flags:
        return _from_flags(variable, [] if _fold(text) == "none" else text.split("+"))
    if variable.parts and (
        match := re.fullmatch(r"\W+".join(rf"(?:{n}\W+)?([0-9]{{1,20}})" for n, _ in variable.parts), text)
    ):
        return _from_parts(variable, {name: int(match[i + 1]) for i, (name, _) in enumerate(variable.parts)})
    if (amount := written_amount(variable, text)) is not None:
        return _from_quantity(variable, amount, text, scale)
    known = [name for spellings in variable.values.values() for name in spellings]
    named = ", ".join(spellings[0] for spellings in variable.values.values())
    forms = ["a raw number", variable.unit and f"a value in {variable.unit}", named and f"one of: {named}"]
    advice = suggestion(text, known) or "; write " + ", or ".join(filter(None, forms))
    raise BadValue(f"{variable.name} cannot be {quoted(text)}{advice}")


def _factor(variable: Variable, unit: str) -> Fraction | int:
    factors = {variable.unit: 1, **OTHER_UNITS.get(variable.unit, {})}
    if unit not in factors:
        wanted = f"is measured in {variable.unit}" if variable.unit else "has no unit"
        raise BadValue(
            f"{variable.name} {wanted}, "
            + (f"not {quoted(unit)}" if unit else "so write the unit or a whole raw number")
        )
    return factors[unit]


def _from_quantity(variable: Variable, amount: Fraction, text: str, scale: int | None) -> int:
    step = variable.step_at(scale)
    if step is None:
        raise BadValue(f"{variable.name} cannot be {text}: Q_SCALE is spare, so give the raw value")
    below, excess = divmod(amount, Fraction(step))
    lowest, highest = variable.bounds
    is_whole_steps = not excess and not variable.table and lowest <= below <= highest
    if is_whole_steps and variable.physical(below & variable.top, scale) is not None:
        return below
    # The nearest values that exist: those around the amount, and the ends of each run of ordinary values.
    half = 1 << (variable.bits - 1)
    runs = (*without(variable.ordinary, ((half, half),)), (half, half)) if variable.signed else variable.ordinary
    candidates = {end for run in runs for end in run} | set(range(len(variable.table)))
    candidates |= {value & variable.top for value in (below, below + 1) if lowest <= value <= highest}
    held = {value: raw for raw in candidates if (value := variable.physical(raw, scale)) is not None}
    lower = max((value for value in held if Fraction(value) <= amount), default=None)
    upper = min((value for value in held if Fraction(value) >= amount), default=None)
    if lower is not None and lower == upper:
        return variable.from_wire(held[lower])
    if lower is not None and upper is not None:
        nearest = f"its neighbours are {variable.quantity(lower)} and {variable.quantity(upper)}"
    elif held:
        nearest = f"it ranges from {variable.quantity(min(held))} to {variable.quantity(max(held))}"
    else:
        nearest = f"its raw values are {spell(variable.valid)}"
    at_scale = f" with Q_SCALE {variable.quantity(step)}" if variable.scaled else ""
    raise BadValue(f"{variable.name} cannot hold {text}{at_scale}; {nearest}")


def _from_flags(variable: Variable, names: list[str]) -> int:
    bits = {_fold(flag): 1 << bit for bit, flag in enumerate(variable.flags)}
    value = 0
    for name in names:
        if _fold(name) not in bits:
            advice = suggestion(name, variable.flags) or "; it has " + ", ".join(variable.flags)
            raise BadValue(f"{variable.name} has no flag {quoted(name.strip())}{advice}")
        value |= bits[_fold(name)]
    return value


def _from_parts(variable: Variable, given: dict[str, object]) -> int:
    if given.keys() != dict(variable.parts).keys():
        raise BadValue(f"{variable.name} is made of {' and '.join(dict(variable.parts))}")
    value = 0
    for name, bits in variable.parts:
        value = value << bits | parse_value(Variable(name=name, bits=bits), given[name])
    return value
