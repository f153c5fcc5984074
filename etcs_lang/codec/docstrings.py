"""What `help()` and the stubs say about a class, from its definition. Nothing imports this until it is asked for."""

import textwrap
from collections.abc import Iterator
from typing import assert_never

from etcs_lang.codec.classes import Element, definition_of
from etcs_lang.errors import printable
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.facts import variable_facts
from etcs_lang.schema.model import Field, Layout, Member, Repeat, Rest, Structure, Text, When, stored
from etcs_lang.schema.variable import Variable
from etcs_lang.schema.walk import structures, with_conditions

_WIDTH = 100
_INDENT = "    "
_PACKETS = "The packets as sent, as a list. `find` and `find_all` pick from it."
_RADIO_NOTES = {
    "packets": _PACKETS,
    "version": "The system version to encode by. It is not sent.",
    "fill": "The padding after the last packet, as a string of 0 and 1; None for zeros.",
}
_TELEGRAM_NOTES = {
    "packets": f"{_PACKETS} Packet 255 is implied.",
    "fill_to": "The bits to fill to: 210, 830, or 0 for no fill; None for what is usual.",
    "fill": "The bits after packet 255, as a string of 0 and 1; None for the usual ones.",
}


def class_docstring(cls: type[Element]) -> str:
    structure, version = definition_of(cls)
    if structure is None:
        return f"{cls.__name__}, from definitions that are not loaded."
    return "\n".join(docstring_lines(structure, version))


def docstring_lines(structure: Structure, version: str | None) -> list[str]:
    lines = [*_wrapped(_summary(structure, version)), ""]
    if version:
        lines += [f"Clauses and values are those of version {version}; `etcs spec` shows the other versions.", ""]
    lines.append("Attributes:")
    for name, notes in attribute_notes(structure).items():
        lines.append(f"{_INDENT}{name}: {notes[0]}")
        lines += [2 * _INDENT + note for note in notes[1:]]
    return lines


def attribute_notes(structure: Structure) -> dict[str, list[str]]:
    """The lines on each attribute that an instance has, in wire order."""
    notes = {}
    for conditions, member in with_conditions(structure.rows):
        if isinstance(member, Field) and member.role == "length":
            continue
        sentences = _sentences(member)
        if conditions:
            absent = "empty" if isinstance(member, Repeat) else "None"
            sentences.append(f"Present if {' and '.join(map(_condition, conditions))}; otherwise {absent}.")
        notes[member.attribute] = [line for sentence in sentences for line in _wrapped(sentence)]
    if isinstance(structure, Layout) and structure.kind != "packet":
        frame = _RADIO_NOTES if structure.kind == "radio" else _TELEGRAM_NOTES
        notes |= {name: _wrapped(note) for name, note in frame.items()}
    return notes


def _wrapped(sentence: str) -> list[str]:
    """Users' definitions supply part of the text, and `help()` writes it to a terminal."""
    return textwrap.wrap(printable(sentence), _WIDTH, break_on_hyphens=False)


def _cited(text: str, clause: str | None) -> str:
    return f"{text} ({clause})." if clause else f"{text}."


def _element_summary(element: Structure, version: str | None) -> str:
    if version is None:
        return f"{element.name}: one element of a list (7.3.3.6)."
    holders = [
        _cited(layout.name, layout.clause).removesuffix(".")
        for layout in STANDARD_DEFINITIONS.version(version).layouts()
        if any(each.name == element.name for each in structures(layout))
    ]
    return f"One element of a list in {', '.join(holders)}."


def _summary(structure: Structure, version: str | None) -> str:
    if not isinstance(structure, Layout):
        return _element_summary(structure, version)
    summary = _cited(structure.heading, structure.clause)
    if structure.application is not None:
        summary += f" For NID_XUSER {structure.application}."
    way = "Sent by" if structure.direction == "track" else "Sent by the train to"
    return f"{summary} {way}: {', '.join(structure.parties)}." if structure.parties else summary


def _condition(when: When) -> str:
    text = str(when)
    if when.negated and len(when.values) > 1:
        text = f"{when.subject.key} is none of {', '.join(map(str, when.values))}"
    if when.is_by_length:
        return f"{text}, which follows from giving {stored(when.rows)[0].attribute}"
    return text


def _sentences(member: Member) -> list[str]:
    if isinstance(member, Field):
        return _field_sentences(member)
    if isinstance(member, Repeat):
        return [f"A list of {member.least} to {member.most} {member.element.name}, counted by {member.counter.name}."]
    if isinstance(member, Text):
        return [_title(member.variable), f"A string of up to {member.counter.top} characters."]
    if isinstance(member, Rest):
        return ["All remaining bits, as a string of 0 and 1."]
    assert_never(member)


def _title(variable: Variable) -> str:
    return _cited(variable.title or variable.name, variable.clause)


def _field_sentences(field: Field) -> list[str]:
    title = _title(field.variable)
    if field.role == "constant":
        return [f"{title} Always {field.constant}."]
    if field.role == "announcer":
        return [title, f"Derived: {field.constant} if {field.witness} is given, else {1 - field.constant}."]
    facts = "; ".join(f"{key}: {value}" for key, value in _field_facts(field))
    return [title, f"{facts[0].upper()}{facts[1:]}."]


def _field_facts(field: Field) -> Iterator[tuple[str, str]]:
    """An attribute keeps its name where a version renames the variable, so it may itself be one of the aliases."""
    variable = field.variable
    for key, value in variable_facts(variable):
        if key == "also called" and field.attribute in variable.aliases:
            yield key, ", ".join(name for name in (variable.name, *variable.aliases) if name != field.attribute)
        else:
            yield key, value
