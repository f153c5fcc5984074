"""What the rules look at: a decoded record that can say where each of its parts came from."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar, cast

import msgspec

from etcs_lang.checks.rules import RULES
from etcs_lang.codec.api import encode, explain
from etcs_lang.codec.classes import Message, Packet
from etcs_lang.codec.trace import Explanation
from etcs_lang.errors import Finding
from etcs_lang.language.number import Number
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.traits import is_balise, q_dir
from etcs_lang.language.values import Validity
from etcs_lang.line.balise import Balise, Header
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import Layout, SystemVersion
from etcs_lang.schema.version import version_number

if TYPE_CHECKING:
    from etcs_lang.packets import InfillLocationReference

P_co = TypeVar("P_co", bound=Packet, covariant=True)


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


class Spot(NamedTuple):
    """Where in its record a finding is. A rule that judges late keeps this, and not the record."""

    origin: Origin
    path: str | None = None
    variable: str | None = None
    bit: int | None = None

    def report(self, rule: str, message: str, clause: str | None = None) -> Report:
        known = RULES[rule]
        finding = Finding(
            rule=rule,
            severity=known.severity,
            line=self.origin.line,
            path=self.path,
            variable=self.variable,
            bit=self.bit,
            clause=clause or known.clause or None,
            message=message,
        )
        return Report(self.origin, finding)


class Subject:
    """One record. `message` is None if it did not decode."""

    def __init__(self, explanation: Explanation, definitions: Definitions, origin: Origin) -> None:
        self.explanation = explanation
        self.origin = origin
        self.message = explanation.message
        self.spans = explanation._spans
        self.system: SystemVersion = definitions.nearest(version_number(explanation.version or "") or 0)
        self.contents = list(self._contents())

    @classmethod
    def of(cls, message: Message, definitions: Definitions, origin: Origin) -> "Subject":
        data = encode(message, strict=False, definitions=definitions)
        version = message.version if message.kind == "radio" else None
        return cls(explain(data, kind=message.kind, version=version, definitions=definitions), definitions, origin)

    @property
    def frame(self) -> Layout:
        assert self.spans[0].layout is not None
        return self.spans[0].layout

    def as_balise(self) -> "Balise[Subject] | None":
        """A telegram that does not decode still belongs to its group, if its header can be read."""
        if self.message is not None and is_balise(self.message):
            return Balise(Header.of(self.message), self.message, self.origin.position, self)
        if self.explanation.kind == "balise" and (header := Header.among(self.spans[0].fields)):
            return Balise(header, None, self.origin.position, self)
        return None

    def spot(self, path: str | None) -> Spot:
        for field in self.explanation.fields:
            if field.path == path:
                return Spot(self.origin, path, field.name, field.bit)
        return Spot(self.origin, path)

    def report(self, rule: str, message: str, path: str | None = None, clause: str | None = None) -> Report:
        return self.spot(path).report(rule, message, clause)

    def _contents(self) -> "Iterator[Carried[Packet]]":
        if self.message is None:
            return
        infill = None
        for packet, span in zip(self.message.packets, self.spans[1:], strict=False):
            assert span.layout is not None
            if TrackPacket.INFILL_LOCATION_REFERENCE.matches(packet):
                infill = packet
            if span.layout.number is not None:
                yield Carried(packet, span.layout, span.path, self, infill)


class Carried(NamedTuple, Generic[P_co]):
    """A known packet in its record. `infill` is the packet 136 that it follows, or is."""

    packet: P_co
    layout: Layout
    path: str
    subject: Subject
    infill: "InfillLocationReference | None"

    @property
    def number(self) -> int:
        return self.packet.NID_PACKET

    @property
    def directions(self) -> set[int]:
        validity = q_dir(self.packet)
        return {Validity.NOMINAL, Validity.REVERSE} if validity == Validity.BOTH else {validity}

    @property
    def is_x1(self) -> bool:
        return self.subject.system.version.x == 1

    def value(self, variable: str) -> int | None:
        """For a variable that the definitions name, and not the code."""
        found: int | None = getattr(self.packet, variable, None)
        return found

    def goes_with(self, other: "Carried[Packet]") -> bool:
        """Whether the two are for one direction and from one location reference."""
        return bool(self.directions & other.directions) and (self.infill is None) == (other.infill is None)

    def report(self, rule: str, message: str, field: str = "NID_PACKET", clause: str | None = None) -> Report:
        return self.subject.report(rule, message, f"{self.path}.{field}", clause)


Contents = list[Carried[Packet]]
"""The packets of one message: of a record, or of all the telegrams of a group."""


def carried(number: Number[P_co], contents: Iterable[Carried[Packet]]) -> list[Carried[P_co]]:
    """The packets of this number, with their type."""
    return [cast("Carried[P_co]", each) for each in contents if number.matches(each.packet)]


def beside(one: Carried[Packet], number: Number[P_co], contents: Contents) -> list[Carried[P_co]]:
    """The packets of this number that go with `one`."""
    return [other for other in carried(number, contents) if other.goes_with(one)]
