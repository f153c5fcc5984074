"""A record: one telegram or message as it was found in the input, with its context."""

import msgspec

from etcs_lang.errors import Finding, errors_in

EMPTY_INPUT = Finding(rule="empty-input", message="there is no telegram or message to check")


class RawRecord(msgspec.Struct, gc=False):
    """`data` is None where the findings say why there is none."""

    line: int | None
    data: bytes | None
    label: str = ""
    findings: list[Finding] = []
    kind: str | None = None
    version: str | None = None
    """The system version to read a radio message by."""
    source: str = ""
    shaped: bytes | None = None
    """The air-gap telegram that the data came in, or that stood beside it."""
    offset: int | None = None
    """Its first byte in a binary file."""
    position_m: float | None = None
    time: str = ""
    """As the input writes it."""
    session: str = ""
    """The connection that a radio message was on."""
    aspect: str = ""

    @classmethod
    def failed(cls, line: int | None, rule: str, message: str) -> "RawRecord":
        return cls(line, None, findings=[Finding(rule=rule, message=message)])

    @classmethod
    def remark(cls, line: int | None, rule: str, message: str) -> "RawRecord":
        return cls(line, None, findings=[Finding(rule=rule, severity="warning", message=message)])

    @property
    def is_remark(self) -> bool:
        """A warning about the input where there is no record at all."""
        return self.data is None and not errors_in(self.findings)

    def warn(self, rule: str, message: str) -> None:
        self.findings = [*self.findings, Finding(rule=rule, severity="warning", message=message)]

    def placed_findings(self) -> list[Finding]:
        return [finding.at_line(self.line) for finding in self.findings]

    def take_context(self, other: "RawRecord") -> None:
        """What this record does not say for itself comes from the one that carries it."""
        if self.position_m is None:
            self.position_m = other.position_m
        self.time = self.time or other.time
        self.session = self.session or other.session
        self.aspect = self.aspect or other.aspect
