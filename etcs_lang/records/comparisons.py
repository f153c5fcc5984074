"""What it takes for one occurrence of a variable to meet a condition."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

from etcs_lang.codec.lazy import Lazy
from etcs_lang.errors import quoted
from etcs_lang.records.conditions import ANYTHING, Condition, fits_pattern
from etcs_lang.records.occurrences import Occurrence
from etcs_lang.schema.values import BadValue, is_raw, named_value, parse_value, raw_number, written_amount
from etcs_lang.schema.variable import SCALE_METRES, Variable

ValueTest = Callable[[int, int | None], bool]
"""Takes the raw value, unsigned, and the Q_SCALE that applies to it."""


_MOST_COMMAS_IN_A_NAME = 3


class Matcher:
    """Judges the occurrences of one name. A value need suit only one of the versions; in the others nothing meets it."""

    def __init__(self, condition: Condition, part: str, variables: list[Variable | None]) -> None:
        numbers = [variable for variable in variables if variable is not None]
        self.condition = condition._replace(alternatives=_with_whole_names(condition.alternatives, numbers))
        self.part = part
        self.tests: dict[Variable, list[ValueTest]] = Lazy(self._tests)
        alternatives = self.condition.values()
        if None in variables and not part and not condition.is_ordering:
            return  # any text may be asked for
        if not numbers:
            raise BadValue(
                f"{condition.name.removesuffix('.' + part)} is text, with no order and no parts; use = or !="
            )
        if any(variable.is_measure for variable in numbers):
            self.condition.refuse_shared_unit()
        for written in alternatives:
            self._check(written, numbers)

    def __call__(self, occurrence: Occurrence) -> bool:
        variable, value, scale = occurrence
        if variable is None or isinstance(value, str):
            if self.condition.is_ordering or self.part:
                return False
            return any(fits_pattern(str(value), pattern) for pattern in self.condition.alternatives)
        return any(test(value, scale) for test in self.tests[variable])

    def _check(self, written: str, variables: list[Variable]) -> None:
        errors = []
        for variable in variables:
            try:
                self._test(variable, written)
                return
            except BadValue as error:
                errors.append(error)
        raise errors[0]

    def _tests(self, variable: Variable) -> list[ValueTest]:
        tests = []
        for written in self.condition.alternatives:
            with suppress(BadValue):
                tests.append(self._test(variable, written))
        return tests

    def _test(self, variable: Variable, written: str) -> ValueTest:
        if not self.part:
            return value_test(variable, self.condition, written)
        widths = dict(variable.parts)
        if self.part not in widths:
            advice = f"; it is made of {' and '.join(widths)}" if widths else ""
            raise BadValue(f"{variable.name} has no part {quoted(self.part)}{advice}")
        test = value_test(Variable(name=self.part, bits=widths[self.part]), self.condition, written)
        return lambda raw, scale: raw not in variable.values and test(variable.split(raw)[self.part], None)


def _with_whole_names(pieces: tuple[str, ...], variables: list[Variable]) -> tuple[str, ...]:
    """Joins again what was split at the comma of a name, such as `powerless, lower pantograph`."""
    with_commas = [each for each in variables if any("," in name for names in each.values.values() for name in names)]
    joined: list[str] = []
    start = 0
    while start < len(pieces):
        end = min(start + 1 + _MOST_COMMAS_IN_A_NAME, len(pieces))
        while end > start + 1 and all(named_value(each, ", ".join(pieces[start:end])) is None for each in with_commas):
            end -= 1
        joined.append(", ".join(pieces[start:end]))
        start = end
    return tuple(joined)


def value_test(variable: Variable, condition: Condition, written: str) -> ValueTest:
    """Raises BadValue if this variable, as its version defines it, cannot be compared with what is written."""
    if written == ANYTHING and not condition.is_ordering:
        return lambda raw, scale: True
    if variable.is_bcd and written.replace(ANYTHING, "").isdecimal():
        return _by_digits(variable, condition, written)
    amount = written_amount(variable, written)
    if amount is not None:
        return _by_amount(variable, condition, written, amount)
    if condition.is_ordering and is_raw(written) and not _may_lack_unit(variable, raw_number(written)):
        return _by_rank(variable, condition, written, raw_number(written))
    value = _raw_value(variable, written)
    if variable.flags and not is_raw(written):
        condition.refuse_ordering()
        if value:
            return lambda raw, scale: raw & value == value
    if condition.is_ordering:
        return _by_rank(variable, condition, written, value)
    return lambda raw, scale: variable.from_wire(raw) == value


def _may_lack_unit(variable: Variable, limit: int) -> bool:
    """A limit need not fit the bits. But `V_TSR<160` surely means km/h, and taken as raw it would keep every TSR."""
    lowest, highest = variable.bounds
    is_raw_physical = variable.step == 1 and not variable.scaled and not variable.table
    return bool(variable.unit) and not is_raw_physical and not lowest - 1 <= limit <= highest + 1


def _raw_value(variable: Variable, written: str) -> int:
    try:
        return parse_value(variable, written)
    except BadValue as error:
        if variable.unit and is_raw(written):
            raise BadValue(f"{error}; a bare number is raw, so add {variable.unit} if that is meant") from None
        raise


def _unranked(variable: Variable) -> frozenset[int]:
    """The special values. Where all values have names, as those of N_PIG do, none is special."""
    is_enumeration = variable.form == "version" or not variable.ordinary
    return frozenset() if is_enumeration else frozenset(variable.values)


def _by_rank(variable: Variable, condition: Condition, written: str, limit: int) -> ValueTest:
    unranked, compare = _unranked(variable), condition.comparison
    if named_value(variable, written) is not None and limit & variable.top in unranked:
        raise BadValue(f"{quoted(written)} is a special value of {variable.name}, with no order; use = or !=")

    def test(raw: int, scale: int | None) -> bool:
        return raw not in unranked and not variable.is_spare(raw) and compare(variable.from_wire(raw), limit)

    return test


def _by_amount(variable: Variable, condition: Condition, written: str, amount: Fraction) -> ValueTest:
    compare = condition.comparison
    if not condition.is_ordering:
        _check_that_held(variable, written)

    def test(raw: int, scale: int | None) -> bool:
        physical = variable.physical(raw, scale)
        return physical is not None and compare(Fraction(physical), amount)

    return test


def _check_that_held(variable: Variable, written: str) -> None:
    """Nothing equals a value that no Q_SCALE can give, so asking for one is a mistake. A limit may be any value."""
    for scale in range(len(SCALE_METRES)):
        with suppress(BadValue):
            parse_value(variable, written, scale)
            return
    parse_value(variable, written, SCALE_METRES.index(1))


def _by_digits(variable: Variable, condition: Condition, written: str) -> ValueTest:
    """Equal as the digits are dialled, so leading zeros count; ordered as the number that they spell."""
    if ANYTHING in written:
        condition.refuse_ordering()
    if not condition.is_ordering or not is_raw(written):
        parse_value(variable, written.replace(ANYTHING, ""))  # refuses too many

    def test(raw: int, scale: int | None) -> bool:
        digits = variable.digits(raw).replace("F", "")
        if not digits.isdecimal():
            return False
        if condition.is_ordering:
            return condition.comparison(int(digits), int(written))
        return fits_pattern(digits, written)

    return test
