"""Brake and traction commands: speed monitoring by mode, and protection against unwanted movement (3.14)."""

from math import inf
from typing import Any

from msgspec.structs import replace

from etcs_lang.onboard import authority, events
from etcs_lang.onboard.modes import current_area
from etcs_lang.onboard.radio import CONTACT
from etcs_lang.onboard.state import Cycle
from etcs_lang.onboard.tables import WITH_AUTHORITY
from etcs_lang.supervision import Monitoring, Motion, Supervisor, Track, monitor
from etcs_lang.supervision.national import national_speed
from etcs_lang.supervision.track import Crossing, Stretch

_MONITORED = (*WITH_AUTHORITY, "SR", "UN", "SH", "RV")
# 4.5.2
_ROLL_AWAY = (*WITH_AUTHORITY, "SH", "SR", "UN", "PT", "RV")
_FORWARD_ONLY, _BACKWARD_ONLY = (*WITH_AUTHORITY, "SR"), ("PT", "RV")
_UNBRAKED = ("IS", "SL", "NL", "PS")
_REVERSING_DISTANCE = "the reversing distance is exceeded"
_UNTIL_STANDSTILL = frozenset(["balise group error", CONTACT])  # 3.14.1.6, 3.14.1.7
_IDLE = Monitoring()


def command(cycle: Cycle) -> None:
    state = cycle.state
    _release(cycle)
    _watch_movement(cycle)
    _monitor(cycle)
    speed = ["speed monitoring"]
    late = [f"{each.subject} is not acknowledged" for each in state.requests if cycle.time > each.deadline]
    service = sorted(state.reactions - {_REVERSING_DISTANCE}) + late
    emergency = [f"mode {state.mode}"] * (state.mode in ("TR", "SF", "NP")) + sorted(
        state.reactions & {_REVERSING_DISTANCE}
    )
    if not cycle.setup.train.service_brake_interface:
        service, emergency = [], emergency + service
    for attribute, name, variable, causes in (
        ("traction_cut_off", events.TRACTION, "M_TCO_COMMAND_STATE", []),
        ("service_brake", events.SERVICE_BRAKE, "M_BRAKE_COMMAND_STATE", service),
        ("emergency_brake", events.EMERGENCY_BRAKE, "M_BRAKE_COMMAND_STATE", emergency),
    ):
        reasons = [] if state.mode in _UNBRAKED else causes + speed * getattr(state.monitoring, attribute)
        if bool(reasons) != getattr(state, attribute):
            setattr(state, attribute, bool(reasons))
            cycle.record(name, **{variable: int(bool(reasons))}, **({"cause": ", ".join(reasons)} if reasons else {}))


def _release(cycle: Cycle) -> None:
    state = cycle.state
    if not state.reactions or not cycle.is_standing:
        return
    if ended := state.reactions & _UNTIL_STANDSTILL:
        authority.shorten(cycle, cycle.front, f"standstill after: {min(ended)}")  # 3.16.2.6.2, 3.16.3.4.5
        state.reactions -= ended
    if "acknowledges_brake" in cycle.facts:  # 3.14.1.5, 3.14.2.7
        state.reactions, state.roll_origin, state.reverse_origin = frozenset(), None, None
    elif state.reactions:
        cycle.ask("brake")


def _watch_movement(cycle: Cycle) -> None:
    state, place, limit = cycle.state, cycle.inputs.odometer, cycle.values.D_NVROLL_m
    mode, controller = state.mode, cycle.inputs.signals.controller
    wanted = 0 if mode == "SB" else {"forward": 1, "neutral": 0, "backward": -1}[controller]
    permitted = 1 if mode in _FORWARD_ONLY else -1
    for attribute, is_active, way, reason in (
        (
            "roll_origin",
            mode == "SB" or mode in _ROLL_AWAY,
            wanted,
            "standstill supervision" if mode == "SB" else "roll away protection",
        ),
        ("reverse_origin", mode in _FORWARD_ONLY or mode in _BACKWARD_ONLY, permitted, "reverse movement protection"),
    ):
        origin = getattr(state, attribute)
        if origin is None or not is_active or (place - origin) * way > 0 or cycle.inputs.kmh * way > 0:
            setattr(state, attribute, place)
        elif limit is not None and abs(place - origin) > limit:
            state.reactions |= {reason}
    if (
        cycle.inputs.kmh < 0 and mode == "PT" and cycle.front < state.mode_origin - cycle.values.D_NVPOTRP_m
    ):  # 4.4.14.1.3
        state.reactions |= {"the distance to back in Post Trip is exceeded"}
    if mode != "RV" or state.reversing is None or cycle.front >= state.reversing[0]:
        state.reactions -= {_REVERSING_DISTANCE}  # 3.14.1.7.1
    elif cycle.inputs.kmh < 0:
        state.reactions |= {_REVERSING_DISTANCE}


def _ceiling(cycle: Cycle) -> float | None:
    """The speed limits of the mode and of override (3.11.7, 3.11.10)."""
    state = cycle.state
    area = current_area(cycle, state.mode)
    own = area.kmh if area else state.mode_kmh
    if state.mode == "SR" and state.staff_responsible:
        own = state.staff_responsible.kmh
    elif state.mode == "RV" and state.reversing:
        own = state.reversing[1]
    limits = (
        national_speed(cycle.values, state.mode) if own is None else own,
        cycle.values.V_NVSUPOVTRP_kmh if state.override else None,
    )
    return min((each for each in limits if each is not None), default=None)


def _supervised_track(cycle: Cycle) -> Track:
    state, track = cycle.state, cycle.state.track
    if state.driver_says_slippery:
        track = replace(track, slippery=(Stretch(-inf, inf),))
    if state.mode in WITH_AUTHORITY:
        return track
    return replace(track, authority=None, line_speeds=(), axle_loads=(), signalled=(), mode_areas=(), crossings=())


def _is_past_permitted(cycle: Cycle, crossing: Crossing) -> bool:
    """Past the permitted limit for the crossing's own speed (5.16.3.2)."""
    if cycle.state.supervised is None:
        return False
    supervisor, motion = cycle.state.supervised[1], Motion(0.0, crossing.kmh, v_ura_kmh=cycle.setup.odometry.v_ura_kmh)
    return any(
        (cycle.front if target.kind == "EOA" else cycle.max_front) >= supervisor.limits(target, motion).P
        for target in supervisor.targets
        if target.is_stop and target.location == crossing.start
    )


def _release_crossings(cycle: Cycle) -> None:
    """The start of an unprotected crossing stops being a target once the train has stopped before it, or may go no faster (5.16)."""
    state = cycle.state
    for crossing in state.track.crossings:
        if crossing.is_released or state.mode not in WITH_AUTHORITY:
            continue
        if crossing.stopping_area_m is None:
            is_met = _is_past_permitted(cycle, crossing)
        else:
            is_met = cycle.is_standing and cycle.front >= crossing.start - crossing.stopping_area_m
        if is_met:
            released = replace(crossing, start=min(cycle.front, crossing.start), is_released=True)
            cycle.change_track(
                crossings=tuple(released if each == crossing else each for each in state.track.crossings)
            )


def _monitor(cycle: Cycle) -> None:
    state, before, setup = cycle.state, cycle.state.monitoring, cycle.setup
    if state.mode not in _MONITORED:
        state.monitoring = _IDLE
        return
    _release_crossings(cycle)
    doubt, high = cycle.doubt_at(cycle.front), cycle.max_front
    sr_end = state.staff_responsible.end if state.mode == "SR" and state.staff_responsible else None
    entered = sum(each.start <= high for each in state.track.mode_areas)
    ceiling = _ceiling(cycle)
    key = (state.track, state.mode, state.level, ceiling, sr_end, entered, state.driver_says_slippery)
    if state.supervised is None or state.supervised[0] != key:
        built = Supervisor(
            setup.train, _supervised_track(cycle), front=high, ceiling_kmh=ceiling, sr_end=sr_end, level_1=state.level == 1,
            confidence_m=2 * doubt, v_ura_kmh=setup.odometry.v_ura_kmh or 0.0,
        )  # fmt: skip
        state.supervised = key, built
    inputs = cycle.inputs
    motion = Motion(
        cycle.front,
        cycle.kmh,
        inputs.acceleration,
        doubt,
        doubt,
        setup.odometry.v_ura_kmh,
        inputs.pressure_kpa,
        cycle.time,
    )
    now = state.monitoring = monitor(state.supervised[1], motion, before)
    is_new_ceiling = now.type == "ceiling" and now.permitted_kmh != before.permitted_kmh
    if is_new_ceiling or (now.type, now.status, now.target) != (before.type, before.status, before.target):
        cycle.record(events.MONITORING, **displayed(now))


def displayed(monitoring: Monitoring) -> dict[str, Any]:
    numbers = {
        "V_PERM": monitoring.permitted_kmh,
        "V_SBI": monitoring.sbi_kmh,
        "V_TARGET": monitoring.target.kmh if monitoring.target else None,
        "D_TARGET": monitoring.target_distance_m,
        "V_RELEASE": monitoring.release_kmh,
    }
    known = {name: round(value, 2) for name, value in numbers.items() if value is not None and value < inf}
    return {"M_SDMTYPE": monitoring.type, "M_SDMSUPSTAT": monitoring.status, **known}
