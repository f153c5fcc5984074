"""One balise group: its telegrams put together as a message (8.3.2.3), and the rules of 3.16.2."""

from collections.abc import Iterator
from typing import Literal

from etcs_lang.checks.message import DUPLICATES_NEXT, DUPLICATES_PREVIOUS
from etcs_lang.checks.subject import Item, Report, Subject

_DEFAULT_INFORMATION = 254
NEVER_FITS, _ALWAYS_FITS = 254, 255  # 7.5.1.71


class Passage:
    """The telegrams of one group, in the order in which they were read."""

    def __init__(self, subjects: list[Subject]) -> None:
        self.subjects = subjects
        self.header = subjects[0].header
        self.identity = self.header["NID_C"], self.header["NID_BG"]
        self.size = max(max(subject.header["N_TOTAL"], subject.header["N_PIG"]) for subject in subjects) + 1
        self.by_place = {subject.header["N_PIG"]: subject for subject in reversed(subjects)}
        self.order = list(dict.fromkeys(subject.header["N_PIG"] for subject in subjects))

    @property
    def direction(self) -> Literal["nominal", "reverse"] | None:
        return None if len(self.order) < 2 else "nominal" if self.order[0] < self.order[-1] else "reverse"

    def partner(self, place: int) -> Subject | None:
        """The balise that says it duplicates the one at `place`."""
        for neighbour, claim in ((place - 1, DUPLICATES_NEXT), (place + 1, DUPLICATES_PREVIOUS)):
            if neighbour in self.by_place and self.by_place[neighbour].header["M_DUP"] == claim:
                return self.by_place[neighbour]
        return None

    def used(self) -> list[Subject]:
        """The telegrams that make the message, by N_PIG. Of two duplicates it takes one (3.16.2.4.8.1, 3.16.2.4.8.2)."""

        def rank(subject: Subject) -> tuple[bool, bool, int]:
            return subject.message is not None, not _has_default(subject), self.subjects.index(subject)

        def is_displaced(place: int, subject: Subject) -> bool:
            partner = self.partner(place)
            return (
                partner is not None
                and self.partner(partner.header["N_PIG"]) is subject
                and rank(partner) > rank(subject)
            )

        return [subject for place, subject in sorted(self.by_place.items()) if not is_displaced(place, subject)]

    @property
    def is_whole(self) -> bool:
        return all(place in self.by_place or self.partner(place) for place in range(self.size)) and all(
            s.message for s in self.used()
        )

    def items(self) -> list[Item]:
        return [item for subject in self.used() for item in subject.items]

    def check(self) -> Iterator[Report]:
        first, name = self.subjects[0], f"group {self.identity[0]}/{self.identity[1]}"
        for subject in self.subjects:
            place = subject.header["N_PIG"]
            if self.by_place[place] is not subject:
                yield subject.report("duplicate-balise", f"{name} already has a balise with N_PIG {place}", "N_PIG")
            for variable, rule in (
                ("N_TOTAL", "group-header"),
                ("Q_LINK", "group-header"),
                ("M_VERSION", "group-version"),
            ):
                if subject.header[variable] != self.header[variable]:
                    message = f"{variable} is {subject.header[variable]} here, but {self.header[variable]} in the first telegram of {name}"
                    yield subject.report(rule, message, variable)
        for place in range(self.header["N_TOTAL"] + 1):
            if place not in self.by_place:
                message = f"{name} lacks balise {place + 1} of {self.header['N_TOTAL'] + 1} (N_PIG {place})"
                covered = self.partner(place)
                yield first.report(
                    "missing-duplicate" if covered else "missing-balise",
                    message + "; its duplicate is there" * bool(covered),
                    "N_TOTAL",
                )
        if self.order not in (sorted(self.order), sorted(self.order, reverse=True)):
            yield first.report("balise-order", f"the balises of {name} come in the order {self.order}", "N_PIG")
        if self.size == 1 and not self.header["Q_LINK"]:
            yield first.report(
                "single-unlinked", f"{name} is unlinked, and its loss would go unnoticed with one balise", "Q_LINK"
            )
        yield from self._counters()
        yield from self._duplicates()

    def _counters(self) -> Iterator[Report]:
        counted = [subject for subject in self.used() if subject.header["M_MCOUNT"] != _ALWAYS_FITS]
        for subject in counted:
            count, wanted = subject.header["M_MCOUNT"], counted[0].header["M_MCOUNT"]
            if count == NEVER_FITS:
                yield subject.report(
                    "message-counter", "M_MCOUNT is 254, so the group's message is rejected", "M_MCOUNT"
                )
            elif wanted not in (count, NEVER_FITS):
                yield subject.report(
                    "message-counter",
                    f"M_MCOUNT is {count} here, but {wanted} in another telegram of the group",
                    "M_MCOUNT",
                )

    def _duplicates(self) -> Iterator[Report]:
        for place, subject in self.by_place.items():
            claim = subject.header["M_DUP"]
            other = self.by_place.get(place + {DUPLICATES_NEXT: 1, DUPLICATES_PREVIOUS: -1}.get(claim, 0), subject)
            if other is subject:
                continue
            if (
                self.partner(place) is not other
                and other.header["M_DUP"] + claim != DUPLICATES_NEXT + DUPLICATES_PREVIOUS
            ):
                yield subject.report(
                    "duplicate-mismatch",
                    "the balise that this one duplicates does not say so in turn",
                    "M_DUP",
                    "7.5.1.63",
                )
            elif claim == DUPLICATES_PREVIOUS and subject.message and other.message and _differ(subject, other):
                yield subject.report(
                    "duplicate-mismatch", "this balise is marked as a duplicate, but its packets are different", "M_DUP"
                )


def _has_default(subject: Subject) -> bool:
    return any(item.number == _DEFAULT_INFORMATION for item in subject.items)


def _differ(one: Subject, other: Subject) -> bool:
    """The order of packets is free (8.4.1.3), and a failed balise is expected to differ."""
    if _has_default(one) or _has_default(other):
        return False
    return sorted(map(repr, one.message.packets)) != sorted(map(repr, other.message.packets))


def passages(subjects: list[Subject]) -> Iterator[Passage]:
    """Consecutive telegrams of one identity, split where the group is passed anew."""
    held: list[Subject] = []
    for index, subject in enumerate(subjects):
        places = {each.header["N_PIG"] for each in held}
        size = subject.header["N_TOTAL"] + 1
        # A repeated N_PIG starts a passage only if a whole one follows; otherwise it is a fault of this one.
        is_anew = (
            subject.header["N_PIG"] in places
            and len({each.header["N_PIG"] for each in subjects[index : index + size]}) == size
        )
        if is_anew and len(places) >= held[0].header["N_TOTAL"] + 1:
            yield Passage(held)
            held = []
        held.append(subject)
    if held:
        yield Passage(held)
