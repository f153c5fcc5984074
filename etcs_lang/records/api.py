"""`Record`, the public face of a reading. `RawRecord` and `Reading` behind it are free to change."""

from collections.abc import Iterator

from etcs_lang.codec.classes import Message
from etcs_lang.errors import Finding, counted
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import EMPTY_INPUT, RawRecord
from etcs_lang.schema.definitions import Definitions

_CONTEXT = ("source", "line", "label", "position_m", "time", "session", "aspect")


class Record:
    """One telegram or message as `read` found it, with its context. It is read-only, and decoded on first use.

    A record without `data` stands for a part of the input that gave no bits, and its findings say why.
    """

    __slots__ = ("_decoded", "_definitions", "_raw")

    def __init__(self, raw: RawRecord, definitions: Definitions) -> None:
        """Not for users: `read` makes records."""
        self._raw = raw
        self._definitions = definitions
        self._decoded: tuple[Message | None, list[Finding]] | None = None

    @property
    def data(self) -> bytes | None:
        """The bits, as `decode` takes them: a shaped telegram has been opened."""
        return self._raw.data

    @property
    def message(self) -> Message | None:
        """None if there are no bits, or their layout is broken. It is there despite errors such as a spare value."""
        return self._decode()[0]

    @property
    def findings(self) -> list[Finding]:
        """What the reader and the decoder found wrong or doubtful. `check_all` adds the other rules."""
        return list(self._decode()[1])

    @property
    def source(self) -> str:
        """The name of the file; empty if it has none."""
        return self._raw.source

    @property
    def line(self) -> int | None:
        """The number that the commands show for its place in the source; None where there is none."""
        return self._raw.line

    @property
    def label(self) -> str:
        """The words that stood beside the bits."""
        return self._raw.label

    @property
    def position_m(self) -> float | None:
        """The place along the line."""
        position = self._raw.position_m
        return None if position is None else float(position)

    @property
    def time(self) -> str:
        """As the input writes it."""
        return self._raw.time

    @property
    def session(self) -> str:
        """The connection that a radio message was on."""
        return self._raw.session

    @property
    def aspect(self) -> str:
        """The signal aspect that the telegram is for."""
        return self._raw.aspect

    def _decode(self) -> tuple[Message | None, list[Finding]]:
        """Both at once, since the findings must be made before the user can change the message."""
        if self._decoded is None:
            reading = reading_of(self)
            self._decoded = reading.message, reading.findings
        return self._decoded

    def _identity(self) -> tuple[object, ...]:
        return self.data, *(getattr(self, name) for name in _CONTEXT)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Record):
            return NotImplemented
        return self._identity() == other._identity() and self._decode() == other._decode()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[object, ...]:
        return Record, (self._raw, self._definitions)

    def __repr__(self) -> str:
        parts = [f"{name}={value!r}" for name in _CONTEXT if (value := getattr(self, name)) not in (None, "")]
        parts.append(self._content())
        parts += [f"{finding.severity} [{finding.rule}]" for finding in self.findings]
        return f"<Record {', '.join(parts)}>"

    def _content(self) -> str:
        if self.data is None:
            return "no data"
        if self.message is None:
            return f"{counted(len(self.data), 'byte')} not decoded"
        numbers = [packet.NID_PACKET for packet in self.message.packets]
        return f"{type(self.message).__name__} with packets {numbers}"


def reading_of(record: Record, definitions: Definitions | None = None) -> Reading:
    """Afresh from the record's bits, whatever has been done to its message. `definitions` outrank the record's own."""
    raw = record._raw
    return Reading(raw, raw.kind, raw.version, definitions or record._definitions)


class Records(Iterator[Record]):
    """What `read` returns. An empty input gives no record, but a check must not pass it, and so can ask for more."""

    def __init__(self, records: Iterator[Record]) -> None:
        self.with_empty_inputs = records
        """The same records, and among them one with an error for each input that held none."""

    def __next__(self) -> Record:
        for record in self.with_empty_inputs:
            if EMPTY_INPUT not in record._raw.findings:
                return record
        raise StopIteration
