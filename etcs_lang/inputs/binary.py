"""Raw binary files: whether they hold records at all, and cutting them into records."""

from collections.abc import Iterable, Iterator
from itertools import islice

from etcs_lang.codec.api import try_decode
from etcs_lang.codec.framing import LONG_BYTES, MAX_BYTES, SHORT_BYTES
from etcs_lang.inputs.content import MIN_BYTES, SHAPED_SIZES, TELEGRAM_SIZES, Content, starts_like_telegram, stated_size
from etcs_lang.inputs.settings import Settings
from etcs_lang.records.record import RawRecord

ADVICE = "for a stream of bits use --input-format stream, for a recorder's dump --kind jru"
_RECORDS_LOOKED_AT = 8
_SHORT_PADDING = 0b0011_1111
"""The bits of a short telegram's last byte that lie beyond its 210."""


def starts_with_record(data: bytes, content: Content) -> bool:
    """Beyond doubt, so that it outranks a signature of a few bytes."""
    first = next(content.split([data]), None)
    return first is not None and _is_certain(first.data, content)


def may_hold_records(data: bytes, content: Content) -> bool:
    """There is a sound one near the start, or all of it could be one damaged record."""
    if content.is_whole(data) or len(data) in TELEGRAM_SIZES:
        return True
    if len(data) < LONG_BYTES and content.may_start(data):
        return True
    return any(_is_certain(record.data, content) for record in islice(content.split([data]), _RECORDS_LOOKED_AT))


def _is_certain(data: bytes | None, content: Content) -> bool:
    if data is None:
        return False
    return _shaped_size(data) == len(data) or (content.is_whole(data) and content.is_sound(data))


def split(chunks: Iterable[bytes], settings: Settings) -> Iterator[RawRecord]:
    """One record, or several laid end to end. Those after the first have their offset as a label."""
    chunks = iter(chunks)
    data, position, offset = b"", 0, 0
    while True:
        while len(data) - position <= MAX_BYTES and (chunk := next(chunks, b"")):
            data, position = data[position:] + chunk, 0
        # One byte more than any record has shows whether the file goes on.
        window = data[position : position + MAX_BYTES + 1]
        if not window:
            return
        size = _record_size(window, settings)
        if size is None:
            message = f"nothing that we know starts at byte {offset}, so the rest is unread; {ADVICE}"
            yield RawRecord.failed(None, "input", message)
            return
        yield RawRecord(None, window[:size], f"byte {offset}" if offset else "", offset=offset)
        position += size
        offset += size


def _record_size(window: bytes, settings: Settings) -> int | None:
    may_be_telegram = settings.kind != "radio"
    if may_be_telegram and (size := _shaped_size(window)):
        return size
    is_telegram = may_be_telegram and starts_like_telegram(window)
    size = _telegram_size(window, settings) if is_telegram else _message_size(window, settings)
    if size is None and len(window) <= MAX_BYTES:
        return len(window)  # the rest of the file, of which the decoder will say what is wrong
    return size


def _shaped_size(window: bytes) -> int | None:
    if len(window) < min(SHAPED_SIZES):
        return None
    from etcs_lang.airgap.coding import FORMATS

    for form in FORMATS:
        if len(window) >= form.size and form.has_check_bits(form.from_bytes(window[: form.size])):
            return form.size
    return None


def _telegram_size(window: bytes, settings: Settings) -> int | None:
    if _is_short(window, settings):
        return SHORT_BYTES
    if len(window) <= LONG_BYTES:
        return None
    if len(window) not in TELEGRAM_SIZES:
        return LONG_BYTES
    # A damaged shaped telegram can start like a telegram by chance, but will hardly go on with a message too.
    after = window[LONG_BYTES:]
    is_sound = try_decode(window[:LONG_BYTES], None, None, False, settings.definitions)
    return LONG_BYTES if is_sound and MIN_BYTES <= stated_size(after) <= len(after) else None


def _is_short(window: bytes, settings: Settings) -> bool:
    """A long telegram may end as early as a short one, but then only its fill follows."""
    short, after = window[:SHORT_BYTES], window[SHORT_BYTES:LONG_BYTES]
    if not after or not try_decode(short, None, None, False, settings.definitions):
        return False
    if starts_like_telegram(after):
        return True
    is_padded = short[-1] & _SHORT_PADDING == 0
    return is_padded and any(after) and len(window) != LONG_BYTES


def _message_size(window: bytes, settings: Settings) -> int | None:
    stated = stated_size(window)
    if not MIN_BYTES <= stated <= len(window):
        return None
    if window[0] not in settings.definitions.version(settings.version).messages:
        return None
    if len(window) not in TELEGRAM_SIZES:
        return stated
    # A damaged shaped telegram can start like a message by chance.
    is_sound = try_decode(window[:stated], "radio", settings.version, False, settings.definitions)
    return stated if is_sound else None
