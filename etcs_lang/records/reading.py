"""What the codec makes of a record, once its kind and version are settled."""

from functools import cached_property
from typing import TYPE_CHECKING

from etcs_lang.codec.api import explain, try_decode
from etcs_lang.codec.classes import Message
from etcs_lang.codec.trace import Explanation
from etcs_lang.codec.warnings import warnings_on
from etcs_lang.errors import Finding
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.definitions import Definitions

if TYPE_CHECKING:
    from etcs_lang.codec.printer import Printed, Printer


class Reading:
    """A record with its kind and version settled. It is traced only if the compiled decoder is not enough."""

    def __init__(self, record: RawRecord, kind: str | None, version: str | None, definitions: Definitions) -> None:
        self.record = record
        self.kind = kind
        self.version = version
        self.definitions = definitions
        self._is_known_clean = False
        """The printer has shown that the codec has no finding, which spares the decoding."""

    def printed(self, printer: "Printer", start: str = "") -> "Printed | None":
        """None if only the trace can show this record: it has a finding on its bits."""
        record = self.record
        if record.data is None or (record.findings and any(finding.path for finding in record.findings)):
            return None
        printed = printer.print(record.data, self.kind, self.version, self.definitions, start)
        self._is_known_clean = printed is not None
        return printed

    @cached_property
    def valid_message(self) -> Message | None:
        data = self.record.data
        return None if data is None else try_decode(data, self.kind, self.version, True, self.definitions)

    @cached_property
    def explanation(self) -> Explanation:
        """With the record's own findings first, and all of them placed on its line."""
        record = self.record
        if record.data is None:
            explanation = Explanation(None, None, [], [])
        else:
            explanation = explain(record.data, kind=self.kind, version=self.version, definitions=self.definitions)
        explanation.findings = [finding.at_line(record.line) for finding in record.findings + explanation.findings]
        return explanation

    @property
    def message(self) -> Message | None:
        return self.valid_message or self.explanation.message

    @cached_property
    def findings(self) -> list[Finding]:
        """The findings of `explanation`, whatever was asked before. A sound record is not traced for them."""
        if self._is_known_clean:
            return self.record.placed_findings()
        record, message = self.record, self.valid_message
        if record.data is None or message is None:
            return list(self.explanation.findings)
        findings = record.findings + warnings_on(message, record.data, self.definitions)
        return [finding.at_line(record.line) for finding in findings]


def is_from_train(data: bytes, definitions: Definitions) -> bool | None:
    """Which side sends this radio message; None if no version has its number."""
    for version in definitions.versions:
        if layout := definitions.version(version).messages.get(data[0]):
            return layout.direction == "train"
    return None
