"""The gist of a packet or message: a few words, with physical values. Distances count from the message's reference."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from math import isinf
from string import Formatter
from typing import TYPE_CHECKING, TypeVar

from etcs_lang.codec.classes import Element, Message, Packet
from etcs_lang.errors import counted, printable
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.traits import has_spare_scale, is_scaled, metres
from etcs_lang.line.coverage import AuthorityPacket, length_to_end
from etcs_lang.line.identity import Identity
from etcs_lang.line.places import announced_groups
from etcs_lang.line.profiles import Profile, gradient_profile, speed_profile, starts_of
from etcs_lang.reports.phrases import Each, Either, Phrase, phrases_of
from etcs_lang.schema.model import Field, Layout, Repeat, Structure
from etcs_lang.schema.variable import Variable

if TYPE_CHECKING:
    from etcs_lang.packets import GradientProfile, Linking, StaticSpeedProfile, StaticSpeedProfileV1

_MOST_ELEMENTS = 4
_ANY_SENDER = Identity(0, 0)
"""The gist of linking names groups without their regions, so it does not matter who sent it."""
_Stretch = TypeVar("_Stretch")


def packet_gist(layout: Layout, packet: Packet) -> str:
    """One printable line. A packet with nothing more to say, such as a user's own, gives its title."""
    return printable(_packet_words(layout, packet))


def message_gist(layout: Layout, message: Message) -> str:
    """The title of a radio message, and what it says apart from its packets. One printable line."""
    return printable(f"{layout.title} {_Words(layout, message).said(phrases_of(layout))}".rstrip())


def _packet_words(layout: Layout, packet: Packet) -> str:
    if has_spare_scale(packet):
        return f"{layout.title}, scale unknown"
    words = _Words(layout, packet)
    if TrackPacket.LEVEL1_MOVEMENT_AUTHORITY.matches(packet):
        if packet.V_MAIN == 0:
            return "MA stop (V_MAIN 0 km/h)"  # a trip order (7.5.1.158)
        return _authority(packet, words, f" at {words.meaning('V_MAIN')}")
    if TrackPacket.LEVEL2_MOVEMENT_AUTHORITY.matches(packet):
        return _authority(packet, words)
    if TrackPacket.LINKING.matches(packet):
        return _linking(packet)
    if TrackPacket.GRADIENT_PROFILE.matches(packet):
        return _gradients(packet)
    if TrackPacket.STATIC_SPEED_PROFILE.matches(packet):
        return _speeds(packet, words)
    return words.said(phrases_of(layout)) or layout.title


def _authority(ma: AuthorityPacket, words: "_Words", speed: str = "") -> str:
    parts = [f"MA {_distance(metres(ma, length_to_end(ma)))}{speed}"]
    if ma.V_EMA > 0:
        parts.append(f"{words.meaning('V_EMA')} at its end")
    if ma.D_DP is not None:
        parts.append(f"danger point +{words.meaning('D_DP')} (release {words.meaning('V_RELEASEDP')})")
    if ma.D_OL is not None:
        parts.append(f"overlap +{words.meaning('D_OL')} (release {words.meaning('V_RELEASEOL')})")
    return ", ".join(parts)


def _linking(packet: "Linking") -> str:
    groups = announced_groups(packet, _ANY_SENDER)
    first = groups[0]
    name = "unknown" if first.identity.is_unknown else first.identity.NID_BG
    text = f"links group {name} at {_distance(first.distance)}"
    if len(groups) == 1:
        return text
    return f"{text} and {len(groups) - 1} more to {_distance(groups[-1].distance)}"


def _gradients(packet: "GradientProfile") -> str:
    profile = gradient_profile(packet)
    slopes = [step.element.G_A if step.element.Q_GDIR else -step.element.G_A for step in profile.steps]
    if not slopes:
        return f"gradients end at {_distance(profile.start)}"
    lowest, highest = (f"{slope:+} ‰" if slope else "0 ‰" for slope in (min(slopes), max(slopes)))
    return f"gradient {_range(lowest, highest)} {_reach(profile)}"


def _speeds(packet: "StaticSpeedProfile | StaticSpeedProfileV1", words: "_Words") -> str:
    profile = speed_profile(packet, packet.segments)
    speeds = [step.element.V_STATIC for step in profile.steps]
    if not speeds:
        return f"speeds end at {_distance(profile.start)}"
    variable = _fields(_list_of(words.structure, "segments").element)["V_STATIC"].variable
    return f"speed {_range(variable.meaning(min(speeds)), variable.meaning(max(speeds)))} {_reach(profile)}"


def _range(lowest: str, highest: str) -> str:
    """Of two quantities, with their unit once."""
    if lowest == highest:
        return lowest
    return f"{lowest.partition(' ')[0]}..{highest}"


def _reach(profile: Profile[_Stretch]) -> str:
    start = f"from {_distance(profile.start)} " if profile.start else ""
    end = profile.steps[-1].end
    return f"{start}without end" if isinf(end) else f"{start}to {_distance(end)}"


def _distance(length: float) -> str:
    return f"{length:.1f}".removesuffix(".0") + " m"  # no Q_SCALE is finer than 10 cm


class _Words:
    """The values of a packet, message or element in words."""

    def __init__(self, structure: Structure, item: Element, scale: int | None = None) -> None:
        self.structure = structure
        self.item = item
        self.scale = item.Q_SCALE if is_scaled(item) else scale
        self.replaced: dict[str, str] = {}

    def meaning(self, name: str) -> str | None:
        """None if it is absent."""
        value: int | str | None = self.replaced.get(name) or getattr(self.item, name, None)
        if value is None or isinstance(value, str):
            return value
        variable = _fields(self.structure)[name].variable
        return _short_meaning(variable, value & variable.top, self.scale)

    def said(self, phrases: Iterable[Phrase]) -> str:
        return " ".join(filter(None, map(self._phrase, phrases)))

    def _phrase(self, phrase: Phrase) -> str:
        if isinstance(phrase, Each):
            return self._list(phrase)
        if isinstance(phrase, Either):
            return self._filled(phrase.special if self._is_special(phrase.variable) else phrase.ordinary)
        return self._filled(phrase)

    def _is_special(self, name: str) -> bool:
        return getattr(self.item, name, None) in _fields(self.structure)[name].variable.values

    def _filled(self, phrase: str) -> str:
        meanings = {name: self.meaning(name) for name in variables_in(phrase)}
        if None in meanings.values():
            return ""
        return phrase.format_map(meanings)

    def _list(self, each: Each) -> str:
        elements: Sequence[Element] = getattr(self.item, each.attribute)
        row = _list_of(self.structure, each.attribute)
        if not elements:
            return "(none listed)" if self.structure.always_has(row) else ""
        shown = [_Words(row.element, element, self.scale) for element in elements[:_MOST_ELEMENTS]]
        if each.increment and is_scaled(self.item):
            starts = starts_of(self.item, (getattr(words.item, each.increment) for words in shown))
            for words, start in zip(shown, starts, strict=True):
                words.replaced[each.increment] = _distance(start)
        text = each.separator.join(words.said(each.phrases) for words in shown)
        if len(elements) > len(shown):
            return f"{text} and {counted(len(elements) - len(shown), 'other')}"
        return text


def _short_meaning(variable: Variable, raw: int, scale: int | None) -> str:
    if raw in variable.values or variable.is_spare(raw):
        return variable.meaning(raw)
    if variable.parts:
        return "/".join(map(str, variable.split(raw).values()))
    if variable.form == "version":
        return variable.meaning(raw).partition(",")[0]  # without its remark
    if variable.is_measure or variable.is_bcd or variable.flags:
        return variable.meaning(raw, scale)
    return str(variable.from_wire(raw))


@cache
def variables_in(phrase: str) -> list[str]:
    return [name for _, name, _, _ in Formatter().parse(phrase) if name]


@lru_cache(maxsize=4096)
def _fields(structure: Structure) -> dict[str, Field]:
    return {field.attribute: field for field in structure.fields}


def _list_of(structure: Structure, attribute: str) -> Repeat:
    return next(row for row in structure.lists if row.attribute == attribute)
