"""One piece of text as bytes: hex, bits or base64, or the reason why it is a damaged one of these."""

import base64
import re
from typing import NamedTuple

from etcs_lang.codec.framing import as_bytes
from etcs_lang.errors import quoted

MIN_DIGITS = 14
"""The shortest telegram or message has seven bytes."""

TELEGRAM_SIZES = (27, 104, 43, 128)

_HEX = re.compile(r"[0-9A-Fa-f]+")
_WRAPPING = "\"'`{}[]()<>,; \t\u00a0\u200b"
_LITERAL = re.compile(r"(?:[bxX]|=)[\"'](.*)", re.DOTALL)
_SEPARATORS = re.compile(r"(?:[\s,;:._|'\"\u200b-]|\(byte\)|(?=\\x))+")
_PREFIX = re.compile(r"0[xX]|\\x|\$|16#|&[hH]")
_BITS = re.compile(r"(?:0b)?([01][01\s_.,']*?)\s?b?")
_BASE64 = re.compile(r"[A-Za-z0-9+/_-]+={0,2}")
_NOT_HEX = re.compile(r"[^0-9A-Fa-f]")
_ROUNDED = re.compile(r"[0-9](?:[.,][0-9]+)?[Ee]\+(?:1[3-9]|[2-9][0-9]|[0-9]{3})|[0-9][.,][0-9]+[Ee][0-9]{2,3}")
_LOOK_ALIKES = {"O": "0", "o": "0", "l": "1", "I": "1", "S": "5"}


class Payload(NamedTuple):
    data: bytes | None
    problem: str = ""
    is_likely: bool = False
    """It starts like a telegram or message, or has a telegram's size."""


def starts_like_telegram(data: bytes) -> bool:
    return data[:1] != b"" and data[0] >> 4 in (0x9, 0xA, 0xB) and data[0] & 15 < 4 and data[0] not in (0x92, 0x93)


def stated_size(data: bytes) -> int:
    """L_MESSAGE, if this is a radio message."""
    return data[1] << 2 | data[2] >> 6 if len(data) > 2 else -1


def _found(data: bytes) -> Payload:
    is_likely = len(data) >= MIN_DIGITS // 2 and (
        starts_like_telegram(data) or stated_size(data) == len(data) or len(data) in TELEGRAM_SIZES
    )
    return Payload(data, is_likely=is_likely)


def from_bits(bits: str) -> bytes:
    return int("0" + bits + "0" * (-len(bits) % 8), 2).to_bytes((len(bits) + 7) // 8)


def parse(text: str, form: str | None = None) -> Payload | None:
    """None if the text is not, and does not seem meant to be, one telegram or message. A given `form` is never None."""
    text = text.strip(_WRAPPING)
    if literal := _LITERAL.fullmatch(text):
        text = literal[1]
    if form == "base64":
        return _base64("".join(text.split()), forced=True)
    if form != "hex" and (match := _BITS.fullmatch(text)):
        bits = re.sub("[^01]", "", match[1])
        if form == "bits" or _is_bits(bits, text):
            return _found(from_bits(bits))
    if form == "bits":
        return Payload(None, f"{quoted(text)} is not a string of 0 and 1")
    if _ROUNDED.fullmatch(text):
        return Payload(
            None,
            f"{text} is a number that a spreadsheet has rounded; format the column as text and enter the telegram again",
        )
    return _hex(text, forced=form == "hex") or _base64(text, forced=False)


def _is_bits(bits: str, text: str) -> bool:
    """Digits that are all 0 and 1 are bits, unless they are too few, or only make sense as hex user data."""
    if len(bits) < 50:
        return text.startswith("0b") and len(bits) > MIN_DIGITS * 2
    data = from_bits(bits)
    return (len(bits) + 1) // 2 not in TELEGRAM_SIZES or starts_like_telegram(data) or stated_size(data) == len(data)


def _hex(text: str, *, forced: bool) -> Payload | None:
    if _HEX.fullmatch(text):
        return _found(as_bytes(text))
    written = [group for group in _SEPARATORS.split(text) if group]
    prefixed = bool(written) and all(_PREFIX.match(group) for group in written)
    groups = [_PREFIX.sub("", group) if _PREFIX.match(group) else group for group in written]
    groups = [
        group for group in (re.sub("[hHuU#]$", "", group) if len(group) != 2 else group for group in groups) if group
    ]
    if prefixed and len(groups) > 1 and all(len(group) <= 2 for group in groups):
        groups = [group.zfill(2) for group in groups]  # 0x5 in an array is a whole byte
    digits = "".join(groups)
    is_even = all(len(group) == len(groups[0]) for group in groups[:-1]) and (
        not groups or len(groups[-1]) <= len(groups[0])
    )
    is_label_beside = len(groups) > 1 and any(len(group) > 32 for group in groups)
    if not forced and (not digits or is_label_beside or not is_even):
        return None
    wrong = _NOT_HEX.findall(digits)
    if not wrong:
        return _found(as_bytes(digits)) if digits else Payload(None, "there is no hex here")
    if not forced and (len(digits) < MIN_DIGITS or len(wrong) > len(digits) / 4 or sum(map(str.isdigit, digits)) < 3):
        return None
    if not forced and (sound := _base64(text, forced=False)) and sound.data and len(wrong) > 2:
        return sound
    hint = f"; should it be {_LOOK_ALIKES[wrong[0]]}?" if wrong[0] in _LOOK_ALIKES else ""
    expected = "0 or 1" if len(digits) > 50 and not re.search("[2-9A-Fa-f]", digits) else "hex"
    return Payload(
        None, f"damaged telegram: digit {digits.index(wrong[0]) + 1} is {wrong[0]!r}, which is not {expected}{hint}"
    )


def _base64(text: str, *, forced: bool) -> Payload | None:
    bare = text.rstrip("=")
    is_mixed = bool(re.search("[A-Z]", bare) and re.search("[a-z/]", bare) and re.search("[0-9+/=]|AA", text))
    is_marked = len(text) >= 24 and is_mixed and " " not in text and ("////" in text or text.endswith("="))
    if not _BASE64.fullmatch(text) or len(bare) % 4 == 1:
        return Payload(None, "damaged base64: a character is wrong or missing") if forced or is_marked else None
    payload = _found(base64.b64decode(bare + "==", altchars=b"-_"))
    if forced or (payload.is_likely and (is_mixed or stated_size(payload.data or b"") == len(bare) * 3 // 4)):
        return payload
    if is_marked:
        return Payload(
            None, "this looks like base64, but not of a telegram; --input-format base64 reads it all the same"
        )
    return None
