"""The layouts of each issue of SUBSET-027."""

from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from msgspec.structs import replace

from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.entry import Entry, Place
from etcs_lang.schema.model import Rest, Row
from etcs_lang.schema.read_rows import RowReader
from etcs_lang.schema.read_variable import read_variable
from etcs_lang.schema.tree import documents
from etcs_lang.schema.variable import Variable

ISSUES = {"4.0.0": "3.0", "baseline-3": "2.1"}
"""With the system version whose variables each one borrows."""
RAW: tuple[Row, ...] = (Rest("DATA"),)
_PLACE = Place("juridical/definitions.yaml", None, "juridical records")


class Body(NamedTuple):
    title: str
    rows: tuple[Row, ...]
    carries: str | None = None


class Issue(NamedTuple):
    name: str
    header: tuple[Row, ...]
    bodies: dict[int, Body]
    variables: dict[str, Variable]


def _variables(name: str, data: Any, changes: Any) -> dict[str, Variable]:
    types = {key: Entry(node, _PLACE) for key, node in data["types"].items()}
    declared = data["variables"] | changes.get("variables", {})
    found = STANDARD_DEFINITIONS.version(ISSUES[name]).variables | {
        key: read_variable(key, Entry(node, _PLACE), types) for key, node in declared.items()
    }
    for key, bits in (data["strings"] | changes.get("strings", {})).items():
        found[key] = replace(found["Q_CAB_B"], name=key, bits=bits)
    if changes:
        actions, spare = found["M_DRIVERACTIONS"], _PLACE.ranges(changes["spare_actions"], 255)
        names = actions.values | {raw: (text,) for raw, text in changes["actions"].items()}
        kept = {raw: text for raw, text in names.items() if not any(low <= raw <= high for low, high in spare)}
        found["M_DRIVERACTIONS"] = replace(actions, values=kept, spare=spare)
    return found


@cache
def issue(name: str) -> Issue:
    data = next(documents(files(__package__).joinpath("definitions.yaml").read_text(encoding="utf-8")))
    changes = data.get(name, {})
    variables = _variables(name, data, changes)

    def rows(written: Any) -> tuple[Row, ...]:
        return RowReader(variables, {}, {}).rows(written, _PLACE, {}, 0) if written else ()

    header = [row for part in (data["header"] | changes.get("header", {})).values() for row in part]
    bodies = {
        number: Body(node["title"], RAW)
        if number in changes.get("unconfirmed", ())
        else Body(node["title"], rows(node.get("fields")), node.get("carries"))
        for number, node in (data["messages"] | changes.get("messages", {})).items()
        if number not in changes.get("absent", ())
    }
    return Issue(name, rows(header), bodies, variables)
