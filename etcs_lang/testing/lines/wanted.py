"""Makes the packets of an order appear, each where the filters of 4.8 let a train in Full Supervision accept it.

A packet for which the line has no such place is sent by a balise for the opposite direction, which the train ignores
(3.6.3.1.3).
"""

from collections.abc import Iterator, Sequence
from typing import assert_never

from etcs_lang.checks.message import may_carry
from etcs_lang.errors import UsageError
from etcs_lang.language.numbers import TrackMessage, TrackPacket
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.model import END_OF_INFORMATION, Layout
from etcs_lang.testing.builder import Below
from etcs_lang.testing.lines.extras_national import NATIONAL_RECIPES
from etcs_lang.testing.lines.extras_senders import (
    Medium,
    Sender,
    braking_notice_m,
    enrol,
    is_at_start,
    level_at,
    new_senders,
    senders_of,
)
from etcs_lang.testing.lines.extras_track import TRACK_RECIPES
from etcs_lang.testing.lines.extras_writing import Draft, Needs, Recipe
from etcs_lang.testing.lines.plan import LinePlan, PlannedBorder
from etcs_lang.testing.lines.wanted_orders import ORDER_RECIPES
from etcs_lang.testing.lines.wanted_own import is_standard, own_recipe
from etcs_lang.testing.wishes import Impossible

_RECIPES = NATIONAL_RECIPES | ORDER_RECIPES | TRACK_RECIPES
"""Those that have few places to go to come first, and one that brings another along comes before it."""
_DERIVED = frozenset(
    [
        TrackPacket.LINKING,
        TrackPacket.LEVEL1_MOVEMENT_AUTHORITY,
        TrackPacket.LEVEL2_MOVEMENT_AUTHORITY,
        TrackPacket.GRADIENT_PROFILE,
        TrackPacket.STATIC_SPEED_PROFILE,
        TrackPacket.LEVEL_TRANSITION_ORDER,
        TrackPacket.INFILL_LOCATION_REFERENCE,
        TrackPacket.MODE_PROFILE,
        TrackPacket.SHUNTING_AREA_BALISES,
    ]
)
"""The skeleton and the mode areas see to these."""
_LEVEL_OF: dict[Medium, int] = {"balise": 1, "rbc": 2}


class Placer:
    def __init__(self, plan: LinePlan, below: Below) -> None:
        self.plan = plan
        self.below = below
        self.system = plan.order.definitions.version(plan.order.version)

    def refuse_impossible(self) -> None:
        for number in self.plan.order.packets:
            if number != END_OF_INFORMATION and (cause := self._obstacle(number)):
                raise _refusal(number, cause)

    def _obstacle(self, number: int) -> str | None:
        layout, version = self.system.packet("track", number), self.system.name
        if layout.number is None:
            return f"version {version} has no such packet from the track"
        if layout.forbidden:
            return f"version {version} forbids it ({layout.forbidden})"
        if number in _DERIVED or any(self._media(each) for each in self._forms(number)):
            return None
        if "rbc" in layout.parties:
            messages = [str(key) for key, frame in self.system.messages.items() if _from_rbc(frame, layout)]
            where = f"only in message {' or '.join(messages)}" if messages else "in no message"
            return f"an RBC sends it {where}, and a line file has the messages 3 and 24"
        senders = " or ".join("a radio infill unit" if each == "riu" else f"a {each}" for each in layout.parties)
        return f"only {senders} sends it, and a line file has balise groups and an RBC"

    def _forms(self, number: int) -> list[Layout]:
        """Packet 44 is asked for with each application that the user has defined."""
        applications = [each for each in self.system.applications["track"].values() if each.number == number]
        return applications or [self.system.packet("track", number)]

    def _media(self, layout: Layout) -> list[Medium]:
        media: list[Medium] = []
        if may_carry(self.system.telegrams["balise"], "balise", layout):
            media.append("balise")
        if _from_rbc(self.system.messages[TrackMessage.GENERAL_MESSAGE], layout):
            media.append("rbc")
        return media

    def is_sent(self, number: int) -> bool:
        plan = self.plan
        if number == TrackPacket.MODE_PROFILE:
            return bool(plan.modes) or any("modes" in authority.entry for authority in plan.authorities())
        if number == TrackPacket.TEMPORARY_SPEED_RESTRICTION and plan.restrictions:
            return True
        return any(packet["NID_PACKET"] == number for sender in senders_of(plan) for packet in sender.packets)

    def place_wanted(self) -> None:
        wanted = set(self.plan.order.packets) - _DERIVED - {END_OF_INFORMATION}
        for number in [*(each for each in _RECIPES if each in wanted), *sorted(wanted - set(_RECIPES))]:
            if not self.is_sent(number):
                for layout in self._forms(number):
                    self._place(layout)

    def offer(self, number: int, sender: Sender) -> bool:
        """Gives the sender this packet, if the version has it and the train would accept it from there."""
        layout = self.system.packet("track", number)
        if layout.number is None or not self._is_standard(layout) or sender.medium not in self._media(layout):
            return False
        recipe = _RECIPES[number]
        if recipe.is_early and self.is_sent(number):
            return False
        return self._is_accepted(recipe.needs, sender) and self._give(layout, recipe, sender, is_for_train=True)

    def _is_standard(self, layout: Layout) -> bool:
        return self.plan.order.definitions is STANDARD_DEFINITIONS or is_standard(layout, self.system)

    def _place(self, layout: Layout) -> None:
        assert layout.number is not None
        recipe = _RECIPES.get(layout.number) if self._is_standard(layout) else None
        recipe = recipe or own_recipe(layout)
        media = self._media(layout)
        for sender in self._candidates(recipe):
            is_possible = sender.medium in media and self._is_accepted(recipe.needs, sender)
            if is_possible and self._give(layout, recipe, sender, is_for_train=True):
                return
        if "balise" not in media and not self.plan.radio:
            raise _refusal(layout.number, "only an RBC sends it, and this line has no part in level 2")
        for sender in self._candidates(recipe):
            is_possible = sender.medium == "balise" and "balise" in media and _can_face_back(layout, sender)
            if is_possible and self._give(layout, recipe, sender, is_for_train=False):
                return
        raise _refusal(layout.number, f"a line of {self.plan.end_m} m has no room left for it; make it longer")

    def _candidates(self, recipe: Recipe) -> Iterator[Sender]:
        """Those that the line has come before new ones, and those with room to brake in before those without."""
        for find in (senders_of, new_senders):
            senders = find(self.plan)
            if recipe.is_early:
                yield from senders
                continue
            roomy = [each for each in senders if each.at_m + braking_notice_m(self.plan, each.at_m) < self.plan.end_m]
            yield from self._from_anywhere(roomy)
            yield from (each for each in senders if all(each is not other for other in roomy))

    def _from_anywhere(self, senders: Sequence[Sender]) -> list[Sender]:
        first = self.below(len(senders)) if len(senders) > 1 else 0
        return [*senders[first:], *senders[:first]]

    def _give(self, layout: Layout, recipe: Recipe, sender: Sender, *, is_for_train: bool) -> bool:
        try:
            packets = recipe.make(Draft(self.plan, self.system, self.below, sender, is_for_train))
        except Impossible:  # a user's packet that is too long for this medium
            return False
        if not sender.takes(packets, self.system):
            return False
        sender.packets.extend(packets)
        enrol(self.plan, sender)
        return True

    def _is_accepted(self, needs: Needs, sender: Sender) -> bool:
        plan, level = self.plan, level_at(self.plan, sender.at_m)
        if level not in (1, 2) or (sender.medium == "rbc" and level != _LEVEL_OF["rbc"]):
            return False
        match needs:
            case Needs.ANY_LEVEL:
                return True
            case Needs.LEVEL_OF_MEDIUM:
                return level == _LEVEL_OF[sender.medium]
            case Needs.RBC:
                return sender.medium == "rbc"
            case Needs.NO_LEVEL_ORDER:
                return self._announced(sender) is None
            case Needs.LEVEL_2_ANNOUNCED:
                border = self._announced(sender)
                return border is not None and border.level == _LEVEL_OF["rbc"]
            case Needs.STAFF_RESPONSIBLE:
                return is_at_start(plan, sender.at_m)
            case Needs.OTHER_DIRECTION:
                return False
            case _:
                assert_never(needs)

    def _announced(self, sender: Sender) -> PlannedBorder | None:
        return next((each for each in self.plan.borders if each.announced_m <= sender.at_m <= each.at_m), None)


def _from_rbc(frame: Layout, layout: Layout) -> bool:
    return frame.direction == "track" and "rbc" in frame.optional and may_carry(frame, "rbc", layout)


def _can_face_back(layout: Layout, sender: Sender) -> bool:
    """Repositioning counts only from a linked group (3.8.5.2.2)."""
    return sender.group.is_linked or layout.number != TrackPacket.REPOSITIONING


def _refusal(number: int | None, cause: str) -> UsageError:
    return UsageError.of("value", f"packet {number} cannot stand on this line: {cause}")
