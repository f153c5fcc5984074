"""The value of a workbook's cell as text: with all its digits, and with what its number format adds to its meaning."""

import math
import re
from datetime import datetime, time, timedelta
from decimal import Decimal

from etcs_lang.errors import needing_extra
from etcs_lang.inputs.rows import NumberCell

with needing_extra("xlsx"):
    from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

_KEPT_DIGITS = 15
"""A spreadsheet keeps so many digits of a number."""
_LONGEST_FORMAT = 255
_METRES_IN_KILOMETRE = 1000
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_UNIT = re.compile(r'"\s*(k?m)\s*"|\\(k\\m|m)', re.IGNORECASE)
_CHAINAGE = re.compile(r'[0#]["\\]?\+"?000')


def unescaped(text: str) -> str:
    """`_x000D_` stands for a character that XML cannot hold, and `_x005F_` for the underscore of a literal one."""
    if "_x" in text:
        text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # joins the halves of a pair
    return text.replace("\r\n", "\n").replace("\r", "\n").strip()


class NumberFormat:
    def __init__(self, code: str = "General", *, counts_from_1904: bool = False) -> None:
        code = code[:_LONGEST_FORMAT].partition(";")[0]  # the other sections are for negative numbers, zero and text
        self.epoch = MAC_EPOCH if counts_from_1904 else WINDOWS_EPOCH
        self.is_moment = is_date_format(code)
        self.is_duration = is_timedelta_format(code)
        self.shows_clock = "h" in code.lower() or "ss" in code.lower()
        self.least_digits = len(code) if not code.strip("0") else 0
        self.is_chainage = bool(_CHAINAGE.search(code))
        """Metres that are shown like 12+750."""
        unit = _UNIT.search(code)
        is_scaled = re.search(r"[0#],(?![0#])", code)  # a comma after the digits shows thousands
        self.unit = unit[0].strip('" ').replace("\\", "").lower() if unit and not is_scaled else ""

    @classmethod
    def built_in(cls, number: str) -> str:
        return str(BUILTIN_FORMATS.get(int(number), "General")) if re.fullmatch("[0-9]{1,3}", number) else "General"

    def text(self, stored: str) -> str:
        try:
            value = float(stored)
        except ValueError:
            return stored
        if not math.isfinite(value):
            return stored
        if abs(value) >= 10**_KEPT_DIGITS:
            return f"{value:.5E}"  # the further digits are already lost, and this form is known for that
        if self.is_moment and value >= 0 and (moment := self._moment(value)):
            return moment
        number = Decimal(f"{value:.{_KEPT_DIGITS}g}")
        if self.is_chainage and number >= 0:
            kilometres, metres = divmod(number, _METRES_IN_KILOMETRE)
            whole, point, fraction = f"{metres:f}".partition(".")
            return NumberCell(f"{kilometres:f}+{whole:0>3}{point}{fraction}")
        return NumberCell(f"{number:f}".zfill(self.least_digits) + f" {self.unit}".rstrip())

    def _moment(self, days: float) -> str | None:
        try:
            moment = from_excel(days, self.epoch, timedelta=self.is_duration)
        except (OverflowError, ValueError):
            return None
        if isinstance(moment, timedelta):
            hours, rest = divmod(moment, timedelta(hours=1))
            return f"{hours:02}" + _clock((datetime.min + rest).time()).removeprefix("00")
        if isinstance(moment, time):
            return _clock(moment)
        if moment.time() == time() and not self.shows_clock:
            return str(moment.date())
        return f"{moment.date()} {_clock(moment.time())}"


def _clock(moment: time) -> str:
    return moment.isoformat("milliseconds" if moment.microsecond else "seconds")
