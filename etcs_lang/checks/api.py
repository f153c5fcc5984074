"""The checks on typed messages."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal

import msgspec

from etcs_lang.checks.checker import Checker, check_alone, check_passage
from etcs_lang.checks.group import Passage
from etcs_lang.checks.subject import BOTH, NOMINAL, REVERSE, Origin, Subject
from etcs_lang.codec.classes import Message, Packet
from etcs_lang.errors import EncodeError, Finding, UsageError
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions

if TYPE_CHECKING:
    from etcs_lang.messages import BaliseTelegram


def check(message: Message, *, definitions: Definitions | None = None) -> list[Finding]:
    """All that is wrong or doubtful in one telegram or message, taken by itself."""
    try:
        subject = Subject.of(message, definitions or STANDARD_DEFINITIONS, Origin())
    except EncodeError as error:
        return error.findings
    return [each.finding for each in check_alone(subject)]


def check_all(
    messages: Iterable[Message], positions: Iterable[float | None] = (), *, definitions: Definitions | None = None
) -> list[Finding]:
    """Every rule over messages in running order, with their positions in metres if known. `line` counts the messages from 1."""
    checker, places = Checker(), iter(positions)
    findings: list[Finding] = []
    for number, message in enumerate(messages, 1):
        origin = Origin(number, line=number, position=next(places, None))
        try:
            findings += (
                each.finding.at_line(number)
                for each in checker.take(Subject.of(message, definitions or STANDARD_DEFINITIONS, origin))
            )
        except EncodeError as error:
            findings += (finding.at_line(number) for finding in error.findings)
    return findings + [each.finding for each in checker.finish()]


class BaliseGroup(msgspec.Struct, frozen=True):
    """The message of a balise group, as an on-board would compose it."""

    NID_C: int
    NID_BG: int
    Q_LINK: int
    direction: Literal["nominal", "reverse"] | None
    """How the group was passed; None if fewer than two of its balises were read."""
    telegrams: "list[BaliseTelegram]"
    """By N_PIG, with one of each pair of duplicates."""
    findings: list[Finding]

    @property
    def packets(self) -> list[Packet]:
        return [packet for telegram in self.telegrams for packet in telegram.packets]

    def packets_for(self, direction: Literal["nominal", "reverse"] | None) -> list[Packet]:
        """The packets that count for a train passing this way; for None, those valid in both directions."""
        wanted = (BOTH, {"nominal": NOMINAL, "reverse": REVERSE, None: BOTH}[direction])
        return [packet for packet in self.packets if getattr(packet, "Q_DIR", BOTH) in wanted]


def assemble(telegrams: "Iterable[BaliseTelegram]", *, definitions: Definitions | None = None) -> BaliseGroup:
    """One group's message from its telegrams in the order read. A finding's `line` counts the telegrams from 1."""
    subjects = [
        Subject.of(each, definitions or STANDARD_DEFINITIONS, Origin(n, line=n)) for n, each in enumerate(telegrams, 1)
    ]
    if (
        len({(s.explanation.kind, s.header.get("NID_C"), s.header.get("NID_BG")) for s in subjects}) != 1
        or subjects[0].frame.kind != "balise"
    ):
        raise UsageError.of("usage", "a group is made of one or more balise telegrams with the same NID_C and NID_BG")
    passage = Passage(subjects)
    reports = [*(each for subject in subjects for each in check_alone(subject)), *check_passage(passage)]
    used = [subject.message for subject in passage.used() if subject.message]
    return BaliseGroup(
        *passage.identity,
        passage.header["Q_LINK"],
        passage.direction,
        used,
        [r.finding.at_line(r.origin.line) for r in reports],
    )
