"""Which layouts `--packet`, `--message` and `--system-version` leave in an export."""

from collections.abc import Iterable

from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import END_OF_INFORMATION, Layout


class Subset:
    """`messages` narrows the records, and `packets` the packets, beside those that they require.

    Messages alone leave the telegrams out. They keep every packet of their direction, since `decode` reads any packet
    in any message.
    """

    def __init__(
        self,
        definitions: Definitions,
        radio_versions: list[str],
        packets: Iterable[int | str],
        messages: Iterable[int | str],
    ) -> None:
        self.definitions = definitions
        self.radio_versions = radio_versions
        self.packets = _spelt(packets)
        self.messages = _spelt(messages)
        self.has_telegrams = bool(self.packets) or not self.messages
        self._refuse_unknown_names()

    def layouts(self, version: str) -> list[Layout]:
        system = self.definitions.version(version)
        records = list(system.telegrams.values()) if self.has_telegrams else []
        if version in self.radio_versions:
            records += [layout for layout in system.messages.values() if _is_chosen(layout, self.messages)]
        directions = sorted({record.direction for record in records})
        required = {(record.direction, number) for record in records for slot in record.required for number in slot}
        candidates = [layout for direction in directions for layout in system.packet_layouts(direction)]
        chosen = [layout for layout in candidates if _is_chosen(layout, self.packets)]
        required |= {(layout.direction, layout.needs.packet) for layout in chosen if layout.needs}
        packets = [layout for layout in candidates if layout in chosen or (layout.direction, layout.number) in required]
        # The stand-ins are in every export, which can then tell an unknown number from one that was left out.
        stand_ins = [system.messages[None], system.packets["track"][None], system.packets["train"][None]]
        return list(dict.fromkeys([*records, *packets, *stand_ins]))

    def _refuse_unknown_names(self) -> None:
        radio = [self.definitions.version(name) for name in self.radio_versions]
        track = [self.definitions.version(name) for name in self.definitions.versions]
        messages = [layout for system in radio for layout in system.messages.values()]
        packets = [layout for system in track for layout in system.packet_layouts("track")]
        packets += [layout for system in radio for layout in system.packet_layouts("train")]
        where = f" in version {radio[0].name}" if len(radio) == 1 else ""
        # Packet 255 is in every export that has telegrams.
        wanted_packets = [name for name in self.packets if name != str(END_OF_INFORMATION)]
        for noun, wanted, layouts in (("message", self.messages, messages), ("packet", wanted_packets, packets)):
            for name in wanted:
                if not any(_is_chosen(layout, [name]) for layout in layouts):
                    advice = suggestion(name, sorted({layout.name for layout in layouts}))
                    raise UsageError.of(f"unknown-{noun}", f"there is no {noun} {quoted(name)}{where}{advice}")


def _spelt(names: Iterable[int | str]) -> list[str]:
    """Numbers in order and then class names, so that the order of the options does not show in the output."""
    spelt = {str(name).lstrip("0") or "0" for name in names}
    return sorted(spelt, key=lambda name: (not name.isdigit(), name.zfill(3)))


def _is_chosen(layout: Layout, names: list[str]) -> bool:
    spellings = [layout.name.casefold()] if layout.number is None else [layout.name.casefold(), str(layout.number)]
    return not names or any(name.casefold() in spellings for name in names)
