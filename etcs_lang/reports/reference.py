"""The definitions as a reference to read: `etcs spec`."""

import re
from collections.abc import Iterator
from typing import assert_never

from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.reports.search import Search, vocabulary
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.facts import variable_facts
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
from etcs_lang.schema.variable import Variable
from etcs_lang.schema.walk import structures

_NUMBERED = re.compile(r"(?:(track|train) *)?(packet|message|p|m)? *([0-9]{1,3})")
_END_PACKET = "Packet 255: End of information (7.4.2.39)\n  from balise, loop\n\n    8  NID_PACKET = 255"

Sections = dict[str, list[str]]
"""The lines of an index, by heading."""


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


def _variables(system: SystemVersion) -> list[Variable]:
    """Those that are in use, by name."""
    used = {variable.name: variable for layout in _defined(system) for variable in _uses(layout)}
    return [used[name] for name in sorted(used)]


def _layout_sections(layouts: list[Layout]) -> Sections:
    sections: Sections = {}
    for layout in layouts:
        number = "" if layout.number is None else layout.number
        sections.setdefault(_section(layout), []).append(
            f"  {number:>3}  {layout.name:<35} {layout.clause or '':<13} {layout.title}{_note(layout)}"
        )
    return sections


def _variable_entry(variable: Variable) -> str:
    return f"  {variable.name:<26} {variable.bits:>2} bits  {variable.clause or '':<13} {variable.title}"


def _index(system: SystemVersion, sections: Sections) -> Iterator[str]:
    for heading, lines in sections.items():
        yield from [f"{heading}, version {system.name}", *lines, ""]


def listing(system: SystemVersion, what: str = "") -> Iterator[str]:
    """An index of everything, or of the sections whose heading starts with `what`."""
    sections = _layout_sections(_defined(system))
    sections["Packets from the track"].append(f"  {END_OF_INFORMATION}  {'':<35} {'7.4.2.39':<13} End of information")
    sections["Variables"] = [_variable_entry(variable) for variable in _variables(system)]
    return _index(system, {heading: lines for heading, lines in sections.items() if heading.lower().startswith(what)})


def lookup(definitions: Definitions, system: SystemVersion, name: str) -> Iterator[str]:
    """All that goes by this name: a variable, a class, a title, or a number such as `12` or `message 3`.

    If nothing does, an index of what has these words.
    """
    if _folded(name) in ("variables", "packets", "messages", "telegrams"):
        yield from listing(system, _folded(name))
    elif named := _named(system, name):
        yield from "\n\n".join(named).split("\n")
    elif "_" in name and _versions_that_name(definitions, name):
        raise _not_found(definitions, system, name)  # another version's variable, whose words would only mislead
    elif sections := _found_by_words(system, name):
        yield from _index(system, sections)
        if versions := _versions_that_name(definitions, name):
            yield f"Version {system.name} has nothing called {quoted(name)}{_try_instead(versions)}"
    else:
        raise _not_found(definitions, system, name)


def layouts_meant(definitions: Definitions, system: SystemVersion, name: str) -> list[Layout]:
    """The layouts that go by this name, or the only one that has these words."""
    if layouts := _layouts_named(system, name):
        return layouts
    if _is_end_packet(name):
        return [system.telegrams["balise"]]  # the encoder ends every telegram with it
    layouts = _layouts_with_words(system, name)
    if len(layouts) == 1:
        return layouts
    if layouts:
        names = ", ".join(layout.name for layout in layouts)
        raise UsageError.of("usage", f"{quoted(name)} fits several packets or messages; give one of {names}")
    if _named(system, name) or _found_by_words(system, name):
        raise UsageError.of("usage", f"{quoted(name)} is no packet or message; without --skeleton, see what it is")
    raise _not_found(definitions, system, name)


def _folded(name: str) -> str:
    return re.sub(r"[ _:-]+", " ", name.casefold()).strip()


def _is_end_packet(name: str) -> bool:
    match = _NUMBERED.fullmatch(_folded(name))
    return match is not None and int(match[3]) == END_OF_INFORMATION


def _named(system: SystemVersion, name: str) -> list[str]:
    """The description of each thing that goes by exactly this name."""
    found = []
    if variable := system.variable(name) or system.variable(name.upper()):
        found.append("\n".join(_variable_lines(variable, system)))
    found += ["\n".join(_layout_lines(layout)) for layout in _layouts_named(system, name)]
    if _is_end_packet(name):
        found.append(_END_PACKET)
    return found


def _layouts_named(system: SystemVersion, name: str) -> list[Layout]:
    if match := _NUMBERED.fullmatch(_folded(name)):
        return [layout for layout in _defined(system) if _has_number(layout, *match.groups())]
    wanted = name.casefold()
    return [each for each in _defined(system) if wanted in (each.name.casefold(), each.title.casefold(), each.kind)]


def _layouts_with_words(system: SystemVersion, query: str) -> list[Layout]:
    if _NUMBERED.fullmatch(_folded(query)):
        return []
    search = Search(query)
    return [layout for layout in _defined(system) if search.finds_layout(layout, _uses(layout))]


def _found_by_words(system: SystemVersion, query: str) -> Sections:
    if _NUMBERED.fullmatch(_folded(query)):
        return {}  # the number of a packet or message is no word
    sections = _layout_sections(_layouts_with_words(system, query))
    search = Search(query)
    for variable in _variables(system):
        values = search.in_variable(variable)
        if values is not None:
            entry = _variable_entry(variable) + (f" ({'; '.join(values)})" if values else "")
            sections.setdefault("Variables", []).append(entry)
    return sections


def _versions_that_name(definitions: Definitions, name: str) -> list[str]:
    return [version for version in definitions.versions if _named(definitions.version(version), name)]


def _try_instead(versions: list[str]) -> str:
    return f"; it is in version {', '.join(versions)}: give --system-version {versions[-1]}"


def _not_found(definitions: Definitions, system: SystemVersion, name: str) -> UsageError:
    versions = _versions_that_name(definitions, name)
    if not versions:
        versions = [version for version in definitions.versions if _found_by_words(definitions.version(version), name)]
    advice = _try_instead(versions) if versions else _nearest(system, name)
    return UsageError.of("usage", f"version {system.name} has nothing called {quoted(name)}{advice}")


def _nearest(system: SystemVersion, name: str) -> str:
    layouts = _defined(system)
    titles = [layout.title for layout in layouts]
    words = vocabulary([*titles, *(variable.title for variable in system.variables.values())])
    known = [*sorted(words), *titles, *system.variables, *(layout.name for layout in layouts)]
    advice = "" if _NUMBERED.fullmatch(_folded(name)) else suggestion(name, known)
    return advice or "; `etcs spec` lists all that it has"


def _has_number(layout: Layout, direction: str | None, noun: str | None, number: str) -> bool:
    """What the user left unsaid fits any."""
    nouns = ("packet", "p") if layout.kind == "packet" else ("message", "m")
    return layout.number == int(number) and direction in (None, layout.direction) and noun in (None, *nouns)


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
