"""The options that commands share, so that they are spelt and behave alike."""

import base64
from collections.abc import Callable, Iterator, Sequence
from functools import wraps
from typing import Any

import click

from etcs_lang.checks.rules import RULES
from etcs_lang.cli.output import Output
from etcs_lang.cli.sources import sources
from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.formats.inputs import FORMS, Settings, read, read_records
from etcs_lang.formats.records import Reading, Record
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions, load_definitions
from etcs_lang.schema.model import KINDS

Command = Callable[..., Any]

output_option = click.option("-o", "--output", metavar="FILE", help="Write to FILE instead of standard output.")
base64_option = click.option("--base64", "as_base64", is_flag=True, help="Write base64 instead of hex.")


def bits_text(data: bytes, as_base64: bool = False) -> str:
    return base64.b64encode(data).decode() if as_base64 else data.hex().upper()


def listed(values: Sequence[str]) -> list[str]:
    """The items of an option that may be repeated, or list several with commas."""
    return [item.strip() for value in values for item in value.split(",") if item.strip()]


def _rule_names(_context: object, _option: object, values: Sequence[str]) -> set[str]:
    for name in set(listed(values)) - RULES.keys():
        raise UsageError.of(
            "usage", f"there is no rule {quoted(name)}{suggestion(name, RULES) or '; see etcs check --list'}"
        )
    return set(listed(values))


ignore_option = click.option(
    "--ignore",
    "ignored",
    metavar="RULE",
    multiple=True,
    callback=_rule_names,
    help="Leave this rule out. May be repeated.",
)


def format_option(*names: str) -> Callable[[Command], Command]:
    return click.option(
        "--format", "form", type=click.Choice(names), default=names[0], show_default=True, help="What to write."
    )


def language_options(command: Command) -> Command:
    """Gives the command `definitions` and a checked `version`."""

    @click.option(
        "--system-version",
        "version",
        metavar="X.Y",
        help="Version for data that does not state its own.  [default: that of the last message 32, else 2.1]",
    )
    @click.option(
        "--definitions",
        "paths",
        metavar="PATH",
        multiple=True,
        help="A YAML file or folder with your own definitions. May be repeated.",
    )
    @wraps(command)
    def wrapper(paths: Sequence[str], version: str | None, **others: Any) -> Any:
        definitions = load_definitions(*paths) if paths else STANDARD_DEFINITIONS
        if version is not None:
            definitions.version(version)
        return command(definitions=definitions, version=version, **others)

    return wrapper


class Inputs:
    """How to read INPUT arguments."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.definitions = settings.definitions

    def records(self, arguments: Sequence[str], out: Output) -> Iterator[Record]:
        for source in sources(arguments):
            for record in read_records(source.chunks, self.settings):
                record.source = source.name
                if record.is_remark:
                    out.report(record.placed_findings(), source.name)
                else:
                    yield record

    def readings(self, arguments: Sequence[str], out: Output) -> Iterator[Reading]:
        return read(self.records(arguments, out), self.settings)


def input_options(command: Command) -> Command:
    """Gives the command `inputs`."""

    @click.option("--input-format", type=click.Choice(FORMS), help="The form of the input.  [default: recognised]")
    @click.option(
        "--column", metavar="NAME", help="The column that holds the telegrams: its heading, or its number from 1."
    )
    @click.option(
        "--kind", type=click.Choice(KINDS), help="What the records are.  [default: told from their first bits]"
    )
    @language_options
    @wraps(command)
    def wrapper(
        input_format: str | None,
        column: str | None,
        kind: str | None,
        version: str | None,
        definitions: Definitions,
        **others: Any,
    ) -> Any:
        return command(inputs=Inputs(Settings(input_format, column, kind, version, definitions)), **others)

    return wrapper
