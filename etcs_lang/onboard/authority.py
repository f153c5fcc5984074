"""The authority over time: its timers (3.8.4) and its shortening (A.3.4)."""

from collections.abc import Collection
from math import inf

from msgspec.structs import replace

from etcs_lang.onboard.state import Cycle
from etcs_lang.supervision.track import Authority, Timer
from etcs_lang.supervision.updates import cut

_KEPT_IN_REAR_M = 300.0  # A.3.1


def shorten(cycle: Cycle, end: float, why: str, *, with_release: bool = False) -> None:
    """The EOA and the SvL come back to `end`, and the description beyond it goes."""
    old = cycle.state.track.authority
    if old is not None:
        timers = tuple(each for each in old.timers if each.kind == "section" and each.falls_back_to < end)
        sections = (*(bound for bound in old.section_ends if bound < end), end)
        release = (end, "national") if with_release else None
        cycle.change_track(authority=Authority(min(end, old.end), 0.0, release, None, sections, timers))  # type: ignore[arg-type]
        cycle.note("movement authority", "shortened", why)
    delete_beyond(cycle, end)


def delete_beyond(cycle: Cycle, end: float, spared: Collection[str] = ()) -> None:
    """A.3.4. `spared` names what came with the shortening, and so is not old."""
    state, track = cycle.state, cycle.state.track
    profiles = ("gradients", "line_speeds", "axle_loads", "conditions", "mode_areas")
    cycle.change_track(**{name: cut(getattr(track, name), end) for name in profiles if name not in spared})
    if track.next_values and track.next_values[0] > end and "next_values" not in spared:
        cycle.change_track(next_values=None)
    if state.reversing_area and "reversing_area" not in spared:
        state.reversing_area = next(iter(cut([state.reversing_area], end)), None)
    if "links" not in spared:
        cycle.change_track(links=tuple(link for link in track.links if link.position <= end))
        state.expected = tuple(link for link in state.expected if link.position <= end)


def forget_rear(cycle: Cycle) -> None:
    """So that a step costs the same at the end of a long line as at its start."""
    track, limit = cycle.state.track, cycle.min_front - cycle.setup.train.length_m - _KEPT_IN_REAR_M
    names = ("gradients", "line_speeds", "axle_loads", "temporary", "slippery", "conditions", "crossings")
    cycle.change_track(**{name: tuple(each for each in getattr(track, name) if each.end > limit) for name in names})


def carry_timers(cycle: Cycle, old: Authority | None) -> None:
    """A timer whose start lies behind the train goes on if it was running, and has else run out (3.8.4.1.3, 3.8.4.4.4)."""
    new = cycle.state.track.authority
    if new is None:
        return
    running = {each.kind: each.started for each in (old.timers if old else ()) if each.started is not None}
    timers = tuple(
        replace(each, started=running.get(each.kind, -inf))
        if each.started is None and each.location < cycle.max_front
        else each
        for each in new.timers
    )
    cycle.change_track(authority=replace(new, timers=timers))


def run_timers(cycle: Cycle) -> None:
    authority = cycle.state.track.authority
    if authority is None or not authority.timers:
        return
    timers = tuple(
        replace(each, started=cycle.time) if each.started is None and cycle.max_front > each.location else each
        for each in authority.timers
        if each.kind != "section" or cycle.min_front <= each.location
    )
    if timers != authority.timers:
        cycle.change_track(authority=(authority := replace(authority, timers=timers)))
    for timer in timers:
        is_stopped = timer.kind == "overlap" and cycle.is_standing  # 3.8.4.4.3
        if timer.started is not None and (
            cycle.time - timer.started > timer.seconds or timer.started == -inf or is_stopped
        ):
            _expire(cycle, authority, timer)
            return


def _expire(cycle: Cycle, authority: Authority, timer: Timer) -> None:
    why = f"the {timer.kind.replace('loa', 'LOA speed')} timer ran out"
    if timer.kind == "section":
        shorten(cycle, timer.falls_back_to, why, with_release=True)
    elif timer.kind == "end":
        shorten(cycle, cycle.front, why)
    else:
        overlap = None if timer.kind == "overlap" else authority.overlap
        left = replace(
            authority, target_kmh=0.0, overlap=overlap, timers=tuple(each for each in authority.timers if each != timer)
        )
        cycle.change_track(authority=left)
        delete_beyond(cycle, left.supervised[0])
        cycle.note("movement authority", "shortened", why)
