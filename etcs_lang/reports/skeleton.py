"""A packet, a message or a telegram as a YAML document to fill in. It encodes as it stands."""

from collections.abc import Iterator
from typing import assert_never

from etcs_lang.documents.writer import Style, written_value
from etcs_lang.documents.yaml_writer import Noted, yaml_scalar
from etcs_lang.schema.model import Field, Layout, Repeat, Rest, Row, Structure, SystemVersion, Text, When
from etcs_lang.schema.values import parse_value, spell_value
from etcs_lang.schema.variable import Variable, spell, within

_COMMENT_COLUMN = 34
_COMMENT_WIDTH = 76
_STARTING_VALUES = {"Q_DIR": "nominal", "Q_LINK": "linked", "V_MAIN": "40 km/h"}
"""Where the lowest value is not what most people want. V_MAIN 0 would be a trip order (7.4.2.3)."""


def skeleton(system: SystemVersion, layout: Layout) -> Iterator[str]:
    """A packet stands in a telegram or message that may carry it, beside the packets that have to be there."""
    frame = _carrier(system, layout) if layout.kind == "packet" else layout
    yield "---"
    yield f"# {layout.heading}. Replace the values."
    yield "# To use a part that is left out under an `if`, take the `# ` off its lines."
    if layout.forbidden:
        yield f"# It is not allowed in this version ({layout.forbidden})."
    yield f"kind: {frame.kind}"
    yield f'version: "{system.name}"'
    yield from _Rows(system, frame, frame).lines(frame, frame.rows)
    packets = _packets(system, frame, layout)
    optional = sorted({number for numbers in frame.optional.values() for number in numbers})
    note = ["may also hold", *_listed(list(map(str, optional)), ",")] if optional and layout is frame else []
    yield from _commented("packets:" if packets else "packets: []", *note)
    for packet in packets:
        yield from _item(list(_Rows(system, frame, packet).lines(packet, packet.rows)))


def _carrier(system: SystemVersion, packet: Layout) -> Layout:
    if packet.direction == "track":
        for kind, telegram in system.telegrams.items():
            if kind in packet.parties:
                return telegram
    messages = [each for each in system.messages.values() if each.direction == packet.direction and not each.is_unknown]

    def unsuitability(message: Layout) -> tuple[bool, bool, int]:
        is_required = any(packet.number in slot for slot in message.required)
        is_optional = any(packet.number in numbers for numbers in message.optional.values())
        return not is_required, not is_optional, len(message.required) + len(message.rows)

    return min(messages, key=unsuitability)


def _packets(system: SystemVersion, frame: Layout, wanted: Layout) -> list[Layout]:
    packets = []
    for slot in frame.required:
        is_wanted = wanted.kind == "packet" and wanted.number in slot
        packets.append(wanted if is_wanted else system.packet(frame.direction, slot[0]))
    if wanted.kind == "packet" and wanted not in packets:
        if wanted.needs and all(packet.number != wanted.needs.packet for packet in packets):
            packets.append(system.packet(frame.direction, wanted.needs.packet))
        packets.append(wanted)
    return packets


class _Rows:
    """Writes the rows of one layout, and remembers the values on which later rows depend."""

    def __init__(self, system: SystemVersion, frame: Layout, layout: Layout) -> None:
        self.system = system
        self.frame = frame
        self.layout = layout
        self.values: dict[Field | None, int] = {}

    def lines(self, structure: Structure, rows: tuple[Row, ...]) -> Iterator[str]:
        for row in rows:
            if isinstance(row, Field):
                yield from self._field(structure, row)
            elif isinstance(row, When):
                yield from self._when(structure, row)
            elif isinstance(row, Repeat):
                yield from _commented(f"{row.attribute}:", f"{row.least} to {row.most} elements")
                yield from _item(list(self.lines(row.element, row.element.rows)))
            elif isinstance(row, Text):
                yield from _commented(f'{row.attribute}: ""', f"up to {row.counter.top} characters of ISO 8859-1")
            elif isinstance(row, Rest):
                yield from _commented(f'{row.attribute}: ""', "any number of bits, as 0 and 1")
            else:
                assert_never(row)

    def _field(self, structure: Structure, field: Field) -> Iterator[str]:
        if field.role == "length":
            return
        if field.role == "announcer":
            self.values[field] = 1 - field.constant  # what it announces is left out
            return
        variable, scale = field.variable, self.values.get(field.scale)
        raw = self.values[field] = self._starting_value(field)
        written = written_value(structure, field, Style(notes=True, units=True), scale, variable.from_wire(raw))
        if isinstance(written, Noted):
            written.note = ""
        if field.role == "value":
            note = [f"{variable.title or variable.name}:", *_listed(_choices(variable, scale), " |")]
        elif field.key in ("NID_PACKET", "NID_MESSAGE"):
            note = [self.layout.title]
        else:
            note = [variable.title]
        yield from _commented(f"{field.key}: {yaml_scalar(written)}", *note)

    def _when(self, structure: Structure, when: When) -> Iterator[str]:
        subject = when.subject
        is_sent = not when.is_by_length and when.holds(self.values[subject])
        if when.is_by_length:
            yield "# if wanted:"
        elif subject.role == "announcer":
            is_announced = when.holds(subject.constant)
            condition = "wanted" if is_announced else f"{subject.witness} is left out"
            yield f"# if {condition} ({subject.key} follows from it):"
        else:
            names = [repr(spell_value(subject.variable, value) or value) for value in when.values]
            yield f"# if {subject.key} {'is not' if when.negated else 'is'} {' or '.join(names)}:"
        for line in self.lines(structure, when.rows):
            yield line if is_sent else f"# {line}"

    def _starting_value(self, field: Field) -> int:
        variable = field.variable
        if field.role == "constant":
            return field.constant
        if variable.form == "version":
            return self.system.version.m_version
        if variable.default is not None:
            return variable.default & variable.top
        if variable.name in _STARTING_VALUES:
            return parse_value(variable, _STARTING_VALUES[variable.name])
        barred = self._barred(field)
        candidates = [low for low, _ in (*variable.ordinary, *variable.valid)]
        candidates += sorted(high + 1 for _, high in barred if high < variable.top)
        usable = [raw for raw in candidates if not variable.is_spare(raw)]
        return next((raw for raw in usable if not within(barred, raw)), usable[0])

    def _barred(self, field: Field) -> tuple[tuple[int, int], ...]:
        """The values that are out of place here: by a limit, or because they select another layout."""
        name, sender = field.variable.name, self.frame.parties[0]
        if name == "NID_XUSER":
            return tuple((number, number) for number in self.system.applications[self.layout.direction])
        limits = [limit for limit in self.system.limits.get(name, []) if limit.applies(self.layout, name, sender, {})]
        return tuple(run for limit in limits for run in limit.values)


def _choices(variable: Variable, scale: int | None) -> list[str]:
    names = [spellings[0] for raw, spellings in variable.values.items() if not variable.is_spare(raw)]
    if variable.table:
        return [*map(variable.quantity, variable.table), *names]
    return list(filter(None, [_ordinary_choices(variable, scale), *names]))


def _ordinary_choices(variable: Variable, scale: int | None) -> str:
    if variable.form == "version" or not variable.ordinary:
        return ""
    if variable.is_bcd:
        return f"up to {len(variable.digits(0))} digits, in quotes"
    if variable.flags:
        return f"any of {' + '.join(variable.flags)}"
    if variable.parts:
        return "/".join(name for name, _ in variable.parts)
    if variable.signed:
        lowest, highest = variable.bounds
    else:
        lowest, highest = variable.ordinary[0][0], variable.ordinary[-1][1]
    step = variable.step_at(scale)
    if not variable.is_measure or step is None:
        return f"{lowest} to {highest}" if variable.signed else spell(variable.ordinary)
    span = f"{variable.quantity(lowest * step)} to {variable.quantity(highest * step)}"
    if variable.scaled:
        return f"{span} at this Q_SCALE"
    return f"{span} in steps of {variable.quantity(step)}"


def _listed(phrases: list[str], separator: str) -> list[str]:
    return [phrase + separator for phrase in phrases[:-1]] + phrases[-1:]


def _commented(entry: str, *phrases: str) -> Iterator[str]:
    """A long comment goes on over several lines. It is broken only between phrases."""
    lines: list[str] = []
    for phrase in phrases:
        if lines and len(lines[-1]) + len(phrase) < _COMMENT_WIDTH:
            lines[-1] += f" {phrase}"
        else:
            lines.append(phrase)
    first, *others = lines or [""]
    yield f"{entry:<{_COMMENT_COLUMN - 2}}  # {first}" if first else entry
    for line in others:
        yield f"{'':<{_COMMENT_COLUMN}}#   {line}"


def _item(lines: list[str]) -> Iterator[str]:
    """An element of a list."""
    if all(line.lstrip().startswith("#") for line in lines):
        yield "  - {}"
    elif lines[0].startswith("#"):
        yield "  -"
    else:
        yield f"  - {lines.pop(0)}"
    for line in lines:
        yield f"    {line}"
