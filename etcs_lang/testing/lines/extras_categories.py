"""Speeds for train categories (3.11.3.2). A line file has no key for them, so the speed profile is written out.

They hold on the first stretch of the line. Only the first authority describes that, so no other can contradict them.
"""

from itertools import pairwise

from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.values import SpeedCategory
from etcs_lang.schema.model import SystemVersion
from etcs_lang.testing.builder import Below
from etcs_lang.testing.lines.draws import speed_between
from etcs_lang.testing.lines.extras_senders import is_at_start, senders_of, values_between
from etcs_lang.testing.lines.extras_writing import Draft, kmh, metres
from etcs_lang.testing.lines.plan import Entry, LinePlan

_LEAST_KMH = 60
"""Above the speed at which the train gets its first authority."""
_TRAIN_LENGTH_DELAY = 0  # Q_FRONT


def add_category_speeds(plan: LinePlan, system: SystemVersion, below: Below) -> None:
    authorities = plan.authorities()
    start_m = authorities[0].start_m
    senders = [each for each in senders_of(plan) if each.group.at_m == start_m and (each.radio or each.group.aspects)]
    if len(senders) != 1 or not is_at_start(plan, senders[0].at_m):
        return
    reach_m = max(each.reach_m for each in authorities if each.start_m == start_m)
    next_m = min([reach_m, *(each.start_m for each in authorities if each.start_m > start_m)])
    places = sorted({start_m, next_m, reach_m, *(at_m for at_m, _ in plan.speeds if start_m < at_m < reach_m)})
    segments: list[Entry] = [
        {"D_STATIC": metres(at_m - before_m), "V_STATIC": kmh(values_between(plan.speeds, at_m, at_m)[0])}
        for before_m, at_m in pairwise([start_m, *places])
    ]
    for segment in segments:
        segment["Q_FRONT"] = _TRAIN_LENGTH_DELAY
    draft = Draft(plan, system, below, senders[0])
    segments[0]["categories"] = _categories(draft, values_between(plan.speeds, start_m, start_m)[0])
    segments[-1]["V_STATIC"] = "end of profile"
    profile = draft.packet(TrackPacket.STATIC_SPEED_PROFILE, segments=segments)
    if draft.sender.takes([profile], system):
        draft.sender.packets.append(profile)


def _categories(draft: Draft, line_kmh: int) -> list[Entry]:
    """None is above the line's speed, so that the file's `speeds` stay the limit for every train."""

    def speed() -> str:
        return kmh(speed_between(draft.below, _LEAST_KMH, max(line_kmh, _LEAST_KMH)))

    if draft.system.version.x == 1:
        return [{"NC_DIFF": draft.valid("NC_DIFF"), "V_DIFF": speed()}]
    kind = draft.one_of(SpeedCategory.BESIDE_CANT_DEFICIENCY, SpeedCategory.REPLACING_CANT_DEFICIENCY)
    return [
        {"Q_DIFF": int(SpeedCategory.CANT_DEFICIENCY), "NC_CDDIFF": draft.valid("NC_CDDIFF"), "V_DIFF": speed()},
        {"Q_DIFF": int(kind), "NC_DIFF": draft.valid("NC_DIFF"), "V_DIFF": speed()},
    ]
