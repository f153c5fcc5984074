"""Mode profiles, and the texts whose conditions the same message can upset (SUBSET-040 4.2.4.6, 4.2.4.14)."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, TypeAlias

from etcs_lang.checks.rules import subset_040
from etcs_lang.checks.subject import Carried, Contents, Report, beside, carried
from etcs_lang.codec.classes import Packet
from etcs_lang.language.number import Number
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.values import NOW, AreaMode, LevelCode, TextMode

if TYPE_CHECKING:
    from etcs_lang import packets

_ModeProfile: TypeAlias = "packets.ModeProfile | packets.ModeProfileV1"
_Text: TypeAlias = (
    "packets.PlainText | packets.PlainTextV1 | packets.PlainText73 | packets.FixedText | packets.FixedText74"
)

_TEXTS: "tuple[Number[_Text], ...]" = (
    TrackPacket.PLAIN_TEXT,
    TrackPacket.PLAIN_TEXT_73,
    TrackPacket.FIXED_TEXT_74,
    TrackPacket.FIXED_TEXT,
)
_TEXT_MODES: dict[int, TextMode] = {
    AreaMode.ON_SIGHT: TextMode.ON_SIGHT,
    AreaMode.LIMITED_SUPERVISION: TextMode.LIMITED_SUPERVISION,
}


def has_shunting_area(profile: _ModeProfile) -> bool:
    return any(area.M_MAMODE == AreaMode.SHUNTING for area in profile.areas)


def check_mode_profiles(contents: Contents) -> Iterator[Report]:
    for profile in carried(TrackPacket.MODE_PROFILE, contents):
        yield from _order_of_areas(profile)
        yield from _with_trip_order(profile, contents)
        first = profile.packet.areas[0]
        shunts_at_once = first.M_MAMODE == AreaMode.SHUNTING and first.D_MAMODE == 0
        if shunts_at_once and _immediate_levels(profile, contents) & {LevelCode.LEVEL_0, LevelCode.LEVEL_NTC}:
            message = "shunting starts here together with a transition to level 0 or NTC"
            yield profile.report("mode-profile", message, clause=subset_040("4.2.4.6.4"))


def _order_of_areas(profile: Carried[_ModeProfile]) -> Iterator[Report]:
    areas = profile.packet.areas
    for index in range(1, len(areas)):
        before, path = areas[index - 1], f"areas[{index}].D_MAMODE"
        if before.M_MAMODE == AreaMode.SHUNTING:
            yield profile.report(
                "mode-profile", "no area may lie beyond a shunting area", path, subset_040("4.2.4.6.3")
            )
        elif areas[index].D_MAMODE < before.L_MAMODE:
            yield profile.report(
                "mode-profile", "this area starts inside the one before", path, subset_040("4.2.4.6.1")
            )


def _with_trip_order(profile: Carried[_ModeProfile], contents: Contents) -> Iterator[Report]:
    authorities = beside(profile, TrackPacket.LEVEL1_MOVEMENT_AUTHORITY, contents)
    if not any(authority.packet.V_MAIN == 0 for authority in authorities):
        return
    if profile.is_x1:
        message = "in version 1, a trip order takes no mode profile"
        yield profile.report("mode-profile", message, clause=subset_040("6.2.1.2.1"))
    elif profile.packet.areas[0].D_MAMODE > 0:
        message = "with a trip order, the profile must start at 0 m"
        yield profile.report("mode-profile", message, "areas[0].D_MAMODE", subset_040("4.2.4.6.2"))


def check_texts(contents: Contents) -> Iterator[Report]:
    if not any(each.number in _TEXTS for each in contents):
        return
    texts: list[Carried[_Text]] = [text for number in _TEXTS for text in carried(number, contents)]
    for text in sorted(texts, key=contents.index):
        yield from _text_conditions(text, contents)


def _text_conditions(text: Carried[_Text], contents: Contents) -> Iterator[Report]:
    packet, clause = text.packet, subset_040("4.2.4.14.2")
    modes, levels = _immediate_modes(text, contents), _immediate_levels(text, contents)
    no_level_condition = max(text.subject.system.variables["M_LEVELTEXTDISPLAY"].values)  # it differs by version
    for suffix, mode, level in (
        ("", packet.M_MODETEXTDISPLAY, packet.M_LEVELTEXTDISPLAY),
        ("_END", packet.M_MODETEXTDISPLAY_END, packet.M_LEVELTEXTDISPLAY_END),
    ):
        if mode != TextMode.NO_MODE_CONDITION and modes and mode not in modes:
            message = "the same message can make the train leave this mode"
            yield text.report("text-conditions", message, f"M_MODETEXTDISPLAY{suffix}", clause)
        if level != no_level_condition and levels - {level}:
            message = "the same message can make the train leave this level"
            yield text.report("text-conditions", message, f"M_LEVELTEXTDISPLAY{suffix}", clause)


def _immediate_modes(one: Carried[Packet], contents: Contents) -> set[TextMode | None]:
    """The modes that the message orders at once; None for shunting, which no text can name."""
    firsts = [profile.packet.areas[0] for profile in beside(one, TrackPacket.MODE_PROFILE, contents)]
    return {_TEXT_MODES.get(area.M_MAMODE) for area in firsts if area.D_MAMODE == 0}


def _immediate_levels(one: Carried[Packet], contents: Contents) -> set[int]:
    """The levels that the message orders at once, or on condition."""
    levels: set[int] = set()
    for order in beside(one, TrackPacket.LEVEL_TRANSITION_ORDER, contents):
        if order.packet.D_LEVELTR in (0, NOW):
            levels.update(level.M_LEVELTR for level in order.packet.levels)
    for conditional in beside(one, TrackPacket.CONDITIONAL_LEVEL_TRANSITION, contents):
        levels.update(level.M_LEVELTR for level in conditional.packet.levels)
    return levels
