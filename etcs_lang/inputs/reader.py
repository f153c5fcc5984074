"""The one reader behind every command."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from etcs_lang.errors import UsageError, quoted
from etcs_lang.inputs import magic
from etcs_lang.inputs.comments import is_comment
from etcs_lang.inputs.content import SHAPED_SIZES
from etcs_lang.inputs.context import wanted_columns
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.settings import Settings
from etcs_lang.inputs.text import text_records
from etcs_lang.records.lines import Line, read_lines
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import Record


class Reader:
    """Reads the inputs of one command, one after the other. `recognised` is told the shape of each."""

    def __init__(self, settings: Settings, recognised: Callable[[str], None] | None = None) -> None:
        self.settings = settings
        self.intake = Intake(settings, recognised)

    def records(self, chunks: Iterable[bytes], source: str = "") -> Iterator[Record]:
        """The telegrams and messages of one input with their versions, and the findings that belong to none."""
        records = self.as_written(chunks)
        if self.settings.jru_issue:
            from etcs_lang.inputs.juridical import carried_records

            records = carried_records(records, self.intake)
        return self.settled(records, source)

    def as_written(self, chunks: Iterable[bytes]) -> Iterator[Record]:
        """What the input itself holds: in a recording, that is the juridical records."""
        chunks = iter(chunks)
        head = next(chunks, b"")
        chunks = chain([head], chunks)
        intake, shown = self.intake, magic.sniff(head)
        form = self.settings.form or shown
        intake.passed_over = 0
        if form == "xlsx":
            from etcs_lang.inputs.workbook import workbook_records

            yield from workbook_records(chunks, intake)
        elif form == "capture":
            from etcs_lang.inputs.capture import capture_records

            yield from capture_records(chunks, intake)
        elif form == "binary":
            intake.recognised("binary")
            yield from intake.content.split(chunks)
        elif form == "stream":
            from etcs_lang.inputs.stream import stream_records

            yield from stream_records(chunks, is_binary=shown == "binary")
        elif form in magic.FOREIGN:
            yield Record.failed(None, "input", f"this is {magic.FOREIGN[form]}")
        else:
            yield from self._text(read_lines(chunks))

    def settled(self, records: Iterable[Record], source: str) -> Iterator[Record]:
        """A version that a record states for itself stays; the other radio messages follow their session."""
        versions = self.intake.versions
        for record in records:
            record.source = source
            record.kind = self.settings.kind or record.kind
            versions.follow(record.data, record.kind, record.session)
            record.version = record.version or versions.of(record.session)
            yield record

    def reading(self, record: Record) -> Reading:
        """The record ready for the codec: a shaped telegram is opened."""
        definitions = self.settings.definitions
        if record.data and len(record.data) in SHAPED_SIZES and record.kind != "radio":
            from etcs_lang.inputs.shaped import unshape_record

            unshape_record(record, definitions)
        return Reading(record, record.kind, record.version, definitions)

    def readings(self, chunks: Iterable[bytes], source: str = "") -> Iterator[Reading]:
        return map(self.reading, self.records(chunks, source))

    def finish(self) -> None:
        """After the last input: a column that the user named and that no input had is a wrong call."""
        for role, name in wanted_columns(self.intake).items():
            if name not in self.intake.columns_found:
                raise UsageError.of("usage", f"no record has a {role.value} in a column {quoted(name)}")

    def _text(self, lines: Iterator[Line]) -> Iterator[Record]:
        first_words: int | None = None

        def watched() -> Iterator[Line]:
            nonlocal first_words
            for line in lines:
                yield line
                if not is_comment(line.text):
                    first_words = line.number
                    break
            yield from lines

        has_records = False
        for record in text_records(watched(), self.intake):
            has_records = has_records or not record.is_remark
            yield record
        if self.intake.passed_over:
            self.intake.recognised(f"lines passed over as titles, remarks or comments: {self.intake.passed_over}")
        if first_words and not has_records and self.intake.passed_over:
            what = "juridical record" if self.settings.jru_issue else "telegram or message"
            advice = "if there is one, name its form with --input-format or --column"
            yield Record.failed(first_words, "input", f"no {what} was found; {advice}")
