"""The records in a tree of elements. What stands beside and above each is its label and its context."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.inputs.columns import Columns, cell_payload
from etcs_lang.inputs.content import TELEGRAM_SIZES
from etcs_lang.inputs.context import wanted_columns
from etcs_lang.inputs.document_signs import is_own_key
from etcs_lang.inputs.elements import Branch, Element
from etcs_lang.inputs.free_text import holds_whole, user_and_shaped
from etcs_lang.inputs.headings import Role, read_heading
from etcs_lang.inputs.holdings import Holding, Holdings
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.omissions import Omissions
from etcs_lang.inputs.own_document import OwnDocuments
from etcs_lang.inputs.payload import Payload
from etcs_lang.inputs.rows import MAX_RECORD_TEXT, NamedRow, NumberCell
from etcs_lang.inputs.sample import MOST_ROWS, take_sample
from etcs_lang.records.record import RawRecord

_BITS_CELL = "\0"
"""No key of the user's can be mistaken for it."""
_MOST_VALUES = 32
"""In a label, from one element. Those that give context do not count."""
_MOST_CELLS = 128
_LONGEST_VALUE = 250
_LONGEST_UNIT = 10
_LONG_WORDS = re.compile(r"[0-9A-Fa-f]{20,}(?: +[0-9A-Fa-f]+)+")
_MOST_NAMES = 1000
_UNIT_KEY = re.compile(r"(.{0,20}?)[ _-]?(?:units?|uom)", re.IGNORECASE)

Cells = dict[str, str]


class _Found(NamedTuple):
    holding: Holding
    element: Element
    key: str
    cells: Cells
    shaped: bytes | None = None

    @property
    def row(self) -> NamedRow:
        return NamedRow(self.element.line, {**self.cells, _BITS_CELL: self.element.text or ""})


def embedded_records(branches: Iterable[Branch], intake: Intake, container: str) -> Iterator[RawRecord]:
    return _TreeReader(intake).records(iter(branches), container)


class _TreeReader:
    def __init__(self, intake: Intake) -> None:
        self.intake = intake
        self.holdings = Holdings(intake)
        self.own = OwnDocuments(intake)
        self.context_names = {name.casefold() for name in wanted_columns(intake).values()}
        self.names: set[str] = set()
        """For a suggestion, if the key that the user named is not among them."""
        self.known_early: set[str] | None = None
        """What the ancestors of the last batch had."""

    def records(self, branches: Iterator[Branch], container: str) -> Iterator[RawRecord]:
        sample = take_sample(branches, self._is_data)
        self.holdings = Holdings(self.intake)
        self.holdings.learn(branch.element for branch in sample if branch.element)
        found = islice(chain.from_iterable(map(self._find, sample)), MOST_ROWS)
        rows = [each.row for each in found] or [NamedRow(0, {_BITS_CELL: ""})]
        columns = Columns(rows, self.intake, usual_mark="point", bits=_BITS_CELL)
        places = [f"{self.intake.content.noun}s in {quoted(key)}" for key in sorted(self.holdings.keys)[:5] if key]
        self.intake.recognised("; ".join([container, *places, *columns.context.describe()]))
        omissions = Omissions(self.holdings)
        for branch in sample:
            if branch.element:
                omissions.learn(branch.element)
        has_records = False
        for branch in chain(sample, branches):
            if branch.element:
                omissions.look_at(branch.element)
            for record in self._branch_records(branch, columns):
                has_records = has_records or not record.is_remark
                yield record
        yield from omissions.remarks()
        if sample and not has_records:
            yield self._nothing_found(sample[0].line)

    def _is_data(self, branch: Branch) -> bool:
        return branch.element is None or any(True for _ in self._find(branch))

    def _branch_records(self, branch: Branch, columns: Columns) -> Iterator[RawRecord]:
        findings = list(branch.findings)
        for found in self._find(branch):
            for record in self._records(found, columns):
                record.findings, findings = findings + record.findings, []
                yield record
        if findings:
            yield RawRecord(branch.line, None, findings=findings)
        if branch.element and self.holdings.wanted and len(self.names) < _MOST_NAMES:
            self.names.update(key for key, _ in islice(branch.element.leaves(), _MOST_NAMES))
        if branch.element and (late := self._late_context(branch)):
            message = f"{quoted(late.name)} comes after a long list, too late for most of its records; put it first"
            yield RawRecord.remark(late.line, "input", message)

    def _late_context(self, branch: Branch) -> Element | None:
        """A long list is handed over before its ancestors are complete, and the rest of them follows."""
        if branch.ancestors:
            self.known_early = {child.name for each in branch.ancestors for child in each.children}
        elif self.known_early is not None and branch.element:
            known, self.known_early = self.known_early, None
            late = (child for child in branch.element.children if child.text and child.name not in known)
            return next((child for child in late if self._gives_context(child.name)), None)
        return None

    def _records(self, found: _Found, columns: Columns) -> Iterator[RawRecord]:
        element = found.element
        if found.holding is Holding.DOCUMENT:
            yield self._document_record(found, columns)
        elif element.text:
            for text in self._texts(element.text):
                for record in columns.read(found._replace(element=element._replace(text=text)).row):
                    record.shaped = record.shaped or found.shaped
                    yield record
        else:
            yield RawRecord.remark(element.line, "input", f"{quoted(found.key)} is empty here")

    def _texts(self, text: str) -> list[str]:
        """A value of several lines, or of several long words, is a list of records or else one that was wrapped."""
        pieces = [line.strip() for line in text.splitlines() if line.strip()]
        if len(pieces) == 1 and _LONG_WORDS.fullmatch(text):
            pieces = text.split()
        if len(pieces) == 1 or len(text) > MAX_RECORD_TEXT:
            return [text]
        content = self.intake.content
        joined = "".join(text.split())
        whole = cell_payload(joined, content)
        is_one = bool(whole and whole.data and len(whole.data) in TELEGRAM_SIZES and content.is_whole(whole.data))
        if not is_one and any(holds_whole(piece, content) for piece in pieces[1:]):
            return pieces
        return [joined if whole else " ".join(pieces)]

    def _document_record(self, found: _Found, columns: Columns) -> RawRecord:
        line, document = found.element.line, found.element.source
        if getattr(document, "is_split", False):
            return RawRecord.failed(line, "limit", "this document has a list that is too long for any message")
        around = None
        if found.cells:
            around = RawRecord(line, None, "; ".join(found.cells.values()).replace("\n", " "))
            columns.context.apply(around, found.cells)
            columns.label_context.apply(around)
        record = RawRecord(line, None)
        self.own.read(document, record, around)
        return record

    def _nothing_found(self, line: int) -> RawRecord:
        if wanted := self.intake.settings.column:
            advice = suggestion(wanted, self.names) or "; name the innermost key, element or attribute"
            raise UsageError.of("usage", f"no record is under {quoted(wanted)}{advice}")
        what = "juridical record" if self.intake.settings.jru_issue else "telegram or message"
        advice = "if there is one, name its key or element with --column"
        if not self.intake.settings.jru_issue:
            advice += "; juridical records need --kind jru"
        return RawRecord.failed(line, "input", f"no {what} was found; {advice}")

    def _find(self, branch: Branch) -> Iterator[_Found]:
        element = branch.element
        if element is None:
            return
        if element.source and not element.children:  # it is known to be ours, and has not been taken apart
            yield _Found(Holding.DOCUMENT, element, "", {})
            return
        cells: Cells = {}
        for ancestor in branch.ancestors:
            _, others = self._parted(ancestor, ancestor.name)
            cells = self._with_values(cells, others, ancestor.name)
        yield from self._walk(element, element.name, cells, is_top=not branch.ancestors)

    def _walk(self, element: Element, key: str, cells: Cells, *, is_top: bool = False) -> Iterator[_Found]:
        holding = self.holdings.of(element, key, is_top=is_top)
        if holding is Holding.DOCUMENT:
            yield _Found(holding, element, key, self._with_values(cells, _spare_values(element), key))
            return
        holders, others = self._parted(element, key)
        if holding is None and not holders:
            return
        columns = [each for each in others if _is_column(each, holders)]
        others = [each for each in others if not _is_column(each, holders)]
        if holding is None and element.text:
            others = [element._replace(children=()), *others]
        cells = self._with_values(cells, others, key)
        if holding:
            yield _Found(holding, element, key, cells)
        if pair := self._user_and_shaped(holders):
            user, shaped = pair
            yield _Found(Holding.BITS, user, user.name, cells, shaped)
            return
        # Where records are told apart by their keys, as in {"clear": ..., "stop": ...}, the key is part of the label.
        are_keyed = not element.is_list and len(holders) > 1 and len({each.name for each in holders}) == len(holders)
        for child in holders:
            named = {**cells, f"key {len(cells)}": child.name[:_LONGEST_VALUE]} if are_keyed else cells
            if columns:
                yield from self._walk_columns(child, columns, named)
            else:
                yield from self._walk(child, child.key_under(key), named)

    def _walk_columns(self, records: Element, columns: Sequence[Element], cells: Cells) -> Iterator[_Found]:
        """Lists side by side, as in `{"km": [1, 2], "hex": [...]}`: the items with one index make a row."""
        for index, item in enumerate(records.children):
            row = self._with_values(cells, [column.children[index] for column in columns], "")
            yield from self._walk(item, item.key_under(records.name), row)

    def _parted(self, element: Element, key: str) -> tuple[list[Element], list[Element]]:
        """The children that hold records, and those that describe them."""
        holders: list[Element] = []
        others: list[Element] = []
        for child in element.children:
            (holders if self.holdings.any_in(child, key) else others).append(child)
        # A sibling of the same kind, such as an event without a telegram, describes only itself.
        kinds = {child.name for child in holders}
        others = [child for child in others if child.name not in kinds and not (element.is_list and child.children)]
        return holders, others

    def _user_and_shaped(self, holders: Sequence[Element]) -> tuple[Element, bytes | None] | None:
        """User data and its shaped telegram under two keys are one record."""
        if len(holders) != 2 or holders[0].name == holders[1].name or any(each.children for each in holders):
            return None
        payloads = [cell_payload(each.text or "", self.intake.content) or Payload(None) for each in holders]
        pair = user_and_shaped(payloads)
        return (holders[pair[0]], payloads[pair[1]].data) if pair else None

    def _with_values(self, outer: Cells, others: Sequence[Element], key: str) -> Cells:
        """The cells from further out, and these values. Of two with one name, the nearer gives the context."""
        cells = dict(outer)
        own: set[str] = set()
        for other in others:
            for name, leaf in other.leaves(key):
                is_spare = len(own) >= _MOST_VALUES and not self._gives_context(name)
                if not leaf.text or is_spare or len(cells) >= _MOST_CELLS:
                    continue
                is_one_of_many = other.is_list and len(other.children) > 1 and name == other.name
                if name in own or is_one_of_many:
                    name = f"repeated {len(cells)}"
                elif name in cells:
                    cells = {f"outer {len(cells)}" if each == name else each: text for each, text in cells.items()}
                own.add(name)
                described = other if name == other.name else leaf  # the unit stands beside a `value`
                cells[name] = _value(leaf.text, _unit_among(described.children) or _unit_beside(name, others))
        return cells

    def _gives_context(self, name: str) -> bool:
        return name.casefold() in self.context_names or read_heading(name).role is not None


def _unit_among(children: Sequence[Element]) -> str:
    """As in `<position unit="km">`."""
    units = (child.text for child in children[:_MOST_VALUES] if child.name.lower() in ("unit", "uom"))
    return next(units, None) or ""


def _unit_beside(name: str, siblings: Sequence[Element]) -> str:
    """Of a position, as in `{"pos": 1.5, "unit": "km"}`. A bare `unit` may as well name a vehicle."""
    for sibling in siblings[:_MOST_CELLS]:
        owner = _UNIT_KEY.fullmatch(sibling.name)
        if not owner or not sibling.text:
            continue
        heading = read_heading(name)
        if heading.role is not Role.POSITION or heading.unit:
            return ""
        if read_heading(owner[1]).role is Role.POSITION or (not owner[1] and read_heading("", sibling.text).unit):
            return sibling.text
    return ""


def _is_column(element: Element, holders: Sequence[Element]) -> bool:
    """A list with one value for each record of the lists beside it."""
    if not element.is_list or not holders or any(child.text is None for child in element.children):
        return False
    return all(each.is_list and len(each.children) == len(element.children) for each in holders)


def _value(text: str, unit: str) -> str:
    if len(text) > _LONGEST_VALUE:
        return text[:_LONGEST_VALUE] + "..."
    if not unit:
        return text
    measured = f"{text} {unit[:_LONGEST_UNIT]}"
    return NumberCell(measured) if isinstance(text, NumberCell) else measured


def _spare_values(document: Element) -> list[Element]:
    """A document with `hex` may have any other keys. They are its label, unless it has one."""
    source = document.source
    if not isinstance(source, dict) or "hex" not in source or "label" in source or "id" in source:
        return []
    return [child for child in document.children if not is_own_key(child.name)]
