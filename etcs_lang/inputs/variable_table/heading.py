"""The heading of a variable table, in English, German, French, Italian, Spanish, Portuguese, Dutch or Swedish."""

import re
import unicodedata
from enum import Enum, auto
from typing import NamedTuple

from etcs_lang.inputs.variable_table.lines import SEPARATORS, SPACE, split_cells, unquoted, without_outer_quotes
from etcs_lang.inputs.variable_table.rows import Notation

_LONGEST = 400


class Role(Enum):
    NAME = auto()
    LENGTH = auto()
    VALUE = auto()
    RAW = auto()
    """A value that outranks one which is not called raw."""
    PHYSICAL = auto()
    UNIT = auto()
    OTHER = auto()


# Words are compared without their accents. The first role that has one of a title's words is its role.
_WORDS = {
    Role.OTHER: "offset position pos start min max default comment comments description meaning range",
    Role.PHYSICAL: "physical phys physikalisch physikalischer physique fisico fysiek fysieke scaled engineering",
    Role.RAW: "raw roh rohwert brut brute grezzo bruto ruw ruwe coded encoded",
    Role.LENGTH: "length len size width lange laenge bitlange breite longueur taille lunghezza dimensione longitud "
    "tamano comprimento lengte grootte langd",
    Role.VALUE: "value values val wert werte valeur valore valor waarde varde",
    Role.NAME: "variable variables variabile variabele variavel variabel variablenname name field nom nome nombre naam "
    "namn feld champ campo veld parameter bezeichnung",
    Role.UNIT: "unit units einheit unite unita unidad unidade eenheid enhet",
}
_ROLES = {role: frozenset(words.split()) for role, words in _WORDS.items()}
_NOTATIONS = {
    Notation.BINARY: re.compile(r"\b(?:bin|bina(?:ry|e?r|ire?|rio)(?:wert)?|bitmuster)\b"),
    Notation.DECIMAL: re.compile(r"\bde[cz](?:imaa?le?)?(?:wert)?\b"),
    Notation.HEX: re.compile(r"\b(?:hexa?|(?:hex|es)ade[cz]imaa?le?)(?:wert)?\b"),
}


class Column(NamedTuple):
    role: Role
    notation: Notation | None = None


class Heading(NamedTuple):
    separator: str
    columns: tuple[Column, ...]

    def places(self, role: Role) -> list[int]:
        return [place for place, column in enumerate(self.columns) if column.role is role]


def read_heading(text: str) -> Heading | None:
    """A heading names a column of variables and one of values."""
    if len(text) > _LONGEST:
        return None
    text = without_outer_quotes(text)
    for separator in (*SEPARATORS, SPACE):
        if separator not in text:
            continue
        heading = Heading(separator, _columns(_titles(text, separator)))
        has_values = any(map(heading.places, (Role.VALUE, Role.RAW, Role.PHYSICAL)))
        if has_values and heading.places(Role.NAME):
            return heading
    return None


def _titles(text: str, separator: str) -> list[str]:
    if separator != SPACE:
        return [unquoted(cell) for cell in split_cells(text, separator)]
    text = text.strip()
    return re.split(r"\s{2,}" if "  " in text else r" (?![(\[])", text)


def _columns(titles: list[str]) -> tuple[Column, ...]:
    folded = [unicodedata.normalize("NFKD", title.casefold()).encode("ascii", "ignore").decode() for title in titles]
    columns = [_column(title) for title in folded]
    for place, title in enumerate(folded):
        # `Bits` are the length, or else the value if another column has the length.
        if re.search(r"\bbits\b", title) and columns[place].role in (Role.OTHER, Role.NAME):
            roles = {column.role for column in columns}
            if Role.LENGTH not in roles:
                columns[place] = Column(Role.LENGTH)
            elif not roles & {Role.VALUE, Role.RAW}:
                columns[place] = Column(Role.VALUE, Notation.BINARY)
    return tuple(columns)


def _column(title: str) -> Column:
    words = set(re.findall("[a-z]+", title))
    role = next((role for role, known in _ROLES.items() if words & known), None)
    named = [notation for notation, pattern in _NOTATIONS.items() if pattern.search(title)]
    if role is None:
        role = Role.VALUE if named else Role.OTHER
    return Column(role, named[0] if len(named) == 1 else None)
