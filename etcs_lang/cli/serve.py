"""`etcs serve`."""

import socket
import sys
import threading
import webbrowser

import click

from etcs_lang.cli.options import language_options
from etcs_lang.errors import UsageError, needing_extra
from etcs_lang.schema.definitions import Definitions


@click.command("serve")
@click.option("--port", type=click.IntRange(0, 65535), default=8026, show_default=True, help="0 takes any free one.")
@click.option(
    "--open/--no-open",
    "opens",
    default=None,
    help="Open the page in your browser.  [default: when run from a terminal]",
)
@language_options
def command(port: int, opens: bool | None, version: str | None, definitions: Definitions) -> None:
    """See and edit telegrams in the browser. Only this machine can reach the page.

    \b
    Example:
      etcs serve --port 8080
    """
    from etcs_lang.web.app import create_app

    with needing_extra("web"):
        import uvicorn

    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise UsageError.of(
            "usage", f"port {port} cannot be used ({error.strerror}); name another with --port"
        ) from None
    with listener:
        server = uvicorn.Server(
            uvicorn.Config(create_app(definitions, version), log_level="warning", lifespan="off", server_header=False)
        )
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        click.echo(f"The inspector is at {address} until you press Ctrl-C.")
        if sys.stdout.isatty() if opens is None else opens:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run([listener])
