"""What the reader is looking for, and how it tells that from other bytes."""

from collections.abc import Iterable, Iterator
from typing import Protocol

from etcs_lang.codec.api import try_decode
from etcs_lang.codec.framing import LONG_BYTES, SHORT_BYTES
from etcs_lang.inputs.settings import Settings
from etcs_lang.language.numbers import TrackMessage, TrainMessage
from etcs_lang.records.record import RawRecord

MIN_BYTES = 7
"""The shortest telegram or message."""
USER_SIZES = (SHORT_BYTES, LONG_BYTES)
SHAPED_SIZES = (43, 128)
TELEGRAM_SIZES = (*USER_SIZES, *SHAPED_SIZES)

# Up-link, then versions 1.0 to 3.3. Messages 146 and 147 start like the unused versions 1.2 and 1.3.
_TELEGRAM_STARTS = {0x90, 0x91, *range(0xA0, 0xA4), *range(0xB0, 0xB4)}
_MESSAGE_NUMBERS = {
    number for names in (TrackMessage, TrainMessage) for name, number in vars(names).items() if name.isupper()
}


class Content(Protocol):
    """From weak evidence to strong: `may_start`, `is_likely`, `is_whole`, `is_sound`."""

    noun: str
    has_whole_bytes: bool
    """So an odd number of hex digits is damage."""

    def may_start(self, data: bytes) -> bool:
        """Its first byte is one that a record can have."""

    def is_likely(self, data: bytes) -> bool:
        """Its start or its size is one that other bytes seldom have."""

    def is_whole(self, data: bytes) -> bool:
        """It has just the size that its start calls for."""

    def is_sound(self, data: bytes) -> bool:
        """It decodes."""

    def split(self, chunks: Iterable[bytes]) -> Iterator[RawRecord]:
        """The records of a binary file."""


def starts_like_telegram(data: bytes) -> bool:
    return bool(data) and data[0] in _TELEGRAM_STARTS


def stated_size(data: bytes) -> int:
    """L_MESSAGE, if this is a radio message."""
    return data[1] << 2 | data[2] >> 6 if len(data) > 2 else -1


class Telegrams:
    """Telegrams, shaped or not, and radio messages."""

    noun = "telegram"
    has_whole_bytes = False

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def may_start(self, data: bytes) -> bool:
        return starts_like_telegram(data) or (bool(data) and data[0] in _MESSAGE_NUMBERS)

    def is_likely(self, data: bytes) -> bool:
        if len(data) < MIN_BYTES:
            return False
        return starts_like_telegram(data) or stated_size(data) == len(data) or len(data) in TELEGRAM_SIZES

    def is_whole(self, data: bytes) -> bool:
        if stated_size(data) == len(data):
            return len(data) >= MIN_BYTES or self.may_start(data)
        if len(data) in SHAPED_SIZES:
            from etcs_lang.airgap.coding import format_of

            if format_of(data).has_check_bits(format_of(data).from_bytes(data)):
                return True
        # A telegram that stops at packet 255 has no size to go by.
        return starts_like_telegram(data) and (len(data) in USER_SIZES or self.is_sound(data))

    def is_sound(self, data: bytes) -> bool:
        settings = self.settings
        return self.may_start(data) and bool(try_decode(data, None, settings.version, False, settings.definitions))

    def split(self, chunks: Iterable[bytes]) -> Iterator[RawRecord]:
        from etcs_lang.inputs.binary import split

        return split(chunks, self.settings)
