"""The facts that can be read off the state and the inputs, for the conditions of 4.6.3."""

from etcs_lang.onboard.cycle import Cycle
from etcs_lang.onboard.facts import Fact
from etcs_lang.onboard.terms import Level, Mode
from etcs_lang.supervision.track import ModeArea

_OF_LEVEL: dict[Level, tuple[Fact, ...]] = {
    0: (Fact.LEVEL_0,),
    "NTC": (Fact.LEVEL_NTC,),
    1: (Fact.ETCS_LEVEL, Fact.LEVEL_1),
    2: (Fact.ETCS_LEVEL, Fact.RADIO_LEVEL),
    3: (Fact.ETCS_LEVEL, Fact.RADIO_LEVEL),
}
_IN_AREA: dict[Mode, Fact] = {"OS": Fact.IN_OS_AREA, "LS": Fact.IN_LS_AREA, "SH": Fact.IN_SH_AREA}
_NEAR_AREA: dict[Mode, Fact] = {"OS": Fact.NEAR_OS_AREA, "LS": Fact.NEAR_LS_AREA, "SH": Fact.NEAR_SH_AREA}


def holding_facts(cycle: Cycle) -> set[Fact]:
    """All that holds now: what the earlier stages of this step left, and what the situation shows."""
    facts = {*cycle.facts, *_OF_LEVEL[cycle.state.level]}
    _add_signals(cycle, facts)
    _add_stored(cycle, facts)
    _add_limits_passed(cycle, facts)
    for area in cycle.state.track.mode_areas:
        if is_in(cycle, area):
            facts.add(_IN_AREA[area.mode])
        if touches(cycle, area):
            facts.add(Fact.MODE_REQUIRED)
        if is_near(cycle, area):
            facts.add(_NEAR_AREA[area.mode])
    return facts


def is_in(cycle: Cycle, area: ModeArea) -> bool:
    """The max safe front end is in the area."""
    return area.start <= cycle.max_front < area.end


def touches(cycle: Cycle, area: ModeArea) -> bool:
    """The confidence interval of the front end overlaps the area (5.9.6.1.1)."""
    return area.start <= cycle.max_front and cycle.min_front < area.end


def is_near(cycle: Cycle, area: ModeArea) -> bool:
    """The estimated front end is in the acknowledgement area before it (5.9.3.2)."""
    return area.start - area.acknowledgement_m <= cycle.front < area.start


def _add_signals(cycle: Cycle, facts: set[Fact]) -> None:
    signals = cycle.inputs.signals
    if cycle.is_standing:
        facts.add(Fact.STANDSTILL)
    if signals.powered:
        facts.add(Fact.POWERED)
    if signals.desk_open:
        facts.add(Fact.DESK_OPEN)
    if signals.sleeping:
        facts.add(Fact.SLEEPING)
    if signals.non_leading:
        facts.add(Fact.NON_LEADING)
    if signals.passive_shunting:
        facts.add(Fact.PASSIVE_SHUNTING)
    if signals.fault:
        facts.add(Fact.FAULT)
    if signals.national_trip:
        facts.add(Fact.NATIONAL_TRIP)


def _add_stored(cycle: Cycle, facts: set[Fact]) -> None:
    state = cycle.state
    if state.has_train_data:
        facts.add(Fact.TRAIN_DATA)
    if state.track.authority:
        facts.add(Fact.AUTHORITY)
    if state.override:
        facts.add(Fact.OVERRIDE)
    if state.continues_shunting:
        facts.add(Fact.CONTINUES_SHUNTING)
    if state.stops_on_desk_opening:
        facts.add(Fact.STOP_ON_DESK_OPENING)
    if state.emergencies and any(stop.is_unconditional for stop in state.emergencies):
        facts.add(Fact.UNCONDITIONAL_STOP_STORED)


def _add_limits_passed(cycle: Cycle, facts: set[Fact]) -> None:
    state, track = cycle.state, cycle.state.track
    front, min_front = cycle.front, cycle.min_front
    min_antenna = min_front - cycle.setup.train.antenna_to_front_m
    if track.authority:
        if min_front > track.authority.end:
            facts.add(Fact.FRONT_PAST_END)
        if min_antenna > track.authority.end:
            facts.add(Fact.ANTENNA_PAST_END)
        for profile in (track.gradients, track.line_speeds):
            if profile and front < profile[0].start:
                facts.add(Fact.BEHIND_DESCRIPTION)
    if state.former_end is not None and min_antenna > state.former_end:
        facts.add(Fact.PAST_FORMER_END)
    limits = state.staff_responsible
    if limits and limits.end is not None and front > limits.end:
        facts.add(Fact.PAST_SR_DISTANCE)
