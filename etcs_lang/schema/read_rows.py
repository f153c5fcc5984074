"""From a list of fields to checked rows."""

import re
from collections.abc import Iterator
from typing import Any

import msgspec

from etcs_lang.errors import quoted, suggestion
from etcs_lang.schema.entry import Entry, Place
from etcs_lang.schema.model import L_PACKET_BITS, Field, Repeat, Rest, Row, Structure, Text, When, leaves
from etcs_lang.schema.variable import Variable

MAX_NESTING = 12
MAX_ROWS = 2000
"""Per layout, with blocks written out."""

RESERVED = frozenset(["kind", "version", "packets", "fill", "fill_to", "format", "label", "findings", "fields", "hex"])
_CONDITION = re.compile(r"(\w+) *(=|!=) *([0-9]{1,20}(?: or [0-9]{1,20})*)")
_ROW_KEYS = {"if": ["then"], "list": ["of", "each", "first", "count"], "text": ["count"], "rest": []}


class RowReader:
    """Reads the rows of one layout. `constants` are the fields whose value the layout's identity fixes."""

    def __init__(self, variables: dict[str, Variable], blocks: dict[Any, Entry], constants: dict[str, int]) -> None:
        self.variables = variables
        self.blocks = blocks
        self.constants = constants
        self.count = 0

    def structure_rows(
        self, written: object, place: Place, visible: dict[str, Field], depth: int = 0
    ) -> tuple[Row, ...]:
        rows = self.rows(written, place, visible, depth)
        seen: set[str] = set()
        for row in leaves(rows):
            if row.attribute in seen or row.attribute in RESERVED:
                raise place.error(
                    f"the name {row.attribute} is taken; give this row another, as in 'NID_C as NID_C_NEXT'"
                )
            seen.add(row.attribute)
        return rows

    def rows(self, written: object, place: Place, visible: dict[str, Field], depth: int) -> tuple[Row, ...]:
        # A copy, because a field inside a condition is not there for what follows the condition.
        visible = dict(visible)
        rows: list[Row] = []
        for item, at in self.expanded(written, place, depth):
            row = (
                self.field(item, at, visible, depth)
                if isinstance(item, str)
                else self.compound(Entry(item, at), visible, depth)
            )
            if isinstance(row, When) and row.subject.role == "constant":
                if row.holds(row.subject.constant):  # settled now, once for all data
                    rows += row.rows
            else:
                rows.append(row)
        _mark_announcers(rows)
        return tuple(rows)

    def expanded(self, written: object, place: Place, depth: int) -> Iterator[tuple[object, Place]]:
        if not isinstance(written, list) or not written:
            raise place.error("expected a list of fields")
        if depth > MAX_NESTING:
            raise place.error(f"nested more than {MAX_NESTING} levels deep; does a block use itself?")
        for index, item in enumerate(written):
            at = place.at(written, index)
            self.count += 1
            if self.count > MAX_ROWS:
                raise at.error(f"more than {MAX_ROWS} rows")
            if isinstance(item, dict) and list(item) == ["use"]:
                name = at.name(item["use"])
                if name not in self.blocks:
                    raise at.error(f"there is no block {name}{suggestion(name, map(str, self.blocks))}")
                block = self.blocks[name]
                yield from self.expanded(block.data["fields"], block.place, depth + 1)
            else:
                yield item, at

    def variable(self, name: object, place: Place) -> Variable:
        name = place.name(name)
        found = self.variables.get(name) or next((v for v in self.variables.values() if name in v.aliases), None)
        if found is None:
            raise place.error(f"the variable {name} is not declared{suggestion(name, self.variables)}")
        return found

    def field(self, item: str, place: Place, visible: dict[str, Field], depth: int) -> Field:
        name, _, attribute = item.partition(" as ")
        variable = self.variable(name, place)
        attribute = place.name(attribute or name)
        if variable.scaled and "Q_SCALE" not in visible:
            raise place.error(f"{name} needs a Q_SCALE before it")
        if depth == 0 and attribute in self.constants:
            field = Field(variable, attribute, "constant", self.constants[attribute])
        elif attribute in ("L_PACKET", "L_MESSAGE"):
            if depth:
                raise place.error(f"{attribute} belongs in the header")
            field = Field(variable, attribute, "length")
        else:
            field = Field(variable, attribute, scale=visible["Q_SCALE"] if variable.scaled else None)
        visible[attribute] = field
        return field

    def compound(self, entry: Entry, visible: dict[str, Field], depth: int) -> Row:
        form = next((key for key in _ROW_KEYS if key in entry.data), None)
        if form is None:
            raise entry.place.error("a row is a variable's name, or has one of the keys if, list, text, rest, use")
        entry.allow([form, *_ROW_KEYS[form]])
        if form == "if":
            return self.condition(entry, visible, depth)
        attribute = entry.place.name(entry.data[form])
        if form == "rest":
            if depth:
                raise entry.place.error("a rest cannot stand inside a condition or a list")
            return Rest(attribute)
        counter = self.variable(entry.data.get("count", "N_ITER" if form == "list" else "L_TEXT"), entry.place)
        if counter.bits > L_PACKET_BITS or counter.spare or counter.signed or counter.form != "number":
            raise entry.place.error(
                f"{counter.name} cannot count: a counter is a plain number of at most {L_PACKET_BITS} bits"
            )
        if form == "text":
            variable = self.variable(attribute, entry.place)
            if variable.form != "character" or variable.spare:
                raise entry.place.error(f"{attribute} needs 'form: character', and no spare values, to make a text")
            return Text(attribute, variable, counter)
        rows = self.structure_rows(entry.need("each", list), entry.at("each"), visible, depth + 1)
        if not rows or not isinstance(rows[0], Field | Repeat | Text):
            raise entry.at("each").error("an element must begin with a row that is always there")
        element = Structure(entry.at("of").name(entry.need("of", str)), rows)
        return Repeat(attribute, element, counter, entry.get("first", bool, False))

    def condition(self, entry: Entry, visible: dict[str, Field], depth: int) -> When:
        text = entry.need("if", str)
        match = _CONDITION.fullmatch(text)
        if not match:
            raise entry.place.error(f"{quoted(text)} is not a condition like 'Q_DIFF = 1 or 2' or 'M_VOLTAGE != 0'")
        subject = visible.get(match[1])
        if subject is None:
            raise entry.place.error(
                f"{match[1]} is not certain to come before this condition{suggestion(match[1], visible)}"
            )
        if subject.attribute == "L_PACKET" or subject.variable.signed or (subject.role == "length" and depth):
            raise entry.place.error(f"a condition cannot depend on {match[1]}")
        values = tuple(sorted(set(map(int, match[3].split(" or ")))))
        negated = match[2] == "!="
        if values[-1] > subject.variable.top or (negated and len(values) > subject.variable.top):
            raise entry.place.error(f"'{text}' does not suit the {subject.variable.bits} bits of {match[1]}")
        return When(subject, values, negated, self.rows(entry.need("then", list), entry.at("then"), visible, depth + 1))


def _mark_announcers(rows: list[Row]) -> None:
    """A qualifier that only announces fields is derived from the first thing that it announces."""
    for when in rows:
        if isinstance(when, When) and when.holds(0) != when.holds(1):
            field = when.subject
            witness = next(
                (row.attribute for row in when.rows if not isinstance(row, When) and _is_never_empty(row)), None
            )
            if witness and field.variable.announces and field.role == "value" and field in rows:
                # In place, because conditions already point at this very field.
                for name, value in [("role", "announcer"), ("constant", int(when.holds(1))), ("witness", witness)]:
                    msgspec.structs.force_setattr(field, name, value)


def _is_never_empty(row: Row) -> bool:
    return (isinstance(row, Field) and row.role == "value") or (isinstance(row, Repeat) and row.first)
