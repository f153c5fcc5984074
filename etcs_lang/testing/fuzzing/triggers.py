"""What an input must have in order to set a failure off, and the words for that place."""

from functools import cache
from typing import NamedTuple

from etcs_lang.checks.subject import Subject
from etcs_lang.codec.trace import TracedField
from etcs_lang.errors import Finding
from etcs_lang.schema.model import Layout
from etcs_lang.testing.fuzzing.cases import Case

_SAME_FAULT = {"no-end-packet": "truncated"}
"""To a decoder, both are data that ends too early."""


@cache
def name_of(layout: Layout) -> str:
    """The same in every version, and so what we know a packet by."""
    if layout.kind not in ("packet", "radio"):
        return f"{layout.kind} header"
    noun = "packet" if layout.kind == "packet" else "message"
    if layout.number is None:
        return f"unknown {noun}"
    if layout.kind == "packet" and layout.direction == "train":
        return f"packet {layout.number} from the train"
    return f"{noun} {layout.number}"


def parts_of(case: Case) -> list[str]:
    """The names of its header and its packets."""
    return [name_of(layout) for layout in case.subject.layouts]


def optional_packets(subject: Subject) -> list[Layout]:
    """Those that neither the frame nor another packet asks for."""
    demanded = {number for slot in subject.frame.required for number in slot}
    demanded.update(layout.needs.packet for layout in subject.layouts if layout.needs)
    return [layout for layout in subject.layouts[1:] if layout.number not in demanded]


def magnitude(field: TracedField) -> int:
    """Its value, or the length of opaque data."""
    return field.value if isinstance(field.value, int) else field.bits


def part_at(case: Case, error: Finding) -> str:
    """The packet that an error lies in, or else the frame."""
    for span in case.subject.spans[1:]:
        if span.layout and (error.path or "").startswith(span.path):
            return name_of(span.layout)
    return name_of(case.subject.frame)


def fault_of(error: Finding) -> str:
    """The rule, and for a rule on values the variable too."""
    if "value" in error.rule and error.variable:
        return f"{error.rule} {error.variable}"
    return _SAME_FAULT.get(error.rule, error.rule)


def faults_of(case: Case) -> frozenset[str]:
    return frozenset(map(fault_of, case.errors))


class Condition(NamedTuple):
    """A variable at this value, or unless `is_exact` at a higher one."""

    part: str
    name: str
    value: int
    is_exact: bool = False

    def holds(self, case: Case, *, anywhere: bool) -> bool:
        for span in case.subject.spans:
            if anywhere or (span.layout and name_of(span.layout) == self.part):
                values = [magnitude(field) for field in span.fields if field.name == self.name]
                if self.value in values or (not self.is_exact and any(value > self.value for value in values)):
                    return True
        return False


class Trigger(NamedTuple):
    part: str = ""
    """The packet or frame to blame; empty if any input will do."""
    variable: str = ""
    conditions: tuple[Condition, ...] = ()
    faults: frozenset[str] = frozenset()
    is_whole: bool = False
    """Whether the part fails whatever its values are."""
    least_size: int = 0
    """In bytes, where the size alone is to blame."""

    @property
    def place(self) -> str:
        return ", ".join(filter(None, [self.part, self.variable]))

    @property
    def gist(self) -> str:
        """What is left without the packet. One bug in shared code has the same gist in many packets."""
        return " and ".join(sorted(self.faults)) or self.variable

    @property
    def circumstances(self) -> str:
        values = [f"{each.name} = {each.value}" for each in self.conditions]
        if self.least_size:
            values.append(f"{self.least_size} bytes")
        return ", ".join([*values, *sorted(self.faults)])

    def is_met_by(self, case: Case, *, anywhere: bool = False) -> bool:
        if len(case.data) < self.least_size:
            return False
        if not anywhere and self.part and self.part not in parts_of(case):
            return False
        if self.faults and not self.faults <= faults_of(case):
            return False
        # The earlier conditions lead to the last one, by a way that differs from packet to packet.
        conditions = self.conditions[-1:] if anywhere else self.conditions
        return all(condition.holds(case, anywhere=anywhere) for condition in conditions)
