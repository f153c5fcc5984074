"""What the rules look at: a decoded record that can say where each of its parts came from."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import msgspec

from etcs_lang.checks.rules import RULES
from etcs_lang.codec.api import encode, explain
from etcs_lang.codec.classes import Message
from etcs_lang.codec.trace import Explanation
from etcs_lang.errors import Finding
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import Layout, SystemVersion
from etcs_lang.schema.variable import SCALE_METRES
from etcs_lang.schema.version import version_number

REVERSE, NOMINAL, BOTH = 0, 1, 2  # 7.5.1.103
INFILL_REFERENCE = 136


class Origin(msgspec.Struct, frozen=True, gc=False):
    """Where a record stands in the input, and on the track."""

    number: int = 0
    source: str = ""
    line: int | None = None
    label: str = ""
    position: float | None = None
    session: str = ""


class Report(NamedTuple):
    origin: Origin
    finding: Finding


def report(origin: Origin, rule: str, message: str, clause: str | None = None, **place: Any) -> Report:
    known = RULES[rule]
    return Report(
        origin,
        Finding(
            rule=rule,
            severity=known.severity,
            line=origin.line,
            clause=clause or known.clause or None,
            message=message,
            **place,
        ),
    )


class Subject:
    """One record. `message` is None if it did not decode; `header` has what could be read all the same."""

    def __init__(self, explanation: Explanation, definitions: Definitions, origin: Origin) -> None:
        self.explanation = explanation
        self.origin = origin
        self.message: Any = explanation.message
        self.spans = explanation._spans
        self.system: SystemVersion = definitions.nearest(version_number(explanation.version or "") or 0)
        self.header = (
            {field.path: int(field.value) for field in self.spans[0].fields if field._variable} if self.spans else {}
        )
        self.items = list(self._items()) if self.message else []

    @classmethod
    def of(cls, message: Message, definitions: Definitions, origin: Origin) -> "Subject":
        data = encode(message, strict=False, definitions=definitions)
        version = message.version if message.kind == "radio" else None
        return cls(explain(data, kind=message.kind, version=version, definitions=definitions), definitions, origin)

    @property
    def frame(self) -> Layout:
        assert self.spans[0].layout is not None
        return self.spans[0].layout

    def _items(self) -> Iterator["Item"]:
        reference = None
        for packet, span in zip(self.message.packets, self.spans[1:], strict=False):
            assert span.layout is not None
            if span.layout.direction == "track" and span.layout.number == INFILL_REFERENCE:
                reference = packet
            if span.layout.number is not None:
                yield Item(packet, span.layout, span.path, self, reference)

    def report(self, rule: str, message: str, path: str | None = None, clause: str | None = None) -> Report:
        field = next((field for field in self.explanation.fields if field.path == path), None)
        return report(
            self.origin, rule, message, clause, path=path, variable=field and field.name, bit=field and field.bit
        )


class Item(NamedTuple):
    """A known packet in its record. `infill` is the packet 136 that it follows, or is."""

    packet: Any
    layout: Layout
    path: str
    subject: Subject
    infill: Any

    @property
    def number(self) -> int:
        return self.layout.number or 0

    @property
    def directions(self) -> set[int]:
        q_dir = getattr(self.packet, "Q_DIR", BOTH)
        return {NOMINAL, REVERSE} if q_dir == BOTH else {q_dir}

    def metres(self, raw: int) -> float:
        """Nothing is measured under a spare Q_SCALE, which has its own finding."""
        return float(raw * SCALE_METRES[self.packet.Q_SCALE]) if len(SCALE_METRES) > self.packet.Q_SCALE else 0.0

    def goes_with(self, other: "Item") -> bool:
        """Whether the two are for one direction and from one location reference."""
        return bool(self.directions & other.directions) and (self.infill is None) == (other.infill is None)

    def report(self, rule: str, message: str, field: str = "NID_PACKET", clause: str | None = None) -> Report:
        return self.subject.report(rule, message, f"{self.path}.{field}", clause)
