"""A line whose balises have positions: linking against the groups that are really there.

These are warnings, because a file cannot show that it holds the whole line, or which way its points lie.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from etcs_lang.checks.group import Passage
from etcs_lang.checks.subject import NOMINAL, Item, Origin, Report, report

_MOST_SPACING = 12.0  # SUBSET-040 4.1.1.2
SAME_PLACE = 8 * _MOST_SPACING
_UNKNOWN_GROUP, _UNKNOWN_LRBG = 16383, 2**24 - 1
_ROUNDING = 1e-6
Identity = tuple[int, int]


class Site(NamedTuple):
    position: float
    identity: Identity
    sense: int
    """1 if the nominal direction is that of rising positions, -1 if it is the other, 0 if unknown."""
    is_linked: bool
    origin: Origin


class Link(NamedTuple):
    identity: Identity
    distance: float
    is_nominal: bool
    accuracy: int
    path: str
    bit: int


class Announcement(NamedTuple):
    origin: Origin
    reference: Identity
    near: float | None
    shift: float | None
    """D_REF; None for infill."""
    is_nominal: bool
    links: list[Link]


def _name(identity: Identity) -> str:
    return f"{identity[0]}/{identity[1]}"


def _nearest(sites: list[Site], position: float) -> Site:
    index = bisect_left(sites, position, key=lambda site: site.position)
    return min(sites[max(0, index - 1) : index + 1], key=lambda site: abs(site.position - position))


class Line:
    """Keeps only what it needs of each record, since it can judge nothing until the last has come."""

    def __init__(self) -> None:
        self.sites: list[Site] = []
        self.announcements: list[Announcement] = []
        self.by_identity: dict[Identity, list[Site]] = {}
        self.linked: list[Site] = []

    def take_group(self, passage: Passage) -> Iterator[Report]:
        placed = [
            (place, s.origin.position, s)
            for place, s in sorted(passage.by_place.items())
            if s.origin.position is not None
        ]
        if not placed:
            return
        _, position, first = placed[0]
        sense = (placed[-1][1] > position) - (placed[-1][1] < position)
        self.sites.append(Site(position, passage.identity, sense, bool(passage.header["Q_LINK"]), first.origin))
        for (before, start, _), (place, end, subject) in pairwise(placed):
            if abs(end - start) > _MOST_SPACING * (place - before) + _ROUNDING:
                yield subject.report(
                    "balise-spacing",
                    f"this balise is {abs(end - start):g} m from the one before; the most is 12 m",
                    "N_PIG",
                )
        self.take_packets(passage.items(), passage.identity, position)

    def take_packets(self, items: list[Item], reference: Identity, near: float | None) -> None:
        for item in (item for item in items if item.number == 5):
            message = item.subject.message
            # The first link inherits the sender's region even as infill (7.5.1.121).
            region, reached, links = reference[0], 0, []
            bits = {field.path: field.bit for field in item.subject.explanation.fields}
            for index, link in enumerate(item.packet.links):
                region, reached = region if link.NID_C is None else link.NID_C, reached + link.D_LINK
                path = f"{item.path}.links[{index}]"
                links.append(
                    Link(
                        (region, link.NID_BG),
                        item.metres(reached),
                        bool(link.Q_LINKORIENTATION),
                        link.Q_LOCACC,
                        path,
                        bits[f"{path}.D_LINK"],
                    )
                )
            infill = item.infill and (
                reference[0] if item.infill.NID_C is None else item.infill.NID_C,
                item.infill.NID_BG,
            )
            shift = item._replace(packet=message).metres(message.D_REF) if hasattr(message, "D_REF") else 0.0
            if not infill:
                self.announcements += [
                    Announcement(item.subject.origin, reference, near, shift, way == NOMINAL, links)
                    for way in item.directions
                ]
            else:
                self.announcements.append(Announcement(item.subject.origin, infill, near, None, True, links))

    def take_radio(self, items: list[Item]) -> None:
        if items and (lrbg := items[0].subject.header.get("NID_LRBG", _UNKNOWN_LRBG)) != _UNKNOWN_LRBG:
            self.take_packets(items, divmod(lrbg, 1 << 14), items[0].subject.origin.position)

    def finish(self) -> Iterator[Report]:
        self.sites.sort(key=lambda site: site.position)
        for site in self.sites:
            same = self.by_identity.setdefault(site.identity, [])
            if same and site.position - same[-1].position > SAME_PLACE:
                message = f"group {_name(site.identity)} is here at {site.position:.1f} m, and also at {same[-1].position:.1f} m"
                yield report(site.origin, "repeated-identity", message, path="NID_BG", variable="NID_BG", bit=35)
            same.append(site)
        self.linked = [site for site in self.sites if site.is_linked]
        for announcement in self.announcements:
            if sites := self.by_identity.get(announcement.reference):
                start = sites[0] if announcement.near is None else _nearest(sites, announcement.near)
                # A single balise has no direction of its own, and infill takes that of its sender: try both, and keep the better.
                senses = [start.sense] if start.sense and announcement.shift is not None else [1, -1]
                outcomes = [list(self._follow(announcement, start, sense)) for sense in senses]
                yield from min(outcomes, key=len)

    def _follow(self, announcement: Announcement, start: Site, sense: int) -> Iterator[Report]:
        way = sense if announcement.is_nominal else -sense
        origin = start.position + sense * (announcement.shift or 0.0)
        previous: float | None = None

        def complaint(rule: str, link: Link, message: str) -> Report:
            return report(
                announcement.origin,
                rule,
                f"group {_name(link.identity)} {message}",
                path=f"{link.path}.D_LINK",
                variable="D_LINK",
                bit=link.bit,
            )

        for link in announcement.links:
            expected = origin + way * link.distance
            if link.identity[1] == _UNKNOWN_GROUP:
                return  # repositioning: the distance is only a bound, and all that follows hangs on it
            if link.identity not in self.by_identity:
                if self.sites[0].position <= expected <= self.sites[-1].position:
                    there = _nearest(self.sites, expected)
                    instead = (
                        f"; there lies {_name(there.identity)}"
                        if abs(there.position - expected) <= link.accuracy + _ROUNDING
                        else ""
                    )
                    yield complaint(
                        "link-missing", link, f"is announced at {expected:.1f} m, but is not on the line{instead}"
                    )
                previous = None
                continue
            site = _nearest(self.by_identity[link.identity], expected)
            if abs(site.position - expected) > link.accuracy + _ROUNDING:
                yield complaint(
                    "link-distance",
                    link,
                    f"is announced at {expected:.1f} m ± {link.accuracy} m, but lies at {site.position:.1f} m",
                )
            if site.sense and (site.sense == way) != link.is_nominal:
                said, met = ("nominal", "reverse") if link.is_nominal else ("reverse", "nominal")
                yield complaint(
                    "link-orientation",
                    link,
                    f"is announced as passed in the {said} direction, but will be passed in the {met}",
                )
            if not site.is_linked:
                yield complaint("link-unlinked", link, "is announced, but its Q_LINK says unlinked")
            if previous is not None and (skipped := self._linked_between(previous, site.position)):
                yield complaint(
                    "link-skipped",
                    link,
                    f"is announced next, but {_name(skipped.identity)} comes before it and will be ignored",
                )
            previous = site.position

    def _linked_between(self, one: float, other: float) -> Site | None:
        index = bisect_right(self.linked, min(one, other), key=lambda site: site.position)
        return (
            self.linked[index] if index < len(self.linked) and self.linked[index].position < max(one, other) else None
        )
