"""Where one passage over a group ends and the next begins, in a run of telegrams.

Neighbouring telegrams of one identity and one place form a run. A run holds several passages if the group was passed
more than once. Radio and loop messages do not end a run, since they can arrive between two balises.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, repeat
from typing import Generic

from etcs_lang.codec.classes import Message
from etcs_lang.language.traits import is_balise
from etcs_lang.line.balise import Balise, Header, Source
from etcs_lang.line.passage import Passage

MAX_SPACING_M = 12.0
"""Between neighbouring balises of a group (A.3.1)."""
MAX_GROUP_SIZE = 8
SAME_PLACE_M = MAX_GROUP_SIZE * MAX_SPACING_M
"""Two balises that are further apart cannot be of one group."""
_LONGEST_RUN = 840  # bounds the memory, and is a whole number of passages for every group size


class Assembler(Generic[Source]):
    """Takes balises in running order. It gives a passage only once its run has ended."""

    def __init__(self) -> None:
        self._run: list[Balise[Source]] = []

    def take(self, balise: Balise[Source]) -> list[Passage[Source]]:
        """The earlier passages that this balise brings to an end."""
        ended = [] if self._continues_run(balise) else self.finish()
        self._run.append(balise)
        return ended

    def finish(self) -> list[Passage[Source]]:
        run, self._run = self._run, []
        return list(_split(run))

    def _continues_run(self, balise: Balise[Source]) -> bool:
        if not 0 < len(self._run) < _LONGEST_RUN:
            return False
        last = self._run[-1]
        if balise.header.identity != last.header.identity:
            return False
        if balise.position is None or last.position is None:
            return True
        return abs(balise.position - last.position) <= SAME_PLACE_M


def passages(balises: Iterable[Balise[Source]]) -> Iterator[Passage[Source]]:
    assembler = Assembler[Source]()
    for balise in balises:
        yield from assembler.take(balise)
    yield from assembler.finish()


def in_running_order(
    messages: Iterable[Message], positions: Iterable[float | None] = ()
) -> list[Passage[int] | Message]:
    """Each passage in the place of its first telegram, among the radio and loop messages.

    The source of a balise is its index in `messages`.
    """
    found: dict[int, Passage[int] | Message] = {}
    balises = []
    for index, (message, position) in enumerate(zip(messages, chain(positions, repeat(None)), strict=False)):
        if is_balise(message):
            balises.append(Balise(Header.of(message), message, position, index))
        else:
            found[index] = message
    for passage in passages(balises):
        found[passage.balises[0].source] = passage
    return [found[index] for index in sorted(found)]


def _split(run: Sequence[Balise[Source]]) -> Iterator[Passage[Source]]:
    """A repeated N_PIG starts a passage only between two complete ones; otherwise it is a fault of the one passage."""
    held: list[Balise[Source]] = []
    for index, balise in enumerate(run):
        is_repeat = any(each.header.N_PIG == balise.header.N_PIG for each in held)
        if is_repeat and _is_complete(held) and _is_complete(run[index : index + balise.header.group_size]):
            yield Passage(held)
            held = []
        held.append(balise)
    if held:
        yield Passage(held)


def _is_complete(balises: Sequence[Balise[Source]]) -> bool:
    return len({each.header.N_PIG for each in balises}) >= balises[0].header.group_size
