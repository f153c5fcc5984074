"""Furnishes the skeleton of a line: restrictions, mode areas, track conditions and the packets that were asked for.

Whatever slows the train is told in time for a weak train to obey it. Nothing is sent in a level or a mode in which
the on-board would reject it.
"""

from etcs_lang.language.numbers import TrackPacket
from etcs_lang.testing.builder import Below, pick
from etcs_lang.testing.lines.draws import one_in
from etcs_lang.testing.lines.extras_areas import add_mode_areas, add_shunting_area
from etcs_lang.testing.lines.extras_categories import add_category_speeds
from etcs_lang.testing.lines.extras_restrictions import add_restrictions
from etcs_lang.testing.lines.extras_senders import braking_notice_m, senders_of
from etcs_lang.testing.lines.plan import LinePlan
from etcs_lang.testing.lines.wanted import Placer

_ALONG_THE_LINE = (
    TrackPacket.TRACK_CONDITIONS,
    TrackPacket.TRACK_CONDITIONS,
    TrackPacket.TRACK_CONDITIONS,
    TrackPacket.TRACTION_CHANGE,
    TrackPacket.STATION_PLATFORMS,
    TrackPacket.BIG_METAL_MASSES,
    TrackPacket.CURRENT_CHANGE,
    TrackPacket.LEVEL_CROSSING,
)
"""Each as often as it should be drawn."""
_LONGEST_FEATURE_M = 3000
"""From the least notice to the end of the last element, for any of those packets."""


def add_extras(plan: LinePlan, below: Below) -> None:
    """Raises UsageError for a packet of the order that cannot stand on this line."""
    placer = Placer(plan, below)
    placer.refuse_impossible()
    wanted = plan.order.packets
    if TrackPacket.SHUNTING_AREA_BALISES in wanted:
        add_shunting_area(plan, below, for_packet=TrackPacket.SHUNTING_AREA_BALISES)
    elif one_in(below, 5):
        add_shunting_area(plan, below)
    add_mode_areas(plan, below)
    if TrackPacket.MODE_PROFILE in wanted and not placer.is_sent(TrackPacket.MODE_PROFILE):
        add_shunting_area(plan, below, for_packet=TrackPacket.MODE_PROFILE)
    add_restrictions(plan, placer.system, below)
    if one_in(below, 3):
        add_category_speeds(plan, placer.system, below)
    placer.place_wanted()
    if one_in(below, 3):
        placer.offer(TrackPacket.NATIONAL_VALUES, senders_of(plan)[0])
    _add_track_features(plan, placer, below)


def _add_track_features(plan: LinePlan, placer: Placer, below: Below) -> None:
    """One of a kind is sent only once the one before is behind the train, since it would replace that (3.7.3.1)."""
    free_from_m = dict.fromkeys(_ALONG_THE_LINE, 0)
    for sender in senders_of(plan):
        if not one_in(below, 3):
            continue
        number = pick(below, _ALONG_THE_LINE)
        start_m = sender.at_m + braking_notice_m(plan, sender.at_m)
        if number in plan.order.packets or sender.at_m < free_from_m[number] or start_m > plan.end_m:
            continue
        if placer.offer(number, sender):
            free_from_m[number] = start_m + _LONGEST_FEATURE_M
