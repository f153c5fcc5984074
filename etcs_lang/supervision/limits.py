"""The supervision limits of one target, from its curves (3.13.9.3)."""

from typing import NamedTuple

import msgspec

from etcs_lang.supervision.braking import Decelerations, build_up_times
from etcs_lang.supervision.curve import Curve
from etcs_lang.supervision.national import NationalValues
from etcs_lang.supervision.profile import Target
from etcs_lang.supervision.train import Train
from etcs_lang.supervision.units import KMH, T_DRIVER, T_WARNING, dv_ebi, dv_sbi, f41

T_BS2_LOCKED = 2.0  # A.3.10.4
_MOST_LATE_ACCELERATION = 0.4  # 3.13.9.3.2.9


class Motion(msgspec.Struct, frozen=True, gc=False):
    """What the odometry says of the train's front."""

    position: float
    kmh: float
    acceleration: float = 0.0
    ahead_m: float = 0.0
    """How far the max safe front end lies ahead of `position`."""
    behind_m: float = 0.0
    v_ura_kmh: float | None = None
    """By how much the speed may be under-read; None for the accuracy of SUBSET-041."""
    pressure_kpa: float | None = None
    """For service brake feedback."""
    time: float = 0.0


class Limits(NamedTuple):
    """Locations. Those of the EOA are for the estimated front end, and have no EBI; the others are for the max safe one."""

    EBI: float | None
    SBI: float
    W: float
    P: float
    I: float  # noqa: E741  (the standard's name)


class _Allowance(NamedTuple):
    """What happens between an emergency brake command and its full effort (3.13.9.3.2), in m/s and s."""

    t_bs: float
    t_traction: float
    t_berem: float
    v_delta0: float
    v_delta1: float
    v_delta2: float


class Approach:
    """A target with its curves. `share` is what service brake feedback leaves of T_bs; 0 means locked."""

    def __init__(self, target: Target, train: Train, values: NationalValues, decelerations: Decelerations) -> None:
        self.target, self.train = target, train
        self.is_eoa = target.kind == "EOA"
        self.t_be, self.t_bs = build_up_times(train, values, target.kmh)
        self.has_service_brake = train.service_brake_interface and values.Q_NVSBTSMPERM  # 3.13.10.4.9
        self.has_feedback = train.service_brake_feedback and values.Q_NVSBFBPERM  # A.3.10.2
        self.compensates = not values.Q_NVINHSMICPERM
        self.t_indication = (5.0 if self.has_feedback else max(0.8 * self.t_bs, 5.0)) + T_DRIVER  # 3.13.9.3.6
        through = 0.0 if target.is_stop else (target.kmh + dv_ebi(target.kmh)) * KMH  # 3.13.8.3
        self.curve = Curve(decelerations.expected if self.is_eoa else decelerations.safe, target.location, through)
        """The SBD for the EOA, else the EBD."""
        self.guidance: Curve | None = None
        if decelerations.normal:
            foot = target.location if target.kind in ("EOA", "SvL") else self.permitted_at_target_speed()  # 3.13.8.5.2
            self.guidance = Curve(decelerations.normal, foot, target.kmh * KMH)

    def allowance(self, motion: Motion, share: float = 1.0) -> _Allowance:
        t_bs = 0.0
        if self.has_service_brake:
            t_bs = self.t_bs
            if self.has_feedback:
                t_bs = t_bs * share if self.is_eoa else max(t_bs * share, T_BS2_LOCKED)
        t_traction = self.train.T_traction_cut_off_s
        if self.train.traction_cut_off_interface:
            t_traction = max(t_traction - T_WARNING - t_bs, 0.0)
        t_berem = max(self.t_be - t_traction, 0.0)
        v_ura = 0.0 if not self.compensates else f41(motion.kmh) if motion.v_ura_kmh is None else motion.v_ura_kmh
        acceleration = max(motion.acceleration, 0.0)
        return _Allowance(
            t_bs,
            t_traction,
            t_berem,
            v_ura * KMH,
            acceleration * t_traction,
            min(acceleration, _MOST_LATE_ACCELERATION) * t_berem,
        )

    def intervention(self, motion: Motion, share: float = 1.0) -> tuple[float | None, float]:
        """EBI and SBI."""
        t_bs, t_traction, t_berem, v_delta0, v_delta1, v_delta2 = self.allowance(motion, share)
        v, v_target = motion.kmh * KMH, self.target.kmh * KMH
        if self.is_eoa:
            return None, self.curve.location(v) - v * t_bs
        after_traction = max(v + v_delta0 + v_delta1, v_target)
        d_bec = max(v + v_delta0 + v_delta1 / 2, v_target) * t_traction + (after_traction + v_delta2 / 2) * t_berem
        ebi = self.curve.location(after_traction + v_delta2) - d_bec
        return ebi, ebi - v * t_bs

    def limits(self, motion: Motion, share: float = 1.0) -> Limits:
        v = motion.kmh * KMH
        ebi, sbi = self.intervention(motion, share)
        permitted = sbi - v * T_DRIVER
        if self.guidance:
            permitted = min(permitted, self.guidance.location(v))
        return Limits(ebi, sbi, sbi - v * T_WARNING, permitted, permitted - v * self.t_indication)

    def permitted_at_target_speed(self, share: float = 1.0) -> float:
        """3.13.9.3.5.10."""
        return self.intervention(Motion(0.0, self.target.kmh), share)[1] - self.target.kmh * KMH * T_DRIVER

    def front(self, motion: Motion) -> float:
        return motion.position if self.is_eoa else motion.position + motion.ahead_m

    def displayed(self, motion: Motion, share: float = 1.0) -> tuple[float, float]:
        """The permitted speed and the SBI speed here, in km/h (3.13.9.3.5.5 to .8, 3.13.9.3.3.7 and .8)."""
        t_bs, t_traction, t_berem, v_delta0, v_delta1, v_delta2 = self.allowance(motion, share)
        v, front, target = motion.kmh * KMH, self.front(motion), self.target
        v_delta = d_be = 0.0
        if not self.is_eoa:
            v_delta = v_delta0 + v_delta1 + v_delta2
            d_be = (v + v_delta0 + v_delta1 / 2) * t_traction + (v + v_delta0 + v_delta1 + v_delta2 / 2) * t_berem
        sbi_place = front + v * t_bs + d_be
        # Beyond its foot a curve is below the target speed, so the floors also cover the standard's cases for that.
        permitted = self.curve.speed(sbi_place + v * T_DRIVER) - v_delta
        if self.guidance:
            permitted = min(permitted, self.guidance.speed(front))
        sbi_floor = 0.0 if target.is_stop else target.kmh + dv_sbi(target.kmh)
        return max(permitted / KMH, target.kmh), max((self.curve.speed(sbi_place) - v_delta) / KMH, sbi_floor)
