"""The options that say how to read INPUT, and the reading itself."""

import sys
from collections.abc import Callable, Iterator, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any, get_args

import click
import msgspec

from etcs_lang.cli.ledger import current_ledger
from etcs_lang.cli.options import Command, jru_issue_option, key_option, language_options, port_option
from etcs_lang.cli.output import Output
from etcs_lang.cli.sources import sources
from etcs_lang.errors import printable
from etcs_lang.inputs import FORMS, Reader, Settings
from etcs_lang.inputs.sources import Source
from etcs_lang.records.positions import DecimalMark
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.model import KINDS

if TYPE_CHECKING:
    from etcs_lang.euroradio.mac import Key


class Inputs:
    """How to read INPUT arguments."""

    def __init__(self, settings: Settings, *, is_verbose: bool = False) -> None:
        self.settings = settings
        self.definitions = settings.definitions
        self.is_verbose = is_verbose
        self.source_name = ""
        """Of the input that is being read."""

    def change(self, **settings: object) -> None:
        self.settings = msgspec.structs.replace(self.settings, **settings)

    def reader(self) -> Reader:
        return Reader(self.settings, self._show_shape if self.is_verbose else None)

    def in_turn(self, reader: Reader, found: Sequence[Source]) -> Iterator[Source]:
        """Keeps `source_name` at the one that is being read."""
        for source in reader.in_turn(found):
            self.source_name = source.name
            yield source

    def everything(
        self, arguments: Sequence[str], reader: Reader, *, literals: bool = True, needs_content: bool = False
    ) -> Iterator[RawRecord]:
        """The records, and the warnings that belong to none. With `needs_content`, an empty input is an error."""
        ledger = current_ledger()
        records_of = reader.records_or_failure if needs_content else reader.records
        for source in self.in_turn(reader, sources(arguments, literals=literals)):
            for record in records_of(source.chunks, source.name):
                if record.data is not None:
                    ledger.has_read_record = True
                yield record
        reader.finish()

    def records(self, arguments: Sequence[str], out: Output, *, literals: bool = True) -> Iterator[RawRecord]:
        """As they are written: a shaped telegram stays shaped."""
        return _without_remarks(self.everything(arguments, self.reader(), literals=literals), out)

    def readings(self, arguments: Sequence[str], out: Output, *, literals: bool = True) -> Iterator[Reading]:
        reader = self.reader()
        return map(reader.reading, _without_remarks(self.everything(arguments, reader, literals=literals), out))

    def _show_shape(self, shape: str) -> None:
        current_ledger().progress.clear()
        sys.stdout.flush()
        print(printable(f"{self.source_name or 'input'}: {shape}"), file=sys.stderr)


def _without_remarks(records: Iterator[RawRecord], out: Output) -> Iterator[RawRecord]:
    for record in records:
        if record.is_remark:
            out.report(record.placed_findings(), record.source)
        else:
            yield record


def _column_option(flag: str, holds: str) -> Callable[[Command], Command]:
    return click.option(
        flag, metavar="NAME", help=f"The column that holds the {holds}: its heading, or its number from 1."
    )


def reader_options(command: Command) -> Command:
    """Gives the command `inputs`. Captures are read on the usual port, and without a key."""

    @click.option("--input-format", type=click.Choice(FORMS), help="The form of the input.  [default: recognised]")
    @_column_option("--column", "telegrams")
    @_column_option("--position-column", "positions")
    @_column_option("--time-column", "times")
    @_column_option("--session-column", "sessions")
    @_column_option("--aspect-column", "aspects")
    @click.option(
        "--decimal-mark",
        type=click.Choice(get_args(DecimalMark)),
        help="Of the positions.  [default: the one that they show]",
    )
    @click.option(
        "--kind",
        type=click.Choice([*KINDS, "jru"]),
        help="What the records are.  [default: told from their first bits]",
    )
    @jru_issue_option
    @click.option("-v", "--verbose", is_flag=True, help="Say what form and which columns were recognised.")
    @language_options
    @wraps(command)
    def wrapper(input_format: str | None, kind: str | None, jru_issue: str, verbose: bool, **others: Any) -> Any:
        if click.get_current_context().get_parameter_source("jru_issue") != click.core.ParameterSource.DEFAULT:
            if kind not in (None, "jru"):
                raise click.UsageError(f"--jru-issue is for juridical records, not for --kind {kind}")
            kind = "jru"
        named_alike = ("column", "position_column", "time_column", "session_column", "aspect_column", "decimal_mark")
        settings = Settings(
            form=input_format,
            kind=None if kind == "jru" else kind,
            jru_issue=jru_issue if kind == "jru" else None,
            **{name: others.pop(name) for name in (*named_alike, "version", "definitions")},
        )
        return command(inputs=Inputs(settings, is_verbose=verbose), **others)

    return wrapper


def input_options(command: Command) -> Command:
    """As `reader_options`, for a command that does not need --port and --key-file for what it writes."""

    @reader_options
    @port_option
    @key_option("Verify the MACs of a capture with this KMAC or session key, of 48 hex digits.")
    @wraps(command)
    def wrapper(inputs: Inputs, port: int, key: "Key | None", **others: Any) -> Any:
        inputs.change(port=port, key=key)
        return command(inputs=inputs, **others)

    return wrapper
