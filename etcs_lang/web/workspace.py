"""The whole input as it now stands, and a cache of the last few.

The page holds the truth: the source and its edits. The cache only spares reading and checking them for each request,
so anything in it may be dropped at any time.
"""

import hashlib
import json
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice
from typing import Annotated, Any, TypeVar, cast

import msgspec

from etcs_lang.checks.records import check_readings
from etcs_lang.checks.subject import Report
from etcs_lang.codec.framing import MAX_BYTES, as_bytes
from etcs_lang.errors import Finding, InputError
from etcs_lang.inputs.api import read
from etcs_lang.records.api import Record, reading_of
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.schema.model import Kind

MAX_RECORDS = 50_000
KEPT_INPUTS = 4
KEPT_EDITED = 2
ALWAYS_FINISHED = 500
"""Work on up to this many records is too short to be worth giving up."""
T = TypeVar("T")


class Bits(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """A record as a request names it."""

    hex: Annotated[str, msgspec.Meta(max_length=4 * MAX_BYTES)]
    kind: Kind | None = None
    version: str | None = None


class Edits(msgspec.Struct, forbid_unknown_fields=True, frozen=True):
    """How the page's records differ from the input's. Indices count the records as they were read."""

    changed: tuple[tuple[int, Bits], ...] = ()
    removed: tuple[int, ...] = ()
    added: tuple[Bits, ...] = ()
    """They follow the input's last record."""


class UnknownInput(Exception):
    """The cache does not hold this input, so the page has to send it again."""


class Overtaken(Exception):
    """The page has gone on to other edits, so the work on these was given up."""


class Workspace:
    """Its readings are shared with other workspaces and threads: nothing may change them or their messages."""

    def __init__(
        self,
        readings: list[Reading],
        definitions: Definitions = STANDARD_DEFINITIONS,
        version: str | None = None,
        *,
        name: str = "",
        source: bytes = b"",
        remarks: Iterable[Finding] = (),
        edited: Iterable[int] = (),
        has_key: bool = False,
        is_recording: bool = False,
    ) -> None:
        self.readings = readings
        self.definitions = definitions
        self.version = version
        self.name = name
        self.source = source
        self.remarks = list(remarks)
        """Warnings about the input that belong to no record."""
        self.edited = frozenset(edited)
        """The indices of the readings that were changed or added."""
        self.has_key = has_key
        """Whether a capture's MACs were verified."""
        self.is_recording = is_recording
        """Whether the readings were taken from juridical records."""
        self.is_overtaken = False
        self.checked = 0
        """How many readings the check has taken so far."""
        self._made: dict[object, object] = {}
        self._locks: dict[object, threading.RLock] = {}

    @classmethod
    def of(
        cls,
        source: bytes,
        definitions: Definitions = STANDARD_DEFINITIONS,
        version: str | None = None,
        *,
        name: str = "",
        **options: Any,
    ) -> "Workspace":
        """`options` are those of `read`."""
        records = read(source, version=version, definitions=definitions, **options)
        return cls.of_records(records, definitions, version, name=name, source=source)

    @classmethod
    def of_records(
        cls,
        records: Iterable[Record],
        definitions: Definitions,
        version: str | None,
        *,
        name: str = "",
        source: bytes = b"",
        has_key: bool = False,
        is_recording: bool = False,
    ) -> "Workspace":
        found = [reading_of(record) for record in islice(records, MAX_RECORDS + 1)]
        if len(found) > MAX_RECORDS:
            raise _too_many()
        readings = [each for each in found if not each.record.is_remark]
        remarks = [finding for each in found if each.record.is_remark for finding in each.record.placed_findings()]
        return cls(
            readings,
            definitions,
            version,
            name=name,
            source=source,
            remarks=remarks,
            has_key=has_key,
            is_recording=is_recording,
        )

    def once(self, key: object, make: Callable[[], T]) -> T:
        """What `make` gives, made at the first call with this key. Other callers wait for it."""
        with self._locks.setdefault(key, threading.RLock()):
            if key not in self._made:
                self._made[key] = make()
            return cast(T, self._made[key])

    @property
    def reports(self) -> list[Report]:
        """What `etcs check` finds in the whole input. An origin's number is the index of its reading."""
        return self.once("reports", lambda: list(check_readings(self._counted())))

    def while_wanted(self) -> Iterator[Reading]:
        """The readings, for long work: it ends with `Overtaken` once the page asks about other edits."""
        for index, reading in enumerate(self.readings):
            if self.is_overtaken and index >= ALWAYS_FINISHED:
                raise Overtaken
            yield reading

    def _counted(self) -> Iterator[Reading]:
        for index, reading in enumerate(self.while_wanted()):
            self.checked = index
            yield reading

    @property
    def findings(self) -> list[list[Finding]]:
        """The findings of `reports`, for each reading."""
        return self.once("findings", self._findings)

    def _findings(self) -> list[list[Finding]]:
        findings: list[list[Finding]] = [[] for _ in self.readings]
        for origin, finding in self.reports:
            findings[origin.number].append(finding)
        return findings

    def with_edits(self, edits: Edits) -> "Workspace":
        changed, removed = dict(edits.changed), set(edits.removed)
        for index in (*changed, *removed):
            if not 0 <= index < len(self.readings):
                raise InputError.of("input", f"the edits name record {index}, which the input does not have")
        if len(self.readings) - len(removed) + len(edits.added) > MAX_RECORDS:
            raise _too_many()
        readings: list[Reading] = []
        edited: list[int] = []
        for index, reading in enumerate(self.readings):
            if index in removed:
                continue
            if index in changed:
                edited.append(len(readings))
                readings.append(self._reading(changed[index], reading.record))
            else:
                readings.append(reading)
        for bits in edits.added:
            edited.append(len(readings))
            readings.append(self._reading(bits, RawRecord(None, None)))
        return Workspace(
            readings,
            self.definitions,
            self.version,
            name=self.name,
            source=self.source,
            remarks=self.remarks,
            edited=edited,
            has_key=self.has_key,
            is_recording=self.is_recording,
        )

    def _reading(self, bits: Bits, old: RawRecord) -> Reading:
        """The new bits in the old ones' context. What was said of the old bits, and their air-gap form, go."""
        if bits.version:
            self.definitions.version(bits.version)
        version = bits.version or old.version or self.version
        record = msgspec.structs.replace(
            old, data=as_bytes(bits.hex), findings=[], shaped=None, kind=bits.kind, version=version
        )
        return Reading(record, bits.kind, version, self.definitions)


def _too_many() -> InputError:
    return InputError.of("input", f"the page takes up to {MAX_RECORDS:,} records; for more, use etcs check")


def digest_of(source: bytes, options: Mapping[str, str]) -> str:
    """The name of an input as read with these options."""
    heading = json.dumps(sorted(options.items())).encode()
    return hashlib.sha256(heading + source).hexdigest()


class Workspaces:
    """The inputs and edited inputs that were used last."""

    def __init__(self, empty: Workspace) -> None:
        self._empty = empty
        self._inputs: dict[str, Workspace] = {}
        self._edited: dict[tuple[str | None, Edits], Workspace] = {}
        self._lock = threading.Lock()

    def keep(self, digest: str, workspace: Workspace) -> None:
        with self._lock:
            _put_last(self._inputs, digest, workspace, KEPT_INPUTS)
            # An edited workspace would keep the readings of a dropped input alive.
            self._edited = {key: each for key, each in self._edited.items() if key[0] in self._inputs}

    def get(self, digest: str | None, edits: Edits) -> Workspace:
        """Without a digest there is no input, only added records."""
        with self._lock:
            unedited = self._input(digest)
            wanted = unedited
            if edits != Edits():
                wanted = self._edited.get((digest, edits)) or unedited.with_edits(edits)
            others = [each for (of_input, _), each in self._edited.items() if of_input == digest]
            for workspace in (unedited, *others, wanted):
                workspace.is_overtaken = workspace is not wanted
            if wanted is not unedited:
                _put_last(self._edited, (digest, edits), wanted, KEPT_EDITED)
            return wanted

    def _input(self, digest: str | None) -> Workspace:
        if digest is None:
            return self._empty
        if digest not in self._inputs:
            raise UnknownInput
        workspace = self._inputs[digest]
        _put_last(self._inputs, digest, workspace, KEPT_INPUTS)
        return workspace


def _put_last(cache: dict[T, Workspace], key: T, workspace: Workspace, most: int) -> None:
    cache.pop(key, None)
    cache[key] = workspace
    if len(cache) > most:
        del cache[next(iter(cache))]
