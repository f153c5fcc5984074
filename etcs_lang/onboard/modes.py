"""Mode transitions: the facts that the conditions of 4.6.3 are made of, and what entering a mode does (4.10)."""

from collections.abc import Set
from math import inf

from msgspec.structs import replace

from etcs_lang.onboard import events, levels
from etcs_lang.onboard.driver import national_sr
from etcs_lang.onboard.state import T_ACK, Cycle, State
from etcs_lang.onboard.tables import FORGOTTEN, MODES, TRANSITIONS, WITH_AUTHORITY, Mode, Transition
from etcs_lang.supervision import Track
from etcs_lang.supervision.national import national_speed
from etcs_lang.supervision.track import ModeArea

_SIGNALS = ("powered", "desk_open", "sleeping", "non_leading", "passive_shunting", "fault", "national_trip")
_LEVEL_FACTS = {
    0: ["level_0"], "NTC": ["level_NTC"], 1: ["level_1", "etcs_level"], 2: ["radio_level", "etcs_level"], 3: ["radio_level", "etcs_level"],
}  # fmt: skip
_ENDS_OVERRIDE = {"ends_override", "stop_if_SR", "stop_if_shunting", "unlisted_in_SR", "unlisted_in_SH"}
_BY_DRIVER = (5, 6)  # the conditions under which Shunting owes nothing to a mode profile
_BLANK_STATE, _BLANK_TRACK = State(has_train_data=False), Track()


def transition(mode: Mode, facts: Set[str]) -> Transition | None:
    return next((each for each in TRANSITIONS[mode] if each.needs <= facts and each.excludes.isdisjoint(facts)), None)


def current_area(cycle: Cycle, mode: str) -> ModeArea | None:
    """The area of that mode which the confidence interval touches (5.9.6.1.1)."""
    areas = cycle.state.track.mode_areas
    return next(
        (each for each in areas if each.mode == mode and each.start <= cycle.max_front and cycle.min_front < each.end),
        None,
    )


def update(cycle: Cycle) -> None:
    state = cycle.state
    facts = _facts(cycle)
    if found := transition(state.mode, facts):
        _enter(cycle, found, facts)
    _end_override(cycle, facts)
    _make_requests(cycle)


def _facts(cycle: Cycle) -> set[str]:
    state, track, signals = cycle.state, cycle.state.track, cycle.inputs.signals
    front, low, high = cycle.front, cycle.min_front, cycle.max_front
    antenna, end = low - cycle.setup.train.antenna_to_front_m, track.authority.end if track.authority else inf
    sr_end = state.staff_responsible.end if state.staff_responsible else None
    holds = {
        "standstill": cycle.is_standing,
        "train_data": state.has_train_data,
        "authority": track.authority,
        "override": state.override,
        "continues_shunting": state.continues_shunting,
        "stop_on_desk_opening": state.stops_on_desk_opening,
        "unconditional_stop_stored": any(is_unconditional for _, is_unconditional in state.emergencies),
        "front_past_end": low > end,
        "antenna_past_end": antenna > end,
        "past_former_end": state.former_end is not None and antenna > state.former_end,
        "past_SR_distance": sr_end is not None and front > sr_end,
        "behind_description": track.authority
        and any(each and front < each[0].start for each in (track.gradients, track.line_speeds)),
    }
    facts = {*cycle.facts, *_LEVEL_FACTS[state.level], *(name for name, value in holds.items() if value)}
    facts.update(name for name in _SIGNALS if getattr(signals, name))
    for area in track.mode_areas:
        if area.start <= high < area.end:
            facts.add(f"in_{area.mode}_area")
        if area.start <= high and low < area.end:
            facts.add("mode_required")
        if area.start - area.acknowledgement_m <= front < area.start:
            facts.add(f"near_{area.mode}_area")
    return facts


def _enter(cycle: Cycle, found: Transition, facts: set[str]) -> None:
    state, old, new = cycle.state, cycle.state.mode, found.to
    is_acknowledged = f"acknowledges_{new}" in facts
    areas = () if found.condition in _BY_DRIVER else state.track.mode_areas
    area = next((each for each in areas if each.mode == new and cycle.min_front < each.end), None)
    if area and is_acknowledged:  # the mode begins here, and the area's start is no longer a place to stop at (5.9.3.6)
        early = replace(area, start=-inf)
        cycle.change_track(
            mode_areas=tuple(
                early if each == area else each for each in state.track.mode_areas if each.end > area.start
            )
        )
    state.mode, state.mode_origin, state.mode_kmh = new, cycle.front, area.kmh if area else None
    cycle.record(events.GENERAL, change="mode", previous=old, condition=found.condition)
    cycle.must_report = True
    _forget(cycle, old, new)
    state.requests = tuple(
        each for each in state.requests if each.subject not in MODES and new not in ("NP", "IS", "SF")
    )
    if area and not is_acknowledged:
        cycle.ask(new, cycle.time + T_ACK)  # 5.9.2.4, 5.9.3.8
    if new == "SR" and state.staff_responsible is None:
        state.staff_responsible = national_sr(cycle)
    if new != "SR":
        state.former_end = None
    if new in ("TR", "LS", "OS", "SH", "NP", "SB"):  # 5.8.4.1 i)
        state.override = None
    state.is_trip_exit_recognised, state.continues_shunting = False, False
    state.roll_origin = state.reverse_origin = None


def _forget(cycle: Cycle, old: Mode, new: Mode) -> None:
    state = cycle.state
    names = set(FORGOTTEN[new])
    if old in ("SH", "PS") and new in ("SB", "SH", "SL", "NL"):  # 4.10.1.3 [1], [2]
        names.discard("level_order")
    if "level_order" in names:
        levels.drop_buffer(cycle, "the level transition order is deleted")
    cycle.change_track(**{name: getattr(_BLANK_TRACK, name) for name in names if hasattr(_BLANK_TRACK, name)})
    for name in names:
        if hasattr(_BLANK_STATE, name):
            setattr(state, name, getattr(_BLANK_STATE, name))


def _end_override(cycle: Cycle, facts: set[str]) -> None:
    """5.8.4.1. It has protected this step's transition already."""
    state, override = cycle.state, cycle.state.override
    if override is None or "selects_override" in facts:
        return
    is_spent = cycle.time > override.until_time or cycle.front > min(
        override.until_m, inf if override.sr_end is None else override.sr_end
    )
    if "past_former_end" in facts:
        state.former_end = None
    if is_spent or "past_former_end" in facts or facts & _ENDS_OVERRIDE:
        state.override = None
        cycle.note("override", "ended")


def _make_requests(cycle: Cycle) -> None:
    state = cycle.state
    offered = {state.mode, *(area.mode for area in state.track.mode_areas)}
    state.requests = tuple(each for each in state.requests if each.subject not in {"OS", "LS", "SH"} - offered)
    if state.mode == "TR" and cycle.is_standing:
        cycle.ask("TR")
    for area in state.track.mode_areas:
        limit = national_speed(cycle.values, area.mode) if area.kmh is None else area.kmh
        is_near = area.start - area.acknowledgement_m <= cycle.front < area.start and cycle.kmh <= (
            limit or 0
        )  # 5.9.3.2
        is_inside = area.start <= cycle.max_front < area.end  # 5.9.5.1
        if area.mode != state.mode and (
            is_near if state.mode in WITH_AUTHORITY else is_inside and state.mode in ("SB", "PT")
        ):
            cycle.ask(area.mode)
    place = state.reversing_area
    wants_to_reverse = (
        cycle.inputs.signals.controller == "backward" and cycle.is_standing and state.mode in WITH_AUTHORITY
    )
    if wants_to_reverse and place and state.reversing and place.start <= cycle.front <= place.end:  # 5.13.1.4
        cycle.ask("RV")
