"""The options that commands share, so that they are spelt and behave alike."""

from collections.abc import Callable, Iterator, Sequence
from functools import wraps
from typing import Any

import click

from etcs_lang.cli.sources import sources
from etcs_lang.formats.inputs import read_records
from etcs_lang.formats.records import Reading, Record, readings
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions, load_definitions
from etcs_lang.schema.model import KINDS

Command = Callable[..., Any]

output_option = click.option("-o", "--output", metavar="FILE", help="Write to FILE instead of standard output.")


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

    def __init__(self, kind: str | None, version: str | None, definitions: Definitions) -> None:
        self.kind = kind
        self.version = version
        self.definitions = definitions

    def records(self, arguments: Sequence[str]) -> Iterator[Record]:
        for source in sources(arguments):
            for record in read_records(source.chunks):
                record.source = source.name
                yield record

    def readings(self, arguments: Sequence[str]) -> Iterator[Reading]:
        return readings(self.records(arguments), self.kind, self.version, self.definitions)


def input_options(command: Command) -> Command:
    """Gives the command `inputs`."""

    @click.option(
        "--kind", type=click.Choice(KINDS), help="What the records are.  [default: told from their first bits]"
    )
    @language_options
    @wraps(command)
    def wrapper(kind: str | None, version: str | None, definitions: Definitions, **others: Any) -> Any:
        return command(inputs=Inputs(kind, version, definitions), **others)

    return wrapper
