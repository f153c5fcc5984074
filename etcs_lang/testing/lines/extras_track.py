"""Packets that describe the track ahead of their sender, with values that any train can obey."""

from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.values import NOT_REVOCABLE
from etcs_lang.testing.lines.draws import up_to_limits
from etcs_lang.testing.lines.extras_senders import values_between
from etcs_lang.testing.lines.extras_writing import Draft, Needs, Recipe, among, kmh, metres
from etcs_lang.testing.lines.plan import Entry

_HEAVIEST_CATEGORY = 12  # M_AXLELOADCAT, E5
_EVERY_CATEGORY = 2**13 - 1  # M_LINEAXLELOADCAT, a flag for each
_ABOVE_40_T = 126  # M_AXLELOAD
_AXLE_LOAD = 1  # Q_SUITABILITY
_FARTHEST_TSR_M = 5000


def _track_conditions(draft: Draft) -> list[Entry]:
    return [draft.packet(TrackPacket.TRACK_CONDITIONS, conditions=_conditions(draft, "M_TRACKCOND"))]


def _track_conditions_206(draft: Draft) -> list[Entry]:
    return [draft.packet(TrackPacket.TRACK_CONDITIONS_206, conditions=_conditions(draft, "M_TRACKCONDBC"))]


def _conditions(draft: Draft, variable: str) -> list[Entry]:
    """Some take a brake away, so they all begin beyond the braking distance."""
    conditions: list[Entry] = []
    distance = draft.ahead_to_brake()
    for _ in range(1 + draft.below(3)):
        length_m = up_to_limits(draft.below, 10, 500)
        conditions.append({"D_TRACKCOND": distance, "L_TRACKCOND": metres(length_m), variable: draft.valid(variable)})
        distance = metres(length_m + 1 + draft.below(300))
    return conditions


def _traction(draft: Draft, number: int) -> list[Entry]:
    packet = draft.packet(number, D_TRACTION=draft.ahead_to_switch())
    if draft.has(number, "M_TRACTION"):
        return [packet | {"M_TRACTION": draft.one_of(1, 2, 0)}]
    packet["M_VOLTAGE"] = draft.valid("M_VOLTAGE")
    if packet["M_VOLTAGE"]:
        packet["NID_CTRACTION"] = up_to_limits(draft.below, 1, 40)
    return [packet]


def _current(draft: Draft) -> list[Entry]:
    current = draft.one_of("600 A", "1500 A", "4000 A", "10 A", "10000 A")
    return [draft.packet(TrackPacket.CURRENT_CHANGE, D_CURRENT=draft.ahead_to_switch(), M_CURRENT=current)]


def _axle_loads(draft: Draft) -> list[Entry]:
    speed: Entry = {"M_AXLELOADCAT": draft.valid("M_AXLELOADCAT")}
    if draft.system.version.x == 1:
        speed = {"M_AXLELOAD": draft.one_of("22.5 t", "20 t", "16 t", "40 t")}
    speed["V_AXLELOAD"] = kmh(draft.one_of(80, 60, 100, 120))
    segment = {
        "D_AXLELOAD": draft.ahead_to_brake(),
        "L_AXLELOAD": draft.length(),
        "Q_FRONT": draft.below(2),
        "speeds": [speed],
    }
    return [draft.packet(TrackPacket.AXLE_LOAD_SPEED_PROFILE, segments=[segment])]


def _steepest(draft: Draft) -> tuple[int, int]:
    """Q_GDIR and the amount of the lowest gradient that the data of this sender can meet."""
    at_m = draft.sender.at_m
    lowest = min(values_between(draft.plan.gradients, at_m, at_m + _FARTHEST_TSR_M))
    return int(lowest >= 0), abs(lowest)


def _braking_distance(draft: Draft) -> list[Entry]:
    direction, gradient = _steepest(draft)
    restriction = {
        "D_PBD": draft.length(1500, 3000),
        "Q_GDIR": direction,
        "G_PBDSR": f"{gradient} ‰",
        "Q_PBDSR": draft.below(2),
        "D_PBDSR": draft.ahead_to_brake(),
        "L_PBDSR": draft.length(),
    }
    return [draft.packet(TrackPacket.PERMITTED_BRAKING_DISTANCE, restrictions=[restriction])]


def _default_gradient(draft: Draft) -> list[Entry]:
    direction, gradient = _steepest(draft)
    return [draft.packet(TrackPacket.DEFAULT_GRADIENT_FOR_TSR, Q_GDIR=direction, G_TSR=f"{gradient} ‰")]


def _restriction(draft: Draft) -> list[Entry]:
    """For a line that has no room for one among its `restrictions`."""
    packet = draft.packet(
        TrackPacket.TEMPORARY_SPEED_RESTRICTION,
        NID_TSR=NOT_REVOCABLE,
        D_TSR=draft.ahead_to_brake(),
        L_TSR=draft.length(),
        Q_FRONT=draft.below(2),
        V_TSR=kmh(draft.one_of(80, 60, 100)),
    )
    return [packet]


def _metal_masses(draft: Draft) -> list[Entry]:
    mass = {"D_TRACKCOND": draft.ahead(), "L_TRACKCOND": draft.length(5, 100)}
    return [draft.packet(TrackPacket.BIG_METAL_MASSES, masses=[mass])]


def _platform(draft: Draft) -> list[Entry]:
    platform = {
        "D_TRACKCOND": draft.ahead(),
        "L_TRACKCOND": draft.length(80, 420),
        "M_PLATFORM": draft.valid("M_PLATFORM"),
        "Q_PLATFORM": draft.valid("Q_PLATFORM"),
    }
    return [draft.packet(TrackPacket.STATION_PLATFORMS, platforms=[platform])]


def _suitability(draft: Draft, number: int) -> list[Entry]:
    """The route takes every axle load, since it must suit whichever train comes (3.12.2.4)."""
    requirement: Entry = {"D_SUITABILITY": draft.ahead_to_brake(), "Q_SUITABILITY": _AXLE_LOAD}
    if draft.system.version.x >= 3:
        requirement["M_LINEAXLELOADCAT"] = _EVERY_CATEGORY
    elif draft.system.version.x == 1 and number == TrackPacket.ROUTE_SUITABILITY:
        requirement["M_AXLELOAD"] = _ABOVE_40_T
    else:
        requirement["M_AXLELOADCAT"] = _HEAVIEST_CATEGORY
    return [draft.packet(number, requirements=[requirement])]


def _adhesion(draft: Draft) -> list[Entry]:
    packet = draft.packet(
        TrackPacket.ADHESION_FACTOR,
        D_ADHESION=draft.ahead_to_brake(),
        L_ADHESION=draft.length(100, 1500),
        M_ADHESION=draft.below(2),
    )
    return [packet]


def _crossing(draft: Draft) -> list[Entry]:
    """It is protected, since the train would otherwise have to brake as for an end of authority (3.12.5.8)."""
    packet = draft.packet(
        TrackPacket.LEVEL_CROSSING,
        NID_LX=among(draft.below, draft.identities),
        D_LX=draft.ahead(),
        L_LX=draft.length(6, 40),
        Q_LXSTATUS=0,
    )
    return [packet]


def _reversing(draft: Draft) -> list[Entry]:
    length_m = up_to_limits(draft.below, 100, 800)
    area = draft.packet(TrackPacket.REVERSING_AREA, D_STARTREVERSE=draft.ahead(), L_REVERSEAREA=metres(length_m))
    supervision = draft.packet(
        TrackPacket.REVERSING_SUPERVISION,
        D_REVERSE=draft.length(length_m, 3000),  # it counts from the far end of the area (3.15.4.2)
        V_REVERSE=kmh(draft.one_of(30, 40, 80)),
    )
    return [area, supervision]


def _kilometres(draft: Draft) -> list[Entry]:
    group = draft.sender.group
    reference = {
        "NID_BG": group.NID_BG,
        "D_POSOFF": metres(draft.below(100)),
        "Q_MPOSITION": int(not group.is_turned),
        "M_POSITION": metres(up_to_limits(draft.below, 0, 900_000)),
    }
    return [draft.packet(TrackPacket.GEOGRAPHICAL_POSITION, references=[reference])]


TRACK_RECIPES: dict[int, Recipe] = {
    TrackPacket.TRACTION_CHANGE: Recipe(lambda draft: _traction(draft, TrackPacket.TRACTION_CHANGE)),
    TrackPacket.TRACTION_CHANGE_239: Recipe(lambda draft: _traction(draft, TrackPacket.TRACTION_CHANGE_239)),
    TrackPacket.CURRENT_CHANGE: Recipe(_current),
    TrackPacket.AXLE_LOAD_SPEED_PROFILE: Recipe(_axle_loads),
    TrackPacket.PERMITTED_BRAKING_DISTANCE: Recipe(_braking_distance),
    TrackPacket.TEMPORARY_SPEED_RESTRICTION: Recipe(_restriction),
    TrackPacket.BIG_METAL_MASSES: Recipe(_metal_masses, Needs.ANY_LEVEL),
    TrackPacket.TRACK_CONDITIONS: Recipe(_track_conditions),
    TrackPacket.TRACK_CONDITIONS_206: Recipe(_track_conditions_206),
    TrackPacket.STATION_PLATFORMS: Recipe(_platform),
    TrackPacket.ROUTE_SUITABILITY: Recipe(lambda draft: _suitability(draft, TrackPacket.ROUTE_SUITABILITY)),
    TrackPacket.ROUTE_SUITABILITY_207: Recipe(lambda draft: _suitability(draft, TrackPacket.ROUTE_SUITABILITY_207)),
    TrackPacket.ADHESION_FACTOR: Recipe(_adhesion),
    TrackPacket.GEOGRAPHICAL_POSITION: Recipe(_kilometres, Needs.ANY_LEVEL),
    TrackPacket.LEVEL_CROSSING: Recipe(_crossing, Needs.ANY_LEVEL),
    TrackPacket.REVERSING_AREA: Recipe(_reversing),
    TrackPacket.REVERSING_SUPERVISION: Recipe(_reversing),
    TrackPacket.DEFAULT_GRADIENT_FOR_TSR: Recipe(_default_gradient, Needs.ANY_LEVEL),
}
