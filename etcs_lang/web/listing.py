"""What the list says of each record: its gist, and the fold that it shares with the rest of its balise group."""

from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from etcs_lang.codec import framing
from etcs_lang.codec.classes import Message, packet_layout
from etcs_lang.language.traits import is_balise
from etcs_lang.language.values import UNKNOWN_LRBG
from etcs_lang.line.assembly import passages
from etcs_lang.line.balise import Balise, Header
from etcs_lang.line.identity import Identity
from etcs_lang.records.reading import Reading
from etcs_lang.reports.gists import packet_gist
from etcs_lang.web.headings import header_gist

_BETWEEN_GISTS = " · "


class Description(NamedTuple):
    """All that follows from a record's bits alone."""

    gist: str
    headings: tuple[str, ...]
    """Of the telegram or message, and then of its packets."""
    header: Header | None = None
    """Of a balise telegram, even one that breaks off later."""
    sender: str = ""
    """Such as `426/101` for a balise, or `LRBG 426/101` and `engine 7` for a radio message."""


# An edit leaves the readings of the other records as they are, so they need not be described again.
_described: WeakKeyDictionary[Reading, Description] = WeakKeyDictionary()


def description_of(reading: Reading) -> Description:
    if reading not in _described:
        message, data = reading.message, reading.record.data
        if message is None or data is None:
            _described[reading] = _of_broken(reading)
        else:
            _described[reading] = _of_message(reading, message, data)
    return _described[reading]


def _of_message(reading: Reading, message: Message, data: bytes) -> Description:
    system, frame = framing.identify(data, reading.kind, reading.version, reading.definitions)
    layouts = [packet_layout(system, frame.direction, packet) for packet in message.packets]
    gists = [packet_gist(layout, packet) for layout, packet in zip(layouts, message.packets, strict=True)]
    headings = tuple(layout.heading for layout in (frame, *layouts))
    if frame.kind == "radio" and (words := header_gist(frame, message)):
        gists.insert(0, words)
    gist = _BETWEEN_GISTS.join(gists)
    if is_balise(message):
        header = Header.of(message)
        return Description(gist, headings, header, str(header.identity))
    return Description(gist, headings, sender=_sender_of(message))


def _sender_of(message: Message) -> str:
    """Of a message that is no balise telegram. Each kind has at most one of these variables in its header."""
    if (engine := getattr(message, "NID_ENGINE", None)) is not None:
        return f"engine {engine}"
    if (loop := getattr(message, "NID_LOOP", None)) is not None:
        return f"loop {getattr(message, 'NID_C', '?')}/{loop}"
    lrbg = getattr(message, "NID_LRBG", UNKNOWN_LRBG)
    return "" if lrbg == UNKNOWN_LRBG else f"LRBG {Identity.of_lrbg(lrbg)}"


def _of_broken(reading: Reading) -> Description:
    """Its values are not to be trusted, so its gist is the first thing that is wrong with it."""
    explanation = reading.explanation
    headings = tuple(span.layout.heading for span in explanation._spans if span.layout)
    gist = explanation.findings[0].message if explanation.findings else ""
    header = Header.among(explanation.fields) if explanation.kind == "balise" else None
    return Description(gist, headings, header, str(header.identity) if header else "")


def folds(readings: Sequence[Reading]) -> list[int]:
    """For each record, the index of the first in its fold: one passage over a group, or a group with its aspects."""
    first_in_fold = list(range(len(readings)))
    balises = [
        Balise(header, None, reading.record.position_m, index, reading.record.aspect)
        for index, reading in enumerate(readings)
        if (header := description_of(reading).header)
    ]
    groups: list[set[int]] = []
    for passage in passages(balises):
        if passage.is_first_aspect or not groups:
            groups.append(set())
        groups[-1].update(balise.source for balise in passage.balises)
    for members in groups:
        first = min(members)
        for index in members:
            first_in_fold[index] = first
    return first_in_fold


def listed(reading: Reading) -> dict[str, str]:
    """The keys that the list needs beside a record's title and context."""
    description = description_of(reading)
    return {"gist": description.gist, "sender": description.sender}
