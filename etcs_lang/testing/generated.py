"""Generated records as users want them: from their template files, and as corpora and dictionaries for fuzzers."""

import random
import re
from collections.abc import Iterable, Iterator
from functools import partial

from etcs_lang.checks.api import check
from etcs_lang.codec.api import encode, explain
from etcs_lang.errors import EtcsError, InputError, errors_in
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.settings import Settings
from etcs_lang.inputs.variable_table import FIRST_VARIABLES, MAX_ROWS, TableReader, TableRow, table_value
from etcs_lang.records.lines import Line
from etcs_lang.records.record import Record
from etcs_lang.schema.variable import Variable
from etcs_lang.testing.builder import Builder
from etcs_lang.testing.templates import Template, TemplateRow, read_template
from etcs_lang.testing.wishes import Impossible

_OPEN = re.compile(r"finite\s*value|any|[-?*x]?", re.IGNORECASE)
_ROUND = 20
"""Tries, from wholly random to the least record."""
_TRIES = 10 * _ROUND


def _is_prose(row: TableRow, before: list[TableRow]) -> bool:
    """Whether a line without a length only happens to start with a variable's name."""
    if row.length is not None:
        return False
    if before:
        return bool(before[0].length)  # this table states its lengths
    return row.name not in FIRST_VARIABLES


def _tables(lines: Iterable[Line], settings: Settings) -> Iterator[list[TableRow]]:
    """The message tables of a document. Other lines, such as the rest of a long comment, are passed over."""
    reader = TableReader(Intake(settings))
    rows: list[TableRow] = []
    for line in lines:
        reader.is_row(line.text)  # lets it see the headings
        row = reader.row(line.number, line.text)
        if row is None or _is_prose(row, rows):
            continue
        if rows and (row.name in FIRST_VARIABLES or len(rows) > MAX_ROWS):
            yield rows
            rows = []
        rows.append(row)
    if rows:
        yield rows


def _cell(text: str, variable: Variable, scale: int | None) -> int:
    return table_value(variable, text, scale)


def template_records(lines: Iterable[Line], count: int, rng: random.Random, settings: Settings) -> Iterator[Record]:
    """`count` records for each table. The first has the table's slips as its findings."""
    found = False
    for table in _tables(lines, settings):
        found, line = True, table[0].line
        rows = [
            TemplateRow(*row[:4], None if _OPEN.fullmatch(row.value) else partial(_cell, row.value)) for row in table
        ]
        try:
            template = read_template(rows, settings.version, settings.definitions)
            kind, slips = template.plan.frame.layout.kind, template.slips
            for _ in range(count):
                data = _filled(template, rng, settings)
                yield Record(line, data, f"table at line {line}", slips, kind, template.system.name)
                slips = []
        except EtcsError as error:
            yield Record(line, None, findings=error.findings)
    if not found:
        yield Record.failed(None, "template", "no variable table was found")


def _filled(template: Template, rng: random.Random, settings: Settings) -> bytes:
    """A given length can only be met by trying; without one, the first try succeeds if any can."""
    plan, definitions = template.plan, settings.definitions
    lengths = {
        f"packets[{index - 1}].{row.attribute}" if index else row.attribute: ranges[0][0]
        for index, part in enumerate([plan.frame, *plan.packets])
        for row, ranges in part.wish.values.items()
        if row.attribute in ("L_PACKET", "L_MESSAGE")
    }
    problem = InputError.of("template", "no values were found that give the lengths in this table")
    for attempt in range(_TRIES if lengths else _ROUND):
        # Later tries lean ever more to the least record, which is what a stated length usually describes.
        def below(count: int, attempt: int = attempt) -> int:
            return 0 if rng.random() < attempt % _ROUND / (_ROUND - 1) else rng.randrange(count)

        try:
            message = Builder(template.system, below).message(plan)
        except Impossible as reason:
            problem = InputError.of("template", f"no valid record keeps this table's values: {reason}")
            continue
        if errors := errors_in(check(message, definitions=definitions)):
            raise InputError(errors)
        data = encode(message, definitions=definitions)
        if not lengths:
            return data
        fields = explain(data, kind=message.kind, version=template.system.name, definitions=definitions).fields
        if all(lengths.get(field.path, field.value) == field.value for field in fields):
            return data
    raise problem


def dictionary(records: Iterable[Record], settings: Settings) -> str:
    """For AFL++ and libFuzzer. They work on bytes and our packets start at any bit, so each token comes at every alignment."""
    tokens: set[bytes] = set()
    for record in records:
        spans = explain(record.data or b"", version=record.version, definitions=settings.definitions)._spans
        for index, span in enumerate(spans):
            bits = "".join(
                f"{field.value:0{field.bits}b}" for field in span.fields[:4] if isinstance(field.value, int)
            )[:32]
            alignments = 8 if index else 1  # the header comes first, so it never shifts
            for shift in range(alignments):
                size = (len(bits) - shift) // 8
                tokens.add(int("0" + bits[shift : shift + size * 8], 2).to_bytes(size))
    return "".join('"' + "".join(f"\\x{byte:02X}" for byte in token) + '"\n' for token in sorted(tokens) if token)
