"""The track description that an on-board holds, in metres along the line."""

from math import inf
from typing import Literal, NamedTuple

import msgspec

from etcs_lang.line.coverage import covered_to
from etcs_lang.line.identity import Identity
from etcs_lang.supervision.national import NationalValues, Reaction

Release = float | Literal["calculated", "national"] | None
"""A release speed in km/h, or where it is to come from; None if there is none."""


class _Value(msgspec.Struct, frozen=True):
    pass


class Stretch(_Value, frozen=True):
    start: float
    end: float


class Slope(Stretch, frozen=True):
    permille: float
    """Positive uphill."""


class Restriction(Stretch, frozen=True):
    kmh: float
    delayed: bool = False
    """It holds until the train's rear has left it."""
    identity: int | None = None


class LineSpeed(Restriction, frozen=True):
    categories: tuple[tuple[int, int, float], ...] = ()
    """Q_DIFF, the category, and its speed."""


class AxleLoadLimit(Restriction, frozen=True):
    category: int = 0
    exact: bool = False
    """For this category only, as in version 3, and not for heavier ones too."""


class Condition(Stretch, frozen=True):
    kind: int
    """M_TRACKCOND."""


class ModeArea(Stretch, frozen=True):
    mode: Literal["OS", "SH", "LS"]
    kmh: float | None
    acknowledgement_m: float
    starts_svl: bool


class Crossing(Restriction, frozen=True):
    """An unprotected level crossing. Until it is released, its start is a place to stop at (3.12.5.8)."""

    stopping_area_m: float | None = None
    is_released: bool = False


class Link(_Value, frozen=True):
    identity: Identity
    position: float
    is_nominal: bool
    reaction: Reaction
    accuracy_m: float


class Timer(_Value, frozen=True):
    """`location` stops a section timer, and starts the others. When it runs out, the authority ends at `falls_back_to`."""

    kind: Literal["section", "end", "overlap", "loa"]
    seconds: float
    location: float
    started: float | None
    falls_back_to: float = inf


class Authority(_Value, frozen=True):
    end: float
    target_kmh: float = 0.0
    """Above zero, `end` is a limit of authority."""
    danger_point: tuple[float, Release] | None = None
    overlap: tuple[float, Release] | None = None
    section_ends: tuple[float, ...] = ()
    timers: tuple[Timer, ...] = ()

    @property
    def supervised(self) -> tuple[float, Release]:
        """The SvL as it stands, with its release speed (3.8.4.5.1). An overlap may have been given up since it was sent."""
        if self.overlap:
            return self.overlap
        if self.danger_point:
            return self.danger_point
        return self.end, None


class Reference(_Value, frozen=True):
    """A balise group that distances count from."""

    identity: Identity
    position: float
    is_nominal: bool | None
    """Whether the train runs in its nominal direction; None if that is not known."""
    accuracy_m: float = 12.0


class AnnouncedValues(NamedTuple):
    """National values that come into force further on."""

    start: float
    values: NationalValues
    regions: tuple[int, ...]


class Track(_Value, frozen=True, kw_only=True):
    national_values: NationalValues = NationalValues()
    regions: tuple[int, ...] = ()
    """Where the national values hold; empty for anywhere."""
    next_values: AnnouncedValues | None = None
    reference: Reference | None = None
    links: tuple[Link, ...] = ()
    authority: Authority | None = None
    signalled: tuple[Restriction, ...] = ()
    """V_MAIN of a level 1 authority."""
    gradients: tuple[Slope, ...] = ()
    tsr_gradient: float | None = None
    line_speeds: tuple[LineSpeed, ...] = ()
    axle_loads: tuple[AxleLoadLimit, ...] = ()
    temporary: tuple[Restriction, ...] = ()
    slippery: tuple[Stretch, ...] = ()
    conditions: tuple[Condition, ...] = ()
    mode_areas: tuple[ModeArea, ...] = ()
    crossings: tuple[Crossing, ...] = ()

    def at(self, front: float) -> "Track":
        """With the announced national values in force, if the train has reached them (3.18.2.3)."""
        announced = self.next_values
        if announced is None or front < announced.start:
            return self
        return msgspec.structs.replace(
            self, national_values=announced.values, regions=announced.regions, next_values=None
        )

    def link_to(self, identity: Identity) -> Link | None:
        """The first announcement of this group."""
        return next((link for link in self.links if link.identity == identity), None)

    def described_from(self, start: float) -> float:
        """How far gradients and line speeds both reach without a gap (3.7.2.3)."""
        return min(covered_to(start, self.gradients), covered_to(start, self.line_speeds))
