"""What a campaign sends: valid records, labelled faults, and each sort of damage, mixed from the start."""

from collections import deque
from collections.abc import Callable, Iterator
from enum import Enum
from functools import cached_property
from itertools import chain, cycle, zip_longest
from random import Random
from typing import NamedTuple, TypeVar

from etcs_lang.codec import framing
from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import Message, RadioMessage
from etcs_lang.schema.model import NUMBER_BITS
from etcs_lang.schema.version import M_VERSIONS, Version
from etcs_lang.testing import faults
from etcs_lang.testing.coverage import Coverage
from etcs_lang.testing.fuzzing import damage
from etcs_lang.testing.fuzzing.cases import Cases
from etcs_lang.testing.selection import Selection

T = TypeVar("T")


class Sort(Enum):
    VALID = "valid records"
    FAULT = "labelled faults"
    UNKNOWN_PACKET = "unknown packets"
    UNKNOWN_MESSAGE = "unknown messages"
    NEWER_VERSION = "data of a newer version"
    FLIP = "flipped bits"
    CUT = "cuts"
    SPLICE = "splices"
    NOISE = "runs of noise"
    OVERSIZE = "oversize input"
    TINY = "inputs of 0 and 1 bytes"


_WHILE_COVERING = [Sort.VALID] * 7 + [Sort.FAULT] * 2
_WHILE_PLANTING = [Sort.VALID] + [Sort.FAULT] * 8
_AT_RANDOM = [Sort.VALID, Sort.VALID, Sort.FAULT]
_DAMAGE = [Sort.FLIP, Sort.CUT, Sort.SPLICE, Sort.NOISE]
_RARE = [Sort.UNKNOWN_PACKET, Sort.UNKNOWN_MESSAGE, Sort.NEWER_VERSION, Sort.OVERSIZE, Sort.TINY]
_OPENING_RECORDS = 4
"""Valid records that come before all else, so that a decoder shows that it answers at all."""
_RECENT_RECORDS = 64
_OVERSIZE_TELEGRAMS = (framing.LONG_BYTES + 1, 129, 257, 513, framing.MAX_BYTES)
_BEYOND_ANY_RECORD = (framing.MAX_BYTES + 1, 2049, 1500, 4097)
"""Each is sent once only, since a decoder is started anew after it."""
_LONGEST_UNKNOWN_PAYLOAD = 100  # bits
_SHARE_WITH_TRUE_LENGTH = 0.75
_TRIES = 20


class Reach(Coverage):
    """The coverage of a campaign: of the language, and of the sorts of input."""

    def __init__(self, selection: Selection) -> None:
        super().__init__(selection)
        self.unsent: list[Sort] = []
        """Stays empty where the inputs are not ours, as in a replay."""

    def add(self, message: Message) -> None:
        if message.version == self.selection.system.name:  # a telegram may be of any other
            super().add(message)

    def share(self) -> float:
        """From 0 to 1. Each sort of input that was not sent counts as a goal that was missed."""
        return len(self.reached) / (len(self.goals) + len(self.unsent))

    def notes(self) -> list[str]:
        if not self.unsent:
            return []
        return [f"not sent: {', '.join(sort.value for sort in self.unsent)}"]


def inputs(selection: Selection, reach: Reach, seed: int) -> Iterator[bytes]:
    """Without end, and the same for the same seed."""
    maker = Maker(selection, reach.suite(), Random(seed))
    cases = Cases(selection)
    reach.unsent = list(maker.sorts)
    for sort in _schedule(maker):
        for _ in range(_TRIES):
            data = maker.make(sort)
            if data is not None and (not selection.excluded or cases.case(data)):
                if sort in reach.unsent:
                    reach.unsent.remove(sort)
                yield data
                break


def _schedule(maker: "Maker") -> Iterator[Sort]:
    """Every sort once, then rounds with each sort of damage. Most of a round goes to the suites while they last."""
    sorts = maker.sorts
    yield from [Sort.VALID] * _OPENING_RECORDS
    yield from [*sorts, Sort.TINY]  # the first tiny input is the empty one
    for rare in cycle(sort for sort in _RARE if sort in sorts):
        if maker.suite:
            most = _WHILE_COVERING
        elif maker.suite_faults:
            most = _WHILE_PLANTING
        else:
            most = _AT_RANDOM
        yield from [*most, *_DAMAGE, *most, rare]


class _Record(NamedTuple):
    message: Message
    data: bytes


class Maker:
    """Makes an input of any sort. Damage is done to recent valid records, since a new one costs more than all the rest."""

    def __init__(self, selection: Selection, suite: list[Message], rng: Random) -> None:
        self.selection, self.rng = selection, rng
        self.suite = deque(_in_turns(suite, lambda message: message.kind))
        """What is left to send of the covering suite."""
        self._recent: dict[str, deque[_Record]] = {kind: deque(maxlen=_RECENT_RECORDS) for kind in selection.kinds}
        self._telegram_kinds = [kind for kind in selection.kinds if kind != "radio"]
        self._newer = _newer_versions(selection)
        self._beyond_any_record = iter(_BEYOND_ANY_RECORD)
        self._empty = iter([b""])
        self._with_unknown_packet = cycle([True, True, False])
        self._makers: dict[Sort, Callable[[], bytes | None]] = {
            Sort.VALID: self._valid,
            Sort.FAULT: self._fault,
            Sort.UNKNOWN_PACKET: self._unknown_packet,
            Sort.UNKNOWN_MESSAGE: self._unknown_message,
            Sort.NEWER_VERSION: self._newer_version,
            Sort.FLIP: lambda: damage.flipped(self._record().data, rng),
            Sort.CUT: self._cut,
            Sort.SPLICE: self._splice,
            Sort.NOISE: lambda: damage.with_noise(self._record().data, rng),
            Sort.OVERSIZE: self._oversize,
            Sort.TINY: self._tiny,
        }
        if "radio" not in selection.kinds:
            del self._makers[Sort.UNKNOWN_MESSAGE]
        if not (self._telegram_kinds and self._newer):  # a radio message does not state its version
            del self._makers[Sort.NEWER_VERSION]
        self.sorts = list(self._makers)
        """Those that there are for this selection."""

    def make(self, sort: Sort) -> bytes | None:
        """None where the record that was drawn has no room for it."""
        return self._makers[sort]()

    def _kept(self, message: Message) -> _Record:
        record = _Record(message, encode(message, definitions=self.selection.definitions))
        self._recent[message.kind].append(record)
        return record

    def _record(self, kind: str | None = None) -> _Record:
        selection, rng = self.selection, self.rng
        kind = kind or rng.choice(selection.weighted_kinds)[0][0].kind
        if self._recent[kind]:
            return rng.choice(self._recent[kind])
        carrier = rng.choice(selection.by_kind[selection.kinds.index(kind)])
        return self._kept(selection.message(rng.randrange, carrier))

    def _valid(self) -> bytes:
        message = self.suite.popleft() if self.suite else self.selection.message(self.rng.randrange)
        return self._kept(message).data

    @cached_property
    def suite_faults(self) -> deque[bytes]:
        """What is left to send of them. The rules take turns, so that a short campaign meets each."""
        rules = {data: rule for rule, data in faults.suite_attempts(self.selection) if data}
        return deque(_in_turns(self.rng.sample(list(rules), len(rules)), rules.__getitem__))

    def _fault(self) -> bytes | None:
        if self.suite_faults:
            return self.suite_faults.popleft()
        return faults.random_attempt(self._record().message, self.selection.definitions, self.rng)

    def _unknown_packet(self, kind: str | None = None) -> bytes | None:
        """At any place among the optional packets, so that a decoder that skips it has to find the next one."""
        system, rng = self.selection.system, self.rng
        message = self._record(kind).message
        frame = (
            system.messages[message.NID_MESSAGE]
            if isinstance(message, RadioMessage)
            else system.telegrams[message.kind]
        )
        payload = "".join(rng.choices("01", k=rng.randint(0, _LONGEST_UNKNOWN_PAYLOAD)))
        number = rng.choice(faults.free_packet_numbers(system, frame.direction))
        packets = list(message.packets)
        first_place = min(len(packets), max(1, len(frame.required)))  # some packets have to be the first
        packets.insert(rng.randint(first_place, len(packets)), faults.unknown_packet(system, frame, number, payload))
        data = faults.written(message, self.selection.definitions, packets)
        is_too_long = data and frame.kind != "radio" and len(data) > framing.LONG_BYTES
        return None if is_too_long else data

    def _unknown_message(self) -> bytes | None:
        number = self.rng.getrandbits(NUMBER_BITS)
        return None if number in self.selection.system.messages else bytes([number]) + self._record("radio").data[1:]

    def _newer_version(self) -> bytes | None:
        """Most have an unknown packet, since that is what 3.17.3.11 is about."""
        kind = self.rng.choice(self._telegram_kinds)
        data = self._unknown_packet(kind) if next(self._with_unknown_packet) else self._record(kind).data
        return data and damage.with_version(data, self.rng.choice(self._newer))

    def _cut(self) -> bytes:
        message, data = self._record()
        start = damage.cut(data, self.rng)
        return self._mostly_with_true_length(start) if message.kind == "radio" else start

    def _splice(self) -> bytes:
        message, data = self._record()
        joined = damage.spliced(data, self._record().data, self.rng)
        if message.kind == "radio":
            return self._mostly_with_true_length(joined)
        if message.kind == "balise":  # a decoder may look no further than a wrong size
            size = framing.SHORT_BYTES if len(joined) <= framing.SHORT_BYTES else framing.LONG_BYTES
            return joined.ljust(size, b"\xff")[:size]
        return joined

    def _mostly_with_true_length(self, message: bytes) -> bytes:
        """With a wrong one, no decoder would read further than L_MESSAGE."""
        return damage.with_true_length(message) if self.rng.random() < _SHARE_WITH_TRUE_LENGTH else message

    def _oversize(self) -> bytes | None:
        """Too long for any record, for a telegram, or for its own L_MESSAGE."""
        data = self._record().data
        size = next(self._beyond_any_record, None) or self.rng.choice(_OVERSIZE_TELEGRAMS)
        return damage.lengthened(data, size, self.rng) if size > len(data) else None

    def _tiny(self) -> bytes:
        return next(self._empty, self.rng.choice([self._record().data[:1], self.rng.randbytes(1)]))


def _newer_versions(selection: Selection) -> list[Version]:
    """Those with the same X and a higher Y. Version 1.1 has none: there the values are spare (7.5.1.79)."""
    own = selection.system.version
    variable = selection.system.variables["M_VERSION"]
    versions = [Version.of(number) for number in M_VERSIONS if not variable.is_spare(number)]
    return [version for version in versions if version.x == own.x and version.y > own.y]


def _in_turns(items: list[T], key: Callable[[T], str]) -> Iterator[T]:
    """One of each key, then another of each, and so on."""
    groups: dict[str, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return (item for item in chain.from_iterable(zip_longest(*groups.values())) if item is not None)
