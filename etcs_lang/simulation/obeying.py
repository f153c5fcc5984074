"""How a driver who obeys keeps clear of the limits.

The permitted speed on display depends on the train's own speed and acceleration (3.13.9.3.5), so a driver who chased it
would make it chatter. This one keeps a distance instead: to the permitted limit of each target, and to a braking curve
of their own, which the service brake can follow on the slope ahead. The nearer the train is to either, the less it may
accelerate. So traction fades, the train coasts, and the brake comes on gradually, each once. Braking starts after
the indication, unless the service brake is too weak for that.
"""

from math import inf, sqrt

from msgspec.structs import replace

from etcs_lang.onboard.cycle import Cycle
from etcs_lang.onboard.speeds import area_speed
from etcs_lang.onboard.terms import Mode
from etcs_lang.simulation.vehicle import Vehicle
from etcs_lang.supervision import Motion
from etcs_lang.supervision.braking import gradient_deceleration
from etcs_lang.supervision.limits import Approach
from etcs_lang.supervision.profile import Target
from etcs_lang.supervision.supervisor import Supervisor
from etcs_lang.supervision.track import ModeArea
from etcs_lang.supervision.units import KMH

_STANDS_IN: tuple[Mode, ...] = ("SB", "TR", "PT")
_MARGIN_KMH, _MARGIN_SHARE = 3.0, 0.2
"""Below a speed limit; the smaller counts."""
_RESERVE_M, _RESERVE_S = 1.0, 1.5
"""Before a permitted limit; both count."""
_CLOSING_S = 4.0
"""The distance to a curve may shrink at the rate that would use it up in this time."""
_SETTLED_S = 10.0
"""The driver's own curve is down to a target's speed this long before the target."""
_PLANNED_SHARE, _LEAST_PLANNED_MS2 = 0.85, 0.01
"""Of the full service brake, for the driver's own curve; the rest is for corrections."""
_CRAWL_KMH = 3.0
"""The permitted limit of a stop is only ever neared, so below this speed the driver makes an end of it."""
_DRAWS_UP_KMH, _DRAWS_UP_MS2, _STOPS_SHORT_M = 15.0, 0.2, 5.0
"""How the driver closes up to an EOA under a release speed, and to the end of a reversing distance."""
_PROBE_KMH = 0.5


def highest_rate(view: Cycle, vehicle: Vehicle, way: float, seconds: float) -> float:
    """The most that the train may accelerate over the next step. `view` is the on-board as its last step left it."""
    state = view.state
    if state.mode in _STANDS_IN:
        return -inf
    if state.supervisor is None or state.monitoring.permitted_kmh == inf:
        return inf
    outlook = _Outlook(view, state.supervisor, vehicle, seconds)
    if way < 0:
        return outlook.backwards()
    return outlook.forwards()


def _below(limit_kmh: float) -> float:
    return limit_kmh - min(_MARGIN_KMH, _MARGIN_SHARE * limit_kmh)


class _Outlook:
    """One step's look ahead. The methods that judge a limit give the highest acceleration that it allows."""

    def __init__(self, view: Cycle, supervisor: Supervisor, vehicle: Vehicle, seconds: float) -> None:
        self._view = view
        self._supervisor = supervisor
        self._vehicle = vehicle
        self._seconds = seconds
        self._speed = view.kmh * KMH
        front = view.front
        self._motion = Motion(
            front,
            view.kmh,
            ahead_m=view.max_front - front,
            behind_m=front - view.min_front,
            v_ura_kmh=view.setup.odometry.v_ura_kmh,
        )
        self._release_kmh = supervisor.release(self._motion).kmh
        self._traction = vehicle.measured(vehicle.movement.acceleration_ms2 + max(vehicle.pull(1), 0.0))
        self._level_braking = vehicle.service.weakest(view.kmh)

    def backwards(self) -> float:
        state = self._view.state
        kmh = _below(state.monitoring.permitted_kmh)
        if state.mode == "RV" and state.reversing:
            kmh = min(kmh, self._stopping_kmh(self._view.front - state.reversing.end, _DRAWS_UP_MS2))
        return self._reaching(kmh)

    def forwards(self) -> float:
        supervisor, view = self._supervisor, self._view
        rate = self._reaching(_below(supervisor.ceiling(view.min_front, view.max_front)))
        if view.state.monitoring.type == "release":
            # It goes on even if a balise group has moved the curves away again (3.13.10.6.1).
            rate = min(rate, self._reaching(_below(self._release_kmh or 0.0)))
        near = {each.target: each for each in supervisor.near(self._motion)}
        for target in supervisor.targets:
            if supervisor.is_supervised(target, self._motion):
                rate = self._towards(target, near.get(target), rate)
        for area in supervisor.track.mode_areas:
            rate = min(rate, self._into(area))
        return rate

    def _into(self, area: ModeArea) -> float:
        """The mode and its speed come when the max safe front end reaches the area (5.9.3.7), but the stop before
        it is supervised for the estimated one. Where the two are far apart, only the driver can allow for that."""
        final = _below(area_speed(self._view, area))
        braking = self._planned_braking(area.start)
        on_curve = self._within_own_curve(final, area.start - self._view.max_front, braking)
        return max(on_curve, self._reaching(final))

    def _towards(self, target: Target, approach: Approach | None, highest: float) -> float:
        """At most `highest`. `approach` is None while the target is too far off for its limits to matter."""
        braking = self._planned_braking(target.location)
        free = self._reaching(self._free_kmh(target, braking))
        if free >= highest:
            return highest
        distance = target.location - self._supervisor.approaches[target].front(self._motion)
        rate = min(highest, self._within_own_curve(target.kmh, distance, braking))
        if approach is not None and rate > free:  # the limits cost most to work out
            rate = min(rate, self._within_permitted(approach))
        return max(rate, free)

    def _reaching(self, kmh: float) -> float:
        return (kmh * KMH - self._speed) / self._seconds

    def _free_kmh(self, target: Target, braking: float) -> float:
        """The speed up to which the curves of a target do not bind (3.13.10.4, tables 8 and 9)."""
        release_kmh = self._release_kmh
        if not target.ends_authority or not release_kmh:
            return _below(target.kmh)
        eoa = min(each.location for each in self._supervisor.targets if each.ends_authority)
        stopping_kmh = self._stopping_kmh(eoa - self._motion.position, min(braking, _DRAWS_UP_MS2))
        return min(_below(release_kmh), _DRAWS_UP_KMH, stopping_kmh)

    def _stopping_kmh(self, distance: float, braking: float) -> float:
        """The speed, at the end of this step, from which the train stops just short of a place."""
        left = distance - _STOPS_SHORT_M - self._speed * self._seconds
        has_arrived = self._speed == 0 and left < _RESERVE_M
        if has_arrived or left <= 0:
            return 0.0
        return sqrt(2 * braking * left) / KMH

    def _planned_braking(self, location: float) -> float:
        vehicle = self._vehicle
        place = vehicle.position + location - self._motion.position
        permille = min(vehicle.ground.lowest(vehicle.position - vehicle.train.length_m, place), 0.0)
        full = self._level_braking + gradient_deceleration(vehicle.train, permille)
        return max(_PLANNED_SHARE * full, _LEAST_PLANNED_MS2)

    def _within_own_curve(self, kmh: float, distance: float, braking: float) -> float:
        speed, final = self._speed, kmh * KMH
        needed = (speed**2 - final**2) / (2 * braking) + (speed - final) * _CLOSING_S + final * _SETTLED_S
        return self._closing(distance - needed, speed / braking + _CLOSING_S)

    def _within_permitted(self, approach: Approach) -> float:
        """Traction moves the permitted limit nearer (3.13.9.3.2), so it is judged as if it were fully on."""
        kmh, traction = self._motion.kmh, self._traction
        if approach.target.is_stop and kmh < _CRAWL_KMH and self._spare(approach, 2 * _CRAWL_KMH, traction) < 0:
            return -self._vehicle.movement.braking_ms2
        spare = self._spare(approach, kmh, 0.0)
        seconds_per_speed = (spare - self._spare(approach, kmh + _PROBE_KMH, 0.0)) / (_PROBE_KMH * KMH)
        coasting = self._closing(spare, seconds_per_speed)
        if coasting <= 0:
            return coasting
        return max(self._closing(self._spare(approach, kmh, traction), seconds_per_speed), 0.0)

    def _spare(self, approach: Approach, kmh: float, acceleration: float) -> float:
        """How far the train would be from its reserve before the permitted limit."""
        motion = replace(self._motion, kmh=kmh, acceleration=acceleration)
        reserve = _RESERVE_M + kmh * KMH * (_RESERVE_S + self._seconds)
        return approach.limits(motion).P - approach.front(motion) - reserve

    def _closing(self, spare: float, seconds_per_speed: float) -> float:
        """`spare` shrinks by the train's speed, and by `seconds_per_speed` metres for each m/s that it gains."""
        return (spare / _CLOSING_S - self._speed) / max(seconds_per_speed, _RESERVE_S)
