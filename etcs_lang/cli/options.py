"""The options that commands share, so that they are spelt and behave alike."""

import base64
from collections.abc import Callable, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any

import click

from etcs_lang.checks.rules import RULES
from etcs_lang.cli.file_kinds import HEX_LIST, JUNIT, REPORT, RESULT, FileKind
from etcs_lang.cli.ledger import current_ledger
from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.euroradio import PORT
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, load_definitions

if TYPE_CHECKING:
    from etcs_lang.euroradio.mac import Key

Command = Callable[..., Any]


def writing_option(
    *names: str, help: str, kind: FileKind | None = None, metavar: str = "FILE"
) -> Callable[[Command], Command]:
    """Every option that names an output is made here, so that the ledger knows of it before anything is read."""

    def claim(_context: object, _option: object, path: str | None) -> str | None:
        if path is not None:
            current_ledger().claim(names[0], path, kind)
        return path

    return click.option(*names, metavar=metavar, callback=claim, help=help)


def _output_option(kind: FileKind) -> Callable[[Command], Command]:
    return writing_option("-o", "--output", kind=kind, help="Write to FILE instead of standard output.")


output_option = _output_option(RESULT)
hex_output_option = _output_option(HEX_LIST)
report_option = _output_option(REPORT)
junit_option = writing_option("--junit", kind=JUNIT, help="Also write the result as JUnit XML.")
jru_issue_option = click.option(
    "--jru-issue",
    type=click.Choice(["4.0.0", "baseline-3"]),
    default="4.0.0",
    show_default=True,
    help="The issue of SUBSET-027 that juridical records follow.",
)
port_option = click.option(
    "--port",
    type=click.IntRange(1, 65535),
    metavar="N",
    default=PORT,
    help=f"The trackside's TCP port in a capture.  [default: {PORT}]",
)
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


def _key(_context: object, _option: object, path: str | None) -> "Key | None":
    if path is None:
        return None
    from etcs_lang.inputs.key_file import read_key

    return read_key(path, "--key-file")


def key_option(purpose: str) -> Callable[[Command], Command]:
    return click.option("--key-file", "key", metavar="FILE", callback=_key, help=purpose)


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
