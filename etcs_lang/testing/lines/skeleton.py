"""Lays the skeleton of a line, block by block: groups, signals with their aspects, borders and radio authorities."""

from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.values import SessionOrder
from etcs_lang.schema.version import Version
from etcs_lang.testing.builder import Below, pick
from etcs_lang.testing.lines.authorities import BEYOND_LIMIT_M, Authorities
from etcs_lang.testing.lines.draws import HIGHEST_KMH, between, one_in, up_to_limits
from etcs_lang.testing.lines.infill import fits_infill
from etcs_lang.testing.lines.layout import Layout, lay_out
from etcs_lang.testing.lines.plan import (
    OUTSIDE,
    Entry,
    LineOrder,
    LinePlan,
    PlannedAuthority,
    PlannedBorder,
    PlannedGroup,
    PlannedRadio,
    Role,
    Stretch,
)
from etcs_lang.testing.lines.profiles import gradients_of, speeds_of
from etcs_lang.testing.lines.siting import Siting

_SIGNAL_BLOCKS = (2, 2, 3, 1)
"""How many blocks the clear aspect of a line's signals gives."""
_RADIO_BLOCKS = (2, 4)
"""A message comes just beyond a marker board, so the one before must reach the next board."""
_SHORTER_ASPECTS = {1: "caution", 2: "preliminary caution"}
_PAST_GROUP_M = 10
"""From the last balise to where a message may count from the group."""
_FARTHEST_INFILL_M = 1200
_LAST_GROUP_M = 60
"""Before the end, so that the train knows its place well when it stops."""
_HIGHEST_NID_RBC = 16382
_HIGHEST_NID_NTC = 255
_SHORT_NUMBER = "short number"
_CLEAR_OF_ENDS_M = 100
_LONGEST_TRAIN_M = 750


def skeleton(order: LineOrder, below: Below) -> LinePlan:
    version = Version.named(order.definitions.version(order.version).name)
    layout = lay_out(order, below)
    plan = LinePlan(order, version, layout.end_m, speeds_of(layout, below), gradients_of(layout, below))
    plan.spacing_m = layout.style.spacing_m
    _Skeleton(plan, layout, below).lay()
    return plan


class _Skeleton:
    def __init__(self, plan: LinePlan, layout: Layout, below: Below) -> None:
        self.plan = plan
        self.layout = layout
        self.style = layout.style
        self.below = below
        self.siting = Siting(layout.style, below)
        self.authorities = Authorities(layout, below)
        self.signal_blocks = 1 if layout.needs_infill else pick(below, _SIGNAL_BLOCKS)
        self.given = 0
        """The signal up to which the train has an authority so far."""
        self.infill: PlannedGroup | None = None
        """The group that will give infill for the next signal, if that fits."""
        self.rbc: Entry | None = None
        """The variables that name it, once a group has had the train call it."""

    def lay(self) -> None:
        blocks = self.layout.blocks
        next_region = between(self.below, 1, len(blocks)) if one_in(self.below, 6) else None
        if self.layout.has_entry:
            announcer = self._add(blocks[0].from_m - self.style.pitch_m, "plain", OUTSIDE)
            self._announce(announcer, 0, caller=announcer)
            if blocks[0].level == 1:
                self._give_entry_authority(announcer)
        for index in range(len(blocks)):
            if index == next_region:
                self.siting.enter_next_region()
            first = self._begin_block(index)
            self._fill_block(index, first)
            self._note_open_track(index)
        self._end_session()

    def _add(self, at_m: int, role: Role, level: int) -> PlannedGroup:
        group = self.siting.group(at_m, role, level)
        self.plan.groups.append(group)
        return group

    def _begin_block(self, index: int) -> PlannedGroup:
        block = self.layout.blocks[index]
        if block.level == 1:
            signal = self._add(block.from_m, "signal", block.level)
            self._give_aspects(signal, index)
            return signal
        is_border = self.layout.is_border(index)
        group = self._add(block.from_m, "border" if is_border else "plain", block.level)
        if block.level == 2:
            if index == 0 and not is_border and TrackPacket.SESSION_MANAGEMENT in self.plan.order.packets:
                self._call_rbc(group)
            self._send_authority(group, index)
        return group

    def _fill_block(self, index: int, first: PlannedGroup) -> None:
        """With at most two further groups, so that linking seldom has to be handed on."""
        layout, below, pitch_m = self.layout, self.below, self.style.pitch_m
        block = layout.blocks[index]
        is_last = index + 1 == len(layout.blocks)
        early_m, late_m = block.from_m + pitch_m, block.to_m - pitch_m
        middle_m = (early_m + late_m) // 2
        if block.level != OUTSIDE and late_m - early_m >= 2 * pitch_m and one_in(below, 2):
            self.plan.groups.append(self.siting.filler(between(below, early_m, middle_m - pitch_m), block.level))
        if is_last:
            self._add(block.to_m - self.style.span_m - _LAST_GROUP_M, "plain", block.level)
        elif layout.is_border(index + 1):
            announcer = self._add(between(below, middle_m, (middle_m + late_m) // 2), "plain", block.level)
            self._announce(announcer, index + 1, caller=first)
        elif block.level == 1 and (layout.needs_infill or one_in(below, 2)):
            at_m = between(below, max(middle_m, block.to_m - _FARTHEST_INFILL_M), late_m)
            self.infill = self._add(at_m, "plain", block.level)

    def _next_border(self, index: int, last: int) -> int | None:
        return next((each for each in range(index + 1, last + 1) if self.layout.is_border(each)), None)

    def _farthest(self, index: int, blocks: int) -> int:
        """The signal at which an authority of so many blocks ends. It goes one block beyond a border, and no more."""
        last = min(index + blocks, len(self.layout.blocks))
        border = self._next_border(index, last)
        if border is None:
            return last
        return border + 1 if border == index + 1 else border

    def _give_entry_authority(self, announcer: PlannedGroup) -> None:
        """The front end crosses the border before the antenna has read the group there, and would be tripped."""
        start_m, signal_m = announcer.at_m, self.layout.signal_m(0)
        self.given = self._farthest(0, self.signal_blocks)
        announcer.aspects["clear"] = self.authorities.met(start_m, 0, self.given, start_m)
        announcer.aspects["caution"] = PlannedAuthority(start_m, signal_m, signal_m, {"authority_to_m": signal_m})

    def _give_aspects(self, signal: PlannedGroup, index: int) -> None:
        below, authorities, start_m = self.below, self.authorities, signal.at_m
        infill, self.infill = self.infill, None
        last = self._farthest(index, self.signal_blocks)
        if last == index + 1 and not authorities.endings[last].can_draw_up:
            last = self._farthest(index, 2)
        self.given = max(self.given, last)
        clear = authorities.met(start_m, index, self.given, infill.at_m if infill else start_m)
        if one_in(below, 4):
            # No lower than the line speed, since it holds at once for a train that comes at that speed.
            clear.entry["V_MAIN"] = HIGHEST_KMH if one_in(below, 4) else self.style.top_kmh
        signal.aspects["clear"] = clear
        for blocks, name in reversed(_SHORTER_ASPECTS.items()):
            if index + blocks < self.given:
                signal.aspects[name] = authorities.unmet(start_m, index, index + blocks)
        if one_in(below, 4):
            signal.aspects["restricted"] = authorities.unmet(start_m, index, index + 1)
        signal_m = self.layout.signal_m(index)
        signal.options["signal_m"] = signal_m
        signal.aspects["stop"] = PlannedAuthority(start_m, signal_m, signal_m, {"V_MAIN": 0})
        if infill and fits_infill(self.plan, signal):
            infill.role, infill.name = "infill", f"{signal.name} infill"
            infill.options["infill"] = signal.name

    def _send_authority(self, group: PlannedGroup, index: int) -> None:
        """As far as an RBC gives it to a train at the start of this block."""
        last = self._farthest(index, between(self.below, *_RADIO_BLOCKS))
        is_first = not self.plan.radio
        if last <= self.given and not is_first and not one_in(self.below, 3):
            return
        self.given = max(self.given, last)
        at_m = group.at_m + self.style.span_m + _PAST_GROUP_M
        authority = self.authorities.met(group.at_m, index, self.given, at_m)
        self.plan.radio.append(PlannedRadio(group, at_m, authority, is_acknowledged=one_in(self.below, 4)))

    def _announce(self, announcer: PlannedGroup, index: int, caller: PlannedGroup) -> None:
        """The border at the start of this block. For level 2, `caller` is the group that has the train call the RBC."""
        below, block = self.below, self.layout.blocks[index]
        entry: Entry = {"at_m": block.from_m, "level": block.level}
        if block.level == OUTSIDE and one_in(below, 2):
            entry |= {"level": ["NTC", 0], "NID_NTC": up_to_limits(below, 0, _HIGHEST_NID_NTC)}
        elif block.level == 2 and one_in(below, 3):
            entry["level"] = [2, 1]
        entry["ack_length_m"] = up_to_limits(below, 0, block.from_m - announcer.at_m)
        entry["announced_by"] = [announcer.name]
        self.plan.borders.append(PlannedBorder(block.from_m, block.level, announcer.at_m, entry))
        if block.level == 2:
            self._call_rbc(caller)
            self._send_authority(announcer, index)

    def _call_rbc(self, group: PlannedGroup) -> None:
        self.rbc = {
            "NID_C": group.NID_C,
            "NID_RBC": up_to_limits(self.below, 0, _HIGHEST_NID_RBC),
            "NID_RADIO": _SHORT_NUMBER,
            "Q_SLEEPSESSION": self.below(2),
        }
        group.packets.append(_session_order(group, SessionOrder.ESTABLISH, self.rbc))

    def _end_session(self) -> None:
        """Where the line has left level 2, and the RBC has seen the rear of any train cross the border."""
        if self.rbc is None or self.layout.blocks[-1].level == 2:
            return
        border_m = max(block.to_m for block in self.layout.blocks if block.level == 2)
        for group in self.plan.groups:
            if group.at_m >= border_m + _LONGEST_TRAIN_M and group.role != "infill" and group.least_balises > 1:
                group.packets.append(_session_order(group, SessionOrder.TERMINATE, self.rbc))
                return

    def _note_open_track(self, index: int) -> None:
        layout = self.layout
        block = layout.blocks[index]
        is_at_an_end = index in (0, len(layout.blocks) - 1)
        if is_at_an_end or block.level == OUTSIDE or layout.is_border(index) or layout.is_border(index + 1):
            return
        clear_m = BEYOND_LIMIT_M if self.authorities.endings[index].is_limit else _CLEAR_OF_ENDS_M
        self.plan.open_track.append(Stretch(layout.signal_m(index) + clear_m, block.to_m - _CLEAR_OF_ENDS_M))


def _session_order(group: PlannedGroup, order: SessionOrder, rbc: Entry) -> Entry:
    return {"NID_PACKET": int(TrackPacket.SESSION_MANAGEMENT), "Q_DIR": group.direction, "Q_RBC": int(order), **rbc}
