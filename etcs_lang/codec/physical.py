"""`physical`: a variable of a message or packet in its unit.

A packet does not know its version, and a few variables differ between versions that share a class. So a packet is
read by every layout that its class has, and there is an answer only if they agree.
"""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from etcs_lang.codec.classes import Element, Message, class_for
from etcs_lang.codec.writer import system_of
from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.schema.model import Field, Repeat, Structure, SystemVersion, leaves
from etcs_lang.schema.variable import Variable
from etcs_lang.schema.walk import rows_of, structures

Physical = float | str | None

_INDEXED = re.compile(r"(\w+)\[(-?[0-9]{1,9})\]")
_Owners = dict[Field, Element]
"""The fields on the way to a variable, each with what holds its value. Its Q_SCALE is among them."""


class _Refusal(NamedTuple):
    rule: str
    message: str


def physical(
    item: Element, path: str, *, version: str | None = None, definitions: Definitions | None = None
) -> float | str | None:
    """A variable of a message, packet or list element, as a float in the unit that `etcs spec` shows.

    `path` is the variable's name, or leads to it: `"gradients[1].D_GRADIENT"`, `"packets[0].V_MAIN"`.
    A special value gives its name, such as `"infinite"`, and an absent variable gives None. It is a UsageError if the
    value is spare, the variable has no unit, or its Q_SCALE is not known.

    `version` is for a packet or element, and is needed only where versions read its value differently.
    """
    if not isinstance(item, Element):
        raise TypeError(f"expected a message, a packet or a list's element, not {type(item).__name__}")
    if not isinstance(path, str):
        raise TypeError(f"expected the name of a variable, not {type(path).__name__}")
    versions_by_outcome: dict[Physical | _Refusal, list[str]] = {}
    for system in _systems(item, version, definitions or STANDARD_DEFINITIONS):
        for outcome in _outcomes(system, item, path):
            versions_by_outcome.setdefault(outcome, []).append(system.name)
    if not versions_by_outcome:
        raise _undefined(item)
    outcomes = list(versions_by_outcome)
    first = outcomes[0]
    if isinstance(first, _Refusal) and all(isinstance(outcome, _Refusal) for outcome in outcomes):
        raise UsageError.of(first.rule, first.message, path=path if first.rule != "usage" else None)
    if isinstance(first, _Refusal) or len(outcomes) > 1:
        readings = "; ".join(f"{_told(each)} in {', '.join(names)}" for each, names in versions_by_outcome.items())
        raise UsageError.of("usage", f"{path} depends on the version: {readings}; give version=message.version")
    return first


def _systems(item: Element, version: str | None, definitions: Definitions) -> list[SystemVersion]:
    """The versions that the item may be of."""
    if isinstance(item, Message):
        if version is not None and str(version) != item.version:
            raise UsageError.of("usage", f"the message is of version {item.version}, not {quoted(version)}")
        return [system_of(item, definitions)]
    if version is not None:
        return [definitions.version(version)]
    return [definitions.version(name) for name in definitions.versions]


def _outcomes(system: SystemVersion, item: Element, path: str) -> list[Physical | _Refusal]:
    """One for each different reading. An element's class can serve several packets of one version."""
    outcomes: list[Physical | _Refusal] = []
    for structure in _structures_of(system, type(item)):
        try:
            outcomes.append(_follow(system, structure, item, path, {}))
        except UsageError as error:
            outcomes.append(_Refusal(error.findings[0].rule, error.findings[0].message))
    return list(dict.fromkeys(outcomes))


def _told(outcome: Physical | _Refusal) -> str:
    if not isinstance(outcome, _Refusal):
        return repr(outcome)
    return "spare" if outcome.rule == "spare-value" else "not defined"


@lru_cache(maxsize=4096)
def _structures_of(system: SystemVersion, cls: type) -> list[Structure]:
    names = {base.__name__ for base in cls.__mro__}
    named = (each for layout in system.layouts() for each in structures(layout) if each.name in names)
    return [structure for structure in named if issubclass(cls, class_for(structure))]


def _undefined(item: object) -> UsageError:
    advice = "check the version, and pass definitions= if it is your own"
    return UsageError.of("usage", f"{type(item).__name__} is not defined here; {advice}")


def _follow(system: SystemVersion, structure: Structure, item: Element, path: str, outer: _Owners) -> Physical:
    owners = outer | dict.fromkeys(structure.fields, item)
    step, dot, rest = path.partition(".")
    if not dot:
        return _value(_field(structure, item, step), owners)
    indexed = _INDEXED.fullmatch(step)
    if indexed is None:
        raise UsageError.of("usage", f"{quoted(step)} is no element of a list; a path is like gradients[1].G_A")
    name, index = indexed[1], int(indexed[2])
    lists = {row.attribute: row for row in structure.lists}
    known = [*lists, "packets"] if isinstance(item, Message) else list(lists)
    if name not in known:
        raise UsageError.of("usage", f"{structure.name} has no list {quoted(name)}{suggestion(name, known)}")
    elements = getattr(item, name)
    if not -len(elements) <= index < len(elements):
        raise UsageError.of("usage", f"there is no {step}: the length of {name} is {len(elements)}")
    element = elements[index]
    if name in lists:
        return _follow(system, _element_of(lists[name], element), element, rest, owners)
    cls: type = type(element)
    layouts = _structures_of(system, cls)
    if not layouts:
        raise _undefined(element)
    return _follow(system, layouts[0], element, rest, {})


def _element_of(repeat: Repeat, element: object) -> Structure:
    if not isinstance(element, class_for(repeat.element)):
        raise UsageError.of("usage", f"{repeat.attribute} holds {repeat.element.name}, not {type(element).__name__}")
    return repeat.element


def _field(structure: Structure, item: Element, name: str) -> Field:
    """The field that `getattr` would give. One without a unit is refused whatever its value is."""
    by_name = {each: field for field in structure.fields for each in field.names}
    by_name |= {field.attribute: field for field in structure.fields}
    field = by_name.get(name)
    if field is None:
        raise UsageError.of("usage", _no_such_field(structure, item, name, list(by_name)))
    if field.role == "length":
        raise UsageError.of("usage", f"{name} is not stored; `explain` shows it")
    if not field.variable.is_measure:
        raise UsageError.of("usage", f"{name} has no unit; read it as an attribute, or by name from to_dict")
    return field


def _no_such_field(structure: Structure, item: Element, name: str, known: list[str]) -> str:
    if any(row.attribute == name.partition("[")[0] for row in leaves(structure.rows)):
        return f"{quoted(name)} is not a single number, and so has no unit"
    inner = {
        each: "".join(f"{repeat.attribute}[0]." for repeat in lists) + each
        for lists, row in reversed(list(rows_of(structure)))
        if lists and isinstance(row, Field)
        for each in row.names
    }
    complaint = f"{structure.name} has no variable {quoted(name)}"
    if name in inner:
        return f"{complaint} of its own; give a path, such as {inner[name]}"
    if isinstance(item, Message):
        for index, packet in enumerate(item.packets):
            if hasattr(packet, name):
                return f"{complaint} of its own; give a path, such as packets[{index}].{name}"
    return complaint + suggestion(name, [*known, *inner])


def _value(field: Field, owners: _Owners) -> Physical:
    variable = field.variable
    raw = _raw(variable, getattr(owners[field], field.attribute))
    if raw is None:
        return None
    if raw in variable.values:
        return variable.values[raw][0]
    amount = variable.physical(raw, _scale(field, owners) if variable.scaled else None)
    assert amount is not None, "the value is ordinary, and its scale is known"
    return float(amount)


def _scale(field: Field, owners: _Owners) -> int:
    if field.scale not in owners:
        advice = f"pass its packet, and a path such as LIST[0].{field.key}"
        raise UsageError.of("usage", f"{field.key} depends on a Q_SCALE that this element does not hold; {advice}")
    scale = _raw(field.scale.variable, getattr(owners[field.scale], field.scale.attribute))
    if scale is None:
        raise UsageError.of("value", f"{field.key} depends on Q_SCALE, which is missing")
    return scale


def _raw(variable: Variable, given: int | None) -> int | None:
    """As on the wire. Constructors check nothing, so anything may have been given."""
    if given is None:
        return None
    lowest, highest = variable.bounds
    if not hasattr(given, "__index__") or not lowest <= given <= highest:
        message = f"{variable.name} is {quoted(given)}; it holds the integers from {lowest} to {highest}"
        raise UsageError.of("value", message)
    raw = operator.index(given) & variable.top
    if variable.is_spare(raw):
        raise UsageError.of("spare-value", variable.spare_complaint(raw))
    return raw
