"""The groups and radio messages of a planned line, as senders of further packets: where they are, and what room they have."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import Literal, assert_never

from etcs_lang.language.numbers import TrackPacket
from etcs_lang.schema.model import CHARACTER_BITS, Field, Repeat, Rest, Row, SystemVersion, Text, leaves
from etcs_lang.testing.lines.draws import HIGHEST_KMH
from etcs_lang.testing.lines.layout import Style
from etcs_lang.testing.lines.plan import OUTSIDE, SPARE_BITS, Entry, LinePlan, PlannedGroup, PlannedRadio, Step

Medium = Literal["balise", "rbc"]

_CLEAR_OF_BORDER_M = 150
"""Nearer than this, it is not certain in which level the train gets a message."""
_AFTER_GROUP_M = 30
"""A message that counts from a group comes once the train has read it."""
_KMH_PER_MS = 3.6
_STARTING_KMH = 40
"""Before its first authority the train runs in Staff Responsible, under the default value of V_NVSTFF (A.3.2)."""
_FASTEST_TRAIN_KMH = 320
"""The notice for a faster one would be more than a distance in steps of 1 m can say."""
_REACTION_S, _DOUBT_M = 25, 150
_WEAK_BRAKING_MS2, _LEAST_BRAKING_MS2, _MS2_PER_PERMILLE = 0.5, 0.15, 0.01
_NEVER_TOGETHER = (
    {TrackPacket.FRMCS_SESSION_MANAGEMENT, TrackPacket.SESSION_MANAGEMENT},  # SUBSET-040 4.2.4.16
    {TrackPacket.FRMCS_RBC_TRANSITION_ORDER, TrackPacket.RBC_TRANSITION_ORDER},  # SUBSET-040 4.2.4.17
)


@dataclass
class Sender:
    group: PlannedGroup
    """Directions and distances count from it."""
    radio: PlannedRadio | None = None

    @property
    def medium(self) -> Medium:
        return "rbc" if self.radio else "balise"

    @property
    def at_m(self) -> int:
        """Where the train gets it."""
        return (self.radio or self.group).at_m

    @property
    def packets(self) -> list[Entry]:
        return (self.radio or self.group).packets

    def takes(self, packets: Sequence[Entry], system: SystemVersion) -> bool:
        present = {packet["NID_PACKET"] for packet in self.packets}
        added = {packet["NID_PACKET"] for packet in packets}
        if present & added or any(pair & present and pair & added for pair in _NEVER_TOGETHER):
            return False
        if not self.packets:
            return True  # a user's packet may be longer than the room that is certain
        return sum(most_bits(packet, system) for packet in (*self.packets, *packets)) <= SPARE_BITS


def most_bits(packet: Entry, system: SystemVersion) -> int:
    """The length of a packet, counted as if all its conditions held."""
    number, application = packet["NID_PACKET"], packet.get("NID_XUSER")
    assert isinstance(number, int)
    layout = system.packet("track", number, application if isinstance(application, int) else None)
    return _most_bits(layout.rows, packet)


def _most_bits(rows: tuple[Row, ...], values: Mapping[str, object]) -> int:
    bits = 0
    for row in leaves(rows):
        given = values.get(row.attribute)
        if isinstance(row, Field):
            bits += row.variable.bits
        elif isinstance(row, Repeat):
            elements = given if isinstance(given, list) else []
            bits += row.counter.bits + sum(_most_bits(row.element.rows, element) for element in elements)
        elif isinstance(row, Text):
            bits += row.counter.bits + CHARACTER_BITS * len(str(given or ""))
        elif isinstance(row, Rest):
            bits += len(str(given or ""))
        else:
            assert_never(row)
    return bits


def level_at(plan: LinePlan, at_m: int) -> int | None:
    """None close to a border."""
    level = plan.groups[0].level
    for border in plan.borders:
        if abs(border.at_m - at_m) < _CLEAR_OF_BORDER_M:
            return None
        if border.at_m < at_m:
            level = border.level
    return level


def senders_of(plan: LinePlan) -> list[Sender]:
    """Those that the line has already, in the order in which the train meets them."""
    groups = [Sender(group) for group in plan.groups if group.role != "infill" and _shows_direction(group)]
    messages = [Sender(radio.group, radio) for radio in plan.radio]
    return sorted([*groups, *messages], key=lambda sender: sender.at_m)


def _shows_direction(group: PlannedGroup) -> bool:
    return group.least_balises > 1


def new_senders(plan: LinePlan) -> list[Sender]:
    """General messages and unlinked groups for which the line has room. One that is used must be given to `enrol`."""
    style = Style(max(step.value for step in plan.speeds), plan.spacing_m)
    senders = []
    taken = {radio.at_m for radio in plan.radio}
    for group in plan.groups[:-1]:
        at_m = group.at_m + style.span_m + _AFTER_GROUP_M
        if level_at(plan, at_m) is None:
            at_m = max(at_m, group.at_m + _CLEAR_OF_BORDER_M)
        while at_m in taken:
            at_m += 1
        if group.is_linked and _shows_direction(group) and level_at(plan, at_m) == 2:
            senders.append(Sender(group, PlannedRadio(group, at_m)))
    number = free_number(plan)
    for before, after in pairwise(plan.groups):
        at_m = before.at_m + style.pitch_m
        if at_m + style.pitch_m <= after.at_m:
            group = PlannedGroup(f"X{number}", before.NID_C, number, at_m, "plain", before.level, is_linked=False)
            senders.append(Sender(group))
    return sorted(senders, key=lambda sender: sender.at_m)


def free_number(plan: LinePlan) -> int:
    """A NID_BG that no group has."""
    taken = {group.NID_BG for group in plan.groups}
    return next(number for number in range(1, len(taken) + 2) if number not in taken)


def enrol(plan: LinePlan, sender: Sender) -> None:
    """Makes it a part of the line, unless it is one."""
    if sender.radio is None and all(group is not sender.group for group in plan.groups):
        plan.groups.append(sender.group)
        plan.groups.sort(key=lambda group: group.at_m)
    if sender.radio is not None and all(radio is not sender.radio for radio in plan.radio):
        plan.radio.append(sender.radio)
        plan.radio.sort(key=lambda radio: radio.at_m)


def values_between(steps: Sequence[Step], from_m: int, to_m: int) -> list[int]:
    """Of a profile, which begins at 0 m."""
    first = bisect_right(steps, from_m, key=lambda step: step.from_m) - 1
    last = bisect_right(steps, to_m, key=lambda step: step.from_m)
    return [step.value for step in steps[first:last]]


def is_at_start(plan: LinePlan, at_m: int) -> bool:
    """Whether the train is still in Staff Responsible here, or gets its first authority."""
    first = plan.groups[0]
    if first.level == OUTSIDE:
        return False
    return at_m <= (first.at_m if first.aspects else plan.radio[0].at_m)


def braking_notice_m(plan: LinePlan, at_m: int) -> int:
    """How far ahead of this place something that slows the train must begin, so that a weak train can obey it."""
    kmh = min(values_between(plan.speeds, at_m, at_m)[0], _FASTEST_TRAIN_KMH)
    if is_at_start(plan, at_m):
        kmh = _STARTING_KMH
    level_m = _stopping_m(kmh, 0)
    return _stopping_m(kmh, min(0, *values_between(plan.gradients, at_m, at_m + 2 * level_m)))


def _stopping_m(kmh: int, permille: int) -> int:
    speed = kmh / _KMH_PER_MS
    braking = max(_WEAK_BRAKING_MS2 + permille * _MS2_PER_PERMILLE, _LEAST_BRAKING_MS2)
    return ceil(_DOUBT_M + speed * _REACTION_S + speed**2 / (2 * braking))


def run_in_m(plan: LinePlan, at_m: int, seconds: int) -> int:
    """The farthest that a train gets from this place in this time, at line speed."""
    farthest_m = ceil(HIGHEST_KMH / _KMH_PER_MS * seconds)
    return ceil(max(values_between(plan.speeds, at_m, at_m + farthest_m)) / _KMH_PER_MS * seconds)
