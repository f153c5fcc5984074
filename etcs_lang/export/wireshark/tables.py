"""The definitions as the Lua tables that drive the dissector. What versions have in common is written once."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import assert_never

from etcs_lang.airgap import alphabet, coding
from etcs_lang.export.wireshark.literals import Code, column, literal, member, record
from etcs_lang.export.wireshark.wording import gist_function, gist_phrases, has_wording
from etcs_lang.schema.definitions import DEFAULT_VERSION, Definitions
from etcs_lang.schema.model import CHARACTER_BITS, Field, Layout, Repeat, Rest, Row, SystemVersion, Text, When
from etcs_lang.schema.variable import SCALE_METRES, Ranges, Variable, spell
from etcs_lang.schema.version import M_VERSIONS, Version

_NUMBER_BITS = 32
"""Lua 5.2 has only floating point, so a wider value is held as a string of 0 and 1. These compare as numbers do."""


def tables_text(definitions: Definitions, version: str | None) -> str:
    """Lua that sets `etcs.definitions`. `version` is the one for radio messages, if the user has fixed it."""
    systems = [definitions.version(name) for name in definitions.versions]
    writer = _Writer()
    versions = [f"{member('versions', system.name)} = {writer.version(system)}" for system in systems]
    read_by = {number: found for number in M_VERSIONS if (found := definitions.find(number))}
    character = Variable(name="character", bits=CHARACTER_BITS, form="character")
    characters = range(character.top + 1)
    members = {
        "names": literal(definitions.versions),
        "radio": literal(version or DEFAULT_VERSION),
        "is_fixed": literal(version is not None),
        "usual": member("versions", DEFAULT_VERSION),
        "by_m_version": column(f"[{number}] = {member('versions', found.name)}" for number, found in read_by.items()),
        "fields": column(_filter_fields(systems)),
        "rests": literal(_rest_names(systems)),
        "scale_steps": literal({scale: _step(metres) for scale, metres in enumerate(SCALE_METRES)}),
        "quoted_characters": literal({raw: character.meaning(raw) for raw in characters}),
        "characters": literal({raw: chr(raw) for raw in characters}),
        "shaped_formats": column(f"[{form.size}] = {_shaped_format(form)}" for form in coding.FORMATS),
        "valid_words": literal("".join(map(str, alphabet.VALID))),
    }
    sections = [
        ["local variables, layouts, versions = {}, {}, {}"],
        writer.variables.statements,
        writer.layouts.statements,
        versions,
        ["etcs.definitions = " + column(f"{name} = {value}" for name, value in members.items())],
    ]
    return "\n\n".join("\n".join(section) for section in sections) + "\n"


class _Pool:
    """A Lua table in which each distinct entry stands once, under its name and, if that is taken, a number."""

    def __init__(self, table: str) -> None:
        self.table = table
        self.statements: list[str] = []
        self._places: dict[str, Code] = {}
        self._uses: dict[str, int] = {}

    def place(self, name: str, entry: str) -> Code:
        if entry not in self._places:
            self._uses[name] = self._uses.get(name, 0) + 1
            key = name if self._uses[name] == 1 else f"{name} {self._uses[name]}"
            self._places[entry] = member(self.table, key)
            self.statements.append(f"{self._places[entry]} = {entry}")
        return self._places[entry]


class _Writer:
    def __init__(self) -> None:
        self.variables = _Pool("variables")
        self.layouts = _Pool("layouts")
        self._written: dict[Variable, Code] = {}

    def version(self, system: SystemVersion) -> Code:
        members = {
            "name": literal(system.name),
            "m_version": literal(Version.named(system.name).m_version),
            "NID_PACKET": self.variable(system.variables["NID_PACKET"]),
            "telegrams": self.choice(system, system.telegrams.items()),
            "messages": self.choice(system, system.messages.items()),
            "packets": column(
                f"{side} = {self.choice(system, found.items())}" for side, found in system.packets.items()
            ),
            "applications": column(
                f"{side} = {self.choice(system, found.items())}" for side, found in system.applications.items()
            ),
        }
        return column(f"{name} = {value}" for name, value in members.items())

    def choice(self, system: SystemVersion, layouts: Iterable[tuple[int | str | None, Layout]]) -> Code:
        """Layouts by number or kind. The one for unknown numbers is `unknown`."""
        places = {"unknown" if key is None else key: self.layout(system, layout) for key, layout in layouts}
        return column(f"[{literal(key)}] = {place}" for key, place in places.items())

    def variable(self, variable: Variable) -> Code:
        if variable not in self._written:
            self._written[variable] = self.variables.place(variable.name, _variable(variable))
        return self._written[variable]

    def layout(self, system: SystemVersion, layout: Layout) -> Code:
        is_worded = has_wording(system, layout)
        consulted = dict.fromkeys(_consulted_fields(layout.rows))
        slots = {field: slot for slot, field in enumerate(consulted, start=1)}
        entry = record(
            kind=layout.kind,
            direction=layout.direction,
            number=layout.number,
            title=layout.title,
            heading=layout.heading,
            clause=layout.clause,
            is_unknown=layout.is_unknown,
            has_options=any(layout.optional.values()),
            gist=gist_function(layout) if is_worded else None,
            phrases=gist_phrases(layout) if is_worded else None,
            rows=self.rows(layout.rows, slots),
        )
        return self.layouts.place(layout.name, entry)

    def rows(self, rows: tuple[Row, ...], slots: Mapping[Field, int]) -> Code:
        return column(self.row(row, slots) for row in rows)

    def row(self, row: Row, slots: Mapping[Field, int]) -> Code:
        """A field that later rows consult has a slot, in which the reader keeps it."""
        if isinstance(row, Field):
            return record(
                form="field",
                variable=self.variable(row.variable),
                key=None if row.key == row.variable.name else row.key,
                attribute=None if row.attribute == row.variable.name else row.attribute,
                is_length=row.role == "length",
                slot=slots.get(row),
                scale_slot=slots[row.scale] if row.scale else None,
            )
        if isinstance(row, When):
            return record(
                form="when",
                slot=slots[row.subject],
                values=_by_raw(row.subject.variable, dict.fromkeys(row.values, True)),
                negated=row.negated,
                rows=self.rows(row.rows, slots),
            )
        if isinstance(row, Repeat):
            return record(
                form="list",
                attribute=row.attribute,
                counter=self.variable(row.counter),
                first=row.first,
                rows=self.rows(row.element.rows, slots),
            )
        if isinstance(row, Text):
            counter, variable = self.variable(row.counter), self.variable(row.variable)
            return record(form="text", attribute=row.attribute, counter=counter, variable=variable)
        if isinstance(row, Rest):
            return record(form="rest", attribute=row.attribute)
        assert_never(row)


def _consulted_fields(rows: tuple[Row, ...]) -> Iterator[Field]:
    """The subjects of conditions, and the Q_SCALEs of distances."""
    for row in rows:
        if isinstance(row, Field) and row.scale:
            yield row.scale
        elif isinstance(row, When):
            yield row.subject
            yield from _consulted_fields(row.rows)
        elif isinstance(row, Repeat):
            yield from _consulted_fields(row.element.rows)


def _variable(variable: Variable) -> Code:
    has_step = variable.is_measure and not variable.scaled and not variable.table
    return record(
        name=variable.name,
        bits=variable.bits,
        clause=variable.clause,
        form=None if variable.form == "number" else variable.form,
        is_bcd=variable.is_bcd,
        signed=variable.signed,
        is_measure=variable.is_measure,
        unit=variable.unit.rstrip(),
        step=_step(variable.step) if has_step else None,
        scaled=variable.scaled,
        quantities=_by_raw(variable, dict(enumerate(map(variable.quantity, variable.table)))),
        values=_by_raw(variable, {raw: names[0] for raw, names in variable.values.items()}),
        remarks=[record(ranges=_ranges(variable, ranges), text=text) for ranges, text in variable.remarks],
        flags=variable.flags,
        parts=[record(name=name, bits=bits) for name, bits in variable.parts],
        spare=_ranges(variable, variable.spare),
        allowed=spell(variable.valid) if variable.spare else None,
    )


def _raw(variable: Variable, raw: int) -> int | str:
    return raw if variable.bits <= _NUMBER_BITS else f"{raw:0{variable.bits}b}"


def _by_raw(variable: Variable, entries: Mapping[int, str | bool]) -> Code | None:
    if not entries:
        return None
    written = (f"[{literal(_raw(variable, raw))}] = {literal(entry)}" for raw, entry in entries.items())
    return Code("{" + ", ".join(written) + "}")


def _ranges(variable: Variable, ranges: Ranges) -> list[list[int | str]]:
    return [[_raw(variable, low), _raw(variable, high)] for low, high in ranges]


def _step(step: Decimal) -> Code:
    """As digits and the places after the point, so that Lua multiplies without rounding."""
    whole, _, fraction = f"{step:f}".partition(".")
    return record(digits=(whole + fraction).lstrip("0"), places=len(fraction))


def _filter_fields(systems: list[SystemVersion]) -> Iterator[Code]:
    """One for each name, as wide as in the version where it is widest, and described as in the newest."""
    by_name: dict[str, list[Variable]] = {}
    for system in systems:
        for variable in system.variables.values():
            by_name.setdefault(variable.name, []).append(variable)
    for name, variables in sorted(by_name.items()):
        yield record(name=name, bits=max(variable.bits for variable in variables), title=variables[-1].title)


def _rest_names(systems: list[SystemVersion]) -> list[str]:
    rows = (row for system in systems for layout in system.layouts() for row in layout.rows)
    return sorted({row.attribute for row in rows if isinstance(row, Rest)})


def _shaped_format(form: coding.Format) -> Code:
    """A telegram with the right check bits leaves g when it is divided by f·g (SUBSET-036 4.3.2.4)."""
    product = 0
    for bit in range(form.f.bit_length()):
        if form.f >> bit & 1:
            product ^= form.g << bit
    remainder = f"{form.g:0{coding.CHECK_BITS}b}"
    return record(name=form.name, bits=form.bits, divisor=f"{product:b}", remainder=remainder)
