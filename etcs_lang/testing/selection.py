"""Which records to generate: the frames and packets that a user's choice leaves, and random plans among them."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from etcs_lang.checks.message import may_carry
from etcs_lang.codec.classes import Message
from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.language.values import FITS_NO_MESSAGE
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.schema.model import KINDS, Layout
from etcs_lang.schema.variable import within
from etcs_lang.testing.builder import Below, Builder, Part, Plan, need, pick, room_of, simplest
from etcs_lang.testing.wishes import NOTHING, Impossible, Wish, names_in, pinned

Choice = Iterable[int | str]
Carrier = tuple[Layout, str]
"""A frame and one of its senders."""


def _refusal(message: str) -> UsageError:
    return UsageError.of("usage", message)


def _chosen(layouts: list[Layout], wanted: Choice, what: str, version: str) -> list[Layout]:
    """A bare packet number means the packet from the track, if the layouts have one."""
    chosen = []
    for name in [wanted] if isinstance(wanted, int | str) else wanted:
        found = [layout for layout in layouts if str(name).casefold() in (str(layout.number), layout.name.casefold())]
        if not found:
            raise _refusal(
                f"version {version} has no {what} {quoted(name)} here{suggestion(name, [each.name for each in layouts])}"
            )
        chosen += [layout for layout in found if layout.direction == found[0].direction]
    return list(dict.fromkeys(chosen))


class Selection:
    def __init__(
        self,
        *,
        version: str | None = None,
        kinds: Iterable[str] = (),
        packets: Choice = (),
        messages: Choice = (),
        pins: Mapping[str, object] | None = None,
        definitions: Definitions | None = None,
    ) -> None:
        self.definitions = definitions or STANDARD_DEFINITIONS
        self.system = system = self.definitions.version(version)
        self.pins = dict(pins or {})
        kinds = [kinds] if isinstance(kinds, str) else list(kinds)
        for kind in set(kinds) - set(KINDS):
            raise _refusal(f"there is no kind {quoted(kind)}; known are {', '.join(KINDS)}")
        radio = [layout for layout in system.messages.values() if layout.number is not None]
        named = _chosen(radio, messages, "message", system.name)
        frames = [frame for frame in system.telegrams.values() if frame.kind in kinds or not (kinds or named)]
        frames += named or (radio if not kinds or "radio" in kinds else [])
        ways = {frame.direction for frame in frames}
        every = [
            each
            for each in system.layouts()
            if each.kind == "packet" and each.number is not None and each.direction in ways
        ]
        self.wanted = _chosen(every, packets, "packet", system.name)
        self.every = every
        self.problem = ""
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

    def _consider(self, carrier: Carrier) -> None:
        frame, sender = carrier
        carried = [each for each in self.every if each.direction == frame.direction and may_carry(frame, sender, each)]
        if not self._works(carrier, None):
            return
        carried = [each for each in carried if self._works(carrier, each)]
        required = [each for each in carried if any(each.number in slot for slot in frame.required)]
        usable = [each for each in carried if each in self.wanted or not self.wanted]
        holders = [usable] if self.wanted else []
        holders += [
            [each for each in {*usable, *required} if name in names_in(each)]
            for name in self.pins
            if name not in names_in(frame)
        ]
        if all(holders):
            self.carriers[carrier] = [each for each in usable if each not in required]
            self.holders[carrier] = [sorted(each, key=self.every.index) for each in holders]

    def _works(self, carrier: Carrier, packet: Layout | None) -> bool:
        try:
            if self.pins:
                Builder(self.system, simplest).message(self.plan(carrier, [self.part(packet)] if packet else []))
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
            needed = [part.layout.needs.packet] if part.layout.needs else []
            for limit in self.system.companions:
                values = [
                    ranges[0][0]
                    for row, ranges in part.wish.values.items()
                    if row.attribute == limit.variable and ranges
                ]
                needed += (
                    [limit.needs]
                    if limit.needs
                    and part.layout.number in limit.packets
                    and values
                    and within(limit.values, values[0])
                    else []
                )
            parts += [
                self.part(packets[number]) for number in needed if all(other.layout.number != number for other in parts)
            ]
        leading = []
        for slot in frame.required:
            given = next((part for part in parts if part.layout.number in slot), None)
            leading.append(given or self.part(packets[pick(below, slot)]))
            parts = [part for part in parts if part.layout.number not in slot]
        ordered = leading + sorted(parts, key=lambda part: not part.layout.leads)
        return Plan(self.part(frame) if header is None else Part(frame, header), sender, ordered)

    def random_plan(self, below: Below, carrier: Carrier | None = None) -> Plan:
        carrier = carrier or pick(below, pick(below, self.by_kind + self.by_kind[:1] + self.by_kind[-1:]))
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
        for _ in range(below(7) if options else 0):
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
        is_free = not ({"Q_DIR", *(layout.repeats.distinct if layout.repeats else ())} & self.pins.keys())
        return (
            is_free
            and not layout.leads
            and numbers.count(layout.number) == 1
            and (layout.direction == "track" or bool(layout.repeats))
        )

    def message(self, below: Below, carrier: Carrier | None = None) -> Message:
        problem = None
        # Each pin was tried alone; only several together, in one small telegram, can still fail.
        for _ in range(50):
            try:
                return Builder(self.system, below).message(self.random_plan(below, carrier))
            except Impossible as reason:
                problem = reason
        raise _refusal(f"no valid record fits this selection: {problem}")

    def group(self, below: Below) -> list[Any]:
        """The telegrams of one balise group, in either passing order."""
        carrier = self.system.telegrams["balise"], "balise"
        first: Any = self.message(below, carrier)
        size = first.N_TOTAL + 1
        count = first.M_MCOUNT if first.M_MCOUNT != FITS_NO_MESSAGE else 0
        telegrams = [first]
        while len(telegrams) < size:
            used = [packet.NID_PACKET for telegram in telegrams for packet in telegram.packets]
            used += [number for limit in self.system.companions for number in (*limit.packets, limit.excludes)]
            telegrams.append(Builder(self.system, below).message(self._with_extras(below, carrier, [], set(used))))
        for place, telegram in enumerate(telegrams):
            telegram.N_PIG, telegram.N_TOTAL, telegram.M_DUP, telegram.M_MCOUNT = place, size - 1, 0, count
            telegram.NID_C, telegram.NID_BG, telegram.Q_LINK = first.NID_C, first.NID_BG, first.Q_LINK
        return telegrams[::-1] if below(2) else telegrams

    def carriers_of(self, layout: Layout) -> Iterator[Carrier]:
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
