"""What the user has said about the input."""

import msgspec

from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions

FORMS = ("hex", "bits", "base64", "wrapped", "dump", "binary", "stream", "csv", "xlsx", "table", "documents")


class Settings(msgspec.Struct, frozen=True):
    form: str | None = None
    column: str | None = None
    kind: str | None = None
    version: str | None = None
    definitions: Definitions = STANDARD_DEFINITIONS
    expects_documents: bool = False
    strict: bool = False
    """Refuse documents with invalid values, rather than pass their bits on to be reported."""
