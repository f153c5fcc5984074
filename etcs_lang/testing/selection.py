"""Which records to generate: the frames and packets that a user's choice leaves, and random plans among them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from etcs_lang.checks.message import may_carry
from etcs_lang.codec.classes import Message
from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.language.traits import is_balise
from etcs_lang.language.values import FITS_NO_MESSAGE, Duplication
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.schema.model import KINDS, Layout, SystemVersion
from etcs_lang.schema.variable import within
from etcs_lang.testing.builder import Below, Builder, Part, Plan, need, pick, room_of, simplest
from etcs_lang.testing.wishes import NOTHING, Impossible, Wish, names_in, pinned

if TYPE_CHECKING:
    from etcs_lang.messages import BaliseTelegram

_TRIES = 50
_MOST_EXTRAS = 6
Choice = Iterable[int | str]
Carrier = tuple[Layout, str]
"""A frame and one of its senders."""


def _refusal(message: str) -> UsageError:
    return UsageError.of("usage", message)


def _chosen(layouts: list[Layout], wanted: Choice, what: str, version: str) -> list[Layout]:
    """A bare packet number means the packet from the track, if the layouts have one."""
    chosen = []
    if isinstance(wanted, int | str):
        wanted = [wanted]
    for name in wanted:
        found = [layout for layout in layouts if str(name).casefold() in (str(layout.number), layout.name.casefold())]
        if not found:
            raise _refusal(
                f"version {version} has no {what} {quoted(name)} here{suggestion(name, [each.name for each in layouts])}"
            )
        chosen += [layout for layout in found if layout.direction == found[0].direction]
    return list(dict.fromkeys(chosen))


def track_packet_numbers(wanted: Choice, version: str | None, definitions: Definitions) -> tuple[int, ...]:
    """Of packets from the track, given by number or class name."""
    system = definitions.version(version)
    from_track = [each for each in system.layouts() if each.kind == "packet" and each.direction == "track"]
    chosen = _chosen(from_track, wanted, "packet from the track", system.name)
    return tuple(dict.fromkeys(layout.number for layout in chosen if layout.number is not None))


def _excluded(system: SystemVersion, names: Choice) -> list[Layout]:
    """A bare number means the packets of both directions, so that the number is never sent; a name means one."""
    packets = [each for each in system.layouts() if each.kind == "packet" and each.number is not None]
    excluded = []
    for name in [names] if isinstance(names, int | str) else names:
        excluded += _chosen(packets, [name], "packet", system.name)
        excluded += [each for each in packets if str(each.number) == str(name)]
    return list(dict.fromkeys(excluded))


def _frames(system: SystemVersion, kinds: list[str], messages: Choice) -> list[Layout]:
    """Named messages stand in place of all radio messages. With neither names nor kinds, everything is chosen."""
    radio = [layout for layout in system.messages.values() if layout.number is not None]
    named = _chosen(radio, messages, "message", system.name)
    if not kinds and not named:
        return [*system.telegrams.values(), *radio]
    telegrams = [frame for frame in system.telegrams.values() if frame.kind in kinds]
    if "radio" in kinds and not named:
        return telegrams + radio
    return telegrams + named


def _with_their_needs_met(packets: list[Layout]) -> list[Layout]:
    """Leaves out those that need a packet which is not among them, or is itself left out."""
    numbers = {packet.number for packet in packets}
    kept = [packet for packet in packets if packet.needs is None or packet.needs.packet in numbers]
    return kept if len(kept) == len(packets) else _with_their_needs_met(kept)


class Selection:
    def __init__(
        self,
        *,
        version: str | None = None,
        kinds: Iterable[str] = (),
        packets: Choice = (),
        messages: Choice = (),
        excluded_packets: Choice = (),
        pins: Mapping[str, object] | None = None,
        definitions: Definitions | None = None,
    ) -> None:
        self.definitions = definitions or STANDARD_DEFINITIONS
        self.system = system = self.definitions.version(version)
        self.pins = dict(pins or {})
        kinds = [kinds] if isinstance(kinds, str) else list(kinds)
        for kind in set(kinds) - set(KINDS):
            raise _refusal(f"there is no kind {quoted(kind)}; known are {', '.join(KINDS)}")
        frames = _frames(system, kinds, messages)
        ways = {frame.direction for frame in frames}
        every = [
            each
            for each in system.layouts()
            if each.kind == "packet" and each.number is not None and each.direction in ways
        ]
        self.wanted = _chosen(every, packets, "packet", system.name)
        self.excluded = _excluded(system, excluded_packets)
        for layout in self.wanted:
            if layout in self.excluded:
                raise _refusal(f"packet {layout.number} is both asked for and excluded")
        self.every = every = [each for each in every if each not in self.excluded]
        self.problem = ""
        self._carriers_of: dict[Layout, list[Carrier]] = {}
        self.wishes: dict[Layout, Wish] = {}
        self.carriers: dict[Carrier, list[Layout]] = {}
        """The optional packets of each."""
        self.holders: dict[Carrier, list[list[Layout]]] = {}
        """Lists of packets, of each of which a record needs one in order to hold what was asked for."""
        for name in self.pins:
            if not any(name in names_in(layout) for layout in [*frames, *every]):
                known = {known for layout in [*frames, *every] for known in names_in(layout)}
                raise _refusal(f"nothing that is selected has a variable {quoted(name)}{suggestion(name, known)}")
        for frame in frames:
            for sender in frame.parties:
                self._consider((frame, sender))
        if not self.carriers:
            raise _refusal("no valid record fits this selection" + (f": {self.problem}" if self.problem else ""))
        self.by_kind = [
            found for kind in KINDS if (found := [carrier for carrier in self.carriers if carrier[0].kind == kind])
        ]
        # The first kind and the last count twice, so that loop messages are the rarest.
        self.weighted_kinds = self.by_kind + self.by_kind[:1] + self.by_kind[-1:]
        self.kinds: list[str] = [carriers[0][0].kind for carriers in self.by_kind]
        self.kind: str | None = self.kinds[0] if len(self.kinds) == 1 else None
        """The kind of all records, if they are of one."""

    def _left_of(self, numbers: Sequence[int], frame: Layout) -> Sequence[int]:
        """Those of the frame's packets that are not excluded."""
        if not self.excluded:
            return numbers
        packets = self.system.packets[frame.direction]
        return [number for number in numbers if packets[number] not in self.excluded]

    def _consider(self, carrier: Carrier) -> None:
        frame, sender = carrier
        if not all(self._left_of(slot, frame) for slot in frame.required):
            self.problem = self.problem or f"message {frame.number} needs a packet that is excluded"
            return
        carried = [each for each in self.every if each.direction == frame.direction and may_carry(frame, sender, each)]
        if not self._works(carrier):
            return
        carried = _with_their_needs_met(carried)
        carried = [each for each in carried if self._works(carrier, each)]
        required = [each for each in carried if any(each.number in slot for slot in frame.required)]
        usable = [each for each in carried if each in self.wanted or not self.wanted]
        holders = []
        if self.wanted:
            holders.append(usable)
        holders += [
            [each for each in {*usable, *required} if name in names_in(each)]
            for name in self.pins
            if name not in names_in(frame)
        ]
        if all(holders):
            self.carriers[carrier] = [each for each in usable if each not in required]
            self.holders[carrier] = [sorted(each, key=self.every.index) for each in holders]

    def _works(self, carrier: Carrier, *packets: Layout) -> bool:
        """Whether the pinned values leave a record with these packets."""
        if not self.pins:
            return True
        try:
            Builder(self.system, simplest).message(self.plan(carrier, [self.part(packet) for packet in packets]))
        except Impossible as reason:
            self.problem = self.problem or str(reason)
            return False
        return True

    def part(self, layout: Layout) -> Part:
        if layout not in self.wishes:
            self.wishes[layout] = pinned(layout, self.pins) if names_in(layout) & self.pins.keys() else NOTHING
        return Part(layout, self.wishes[layout])

    def plan(self, carrier: Carrier, parts: list[Part], header: Wish | None = None, below: Below = simplest) -> Plan:
        """The parts with all that they and the frame need beside them, in a valid order."""
        frame, sender = carrier
        packets = self.system.packets[frame.direction]
        parts = list(parts)
        for part in parts:
            needed = self._left_of(self._needed_beside(part), frame)
            parts += [
                self.part(packets[number]) for number in needed if all(other.layout.number != number for other in parts)
            ]
        leading = []
        for slot in frame.required:
            given = next((part for part in parts if part.layout.number in slot), None)
            leading.append(given or self.part(packets[pick(below, self._left_of(slot, frame))]))
            parts = [part for part in parts if part.layout.number not in slot]
        ordered = leading + sorted(parts, key=lambda part: not part.layout.leads)
        return Plan(self.part(frame) if header is None else Part(frame, header), sender, ordered)

    def _needed_beside(self, part: Part) -> list[int]:
        """The packets that this one always needs, and those that a value wished for it needs."""
        needed = []
        if part.layout.needs:
            needed.append(part.layout.needs.packet)
        for limit in self.system.companions:
            if limit.needs and part.layout.number in limit.packets:
                value = part.wish.least_by_name(limit.variable)
                if value is not None and within(limit.values, value):
                    needed.append(limit.needs)
        return needed

    def plan_around(self, carrier: Carrier, layout: Layout, wish: Wish) -> Plan:
        """The least plan that has the layout, as its frame or as a packet, with this wish."""
        if layout is carrier[0]:
            return self.plan(carrier, [], wish)
        return self.plan(carrier, [Part(layout, wish)])

    def random_plan(self, below: Below, carrier: Carrier | None = None) -> Plan:
        carrier = carrier or pick(below, pick(below, self.weighted_kinds))
        parts: list[Part] = []
        for options in self.holders[carrier]:
            if not any(part.layout in options for part in parts):
                parts.append(self.part(pick(below, options)))
        return self._with_extras(below, carrier, parts, set())

    def _with_extras(self, below: Below, carrier: Carrier, parts: list[Part], taken: set[int | None]) -> Plan:
        plan = self.plan(carrier, parts, below=below)
        parts = list(plan.packets)
        room = room_of(carrier[0]) - sum(need(part.layout.rows, part.wish) for part in (plan.frame, *parts))
        options = self.carriers[carrier]
        extras = below(_MOST_EXTRAS + 1) if options else 0
        for _ in range(extras):
            part = self.part(pick(below, options))
            cost = need(part.layout.rows, part.wish)
            if cost <= room and part.layout.number not in taken and self._may_join(part, parts):
                parts.append(part)
                room -= cost
        return self.plan(carrier, parts)

    def _may_join(self, part: Part, parts: list[Part]) -> bool:
        layout, numbers = part.layout, [other.layout.number for other in parts]
        if layout.needs and layout.needs.packet not in numbers:
            return False
        if self.pins and any(layout.number in (*limit.packets, limit.excludes) for limit in self.system.companions):
            return False  # a pinned value might not allow the pair
        if layout.number not in numbers:
            return True
        # A second one needs the other direction, or another identity, to be free.
        told_apart_by = {"Q_DIR"}
        if layout.repeats:
            told_apart_by.update(layout.repeats.distinct)
        is_free = told_apart_by.isdisjoint(self.pins)
        return (
            is_free
            and not layout.leads
            and numbers.count(layout.number) == 1
            and (layout.direction == "track" or bool(layout.repeats))
        )

    def message(self, below: Below, carrier: Carrier | None = None) -> Message:
        problem = None
        # Each pin was tried alone; only several together, in one small telegram, can still fail.
        for _ in range(_TRIES):
            try:
                return Builder(self.system, below).message(self.random_plan(below, carrier))
            except Impossible as reason:
                problem = reason
        raise _refusal(f"no valid record fits this selection: {problem}")

    def group(self, below: Below) -> "list[BaliseTelegram]":
        """The telegrams of one balise group, in either passing order."""
        carrier = self.system.telegrams["balise"], "balise"
        first = self.message(below, carrier)
        assert is_balise(first)
        telegrams = [first]
        while len(telegrams) <= first.N_TOTAL:
            taken: set[int | None] = {packet.NID_PACKET for telegram in telegrams for packet in telegram.packets}
            taken.update(number for limit in self.system.companions for number in (*limit.packets, limit.excludes))
            further = Builder(self.system, below).message(self._with_extras(below, carrier, [], taken))
            assert is_balise(further)
            telegrams.append(further)
        if first.M_MCOUNT == FITS_NO_MESSAGE:
            first.M_MCOUNT = 0
        for place, telegram in enumerate(telegrams):
            telegram.N_PIG, telegram.M_DUP = place, Duplication.NO_DUPLICATE.value
            telegram.N_TOTAL, telegram.M_MCOUNT = first.N_TOTAL, first.M_MCOUNT
            telegram.NID_C, telegram.NID_BG, telegram.Q_LINK = first.NID_C, first.NID_BG, first.Q_LINK
        return telegrams[::-1] if below(2) else telegrams

    def carriers_of(self, layout: Layout) -> list[Carrier]:
        if layout not in self._carriers_of:
            self._carriers_of[layout] = list(self._find_carriers(layout))
        return self._carriers_of[layout]

    def _find_carriers(self, layout: Layout) -> Iterator[Carrier]:
        for carrier, optional in self.carriers.items():
            frame = carrier[0]
            is_required = (
                layout.kind == "packet"
                and layout.direction == frame.direction
                and any(layout.number in slot for slot in frame.required)
            )
            if layout is frame or layout in optional or is_required:
                yield carrier

    def layouts(self) -> list[Layout]:
        """The frames and packets that records of this selection can have."""
        frames = list(dict.fromkeys(frame for frame, _ in self.carriers))
        return frames + [layout for layout in self.every if any(self.carriers_of(layout))]
