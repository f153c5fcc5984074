"""What we hold an input to be, and whether a decoder may be judged on it.

Every input is sent, since none may crash a decoder. Its verdict is judged only where neither the standard nor the
user's narrowing leaves a choice. The compiled decoder reads each input; all else is worked out when it is asked for.
"""

from collections.abc import Iterable
from functools import cached_property

from etcs_lang.checks.message import check_content, check_record
from etcs_lang.checks.subject import Origin, Subject
from etcs_lang.codec import framing
from etcs_lang.codec.api import try_decode
from etcs_lang.codec.classes import Message
from etcs_lang.codec.complaints import SOFT_RULES, TOLERATED_RULES
from etcs_lang.codec.tracer import trace
from etcs_lang.codec.warnings import warnings_on
from etcs_lang.errors import Finding, errors_in
from etcs_lang.language.traits import is_balise
from etcs_lang.schema.model import KINDS, Layout
from etcs_lang.schema.version import Version
from etcs_lang.testing.fuzzing.damage import with_version
from etcs_lang.testing.selection import Selection

_LEFT_TO_THE_DECODER = frozenset(["down-link", "bcd-fill", "unusual-fill"])
_NEWER_VERSION = "newer-version"


class Case:
    def __init__(self, data: bytes, cases: "Cases") -> None:
        self.data = data
        self._cases = cases
        self._version, self._definitions = cases.selection.system.name, cases.selection.definitions
        self.kind = cases.kind_of(data)
        self._sound = self._decoded(self.kind, strict=True)

    def _decoded(self, kind: str, *, strict: bool) -> Message | None:
        return try_decode(self.data, kind, self._version, strict, self._definitions)

    @cached_property
    def subject(self) -> Subject:
        data, definitions = self.data, self._definitions
        if self._sound is not None:
            return Subject.sound(self._sound, data, warnings_on(self._sound, data, definitions), definitions, Origin())
        # Not `explain`, which has no reading of bits that look shaped, and tries every other version for a hint.
        explanation = trace(data, self.kind, self._version, definitions)
        if all(error.rule in SOFT_RULES for error in errors_in(explanation.findings)):
            explanation.message = self._decoded(self.kind, strict=False)
        return Subject.traced(explanation, definitions, Origin())

    @cached_property
    def _findings(self) -> list[Finding]:
        """Those of `etcs check --each` without the engineering rules, which only warn, and take most of its time."""
        subject, message = self.subject, self.subject.message
        if message is None:
            return subject.findings
        has_fellows = is_balise(message) and message.N_TOTAL > 0
        reports = [*check_record(subject, message), *check_content(subject.contents, is_whole=not has_fellows)]
        return subject.findings + [report.finding for report in reports]

    @cached_property
    def errors(self) -> list[Finding]:
        return errors_in(self._findings)

    @cached_property
    def is_decodable(self) -> bool:
        """Invalid, if at all, only by the rules on whole messages, which a mere decoder need not know."""
        if self._sound is not None:
            return True
        # The strict decoder refuses no sound data but that of a newer version, which only a telegram can state.
        if self._stated_in_header() in (None, self._cases.selection.system.version):
            return False
        return not errors_in(self.subject.findings)

    @property
    def is_valid(self) -> bool:
        return self.is_decodable and not self.errors

    @cached_property
    def is_judged(self) -> bool:
        """Whether there is only one right verdict."""
        if any(finding.rule in _LEFT_TO_THE_DECODER for finding in self._findings):
            return False
        if any(error.rule in self._cases.ignored for error in self.errors):
            return False
        if not self.errors and self._has_odd_size():
            return False
        if self.errors and self._reads_as_another_kind():
            return False
        return self._is_of_a_binding_version() and all(map(self._cases.binds, self.subject.layouts))

    @property
    def are_values_judged(self) -> bool:
        """A packet that is to be ignored (3.17.3.11) may be reported in any way, or not at all."""
        return self.is_valid and self.is_judged and not self._has_unknown_packet()

    def _stated_in_header(self) -> Version | None:
        if self.kind == "radio" or not self.data:
            return None
        return Version.of(self.data[0] & framing.M_VERSION_MASK)

    def _has_odd_size(self) -> bool:
        """We read a telegram with any amount of fill. A decoder may insist on what its medium would deliver."""
        if self.kind == "balise":
            return len(self.data) not in (framing.SHORT_BYTES, framing.LONG_BYTES)
        message = self.subject.message
        return self.kind == "loop" and message is not None and message.fill is not None

    def _reads_as_another_kind(self) -> bool:
        """Nothing in the bits states the kind, and a decoder may know more kinds than it is tested on."""
        return any(self._decoded(kind, strict=False) for kind in KINDS if kind != self.kind)

    def _has_unknown_packet(self) -> bool:
        """Unknown, that is, to the version under test."""
        known = self._cases.selection.system.packets
        return any(each.is_unknown or each.number not in known[each.direction] for each in self.subject.layouts[1:])

    def _is_of_a_binding_version(self) -> bool:
        own, stated = self._cases.selection.system.version, self._stated_in_header()
        if stated is None:
            # A message that announces another X may change how a decoder reads, itself included.
            announced = getattr(self._sound, "M_VERSION", None)
            return announced is None or bool(self.errors) or Version.of(announced).x in (0, own.x)
        if stated == own or self._definitions.find(stated.m_version) is None:
            return True
        return stated.x == own.x and stated.y > own.y and self._must_be_tolerated()

    def _must_be_tolerated(self) -> bool:
        """Whether a telegram with a higher Y has nothing new but packets, which 3.17.3.11 a) has a receiver ignore.

        It says nothing of a value that was spare, so any other fault by the version under test leaves a choice.
        """
        if self.errors or _NEWER_VERSION in self._cases.ignored:
            return False
        as_own = Case(with_version(self.data, self._cases.selection.system.version), self._cases)
        rules = {error.rule for error in as_own.errors}
        return as_own.kind == self.kind and rules <= TOLERATED_RULES - self._cases.ignored


class Cases:
    """Makes a case of each input, for one selection."""

    def __init__(self, selection: Selection, ignore: Iterable[str] = ()) -> None:
        self.selection = selection
        self.ignored = set(ignore)
        layouts = selection.layouts()
        self._supported = set(map(_identity, layouts))
        self._excluded = set(map(_identity, selection.excluded))
        messages = [layout for layout in selection.system.messages.values() if not layout.is_unknown]
        self._has_all_messages = set(messages) <= set(layouts)
        self._has_everything = self._has_all_messages and len(selection.kinds) == len(KINDS)

    def case(self, data: bytes) -> Case | None:
        """None for an input with an excluded packet, which damage can make by chance."""
        case = Case(data, self)
        if self._excluded and not self._excluded.isdisjoint(map(_identity, case.subject.layouts)):
            return None
        return case

    def kind_of(self, data: bytes) -> str:
        """The selected kind; of several, the one that the bits suggest."""
        selection = self.selection
        if selection.kind:
            return selection.kind
        _, frame = framing.identify(data, None, selection.system.name, selection.definitions)
        return frame.kind if frame.kind in selection.kinds else selection.kinds[0]

    def binds(self, layout: Layout) -> bool:
        """Whether the decoder has to know this header or packet, or else to know that there is none of its number."""
        if layout.is_unknown:
            return not self.selection.wanted and (layout.kind == "packet" or self._has_all_messages)
        return _identity(layout) in self._supported or (self._has_everything and not self.selection.wanted)


def _identity(layout: Layout) -> tuple[object, ...]:
    """What a header or packet has in common with itself in another version."""
    return layout.kind, layout.direction, layout.number, layout.application
