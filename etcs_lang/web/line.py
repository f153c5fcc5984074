"""The Line tab's data: the view of `etcs line` as lanes of things, each with the fields that say it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import isfinite
from typing import NamedTuple

import msgspec

from etcs_lang import packets
from etcs_lang.line.identity import Identity
from etcs_lang.line_view.model import Contradiction, Direction, Feature, Group, Kind, LineView, Source, Track
from etcs_lang.line_view.naming import short_names
from etcs_lang.line_view.packets import gradients_of, speeds_of
from etcs_lang.line_view.telling import Rank, Telling
from etcs_lang.pictures import track_diagram as diagram
from etcs_lang.reports.line_rows import Row, group_names, group_row, track_rows
from etcs_lang.web.outline import Json
from etcs_lang.web.places import laid_out
from etcs_lang.web.workspace import Workspace

MOST_UNPLACED_NAMED = 20
"""So many records are named for one reason. The others are counted."""


class LineRequest(msgspec.Struct, forbid_unknown_fields=True):
    direction: Direction | None = None
    """Without one, that of which most is said."""


class Field(msgspec.Struct, omit_defaults=True):
    """Where something is said."""

    index: int
    path: str
    covers: tuple[float, float] | None = None
    """Of a profile's element: its own stretch, by rising place."""


class Thing(msgspec.Struct, omit_defaults=True):
    """`start` and `end` are in running order. JSON has null for an infinite end."""

    start: float
    end: float
    kind: str
    label: str
    """Short, for the picture."""
    text: str
    """As `etcs line` words it."""
    fields: list[Field]
    value: float | None = None
    svl: float | None = None
    faces: Direction | None = None


class _Element(NamedTuple):
    """One element of a speed or gradient profile."""

    rank: Rank
    covers: tuple[float, float]


def line(workspace: Workspace, request: LineRequest) -> Json:
    builder, view = laid_out(workspace)
    tellings = builder.tellings
    directions = [track.direction for track in view.tracks]
    direction = request.direction or max(Direction, key=lambda each: len(tellings[each]))
    track = view.track(direction)
    has_places = bool(view.groups or directions)
    return {
        "direction": direction,
        "directions": directions,
        "extent": diagram.extent_of(view, None, None) if has_places else None,
        "lanes": _lanes(view, track, _elements(tellings[direction])),
        "unplaced": _unplaced(view),
        "notes": view.notes,
    }


def _lanes(view: LineView, track: Track, elements: dict[Source, _Element]) -> dict[str, list[Thing]]:
    names = short_names(view.groups)
    rows = track_rows(track, group_names(view))
    return {
        "groups": [_group(each, names) for each in view.groups],
        "speeds": [_step(row, "speed", f"{row.value:g}", elements) for row in rows["speeds"]],
        "gradients": [
            _step(row, "gradient", diagram.slope_label(row.value or 0), elements) for row in rows["gradients"]
        ],
        "authorities": list(_authorities(track, rows["authorities"], names)),
        "restrictions": _features(track.restrictions, rows["restrictions"], "restriction"),
        "levels": _features(track.levels, rows["levels"], "level"),
        "modes": _features(track.modes, rows["modes"], "mode"),
        "conditions": _features(track.conditions, rows["conditions"], "condition"),
        "holes": [
            _thing(row, f"{hole.profile}-hole", f"no {hole.profile}")
            for hole, row in zip(track.holes, rows["holes"], strict=True)
        ],
        "contradictions": [
            *(_contradiction(each, each.start, each.end) for each in track.contradictions),
            *(_contradiction(each, place, place) for place, each in diagram.at_their_groups(view)),
        ],
    }


def _fields(sources: Iterable[Source]) -> list[Field]:
    return [Field(source.record.number, source.path) for source in dict.fromkeys(sources)]


def _thing(row: Row, kind: str, label: str) -> Thing:
    assert row.start is not None, "only what has a place is in a lane"
    assert row.end is not None, "an open end is infinite"
    text = f"{row.what} (aspect {row.aspect})" if row.aspect else row.what
    return Thing(row.start, row.end, kind, label, text, _fields(row.sources), row.value)


def _group(group: Group, names: dict[Identity, str]) -> Thing:
    kind = "linked"
    if not group.is_present:
        kind = "announced"
    elif not group.is_linked:
        kind = "unlinked"
    thing = _thing(group_row(group), kind, names.get(group.identity, str(group.identity)))
    thing.faces = group.faces
    if not group.source.path:
        thing.fields = [Field(group.source.record.number, "NID_BG")]
    return thing


def _elements(tellings: Iterable[Telling]) -> dict[Source, _Element]:
    found = {}
    for telling in tellings:
        sign = telling.direction.sign
        for source, start, end in _pieces(telling):
            low, high = sorted((sign * start, sign * end))
            found[source] = _Element(telling.rank, (low, high))
    return found


def _pieces(telling: Telling) -> list[tuple[Source, float, float]]:
    """With places counted along the running direction."""
    packet = telling.part.packet
    if isinstance(packet, packets.StaticSpeedProfile):
        return [(each.source, each.start, each.end) for each in speeds_of(packet, telling).pieces]
    if isinstance(packet, packets.GradientProfile):
        return [(each.source, each.start, each.end) for each in gradients_of(packet, telling).pieces]
    return []


def _step(row: Row, kind: str, label: str, elements: dict[Source, _Element]) -> Thing:
    """A step may join the elements of many records. The first field that covers a place is the one in force there."""
    thing = _thing(row, kind, label)
    ranked = sorted(dict.fromkeys(row.sources), key=lambda source: elements[source].rank, reverse=True)
    thing.fields = [Field(source.record.number, source.path, elements[source].covers) for source in ranked]
    return thing


def _authorities(track: Track, rows: Sequence[Row], names: dict[Identity, str]) -> Iterator[Thing]:
    for authority, row in zip(track.authorities, rows, strict=True):
        kind = "authority" if authority.is_first_aspect else "other-aspect"
        if authority.is_stop:
            kind = "stop"
        bar = diagram.authority_bar(authority, names)
        thing = _thing(row, kind, bar.label)
        if bar.beyond is not None and isfinite(bar.beyond):
            thing.svl = bar.beyond
        yield thing


def _features(features: Sequence[Feature], rows: Sequence[Row], kind: str) -> list[Thing]:
    return [
        _thing(row, "tsr" if feature.kind is Kind.TSR else kind, diagram.feature_label(feature))
        for feature, row in zip(features, rows, strict=True)
    ]


def _contradiction(contradiction: Contradiction, start: float, end: float) -> Thing:
    claims = contradiction.claims
    text = f"{contradiction.subject}: {', but '.join(claim.says for claim in claims)}"
    kind = "offset" if contradiction.is_offset else "contradiction"
    fields = _fields(source for claim in claims for source in claim.sources)
    return Thing(start, end, kind, diagram.contradiction_bar(contradiction).label, text, fields)


def _unplaced(view: LineView) -> list[Json]:
    by_reason: defaultdict[str, list[Source]] = defaultdict(list)
    for source, reason in view.unplaced:
        by_reason[reason].append(source)
    return [
        {"reason": reason, "count": len(sources), "fields": _fields(sources[:MOST_UNPLACED_NAMED])}
        for reason, sources in by_reason.items()
    ]
