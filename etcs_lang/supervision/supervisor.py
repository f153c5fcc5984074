"""All that speed and distance monitoring needs and that does not change as the train moves: built once, asked often."""

from bisect import bisect_right
from functools import cache
from math import inf

from etcs_lang.supervision.braking import decelerations
from etcs_lang.supervision.limits import Approach, Limits, Motion
from etcs_lang.supervision.profile import Target, end_of_authority, speed_profile, targets
from etcs_lang.supervision.track import Track
from etcs_lang.supervision.train import Train
from etcs_lang.supervision.units import KMH, SupervisionError, f41

# A target is left out of a step while the train is before its indication limit for these, the worst that is usual.
_WORST_OVERSPEED, _WORST_ACCELERATION, _WORST_V_URA = 30.0, 1.5, 12.0


class Supervisor:
    """A train on a track: `speed_profile`, `targets`, `release_kmh`, and their curves.

    `front` is where the max safe front end is now, `ceiling_kmh` a mode's speed limit, `sr_end` the end of the Staff
    Responsible distance. `level_1` and `confidence_m`, the length of the confidence interval, bear on a calculated release speed.
    """

    def __init__(
        self,
        train: Train,
        track: Track,
        *,
        front: float = -inf,
        ceiling_kmh: float | None = None,
        sr_end: float | None = None,
        level_1: bool = False,
        confidence_m: float = 0.0,
        v_ura_kmh: float = 0.0,
    ) -> None:
        self.train, self.track = train, track
        self.values = track.national_values
        self.speed_profile = speed_profile(train, track, ceiling_kmh)
        self.targets = tuple(targets(self.speed_profile, track, front, sr_end))
        on_track = cache(lambda elsewhere: decelerations(train, track, front, elsewhere))
        restricted = {(each.start, each.kmh) for each in track.temporary}
        self.approaches = {
            target: Approach(
                target, train, self.values, on_track(track.tsr_gradient or 0.0 if target[1:] in restricted else 0.0)
            )
            for target in self.targets
        }
        self.worst = Motion(
            0.0,
            max((kmh for _, kmh in self.speed_profile if kmh < inf), default=600) + _WORST_OVERSPEED,
            _WORST_ACCELERATION,
            v_ura_kmh=_WORST_V_URA,
        )
        self._reach = sorted(
            ((self._first_concern(each), index, each) for index, each in enumerate(self.approaches.values()))
        )
        self.release_kmh: float | None = None
        self._release_start = (inf, inf)
        self._find_release_speed(front, level_1, confidence_m, v_ura_kmh)

    def limits(self, target: Target, motion: Motion) -> Limits:
        """Where each limit of one of `targets` lies for this speed and acceleration."""
        return self.approaches[target].limits(motion)

    def ceiling(self, start: float, end: float) -> float:
        """The lowest speed of the profile between two places (3.13.10.2.8)."""
        first, last = (bisect_right(self.speed_profile, (place, inf)) for place in (start, end))
        return min(kmh for _, kmh in self.speed_profile[first - 1 : max(first, last)])

    def release_start(self, motion: Motion) -> float:
        """The estimated position at which release speed monitoring starts (3.13.9.4.7); infinite if it never does."""
        return min(self._release_start[0], self._release_start[1] - motion.ahead_m)

    def is_supervised(self, target: Target | None, motion: Motion) -> bool:
        return target in self.approaches and (
            target.kind != "MRSP" or target.location >= motion.position + motion.ahead_m
        )  # 3.13.8.2.3

    def near(self, motion: Motion) -> list[Approach]:
        """The supervised targets that can bear on the train here."""
        front, worst = motion.position + motion.ahead_m, self.worst
        is_usual = (
            motion.kmh <= worst.kmh
            and motion.acceleration <= worst.acceleration
            and (motion.v_ura_kmh or 0) <= _WORST_V_URA
        )
        reached = self._reach[: bisect_right(self._reach, (front, inf))] if is_usual else self._reach
        return [each for _, _, each in reached if each.target.kind != "MRSP" or each.target.location >= front]

    def _first_concern(self, approach: Approach) -> float:
        try:
            return approach.limits(self.worst).I
        except SupervisionError:
            return -inf

    def _find_release_speed(self, front: float, level_1: bool, confidence_m: float, v_ura_kmh: float) -> None:
        eoa, svl, given = end_of_authority(self.track, front)
        if eoa is None or svl is None or given is None:
            return
        reference = self.track.reference
        origin, accuracy = (reference.position, reference.accuracy_m) if reference else (0.0, self.values.Q_NVLOCACC_m)
        trip = (
            eoa + self.train.antenna_to_front_m * level_1 + max(2 * accuracy + 10 + 0.1 * (eoa - origin), confidence_m)
        )  # 3.13.9.4.8.2
        guarded = [self.approaches[Target("SvL", svl)]]
        if given == "calculated":
            guarded += [
                each
                for target, each in self.approaches.items()
                if target.kind == "MRSP" and trip <= target.location <= svl
            ]
            kmh = min(_calculated_release(each, trip, v_ura_kmh) for each in guarded)
        else:
            kmh = self.values.V_NVREL_kmh if isinstance(given, str) else given

        def starts(kmh: float) -> tuple[float, float]:
            motion = Motion(0.0, kmh)
            return self.approaches[Target("EOA", eoa)].intervention(motion)[1], min(
                each.intervention(motion)[1] for each in guarded
            )

        self.release_kmh = min(kmh, self.ceiling(min(starts(kmh)), trip))  # 3.13.9.4.9
        self._release_start = starts(self.release_kmh)


def _calculated_release(approach: Approach, trip: float, v_ura_kmh: float) -> float:
    """The highest speed at which a train that is tripped at `trip` still keeps to the EBD (3.13.9.4.8.2)."""
    low, high = approach.target.kmh, 600.0
    for _ in range(30):
        kmh = (low + high) / 2
        allowance = approach.allowance(Motion(0.0, kmh, v_ura_kmh=max(f41(kmh), v_ura_kmh)))
        speed = kmh * KMH + allowance.v_delta0
        fits = speed <= approach.curve.speed(trip + speed * (allowance.t_traction + allowance.t_berem))
        low, high = (kmh, high) if fits else (low, kmh)
    return low
