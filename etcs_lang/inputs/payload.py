"""One piece of text as bytes: hex, bits or base64, or the reason why it is a damaged one of these."""

import base64
import re
from typing import NamedTuple

from etcs_lang.codec.framing import as_bytes
from etcs_lang.errors import Finding, quoted
from etcs_lang.inputs.content import MIN_BYTES, TELEGRAM_SIZES, Content
from etcs_lang.inputs.plain import plain_hex
from etcs_lang.records.record import RawRecord

MIN_DIGITS = 2 * MIN_BYTES
SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|[A-ZÄÖÜ]{3,10}(/0)?[!?])|#{3,}$")
"""What a spreadsheet writes for a formula that failed, or for a column that is too narrow."""

_FEWEST_BITS = 50
_WIDEST_GROUP = 32
_LONGEST_NUMBER = 32
_HEX = re.compile(r"[0-9A-Fa-f]+")
_WRAPPING = "\"'`*{}[]()<>,; \t\u00a0\u200b"
_LITERAL = re.compile(r"(?:[bxX]|=)[\"'](.*)", re.DOTALL)
_SEPARATORS = re.compile(r"(?:[\s,;:._|'\"\u200b-]|\(byte\)|(?=\\x))+")
_PREFIX = re.compile(r"0[xX]|\\x|\$|16#|&[hH]")
_SUFFIX = re.compile("[hHuU#]$")
_BITS = re.compile(r"(?:0b)?([01][01\s_.,']*)b?")
_BASE64 = re.compile(r"[A-Za-z0-9+/_-]+={0,2}")
_NOT_HEX = re.compile(r"[^0-9A-Fa-f]")
_ROUNDED = re.compile(r"[0-9](?:[.,][0-9]+)?[Ee]\+(?:1[3-9]|[2-9][0-9]|[0-9]{3})|[0-9][.,][0-9]+[Ee][0-9]{2,3}")
_LOOK_ALIKES = {"O": "0", "o": "0", "l": "1", "I": "1", "S": "5"}


class Payload(NamedTuple):
    data: bytes | None
    problem: str = ""
    is_likely: bool = False
    """It looks like a record or, if it is damaged, would without the damage."""
    notation: str = "hex"
    is_decimal: bool = False
    """It is short and has no digit above 9, so it may as well be a number."""

    def record(self, line: int | None, label: str = "") -> RawRecord:
        findings = [Finding(rule="input", message=self.problem)] if self.problem else []
        return RawRecord(line, self.data, label, findings)


def from_bits(bits: str) -> bytes:
    return int("0" + bits + "0" * (-len(bits) % 8), 2).to_bytes((len(bits) + 7) // 8)


def parse(text: str, content: Content) -> Payload | None:
    """None if the text is not, and does not seem meant to be, one record."""
    if data := plain_hex(text):
        return _found(data, content, "hex")
    text = _unwrapped(text)
    bits = _bit_digits(text)
    if bits and _are_bits(bits, text, content):
        return _found(from_bits(bits), content, "bits")
    if _ROUNDED.fullmatch(text):
        return _rounded(text)
    return _hex(text, content) or _base64(text, content)


def parse_as(text: str, notation: str, content: Content) -> Payload:
    """For text that has to be a record in this notation."""
    text = _unwrapped(text)
    if notation == "base64":
        return _decoded_base64("".join(text.split()), content)
    if notation == "bits":
        bits = _bit_digits(text)
        if not bits:
            return Payload(None, f"{quoted(text)} is not a string of 0 and 1")
        return _found(from_bits(bits), content, "bits")
    if _ROUNDED.fullmatch(text):
        return _rounded(text)
    digits = "".join(_hex_groups(text))
    if not digits:
        return Payload(None, "there is no hex here")
    if len(_NOT_HEX.findall(digits)) > len(digits) / 4:
        return Payload(None, f"{quoted(text)} is not a {content.noun}")
    return _from_hex_digits(digits, content)


def _unwrapped(text: str) -> str:
    text = text.strip(_WRAPPING)
    literal = _LITERAL.fullmatch(text)
    return literal[1] if literal else text


def _found(data: bytes, content: Content, notation: str) -> Payload:
    return Payload(data, is_likely=content.is_likely(data), notation=notation)


def _rounded(text: str) -> Payload:
    advice = "format the column as text and enter the telegram again"
    return Payload(None, f"{text} is a number that a spreadsheet has rounded; {advice}", is_likely=True)


def _bit_digits(text: str) -> str:
    match = _BITS.fullmatch(text)
    return re.sub("[^01]", "", match[1]) if match else ""


def _are_bits(bits: str, text: str, content: Content) -> bool:
    """Digits that are all 0 and 1 are bits, unless they are too few, or only make sense as hex user data."""
    if len(bits) < _FEWEST_BITS:
        return text.startswith("0b") and len(bits) > 2 * MIN_DIGITS
    data = from_bits(bits)
    return (len(bits) + 1) // 2 not in TELEGRAM_SIZES or content.is_likely(data)


def _hex_groups(text: str) -> list[str]:
    """The groups of digits, without their prefixes and suffixes."""
    written = [group for group in _SEPARATORS.split(text) if group]
    groups = []
    for group in written:
        if _PREFIX.match(group):
            group = _PREFIX.sub("", group)
        if len(group) != 2:  # a pair is rather a byte with a damaged digit
            group = _SUFFIX.sub("", group)
        if group:
            groups.append(group)
    is_array = len(groups) > 1 and all(_PREFIX.match(group) for group in written)
    if is_array and all(len(group) <= 2 for group in groups):
        return [group.zfill(2) for group in groups]  # 0x5 is a whole byte there
    return groups


def _are_even(groups: list[str]) -> bool:
    """Groups of one width, of which the last may be shorter. A very wide one rather has a label beside it."""
    width = len(groups[0])
    if len(groups) > 1 and width > _WIDEST_GROUP:
        return False
    return all(len(group) == width for group in groups[:-1]) and len(groups[-1]) <= width


def _hex(text: str, content: Content) -> Payload | None:
    if _HEX.fullmatch(text):
        return _from_hex_digits(text, content)
    groups = _hex_groups(text)
    if not groups or not _are_even(groups):
        return None
    digits = "".join(groups)
    wrong = len(_NOT_HEX.findall(digits))
    if wrong and (len(digits) < MIN_DIGITS or wrong > len(digits) / 4 or sum(map(str.isdigit, digits)) < 3):
        return None  # these are words
    if wrong > 2 and (other := _base64(text, content)) and other.data:
        return other
    return _from_hex_digits(digits, content)


def _from_hex_digits(digits: str, content: Content) -> Payload:
    wrong = _NOT_HEX.search(digits)
    if wrong is None:
        data = as_bytes(digits)
        if len(digits) % 2 and content.has_whole_bytes and content.is_likely(data):
            return Payload(None, f"damaged {content.noun}: its {len(digits)} digits are no whole bytes", is_likely=True)
        is_decimal = digits.isdigit() and len(digits) <= _LONGEST_NUMBER
        return Payload(data, is_likely=content.is_likely(data), is_decimal=is_decimal)
    mended = _NOT_HEX.sub(lambda match: _LOOK_ALIKES.get(match[0], "0"), digits)
    is_binary = len(digits) > _FEWEST_BITS and not mended.strip("015")
    message = f"damaged {content.noun}: digit {wrong.start() + 1} is {wrong[0]!r}, "
    message += "which is not 0 or 1" if is_binary else "which is not hex"
    if wrong[0] in _LOOK_ALIKES:
        message += f"; should it be {_LOOK_ALIKES[wrong[0]]}?"
    return Payload(None, message, is_likely=is_binary or content.is_likely(as_bytes(mended)))


def _decoded_base64(text: str, content: Content) -> Payload:
    bare = text.rstrip("=")
    if not _BASE64.fullmatch(text) or len(bare) % 4 == 1:
        return Payload(None, "damaged base64: a character is wrong or missing", is_likely=True, notation="base64")
    return _found(base64.b64decode(bare + "==", altchars=b"-_"), content, "base64")


def _base64(text: str, content: Content) -> Payload | None:
    """Any word is base64 of something, so it takes mixed characters and a likely result, or the marks of base64."""
    is_mixed = bool(re.search("[A-Z]", text) and re.search("[a-z/]", text) and re.search("[0-9+/=]|AA", text))
    is_marked = len(text) >= 24 and is_mixed and " " not in text and ("////" in text or text.endswith("="))
    payload = _decoded_base64(text, content)
    if payload.data is None:
        return payload if is_marked else None
    if payload.is_likely and (content.is_whole(payload.data) or (is_mixed and is_marked)):
        return payload
    if is_marked:
        message = f"this looks like base64, but not of a {content.noun}; --input-format base64 reads it all the same"
        return Payload(None, message, notation="base64")
    return None
