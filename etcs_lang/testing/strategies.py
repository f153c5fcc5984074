"""Hypothesis strategies. All data is valid by construction, fits its medium, and shrinks towards the least record.

Keywords in capitals pin variables, to values as a document would give them: `telegrams(V_MAIN="160 km/h")`.
"""

from collections.abc import Callable
from contextlib import suppress
from random import Random
from typing import TYPE_CHECKING, Any

from etcs_lang.codec.classes import Packet, RadioMessage
from etcs_lang.errors import UsageError, needing_extra
from etcs_lang.schema.definitions import Definitions
from etcs_lang.testing.builder import Below, Builder, pick, simplest
from etcs_lang.testing.lines.making import line_document
from etcs_lang.testing.lines.plan import LineOrder
from etcs_lang.testing.selection import Choice, Selection
from etcs_lang.testing.wishes import names_in

with needing_extra("testing"):
    from hypothesis import reject
    from hypothesis import strategies as st

if TYPE_CHECKING:
    from etcs_lang.messages import BaliseTelegram, LoopMessage

__all__ = ["balise_groups", "lines", "loop_messages", "packets", "radio_messages", "telegrams"]

_LINE_LEVELS = (1, 2)
_LINE_LENGTHS_M = range(1000, 25_001, 500)
_SEEDS = 2**32
_FULLY_LIVELY, _LIVELIEST = 8, 24
"""From the first on no choice is held back, which is so for most lines."""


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


def lines(
    *,
    level: int | None = None,
    length_m: float | None = None,
    packets: Choice = (),
    version: str | None = None,
    definitions: Definitions | None = None,
) -> st.SearchStrategy[dict[str, object]]:
    """The data of a line file that `check` passes and a train can run. It shrinks to a short, plain line.

    Without `level` it is of level 1 or 2, and without `length_m` from 1 to 25 km long.
    """
    selection = Selection(version=version, packets=packets, definitions=definitions)
    numbers = tuple(each.number for each in selection.wanted if each.number is not None)
    levels = _LINE_LEVELS if level is None else (level,)
    lengths_m = _LINE_LENGTHS_M if length_m is None else (length_m,)
    name = selection.system.name
    orders = [LineOrder(name, each, metres, numbers, selection.definitions) for metres in lengths_m for each in levels]
    # A line takes hundreds of choices, and a shorter one takes others. Hypothesis cannot shrink those one by one.
    choices = st.tuples(
        st.sampled_from(_from_first_feasible(orders)), st.integers(0, _LIVELIEST), st.integers(0, _SEEDS)
    )
    return choices.map(lambda chosen: _line(*chosen))


def _from_first_feasible(orders: list[LineOrder]) -> list[LineOrder]:
    """If no line can meet any of them, the refusal comes now, and not inside the user's test."""
    for index, order in enumerate(orders[:-1]):
        with suppress(UsageError):
            line_document(order, simplest)
            return orders[index:]
    line_document(orders[-1], simplest)
    return orders[-1:]


def _line(order: LineOrder, liveliness: int, seed: int) -> dict[str, object]:
    """Each size of choice has a stream of its own, so that a shorter line begins much as the longer one did.

    The less lively the line, the more of its choices are the simplest.
    """
    streams: dict[int, Random] = {}

    def below(count: int) -> int:
        if count not in streams:
            streams[count] = Random(f"{seed} {count}")
        choice, throw = streams[count].randrange(count), streams[count].randrange(_FULLY_LIVELY)
        return choice if throw < liveliness else 0

    try:
        return line_document(order, below)
    except UsageError:  # these choices leave no room for the packets, though others do
        reject()
