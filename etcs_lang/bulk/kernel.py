"""The interpreter of a `Program`. It accepts exactly what `codec.compiled` accepts, and never says why not.

Values go to a tape first, each with its column and row. A refused record is undone by winding the tape back, and
the columns can be given their exact sizes before `scatter` fills them.
"""

from typing import Any

import numpy as np
from numpy import uint64

from etcs_lang.bulk.machine import Array, inlined, int64, kernel
from etcs_lang.codec.framing import LONG_BITS, LONG_BYTES, MAX_BYTES, SHORT_BYTES
from etcs_lang.schema.model import END_OF_INFORMATION, EXTERNAL_DATA

# The instructions live here because numba renews its cache only when this file changes.
FIELD, WHEN, NEXT, COUNT, ROW, START, PACKET_LENGTH, MESSAGE_LENGTH, TEXT, REST, UNKNOWN, END = range(12)
INSTRUCTION = np.dtype(
    [
        *[(name, np.uint8) for name in ("code", "bits", "kept", "flag")],
        *[(name, np.uint32) for name in ("column", "level", "inner", "slot", "jump", "first_range", "end_range")],
        *[(name, np.uint64) for name in ("doubt", "sign")],
    ],
    align=True,
)
"""`doubt` is the least value that may be spare, or the first of a WHEN's values.
`flag` means BCD in a FIELD, negation in a WHEN, a first element in a COUNT, and in an END that the packet
states its length. `inner` is the level of a list's or a text's items."""

# Records rather than rows of a matrix: one bounds check then serves all their parts.
CELL = np.dtype([("column", np.uint32), ("row", np.uint32), ("value", np.uint64)])
TALLY = np.dtype([("count", np.int64), ("record", np.int64), ("before", np.int64)])
"""A level's rows, the record that last added to them, and their count before that record."""
PLACE = np.dtype([(name, np.uint64) for name in ("values", "validity", "width", "mask")])
"""Where a column lies in the pool, in bits."""

BALISE, LOOP, RADIO, ANY_KIND = range(4)
# A version's entry points: its telegrams, its messages, then for each direction packets and applications.
MESSAGES, TRACK, TRAIN, APPLICATIONS, ENTRIES = 2, 258, 1026, 256, 1794
XUSER_BITS = 9
RECORD_ROOM = MAX_BYTES * 16
"""More tape than any record takes: a place for each bit, and two for each packet."""


@inlined
def _read(words: Array, position: Any, bits: Any) -> Any:
    index, shift = uint64(position) >> uint64(6), uint64(position) & uint64(63)
    window = words[index] << shift | words[index + uint64(1)] >> uint64(1) >> uint64(63) - shift
    return window >> uint64(64) - uint64(bits)


@inlined
def _is_listed(ranges: Array, step: Any, raw: Any) -> bool:
    for index in range(step.first_range, step.end_range):  # noqa: SIM110 (numba compiles no generators here)
        if ranges[index, 0] <= raw <= ranges[index, 1]:
            return True
    return False


@inlined
def _is_spare(ranges: Array, step: Any, raw: Any) -> bool:
    if step.flag:
        for shift in range(0, step.bits, 4):
            if 9 < int64(raw >> uint64(shift)) & 15 < 15:
                return True
    return _is_listed(ranges, step, raw)


@inlined
def _add_row(rows: Array, level: Any, record: int) -> None:
    tally = rows[level]
    if tally.record != record:
        tally.record, tally.before = record, tally["count"]
    tally["count"] += 1


@inlined
def _put(tape: Array, used: Any, column: Any, rows: Array, level: Any, value: Any) -> None:
    cell = tape[uint64(used)]
    cell.column, cell.row, cell.value = column, rows[level]["count"] - 1, value


@kernel
def _kind_of(words: Array, start: int, size: int, entries: Array, is_defined: Array, radio: int) -> int:
    """`framing.identify`."""
    head = int64(_read(words, start, 18))
    first = head >> 10
    telegram = LOOP if size > 1 and head >> 9 & 1 else BALISE
    if first > 127 and is_defined[first & 127]:
        return telegram
    if size > 2 and head & 1023 == size:
        return RADIO
    is_sized = size in (SHORT_BYTES, LONG_BYTES)
    if is_sized and _read(words, start + size * 8 - 16, 10) == 1023:
        return telegram
    return RADIO if first < 128 or entries[radio, MESSAGES + first] != entries[radio, ENTRIES] else telegram


@kernel
def _read_record(
    code: Array,
    ranges: Array,
    entries: Array,
    words: Array,
    position: int,
    size: int,
    kind: int,
    version: int,
    strict: bool,
    record: int,
    slots: Array,
    rows: Array,
    tape: Array,
    used: int,
) -> int:
    """How much of the tape is used after this record; -1 to refuse it."""
    start = position
    limit = end = start + size * 8
    at = entries[version, MESSAGES + int64(_read(words, start, 8)) if kind == RADIO else kind]
    place = -1
    while at >= 0:
        step = code[uint64(at)]
        at += 1
        # Most steps are fields. A loop of their own spares them the jump table, whose target is hard to predict.
        while step.code == FIELD:
            if position + step.bits > limit:
                return -1
            raw = _read(words, position, step.bits)
            position += step.bits
            if raw >= step.doubt and strict and _is_spare(ranges, step, raw):
                return -1
            slots[step.slot] = raw
            _put(tape, used, step.column, rows, step.level, (raw ^ step.sign) - step.sign)
            used += step.kept
            step = code[uint64(at)]
            at += 1
        if step.code == WHEN:
            raw = slots[step.slot]
            if (raw == step.doubt or _is_listed(ranges, step, raw)) == step.flag:
                at = step.jump
        elif step.code == NEXT:
            if slots[step.slot]:
                slots[step.slot] -= uint64(1)
                _add_row(rows, step.inner, record)
                at = step.jump
        elif step.code == COUNT:
            if position + step.bits > limit:
                return -1
            slots[step.slot] = _read(words, position, step.bits)
            position += step.bits
            _put(tape, used, step.column, rows, step.level, slots[step.slot] + uint64(step.flag))
            used += 1
            at = step.jump
        elif step.code == ROW:
            _add_row(rows, step.inner, record)
        elif step.code == START:
            _add_row(rows, step.level, record)
            _put(tape, used, step.column, rows, step.level, uint64(record))
            _put(tape, used + 1, step.column + 1, rows, step.level, uint64(version if place < 0 else place))
            used += 2
        elif step.code == PACKET_LENGTH:
            limit = position + int64(slots[step.slot]) - step.bits
            if not position <= limit <= end:
                return -1
        elif step.code == MESSAGE_LENGTH:
            if int64(slots[step.slot]) != size:
                return -1
        elif step.code == END:
            if step.flag and position != limit:
                return -1
            limit = end
            place += 1
            if end - position < 8:
                return used if kind == RADIO else -1
            number = int64(_read(words, position, 8))
            if number == END_OF_INFORMATION:
                is_long = size > LONG_BYTES or position + 8 - start > LONG_BITS
                return -1 if kind == RADIO or (strict and is_long) else used
            if number == EXTERNAL_DATA and position + step.bits + XUSER_BITS <= end:
                number = APPLICATIONS + int64(_read(words, position + step.bits, XUSER_BITS))
            at = entries[version, step.jump + number]
        elif step.code == UNKNOWN:
            if strict:
                return -1
        else:
            width = 8 if step.code == TEXT else 1
            stop = position + 8 * int64(slots[step.slot]) if step.code == TEXT else limit
            if stop > limit:
                return -1
            before = used
            while position < stop:
                char = int64(_read(words, position, width)) + (0 if step.code == TEXT else 48)
                position += width
                if char > 127:  # Latin-1 on the wire, UTF-8 in Arrow
                    _add_row(rows, step.inner, record)
                    _put(tape, used, step.column + 1, rows, step.inner, uint64(0xC0 | char >> 6))
                    used += 1
                    char &= 0xBF
                _add_row(rows, step.inner, record)
                _put(tape, used, step.column + 1, rows, step.inner, uint64(char))
                used += 1
            _put(tape, used, step.column, rows, step.level, uint64(used - before))
            used += 1
    return -1


@kernel
def read_records(
    code: Array,
    ranges: Array,
    entries: Array,
    is_defined: Array,
    words: Array,
    starts: Array,
    sizes: Array,
    kinds: Array,
    versions: Array,
    tolerated: Array,
    first_number: int,
    index: int,
    stop: int,
    slots: Array,
    rows: Array,
    tape: Array,
    refused: Array,
) -> tuple[int, int]:
    """Reads from record `index` until `stop`, or until the tape is full. Gives the next record and the tape used."""
    used = 0
    while index < stop and used + RECORD_ROOM <= len(tape):
        start, size, kind, record = starts[index] * 8, sizes[index], int64(kinds[index]), first_number + index
        after = -1
        if 0 < size <= MAX_BYTES:
            version = int64(versions[index])
            if kind == ANY_KIND:
                kind = _kind_of(words, start, size, entries, is_defined, version)
            if kind != RADIO:
                version = int64(_read(words, start + 1, 7))
            strict = not tolerated[index]
            after = _read_record(
                code, ranges, entries, words, start, size, kind, version, strict, record, slots, rows, tape, used
            )
        refused[index] = after < 0
        if after < 0:
            for level in range(len(rows)):
                if rows[level].record == record:
                    rows[level]["count"] = rows[level].before
        else:
            used = after
        index += 1
    return index, used


@kernel
def scatter(tape: Array, places: Array, pool: Array) -> None:
    """Into a pool of zeros."""
    for index in range(len(tape)):
        cell = tape[index]
        place, row = places[cell.column], uint64(cell.row)
        bit = place["values"] + row * place.width
        pool[bit >> uint64(6)] |= (cell.value & place.mask) << (bit & uint64(63))
        bit = place.validity + row
        pool[bit >> uint64(6)] |= uint64(1) << (bit & uint64(63))
