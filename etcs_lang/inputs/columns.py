"""Rows of cells, from CSV or a workbook: which column holds the telegram, and the rest as its label."""

import re
from collections.abc import Iterator, Sequence

from etcs_lang.errors import Finding, UsageError, quoted, suggestion
from etcs_lang.inputs.free_text import substantial
from etcs_lang.inputs.payload import Payload, parse
from etcs_lang.records.record import Record

_TELEGRAM_HEADING = re.compile(
    r"(t[eé]l[eé]gram\w*|hex|user|deshaped|shaped)([ _-]?\(?(hex|data|bits)\)?)?", re.IGNORECASE
)
_PAIRS = [(27, 43), (27, 128), (104, 128)]
_ROWS_BEFORE_HEADING = 100


def choose(payloads: Sequence[Payload]) -> tuple[int, int | None] | None:
    """Which of several is the telegram, and which its shaped partner; None if that is unclear."""
    indices = range(len(payloads))
    best = (
        [i for i in indices if payloads[i].is_likely]
        or [i for i in indices if payloads[i].data is None]
        or list(indices)
    )
    if len(best) == 1:
        return best[0], None
    user, shaped = sorted(best[:2], key=lambda i: len(payloads[i].data or b""))
    sizes = len(payloads[user].data or b""), len(payloads[shaped].data or b"")
    return (user, shaped) if len(best) == 2 and sizes in _PAIRS else None


def record_of(number: int, payload: Payload, label: str = "") -> Record:
    return Record(
        number, payload.data, label, [Finding(rule="input", message=payload.problem)] if payload.problem else []
    )


class Columns:
    """Once the column is known it stays, so that a damaged cell in it cannot pass for a remark."""

    def __init__(self, wanted: str | None, form: str | None) -> None:
        self.wanted = wanted
        self.form = form
        self.heading: list[str] = []
        self.column = int(wanted) - 1 if wanted and re.fullmatch("[1-9][0-9]{0,5}", wanted) else None
        self.partner: int | None = None
        self.has_begun = False
        self.rows_seen = 0

    def holds_telegram(self, cells: Sequence[str]) -> bool:
        return any(substantial(cell, None) for cell in cells)

    def read(self, number: int, cells: list[str]) -> Iterator[Record]:
        cells = [cell.strip() for cell in cells]
        if not any(cells) or cells == self.heading:
            return
        self.rows_seen += 1
        if not self.has_begun and not self.holds_telegram(cells) and not self._is_data_under_heading(cells):
            self._take_heading(cells)
            return
        if self.column is None and self.wanted:
            self.finish()
        if not self.wanted and not (
            self.has_begun and self._cell(cells, self.column) and parse(self._cell(cells, self.column))
        ):
            found = {index: payload for index, cell in enumerate(cells) if (payload := substantial(cell, None))}
            if self.has_begun:
                found = {
                    index: payload
                    for index, payload in found.items()
                    if payload.is_likely and not self._cell(cells, self.column)
                }
            if found and not self._settle(found):
                names = " and ".join(self._name(index) for index in found)
                yield Record.failed(
                    number, "input", f"the columns {names} could each hold the telegram; choose one with --column"
                )
                return
        self.has_begun = True
        yield self._record(number, cells)

    def finish(self) -> None:
        if self.wanted and self.column is None:
            advice = suggestion(self.wanted, self.heading) or "; give its heading or its number, from 1"
            raise UsageError.of("usage", f"there is no column {quoted(self.wanted)}{advice}")

    def _is_data_under_heading(self, cells: list[str]) -> bool:
        return bool(self.heading) and any(map(str.isdigit, self._cell(cells, self.column)))

    def _take_heading(self, cells: list[str]) -> None:
        if self.rows_seen > _ROWS_BEFORE_HEADING or sum(map(bool, cells)) < sum(map(bool, self.heading)):
            return
        self.heading = cells
        if self.wanted:
            named = [index for index, cell in enumerate(cells) if cell.casefold() == self.wanted.casefold()]
        else:
            named = [index for index, cell in enumerate(cells) if _TELEGRAM_HEADING.fullmatch(cell)]
        self.column = named[0] if len(named) == 1 else self.column

    def _settle(self, found: dict[int, Payload]) -> bool:
        indices = list(found)
        choice = choose(list(found.values()))
        if choice and (choice[1] is not None or self.column not in found):
            self.column, self.partner = indices[choice[0]], None if choice[1] is None else indices[choice[1]]
        return self.column in found

    def _record(self, number: int, cells: list[str]) -> Record:
        others = {
            self._name(index): cell
            for index, cell in enumerate(cells)
            if cell and index not in (self.column, self.partner)
        }
        label = "; ".join(others.values())
        text = self._cell(cells, self.column)
        if not text:
            message = f"column {self._name(self.column or 0)} is empty in this row"
            return Record(number, None, label, [Finding(rule="input", severity="warning", message=message)])
        record = record_of(number, parse(text, self.form) or parse(text, "hex") or Payload(None), label)
        record.columns = others
        if partner := self._cell(cells, self.partner):
            shaped = record_of(number, parse(partner, self.form) or parse(partner, "hex") or Payload(None))
            record.shaped, record.findings = shaped.data, record.findings + shaped.findings
        return record

    def _cell(self, cells: list[str], index: int | None) -> str:
        return cells[index] if index is not None and index < len(cells) else ""

    def _name(self, index: int) -> str:
        name = self._cell(self.heading, index)
        return name if name and self.heading.index(name) == index else str(index + 1)
