"""A sound line as a train meets it: what is sent where, and what the train must therefore know at a place.

The train runs towards rising places, and each group shows its first aspect. Places are those of the antenna.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from etcs_lang.codec.api import decode
from etcs_lang.codec.classes import Message, Packet
from etcs_lang.errors import InputError
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.traits import is_radio_from_track, metres, q_dir
from etcs_lang.language.values import AreaMode, SessionOrder, Validity
from etcs_lang.line.coverage import AuthorityPacket, length_to_end, svl_past_end
from etcs_lang.line.file.derivation import line_records
from etcs_lang.line.file.model import Direction, Group, LineFile
from etcs_lang.line.identity import Identity
from etcs_lang.line.places import AnnouncedGroup, announced_groups
from etcs_lang.onboard.terms import LEVELS, Level
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.definitions import Definitions

if TYPE_CHECKING:
    from etcs_lang.codec.classes import RadioMessage
    from etcs_lang.messages import BaliseTelegram

_AFTER_GROUP_M = 1.0
"""A message that counts from a group comes once the train has read that."""
_DOUBT_M, _DOUBT_SHARE = 100, 0.05
"""The max safe front end is less than their sum ahead of the antenna, where the share is of the way from the LRBG."""


class Balise(NamedTuple):
    at_m: float
    bits: bytes
    telegram: "BaliseTelegram"


@dataclass(frozen=True, eq=False)
class Site:
    """A balise group."""

    group: Group
    balises: tuple[Balise, ...]
    """In the order in which the train meets them."""

    @property
    def reference_m(self) -> float:
        return float(self.group.at_m)

    @property
    def first_m(self) -> float:
        return self.balises[0].at_m

    @property
    def at_m(self) -> float:
        """Where the train has its whole message."""
        return self.balises[-1].at_m

    @property
    def packets(self) -> list[Packet]:
        return [packet for balise in self.balises for packet in self.for_the_train(balise.telegram)]

    def for_the_train(self, message: Message) -> list[Packet]:
        """The packets that count from this group and hold for the train's direction. Infill counts from another."""
        way = Validity.NOMINAL if self.group.faces is Direction.RISING else Validity.REVERSE
        own = takewhile(lambda each: not TrackPacket.INFILL_LOCATION_REFERENCE.matches(each), message.packets)
        return [packet for packet in own if q_dir(packet) in (way, Validity.BOTH)]

    def __str__(self) -> str:
        return f"balise group {self.group.identity}"


@dataclass(frozen=True, eq=False)
class Call:
    """A message from the RBC."""

    at_m: float
    bits: bytes
    message: "RadioMessage"
    lrbg: Site
    label: str
    is_stamped_when_sent: bool = True

    @property
    def packets(self) -> list[Packet]:
        return self.lrbg.for_the_train(self.message)

    def __str__(self) -> str:
        return f"radio message {self.message.NID_MESSAGE}"


Sender = Site | Call


class Grant(NamedTuple):
    """A movement authority."""

    sender: Sender
    packet: int
    end_m: float
    supervised_m: float


def origin_of(sender: Sender) -> Site:
    """The group from which its distances count."""
    return sender if isinstance(sender, Site) else sender.lrbg


def level_served_by(sender: Sender) -> Level:
    """The level in which its authority and linking count at once (4.8.3)."""
    return 1 if isinstance(sender, Site) else 2


def grant_of(sender: Sender) -> Grant | None:
    authorities: list[AuthorityPacket] = [
        *TrackPacket.LEVEL1_MOVEMENT_AUTHORITY.among(sender.packets),
        *TrackPacket.LEVEL2_MOVEMENT_AUTHORITY.among(sender.packets),
    ]
    if not authorities:
        return None
    packet = authorities[0]
    end_m = origin_of(sender).reference_m + metres(packet, length_to_end(packet))
    return Grant(sender, packet.NID_PACKET, end_m, end_m + metres(packet, svl_past_end(packet)))


def _lrbg_of(message: Message) -> Identity:
    assert is_radio_from_track(message)
    assert message.NID_LRBG is not None
    return Identity.of_lrbg(message.NID_LRBG)


class Course:
    def __init__(self, line: LineFile, definitions: Definitions) -> None:
        self.line = line
        self.definitions = definitions
        records = list(line_records(line, definitions))
        if errors := [each for record in records for each in record.findings if each.severity == "error"]:
            raise InputError(errors)
        self.sites = sorted((self._site(group, records) for group in line.groups), key=lambda site: site.at_m)
        self.calls = [self._call(record) for record in records if record.kind == "radio"]
        self.senders: list[Sender] = sorted([*self.sites, *self.calls], key=lambda each: each.at_m)
        self.grants = [grant for sender in self.senders if (grant := grant_of(sender))]
        self.borders = sorted(
            (float(each.at_m), LEVELS[each.levels[0].code]) for each in line.borders if each.towards is Direction.RISING
        )
        self.first_level = self._first_level()
        self.rbc = self._first_rbc()
        """NID_C and NID_RBC of the session that is open from the start."""
        self.horizon_m = min(self._surprises(), default=inf)
        """From here on, what the train knows no longer follows from the track alone."""

    def _site(self, group: Group, records: Sequence[RawRecord]) -> Site:
        own = [each for each in records if each.kind == "balise" and each.label == group.name]
        shown = next((each.aspect for each in own if each.aspect), "")
        balises = []
        for record in own:
            if record.aspect in ("", shown):
                assert record.data is not None
                assert record.position_m is not None
                telegram = decode(record.data, kind="balise", definitions=self.definitions)
                balises.append(Balise(record.position_m, record.data, telegram))
        return Site(group, tuple(sorted(balises, key=lambda each: each.at_m)))

    def _call(self, record: RawRecord) -> Call:
        assert record.data is not None
        assert record.position_m is not None
        message = decode(record.data, kind="radio", version=record.version, definitions=self.definitions)
        identity = _lrbg_of(message)
        lrbg = next(site for site in self.sites if site.group.identity == identity)
        return Call(max(record.position_m, lrbg.at_m + _AFTER_GROUP_M), record.data, message, lrbg, record.label)

    def _first_level(self) -> Level:
        """That of the first authority, unless that comes on the approach to a border into its level."""
        if not self.grants:
            return 1
        sender = self.grants[0].sender
        level = level_served_by(sender)
        if not self.borders:
            return level
        border_m, beyond = self.borders[0]
        return 0 if beyond == level and sender.at_m < border_m else level

    def _first_rbc(self) -> tuple[int, int]:
        for sender in self.senders:
            for order in TrackPacket.SESSION_MANAGEMENT.among(sender.packets):
                return order.NID_C, order.NID_RBC
        return 0, 0

    def _surprises(self) -> Iterator[float]:
        """Where the session changes, which takes answers that a line does not hold, and where Shunting may begin."""
        for sender in self.senders:
            packets = sender.packets
            for order in TrackPacket.SESSION_MANAGEMENT.among(packets):
                if order.Q_RBC == SessionOrder.TERMINATE or self.rbc != (order.NID_C, order.NID_RBC):
                    yield sender.at_m
            for handover in TrackPacket.RBC_TRANSITION_ORDER.among(packets):
                # The first RBC stays in charge until the max safe front end is at the border (3.15.1.3).
                way_m = metres(handover, handover.D_RBCTR)
                yield max(sender.at_m, origin_of(sender).reference_m + way_m * (1 - _DOUBT_SHARE) - _DOUBT_M)
            for profile in TrackPacket.MODE_PROFILE.among(packets):
                start = 0
                for area in profile.areas:
                    start += area.D_MAMODE
                    if area.M_MAMODE == AreaMode.SHUNTING:
                        yield origin_of(sender).reference_m + metres(profile, start - area.L_ACKMAMODE)

    def level_over(self, from_m: float, to_m: float) -> Level | None:
        """The level on this stretch, if that is 0, 1 or 2 all the way and the stretch is short of the horizon."""
        level = self.first_level
        for at_m, beyond in self.borders:
            if at_m < from_m:
                level = beyond
            elif at_m <= to_m:
                return None
        return level if level in (0, 1, 2) and to_m < self.horizon_m else None

    def held_at(self, place_m: float, level: Level) -> Grant | None:
        """The last authority of this level that came before the place. Infill may have lengthened it."""
        earlier = [each for each in self.grants if each.sender.at_m < place_m]
        return next((each for each in reversed(earlier) if level_served_by(each.sender) == level), None)

    def linking_at(self, place_m: float, level: Level) -> list[AnnouncedGroup]:
        """The linking in force, which is the last to have come (3.7.3.1 m). It is empty if that was for another level."""
        for sender in reversed(self.senders):
            if sender.at_m >= place_m:
                continue
            for packet in TrackPacket.LINKING.among(sender.packets):
                is_in_force = level_served_by(sender) == level
                return announced_groups(packet, origin_of(sender).group.identity) if is_in_force else []
        return []

    def lrbg_before(self, site: Site) -> Site | None:
        return next((each for each in reversed(self.sites) if each.at_m < site.at_m and each.group.is_linked), None)
