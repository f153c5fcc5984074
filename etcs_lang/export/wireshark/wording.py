"""The phrases of `--format summary` as Lua tables, so that the Info column says the same."""

from functools import cache
from string import Formatter

from etcs_lang.codec.classes import Element
from etcs_lang.export.wireshark.literals import Code, record
from etcs_lang.language.number import Number
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.reports.phrases import Each, Either, Phrase, phrases_of
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.model import Direction, Layout, SystemVersion

_COMPUTED: list[tuple[Number[Element], str]] = [
    (TrackPacket.LEVEL1_MOVEMENT_AUTHORITY, "authority"),
    (TrackPacket.LEVEL2_MOVEMENT_AUTHORITY, "authority"),
    (TrackPacket.LINKING, "linking"),
    (TrackPacket.GRADIENT_PROFILE, "gradients"),
    (TrackPacket.STATIC_SPEED_PROFILE, "speeds"),
]
"""The packets whose gist takes arithmetic, with their function in gists.lua."""


def has_wording(system: SystemVersion, layout: Layout) -> bool:
    """Phrases go by number and name. A user's layout may have both from another version, with other rows."""
    return (layout.name, layout.direction, layout.number) in _standard_layouts(system.name)


@cache
def _standard_layouts(version: str) -> set[tuple[str, Direction, int | None]]:
    return {(one.name, one.direction, one.number) for one in STANDARD_DEFINITIONS.version(version).layouts()}


def gist_function(layout: Layout) -> str | None:
    for number, function in _COMPUTED:
        if layout.number == number and layout.name in number.forms:
            return function
    return None


def gist_phrases(layout: Layout) -> list[Code]:
    return [_phrase(phrase) for phrase in phrases_of(layout)]


def _phrase(phrase: Phrase) -> Code:
    if isinstance(phrase, Each):
        phrases = [_phrase(inner) for inner in phrase.phrases]
        return record(each=phrase.attribute, phrases=phrases, increment=phrase.increment, separator=phrase.separator)
    if isinstance(phrase, Either):
        return record(either=phrase.variable, ordinary=_phrase(phrase.ordinary), special=_phrase(phrase.special))
    return record(pieces=[record(text=text, name=name) for text, name, _, _ in Formatter().parse(phrase)])
