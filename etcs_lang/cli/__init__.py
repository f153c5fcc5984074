"""The `etcs` command. Each subcommand has its module, imported only when it runs."""

import sys
from importlib import import_module
from typing import Any

import click

from etcs_lang.cli.ledger import keeping_ledger
from etcs_lang.cli.signals import end_cleanly_on_signals
from etcs_lang.cli.streams import prepare_standard_streams
from etcs_lang.errors import DefinitionError, EtcsError, UsageError, printable

COMMANDS = [
    "decode",
    "encode",
    "check",
    "diff",
    "line",
    "spec",
    "shape",
    "unshape",
    "generate",
    "coverage",
    "fuzz",
    "export",
    "curves",
    "run",
    "serve",
]
_WRONG_CALL_STATUS = 2
_SIGPIPE_STATUS, _SIGINT_STATUS = 141, 130


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"{__name__}.{cmd_name}").command if cmd_name in COMMANDS else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                with keeping_ledger():
                    return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except BrokenPipeError:
            ctx.exit(_SIGPIPE_STATUS)
        except KeyboardInterrupt:
            ctx.exit(_SIGINT_STATUS)
        except EtcsError as error:
            for line in str(error).split("\n"):
                click.echo(f"etcs: {printable(line)}", err=True)
            ctx.exit(_WRONG_CALL_STATUS if isinstance(error, UsageError | DefinitionError) else 1)
        except OSError as error:
            _complain(error)
            ctx.exit(_WRONG_CALL_STATUS)


def _complain(error: OSError) -> None:
    place = f"{error.filename}: " if error.filename else ""
    click.echo(printable(f"etcs: {place}{error.strerror or error}"), err=True)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="etcs-lang", prog_name="etcs")
def etcs() -> None:
    """Read, write and test the ETCS language of SUBSET-026.

    Exit status: 0 nothing wrong, 1 an error was found in the data, 2 the call was wrong.

    \b
    Example:
      etcs decode 1802800000190D502C20
    """


def main() -> None:
    sinks = prepare_standard_streams()
    end_cleanly_on_signals()
    try:
        etcs(prog_name="etcs")
    except OSError as error:  # --help and --version write before any command runs
        _complain(error)
        sys.exit(_WRONG_CALL_STATUS)
    except SystemExit as ending:
        if not ending.code and any(sink.has_failed for sink in sinks):
            sys.exit(_WRONG_CALL_STATUS)  # something was lost, and only the status can still say so
        raise
