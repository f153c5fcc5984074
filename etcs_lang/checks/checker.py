"""All rules over a run of records, in one pass."""

from collections.abc import Iterator

from etcs_lang.checks.engineering import check_engineering
from etcs_lang.checks.group import Passage, passages
from etcs_lang.checks.line import SAME_PLACE, Line
from etcs_lang.checks.message import check_content, check_record
from etcs_lang.checks.session import Session
from etcs_lang.checks.subject import Item, Report, Subject

_MOST_HELD = 840  # a whole number of passages for every group size
_BALISE_HEADER = 10


def _content(items: list[Item], *, is_whole: bool) -> Iterator[Report]:
    yield from check_content(items, is_whole=is_whole)
    yield from check_engineering(items, is_whole=is_whole)


def check_alone(subject: Subject) -> Iterator[Report]:
    """All that can be said of a record by itself, the codec's findings included."""
    yield from (Report(subject.origin, finding) for finding in subject.explanation.findings)
    if subject.message is not None:
        yield from check_record(subject)
        yield from _content(subject.items, is_whole=not subject.header.get("N_TOTAL"))


def check_passage(passage: Passage) -> Iterator[Report]:
    """What the group adds to the findings of its telegrams alone."""
    yield from passage.check()
    if passage.size > 1:
        known = {
            (each.origin, each.finding)
            for subject in passage.used()
            for each in _content(subject.items, is_whole=False)
        }
        yield from (
            each
            for each in _content(passage.items(), is_whole=passage.is_whole)
            if (each.origin, each.finding) not in known
        )


class Checker:
    """Takes records in running order. With `each`, they are unrelated."""

    def __init__(self, *, each: bool = False) -> None:
        self.each = each
        self.held: list[Subject] = []
        self.sessions: dict[str, Session] = {}
        self.line = Line()

    def take(self, subject: Subject) -> Iterator[Report]:
        is_balise = not self.each and subject.explanation.kind == "balise" and len(subject.header) == _BALISE_HEADER
        if is_balise and self.held and not self._continues(subject):
            yield from self._close_group()
        yield from check_alone(subject)
        if is_balise:
            self.held.append(subject)
        elif not self.each and subject.message is not None and subject.frame.kind == "radio":
            if subject.origin.session not in self.sessions:
                self.sessions[subject.origin.session] = Session()
            yield from self.sessions[subject.origin.session].take(subject)
            if subject.frame.direction == "track":
                self.line.take_radio(subject.items)

    def finish(self) -> Iterator[Report]:
        yield from self._close_group()
        for session in self.sessions.values():
            yield from session.finish()
        yield from self.line.finish()

    def _continues(self, subject: Subject) -> bool:
        last = self.held[-1]
        here, there = subject.origin.position, last.origin.position
        if here is not None and there is not None and abs(here - there) > SAME_PLACE:
            return False
        return len(self.held) < _MOST_HELD and all(
            subject.header[name] == last.header[name] for name in ("NID_C", "NID_BG")
        )

    def _close_group(self) -> Iterator[Report]:
        held, self.held = self.held, []
        for passage in passages(held):
            yield from check_passage(passage)
            yield from self.line.take_group(passage)
