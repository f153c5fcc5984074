"""What the heading of a folded packet says of it, in the words of `--format summary`."""

from etcs_lang.codec.classes import Message
from etcs_lang.codec.trace import Span
from etcs_lang.language.traits import is_radio_from_track
from etcs_lang.language.values import UNKNOWN_LRBG
from etcs_lang.line.identity import Identity
from etcs_lang.reports.gists import message_gist, packet_gist
from etcs_lang.schema.model import Layout

_TELEGRAM_FACTS = ("M_DUP", "Q_LINK")
"""What tells most of a telegram's header, beyond the record's title."""


def gist_of(span: Span, message: Message | None) -> str:
    """Empty where the title says all, and for a record that does not decode, whose values are not to be trusted."""
    layout = span.layout
    if message is None or layout is None:
        return ""
    if span.path:
        index = int(span.path.removeprefix("packets[").removesuffix("]"))
        gist = packet_gist(layout, message.packets[index])
        return "" if gist == layout.title else gist
    if layout.kind != "radio":
        return ", ".join(field.meaning for field in span.fields if field.name in _TELEGRAM_FACTS)
    facts = [header_gist(layout, message)]
    if is_radio_from_track(message) and message.NID_LRBG is not None:
        is_known = message.NID_LRBG != UNKNOWN_LRBG
        facts.append(f"LRBG {Identity.of_lrbg(message.NID_LRBG)}" if is_known else "LRBG unknown")
    return ", ".join(filter(None, facts))


def header_gist(frame: Layout, message: Message) -> str:
    """Of a radio message; empty where the title says all. The words go on from the title, so they keep it."""
    gist = message_gist(frame, message)
    return "" if gist == frame.title else gist


def validity_of(span: Span) -> str:
    """The direction that the packet is for; empty if it names none."""
    return next((field.meaning for field in span.fields if field.name == "Q_DIR"), "")
