"""The system version of radio messages, which state none: they follow the last message 32 of their session."""

from etcs_lang.codec.api import try_decode
from etcs_lang.language.numbers import TrackMessage
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.version import version_name

MAX_SESSIONS = 1 << 16
"""Beyond so many, the session that announced its version longest ago is forgotten."""


class SessionVersions:
    """`chosen` is the user's word, which outranks any announcement."""

    def __init__(self, chosen: str | None, definitions: Definitions) -> None:
        self._chosen = chosen
        self._definitions = definitions
        self._announced: dict[str, str] = {}

    def of(self, session: str = "") -> str | None:
        return self._chosen or self._announced.get(session)

    def follow(self, data: bytes | None, kind: str | None, session: str = "") -> None:
        """Takes note if this is a sound message 32 of a version that we can read."""
        if not data or data[0] != TrackMessage.TRACKSIDE_SYSTEM_VERSION or kind not in (None, "radio"):
            return
        message = try_decode(data, "radio", None, True, self._definitions)
        if message is None or not TrackMessage.TRACKSIDE_SYSTEM_VERSION.matches(message):
            return
        if self._definitions.find(message.M_VERSION):
            self._announced.pop(session, None)
            self._announced[session] = version_name(message.M_VERSION)
        if len(self._announced) > MAX_SESSIONS:
            del self._announced[next(iter(self._announced))]
