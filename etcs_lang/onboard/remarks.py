"""Warnings about what a survey's on-board did not use, from its events. Each text is given once, with a count."""

from collections import Counter
from collections.abc import Iterable

from etcs_lang.errors import Finding
from etcs_lang.onboard import events
from etcs_lang.onboard.events import OnboardEvent
from etcs_lang.onboard.reasons.balises import BaliseReason
from etcs_lang.onboard.reasons.radio import RadioReason
from etcs_lang.supervision.receptions import Placed

_WAITING = "waiting"
_RULE_OF_OUTCOME = {
    "rejected": "rejected",
    "ignored": "rejected",
    "not acted on": "not-acted-on",
    "stored": _WAITING,
    "shortened": "shortened",
    "deleted": "shortened",
}
_NO_LOSS = (
    BaliseReason.OTHER_DIRECTION,
    RadioReason.NO_TRAIN_DATA_SENT,  # a survey sends nothing, so every answer comes unasked
)
_REACTIONS = {"trip": "; a train would be tripped", "service_brake": "; a train would brake"}


class Remarks:
    def __init__(self) -> None:
        self._first: dict[tuple[str, str], Placed] = {}
        self._counts = Counter[tuple[str, str]]()

    def copy(self) -> "Remarks":
        twin = Remarks()
        twin._first = dict(self._first)
        twin._counts = self._counts.copy()
        return twin

    def add(self, rule: str, text: str, record: Placed) -> None:
        self._first.setdefault((rule, text), record)
        self._counts[rule, text] += 1

    def take(self, happened: Iterable[OnboardEvent], record: Placed) -> None:
        for event in happened:
            values = event.values
            if event.name == events.INFORMATION:
                self._take_outcome(event, record)
            elif event.name == events.GROUP_ERROR:
                reaction = _REACTIONS.get(str(values["reaction"]), "")
                group = f"{values['NID_C']}/{values['NID_ERRORBG']}"
                self.add("group-error", f"group {group}: {values['cause']} ({values['clause']}){reaction}", record)
            elif event.name == events.RADIO_ERROR:
                self.add("rejected", f"the message is rejected: {values['cause']} ({values['clause']})", record)
            elif event.name == events.GENERAL and event.values.get("change") == "level" and event.level in (0, "NTC"):
                text = f"the train changes to level {event.level}, where its authority and track description no longer hold"
                self.add("shortened", text, record)

    def _take_outcome(self, event: OnboardEvent, record: Placed) -> None:
        values = event.values
        rule = _RULE_OF_OUTCOME.get(str(values["outcome"]))
        if rule is None or event.ground in _NO_LOSS:
            return
        text = f"{values['what']} is {values['outcome']}"
        if "reason" in values:
            text += f": {values['reason']}"
        self.add(rule, text, record)

    def all(self, *, is_still_waiting: bool) -> list[tuple[str, Finding]]:
        """Each with the name of its input, at the first record that it holds for.

        What waited for a level transition is worth a word only if the transition never came.
        """
        found = []
        for (rule, text), record in self._first.items():
            if rule == _WAITING and not is_still_waiting:
                continue
            count = self._counts[rule, text]
            message = text if count == 1 else f"{text} ({count} times)"
            found.append((record.source, Finding(rule=rule, severity="warning", line=record.line, message=message)))
        return found
