"""Hypothesis strategies. All data is valid by construction, fits its medium, and shrinks towards the least record.

Keywords in capitals pin variables, to values as a document would give them: `telegrams(V_MAIN="160 km/h")`.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from etcs_lang.codec.classes import Packet, RadioMessage
from etcs_lang.errors import UsageError, needing_extra
from etcs_lang.schema.definitions import Definitions
from etcs_lang.testing.builder import Below, Builder, pick
from etcs_lang.testing.selection import Choice, Selection
from etcs_lang.testing.wishes import names_in

with needing_extra("testing"):
    from hypothesis import strategies as st

if TYPE_CHECKING:
    from etcs_lang.messages import BaliseTelegram, LoopMessage

__all__ = ["balise_groups", "loop_messages", "packets", "radio_messages", "telegrams"]


def _strategy(make: Callable[[Below], Any]) -> st.SearchStrategy[Any]:
    """Each caller states the class, which follows from the kinds that it selects."""

    @st.composite
    def records(draw: st.DrawFn) -> Any:
        return make(lambda count: draw(st.integers(0, count - 1)))

    return records()


def telegrams(
    *, packets: Choice = (), version: str | None = None, definitions: Definitions | None = None, **pins: object
) -> "st.SearchStrategy[BaliseTelegram]":
    return _strategy(
        Selection(version=version, kinds=["balise"], packets=packets, pins=pins, definitions=definitions).message
    )


def loop_messages(
    *, packets: Choice = (), version: str | None = None, definitions: Definitions | None = None, **pins: object
) -> "st.SearchStrategy[LoopMessage]":
    return _strategy(
        Selection(version=version, kinds=["loop"], packets=packets, pins=pins, definitions=definitions).message
    )


def radio_messages(
    *numbers: int | str,
    packets: Choice = (),
    version: str | None = None,
    definitions: Definitions | None = None,
    **pins: object,
) -> st.SearchStrategy[RadioMessage]:
    return _strategy(
        Selection(
            version=version, kinds=["radio"], messages=numbers, packets=packets, pins=pins, definitions=definitions
        ).message
    )


def balise_groups(
    *, packets: Choice = (), version: str | None = None, definitions: Definitions | None = None, **pins: object
) -> "st.SearchStrategy[list[BaliseTelegram]]":
    """The telegrams of one group, in the order of either passing direction."""
    if {"N_PIG", "M_DUP"} & pins.keys():
        raise UsageError.of("usage", "N_PIG and M_DUP differ within a group, and cannot be pinned")
    return _strategy(
        Selection(version=version, kinds=["balise"], packets=packets, pins=pins, definitions=definitions).group
    )


def packets(
    *numbers: int | str, version: str | None = None, definitions: Definitions | None = None, **pins: object
) -> st.SearchStrategy[Packet]:
    """Packets by number (those from the track) or class name; without any, all that have the pinned variables."""
    selection = Selection(version=version, packets=numbers, pins=pins, definitions=definitions)
    layouts = [
        each for each in selection.layouts() if each.kind == "packet" and (each in selection.wanted or not numbers)
    ]
    layouts = [each for each in layouts if pins.keys() <= names_in(each)]
    if not layouts:
        raise UsageError.of("usage", f"no such packet has all of {', '.join(pins)}")

    def make(below: Below) -> Packet:
        layout = pick(below, layouts)
        plan = selection.plan(pick(below, list(selection.carriers_of(layout))), [selection.part(layout)])
        index = [part.layout for part in plan.packets].index(layout)
        return Builder(selection.system, below).message(plan).packets[index]

    return _strategy(make)
