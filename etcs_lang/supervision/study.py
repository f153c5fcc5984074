"""Braking curves as tables: for one case as a file states it, or for all targets of a track description."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf
from typing import Annotated, Literal

import msgspec

from etcs_lang.supervision.limits import Approach, Motion
from etcs_lang.supervision.national import NationalValues, national_speed
from etcs_lang.supervision.profile import Target
from etcs_lang.supervision.supervisor import Supervisor
from etcs_lang.supervision.track import Authority, Condition, LineSpeed, Reference, Slope, Stretch, Track
from etcs_lang.supervision.train import Train
from etcs_lang.supervision.units import KMH, Length, Location, Speed, SupervisionError

CURVES = ("EBD", "SBD", "GUI", "EBI", "SBI1", "SBI2", "W", "P", "I")
_CONDITIONS = {
    "powerless": 3,
    "regenerative": 6,
    "eddy_current_service": 7,
    "magnetic_shoe": 8,
    "eddy_current_emergency": 10,
}


class _Strict(msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    pass


class CaseTarget(_Strict, frozen=True, kw_only=True):
    type: Literal["EOA_SVL", "MRSP", "LOA", "SR"]
    location_m: Location
    speed_kmh: Speed = 0
    svl_beyond_eoa_m: Length = 0
    release_speed_kmh: Speed | Literal["calculated", "national"] | None = None


class CaseTrack(_Strict, frozen=True, kw_only=True):
    line_speed_kmh: Speed
    target: CaseTarget
    gradients: tuple[tuple[Location, Annotated[float, msgspec.Meta(ge=-254, le=254)]], ...] = ()
    reduced_adhesion_m: tuple[Location, Location] | None = None
    brake_inhibitions: tuple[
        tuple[
            Location,
            Literal["powerless", "regenerative", "eddy_current_service", "eddy_current_emergency", "magnetic_shoe"],
        ],
        ...,
    ] = ()
    reference_m: Location = 0
    """The last balise group, for a calculated release speed."""
    level: Literal[1, 2, 3] = 2


class Odometry(_Strict, frozen=True, kw_only=True):
    position_error_m: Length = 0
    acceleration_ms2: Annotated[float, msgspec.Meta(ge=-10, le=10)] = 0
    V_ura_kmh: Annotated[float, msgspec.Meta(ge=0, le=50)] | Literal["f41"] = "f41"

    def motion(self, kmh: float) -> Motion:
        v_ura = None if isinstance(self.V_ura_kmh, str) else self.V_ura_kmh
        return Motion(0.0, kmh, self.acceleration_ms2, self.position_error_m, self.position_error_m, v_ura)


class Case(_Strict, frozen=True, kw_only=True):
    train: Train
    track: CaseTrack | None = None
    national_values: NationalValues = NationalValues()
    odometry: Odometry = Odometry()


class Table(msgspec.Struct):
    """Distances are counted back from the target to the train's estimated front."""

    target: Target
    curves: dict[str, list[tuple[float, float]]]
    release_kmh: float | None = None
    start_rsm_m: float | None = None


class Study:
    def __init__(self, case: Case, track: Track | None = None) -> None:
        """Of the case's own track, or of one that messages describe."""
        self.odometry, self.only = case.odometry, None
        options: dict[str, object] = {
            "confidence_m": 2 * case.odometry.position_error_m,
            "v_ura_kmh": case.odometry.motion(0).v_ura_kmh or 0.0,
        }
        if track is not None:
            self.start = track.reference.position if track.reference else 0.0
            values = track.national_values
            entered = [
                LineSpeed(a.start, a.end, (national_speed(values, a.mode) or 0.0) if a.kmh is None else a.kmh)
                for a in track.mode_areas
                if a.start <= self.start
            ]
            track = msgspec.structs.replace(track, signalled=(*track.signalled, *entered))
            options |= {"front": self.start, "level_1": bool(track.signalled) and not entered}
        elif case.track is not None:
            self.start, target = -inf, case.track.target
            track = _track_of(case.track, case.national_values)
            self.only = Target("EOA" if target.type == "EOA_SVL" else target.type, target.location_m, target.speed_kmh)
            options |= {"sr_end": target.location_m if target.type == "SR" else None, "level_1": case.track.level == 1}
        else:
            raise SupervisionError.of("value", "the key track is missing")
        self.supervisor = Supervisor(case.train, track, **options)  # type: ignore[arg-type]
        self.targets = sorted(
            (each for each in self.supervisor.targets if each.kind != "SvL"), key=lambda each: each.location
        )
        if track.authority:
            self.targets = [each for each in self.targets if each.location <= track.authority.supervised[0]]
        if self.only and self.only not in self.targets:
            raise SupervisionError.of(
                "value", "the target's speed must be below the line speed and the train's maximum speed"
            )
        if not self.targets:
            raise SupervisionError.of(
                "value", "this data has no target: no authority and no drop in speed for the running direction"
            )

    def top_speed(self, target: Target) -> float:
        """The highest speed that the train may have before the target."""
        profile = (*self.supervisor.speed_profile, (inf, 0))
        return max(
            (
                kmh
                for (start, kmh), (end, _) in pairwise(profile)
                if start < target.location and end > self.start and kmh < inf
            ),
            default=200,
        )

    def table(self, target: Target, speeds: Sequence[float] | None = None) -> Table:
        supervisor, error = self.supervisor, self.odometry.position_error_m
        approaches = [
            supervisor.approaches[each]
            for each in supervisor.targets
            if each == target or (each.kind, target.kind) == ("SvL", "EOA")
        ]
        if speeds is None:
            top = self.top_speed(target)
            speeds = sorted({*(kmh for kmh in range(0, int(top) + 1, 5) if kmh >= target.kmh), top})
        curves: dict[str, dict[float, float]] = {name: {} for name in CURVES}
        for kmh in speeds:
            for approach in approaches:
                for name, location in self._locations(approach, kmh, error).items():
                    curves[name][kmh] = max(target.location - location, curves[name].get(kmh, -inf))
        table = Table(target, {name: list(points.items()) for name, points in curves.items() if points})
        if target.kind == "EOA" and supervisor.release_kmh is not None:
            table.release_kmh, table.start_rsm_m = (
                supervisor.release_kmh,
                target.location - supervisor.release_start(self.odometry.motion(0)),
            )
        return table

    def _locations(self, approach: Approach, kmh: float, error: float) -> dict[str, float]:
        ebi, sbi, *others = approach.limits(self.odometry.motion(kmh))
        limits = dict(zip(("W", "P", "I"), others, strict=True)) | (
            {"SBI1": sbi} if ebi is None else {"EBI": ebi, "SBI2": sbi}
        )
        found = {name: location - (0 if approach.is_eoa else error) for name, location in limits.items()}
        found["SBD" if approach.is_eoa else "EBD"] = approach.curve.location(kmh * KMH)
        return found | ({"GUI": approach.guidance.location(kmh * KMH)} if approach.guidance else {})


def _track_of(case: CaseTrack, values: NationalValues) -> Track:
    target, starts = case.target, [start for start, _ in case.gradients]
    at = target.location_m
    if starts != sorted(set(starts)):
        raise SupervisionError.of("value", "each of the gradients must start further on than the one before")
    if target.type in ("EOA_SVL", "SR") and target.speed_kmh:
        raise SupervisionError.of("value", f"a target of type {target.type} has the speed 0")
    if target.type != "EOA_SVL" and (target.svl_beyond_eoa_m or target.release_speed_kmh is not None):
        raise SupervisionError.of("value", "only a target of type EOA_SVL has an SvL and a release speed")
    if case.reduced_adhesion_m and case.reduced_adhesion_m[0] > case.reduced_adhesion_m[1]:
        raise SupervisionError.of("value", "reduced_adhesion_m is a start and then an end")
    authorities = {
        "EOA_SVL": Authority(at, 0, (at + target.svl_beyond_eoa_m, target.release_speed_kmh)),
        "LOA": Authority(at, target.speed_kmh),
    }
    return Track(
        national_values=values,
        reference=Reference((0, 0), case.reference_m, True, values.Q_NVLOCACC_m),
        authority=authorities.get(target.type),
        gradients=tuple(
            Slope(start, end, permille)
            for (start, permille), end in zip(case.gradients, [*starts[1:], inf], strict=False)
        ),
        line_speeds=(
            LineSpeed(-inf, inf, case.line_speed_kmh),
            *[LineSpeed(at, inf, target.speed_kmh)] * (target.type == "MRSP"),
        ),
        slippery=(Stretch(*case.reduced_adhesion_m),) if case.reduced_adhesion_m else (),
        conditions=tuple(Condition(start, inf, _CONDITIONS[name]) for start, name in case.brake_inhibitions),
    )
