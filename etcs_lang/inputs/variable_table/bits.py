"""From rows to bits. The bits mean what the table says only if reading them back meets the same variables."""

from collections.abc import Sequence
from typing import NamedTuple

from etcs_lang.codec import framing
from etcs_lang.codec.api import explain
from etcs_lang.codec.trace import TracedField
from etcs_lang.errors import errors_in, suggestion
from etcs_lang.inputs.payload import from_bits
from etcs_lang.inputs.variable_table.cells import row_value
from etcs_lang.inputs.variable_table.characters import with_character_codes
from etcs_lang.inputs.variable_table.notation import with_notation
from etcs_lang.inputs.variable_table.rows import FIRST_VARIABLES, OPAQUE, Notation, TableRow
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import END_OF_INFORMATION, SystemVersion
from etcs_lang.schema.values import BadValue

_Q_MEDIA_BIT = 8  # 8.4.2.1


class Encoded(NamedTuple):
    data: bytes
    notations: list[Notation]
    is_whole: bool
    """No further row could belong to it."""


class _Piece(NamedTuple):
    row: TableRow
    bits: str


def encode_table(
    rows: Sequence[TableRow], version: str | None, definitions: Definitions, fill_to: int | None = None
) -> Encoded:
    """`version` is that of a radio message; a telegram states its own."""
    if rows[0].name not in FIRST_VARIABLES:
        raise rows[0].refusal(f"a table starts with {' or '.join(FIRST_VARIABLES)}, not {rows[0].name}")
    system = table_system(rows, definitions.version(version), definitions)
    rows, notations = with_notation(rows, system)
    pieces = _pieces(with_character_codes(rows, system), system)
    bits = "".join(piece.bits for piece in pieces)
    kind = "radio"
    if rows[0].name == "Q_UPDOWN":
        kind = "loop" if bits[_Q_MEDIA_BIT : _Q_MEDIA_BIT + 1] == "1" else "balise"
    written = [piece.row for piece in pieces if piece.row.name != "FILL"]
    is_ended = pieces[-1].row.name == "NID_PACKET" and int(pieces[-1].bits, 2) == END_OF_INFORMATION
    if fill_to and fill_to < len(bits):
        fill_to = None
    data = framing.finish(kind, int(bits, 2), len(bits), fill_to, None) if is_ended else from_bits(bits)
    explanation = explain(data, kind=kind, version=version, definitions=definitions)
    is_whole = is_ended or not errors_in(explanation.findings)
    unmet = _unmet(written, explanation.fields, system)
    if unmet and is_whole:
        noun = "message" if kind == "radio" else "telegram"
        raise unmet.refusal(f"the {noun} cannot be read as far as this row")
    return Encoded(data, notations, is_whole)


def table_system(rows: Sequence[TableRow], usual: SystemVersion, definitions: Definitions) -> SystemVersion:
    """The version that a telegram's M_VERSION names."""
    if [row.name for row in rows[:2]] != ["Q_UPDOWN", "M_VERSION"]:
        return usual
    stated = with_notation(rows, usual)[0][1]
    try:
        return definitions.nearest(row_value(stated, usual.variables["M_VERSION"]))
    except BadValue:
        return usual  # the row is refused in its turn


def _pieces(rows: Sequence[TableRow], system: SystemVersion) -> list[_Piece]:
    pieces = []
    scale = None
    for row in with_parts_joined(rows, system):
        if row.name in OPAQUE and row.length == 0:
            continue
        pieces.append(_Piece(row, _bits(row, system, scale)))
        if row.name == "Q_SCALE":
            scale = int(pieces[-1].bits, 2)
    return pieces


def with_parts_joined(rows: Sequence[TableRow], system: SystemVersion) -> list[TableRow]:
    """A tree shows NID_C and NID_BG once more below NID_LRBG. They must agree with it, and count once."""
    kept = []
    index = 0
    while index < len(rows):
        row = rows[index]
        variable = row.variable(system)
        names = [name for name, _ in variable.parts] if variable else []
        below = rows[index + 1 : index + 1 + len(names)]
        if names and [each.name for each in below] == names:
            bits = "".join(_bits(each, system, None) for each in below)
            if row.value and _bits(row, system, None) != bits:
                raise row.refusal(f"{row.name} disagrees with the {' and '.join(names)} below it")
            row = row.with_value(int(bits, 2))
            index += len(names)
        kept.append(row)
        index += 1
    return kept


def _bits(row: TableRow, system: SystemVersion, scale: int | None) -> str:
    variable = row.variable(system)
    if row.name in OPAQUE and variable is None:
        raise row.refusal(f"a row {row.name} needs its length and all its bits")
    if variable is None:
        raise row.refusal(f"version {system.name} has no variable {row.name}{suggestion(row.name, system.variables)}")
    if row.length not in (None, variable.bits):
        raise row.refusal(f"{row.name} has {variable.bits} bits in version {system.name}, not {row.length}")
    if row.value.upper().startswith("FINITE VALUE"):
        raise row.refusal(f"the value of {row.name} is left open; etcs generate --template fills such a table in")
    try:
        return f"{row_value(row, variable, scale):0{variable.bits}b}"
    except BadValue as error:
        raise row.refusal(str(error)) from None


def _unmet(rows: Sequence[TableRow], fields: Sequence[TracedField], system: SystemVersion) -> TableRow | None:
    """The first row beyond the decoded fields. A row that is another variable than its field is refused."""
    index = 0
    for field in fields:
        if index == len(rows):
            raise rows[-1].refusal(f"the table ends here, but {field.name} has to follow")
        row = rows[index]
        parts = [name for name, _ in field._variable.parts] if field._variable else []
        variable = system.variable(row.name)
        if parts and [each.name for each in rows[index : index + len(parts)]] == parts:
            index += len(parts)  # NID_LRBG as NID_C and NID_BG (7.5.1.90)
        elif field.name == (variable.name if variable else row.name):
            index += 1
        else:
            raise row.refusal(
                f"in version {system.name}, the values before this row make it {field.name}, not {row.name}"
            )
    return rows[index] if index < len(rows) else None
