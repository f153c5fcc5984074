"""Which container a text file is, decided from its first lines: documents, XML, columns, or lines."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise

from etcs_lang.inputs.blocks import first_wrapped, with_arrays_joined, with_wrapped_joined
from etcs_lang.inputs.comments import is_comment, is_numbered
from etcs_lang.inputs.content import Content, starts_like_telegram
from etcs_lang.inputs.delimited import Separator, find_separator, rows_of
from etcs_lang.inputs.dump import Dump
from etcs_lang.inputs.free_text import candidates, holds_whole, is_convincing
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.log import LogReader
from etcs_lang.inputs.markup import markup_form
from etcs_lang.inputs.plain import plain_hex
from etcs_lang.inputs.rows import MAX_RECORD_TEXT, Row
from etcs_lang.inputs.sample import take_sample
from etcs_lang.inputs.table import table_records
from etcs_lang.inputs.variable_table import TableReader, holds_table, is_listing
from etcs_lang.records.lines import Line
from etcs_lang.records.positions import DecimalMark
from etcs_lang.records.record import RawRecord
from etcs_lang.records.times import without_times

_HEAD = 300
"""The start of a line tells enough, and keeps the patterns quick."""
_YAML = re.compile(r"""\s*(?:---\s*(?:$|[{#])|%YAML|(?:- +)*(?:\{\s*)?["']?[\w.-]+["']? *:(?:\s|$))""")
_LONG_HEX = re.compile(r"(?:\b|(?<=0x))(?:[0-9A-Fa-f]{2} ?){39,}")
"""As long as the shortest juridical record."""
_DOCUMENT_KEY = re.compile(r"""[-\[{\s]*["']?(?:kind|packets|hex|groups|[A-Z]{1,3}_[A-Z]+)["']? *:(?:\s|$)""")


def text_records(lines: Iterable[Line], intake: Intake) -> Iterator[RawRecord]:
    lines = iter(lines)
    sample = _sample(lines, intake)
    lines = chain(sample, lines)
    container = _container(sample, intake)
    if container == "documents":
        from etcs_lang.inputs.documents import document_records

        return document_records(lines, intake)
    if container == "xml":
        from etcs_lang.inputs.xml import xml_records_in_lines

        return xml_records_in_lines(lines, intake)
    hints = _juridical_hints(sample, intake)
    if isinstance(container, Separator):
        rows = rows_of(map(_bounded, lines), container, intake.content)
        usual_mark: DecimalMark | None = "point" if container.character == "," else None
        records = table_records(rows, intake, container.name, usual_mark=usual_mark)
    else:
        records = line_records(sample, lines, intake)
    return chain(hints, records) if hints else records


def _juridical_hints(sample: Sequence[Line], intake: Intake) -> list[RawRecord]:
    """A warning, if the first long hex of a file of telegrams is a juridical record."""
    if intake.settings.jru_issue:
        return []
    for line in sample:
        digits = _LONG_HEX.search(without_times(line.text[:MAX_RECORD_TEXT]))
        if digits is None:
            continue
        data = bytes.fromhex(digits[0])
        if starts_like_telegram(data) or intake.content.is_whole(data):
            break
        from etcs_lang.inputs.juridical import JuridicalRecords

        if JuridicalRecords().is_whole(data) and JuridicalRecords().is_sound(data):
            return [
                RawRecord.remark(line.number, "input", "this looks like a juridical record; --kind jru reads those")
            ]
        break
    return []


def sheet_records(rows: Iterable[Row], intake: Intake, name: str) -> Iterator[RawRecord]:
    """A sheet is a table of records, unless it holds variable tables."""
    rows = iter(rows)
    probe = TableReader(intake)
    sample = take_sample(rows, lambda row: _is_data(_as_line(row), probe, intake.content))
    rows = chain(sample, rows)
    lines = list(map(_as_line, sample))
    if _has_blocks(lines, intake) and not intake.settings.column:
        return line_records(lines, map(_as_line, rows), intake)
    return table_records(rows, intake, name)


def plain_list_sample(lines: Iterable[Line], intake: Intake) -> list[Line] | None:
    """The sample of a file in which each line stands for itself; None for any other file."""
    sample = _sample(iter(lines), intake)
    is_plain = _container(sample, intake) == "lines" and first_wrapped(sample, intake.content) is None
    return sample if is_plain else None


def _sample(lines: Iterator[Line], intake: Intake) -> list[Line]:
    probe = TableReader(intake)
    return take_sample(lines, lambda line: _is_data(line, probe, intake.content))


def _container(sample: Sequence[Line], intake: Intake) -> str | Separator:
    settings = intake.settings
    form = settings.form or _structured_form(sample, intake.content)
    if form in ("documents", "xml"):
        return form
    sample = [line for line in sample if not _is_too_long(line)]
    is_certain = form == "csv" or bool(settings.column)
    if is_certain or (form == settings.notation and not _has_blocks(sample, intake)):
        return find_separator(sample, intake.content, is_certain=is_certain) or "lines"
    return "lines"


def _as_line(row: Row) -> Line:
    return Line(row.line, "\t".join(row.cells).replace("\n", " "))


def line_records(sample: Sequence[Line], lines: Iterable[Line], intake: Intake) -> Iterator[RawRecord]:
    """Each line is answered at once, unless it is part of a dump, an array or a variable table."""
    form, content = intake.settings.form, intake.content
    if form == "wrapped":
        lines = with_wrapped_joined(lines, content)
    sample = [line for line in sample if not _is_too_long(line)]
    wrapped = first_wrapped(sample, content) if form is None else None
    log, table = LogReader(sample, intake), TableReader(intake)
    intake.recognised("; ".join(["lines", *log.describe()]))
    dump: Dump | None = None
    may_hurry = form is None and wrapped is None
    is_after_record = False  # so no dump or table is open
    for line in with_arrays_joined(lines):
        if is_after_record and (data := plain_hex(line.text)):
            yield RawRecord(line.number, data)
            continue
        is_after_record = False
        if dump and dump.take(line.text):
            continue
        if dump:
            yield from dump.records(intake)
        is_row = table.goes_on_with(line.text)
        dump = Dump.starting(line.number, line.text) if form in (None, "dump") and not is_row else None
        if dump:
            records = []
        elif _is_too_long(line):
            advice = "for a stream of bits use --input-format stream"
            records = [
                RawRecord.failed(
                    line.number, "limit", f"a record's text may have {MAX_RECORD_TEXT} characters; {advice}"
                )
            ]
        elif is_row or (form in (None, "table") and table.is_row(line.text) and not _is_log_line(line.text, content)):
            yield from table.take(line.number, line.text)
            continue
        elif wrapped and line.number == wrapped.number:
            message = (
                f"this line makes one {content.noun} with those after it; read the file with --input-format wrapped"
            )
            records = [RawRecord.failed(line.number, "input", message)]
        else:
            records = list(log.read(line))
            if not records:
                yield from table.pass_over(line)
        if dump or records:
            yield from table.finish()
            yield from records
            is_after_record = may_hurry and not dump
    if dump:
        yield from dump.records(intake)
    yield from table.finish()


def _is_too_long(line: Line) -> bool:
    return line.too_long or len(line.text) > MAX_RECORD_TEXT


def _bounded(line: Line) -> Line:
    """A line that was too long to keep still has to be refused as too long."""
    return line._replace(text="?" * (MAX_RECORD_TEXT + 1)) if line.too_long else line


def _is_log_line(text: str, content: Content) -> bool:
    """It starts with a variable's name, as in `NID_BG=101 A0027F...`, but has its record too."""
    return not text.lstrip('| "').startswith(("DATA", "FILL")) and holds_whole(text, content)


def _is_data(line: Line, probe: TableReader, content: Content) -> bool:
    head = line.text[:_HEAD]
    if _is_too_long(line):
        return True
    if is_comment(head) and not is_numbered(head):
        return False
    if _DOCUMENT_KEY.match(head) or markup_form(head) or probe.is_row(line.text):
        return True
    return _has_likely(line.text, content)


def _has_likely(text: str, content: Content) -> bool:
    return any(is_convincing(each.payload, content) for each in candidates(text, content))


def _structured_form(sample: Sequence[Line], content: Content) -> str | None:
    """JSON, XML or YAML. Only YAML needs more than its start to be told from a log or a title."""
    lines = [line.text for line in sample if not is_comment(line.text) or line.text.startswith(("---", "%YAML"))]
    lines = [text for text in lines if not text.startswith("```")]
    if not lines:
        return None
    start = " ".join(text[:_HEAD] for text in lines[:3])
    if form := markup_form(start):
        return form
    first = next((text[:_HEAD] for text in lines if not is_comment(text)), "")
    if ": `" in first:
        return None  # a Markdown list; no YAML value starts with a backtick
    if not _YAML.match(first) or any(Dump.starting(0, text[:_HEAD]) for text in lines) or is_listing(lines):
        return None
    # A title may have a colon too, and so may a log: then the records stand outside any document's key.
    with_records = [text for text in lines if len(text) <= MAX_RECORD_TEXT and _has_likely(text, content)]
    has_keys = any(_DOCUMENT_KEY.match(text[:_HEAD]) for text in lines)
    if has_keys and all(_YAML.match(text[:_HEAD]) or text[:1] in " -" for text in with_records):
        return "documents"
    is_all_yaml = all(_YAML.match(text[:_HEAD]) or text[:1] in " -" for text in lines)
    is_list = first.lstrip().startswith("- ") or any(text.lstrip().startswith("- ") for text in lines)
    return "documents" if is_all_yaml and (is_list or not with_records or _is_yaml_tree(lines)) else None


def _is_yaml_tree(lines: Sequence[str]) -> bool:
    """It marks its documents, or has keys under keys. A log that indents its lines would repeat those at the top."""
    if lines[0].startswith(("---", "%YAML")):
        return True
    top_keys = [text.partition(":")[0] for text in lines if not text.startswith(" ")]
    is_nested = any(
        text.rstrip().endswith(":") and after.startswith(" ") and _YAML.match(after[:_HEAD])
        for text, after in pairwise(lines)
    )
    return is_nested and len(set(top_keys)) == len(top_keys)


def _has_blocks(sample: Sequence[Line], intake: Intake) -> bool:
    """Variable tables and dumps have columns too, but are not read by them."""
    if any(Dump.starting(line.number, line.text) for line in sample):
        return True
    return holds_table((line.text for line in sample), intake, lambda text: _is_log_line(text, intake.content))
