"""The `etcs` command. Each subcommand has its module, imported only when it runs."""

import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from etcs_lang.errors import DefinitionError, EtcsError, UsageError, printable

COMMANDS = [
    "decode",
    "encode",
    "check",
    "diff",
    "spec",
    "shape",
    "unshape",
    "generate",
    "coverage",
    "fuzz",
    "curves",
    "run",
    "serve",
]
_SIGPIPE_STATUS, _SIGINT_STATUS = 141, 130


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"{__name__}.{cmd_name}").command if cmd_name in COMMANDS else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except BrokenPipeError:
            # Python flushes again on its way out, and would complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(_SIGPIPE_STATUS)
        except KeyboardInterrupt:
            ctx.exit(_SIGINT_STATUS)
        except EtcsError as error:
            for line in str(error).split("\n"):
                click.echo(f"etcs: {printable(line)}", err=True)
            ctx.exit(2 if isinstance(error, UsageError | DefinitionError) else 1)
        except OSError as error:
            click.echo(
                printable(f"etcs: {f'{error.filename}: ' if error.filename else ''}{error.strerror or error}"), err=True
            )
            ctx.exit(2)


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
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console that is not UTF-8 must not stop us
    etcs(prog_name="etcs")
