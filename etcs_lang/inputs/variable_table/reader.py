"""Gathers the lines of each table. It starts with a message's first variable, and ends where the next thing starts."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence

from etcs_lang.codec.framing import LONG_BITS
from etcs_lang.errors import InputError, quoted
from etcs_lang.inputs.comments import is_comment
from etcs_lang.inputs.context import LabelContext
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.variable_table.bits import Encoded, encode_table
from etcs_lang.inputs.variable_table.columns import stated_lengths, table_rows
from etcs_lang.inputs.variable_table.heading import Heading, read_heading
from etcs_lang.inputs.variable_table.lines import LISTED, SEPARATORS, SPACE, TableLine, read_line, split_cells
from etcs_lang.inputs.variable_table.rows import FIRST_VARIABLES, MAX_ROWS, OPAQUE, is_number
from etcs_lang.inputs.variable_table.titles import Title, read_title, says_nothing
from etcs_lang.records.lines import Line
from etcs_lang.records.record import RawRecord

_OPENINGS = (["Q_UPDOWN", "M_VERSION"], ["NID_MESSAGE", "L_MESSAGE"])
_MAY_START = (*FIRST_VARIABLES, "M_VERSION", "L_MESSAGE", "NID_PACKET")
"""A table that has lost its start is still one, and is refused."""
_FEWEST_ROWS = 3
_MOST_LINES_ABOVE = 8
_LONGEST_TITLE = 1000
_ENDS = re.compile(r"255|FF|1111 ?1111", re.IGNORECASE)
_LIKE_A_RECORD = re.compile(r"(?![A-Za-z]{14})[0-9A-Za-z+/]{14}|(?:[0-9A-Fa-f]{2}[ :]){7}")
_DOCUMENT_LINE = re.compile(r"---|\s*(?:- |[{\[]|[a-z_]+ *:(?:\s|$))")


class TableReader:
    """`is_row` tells the lines for `take`; `pass_over` is given those that are neither rows nor records."""

    def __init__(self, intake: Intake) -> None:
        self.intake = intake
        self._is_asked_for = intake.settings.form == "table"
        self._lines: list[TableLine] = []
        self._first_text = ""
        self._above: deque[Line] = deque(maxlen=_MOST_LINES_ABOVE)
        self._heading: Heading | None = None
        self._title = Title()
        self._is_whole: bool | None = None
        self._context: LabelContext | None = None
        self._told: set[str] = set()

    def is_row(self, text: str) -> bool:
        line = self._read(0, text)
        if line is None:
            return False
        if line.name in FIRST_VARIABLES or not self._lines:
            return self._may_start(line)
        return self._is_like_the_others(line) or not self._is_table_whole()

    def goes_on_with(self, text: str) -> bool:
        """It is a row of the open table, even though its digits could pass for a record or a dump."""
        line = read_line(0, text) if self._lines else None
        if line is None or not self._is_like_the_others(line):
            return False
        return line.separator in SEPARATORS or line.name == "NID_RADIO" or self.has_length(line)

    def take(self, number: int, text: str) -> Iterator[RawRecord]:
        line = self._read(number, text)
        assert line is not None, "only for what is_row accepts"
        if line.name in FIRST_VARIABLES or len(self._lines) > MAX_ROWS:
            yield from self._table_records()
        if not self._lines:
            self._first_text = text
            self._read_above(line)
        yield from self._unused()
        self._lines.append(line)
        if self._is_whole:
            self._is_whole = None

    def pass_over(self, line: Line) -> Iterator[RawRecord]:
        if not line.text or len(line.text) > _LONGEST_TITLE:
            return
        if self._is_asked_for and len(self._above) == _MOST_LINES_ABOVE:
            yield from _not_read(self._above.popleft())
        self._above.append(line)

    def finish(self) -> Iterator[RawRecord]:
        if self._lines:
            yield from self._table_records()
        if self._above:
            yield from self._unused()

    def has_length(self, line: TableLine) -> bool:
        variable = self.intake.definitions.version(self.intake.versions.of()).variable(line.name)
        lengths = stated_lengths(line)
        return variable.bits in lengths if variable else bool(lengths)

    def _read(self, number: int, text: str) -> TableLine | None:
        line = read_line(number, text)
        if line is None:
            return self._nameless(number, text) if self._lines else None
        return line if line.is_upper_case or line.name in OPAQUE or self._is_known(line) else None

    def _nameless(self, number: int, text: str) -> TableLine | None:
        """A row whose name is damaged still has the cells and the numbers of a row."""
        last = self._lines[-1]
        if last.separator not in SEPARATORS or len(text) > _LONGEST_TITLE or is_comment(text):
            return None
        cells = split_cells(text, last.separator)
        place = len(last.before)
        after = tuple(cells[place + 1 :])
        if len(after) != len(last.after) or sum(map(is_number, after)) < len(("length", "value")):
            return None
        return TableLine(number, quoted(cells[place]), (), last.separator, after, tuple(cells[:place]))

    def _is_known(self, line: TableLine) -> bool:
        return self.intake.definitions.version(self.intake.versions.of()).variable(line.name) is not None

    def _may_start(self, line: TableLine) -> bool:
        """A title, a CSV heading or a line of a log may name a variable too."""
        if self._is_asked_for and line.name in FIRST_VARIABLES:
            return True
        cells = [cell for cell in (*line.before, *line.after) if cell]
        if line.name not in _MAY_START:
            has_no_record = not any(map(_LIKE_A_RECORD.search, cells[:2]))
            return has_no_record and bool(stated_lengths(line)) and self._is_known(line) and self.has_length(line)
        if self.has_length(line):
            return True
        text = " ".join(cells)
        return bool(re.search("[0-9]|link", text, re.IGNORECASE)) and not _LIKE_A_RECORD.search(text)

    def _is_like_the_others(self, line: TableLine) -> bool:
        first, last = self._lines[0], self._lines[-1]
        if line.separator != first.separator or not (self._is_known(line) or line.name in OPAQUE):
            return False
        if stated_lengths(line):
            return True
        may_have_ended = last.name == "NID_PACKET" and bool(_ENDS.search(" ".join(last.after)))
        return not may_have_ended and not self.has_length(first)

    def _is_table_whole(self) -> bool:
        """A table that was not whole is not tried again, which keeps the time linear."""
        if self._is_whole is None:
            try:
                self._is_whole = self._encoded(self._lines, "").is_whole
            except InputError:
                self._is_whole = False
        return self._is_whole

    def _read_above(self, first: TableLine) -> None:
        above = [line for line in self._above if line.text.startswith("# ") or not says_nothing(line.text)]
        for line in reversed(above):
            heading = read_heading(line.text)
            # Where spaces part the columns, a label that speaks of names and values would pass for a heading.
            if heading and (heading.separator != SPACE or first.separator == SPACE):
                self._heading = heading
                above.remove(line)
                break
        self._title = read_title([line.text for line in above], first)
        used = 2 if self._title.size else 1  # our own title has the label below it
        self._above = deque(above[:-used], maxlen=_MOST_LINES_ABOVE)

    def _unused(self) -> Iterator[RawRecord]:
        while self._above:
            line = self._above.popleft()
            if self._is_asked_for:
                yield from _not_read(line)

    def _table_records(self) -> Iterator[RawRecord]:
        lines, self._lines, self._is_whole = self._lines, [], None
        if not lines:
            return
        if not self._is_asked_for and not self.is_table(lines):
            self.intake.passed_over += len(lines)
            self._above.appendleft(Line(lines[0].number, self._first_text))
            return
        record = RawRecord(lines[0].number, None, self._title.label)
        if self._title.marks:
            marked = RawRecord(record.line, None, self._title.marks)
            LabelContext(self.intake).apply(marked)
            record.take_context(marked)
            record.findings = marked.findings
        if record.label:
            self._context = self._context or LabelContext(self.intake)
            self._context.apply(record)
        try:
            encoded = self._encoded(lines, record.session)
        except InputError as error:
            record.findings = [*record.findings, *error.findings]
        else:
            record.data = encoded.data
            if lines[0].name == "NID_MESSAGE":
                record.version = self._stated_version()
            self._tell(lines[0], encoded)
        yield record

    def is_table(self, lines: Sequence[TableLine]) -> bool:
        """One or two lines such as `NID_MESSAGE=24` are rather a title."""
        names = [line.name for line in lines]
        return len(lines) >= _FEWEST_ROWS or names in _OPENINGS or self.has_length(lines[0])

    def _stated_version(self) -> str | None:
        stated = self._title.version
        return stated if stated in self.intake.definitions.versions and not self.intake.settings.version else None

    def _encoded(self, lines: Sequence[TableLine], session: str) -> Encoded:
        definitions, size = self.intake.definitions, self._title.size
        version = self._stated_version() or self.intake.versions.of(session)
        rows = table_rows(lines, self._heading, definitions.version(version))
        is_long = size == (LONG_BITS + 7) // 8
        encoded = encode_table(rows, version, definitions, LONG_BITS if is_long else None)
        if size not in (None, len(encoded.data)):
            raise rows[0].refusal(f"the title says {size} bytes, but the rows make {len(encoded.data)}")
        return encoded

    def _tell(self, first: TableLine, encoded: Encoded) -> None:
        form = "listing" if first.separator == LISTED else "variable table"
        shape = f"{form}, values in {' and '.join(notation.name.lower() for notation in encoded.notations)}"
        if shape not in self._told:
            self._told.add(shape)
            self.intake.recognised(f"{shape} (from line {first.number})")


def _not_read(line: Line) -> Iterator[RawRecord]:
    if not (is_comment(line.text) or says_nothing(line.text) or read_heading(line.text)):
        yield RawRecord.remark(
            line.number, "not-read", f"{quoted(line.text.strip())} is no row of a table, and not used"
        )


def holds_table(texts: Iterable[str], intake: Intake, has_record: Callable[[str], bool]) -> bool:
    """Whether these lines of a sample have a table among them."""
    probe = TableReader(intake)
    run: list[TableLine] = []
    for text in texts:
        line = read_line(0, text)
        if line is None or not (run or probe.is_row(text)) or has_record(text):
            run = []
            continue
        run.append(line)
        if len({each.name for each in run}) < len(run):
            run = [line]
        if probe.is_table(run):
            return True
    return False


def is_listing(texts: Sequence[str]) -> bool:
    """Lines such as `Q_DIR: 1` could be YAML too. They are a listing if they have what no document has."""
    read = [(text, read_line(0, text)) for text in texts]
    lines = [line for _, line in read if line]
    names = [line.name for line in lines]
    if not any(names[start : start + 2] in _OPENINGS for start in range(_FEWEST_ROWS)):
        return False
    first = lines[0]
    if first.separator != LISTED or first.brackets or not first.is_upper_case:
        return not texts[0].lstrip().startswith("{")
    if any(line is None and _DOCUMENT_LINE.match(text) for text, line in read):
        return False
    is_item = [text.lstrip().startswith("- ") for text, line in read if line]
    if any(is_item):
        return all(is_item)
    has_meanings = any(line.after[0].endswith((")", "]")) for line in lines if line.after)
    has_notation = bool(re.match(r"[01]{4}|[0-9A-F]{1,3} ?[dh]\b", first.after[0]))
    is_bare_message = first.name == "NID_MESSAGE" and len(set(names)) == len(names)
    return has_meanings or has_notation or not is_bare_message or "NID_PACKET" in names or "NID_BG" in names
