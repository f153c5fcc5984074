"""A message, packet or element as `str()` shows it.

It is read from the object and not from bits, so it may be half built or hold anything: nothing here raises.
For the same reason it has no offsets, lengths or counters.
"""

import operator
from collections.abc import Iterator
from typing import NamedTuple, assert_never

from etcs_lang.codec.classes import Element, Message, Packet, RadioMessage, class_for, definition_of, is_given
from etcs_lang.codec.compiled import layout_of
from etcs_lang.errors import UsageError, printable, quoted
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.model import Field, Layout, Member, Repeat, Rest, Structure, SystemVersion, Text
from etcs_lang.schema.version import M_VERSIONS, version_name
from etcs_lang.schema.walk import Conditions, with_conditions

_NAME_COLUMN = 30
_VALUE_COLUMN = 10

Values = dict[Field, int]
"""The usable values met so far, for the conditions and distances that depend on them."""


class Line(NamedTuple):
    depth: int
    name: str
    value: str = ""
    meaning: str = ""
    is_heading: bool = False
    bit: int | None = None


def outline_text(item: Element) -> str:
    return "\n".join(map(_text, outline(item)))


def _text(line: Line) -> str:
    name = "  " * line.depth + printable(line.name)
    return f"{name:<{_NAME_COLUMN}}{printable(line.value):>{_VALUE_COLUMN}}  {printable(line.meaning)}".rstrip()


def outline(item: Element) -> Iterator[Line]:
    if isinstance(item, Message):
        yield from _message_lines(item)
        return
    structure, version = definition_of(type(item))
    # By itself it does not know its version, on which some meanings depend.
    yield from _titled(item, structure, f" (read as version {version})" if version else "", 0)


def _message_lines(message: Message) -> Iterator[Line]:
    version = _version_of(message)
    system = _system(version)
    frames = [*system.telegrams.values(), *system.messages.values()] if system else []
    note = f" (version {version})" if version else ""
    yield from _titled(message, _structure(message, frames), note, 0)
    layouts = [*system.packet_layouts("track"), *system.packet_layouts("train")] if system else []
    packets = getattr(message, "packets", [])
    if isinstance(packets, list | tuple):
        for index, packet in enumerate(packets):
            if isinstance(packet, Packet):
                yield from _titled(packet, _structure(packet, layouts), "", 1)
            else:
                yield _misfit(1, f"packets[{index}]", packet, "a packet")
    else:
        yield _misfit(1, "packets", packets, "a list")
    for name in ("fill_to", "fill"):
        if (value := getattr(message, name, None)) is not None:
            yield Line(1, name, _shown(value))


def _version_of(message: Message) -> str | None:
    if isinstance(message, RadioMessage):
        version = getattr(message, "version", None)
        return version if isinstance(version, str) else None
    m_version = getattr(message, "M_VERSION", None)
    if isinstance(m_version, int) and 0 <= m_version < len(M_VERSIONS):
        return version_name(m_version)
    return None


def _system(version: str | None) -> SystemVersion | None:
    try:
        return STANDARD_DEFINITIONS.version(version)
    except UsageError:
        return None


def _structure(item: Element, layouts: list[Layout]) -> Structure | None:
    """Its layout in the message's version. That of a user's packet, or of one out of place, is found by its class."""
    return layout_of(layouts, type(item)) or definition_of(type(item))[0]


def _titled(item: Element, structure: Structure | None, note: str, depth: int) -> Iterator[Line]:
    title = structure.heading if isinstance(structure, Layout) else type(item).__name__
    yield Line(depth, title + note, is_heading=True)
    if structure is not None:
        yield from _member_lines(item, structure, {}, depth + 1)
        return
    for name in item.__struct_fields__:
        yield Line(depth + 1, name, _shown(getattr(item, name, None)))


def _member_lines(item: Element, structure: Structure, outer: Values, depth: int) -> Iterator[Line]:
    values = dict(outer)
    for conditions, member in with_conditions(structure.rows):
        if isinstance(member, Field) and member.role == "length":
            continue
        value = getattr(item, member.attribute, None)  # a member can be deleted
        is_derived = isinstance(member, Field) and member.role != "value"
        if _are_met(conditions, values) or (is_given(value) and not is_derived):
            yield from _lines_of(member, value, values, depth)


def _are_met(conditions: Conditions, values: Values) -> bool:
    return all(when.subject in values and when.holds(values[when.subject]) for when in conditions)


def _lines_of(member: Member, value: object, values: Values, depth: int) -> Iterator[Line]:
    name = member.key if isinstance(member, Field) else member.attribute
    if value is None:
        yield Line(depth, name, "None", "not given")
    elif isinstance(member, Field):
        yield _field_line(member, value, values, depth)
    elif isinstance(member, Repeat):
        yield from _list_lines(member, value, values, depth)
    elif not isinstance(value, str):
        yield _misfit(depth, name, value, "a string")
    elif isinstance(member, Text):
        yield Line(depth, name, "", f'"{value}"')
    elif isinstance(member, Rest):
        yield Line(depth, name, value, f"{len(value)} bits")
    else:
        assert_never(member)


def _field_line(field: Field, value: object, values: Values, depth: int) -> Line:
    variable = field.variable
    try:
        number = operator.index(value)  # type: ignore[arg-type]  # as the encoder takes numpy's integers
    except TypeError:
        return _misfit(depth, field.key, value, "an integer")
    lowest, highest = variable.bounds
    if not lowest <= number <= highest:
        return Line(depth, field.key, quoted(number), f"outside {lowest} to {highest}")
    values[field] = number
    scale = values.get(field.scale) if field.scale else None
    return Line(depth, field.key, str(number), variable.meaning(number & variable.top, scale))


def _list_lines(repeat: Repeat, elements: object, values: Values, depth: int) -> Iterator[Line]:
    if not isinstance(elements, list | tuple):
        yield _misfit(depth, repeat.attribute, elements, "a list")
        return
    if not elements:
        yield Line(depth, repeat.attribute, "[]")
    for place, element in enumerate(elements):
        name = f"{repeat.attribute}[{place}]"
        if isinstance(element, class_for(repeat.element)):
            yield Line(depth, name, is_heading=True)
            yield from _member_lines(element, repeat.element, values, depth + 1)
        else:
            yield _misfit(depth, name, element, f"of class {repeat.element.name}")


def _misfit(depth: int, name: str, value: object, expected: str) -> Line:
    return Line(depth, name, _shown(value), f"not {expected}")


def _shown(value: object) -> str:
    """Anything but a plain value goes by its type, since its repr may be endless or may fail."""
    if value is None or type(value) in (bool, int, float, str, bytes):
        return quoted(value)
    return f"<{type(value).__name__}>"
