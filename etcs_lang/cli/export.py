"""`etcs export`."""

from pathlib import Path

import click

from etcs_lang.cli.file_kinds import EXPORT
from etcs_lang.cli.narrowing import Narrowed, narrowing_options
from etcs_lang.cli.options import language_options, writing_option
from etcs_lang.cli.output import output_to, write_folder
from etcs_lang.schema.definitions import Definitions

_PREFIX = "etcs"


@click.command("export", short_help="Compile the definitions to C or to a Wireshark dissector.")
@click.argument("target", type=click.Choice(["c", "wireshark"]))
@writing_option(
    "-o",
    "--output",
    kind=EXPORT,
    metavar="PATH",
    help="For c, the folder to write to. For wireshark, the file to write instead of standard output.",
)
@narrowing_options(kinds=False)
@click.option("--prefix", metavar="NAME", help=f"For c: what its public names begin with.  [default: {_PREFIX}]")
@language_options
def command(
    target: str,
    output: str | None,
    narrowed: Narrowed,
    prefix: str | None,
    version: str | None,
    definitions: Definitions,
) -> None:
    """Compile the definitions, your own included, to a decoder and encoder in C99 or to a Wireshark dissector in Lua.

    Telegrams are read by the version that they carry. --system-version is that of radio messages: c then holds no
    other, and for wireshark it is the default.

    \b
    Examples:
      etcs export c -o etcs-c && cc -std=c99 etcs-c/*.c -o etcs-tool
      etcs export c --packet 5,12,21,27 --prefix obu -o small
      etcs export wireshark -o etcslang.lua
    """
    if target == "c":
        _export_c(output, narrowed, _PREFIX if prefix is None else prefix, version, definitions)
        return
    if any(narrowed) or prefix is not None:
        raise click.UsageError("--packet, --message and --prefix are for export c")
    from etcs_lang.export.wireshark.api import lua_text

    text = lua_text(definitions, version=version)
    with output_to(output) as out:
        out.write(text.removesuffix("\n"))


def _export_c(
    output: str | None, narrowed: Narrowed, prefix: str, version: str | None, definitions: Definitions
) -> None:
    from etcs_lang.export.c.api import c_files

    if output is None or output == "-":
        raise click.UsageError("export c makes several files; name a folder for them with -o")
    files = c_files(definitions, version=version, packets=narrowed.packets, messages=narrowed.messages, prefix=prefix)
    write_folder(Path(output), files.items(), EXPORT)
