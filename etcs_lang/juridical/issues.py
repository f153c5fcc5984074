"""The layouts of each issue of SUBSET-027.

definitions.yaml describes issue 4.0.0, and has a section of changes for each other issue. A misspelt name would
quietly leave the base, or a variable of SUBSET-026, in force, so every name is checked when an issue is read.
"""

from collections.abc import Collection
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from msgspec.structs import replace

from etcs_lang.errors import quoted, suggestion
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.entry import Entry, Place
from etcs_lang.schema.model import KINDS, Field, Repeat, Rest, Row, Structure, Text
from etcs_lang.schema.read_rows import RowReader
from etcs_lang.schema.read_variable import read_variable
from etcs_lang.schema.tree import documents
from etcs_lang.schema.variable import Variable, within
from etcs_lang.schema.walk import rows_of

ISSUES = {"4.0.0": "3.0", "baseline-3": "2.1"}
"""With the system version whose variables each one borrows."""
DEFAULT_ISSUE = "4.0.0"
RAW: tuple[Row, ...] = (Rest("DATA"),)
_PLACE = Place("juridical/definitions.yaml", None, "juridical records")
_BASE_ISSUE = "4.0.0"
_SECTIONS = ("types", "variables", "strings", "header", "messages")
_CHANGES = ("variables", "strings", "header", "messages", "actions", "spare_actions", "unconfirmed", "absent")


class Body(NamedTuple):
    title: str
    rows: tuple[Row, ...]
    carries: str | None = None


class Issue(NamedTuple):
    name: str
    header: tuple[Row, ...]
    bodies: dict[int, Body]
    variables: dict[str, Variable]


@cache
def issue(name: str) -> Issue:
    return read_issue(name, files(__package__).joinpath("definitions.yaml").read_text(encoding="utf-8"))


def read_issue(name: str, text: str) -> Issue:
    base = Entry(next(documents(text)), _PLACE)
    base.allow([*_SECTIONS, *(other for other in ISSUES if other != _BASE_ISSUE)])
    changes = Entry({}, _PLACE) if name == _BASE_ISSUE else base.child(name)
    changes.allow(_CHANGES)
    variables = _variables(name, base, changes)

    parts = _changed("header", base, changes)
    header = _rows([row for key in parts.data for row in parts.need(key, list)], base.at("header"), variables)
    bodies = _bodies(base, changes, variables)

    declared = _section("variables", base if name == _BASE_ISSUE else changes)
    _refuse_unused(declared, variables, [header, *(body.rows for body in bodies.values())])
    return Issue(name, header, bodies, variables)


def _section(key: str, entry: Entry) -> Entry:
    return Entry(entry.get(key, dict, {}), entry.at(key))


def _changed(key: str, base: Entry, changes: Entry) -> Entry:
    """A section in which an issue may replace entries, but not add any."""
    own, inherited = _section(key, changes), _section(key, base)
    own.allow(inherited.data)
    return own.over(inherited)


def _variables(name: str, base: Entry, changes: Entry) -> dict[str, Variable]:
    written_types = _section("types", base)
    types = {key: written_types.child(key) for key in written_types.data}
    declared = _section("variables", changes).over(_section("variables", base))
    found = dict(STANDARD_DEFINITIONS.version(ISSUES[name]).variables)
    for key in declared.data:
        found[key] = read_variable(key, declared.child(key), types)
    strings = _changed("strings", base, changes)  # wider than a declared variable may be
    for key in strings.data:
        found[key] = Variable(name=key, bits=strings.need(key, int))
    if changes.data:
        found["M_DRIVERACTIONS"] = _with_other_actions(found["M_DRIVERACTIONS"], changes)
    return found


def _with_other_actions(actions: Variable, changes: Entry) -> Variable:
    spare = changes.at("spare_actions").ranges(changes.need("spare_actions", list), actions.top)
    names = actions.values | {raw: (text,) for raw, text in changes.need("actions", dict).items()}
    kept = {raw: spellings for raw, spellings in names.items() if not within(spare, raw)}
    return replace(actions, values=kept, spare=spare)


def _rows(written: list[object], place: Place, variables: dict[str, Variable]) -> tuple[Row, ...]:
    if not written:
        return ()
    return RowReader(variables, {}, {}).rows(written, place, {}, 0)


def _bodies(base: Entry, changes: Entry, variables: dict[str, Variable]) -> dict[int, Body]:
    messages = _section("messages", changes).over(_section("messages", base))
    absent = _numbers("absent", changes, messages.data)
    unconfirmed = _numbers("unconfirmed", changes, messages.data)
    bodies = {}
    for number in messages.data:
        if number in absent:
            continue
        message = messages.child(number)
        message.allow(["title", "fields", "carries"])
        title, carries = message.need("title", str), message.text("carries")
        if carries not in (None, *KINDS):
            raise message.at("carries").error(f"there is no kind {quoted(carries)}{suggestion(carries, KINDS)}")
        if number in unconfirmed:
            bodies[number] = Body(title, RAW)
        else:
            bodies[number] = Body(title, _rows(message.get("fields", list, []), message.place, variables), carries)
    return bodies


def _numbers(key: str, changes: Entry, known: Collection[int]) -> list[int]:
    numbers: list[int] = changes.get(key, list, [])
    for number in numbers:
        if number not in known:
            raise changes.at(key).error(f"there is no message {quoted(number)}")
    return numbers


def _refuse_unused(declared: Entry, variables: dict[str, Variable], layouts: list[tuple[Row, ...]]) -> None:
    rows = [row for layout in layouts for _, row in rows_of(Structure("", layout))]
    used = {row.variable for row in rows if isinstance(row, Field | Text)}
    used |= {row.counter for row in rows if isinstance(row, Repeat | Text)}
    for key in declared.data:
        if variables[key] not in used:
            raise declared.at(key).error(f"no message uses the variable {key}")
