"""Which target the driver is shown, and the speeds and the distance that go with it (3.13.10.4.2 to 3.13.10.4.8.1).

None of this bears on a brake command.
"""

from typing import NamedTuple

from etcs_lang.supervision.demands import NearTarget
from etcs_lang.supervision.limits import Approach, Motion
from etcs_lang.supervision.profile import Target
from etcs_lang.supervision.supervisor import Supervisor
from etcs_lang.supervision.units import dv_sbi


class Displayed(NamedTuple):
    permitted_kmh: float
    sbi_kmh: float
    target_distance_m: float


class Locks(NamedTuple):
    """Which displayed values service brake feedback keeps from rising (A.3.10.4)."""

    permitted: bool = False
    sbi: bool = False
    target_distance: bool = False


UNLOCKED = Locks()


def most_relevant(concerned: list[Approach], motion: Motion, share: float) -> Target:
    """The target with the lowest permitted speed here, unless it masks a slower one (3.13.10.4.2)."""
    if len(concerned) == 1:
        return concerned[0].target
    chosen = min(concerned, key=lambda approach: approach.displayed(motion, share).permitted_kmh)
    while masked := _masked_by(chosen, concerned, share):
        chosen = masked
    return chosen.target


def _masked_by(chosen: Approach, concerned: list[Approach], share: float) -> Approach | None:
    """The slower target whose indication comes first, if it comes before the train is down to `chosen`'s speed."""
    slower = [each for each in concerned if each.target.kmh < chosen.target.kmh]
    if not slower:
        return None
    at_chosen_speed = Motion(0.0, chosen.target.kmh)
    indications = {each: each.limits(at_chosen_speed, share).I for each in slower}
    first = min(slower, key=lambda each: indications[each])
    return first if indications[first] < chosen.permitted_at_target_speed(share) else None


def displayed_values(
    supervisor: Supervisor, motion: Motion, target: Target | None, near: list[NearTarget], ceiling: float, share: float
) -> Displayed:
    """The speeds are the lowest over the ceiling and all targets, not just the one shown (3.13.10.4.3, 3.13.10.4.4)."""
    permitted, sbi = ceiling, ceiling + dv_sbi(ceiling)
    if target is None:
        return Displayed(permitted, sbi, 0.0)
    for approach, _, _ in near:
        its_permitted, its_sbi = approach.displayed(motion, share)
        if approach.target.ends_authority:
            its_sbi = max(its_sbi, supervisor.release_kmh or 0.0)
        permitted = min(permitted, its_permitted)
        sbi = min(sbi, its_sbi)
    return Displayed(permitted, sbi, max(_distance_to(target, supervisor, motion, share), 0.0))


def _distance_to(target: Target, supervisor: Supervisor, motion: Motion, share: float) -> float:
    approach = supervisor.approaches[target]
    if target.ends_authority:  # the nearer of the EOA and the SvL (3.13.10.4.8)
        ends = [each for each in supervisor.targets if each.ends_authority]
        return min(end.location - supervisor.approaches[end].front(motion) for end in ends)
    if target.is_stop:
        return target.location - approach.front(motion)
    return approach.permitted_at_target_speed(share) - motion.position - motion.ahead_m  # 3.13.10.4.7


def held(now: Displayed, before: Displayed, locks: Locks, *, starts_locking: bool) -> tuple[Displayed, Locks]:
    """A locked value stays as it was, until the calculated one falls below it (3.13.10.4.8.1)."""
    values, still_locked = [], []
    for calculated, shown, was_locked in zip(now, before, locks, strict=True):
        is_locked = (was_locked or starts_locking) and calculated >= shown
        values.append(shown if is_locked else calculated)
        still_locked.append(is_locked)
    return Displayed(*values), Locks(*still_locked)
