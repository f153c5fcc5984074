"""Raw binary files: cutting them into records."""

from collections.abc import Iterable, Iterator

from etcs_lang.codec.api import try_decode
from etcs_lang.codec.framing import LONG_BYTES, MAX_BYTES, SHORT_BYTES
from etcs_lang.inputs.content import TELEGRAM_SIZES, starts_like_telegram, stated_size
from etcs_lang.inputs.settings import Settings
from etcs_lang.records.record import Record


def split(chunks: Iterable[bytes], settings: Settings) -> Iterator[Record]:
    """One record, or several laid end to end. Those after the first have their offset as a label."""
    chunks = iter(chunks)
    data, position, offset = b"", 0, 0
    while True:
        while len(data) - position <= MAX_BYTES and (chunk := next(chunks, b"")):
            data, position = data[position:] + chunk, 0
        window = data[position : position + MAX_BYTES + 1]
        if not window:
            return
        size = _record_size(window, settings)
        if size is None:
            message = f"nothing that we know starts at byte {offset}, so the rest is unread; "
            message += "for a stream use --input-format stream, for a recorder's dump --kind jru"
            yield Record.failed(None, "input", message)
            return
        yield Record(None, window[:size], f"byte {offset}" if offset else "", offset=offset)
        position, offset = position + size, offset + size


def _record_size(window: bytes, settings: Settings) -> int | None:
    from etcs_lang.airgap.coding import FORMATS

    for form in FORMATS if settings.kind != "radio" else ():
        if len(window) >= form.size and form.has_check_bits(form.from_bytes(window[: form.size])):
            return form.size
    stated = stated_size(window)
    if starts_like_telegram(window) and settings.kind != "radio":
        is_short = try_decode(window[:SHORT_BYTES], None, None, False, settings.definitions) and starts_like_telegram(
            window[SHORT_BYTES:]
        )
        if is_short or (len(window) >= LONG_BYTES and len(window) not in TELEGRAM_SIZES):
            return SHORT_BYTES if is_short else LONG_BYTES
    elif 7 <= stated <= len(window) and window[0] in settings.definitions.version(settings.version).messages:
        is_sound = try_decode(window[:stated], "radio", settings.version, False, settings.definitions)
        return stated if is_sound or len(window) not in TELEGRAM_SIZES else len(window)
    return len(window) if len(window) <= MAX_BYTES else None
