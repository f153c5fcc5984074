"""From a variable's entry to a checked `Variable`."""

import re
from decimal import Decimal
from typing import Any, get_args

from etcs_lang.errors import quoted, suggestion
from etcs_lang.schema.entry import Entry, Place
from etcs_lang.schema.model import CHARACTER_BITS
from etcs_lang.schema.variable import Form, Variable, within, without

MAX_BITS = 64
_KEYS = [
    *("like", "bits", "title", "clause", "aliases", "rename", "form", "signed", "default", "announces"),
    *("unit", "step", "table", "values", "change", "remarks", "flags", "parts", "spare"),
]
_FORMS = get_args(Form)
_DECIMAL = re.compile(r"-?[0-9]{1,12}(\.[0-9]{1,12})?")


def read_variable(name: str, entry: Entry, types: dict[Any, Entry]) -> Variable:
    entry = _with_types(entry, types)
    entry.allow(_KEYS)
    bits = entry.need("bits", int)
    if not 1 <= bits <= MAX_BITS:
        raise entry.at("bits").error(f"bits must be 1 to {MAX_BITS}")
    top = (1 << bits) - 1
    flags = tuple(map(str, entry.get("flags", list, [])))
    if len(flags) > bits:
        raise entry.at("flags").error(f"{len(flags)} flags do not fit {bits} bits")
    spare = entry.at("spare").ranges(entry.data["spare"], top) if "spare" in entry.data else ()
    table = tuple(_decimal(value, entry.at("table")) for value in entry.get("table", list, []))
    # One unnamed bit makes a bit set spare, and a table has no meaning past its end.
    defined = 1 << len(flags) if flags else len(table)
    if len(table) > top + 1:
        raise entry.at("table").error(f"{len(table)} values do not fit {bits} bits")
    values = _special_values(entry, top)
    if 0 < defined <= top:
        spare = tuple(sorted(spare + without(((defined, top),), spare + tuple((raw, raw) for raw in values))))
    scaled = entry.data.get("step") == "Q_SCALE"
    names = [entry.place.name(other) for other in (entry.text("rename") or name, name, *entry.get("aliases", list, []))]
    variable = Variable(
        name=names[0],
        aliases=tuple(dict.fromkeys(other for other in names if other != names[0])),
        bits=bits,
        title=entry.get("title", str, ""),
        clause=entry.text("clause"),
        form=entry.data.get("form", "number"),
        signed=entry.get("signed", bool, False),
        unit=entry.get("unit", str, "m" if scaled else ""),
        step=Decimal(1) if scaled else _decimal(entry.data.get("step", 1), entry.at("step")),
        scaled=scaled,
        table=table,
        # A version that makes a value spare need not repeat all the others.
        values={raw: names for raw, names in sorted(values.items()) if not within(spare, raw)},
        remarks=tuple((entry.at("remarks").ranges(k, top), str(v)) for k, v in entry.get("remarks", dict, {}).items()),
        flags=flags,
        parts=tuple((entry.at("parts").name(k), v) for k, v in entry.get("parts", dict, {}).items()),
        spare=spare,
        default=entry.need("default", int) if "default" in entry.data else None,
        announces=entry.get("announces", bool, False),
    )
    _check(variable, entry)
    return variable


def _with_types(entry: Entry, types: dict[Any, Entry]) -> Entry:
    seen: set[str] = set()
    source = entry
    while (name := source.text("like")) is not None:
        if name not in types or name in seen:
            problem = "is like itself" if name in seen else f"is not declared{suggestion(name, map(str, types))}"
            raise source.at("like").error(f"the type {quoted(name)} {problem}")
        seen.add(name)
        source = types[name]
        entry = entry.over(source)
    return entry


def _special_values(entry: Entry, top: int) -> dict[int, tuple[str, ...]]:
    values = {}
    for key in ("values", "change"):
        for raw, names in entry.get(key, dict, {}).items():
            if not isinstance(raw, int) or not 0 <= raw <= top or names in (None, []):
                raise entry.at(key).error(f"{quoted(raw)} needs to be a value within 0-{top}, with a name")
            values[raw] = tuple(map(str, names if isinstance(names, list) else [names]))
    return values


def _decimal(value: object, place: Place) -> Decimal:
    if not _DECIMAL.fullmatch(str(value)):
        raise place.error(f"{quoted(value)} is not a decimal number")
    return Decimal(str(value))


def _check(variable: Variable, entry: Entry) -> None:
    widths = [bits for _, bits in variable.parts]
    spellings = [name.casefold() for names in variable.values.values() for name in names]
    default = variable.default
    lowest, highest = variable.bounds
    problems = [
        ("form", variable.form not in _FORMS, f"form must be one of {', '.join(_FORMS)}"),
        ("form", variable.is_bcd and variable.bits % 4, "BCD needs a multiple of 4 bits"),
        ("form", variable.form == "character" and variable.bits != CHARACTER_BITS, "a character has 8 bits"),
        (
            "signed",
            variable.signed and (variable.form != "number" or variable.table or variable.flags or widths),
            "only a plain number can be signed",
        ),
        ("step", variable.step <= 0, "step must be above 0"),
        (
            "parts",
            widths and (not all(isinstance(w, int) and w > 0 for w in widths) or sum(widths) != variable.bits),
            "the parts must add up to the bits",
        ),
        ("spare", not variable.valid, "every value is spare"),
        ("values", len(spellings) != len(set(spellings)), "two values have the same name"),
        (
            "announces",
            variable.announces and (variable.bits != 1 or variable.spare or variable.signed),
            "only a plain single bit can announce",
        ),
        (
            "default",
            default is not None and (not lowest <= default <= highest or variable.is_spare(default & variable.top)),
            "the default is not a valid value",
        ),
    ]
    for key, failed, message in problems:
        if failed:
            raise entry.at(key).error(message)
