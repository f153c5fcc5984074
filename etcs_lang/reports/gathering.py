"""Gathers an assessment from readings, wherever they come from: the command's files, or the inspector's edited input."""

from collections.abc import Iterable, Iterator

from etcs_lang.checks.checker import Checker
from etcs_lang.checks.records import check_readings
from etcs_lang.checks.rules import RULES
from etcs_lang.line_view.builder import LineBuilder
from etcs_lang.records.reading import Reading
from etcs_lang.reports.assessment import Assessment, Item, Sender, is_counted

_MAC_RULES = ("mac", "mac-unverified")


class Gatherer:
    def __init__(self, checker: Checker, ignored: set[str], *, builds_line: bool) -> None:
        self.assessment = Assessment()
        self.builder = LineBuilder()
        self._checker = checker
        self._ignored = ignored
        self._builds_line = builds_line and not checker.each
        self._senders: list[Sender] = []
        self._has_shaped = False

    def check(self, readings: Iterable[Reading]) -> None:
        for report in check_readings(self._noting(readings), self._checker):
            if report.finding.rule not in self._ignored:
                self.assessment.items.append(Item(report, self._senders[report.origin.number]))
        self.assessment.not_run = list(self._checker.not_run())

    def _noting(self, readings: Iterable[Reading]) -> Iterator[Reading]:
        for reading in readings:
            self._senders.append(Sender.of(reading))
            self._has_shaped = self._has_shaped or bool(reading.record.shaped)
            self.assessment.records += is_counted(reading.record)
            if self._builds_line:
                self.builder.take_reading(reading)
            yield reading

    def note_idle_rules(self, *, has_key: bool, has_capture: bool) -> None:
        """After the check: the rules that had nothing to run on."""
        idle = self._checker.idle_rules()
        if not has_key:
            idle |= dict.fromkeys(_MAC_RULES, "no key")
        for rule in RULES.values():
            if rule.scope == "capture" and not has_capture:
                idle[rule.name] = "no capture"
            elif rule.scope == "air gap" and not self._has_shaped:
                idle[rule.name] = "no shaped telegrams"
        for item in self.assessment.items:
            idle.pop(item.report.finding.rule, None)  # a rule that found something has run
        idle |= dict.fromkeys(self._ignored, "left out with --ignore")
        self.assessment.idle_rules = {name: idle[name] for name in RULES if name in idle}
