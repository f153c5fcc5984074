"""A record's place on the line, from its other columns or its label."""

import re

from etcs_lang.errors import Finding, quoted
from etcs_lang.records.record import Record

_HEADING = re.compile(r"(?:position|pos|location|chainage|km|pk|kp)(?:[ _]*[(\[]?(?:in )?k?m[)\]]?)?", re.IGNORECASE)
_IN_LABEL = re.compile(r"\b(position(?:_m)?|pos|km) ?[=:] ?(-?[0-9][0-9.+]*(?: ?k?m\b)?)", re.IGNORECASE)
_NUMBER = re.compile(r"(-?[0-9]{1,9})(?:\+([0-9]{3}))?(?:([.,])([0-9]{1,17}))? ?(k?m)?")


def position_of(record: Record, column: str | None = None) -> tuple[float | None, Finding | None]:
    """Metres. A heading with km, pk or kp in it means kilometres; 12+050 is 12,050 m."""
    named = [
        (name, text)
        for name, text in record.columns.items()
        if (name.casefold() == column.casefold() if column else _HEADING.fullmatch(name))
    ]
    if not named and not column and (found := _IN_LABEL.search(record.label)):
        named = [(found[1], found[2])]
    if not named:
        return None, None
    heading, text = named[0]
    match = _NUMBER.fullmatch(text)
    in_km = bool(match and not match[2] and re.search("km|pk|kp", match[5] or heading.casefold()))
    if not match or (match[3] == "," and len(match[4]) == 3 and not in_km and not match[2]):
        cause = "its comma could part thousands or decimals" if match else "it is not a number"
        return None, Finding(
            rule="position", severity="warning", message=f"the position {quoted(text)} is not used: {cause}"
        )
    return float(f"{match[1]}{match[2] or ''}.{match[4] or 0}") * (1000 if in_km else 1), None
