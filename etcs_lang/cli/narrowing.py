"""The options that narrow the language, for `generate`, `coverage` and `fuzz`."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Any, NamedTuple

import click

from etcs_lang.cli.options import Command, listed
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import KINDS
from etcs_lang.testing.selection import Selection


class Narrowed(NamedTuple):
    """What the options chose. Where one chose nothing, everything is meant."""

    kinds: Sequence[str]
    packets: Sequence[str]
    messages: Sequence[str]

    def selection(
        self, version: str | None, definitions: Definitions, pins: Mapping[str, object] | None = None
    ) -> Selection:
        return Selection(
            version=version,
            kinds=self.kinds,
            packets=self.packets,
            messages=self.messages,
            pins=pins,
            definitions=definitions,
        )


def narrowing_options(*, kinds: bool = True) -> Callable[[Command], Command]:
    """Gives the command `narrowed`."""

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
            return command(narrowed=Narrowed(kinds, listed(packets), listed(messages)), **others)

        option = click.option(
            "--kind",
            "kinds",
            type=click.Choice(KINDS),
            multiple=True,
            help="Only this kind of record. May be repeated.",
        )
        return option(wrapper) if kinds else wrapper

    return decorate
