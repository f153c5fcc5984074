"""Speed and distance monitoring: statuses, commands and what the driver is shown (3.13.10)."""

from math import inf
from typing import Literal, NamedTuple, get_args

import msgspec

from etcs_lang.supervision import feedback
from etcs_lang.supervision.feedback import Feedback
from etcs_lang.supervision.limits import Approach, Limits, Motion
from etcs_lang.supervision.profile import Target
from etcs_lang.supervision.supervisor import Supervisor
from etcs_lang.supervision.units import dv_ebi, dv_sbi, dv_warning

Type = Literal["ceiling", "target", "release"]
Status = Literal["normal", "indication", "overspeed", "warning", "intervention"]
_STATUSES: tuple[Status, ...] = get_args(Status)
_NORMAL, _INDICATION, _OVERSPEED, _WARNING, _SERVICE_BRAKE, _EMERGENCY_BRAKE = range(6)


class _Memory(NamedTuple):
    past_sbi: bool = False
    past_ebi: bool = False
    shown: frozenset[Target] = frozenset()
    targets: tuple[Target, ...] = ()
    feedback: Feedback = Feedback()
    locked: tuple[bool, ...] = (False, False, False)


class Monitoring(msgspec.Struct, frozen=True, gc=False):
    """The outcome of one step, and the state for the next. The default is the state before the first."""

    type: Type = "ceiling"
    status: Status = "normal"
    traction_cut_off: bool = False
    service_brake: bool = False
    emergency_brake: bool = False
    permitted_kmh: float = inf
    sbi_kmh: float = inf
    target: Target | None = None
    """The most relevant displayed target."""
    target_distance_m: float | None = None
    release_kmh: float | None = None
    _memory: _Memory = _Memory()


class _Seen(NamedTuple):
    approach: Approach
    limits: Limits
    front: float


class _Demand(NamedTuple):
    """What the tables of one type of monitoring trigger and revoke."""

    level: int
    revokes: bool
    revokes_emergency_brake: bool
    cuts_traction: bool = False
    applies_service_brake: bool = False


def monitor(supervisor: Supervisor, motion: Motion, before: Monitoring | None = None) -> Monitoring:
    before = before or Monitoring()
    memory, train = before._memory, supervisor.train
    fed = memory.feedback
    if train.service_brake_feedback and supervisor.values.Q_NVSBFBPERM:
        fed = feedback.advance(fed, train, motion, is_braking_to_target=before.type != "ceiling")
    seen = [_Seen(each, each.limits(motion, fed.share), each.front(motion)) for each in supervisor.near(motion)]
    concerned = [each for each in seen if each.front > each.limits.I and motion.kmh >= each.approach.target.kmh]
    ceiling = supervisor.ceiling(motion.position - motion.behind_m, motion.position + motion.ahead_m)
    kind = _type(supervisor, motion, before, bool(concerned))
    if kind == "target":
        demand = _in_target_monitoring(supervisor, motion, seen, ceiling)
    elif kind == "release":
        is_slow = motion.kmh <= (supervisor.release_kmh or 0)
        demand = _Demand(_INDICATION if is_slow else _EMERGENCY_BRAKE, is_slow, False)  # tables 13 and 14
    else:
        is_slow, band = motion.kmh <= ceiling, _over_ceiling(motion.kmh, ceiling)
        demand = _Demand(
            band, is_slow, is_slow and supervisor.values.Q_NVEMRRLS, False, band >= _SERVICE_BRAKE
        )  # tables 5 and 6

    is_entering_release = (before.type, kind) == ("target", "release")  # 3.13.10.6.4
    past_sbi = demand.applies_service_brake or (memory.past_sbi and not demand.revokes and not is_entering_release)
    past_ebi = demand.level == _EMERGENCY_BRAKE or (
        memory.past_ebi and not demand.revokes_emergency_brake and motion.kmh > 0
    )
    cuts_traction = demand.cuts_traction or (
        kind == "target" and before.traction_cut_off and not demand.revokes
    )  # 3.13.10.6.3
    # A status only rises, until its revocation; intervention lasts as long as a brake command (3.13.10.2.5).
    kept = _NORMAL if demand.revokes or motion.kmh == 0 else min(_STATUSES.index(before.status), _WARNING)
    level = (
        _SERVICE_BRAKE
        if past_sbi or past_ebi
        else max(demand.level, kept if kept > _INDICATION else _NORMAL, kind != "ceiling")
    )
    has_service_brake = train.service_brake_interface and (
        kind != "target" or supervisor.values.Q_NVSBTSMPERM
    )  # 3.13.10.2.3

    target, shown = _displayed_target(supervisor, motion, before, kind, concerned, fed.share)
    values = _displayed_values(supervisor, motion, target, seen, ceiling, fed.share)
    locked = _Memory().locked
    if fed.is_active and target == before.target:  # 3.13.10.4.8.1
        previous = (before.permitted_kmh, before.sbi_kmh, before.target_distance_m or 0.0)
        is_reduced = fed.share < memory.feedback.share
        locked = tuple(
            (was or is_reduced) and now >= old for was, now, old in zip(memory.locked, values, previous, strict=True)
        )
        values = [old if is_locked else now for is_locked, now, old in zip(locked, values, previous, strict=True)]
    return Monitoring(
        kind,
        _STATUSES[level],
        cuts_traction and train.traction_cut_off_interface,
        past_sbi and has_service_brake,
        past_ebi or (past_sbi and not has_service_brake),
        values[0],
        values[1],
        target,
        values[2] if target else None,
        supervisor.release_kmh if target and target.is_stop else None,
        _Memory(past_sbi, past_ebi, shown, supervisor.targets, fed, locked),
    )


def _type(supervisor: Supervisor, motion: Motion, before: Monitoring, is_concerned: bool) -> Type:
    """Table 16."""
    if motion.position > supervisor.release_start(motion):
        return "release"
    has_target = supervisor.is_supervised(before.target, motion)
    is_updated = supervisor.targets != before._memory.targets
    if before.type == "release" and has_target and supervisor.release_kmh is not None and not is_updated:
        return "release"
    if is_concerned and motion.kmh >= (supervisor.release_kmh or 0):
        return "target"
    if before.type == "release" and supervisor.release_kmh is None:
        return "target" if has_target else "ceiling"
    return before.type if has_target else "ceiling"


def _over_ceiling(kmh: float, ceiling: float) -> int:
    if kmh <= ceiling:
        return _NORMAL
    return (
        _OVERSPEED
        + (kmh > ceiling + dv_warning(ceiling))
        + (kmh > ceiling + dv_sbi(ceiling))
        + (kmh > ceiling + dv_ebi(ceiling))
    )


def _in_target_monitoring(supervisor: Supervisor, motion: Motion, seen: list[_Seen], ceiling: float) -> _Demand:
    """Tables 8 to 11. Each row holds for a band of speeds above the ceiling, so that band is found first."""
    kmh, band = motion.kmh, _over_ceiling(motion.kmh, ceiling)
    levels = {_NORMAL}
    # Targets too far off to be looked at meet r3 exactly if the ceiling is kept.
    revokes = kmh <= ceiling or len(seen) == sum(supervisor.is_supervised(each, motion) for each in supervisor.targets)
    for approach, (ebi, sbi, warning, permitted, indication), front in seen:
        target = approach.target
        if target.is_stop:
            floor = w_floor = sbi_floor = ebi_floor = (supervisor.release_kmh or 0.0) if target.kind != "SR" else 0.0
        else:
            floor = target.kmh
            w_floor, sbi_floor, ebi_floor = floor + dv_warning(floor), floor + dv_sbi(floor), floor + dv_ebi(floor)
        revokes &= kmh <= floor or (kmh <= ceiling and front <= permitted)  # r1, r3
        if front <= indication:
            continue
        past_ebi = ebi is not None and front > ebi
        rows = [
            (band == _NORMAL and kmh > floor, _OVERSPEED if front > permitted else _INDICATION),  # t4, t3
            (band == _OVERSPEED and front <= warning, _OVERSPEED),  # t6
            (band <= _OVERSPEED and kmh > w_floor and front > warning, _WARNING),  # t7
            (band == _WARNING and front <= sbi, _WARNING),  # t9
            (band <= _WARNING and kmh > sbi_floor and front > sbi, _SERVICE_BRAKE),  # t10
            (band == _SERVICE_BRAKE and not past_ebi, _SERVICE_BRAKE),  # t12
            (band <= _SERVICE_BRAKE and kmh > ebi_floor and past_ebi, _EMERGENCY_BRAKE),  # t13
            (band == _EMERGENCY_BRAKE, _EMERGENCY_BRAKE),  # t15
        ]
        levels.update(level for holds, level in rows if holds)
    return _Demand(
        max(levels), revokes, revokes and supervisor.values.Q_NVEMRRLS, _WARNING in levels, _SERVICE_BRAKE in levels
    )


def _displayed_target(
    supervisor: Supervisor, motion: Motion, before: Monitoring, kind: Type, concerned: list[_Seen], share: float
) -> tuple[Target | None, frozenset[Target]]:
    """3.13.10.4.2 and 3.13.10.4.5."""
    if kind == "ceiling":
        return None, frozenset()
    current = before.target if supervisor.is_supervised(before.target, motion) else None
    shown = before._memory.shown
    if kind == "release":
        return current if current and current.is_stop else next(
            each for each in supervisor.targets if each.kind == "EOA"
        ), shown
    left = [each.approach for each in concerned]
    if not left:
        return current, shown
    chosen = min(left, key=lambda each: each.displayed(motion, share)[0])
    while True:
        at_its_speed = Motion(0.0, chosen.target.kmh)
        lower = [
            (each.limits(at_its_speed, share).I, index)
            for index, each in enumerate(left)
            if each.target.kmh < chosen.target.kmh
        ]
        if not lower or min(lower)[0] >= chosen.permitted_at_target_speed(share):
            break
        chosen = left[min(lower)[1]]
    return (current, shown) if current and chosen.target in shown else (chosen.target, shown | {chosen.target})


def _displayed_values(
    supervisor: Supervisor, motion: Motion, target: Target | None, seen: list[_Seen], ceiling: float, share: float
) -> list[float]:
    """Permitted speed, SBI speed and target distance (3.13.10.4.3, .4, .7 and .8)."""
    permitted, sbi = ceiling, ceiling + dv_sbi(ceiling)
    if target is None:
        return [permitted, sbi, 0.0]
    for each in seen:
        its_permitted, its_sbi = each.approach.displayed(motion, share)
        release = supervisor.release_kmh if each.approach.target.kind in ("EOA", "SvL") else None
        permitted, sbi = min(permitted, its_permitted), min(sbi, max(its_sbi, release or 0.0))
    if target.is_stop:
        ends = [each for each in supervisor.targets if each.is_stop and (each.kind == "SR") == (target.kind == "SR")]
        distance = min(end.location - supervisor.approaches[end].front(motion) for end in ends)
    else:
        distance = supervisor.approaches[target].permitted_at_target_speed(share) - motion.position - motion.ahead_m
    return [permitted, sbi, max(distance, 0.0)]
