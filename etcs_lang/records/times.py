"""Time stamps and dates in text: finding them, since they look like hex but never are a telegram, and reading them."""

import re
from datetime import date
from decimal import Decimal
from typing import NamedTuple

_MONTH = r"(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_DATE = (
    r"[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}"
    r"|[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4}"
    rf"|[0-9]{{1,2}}[- ]{_MONTH}[- ][0-9]{{4}}"
)
# These pass for a date only before a time of day.
_SHORT_DATE = rf"[0-9]{{2}}[-/.][0-9]{{2}}[-/.][0-9]{{2}}|{_MONTH} {{1,2}}[0-9]{{1,2}}(?:,? [0-9]{{4}})?"
_ZONE = r"Z| ?UTC|[+-][0-9]{2}:?[0-9]{2}"
_FRACTION = r"[.,][0-9]{1,9}|:[0-9]{3}"
_CLOCK = rf"(?:[01]?[0-9]|2[0-3]):[0-5][0-9](?::[0-6][0-9](?:{_FRACTION})?)?(?: ?[AP]M)?(?:{_ZONE})?"
_COMPACT = (
    r"(?:19|20)[0-9]{2}(?:0[1-9]|1[0-2])[0-3][0-9][T_-]?[0-2][0-9][0-5][0-9][0-6][0-9](?:\.[0-9]{1,9}|[0-9]{3})?Z?"
)
# Hex with colons has pairs that look like a time, but they have more pairs beside them.
_TIME_STAMP = re.compile(
    r"(?<!\w)(?<!\b[0-9A-Fa-f]{2}:)"
    rf"(?:(?:(?:{_DATE}|{_SHORT_DATE})[T_ ] ?)?{_CLOCK}|{_DATE}|{_COMPACT})"
    r"(?!\w|:[0-9A-Fa-f]{2}\b)"
)
# At the start of a line: seconds to nanoseconds since 1970, or seconds in brackets or with their unit.
_LEADING_COUNT = re.compile(
    r"\[?\s*(1[0-9]{9}(?:\.[0-9]{1,9}|(?:[0-9]{3}){0,3}))(?=[\]\s;,|])"
    r"|\[\s*([0-9]{1,9}\.[0-9]{1,9})\s*\]"
    r"|([0-9]{1,9}(?:\.[0-9]{1,9})? ?m?s)\b"
)


def time_stamp(text: str) -> str:
    """The first time stamp with a time of day, as it is written; empty if there is none."""
    for match in _TIME_STAMP.finditer(text):
        if not re.fullmatch(_DATE, match[0]):
            return match[0]
    leading = _LEADING_COUNT.match(text)
    return leading[leading.lastindex or 0] if leading else ""


def without_times(text: str) -> str:
    """With time stamps and dates blotted out, and everything else in its place."""
    if leading := _LEADING_COUNT.match(text):
        text = _blot(leading) + text[leading.end() :]
    return _TIME_STAMP.sub(_blot, text)


def _blot(match: re.Match[str]) -> str:
    return "~" * len(match[0])


_MINUTE, _HOUR, _DAY = 60, 3600, 86400
_HALF_DAY_HOURS = 12
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_UNIT_SECONDS = {"ms": Decimal("0.001"), "s": Decimal(1), "min": Decimal(_MINUTE), "h": Decimal(_HOUR)}
_UNIX_START = date(1970, 1, 1).toordinal()
_UNIX_SECONDS = range(10**9, 2 * 10**9)
"""A count of seconds in this range, the years 2001 to 2033, is taken to start in 1970."""
# These are compiled when a time is first read, which most commands never do.
_COUNT_PARTS = r"([0-9]{1,19})(?:[.,]([0-9]{1,20}))? ?(ms|s|min|h)?"
_COMPACT_PARTS = r"([0-9]{4})([0-9]{2})([0-9]{2})[T_-]?([0-9]{2})([0-9]{2})([0-9]{2})\.?([0-9]*)(Z?)"
_STAMP_PARTS = (
    rf"(?:(?P<date>{_DATE}|{_SHORT_DATE})[T_ ] ?)?"
    r"(?P<hour>[0-9]{1,2}):(?P<minute>[0-5][0-9])(?::(?P<second>[0-5][0-9]|60)(?:[.,:](?P<fraction>[0-9]{1,9}))?)?"
    rf"(?: ?(?P<half>[AP]M))? ?(?P<zone>{_ZONE})?"
)


class Moment(NamedTuple):
    """What a time stamp says. Seconds are exact."""

    seconds: Decimal
    """Since midnight; or, if `is_elapsed`, since a start that the stamp does not name."""
    span: Decimal
    """The seconds that its last digit stands for: 60 in `14:02`."""
    day: int | None = None
    """As `date.toordinal` counts."""
    utc_offset: int | None = None
    """In seconds."""
    is_elapsed: bool = False
    has_unclear_date: bool = False
    """It has a date that names no one day, such as `03/04/2024` or `Mar 5`."""

    def since(self, other: "Moment") -> Decimal | None:
        """The seconds from `other` to this; None if they cannot be compared.

        Zones count if both have one, and days if both have one. Otherwise the times of day are taken as written.
        """
        if self.is_elapsed != other.is_elapsed:
            return None
        seconds = self.seconds
        if self.utc_offset is not None and other.utc_offset is not None:
            seconds += other.utc_offset - self.utc_offset
        if self.is_elapsed:
            return seconds - other.seconds
        if self.day is not None and other.day is not None:
            return (self.day - other.day) * _DAY + seconds - other.seconds
        if self._has_date and other._has_date:
            return None
        if _DAY in (self.span, other.span):
            return None  # a date alone says nothing about a time of day alone
        return (seconds + _DAY) % _DAY - other.seconds  # a zone may have moved it to another day

    @property
    def _has_date(self) -> bool:
        return self.day is not None or self.has_unclear_date


def read_moment(text: str) -> Moment | None:
    """For all that `time_stamp` finds, for a date alone, and for a number of seconds. None for anything else."""
    text = text.strip()
    if re.fullmatch(_COMPACT, text) and (compact := re.fullmatch(_COMPACT_PARTS, text)):
        year, month, day, hour, minute, second, fraction, zone = compact.groups()
        text = f"{year}-{month}-{day} {hour}:{minute}:{second}.{fraction}".removesuffix(".") + zone
    if count := re.fullmatch(_COUNT_PARTS, text):
        return _counted(*count.groups(""))
    try:
        if stamp := re.fullmatch(_STAMP_PARTS, text, re.IGNORECASE):
            return _stamped(stamp)
        if re.fullmatch(_DATE, text, re.IGNORECASE):
            return _on_date(Moment(Decimal(0), Decimal(_DAY)), text)
    except ValueError:  # such as 30 February, or 25 o'clock
        return None
    return None


def time_of_day(text: str) -> str:
    """A stamp without its date, as it is written; any other text as it is."""
    stamp = re.fullmatch(_STAMP_PARTS, text, re.IGNORECASE)
    return text[stamp.start("hour") :] if stamp else text


def _counted(whole: str, fraction: str, unit: str) -> Moment:
    step = _UNIT_SECONDS[unit or "s"]
    if not unit:
        # Milliseconds to nanoseconds since 1970 are told by their size.
        finer = (Decimal(1).scaleb(-digits) for digits in (3, 6, 9))
        step = next((each for each in finer if int(int(whole) * each) in _UNIX_SECONDS), step)
    span = step.scaleb(-len(fraction))
    seconds = int(whole + fraction) * span
    if int(seconds) not in _UNIX_SECONDS:
        return Moment(seconds, span, is_elapsed=True)
    days, seconds = divmod(seconds, _DAY)
    return Moment(seconds, span, _UNIX_START + int(days), utc_offset=0)


def _stamped(stamp: re.Match[str]) -> Moment:
    hour = int(stamp["hour"])
    if hour > (_HALF_DAY_HOURS if stamp["half"] else 23):
        raise ValueError(f"there is no hour {hour}")
    if stamp["half"]:
        hour %= _HALF_DAY_HOURS
        if stamp["half"].upper() == "PM":
            hour += _HALF_DAY_HOURS
    seconds, span = Decimal(hour * _HOUR + int(stamp["minute"]) * _MINUTE), Decimal(_MINUTE)
    if stamp["second"]:
        fraction = stamp["fraction"] or ""
        span = Decimal(1).scaleb(-len(fraction))
        seconds += int(stamp["second"] + fraction) * span
    moment = Moment(seconds, span, utc_offset=_utc_offset(stamp["zone"]) if stamp["zone"] else None)
    return _on_date(moment, stamp["date"]) if stamp["date"] else moment


def _utc_offset(zone: str) -> int:
    if zone[0] not in "+-":
        return 0  # Z or UTC
    offset = int(zone[1:3]) * _HOUR + int(zone[-2:]) * _MINUTE
    return -offset if zone[0] == "-" else offset


def _on_date(moment: Moment, written: str) -> Moment:
    day = _day(written)
    return moment._replace(has_unclear_date=True) if day is None else moment._replace(day=day.toordinal())


def _day(written: str) -> date | None:
    """None unless the year has four digits, and day and month cannot be taken for each other."""
    numbers = re.findall("[0-9]+", written)
    year = next((int(number) for number in numbers if len(number) == len("2024")), None)
    others = [int(number) for number in numbers if len(number) < len("2024")]
    if year is None:
        return None
    if name := re.search("[a-z]+", written.casefold()):
        return date(year, _MONTHS.index(name[0]) + 1, others[0])
    first, second = others
    if len(numbers[0]) == len("2024"):
        return date(year, first, second)
    if "." in written or first > len(_MONTHS) or first == second:
        return date(year, second, first)  # with points, the day always comes first
    if second > len(_MONTHS):
        return date(year, first, second)
    return None
