"""Speed and distance monitoring by mode: which limits hold now, for `supervision/` to watch (3.13, 4.5.2).

The curves are costly, so they are kept from step to step. They are built from a `SupervisionBasis` and from nothing else,
and that is worked out anew in every step. The train's place enters it only as what has been reached and what has been
left, which seldom changes; the place itself and its confidence interval go to `monitor` in the `Motion`.
"""

from math import inf

from msgspec.structs import replace

from etcs_lang.onboard import events
from etcs_lang.onboard.cycle import Cycle
from etcs_lang.onboard.events import EventValue
from etcs_lang.onboard.relocation import as_supervised, supervised_reference
from etcs_lang.onboard.state.monitoring import SupervisionBasis
from etcs_lang.onboard.terms import WITH_AUTHORITY, Mode
from etcs_lang.supervision import Monitoring, Motion, Track
from etcs_lang.supervision.decelerations import inhibitions_in_use
from etcs_lang.supervision.limits import under_reading_kmh
from etcs_lang.supervision.monitoring import feedback_share, idle, monitor
from etcs_lang.supervision.national import national_speed
from etcs_lang.supervision.profile import EVERYWHERE
from etcs_lang.supervision.suitability import unsuitable_from
from etcs_lang.supervision.supervisor import Supervisor
from etcs_lang.supervision.track import Condition, Crossing, ModeArea, Restriction

MONITORED: tuple[Mode, ...] = (*WITH_AUTHORITY, "SR", "UN", "SH", "RV")
_IDLE = Monitoring()


def supervise(cycle: Cycle) -> None:
    """Brings `state.monitoring` up to date, and records it when the driver would see a change of kind."""
    state, train = cycle.state, cycle.setup.train
    before = state.monitoring
    if state.mode not in MONITORED:
        follows_pressure = train.service_brake_feedback and state.mode != "NP"
        state.monitoring = idle(train, _motion(cycle), before) if follows_pressure else _IDLE
        state.barred_crossings = ()
        state.motion = None
        return
    motion = state.motion = _motion(cycle)
    supervisor = _supervisor(cycle, motion)
    while supervisor.track.crossings and _release_a_crossing(cycle, supervisor, motion):
        supervisor = _supervisor(cycle, motion)
    state.barred_crossings = tuple(each for each in supervisor.track.crossings if not each.is_released)
    now = state.monitoring = monitor(supervisor, motion, before)
    if _looks_different(now, before):
        cycle.record(events.MONITORING, **displayed(now))


def temporary_end(cycle: Cycle) -> float:
    """The nearest EOA that is not the authority's own, and that trips a train which passes it; infinite if there is none.

    It is the start of an unprotected crossing (5.16.1.1) or of an unsuitable route (3.12.2.8). That of a mode area is
    not among them, since the mode changes as soon as the max safe front end is there.
    """
    state = cycle.state
    if state.mode not in WITH_AUTHORITY or not (state.barred_crossings or state.track.route_requirements):
        return inf
    crossings = [each.start for each in state.barred_crossings if each in state.track.crossings]
    return min([unsuitable_from(cycle.setup.train, state.track), *crossings])


def is_before_indication(cycle: Cycle) -> bool:
    """At its present speed, the train is in rear of the indication limits of its authority's end (3.8.6.1 b)."""
    motion = _motion(cycle)
    approaches = _basis(cycle, motion).supervisor().approaches.values()
    ends = [each for each in approaches if each.target.kind != "MRSP" and each.target.kmh <= motion.kmh]
    share = feedback_share(cycle.state.monitoring)
    return all(each.front(motion) <= each.limits(motion, share).I for each in ends)


def _motion(cycle: Cycle) -> Motion:
    front = cycle.front
    half_interval = cycle.supervised_half_interval(front)
    return Motion(
        front,
        cycle.kmh,
        cycle.inputs.acceleration,
        half_interval,
        half_interval,
        cycle.setup.odometry.v_ura_kmh,
        cycle.inputs.pressure_kpa,
        cycle.time,
    )


def _looks_different(now: Monitoring, before: Monitoring) -> bool:
    if (now.type, now.status, now.target) != (before.type, before.status, before.target):
        return True
    if (now.time_to_indication_s is None) != (before.time_to_indication_s is None):
        return True
    return now.type == "ceiling" and now.permitted_kmh != before.permitted_kmh


def displayed(monitoring: Monitoring) -> dict[str, EventValue]:
    """What the driver is shown, under the names of the juridical recorder."""
    numbers = {
        "V_PERM": monitoring.permitted_kmh,
        "V_SBI": monitoring.sbi_kmh,
        "V_TARGET": monitoring.target.kmh if monitoring.target else None,
        "D_TARGET": monitoring.target_distance_m,
        "V_RELEASE": monitoring.release_kmh,
        "D_INDICATION": monitoring.indication_distance_m,
        "TTI": monitoring.time_to_indication_s,
    }
    known = {name: round(value, 2) for name, value in numbers.items() if value is not None and value < inf}
    return {"M_SDMTYPE": monitoring.type, "M_SDMSUPSTAT": monitoring.status, **known}


def _supervisor(cycle: Cycle, motion: Motion) -> Supervisor:
    state = cycle.state
    basis = _basis(cycle, motion)
    if state.supervisor is None or state.supervisor_basis != basis:
        state.supervisor, state.supervisor_basis = basis.supervisor(), basis
    return state.supervisor


def _basis(cycle: Cycle, motion: Motion) -> SupervisionBasis:
    state = cycle.state
    min_front, max_front = motion.position - motion.behind_m, motion.position + motion.ahead_m
    track = _supervised_track(cycle, min_front, max_front)
    sr_end = state.staff_responsible.end if state.mode == "SR" and state.staff_responsible else None
    return SupervisionBasis(cycle.setup.train, track, _ceiling(cycle, min_front, max_front), sr_end, state.level == 1)


def _supervised_track(cycle: Cycle, min_front: float, max_front: float) -> Track:
    """The part of the stored description that counts in this mode and at this place."""
    state = cycle.state
    track = as_supervised(cycle)
    track = replace(
        track,
        reference=supervised_reference(cycle),  # the trip location counts from it
        links=(),
        conditions=_inhibitions(cycle, min_front, max_front),
        slippery=(EVERYWHERE,) if state.driver_says_slippery else track.slippery,
    )
    if state.mode not in WITH_AUTHORITY:
        return replace(
            track,
            authority=None,
            line_speeds=(),
            axle_loads=(),
            signalled=(),
            mode_areas=(),
            crossings=(),
            braking_distances=(),
            route_requirements=(),
        )
    if not track.mode_areas and not track.crossings:
        return track
    ahead = [each for each in track.mode_areas if each.start > max_front]
    # An area is a place to stop at only until the mode is its own (5.9.3.5). From then on it is just a speed limit.
    own = [Restriction(each.start, each.end, area_speed(cycle, each)) for each in ahead if each.mode == state.mode]
    return replace(
        track,
        signalled=(*track.signalled, *own),
        mode_areas=tuple(each for each in ahead if each.mode != state.mode),
        # A train does not get rid of a crossing that it had to stop at by running through it.
        crossings=tuple(each for each in track.crossings if each.end > min_front or each in state.barred_crossings),
    )


def _inhibitions(cycle: Cycle, min_front: float, max_front: float) -> tuple[Condition, ...]:
    """Those that the train has not left. One that it has entered holds everywhere, like a brake that is off (3.13.5.2)."""
    in_use = inhibitions_in_use(cycle.setup.train, cycle.state.track, min_front)
    if not in_use:
        return ()
    return tuple(replace(each, start=-inf) if each.start <= max_front else each for each in in_use)


def _ceiling(cycle: Cycle, min_front: float, max_front: float) -> float | None:
    """The lower of the speed limits of the mode (3.11.7) and of override (3.11.10)."""
    limit = _given_mode_speed(cycle, min_front, max_front)
    if limit is None:
        limit = national_speed(cycle.values, cycle.state.mode)
    if cycle.state.override is None:
        return limit
    if limit is None:
        return cycle.values.V_NVSUPOVTRP_kmh
    return min(limit, cycle.values.V_NVSUPOVTRP_kmh)


def _given_mode_speed(cycle: Cycle, min_front: float, max_front: float) -> float | None:
    """The speed that the trackside or the driver gave for this mode, in place of the national value."""
    state = cycle.state
    if state.mode == "SR" and state.staff_responsible:
        return state.staff_responsible.kmh
    if state.mode == "RV" and state.reversing:
        return state.reversing.kmh
    own = [each for each in state.track.mode_areas if each.mode == state.mode]
    touched = [each for each in own if each.start <= max_front and min_front < each.end]
    if touched:
        return min(area_speed(cycle, each) for each in touched)  # 3.13.10.2.8
    return state.mode_kmh


def area_speed(cycle: Cycle, area: ModeArea) -> float:
    if area.kmh is not None:
        return area.kmh
    return national_speed(cycle.values, area.mode) or 0.0


def _release_a_crossing(cycle: Cycle, supervisor: Supervisor, motion: Motion) -> bool:
    """Puts the speed restriction of a crossing in place of the stop before it, if one is due (5.16.1.2)."""
    for crossing in supervisor.track.crossings:
        if crossing.is_released:
            continue
        if crossing.stopping_area_m is None:
            start = _front_past_permitted(cycle, supervisor, motion, crossing)
        elif cycle.is_standing and crossing.start - crossing.stopping_area_m <= motion.position <= crossing.start:
            start = motion.position  # 5.16.2.1
        else:
            start = None
        if start is not None and crossing in cycle.state.track.crossings:
            released = replace(crossing, start=min(start, crossing.start), is_released=True)
            cycle.change_track(
                crossings=tuple(released if each == crossing else each for each in cycle.state.track.crossings)
            )
            return True
    return False


def _front_past_permitted(cycle: Cycle, supervisor: Supervisor, motion: Motion, crossing: Crossing) -> float | None:
    """The front end that has reached the permitted limit for the crossing's own speed, if it has (5.16.3.2).

    Of the EOA and the SvL, the one counts whose SBI the train would meet first (3.13.9.3.5.12).
    """
    ends = [
        each
        for target, each in supervisor.approaches.items()
        if target.ends_authority and target.location == crossing.start
    ]
    if not ends:
        return None
    # The speed error stays that of the train's present speed, so that the display does not jump (3.13.9.3.5.12.1).
    at_its_speed = replace(motion, kmh=crossing.kmh, v_ura_kmh=under_reading_kmh(motion))
    share = feedback_share(cycle.state.monitoring)
    first = min(ends, key=lambda each: each.sbi(at_its_speed, share) - each.front(motion))
    front = first.front(motion)
    return front if front >= first.limits(at_its_speed, share).P else None
