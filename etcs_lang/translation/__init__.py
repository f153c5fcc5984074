"""Older trackside data in the words of a newer version: X = 1 to 2.1 (6.6.3), and X = 2 to 3.0 (6.6.5 of issue 4.0.0)."""

import copy
from typing import Literal

from etcs_lang import packets as p
from etcs_lang.codec.classes import Message, RadioMessage, Telegram
from etcs_lang.errors import UsageError, quoted
from etcs_lang.language.traits import is_radio_from_track, is_radio_from_train
from etcs_lang.line.identity import Identity
from etcs_lang.schema.version import Version, version_number
from etcs_lang.translation.to_version_2 import from_x1, radio_from_x1
from etcs_lang.translation.to_version_3 import from_x2

__all__ = ["translate"]


def translate(
    message: Message, *, to: Literal["2.1", "3.0"] = "2.1", stored: p.NationalValues | None = None
) -> Message:
    """A copy of a trackside message as version `to` would say it; one that is that new already stays as it is.

    `stored` are the national values on board, for those that a version 1 packet 3 leaves untouched.
    """
    if to not in ("2.1", "3.0"):
        raise UsageError.of("usage", f"translation is to 2.1 or 3.0, not {quoted(to)}")
    if is_radio_from_train(message):
        raise UsageError.of("usage", "only data from the track is translated")
    result = copy.deepcopy(message)
    # A message that the caller built may have any text for its version.
    source, target = Version.of(version_number(message.version) or 0), Version.named(to)
    if source >= target:
        return result
    if source.x == 1:
        result = _in_version_2(result, stored)
    if target.x == 3:
        translated = [from_x2(packet, result.packets) for packet in result.packets]
        result.packets = [packet for packet in translated if packet is not None]
    if isinstance(result, Telegram):
        result.M_VERSION = target.m_version
        result.fill_to = result.fill = None  # the length has changed, so the old fill no longer fits
    elif isinstance(result, RadioMessage):
        result.version = to
    return result


def _in_version_2(message: Message, stored: p.NationalValues | None) -> Message:
    translated = [from_x1(packet, message.packets, _region(message), stored) for packet in message.packets]
    message.packets = [packet for packet in translated if packet is not None]
    return radio_from_x1(message) if isinstance(message, RadioMessage) else message


def _region(message: Message) -> int:
    """That of the telegram, or of the group that a radio message refers to."""
    if isinstance(message, Telegram):
        return message.NID_C
    nid_lrbg = message.NID_LRBG if is_radio_from_track(message) else None
    return Identity.of_lrbg(nid_lrbg or 0).NID_C
