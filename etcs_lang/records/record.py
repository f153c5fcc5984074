"""A record: one telegram or message as it was found in the input."""

import msgspec

from etcs_lang.errors import Finding, errors_in


class Record(msgspec.Struct, gc=False):
    """One telegram or message as found in the input. `data` is None where the findings say why there is none."""

    line: int | None
    data: bytes | None
    label: str = ""
    findings: list[Finding] = []
    kind: str | None = None
    version: str | None = None
    source: str = ""
    shaped: bytes | None = None
    """The air-gap telegram that the data came in, or that stood beside it."""
    columns: dict[str, str] = {}
    """The other cells of its row, by heading."""
    session: str = ""
    """The connection that a radio message was on, where the input tells."""

    @classmethod
    def failed(cls, line: int | None, rule: str, message: str) -> "Record":
        return cls(line, None, findings=[Finding(rule=rule, message=message)])

    @property
    def is_remark(self) -> bool:
        """A warning about the input where there is no record at all."""
        return self.data is None and not errors_in(self.findings)

    def placed_findings(self) -> list[Finding]:
        return [finding.at_line(self.line) for finding in self.findings]
