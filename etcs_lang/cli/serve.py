"""`etcs serve`."""

import os
import socket
import sys
import threading
import webbrowser
from typing import TYPE_CHECKING

import click

from etcs_lang.cli.inputs import Inputs, reader_options
from etcs_lang.cli.options import key_option
from etcs_lang.cli.sources import one_file
from etcs_lang.errors import UsageError, needing_extra, quoted
from etcs_lang.euroradio import PORT

if TYPE_CHECKING:
    from etcs_lang.euroradio.mac import Key
    from etcs_lang.web.start import OpenedFile


@click.command("serve")
@click.argument("file", required=False)
@click.option("--port", type=click.IntRange(0, 65535), default=8026, show_default=True, help="0 takes any free one.")
@click.option(
    "--open/--no-open",
    "opens",
    default=None,
    help="Open the page in your browser.  [default: when run from a terminal]",
)
@reader_options
@click.option(
    "--capture-port",
    type=click.IntRange(1, 65535),
    metavar="N",
    default=PORT,
    help=f"The trackside's TCP port in a capture.  [default: {PORT}]",
)
@key_option("Verify the MACs of a capture with this KMAC or session key, of 48 hex digits.")
def command(
    file: str | None, port: int, opens: bool | None, inputs: Inputs, capture_port: int, key: "Key | None"
) -> None:
    """See and edit telegrams in the browser. Only this machine can reach the page.

    The page opens with FILE, which is read once, at the start.

    \b
    Examples:
      etcs serve --port 8080
      etcs serve examples/brookfield.yaml
      etcs serve session.pcap --capture-port 30993 --key-file kmac.txt
    """
    from etcs_lang.web.app import create_app
    from etcs_lang.web.start import Start

    with needing_extra("web"):
        import uvicorn

    inputs.change(port=capture_port, key=key)
    start = Start(inputs.settings, None if file is None else _opened(file, inputs))
    app = create_app(inputs.definitions, inputs.settings.version, start)
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise UsageError.of(
            "usage", f"port {port} cannot be used ({error.strerror}); name another with --port"
        ) from None
    with listener:
        server = uvicorn.Server(uvicorn.Config(app, log_level="warning", lifespan="off", server_header=False))
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        click.echo(f"The inspector is at {address} until you press Ctrl-C.")
        if sys.stdout.isatty() if opens is None else opens:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run([listener])


def _opened(path: str, inputs: Inputs) -> "OpenedFile":
    """What the page would refuse is refused here, before there is a server."""
    from etcs_lang.web.app import MAX_REQUEST_BYTES
    from etcs_lang.web.start import OpenedFile, records_of
    from etcs_lang.web.workspace import MAX_RECORDS

    source = one_file(path)
    content = bytearray()
    for chunk in source.chunks:
        content += chunk
        if len(content) > MAX_REQUEST_BYTES:
            raise _too_large(path, f"{MAX_REQUEST_BYTES >> 20} MB")
    opened = OpenedFile(os.path.basename(source.name) or "standard input", bytes(content))

    inputs.source_name = source.name
    records = records_of(opened.content, inputs.reader())
    if any(count > MAX_RECORDS for count, _ in enumerate(records, 1)):
        raise _too_large(path, f"{MAX_RECORDS:,} records")
    return opened


def _too_large(path: str, limit: str) -> UsageError:
    return UsageError.of("usage", f"{quoted(path)} has more than the {limit} that the page takes; use etcs check")
