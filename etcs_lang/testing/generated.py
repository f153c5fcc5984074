"""Generated records as users want them: from their template files, and as corpora and dictionaries for fuzzers."""

import random
import re
from collections.abc import Iterable, Iterator
from functools import partial

from etcs_lang.checks.api import check
from etcs_lang.codec.api import encode, explain
from etcs_lang.errors import EtcsError, InputError, errors_in
from etcs_lang.inputs.settings import Settings
from etcs_lang.inputs.variable_table.bits import with_parts_joined
from etcs_lang.inputs.variable_table.cells import row_value
from etcs_lang.inputs.variable_table.characters import with_character_codes
from etcs_lang.inputs.variable_table.columns import stated_lengths, table_rows
from etcs_lang.inputs.variable_table.heading import Heading, read_heading
from etcs_lang.inputs.variable_table.lines import TableLine, read_line
from etcs_lang.inputs.variable_table.notation import with_notation
from etcs_lang.inputs.variable_table.rows import FIRST_VARIABLES, MAX_ROWS, TableRow
from etcs_lang.records.lines import Line
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.model import SystemVersion
from etcs_lang.testing.builder import Builder
from etcs_lang.testing.templates import Template, TemplateRow, read_template
from etcs_lang.testing.wishes import Impossible

_OPEN = re.compile(r"finite\s*value.*|any|[-?*x]?", re.IGNORECASE)
_ROUND = 20
"""Tries, from wholly random to the least record."""
_TRIES = 10 * _ROUND


def _is_prose(line: TableLine, before: list[TableLine]) -> bool:
    """Whether a line without a length only happens to start with a variable's name."""
    if not line.is_upper_case:
        return True
    if stated_lengths(line):
        return False
    if not before:
        return line.name not in FIRST_VARIABLES
    return line.separator != before[0].separator or bool(stated_lengths(before[0]))


def _tables(lines: Iterable[Line]) -> Iterator[tuple[list[TableLine], Heading | None]]:
    """The message tables of a document. Other lines, such as the rest of a long comment, are passed over."""
    table: list[TableLine] = []
    heading = latest_heading = None
    for each in lines:
        line = read_line(each.number, each.text)
        if line is None or _is_prose(line, table):
            latest_heading = read_heading(each.text) or latest_heading
            continue
        if table and (line.name in FIRST_VARIABLES or len(table) > MAX_ROWS):
            yield table, heading
            table = []
        if not table:
            heading = latest_heading
        table.append(line)
    if table:
        yield table, heading


def _template_rows(lines: list[TableLine], heading: Heading | None, settings: Settings) -> list[TemplateRow]:
    system = settings.definitions.version(settings.version)
    rows, _ = with_notation(table_rows(lines, heading, system), system)
    is_text_open = all(_OPEN.fullmatch(row.value) for row in rows if row.name == "X_TEXT")
    if not is_text_open:
        rows = with_character_codes(rows, system)
    return [
        TemplateRow(*row[:4], None if _OPEN.fullmatch(row.value) else partial(row_value, row))
        for row in _with_whole_lrbg(rows, system)
    ]


def _with_whole_lrbg(rows: list[TableRow], system: SystemVersion) -> list[TableRow]:
    """A message's header may give its NID_LRBG as NID_C and NID_BG (7.5.1.90)."""
    names = [row.name for row in rows]
    if "M_ACK" not in names:
        return rows
    start = names.index("M_ACK") + 1
    if names[start : start + 2] != ["NID_C", "NID_BG"]:
        return rows
    parts = rows[start : start + 2]
    whole = parts[0]._replace(name="NID_LRBG", length=None, cells=())
    is_open = all(_OPEN.fullmatch(part.value) for part in parts)
    joined = [whole] if is_open else with_parts_joined([whole, *parts], system)
    return [*rows[:start], *joined, *rows[start + 2 :]]


def template_records(lines: Iterable[Line], count: int, rng: random.Random, settings: Settings) -> Iterator[RawRecord]:
    """`count` records for each table. The first has the table's slips as its findings."""
    found = False
    for table, heading in _tables(lines):
        found, line = True, table[0].number
        try:
            rows = _template_rows(table, heading, settings)
            template = read_template(rows, settings.version, settings.definitions)
            kind, slips = template.plan.frame.layout.kind, template.slips
            for _ in range(count):
                data = _filled(template, rng, settings)
                yield RawRecord(line, data, f"table at line {line}", slips, kind, template.system.name)
                slips = []
        except EtcsError as error:
            yield RawRecord(line, None, findings=error.findings)
    if not found:
        yield RawRecord.failed(None, "template", "no variable table was found")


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


def dictionary(records: Iterable[RawRecord], settings: Settings) -> str:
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
