"""Engineering rules on the packets of one message (SUBSET-040 4.2.4 and 4.3.2, SUBSET-026 3.7.2.3).

Limits on a single value are data, in packet_defs/.
"""

from collections.abc import Iterator
from itertools import accumulate, combinations, pairwise

from etcs_lang.checks.subject import BOTH, Item, Report

_SHUNTING, _NOW, _NATIONAL_SYSTEM = 1, 32767, 102
_MOST_PACKETS = {65: "e", 88: "v", 6: "w"}  # ten of each; the letter is the item of 4.3.2.1
_INFILL = {136, 5, 12, 21, 27, 39, 40, 41, 44, 49, 51, 52, 65, 67, 68, 69, 70, 71, 80, 88, 133, 138, 139}
_INFILL_X1 = {136, 5, 12, 21, 27, 39, 41, 44, 49, 51, 65, 67, 68, 70, 71, 80, 138, 139, 206, 207, 239}
_LOOP_WITHOUT_INFILL = {13, 44, 180, 254}
_NOT_TOGETHER = {(32, 42): "4.2.4.16", (31, 131): "4.2.4.17"}
_TEXTS = (72, 73, 74, 76)
# Packet: its list, the distance in it, and the variable and value that end the profile.
_PROFILES = {
    21: ("gradients", "D_GRADIENT", "G_A", 255),
    27: ("segments", "D_STATIC", "V_STATIC", 127),
    5: ("links", "D_LINK", "D_LINK", None),
}
_FACTOR_STEPS = (3, 203)


def _clause(number: str) -> str:
    return f"SUBSET-040 {number}"


def check_engineering(items: list[Item], *, is_whole: bool) -> Iterator[Report]:
    if not items or items[0].layout.direction == "train":
        return
    for rule in (_counts, _infill, _pairs, _mode_profiles, _texts, _authorities, _profiles):
        yield from rule(items)
    frame = items[0].subject.frame
    for item in items:
        if item.number == 5 and item.infill is None and item.subject.header.get("Q_LINK") == 0:
            yield item.report("linking-from-unlinked", "a group marked as unlinked may send linking only as infill")
        if (
            item.number == 49
            and is_whole
            and frame.number != 28
            and not any(_shunting_areas(other) for other in _with(item, items, 80))
        ):
            yield item.report(
                "shunting-list", "a list of balises for shunting needs a mode profile with a shunting area"
            )
        if frame.number == 4 and (len(item.directions) > 1 or item.directions != items[0].directions):
            yield item.report(
                "mixed-directions", "all packets of message 4 must be for one and the same direction", "Q_DIR"
            )


def _with(item: Item, items: list[Item], *numbers: int) -> list[Item]:
    return [other for other in items if other.number in numbers and other.goes_with(item)]


def _is_x1(item: Item) -> bool:
    return item.subject.system.name.startswith("1")


def _counts(items: list[Item]) -> Iterator[Report]:
    for number, letter in _MOST_PACKETS.items():
        same = [item for item in items if item.number == number]
        for item in same[10:11]:
            yield item.report(
                "too-many",
                f"the message has {len(same)} packets {number}; the most is 10",
                clause=_clause(f"4.3.2.1 {letter}"),
            )


def _infill(items: list[Item]) -> Iterator[Report]:
    for item in items:
        if item.infill is None:
            if item.subject.frame.kind == "loop" and item.number not in _LOOP_WITHOUT_INFILL:
                yield item.report(
                    "infill-content",
                    f"a loop may send packet {item.number} only after packet 136",
                    clause=_clause("4.2.4.4"),
                )
            continue
        allowed, clause = (_INFILL_X1, "6.2.1.1.1") if _is_x1(item) else (_INFILL, "4.2.4.5.1")
        if item.number not in allowed or getattr(item.packet, "NID_XUSER", None) == _NATIONAL_SYSTEM:
            yield item.report(
                "infill-content", f"this packet {item.number} may not follow packet 136", clause=_clause(clause)
            )
        elif item.infill.Q_DIR not in (BOTH, *item.directions):
            yield item.report(
                "infill-content", "this follows packet 136, but is for the opposite direction", "Q_DIR", _clause(clause)
            )
        elif item.number == 41 and item.packet.D_LEVELTR == _NOW:
            yield item.report(
                "infill-content",
                "as infill, a transition at the reference is at 0 m, not 'now'",
                "D_LEVELTR",
                _clause("4.2.4.5.2"),
            )


def _pairs(items: list[Item]) -> Iterator[Report]:
    involved = [item for item in items if item.number in (31, 32, 41, 42, 46, 65, 66, 88, 131)]
    for first, second in combinations(involved, 2):
        numbers = min(first.number, second.number), max(first.number, second.number)
        together = f"packets {numbers[0]} and {numbers[1]}"
        if numbers in _NOT_TOGETHER and first.directions & second.directions:
            yield second.report(
                "conflicting-packets", f"{together} are for the same direction", clause=_clause(_NOT_TOGETHER[numbers])
            )
        elif numbers == (41, 46) and _is_x1(first):
            yield second.report(
                "conflicting-packets",
                f"in version 1, {together} may not be in one message",
                clause=_clause("6.2.1.3.1"),
            )
        elif numbers == (65, 66) and first.packet.NID_TSR == second.packet.NID_TSR:
            yield second.report(
                "conflicting-packets",
                f"TSR {first.packet.NID_TSR} is both given and revoked",
                "NID_TSR",
                _clause("4.2.4.9"),
            )
        elif numbers == (88, 88) and first.goes_with(second):
            (_, end), (start, _) = sorted(
                (i.metres(i.packet.D_LX), i.metres(i.packet.D_LX + i.packet.L_LX)) for i in (first, second)
            )
            if start < end or first.metres(first.packet.D_LX) == second.metres(second.packet.D_LX):
                yield second.report(
                    "crossings-overlap",
                    f"crossings {first.packet.NID_LX} and {second.packet.NID_LX} share a location",
                    "D_LX",
                )


def _shunting_areas(profile: Item) -> list[int]:
    return [index for index, area in enumerate(profile.packet.areas) if area.M_MAMODE == _SHUNTING]


def _immediate_levels(item: Item, items: list[Item]) -> list[int]:
    """The levels that the message orders at once, or on condition."""
    orders = [
        order.packet for order in _with(item, items, 41, 46) if getattr(order.packet, "D_LEVELTR", 0) in (0, _NOW)
    ]
    return [level.M_LEVELTR for order in orders for level in order.levels]


def _mode_profiles(items: list[Item]) -> Iterator[Report]:
    for item in (item for item in items if item.number == 80):
        areas, shunting = item.packet.areas, _shunting_areas(item)
        for index, (before, area) in enumerate(pairwise(areas), 1):
            if index - 1 in shunting:
                yield item.report(
                    "mode-profile",
                    "no area may lie beyond a shunting area",
                    f"areas[{index}].D_MAMODE",
                    _clause("4.2.4.6.3"),
                )
            elif area.D_MAMODE < before.L_MAMODE:
                yield item.report(
                    "mode-profile",
                    "this area starts inside the one before",
                    f"areas[{index}].D_MAMODE",
                    _clause("4.2.4.6.1"),
                )
        if any(authority.packet.V_MAIN == 0 for authority in _with(item, items, 12)):
            if _is_x1(item):
                yield item.report(
                    "mode-profile", "in version 1, a trip order takes no mode profile", clause=_clause("6.2.1.2.1")
                )
            elif areas[0].D_MAMODE:
                yield item.report(
                    "mode-profile",
                    "with a trip order, the profile must start at 0 m",
                    "areas[0].D_MAMODE",
                    _clause("4.2.4.6.2"),
                )
        if 0 in shunting and not areas[0].D_MAMODE and {0, 1} & set(_immediate_levels(item, items)):
            yield item.report(
                "mode-profile",
                "shunting starts here together with a transition to level 0 or NTC",
                clause=_clause("4.2.4.6.4"),
            )


def _texts(items: list[Item]) -> Iterator[Report]:
    on_sight, limited, any_mode = 1, 12, 15  # M_MODETEXTDISPLAY
    for item in (item for item in items if item.number in _TEXTS):
        entered = [
            {0: on_sight, 2: limited}.get(p.packet.areas[0].M_MAMODE)
            for p in _with(item, items, 80)
            if not p.packet.areas[0].D_MAMODE
        ]
        levels = set(_immediate_levels(item, items))
        any_level = max(item.subject.system.variables["M_LEVELTEXTDISPLAY"].values)
        for suffix in ("", "_END"):
            mode, level = f"M_MODETEXTDISPLAY{suffix}", f"M_LEVELTEXTDISPLAY{suffix}"
            if entered and getattr(item.packet, mode) not in (any_mode, *entered):
                yield item.report(
                    "text-conditions",
                    "the same message can make the train leave this mode",
                    mode,
                    _clause("4.2.4.14.2"),
                )
            if getattr(item.packet, level) != any_level and levels - {getattr(item.packet, level)}:
                yield item.report(
                    "text-conditions",
                    "the same message can make the train leave this level",
                    level,
                    _clause("4.2.4.14.2"),
                )


def _profile_end(item: Item) -> float | None:
    """None where the last value holds without limit (3.6.3.2.2 d)."""
    name, distance, variable, end = _PROFILES[item.number]
    elements = getattr(item.packet, name)
    reached = accumulate(getattr(element, distance) for element in elements)
    return next(
        (item.metres(at) for at, element in zip(reached, elements, strict=True) if getattr(element, variable) == end),
        None,
    )


def _authorities(items: list[Item]) -> Iterator[Report]:
    for item in (item for item in items if item.number in (12, 15) and getattr(item.packet, "V_MAIN", None) != 0):
        ma = item.packet
        beyond = 0 if ma.V_EMA else ma.D_OL if ma.D_OL is not None else ma.D_DP or 0  # 3.8.4.5.1
        length = item.metres(sum(section.L_SECTION for section in ma.sections) + ma.L_ENDSECTION + beyond)
        for profile in _with(item, items, 21, 27):
            if (end := _profile_end(profile)) is not None and end < length:
                what = "gradient" if profile.number == 21 else "speed"
                yield item.report(
                    "ma-not-covered",
                    f"the authority is supervised to {length:g} m, but the {what} profile ends at {end:g} m",
                    "L_ENDSECTION",
                )


def _profiles(items: list[Item]) -> Iterator[Report]:
    for item in items:
        if item.number in _PROFILES:
            name, distance, variable, end = _PROFILES[item.number]
            for index, (before, element) in enumerate(pairwise(getattr(item.packet, name)), 1):
                is_past_end = getattr(before, variable) == end
                if is_past_end or not getattr(element, distance):
                    message = (
                        "the profile goes on after its end"
                        if is_past_end
                        else "this element is at the same place as the one before"
                    )
                    yield item.report("profile-stalls", message, f"{name}[{index}].{distance}")
        elif item.number in _FACTOR_STEPS:
            lists = [
                (f"kv_sets[{i}].steps", each.steps, "V_NVKVINT")
                for i, each in enumerate(getattr(item.packet, "kv_sets", []))
            ]
            for path, steps, name in [*lists, ("kr_steps", getattr(item.packet, "kr_steps", []), "L_NVKRINT")]:
                for index, (before, step) in enumerate(pairwise(steps), 1):
                    if getattr(step, name) <= getattr(before, name):
                        yield item.report(
                            "profile-stalls",
                            "this step does not start above the one before",
                            f"{path}[{index}].{name}",
                            "7.4.2.1.1",
                        )
