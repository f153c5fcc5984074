"""The definitions as a reference to read: `etcs spec`."""

import re
from collections.abc import Iterator
from typing import assert_never

from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.schema.model import (
    END_OF_INFORMATION,
    Field,
    Layout,
    Repeat,
    Rest,
    Row,
    SystemVersion,
    Text,
    When,
    leaves,
)
from etcs_lang.schema.variable import Variable, spell
from etcs_lang.schema.walk import structures

_NUMBERED = re.compile(r"(?:(track|train) *)?(packet|message|p|m)? *([0-9]{1,3})")
_END_PACKET = "Packet 255: End of information (7.4.2.39)\n  from balise, loop\n\n    8  NID_PACKET = 255"


def _defined(system: SystemVersion) -> list[Layout]:
    return [layout for layout in system.layouts() if not layout.is_unknown]


def _uses(layout: Layout) -> Iterator[Variable]:
    for structure in structures(layout):
        for row in leaves(structure.rows):
            if isinstance(row, Field):
                yield row.variable
            elif isinstance(row, Repeat):
                yield row.counter
            elif isinstance(row, Text):
                yield row.variable
                yield row.counter
            elif not isinstance(row, Rest):
                assert_never(row)


def _note(layout: Layout) -> str:
    if layout.forbidden:
        return " (not allowed in this version)"
    if layout.application is not None:
        return f" (NID_XUSER {layout.application})"
    return ""


def _section(layout: Layout) -> str:
    if layout.number is None:
        return "Telegrams"
    return f"{'Packets' if layout.kind == 'packet' else 'Messages'} from the {layout.direction}"


def listing(system: SystemVersion, what: str = "") -> Iterator[str]:
    """An index of everything, or of the sections whose heading starts with `what`."""
    sections: dict[str, list[str]] = {}
    for layout in _defined(system):
        number = "" if layout.number is None else layout.number
        sections.setdefault(_section(layout), []).append(
            f"  {number:>3}  {layout.name:<35} {layout.clause or '':<13} {layout.title}{_note(layout)}"
        )
    sections["Packets from the track"].append(f"  {END_OF_INFORMATION}  {'':<35} {'7.4.2.39':<13} End of information")
    used = {variable.name: variable for layout in _defined(system) for variable in _uses(layout)}
    sections["Variables"] = [
        f"  {v.name:<26} {v.bits:>2} bits  {v.clause or '':<13} {v.title}" for _, v in sorted(used.items())
    ]
    for heading, lines in sections.items():
        if heading.lower().startswith(what):
            yield from [f"{heading}, version {system.name}", *lines, ""]


def lookup(system: SystemVersion, name: str) -> Iterator[str]:
    """All that goes by this name: a variable, a class, a title, or a number such as `12` or `message 3`."""
    wanted = re.sub(r"[ _:-]+", " ", name.casefold()).strip()
    if wanted in ("variables", "packets", "messages", "telegrams"):
        yield from listing(system, wanted)
        return
    found = []
    if variable := system.variable(name) or system.variable(name.upper()):
        found.append("\n".join(_variable_lines(variable, system)))
    match = _NUMBERED.fullmatch(wanted)
    for layout in _defined(system):
        if match:
            fits = _has_number(layout, *match.groups())
        else:
            fits = name.casefold() in (layout.name.casefold(), layout.title.casefold(), layout.kind)
        if fits:
            found.append("\n".join(_layout_lines(layout)))
    if match and int(match[3]) == END_OF_INFORMATION:
        found.append(_END_PACKET)
    if not found:
        known = [*system.variables, *(layout.name for layout in _defined(system))]
        raise UsageError.of(
            "usage", f"version {system.name} has nothing called {quoted(name)}{suggestion(name, known)}"
        )
    yield from "\n\n".join(found).split("\n")


def _has_number(layout: Layout, direction: str | None, noun: str | None, number: str) -> bool:
    """What the user left unsaid fits any."""
    nouns = ("packet", "p") if layout.kind == "packet" else ("message", "m")
    return layout.number == int(number) and direction in (None, layout.direction) and noun in (None, *nouns)


def variable_facts(variable: Variable) -> Iterator[tuple[str, str]]:
    width = str(variable.bits)
    if variable.signed:
        width += ", signed"
    if variable.is_bcd:
        width += ", decimal digits with F as fill"
    yield "bits", width
    if variable.aliases:
        yield "also called", ", ".join(variable.aliases)
    if variable.scaled:
        yield "step", "10 cm, 1 m or 10 m, by Q_SCALE"
    elif variable.is_measure and not variable.table and variable.ordinary:
        yield "step", variable.quantity(variable.step)
        if not variable.signed:
            ends = variable.ordinary[0][0], variable.ordinary[-1][1]
            yield "range", " to ".join(variable.quantity(raw * variable.step) for raw in ends)
    if variable.parts:
        yield "parts", ", ".join(f"{name} ({bits} bits)" for name, bits in variable.parts)
    yield from ((str(raw), variable.quantity(value)) for raw, value in enumerate(variable.table))
    yield from ((f"bit {bit}", flag) for bit, flag in enumerate(variable.flags))
    yield from ((str(raw), " / ".join(names)) for raw, names in variable.values.items())
    yield from ((spell(ranges), text) for ranges, text in variable.remarks)
    if variable.spare:
        yield "spare", spell(variable.spare)
    if variable.default is not None:
        yield "if left out", str(variable.default)


def _title(heading: str, clause: str | None) -> str:
    return heading + (f" ({clause})" if clause else "")


def _variable_lines(variable: Variable, system: SystemVersion) -> Iterator[str]:
    yield _title(f"{variable.name}: {variable.title}", variable.clause)
    yield from (f"  {key:<12} {value}" for key, value in variable_facts(variable))
    users: dict[str, list[str]] = {}
    for layout in _defined(system):
        if variable in _uses(layout):
            users.setdefault(_section(layout).lower(), []).append(
                layout.kind if layout.number is None else str(layout.number)
            )
    yield from (f"  {'in':<12} {section}: {', '.join(numbers)}" for section, numbers in users.items())


def _layout_lines(layout: Layout) -> Iterator[str]:
    yield _title(layout.heading, layout.clause)
    yield f"  class {layout.name}; {'from' if layout.direction == 'track' else 'from the train to'} {', '.join(layout.parties)}"
    if layout.forbidden:
        yield f"  not allowed in this version ({layout.forbidden})"
    if layout.required:
        yield "  required packets: " + ", then ".join(" or ".join(map(str, slot)) for slot in layout.required)
    for party, numbers in layout.optional.items():
        if numbers:
            yield f"  optional packets ({party}): {', '.join(map(str, numbers))}"
    yield ""
    yield from _row_lines(layout.rows, "")


def _row_lines(rows: tuple[Row, ...], indent: str) -> Iterator[str]:
    def line(name: str, variable: Variable, note: str = "") -> str:
        return f"  {variable.bits:>3}  {indent + name:<34} {variable.clause or '':<13} {variable.title}{note}"

    for row in rows:
        if isinstance(row, Field):
            name = f"{row.key} = {row.constant}" if row.role == "constant" else row.key
            yield line(name, row.variable, " (derived)" if row.role in ("length", "announcer") else "")
        elif isinstance(row, When):
            yield f"       {indent}if {row}:"
            yield from _row_lines(row.rows, indent + "  ")
        elif isinstance(row, Repeat):
            order = (
                f"one, then {row.counter.name} ({row.counter.bits} bits) more"
                if row.first
                else f"{row.counter.name} ({row.counter.bits} bits), then that many"
            )
            yield f"       {indent}{row.attribute}: list of {row.element.name}; {order}"
            yield from _row_lines(row.element.rows, indent + "  ")
        elif isinstance(row, Text):
            yield line(row.counter.name, row.counter, " (derived)")
            yield line(f"{row.attribute} x {row.counter.name}", row.variable)
        elif isinstance(row, Rest):
            yield f"       {indent}{row.attribute}: all remaining bits"
        else:
            assert_never(row)
