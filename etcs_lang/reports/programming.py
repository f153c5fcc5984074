"""The programming list: one row for each telegram or message, with what tells a person where it belongs."""

from collections.abc import Iterator
from decimal import Decimal
from typing import IO

from etcs_lang.airgap import shape
from etcs_lang.codec.api import try_decode
from etcs_lang.codec.classes import RadioMessage
from etcs_lang.documents.api import to_dict
from etcs_lang.errors import EncodeError
from etcs_lang.inputs.programming_list import COLUMNS, TEXT_MARK
from etcs_lang.inputs.shaped import filled
from etcs_lang.language.traits import is_balise
from etcs_lang.records.reading import Reading
from etcs_lang.reports.tables import safe_cell
from etcs_lang.schema.definitions import DEFAULT_VERSION, Definitions

_APART = "\t"
"""Between the parts of a row that waits. No cell can hold it, since all are made printable."""
_DIGITS_OF_A_THOUSAND = 3


class ProgrammingList:
    """Rows wait in `spool`, because only the last of them settles the heading.

    The columns `version` and `session` are added only where radio messages would be misread without them.
    """

    def __init__(self, spool: IO[str]) -> None:
        self.spool = spool
        self.needs_versions = False
        self.needs_sessions = False
        self.first_session: str | None = None

    def add(self, reading: Reading, data: bytes) -> None:
        """Raises EncodeError for a telegram that cannot be shaped."""
        record, message = reading.record, reading.message
        identity, shaped, version = ["", "", ""], "", ""
        if isinstance(message, RadioMessage):
            version = message.version
            self.note_radio(reading, message, data)
        elif message is not None and is_balise(message):
            identity = [str(message.NID_C), str(message.NID_BG), str(message.N_PIG)]
            data = filled(data, reading.definitions)
            shaped = _bits(shape(data))
        cells = [
            text_cell(record.label),
            text_cell(record.aspect),
            position_text(record.position_m),
            *identity,
            _bits(data),
            shaped,
        ]
        self.spool.write(_APART.join([",".join(cells), text_cell(version), text_cell(record.session)]) + "\n")

    def note_radio(self, reading: Reading, message: RadioMessage, data: bytes) -> None:
        if self.first_session is None:
            self.first_session = reading.record.session
        if reading.record.session != self.first_session:
            self.needs_sessions = True
        if message.version == DEFAULT_VERSION or self.needs_versions:
            return
        by_default = try_decode(data, "radio", None, True, reading.definitions)
        if not isinstance(by_default, RadioMessage):
            self.needs_versions = True
            return
        means_the_same = _mean_the_same(by_default, message, reading.definitions)
        by_default.version = message.version
        self.needs_versions = by_default != message or not means_the_same

    def lines(self) -> Iterator[str]:
        yield self.joined(",".join(COLUMNS), "version", "session")
        self.spool.seek(0)
        for row in self.spool:
            yield self.joined(*row.removesuffix("\n").split(_APART))

    def joined(self, usual: str, version: str, session: str) -> str:
        parts = [usual]
        if self.needs_versions:
            parts.append(version)
        if self.needs_sessions:
            parts.append(session)
        return ",".join(parts)


def _mean_the_same(one: RadioMessage, other: RadioMessage, definitions: Definitions) -> bool:
    """In words and units, since another version may give the same raw value another meaning."""
    try:
        first, second = (to_dict(each, units=True, definitions=definitions) for each in (one, other))
    except EncodeError:
        return False
    return {**first, "version": None} == {**second, "version": None}


def text_cell(text: str) -> str:
    """Always in quotes, so that a spreadsheet set to another separator cannot start a new cell inside it."""
    if not text:
        return ""
    safe = str(safe_cell(text))
    if text.startswith(TEXT_MARK):
        safe = TEXT_MARK + safe
    return '"' + safe.replace('"', '""') + '"'


def _bits(data: bytes) -> str:
    """Never with a mark before them: a programming tool takes this cell as it is."""
    return data.hex().upper()


def position_text(metres: float | None) -> str:
    if metres is None:
        return ""
    text = f"{Decimal(repr(metres)).normalize():f}"
    if len(text.partition(".")[2]) == _DIGITS_OF_A_THOUSAND:
        return text + "0"  # in much of Europe 1.250 is a thousand and more
    return text
