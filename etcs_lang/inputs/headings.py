"""What a column's heading says about it, in the languages that railway tables come in."""

import re
import unicodedata
from enum import Enum
from typing import NamedTuple

_LONGEST = 80


class Role(Enum):
    BITS = "bits"
    POSITION = "position"
    TIME = "time"
    DATE = "date"
    SESSION = "session"
    ASPECT = "aspect"


_KILOMETRES = "km|pk|kp|kilomet(?:er|re)s?|kilometrage|kilometr(?:ierung|ering)|streckenkilometer|strecken ?km"
_NAMES = {
    Role.BITS: r"(?:telegram\w*|hex|user|deshaped|shaped)(?: (?:hex|data|bits))?",
    Role.POSITION: rf"position|pos|location|chainage|posizione|posicion|positie|progressiva|standort|at(?= m)|{_KILOMETRES}",
    Role.TIME: r"(?:date ?)?time(?: ?stamp)?|t|utc|(?:uhr)?zeit(?:stempel)?|heure|horodatage|tijd|ora|hora",
    Role.DATE: "date|datum|fecha",
    Role.SESSION: "session(?: id)?|sitzung|sessione|sesion|connection",
    Role.ASPECT: "(?:signal )?aspect|(?:signal)?begriff|aspetto|aspecto|seinbeeld",
}
# These say where something is only if no other column does: a distance may as well be the one to a signal.
_POSITION_HINTS = re.compile(
    r"met(?:er|re)s?|(?:odo|odomet(?:er|ry)|dist|distance|mileage)(?: in)? k?m|odo|odometer"
    r"|(?:balise|bg|track|line|abs|absolute) (?:pos|position|location|km)(?: k?m)?"
    r"|km (?:lage|position|point)|(?:point|punto) kilometri(?:que|co)"
)
_UNIT_IN_WORDS = re.compile(r"(?<= )(?:(?P<kilo>kilo)?met(?:er|re)[sn]?)$")
_UNITS = "k?m|[cm]m|m?s|us|sec|utc|hex|ft|feet|yd|mi|miles|ch|chains"
_HEADINGS = {role: re.compile(rf"(?P<name>{name})(?:(?: in)? ?(?P<unit>{_UNITS}))?") for role, name in _NAMES.items()}
_UNIT_CELL = re.compile(
    rf"[\[(].{{0,20}}[\])]|(?:in )?(?:{_UNITS}|(?:kilo)?met(?:er|re)s?|km/h|bits?|hh:mm(?::ss)?)|[-–%‰#]"
    r"|units?|einheit(?:en)?|unit[éà]s?|text|(?:hex )?string|int|integer|float",
    re.IGNORECASE,
)


class Heading(NamedTuple):
    role: Role | None
    unit: str
    """Empty if it names none."""
    is_hint: bool = False
    """It has the role only where no other heading has."""


def read_heading(text: str, unit_cell: str = "") -> Heading:
    """`unit_cell` is what a row of units has under it."""
    words = _with_short_unit(_words(text))
    unit_words = _with_short_unit(f" {_words(unit_cell)}")
    stated = re.search(rf" ({_UNITS})$", unit_words) or re.search(rf" ({_UNITS})$", words)
    unit = stated[1] if stated else ""
    for role, pattern in _HEADINGS.items():
        if match := pattern.fullmatch(words):
            unit = unit or match["unit"] or ""
            if not unit and re.fullmatch(_KILOMETRES, match["name"]):
                unit = "km"
            return Heading(role, unit)
    if unit and re.search(r"\b(?:position|chainage)\b", words):
        return Heading(Role.POSITION, unit)  # `Position of balise [m]`; without a unit it could be the one in the group
    if not unit and re.search(rf"\b(?:{_KILOMETRES}|kilometri(?:que|co))\b", words):
        unit = "km"
    if _POSITION_HINTS.fullmatch(words):
        return Heading(Role.POSITION, unit, is_hint=True)
    return Heading(None, unit)


def is_unit(cell: str) -> bool:
    return bool(_UNIT_CELL.fullmatch(cell))


def _with_short_unit(words: str) -> str:
    """`location metres` becomes `location m`."""
    return _UNIT_IN_WORDS.sub(lambda match: "km" if match["kilo"] else "m", words)


def _words(text: str) -> str:
    """Lower case, without accents or punctuation."""
    plain = unicodedata.normalize("NFKD", text[:_LONGEST]).encode("ascii", "ignore").decode()
    return " ".join(re.findall("[a-z0-9]+", plain.lower()))
