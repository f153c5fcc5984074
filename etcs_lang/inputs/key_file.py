"""The file that holds the key of a capture."""

from etcs_lang import reads
from etcs_lang.errors import UsageError
from etcs_lang.euroradio.mac import Key

_MOST_CHARACTERS = 1 << 16


def read_key(path: str, option: str) -> Key:
    """`option` is what the user called the file."""
    reads.announce(path)
    try:
        with open(path, encoding="utf-8-sig", errors="replace") as file:
            return Key.from_hex(file.read(_MOST_CHARACTERS))
    except OSError as error:
        # The name is left out, since it may be the key itself, given by mistake.
        raise UsageError.of("usage", f"{option} takes a file that can be read: {error.strerror}") from None
