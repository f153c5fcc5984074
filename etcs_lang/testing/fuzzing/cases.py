"""What we hold an input to be, and whether it is fair to send it."""

from collections.abc import Iterable
from typing import NamedTuple

from etcs_lang.checks.checker import check_alone
from etcs_lang.checks.subject import Subject
from etcs_lang.errors import Finding, errors_in
from etcs_lang.schema.model import KINDS
from etcs_lang.schema.version import Version
from etcs_lang.testing.faults import judge
from etcs_lang.testing.fuzzing.shrink import least_value
from etcs_lang.testing.selection import Selection

_LEFT_TO_THE_DECODER = ("newer-version", "down-link", "bcd-fill", "unusual-fill")


class Case(NamedTuple):
    data: bytes
    subject: Subject
    errors: list[Finding]

    @property
    def is_decodable(self) -> bool:
        """Invalid, if at all, only by the rules on whole messages, which a mere decoder need not know."""
        return not errors_in(self.subject.explanation.findings)

    def traits(self) -> frozenset[object]:
        """Its layouts, and the variables that are not at their simplest: what could be to blame."""
        spans = [span for span in self.subject.spans if span.layout]
        fields = (
            f.name
            for span in spans
            for f in span.fields
            if (least_value(f) not in (None, f.value) or (f.name == "N_ITER" and f.value))
        )
        # The header is to blame only where there is no packet.
        layouts = [span.layout for span in spans[1:] or spans]
        return frozenset([*layouts, *fields, *(error.rule for error in self.errors)])


class Cases:
    """Makes a case of each input that is within the selection."""

    def __init__(self, selection: Selection, ignore: Iterable[str] = ()) -> None:
        self.selection = selection
        self.ignored = set(ignore)
        self.supported = set(selection.layouts())

    def case(self, data: bytes) -> Case | None:
        """None for an input that the decoder was not declared to support, or on which the standard leaves a choice."""
        selection = self.selection
        subject = judge(data, selection.system.name, selection.definitions)
        findings = [each.finding for each in check_alone(subject)]
        errors = errors_in(findings)
        if any(f.rule in self.ignored for f in errors) or any(f.rule in _LEFT_TO_THE_DECODER for f in findings):
            return None
        if not errors and self._is_of_another_version(subject):
            return None
        return Case(data, subject, errors) if self._is_selected(subject) else None

    def _is_of_another_version(self, subject: Subject) -> bool:
        system = self.selection.system
        stated = [Version.of(int(field.value)) for field in subject.spans[0].fields if field.path == "M_VERSION"]
        return subject.system is not system or any(version.x not in (0, system.version.x) for version in stated)

    def _is_selected(self, subject: Subject) -> bool:
        """Only a decoder of the whole language has to know that a number is unknown."""
        if not self.selection.wanted and len(self.selection.by_kind) == len(KINDS):
            return True
        return all(span.layout in self.supported for span in subject.spans if span.layout)
