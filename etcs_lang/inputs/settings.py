"""What the user has said about the input."""

from typing import TYPE_CHECKING

import msgspec

from etcs_lang.euroradio import PORT
from etcs_lang.records.positions import DecimalMark
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions

if TYPE_CHECKING:
    from etcs_lang.euroradio.mac import Key

NOTATIONS = ("hex", "bits", "base64")
FORMS = (*NOTATIONS, "wrapped", "dump", "binary", "stream", "capture", "csv", "xlsx", "table", "documents", "xml")


class Settings(msgspec.Struct, frozen=True):
    form: str | None = None
    column: str | None = None
    kind: str | None = None
    version: str | None = None
    definitions: Definitions = STANDARD_DEFINITIONS
    strict: bool = False
    """Refuse documents with invalid values, rather than pass their bits on to be reported."""
    port: int = PORT
    key: "Key | None" = None
    """To verify the MACs of a capture."""
    jru_issue: str | None = None
    """The input holds juridical records of this issue."""
    position_column: str | None = None
    time_column: str | None = None
    session_column: str | None = None
    aspect_column: str | None = None
    decimal_mark: DecimalMark | None = None

    @property
    def notation(self) -> str | None:
        return self.form if self.form in NOTATIONS else None

    @property
    def context_columns(self) -> dict[str, str]:
        """The columns that the user has named, by what they hold."""
        named = {
            "position": self.position_column,
            "time": self.time_column,
            "session": self.session_column,
            "aspect": self.aspect_column,
        }
        return {role: name for role, name in named.items() if name}
