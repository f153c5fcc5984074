"""The track diagram: what a line says, in strips of one scale, each with lanes for both running directions."""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil, floor, isfinite
from typing import NamedTuple, TypeVar

from etcs_lang.errors import counted
from etcs_lang.line.identity import Identity
from etcs_lang.line_view.model import Authority, Contradiction, Direction, Feature, Kind, LineView, Span, Track
from etcs_lang.line_view.naming import short_names
from etcs_lang.pictures.group_lane import draw_groups, group_symbol
from etcs_lang.pictures.shapes import Drawing, Figure, Panel, Text, box, fitted, text_width
from etcs_lang.pictures.strip import (
    FAULT,
    GREY,
    HOLE_FILL,
    LEFT,
    MARGIN,
    RIGHT,
    TSR_FILL,
    TSR_STROKE,
    WIDTH,
    Bar,
    Level,
    Scale,
    Strip,
    kilometres,
    round_length,
)
from etcs_lang.pictures.svg import svg_file

MOST_STRIPS = 30
_GROUPS_A_STRIP, _STEPS_A_STRIP, _METRES_A_STRIP = 30, 40, 12_000
"""What reads well. Past `MOST_STRIPS`, a strip takes more."""
_SHORTEST_M = 200.0
_FURTHEST_TAIL_M = 5000.0
_MOST_NOTES = 6
_MOST_DISPUTES_LABELLED = 5

_FIRST_ASPECT, _OTHER_ASPECT = "#1d4f91", "#0b7f86"
_RESTRICTION, _LEVEL, _MODE, _CONDITION, _OFFSET = "#b85c00", "#6b3fa0", "#8a6d00", "#4a5b6c", "#b0636b"
_HEADINGS = {Direction.RISING: "Towards rising km  →", Direction.FALLING: "←  Towards falling km"}

_Placed = TypeVar("_Placed", Bar, Level)


class _Lanes(NamedTuple):
    """All that is drawn for one direction."""

    speeds: list[Level]
    tsrs: list[Level]
    gradients: list[Level]
    bars: dict[str, list[Bar]]


def track_plot(line: LineView, title: str, form: str, start: float | None = None, end: float | None = None) -> bytes:
    """The diagram as a file. Only PNG and PDF need matplotlib."""
    drawing = track_diagram(line, title, start, end)
    if form == "svg":
        return svg_file(drawing)
    from etcs_lang.pictures.painting import painted

    return painted(drawing, form)


def track_diagram(line: LineView, title: str, start: float | None = None, end: float | None = None) -> Drawing:
    """A heading with the legend, and then the strips. Without `start` and `end`, of the whole line."""
    title = fitted(title, WIDTH - 2 * MARGIN - 100, 15)
    if not (line.groups or line.tracks):
        return Drawing(title, WIDTH, [_heading(title, "Nothing in the input has a place on a line.", line.notes)])
    low, high = extent_of(line, start, end)
    strips = _strips(line, low, high)
    names = short_names(line.groups)
    lanes = {track.direction: _lanes(track, names) for track in line.tracks}
    speed_scale, gradient_scale = _scales(line)
    about_groups = _group_contradictions(line)
    for strip in strips:
        is_last = strip is strips[-1]
        groups = [
            each for each in line.groups if strip.holds(each.position) and (is_last or each.position < strip.high)
        ]
        draw_groups(strip, groups, names)
        strip.axis()
        _draw_group_contradictions(strip, about_groups)
        for direction, of_track in lanes.items():
            _draw_track(strip, direction, of_track, speed_scale, gradient_scale)
    notes = list(line.notes)
    if line.unplaced:
        notes.insert(0, f"Not drawn, for want of a place: {counted(len(line.unplaced), 'part')} of the input.")
    if left_out := sum(strip.left_out for strip in strips):
        notes.insert(0, f"No room for {counted(left_out, 'label')}; draw a part with etcs line --from and --to.")
    count = sum(low <= group.position <= high for group in line.groups)
    subtitle = f"km {kilometres(low)} to {kilometres(high)}, {counted(count, 'balise group')}"
    return Drawing(title, WIDTH, [_heading(title, subtitle, notes), *(strip.panel() for strip in strips)])


def extent_of(line: LineView, start: float | None, end: float | None) -> tuple[float, float]:
    """Data is often sent with the greatest length to mean "until further notice"; such ends do not stretch the line."""
    places = [group.position for group in line.groups]
    tails: list[float] = []
    for track in line.tracks:
        spans: list[Span] = [*track.speeds, *track.gradients, *track.features, *track.authorities]
        places += (span.start for span in spans)
        places += (each.reach for each in track.authorities)
        tails += (span.end for span in spans)
    places = list(filter(isfinite, places)) or [0.0]
    low, high = min(places), max(places)
    reach = max(_FURTHEST_TAIL_M, high - low)
    places += (tail for tail in tails if low - reach <= tail <= high + reach)
    low, high = min(places), max(places)
    step = round_length(max(high - low, _SHORTEST_M) / 40)
    low, high = floor(low / step) * step, ceil(high / step) * step
    if start is not None and end is not None:
        low, high = sorted([start, end])
        return low, max(high, low + 1)
    if start is not None:
        return start, max(high, start + _SHORTEST_M)
    if end is not None:
        return min(low, end - _SHORTEST_M), end
    return low, max(high, low + _SHORTEST_M)


def _strips(line: LineView, low: float, high: float) -> list[Strip]:
    groups = sum(low <= group.position <= high for group in line.groups)
    profiles: list[Sequence[Span]] = [steps for track in line.tracks for steps in (track.speeds, track.gradients)]
    steps = max((sum(low <= step.start <= high for step in each) for each in profiles), default=0)
    wanted = max(groups / _GROUPS_A_STRIP, steps / _STEPS_A_STRIP, (high - low) / _METRES_A_STRIP)
    count = min(ceil(wanted), MOST_STRIPS)
    length = high - low
    if count > 1:
        step = round_length(length / count / 20)
        length = ceil(length / count / step) * step
        count = min(count, ceil((high - low) / length))
    starts = [low + number * length for number in range(count)]
    return [Strip(start, end, length / (RIGHT - LEFT)) for start, end in zip(starts, [*starts[1:], high], strict=True)]


def _scales(line: LineView) -> tuple[Scale, Scale]:
    fastest = max((step.value.kmh for track in line.tracks for step in track.speeds), default=0)
    slopes = [step.value for track in line.tracks for step in track.gradients]
    return (
        Scale(0, max(fastest, 40), 44, "#1d4f91", "#dce7f5"),
        Scale(min([-2.0, *slopes]), max([2.0, *slopes]), 30, "#55703a", "#dde7d0"),
    )


def _within(strip: Strip, things: Iterable[_Placed]) -> list[_Placed]:
    """What only touches the strip at an edge belongs to its neighbour."""
    return [
        each
        for each in things
        if (each.low < strip.high and each.high > strip.low) or (each.low == each.high and strip.holds(each.low))
    ]


def _draw_track(strip: Strip, direction: Direction, lanes: _Lanes, speed_scale: Scale, gradient_scale: Scale) -> None:
    speeds, gradients = _within(strip, lanes.speeds), _within(strip, lanes.gradients)
    bars = {name: _within(strip, of_lane) for name, of_lane in lanes.bars.items()}
    if not (speeds or gradients or any(bars.values())):
        return
    strip.heading(_HEADINGS[direction])
    strip.profile("Speed, km/h", speeds, speed_scale, _within(strip, lanes.tsrs))
    strip.profile("Gradient, ‰", gradients, gradient_scale)
    for name, of_lane in bars.items():
        strip.bars(name, of_lane)


def _lanes(track: Track, names: dict[Identity, str]) -> _Lanes:
    speeds = [
        Level(step.low, step.high, step.value.kmh, f"{step.value.kmh:g}{'*' if step.value.categories else ''}")
        for step in track.speeds
    ]
    gradients = [Level(step.low, step.high, step.value, slope_label(step.value)) for step in track.gradients]
    for hole in track.holes:
        profile = speeds if hole.profile == "speed" else gradients
        profile.append(Level(hole.low, hole.high, None, f"no {hole.profile}"))
    tsrs = [Level(each.low, each.high, each.kmh, "") for each in track.restrictions if each.kind is Kind.TSR]
    bars = {
        "Contradictions": map(contradiction_bar, track.contradictions),
        "Authorities": (authority_bar(each, names) for each in track.authorities),
        "Restrictions": (_feature_bar(each, _RESTRICTION) for each in track.restrictions),
        "Levels": (_feature_bar(each, _LEVEL) for each in track.levels),
        "Modes": (_feature_bar(each, _MODE) for each in track.modes),
        "Conditions": (_feature_bar(each, _CONDITION) for each in track.conditions),
    }
    speeds.sort(key=lambda level: level.low)
    gradients.sort(key=lambda level: level.low)
    return _Lanes(speeds, tsrs, gradients, {name: list(dict.fromkeys(of_lane)) for name, of_lane in bars.items()})


def slope_label(permille: float) -> str:
    return f"{permille:+g}".replace("-", "\N{MINUS SIGN}") if permille else "0"


def authority_bar(authority: Authority, names: dict[Identity, str]) -> Bar:
    name = fitted(names.get(authority.group, str(authority.group)), 120)
    if authority.is_infill:
        name += " infill"
    if authority.is_proposal:
        name += " proposed"
    if authority.aspect:
        name += f" {fitted(authority.aspect, 100)}"
    if authority.is_stop:
        label = name if authority.aspect.casefold() == "stop" else f"{name}: stop"
        return Bar(authority.start, authority.start, label, FAULT)
    parts = [f"to km {kilometres(authority.end)}" if isfinite(authority.end) else "without end"]
    if authority.target_kmh:
        parts[0] += f" at {authority.target_kmh:g} km/h"
    if authority.signalled_kmh is not None:
        parts.insert(0, f"{authority.signalled_kmh:g} km/h")
    if isinstance(authority.release, int | float):
        parts.append(f"release {authority.release:g}")
    return Bar(
        authority.start,
        authority.end,
        f"{name}: {', '.join(parts)}",
        _FIRST_ASPECT if authority.is_first_aspect else _OTHER_ASPECT,
        "limit" if authority.target_kmh else "authority",
        authority.svl,
    )


def _feature_bar(feature: Feature, colour: str) -> Bar:
    return Bar(feature.start, feature.end, feature_label(feature), colour)


def feature_label(feature: Feature) -> str:
    label = feature.name
    if feature.kmh is not None:
        label += f", {feature.kmh:g} km/h"
    if feature.aspects:
        label += f" ({', '.join(feature.aspects)})"
    if feature.revoked_at is not None:
        label += f", revoked at km {kilometres(feature.revoked_at)}"
    return label


def contradiction_bar(contradiction: Contradiction) -> Bar:
    """One about a group has no length, so only its claims tell how far apart they are."""
    length = contradiction.high - contradiction.low
    if contradiction.is_offset and length:
        label = f"{contradiction.subject} {length:.3g} m apart"
    else:
        label = f"{contradiction.subject}: {' or '.join(claim.says for claim in contradiction.claims)}"
    return Bar(contradiction.start, contradiction.end, label, _OFFSET if contradiction.is_offset else FAULT)


def at_their_groups(line: LineView) -> Iterator[tuple[float, Contradiction]]:
    """Each contradiction about a group stands at that group, since the other place that is claimed may be far away."""
    places = {group.source: group.position for group in line.groups}
    for contradiction in line.contradictions:
        own = (places[source] for source in contradiction.claims[0].sources if source in places)
        yield next(own, contradiction.start), contradiction


def _group_contradictions(line: LineView) -> dict[str, list[Bar]]:
    """By what is disputed."""
    found: dict[str, list[Bar]] = {"Place disputed": [], "Slightly misplaced": [], "Facing disputed": []}
    elsewhere, nearby, turned = found.values()
    for place, contradiction in at_their_groups(line):
        bar = contradiction_bar(contradiction)._replace(start=place, end=place)
        if contradiction.is_offset:
            nearby.append(bar)
        elif contradiction.is_facing:
            turned.append(bar)
        else:
            elsewhere.append(bar)
    return found


def _draw_group_contradictions(strip: Strip, kinds: dict[str, list[Bar]]) -> None:
    for name, of_kind in kinds.items():
        bars = _within(strip, of_kind)
        if len(bars) <= _MOST_DISPUTES_LABELLED:
            strip.bars(name, bars)
        else:
            strip.marks(name, [bar.start for bar in bars], bars[0].colour)


def _heading(title: str, subtitle: str, notes: Sequence[str]) -> Panel:
    sheet = Strip(0, WIDTH, 1)
    sheet.texts += [Text(MARGIN, 28, title, size=15, is_bold=True), Text(MARGIN, 44, subtitle, GREY, 10)]
    x, y = MARGIN, 62.0
    for name, figures in _legend():
        if x + 30 + text_width(name) > WIDTH - MARGIN:
            x, y = MARGIN, y + 15
        left = min(point[0] for figure in figures for point in figure.points)
        right = max(point[0] for figure in figures for point in figure.points)
        for figure in figures:
            sheet.figures.append(figure._replace(points=[(x + px - left, y + py) for px, py in figure.points]))
        x += right - left + 5
        sheet.texts.append(Text(x, y + 3, name, GREY))
        x += text_width(name) + 10
    shown = [*notes[:_MOST_NOTES]]
    if len(notes) > _MOST_NOTES:
        shown.append(f"{counted(len(notes) - _MOST_NOTES, 'further note')}: see etcs line.")
    y += 6
    for note in [
        "Gradients are positive uphill in the running direction. * Train categories have other speeds.",
        *shown,
    ]:
        y += 12
        sheet.texts.append(Text(MARGIN, y, fitted(note, WIDTH - 2 * MARGIN), GREY))
    return Panel(y + 8, sheet.figures, sheet.texts)


def _legend() -> Iterator[tuple[str, list[Figure]]]:
    yield "group, nominal direction", [group_symbol(0, 0, Direction.RISING, is_present=True, is_linked=True)]
    yield "direction unknown", [group_symbol(0, 0, None, is_present=True, is_linked=True)]
    yield "unlinked", [group_symbol(0, 0, Direction.RISING, is_present=True, is_linked=False)]
    yield "only announced", [group_symbol(0, 0, Direction.RISING, is_present=False, is_linked=True)]
    for bar in (
        Bar(0, 20, "authority, EOA, SvL", _FIRST_ASPECT, "authority", 30),
        Bar(0, 20, "limit of authority", _FIRST_ASPECT, "limit"),
        Bar(0, 20, "further aspect", _OTHER_ASPECT, "authority"),
        Bar(0, 0, "stop", FAULT),
    ):
        sample = Strip(0, 30, 1)
        sample.draw_bar(bar, 0)
        yield bar.label, sample.figures
    yield "TSR", [Figure(box(0, -4, 14, 4), TSR_STROKE, TSR_FILL, 0.8)]
    yield "hole", [Figure(box(0, -4, 14, 4), FAULT, HOLE_FILL, 0.8, is_dashed=True)]
