"""The options that narrow the language, for `generate`, `coverage` and `fuzz`."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from etcs_lang.cli.options import Command, listed
from etcs_lang.schema.model import KINDS


def narrowing_options(*, kinds: bool = True) -> Callable[[Command], Command]:
    """Gives the command `narrowing`, the keywords for a `Selection`."""

    def decorate(command: Command) -> Command:
        @click.option(
            "--packet",
            "--packets",
            "packets",
            metavar="N",
            multiple=True,
            help="Only these packets, by number or class name, beside required ones.",
        )
        @click.option(
            "--message", "--messages", "messages", metavar="N", multiple=True, help="Only these radio messages."
        )
        @wraps(command)
        def wrapper(
            packets: tuple[str, ...], messages: tuple[str, ...], kinds: tuple[str, ...] = (), **others: Any
        ) -> Any:
            return command(
                narrowing={"kinds": kinds, "packets": listed(packets), "messages": listed(messages)}, **others
            )

        option = click.option(
            "--kind",
            "kinds",
            type=click.Choice(KINDS),
            multiple=True,
            help="Only this kind of record. May be repeated.",
        )
        return option(wrapper) if kinds else wrapper

    return decorate
