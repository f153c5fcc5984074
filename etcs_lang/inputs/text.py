"""Lines of text to records. Each line is answered at once, unless it is part of a dump, an array or a table."""

import csv
import re
from collections.abc import Iterable, Iterator

from etcs_lang.inputs import free_text
from etcs_lang.inputs.columns import Columns, choose, record_of
from etcs_lang.inputs.dump import Dump
from etcs_lang.inputs.payload import Payload, parse
from etcs_lang.inputs.settings import Settings
from etcs_lang.inputs.variable_table import TableReader
from etcs_lang.records.lines import MAX_LINE, Line
from etcs_lang.records.record import Record

MAX_RECORD_TEXT = 1 << 16
"""Characters of one record with its label: several times the longest message in its most wasteful form."""

_PLAIN_HEX = re.compile(r"(?=[01]*[2-9A-F])(?:[0-9A-F]{2})+")
_COMMENT = re.compile(r"\s*(#|//(?!//)|--|%|/\*|\x1a|sep=.$|$)")
_TRAILING_COMMENT = re.compile(r"(?<!16)#.*|\s//.*|/\*.*?(\*/|$)")
_ARRAY_START = re.compile(r"[{\[]\s*(0x[^}\]]*)?$", re.IGNORECASE)
_SEPARATORS = "\t;|,"


def is_comment(text: str) -> bool:
    return bool(_COMMENT.match(text))


class TextReader:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.notation = settings.form if settings.form in ("hex", "bits", "base64") else None
        self.table = TableReader(settings)
        self.dump: Dump | None = None
        self.columns = Columns(settings.column, self.notation)
        self.separator = ""
        self.only_columns = bool(settings.column) or settings.form == "csv"

    def read(self, lines: Iterable[Line]) -> Iterator[Record]:
        for line in self._joined(lines):
            if self.dump and self.dump.take(line.text):
                continue
            if self.dump:
                yield from self._end_dump()
            if line.too_long or len(line.text) > MAX_RECORD_TEXT:
                message = f"a record's text may have {MAX_RECORD_TEXT} characters; for a stream of bits use --input-format stream"
                yield Record.failed(line.number, "limit", message)
            elif self.settings.form in (None, "table") and self.table.is_row(line.text):
                yield from self.table.take(line.number, line.text)
            elif self.settings.form != "table":
                for record in self._line(line):
                    yield from self.table.finish()
                    yield record
        yield from self._end_dump()
        yield from self.table.finish()
        self.columns.finish()

    def _end_dump(self) -> Iterator[Record]:
        dump, self.dump = self.dump, None
        return dump.records(self.settings) if dump else iter(())

    def _line(self, line: Line) -> Iterator[Record]:
        number, text = line.number, line.text.strip()
        if not self.settings.form and not self.only_columns and _PLAIN_HEX.fullmatch(text):
            yield Record(number, bytes.fromhex(text))
            return
        if is_comment(text) and not (
            self.separator and self.columns.holds_telegram(self._cells(text, self.separator)[1:])
        ):
            return
        if self.settings.form in (None, "dump") and (dump := Dump.starting(number, text)):
            yield from self.table.finish()
            self.dump = dump
            return
        bare = _TRAILING_COMMENT.sub("", text)
        whole = None if self.only_columns else parse(bare)
        if whole and whole.data is None and free_text.has_prefix(bare):
            whole = None
        if self.columns.has_begun and self.separator in line.text and not (whole and whole.is_likely):
            yield from self.columns.read(number, self._cells(line.text, self.separator))
        elif whole and (whole.is_likely or not self._separator_in(line.text)):
            yield record_of(number, parse(bare, self.notation) or whole)
        elif separator := self._separator_in(line.text):
            self.separator = separator
            yield from self.columns.read(number, self._cells(line.text, separator))
        elif found := list(free_text.candidates(bare, self.notation)):
            yield self._in_free_text(number, bare, found)
        elif self.notation:
            yield record_of(number, parse(bare, self.notation) or Payload(None))
        elif separator := max(_SEPARATORS, key=line.text.count) * any(map(line.text.count, _SEPARATORS)):
            if not self.columns.has_begun:
                self.separator = separator
                yield from self.columns.read(number, self._cells(line.text, separator))
        elif self.only_columns:
            yield from self.columns.read(number, self._cells(text, ","))

    def _separator_in(self, text: str) -> str:
        """The separator that sets a telegram apart as a cell of its own."""
        present = [
            separator
            for separator in dict.fromkeys(self.separator + _SEPARATORS)
            if separator in text or self.only_columns
        ]
        return next(
            (separator for separator in present if self.columns.holds_telegram(self._cells(text, separator))), ""
        )

    def _cells(self, text: str, separator: str) -> list[str]:
        return next(csv.reader([text.replace("\n", " ")], delimiter=separator, skipinitialspace=True), [])

    def _in_free_text(self, number: int, text: str, found: list[free_text.Candidate]) -> Record:
        choice = choose([candidate.payload for candidate in found])
        if choice is None:
            return Record.failed(
                number,
                "input",
                "this line holds several telegrams; put each on its own line, or in columns and use --column",
            )
        used = sorted(found[index] for index in choice if index is not None)
        label = " ".join([text[: used[0].start], text[used[0].end : used[-1].start], text[used[-1].end :]])
        record = record_of(number, found[choice[0]].payload, " ".join(label.split()).strip(" :=,;"))
        record.shaped = None if choice[1] is None else found[choice[1]].payload.data
        return record

    def _joined(self, lines: Iterable[Line]) -> Iterator[Line]:
        """Makes one line of a record that takes several: wrapped hex, an array in braces, a cell with line breaks."""
        held: list[Line] = []
        size, closers = 0, ""
        for line in lines:
            if held and closers == " " and not line.text.strip():
                yield _join(held, "")
                held = []
            elif held or (closers := self._closers(line.text)):
                if closers == "}]" and len(held) == 1 and "{" in line.text:
                    held = []  # the outer brace of an array of arrays
                    if not self._closers(line.text):
                        yield line
                        continue
                size = len(line.text) + 1 + (size if held else 0)
                held.append(
                    line if closers == '"' else line._replace(text=_TRAILING_COMMENT.sub("", line.text).strip())
                )
                is_closed = (
                    line.text.count('"') % 2 if closers == '"' else closers == "}]" and re.search(r"[}\]]", line.text)
                )
                if len(held) > 1 and is_closed:
                    yield _join(held, " ")
                    held = []
                elif size > min(MAX_LINE, MAX_RECORD_TEXT):
                    yield from held
                    held = []
            else:
                yield line
        yield from [_join(held, "")] if held and closers == " " else held

    def _closers(self, text: str) -> str:
        if self.settings.form == "wrapped":
            return "" if is_comment(text) else " "
        if len(text) > MAX_RECORD_TEXT or is_comment(text):
            return ""
        if ("{" in text or "[" in text) and _ARRAY_START.search(_TRAILING_COMMENT.sub("", text)):
            return "}]"
        return '"' if '"' in text and text.count('"') % 2 and re.search(r'(^|[\t;|,])"(""|[^"])*$', text) else ""


def _join(lines: list[Line], glue: str) -> Line:
    return lines[0]._replace(text=glue.join(line.text for line in lines))
