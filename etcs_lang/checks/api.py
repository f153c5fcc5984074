"""The checks on typed messages."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal

import msgspec

from etcs_lang.checks.checker import Checker, check_alone, check_passage
from etcs_lang.checks.records import check_reading
from etcs_lang.checks.subject import Origin, Subject
from etcs_lang.codec.classes import Message, Packet, Telegram
from etcs_lang.codec.finder import PacketFinder
from etcs_lang.errors import EncodeError, Finding, UsageError
from etcs_lang.language.traits import q_dir
from etcs_lang.language.values import Validity
from etcs_lang.line.passage import Passage
from etcs_lang.records.api import Record, Records, reading_of
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions

if TYPE_CHECKING:
    from etcs_lang.messages import BaliseTelegram
else:
    BaliseTelegram = Telegram  # `help` evaluates the annotations of a struct, and the class would load definitions

_VALIDITY = {"nominal": Validity.NOMINAL, "reverse": Validity.REVERSE, None: Validity.BOTH}


def check(message: Message, *, definitions: Definitions | None = None) -> list[Finding]:
    """All that is wrong or doubtful in one telegram or message, taken by itself."""
    try:
        subject = Subject.of(message, definitions or STANDARD_DEFINITIONS, Origin())
    except EncodeError as error:
        return error.findings
    return [each.finding for each in check_alone(subject)]


def check_all(
    messages: Iterable[Message | Record],
    positions: Iterable[float | None] = (),
    *,
    definitions: Definitions | None = None,
) -> list[Finding]:
    """Every rule over messages, or the records of `read`, in running order, with their positions in metres if known.

    A record brings its own line, position, session and findings. For messages, `line` counts from 1.
    """
    checker, places = Checker(), iter(positions)
    findings: list[Finding] = []
    items = messages.with_empty_inputs if isinstance(messages, Records) else messages
    for number, item in enumerate(items, 1):
        position = next(places, None)
        if isinstance(item, Record):
            position = item.position_m if position is None else position
            findings += (
                each.finding for each in check_reading(reading_of(item, definitions), number, position, checker)
            )
        else:
            findings += _check_message(item, Origin(number, line=number, position=position), checker, definitions)
    return findings + [each.finding for each in checker.finish()]


def _check_message(
    message: Message, origin: Origin, checker: Checker, definitions: Definitions | None
) -> list[Finding]:
    try:
        subject = Subject.of(message, definitions or STANDARD_DEFINITIONS, origin)
    except EncodeError as error:
        return [finding.at_line(origin.line) for finding in error.findings]
    return [each.finding.at_line(origin.line) for each in checker.take(subject)]


class BaliseGroup(msgspec.Struct, PacketFinder, frozen=True):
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
        wanted = (Validity.BOTH, _VALIDITY[direction])
        return [packet for packet in self.packets if q_dir(packet) in wanted]


def assemble(telegrams: Iterable[Message], *, definitions: Definitions | None = None) -> BaliseGroup:
    """One group's message from its telegrams in the order read. A finding's `line` counts the telegrams from 1."""
    subjects = [
        Subject.of(telegram, definitions or STANDARD_DEFINITIONS, Origin(number, line=number))
        for number, telegram in enumerate(telegrams, 1)
    ]
    balises = [balise for subject in subjects if (balise := subject.as_balise())]
    if len(balises) < len(subjects) or len({balise.header.identity for balise in balises}) != 1:
        raise UsageError.of("usage", "a group is made of one or more balise telegrams with the same NID_C and NID_BG")
    passage = Passage(balises)
    reports = [report for subject in subjects for report in check_alone(subject)]
    reports += check_passage(passage)
    findings = [finding.at_line(origin.line) for origin, finding in reports]
    header = passage.header
    return BaliseGroup(header.NID_C, header.NID_BG, header.Q_LINK, passage.direction, passage.telegrams(), findings)
