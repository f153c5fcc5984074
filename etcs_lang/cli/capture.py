"""`--pcap`, for the commands that write messages."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from etcs_lang.cli.file_kinds import CAPTURE
from etcs_lang.cli.options import Command, key_option, port_option, writing_option
from etcs_lang.cli.output import Output
from etcs_lang.euroradio import PORT
from etcs_lang.schema.definitions import Definitions

if TYPE_CHECKING:
    from etcs_lang.euroradio.mac import Key


class Capture(NamedTuple):
    path: str
    port: int
    key: "Key | None"


def pcap_options(command: Command) -> Command:
    """Gives the command `capture`, which is None without --pcap."""

    @writing_option("--pcap", kind=CAPTURE, help="Write the radio messages as a network capture instead.")
    @port_option
    @key_option("With --pcap: the KMAC to make the MACs from, as 48 hex digits.")
    @wraps(command)
    def wrapper(pcap: str | None, port: int, key: "Key | None", **others: Any) -> Any:
        if pcap is None and (key or port != PORT):
            raise click.UsageError("--port and --key-file need --pcap")
        if pcap == "-":
            raise click.UsageError("--pcap takes the name of a file")
        for name in ("output", "shaped", "corpus"):
            if pcap and others.get(name):
                raise click.UsageError(f"--pcap and --{name} do not go together")
        return command(capture=Capture(pcap, port, key) if pcap else None, **others)

    return wrapper


@contextmanager
def capturing(
    capture: Capture | None, definitions: Definitions, out: Output
) -> Iterator[Callable[[bytes, str | None], None] | None]:
    """A function that adds a message of a kind."""
    if capture is None:
        yield None
        return
    from etcs_lang.euroradio.capture_writer import CaptureWriter

    writer = CaptureWriter(out.open_file(capture.path), capture.port, capture.key, definitions)
    yield writer.write
    writer.finish()
