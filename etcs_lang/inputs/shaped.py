"""Shaped telegrams among the records: known by their check bits, since radio messages can have the same size."""

from etcs_lang.airgap import shape
from etcs_lang.airgap.alphabet import WORD_BITS, valid_starts
from etcs_lang.airgap.coding import BY_SIZE
from etcs_lang.airgap.reception import open_telegram
from etcs_lang.codec import framing
from etcs_lang.codec.api import encode, try_decode
from etcs_lang.codec.classes import Telegram
from etcs_lang.inputs.content import USER_SIZES, starts_like_telegram, stated_size
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.definitions import Definitions

# Other data has about half its words in the alphabet; a telegram with a few wrong bits has nearly all.
_SHARE_OF_VALID_WORDS = 0.8
_Q_MEDIA = 0x80
"""In the second byte of a header; it is set in a loop message (8.4.3.1)."""


def unshape_record(record: RawRecord, definitions: Definitions) -> None:
    """If the record is a shaped telegram, sound or damaged, move it to `shaped` and put its user data in its place."""
    data = record.data
    if data is None or len(data) not in BY_SIZE:
        return
    form = BY_SIZE[len(data)]
    telegram = form.from_bytes(data)
    if not form.has_check_bits(telegram) and not _is_damaged_shaped(data, definitions):
        return
    record.shaped = data
    record.data, findings = open_telegram(form, telegram)
    record.findings = record.findings + findings
    if record.data and record.kind is None:
        record.kind = "loop" if record.data[1] & _Q_MEDIA else "balise"


def _is_damaged_shaped(data: bytes, definitions: Definitions) -> bool:
    """For data of a shaped size whose check bits are wrong: whether that is likelier than a record of that size."""
    systems = definitions.version(), definitions.version(definitions.versions[-1])
    has_message_number = any(data[0] in system.messages for system in systems)
    has_message_length = stated_size(data) == len(data)
    if has_message_number and has_message_length:
        return False
    if starts_like_telegram(data) and (message := try_decode(data, None, None, False, definitions)):
        # User data is filled with ones, and then with zeros to a whole byte. Shaped bits that decode by chance are not.
        is_plain_fill = "0" not in (message.fill or "").rstrip("0")
        return not is_plain_fill
    if has_message_number or has_message_length or starts_like_telegram(data):
        return _is_mostly_in_alphabet(data)
    return True


def _is_mostly_in_alphabet(data: bytes) -> bool:
    form = BY_SIZE[len(data)]
    words = valid_starts(f"{form.from_bytes(data):0{form.bits}b}")[::WORD_BITS]
    return words.count(b"1") >= _SHARE_OF_VALID_WORDS * len(words)


def filled(data: bytes, definitions: Definitions) -> bytes:
    """A whole telegram that stops at packet 255, filled to 210 or 830 bits; anything else as it is."""
    if len(data) in USER_SIZES:
        return data
    message = try_decode(data, None, None, False, definitions)
    if not isinstance(message, Telegram) or message.fill is not None or message.kind != "balise":
        return data
    message.fill_to = None
    return encode(message, strict=False, definitions=definitions)


def shaped_if_balise(data: bytes, kind: str | None, definitions: Definitions) -> bytes:
    """Loops and radio have other air gaps, so their messages stay as they are."""
    _, layout = framing.identify(data, kind, None, definitions)
    if layout.kind != "balise":
        return data
    return shape(filled(data, definitions))
