"""Shaped telegrams among the records: known by their check bits, since radio messages can have the same size."""

from etcs_lang.airgap import shape
from etcs_lang.airgap.alphabet import valid_starts
from etcs_lang.airgap.coding import BY_SIZE
from etcs_lang.airgap.reception import open_telegram
from etcs_lang.codec import framing
from etcs_lang.codec.api import encode, try_decode
from etcs_lang.codec.classes import Telegram
from etcs_lang.inputs.content import starts_like_telegram, stated_size
from etcs_lang.records.record import Record
from etcs_lang.schema.definitions import Definitions

# Other data has about half its words in the alphabet; a telegram with a few wrong bits has nearly all.
_SHARE_OF_VALID_WORDS = 0.8


def unshape_record(record: Record, definitions: Definitions) -> None:
    """If the record is a shaped telegram, sound or damaged, move it to `shaped` and put its user data in its place."""
    data = record.data
    if data is None or len(data) not in BY_SIZE:
        return
    form = BY_SIZE[len(data)]
    telegram = form.from_bytes(data)
    if not form.has_check_bits(telegram):
        is_message = (
            data[0] in definitions.version().messages
            or data[0] in definitions.version(definitions.versions[-1]).messages
        )
        if is_message and stated_size(data) == len(data):
            return
        message = try_decode(data, None, None, False, definitions) if starts_like_telegram(data) else None
        if message and not (message.fill or "").rstrip("0").strip("1"):
            return  # an unfilled telegram that happens to have this size
        words = valid_starts(f"{telegram:0{form.bits}b}")[::11]
        looks_shaped = words.count(b"1") >= _SHARE_OF_VALID_WORDS * len(words)
        if (
            not looks_shaped
            and not message
            and (is_message or starts_like_telegram(data) or stated_size(data) == len(data))
        ):
            return
    record.shaped = data
    record.data, findings = open_telegram(form, telegram)
    record.findings = record.findings + findings
    if record.data and record.kind is None:
        record.kind = "loop" if record.data[1] > 127 else "balise"


def filled(data: bytes, definitions: Definitions) -> bytes:
    """A whole telegram that stops at packet 255, filled to 210 or 830 bits; anything else as it is."""
    message = (
        None
        if len(data) in (framing.SHORT_BYTES, framing.LONG_BYTES)
        else try_decode(data, None, None, False, definitions)
    )
    if not isinstance(message, Telegram) or message.fill is not None or message.kind != "balise":
        return data
    message.fill_to = None
    return encode(message, strict=False, definitions=definitions)


def shaped_if_balise(data: bytes, kind: str | None, definitions: Definitions) -> bytes:
    """Loops and radio have other air gaps, so their messages stay as they are."""
    return (
        shape(filled(data, definitions))
        if framing.identify(data, kind, None, definitions)[1].kind == "balise"
        else data
    )
