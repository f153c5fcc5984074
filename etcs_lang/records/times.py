"""Time stamps and dates in text, which look like hex but never are a telegram."""

import re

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
