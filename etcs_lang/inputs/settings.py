"""What the user has said about the input."""

from typing import TYPE_CHECKING

import msgspec

from etcs_lang.euroradio import PORT
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions

if TYPE_CHECKING:
    from etcs_lang.euroradio.mac import Key

FORMS = ("hex", "bits", "base64", "wrapped", "dump", "binary", "stream", "capture", "csv", "xlsx", "table", "documents")


class Settings(msgspec.Struct, frozen=True):
    form: str | None = None
    column: str | None = None
    kind: str | None = None
    version: str | None = None
    definitions: Definitions = STANDARD_DEFINITIONS
    expects_documents: bool = False
    strict: bool = False
    """Refuse documents with invalid values, rather than pass their bits on to be reported."""
    port: int = PORT
    key: "Key | None" = None
    """To verify the MACs of a capture."""
