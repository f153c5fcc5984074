"""The bulk decoder's inner loop: an interpreter for the instructions that `program.py` makes of the definitions.

Compiling each layout with numba would take minutes, so one small machine is compiled and the layouts are its data.
Its registers are `at`, the next instruction; `position`, the next bit; and `limit`, the end of the packet or record.
`slots` hold the values that later instructions need: the subjects of conditions, lengths and loop counters.

    START           begins a row for a header or packet, with the record's number and its version or position
    FIELD           reads a variable into its slot and, if it is kept, onto the tape
    WHEN            jumps over the rows whose condition does not hold
    ROW             begins a row for a list's first element, which stands before the counter
    COUNT           reads a list's counter, and jumps to its NEXT
    NEXT            while the counter lasts, begins a row for an element and jumps back to the element's code
    PACKET_LENGTH   lowers `limit` to the end that L_PACKET states
    MESSAGE_LENGTH  compares L_MESSAGE with the record's size
    TEXT, REST      copy characters, or opaque bits as the characters 0 and 1
    UNKNOWN         stops a strict reading at an unknown packet or message
    END             looks up the next packet's code in `entries`, or ends the record

Values do not go to their columns but to a tape, each with its column and row. A level is a set of columns that share
their rows: a table, the elements of a list, or the bytes of a text. Once the rows of each level are counted, the
columns get their exact sizes and `scatter` fills them.

Invariants:
- It accepts exactly what `codec.compiled` accepts, and never says why not. `decoding.py` asks the tracer, and raises
  if the tracer finds no reason.
- `position <= limit <= end`: no value comes from a neighbouring record, though all records lie in one array.
- A refused record leaves nothing: the tape is wound back, and each level returns to the count that it had before.
- A record is begun only with RECORD_ROOM cells free, so the tape never runs out in the middle of one.
- A kernel allocates nothing and shares nothing that it writes, so threads can run it side by side.
"""

from typing import Any

import numpy as np
from numpy import uint64

from etcs_lang.bulk.machine import Array, inlined, int64, kernel
from etcs_lang.codec.framing import (
    L_MESSAGE_END,
    LONG_BITS,
    LONG_BYTES,
    M_VERSION_MASK,
    MAX_BYTES,
    SHORT_BYTES,
    UP_LINK,
)
from etcs_lang.schema.model import (
    CHARACTER_BITS,
    END_OF_INFORMATION,
    EXTERNAL_DATA,
    L_MESSAGE_BITS,
    NID_XUSER_BITS,
    NUMBER_BITS,
)
from etcs_lang.schema.version import M_VERSION_BITS

# The instructions live here because numba renews its cache only when this file changes.
FIELD, WHEN, NEXT, COUNT, ROW, START, PACKET_LENGTH, MESSAGE_LENGTH, TEXT, REST, UNKNOWN, END = range(12)
INSTRUCTION = np.dtype(
    [
        *[(name, np.uint8) for name in ("code", "bits", "kept", "flag")],
        *[(name, np.uint32) for name in ("column", "level", "inner", "slot", "jump", "first_range", "end_range")],
        *[(name, np.uint64) for name in ("operand", "sign")],
    ],
    align=True,
)
"""The parts whose meaning depends on `code`:

            operand                             flag                            jump
    FIELD   the least value that may be spare   PLAIN, LOOSE_BCD or FILLED_BCD
    WHEN    the first of its values             it is negated                   past its rows
    COUNT                                       there is a first element        to its NEXT
    NEXT                                                                        to the element's code
    END                                         the packet states its length    TRACK or TRAIN

`first_range` to `end_range` are rows of `ranges`: a FIELD's spare values, or a WHEN's other values. `sign` is the sign
bit of a signed FIELD. `inner` is the level of a list's or a text's items. In END and PACKET_LENGTH, `bits` is the size
of a packet's header.
"""
PLAIN, LOOSE_BCD, FILLED_BCD = range(3)

# Records rather than rows of a matrix: one bounds check then serves all their parts.
CELL = np.dtype([("column", np.uint32), ("row", np.uint32), ("value", np.uint64)])
TALLY = np.dtype([("count", np.int64), ("record", np.int64), ("before", np.int64)])
"""A level's rows, the record that last added to them, and their count before that record."""
PLACE = np.dtype([(name, np.uint64) for name in ("values", "validity", "width", "mask")])
"""Where a column lies in the pool, in bits."""

BALISE, LOOP, RADIO, ANY_KIND = range(4)

# The parts of a version's row in `entries`, which holds where the code of each layout starts. Its two telegrams come
# first. TRACK and TRAIN each have the packets by number and then, from APPLICATIONS on, packet 44 by NID_XUSER.
NUMBERS, NID_XUSERS = 1 << NUMBER_BITS, 1 << NID_XUSER_BITS
APPLICATIONS = NUMBERS
MESSAGES = 2
TRACK = MESSAGES + NUMBERS
TRAIN = TRACK + NUMBERS + NID_XUSERS
UNKNOWN_MESSAGE = TRAIN + NUMBERS + NID_XUSERS
NO_CODE = -1
"""All the entries of an M_VERSION that cannot be read."""

SOUND, REFUSED, NEWER_VERSION, DIGIT_AFTER_FILL = range(4)
"""What became of a record. With the last two it has its rows, and a warning is due."""
OUTCOME_SLOT = 0
"""Where `_read_record` notes DIGIT_AFTER_FILL. The program's own slots follow."""

_REFUSE = -1
_HEADER = -1  # in place of a packet's position
_DIGIT_BITS, _FILL_DIGIT = 4, 0xF
_LAST_ASCII = 0x7F
_ZERO = ord("0")

RECORD_ROOM = MAX_BYTES * 16
"""More tape than any record takes: a place for each bit, and two for each packet."""


@inlined
def _read(words: Array, position: Any, bits: Any) -> Any:
    """1 to 64 bits from the two words that they may lie in. The second is shifted in two steps, as 64 is too far."""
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
    if step.flag != PLAIN:
        for shift in range(0, step.bits, _DIGIT_BITS):
            digit = int64(raw >> uint64(shift)) & _FILL_DIGIT
            if 9 < digit < _FILL_DIGIT:
                return True
    return _is_listed(ranges, step, raw)


@inlined
def _has_digit_after_fill(step: Any, raw: Any) -> bool:
    """`Variable.has_digit_after_fill`, from the last digit to the first."""
    digit_follows = False
    for shift in range(0, step.bits, _DIGIT_BITS):
        if int64(raw >> uint64(shift)) & _FILL_DIGIT != _FILL_DIGIT:
            digit_follows = True
        elif digit_follows:
            return True
    return False


@inlined
def _add_row(rows: Array, level: Any, record: int) -> None:
    tally = rows[level]
    if tally.record != record:
        tally.record, tally.before = record, tally["count"]
    tally["count"] += 1


@inlined
def _put(tape: Array, used: Any, column: Any, rows: Array, level: Any, value: Any) -> None:
    """Into the next free cell, for the level's last row. The cell stays free until the caller counts it as used."""
    cell = tape[uint64(used)]
    cell.column, cell.row, cell.value = column, rows[level]["count"] - 1, value


@kernel
def _kind_of(words: Array, start: int, size: int, entries: Array, is_defined: Array, radio: int) -> int:
    """The kind of a record whose caller named none, by the same steps as `framing.identify`."""
    head = int64(_read(words, start, L_MESSAGE_END))
    first, l_message = head >> L_MESSAGE_BITS, head & (1 << L_MESSAGE_BITS) - 1
    q_media = l_message >> L_MESSAGE_BITS - 1  # a telegram has it where L_MESSAGE begins
    telegram = LOOP if size > 1 and q_media else BALISE
    if first & UP_LINK and is_defined[first & M_VERSION_MASK]:
        return telegram
    if size > 2 and l_message == size:
        return RADIO
    has_telegram_size = size in (SHORT_BYTES, LONG_BYTES)
    if has_telegram_size and _read(words, start + (size - 2) * 8, 10) == 0b11111111_11:
        return telegram  # its last two bytes begin as a fill of ones does
    is_known_message = entries[radio, MESSAGES + first] != entries[radio, UNKNOWN_MESSAGE]
    return RADIO if is_known_message or not first & UP_LINK else telegram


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
    """How much of the tape is used after this record; _REFUSE to refuse it."""
    start = position
    limit = end = start + size * 8
    entry = MESSAGES + int64(_read(words, start, NUMBER_BITS)) if kind == RADIO else kind
    at = entries[version, entry]
    place = _HEADER
    while at != NO_CODE:
        step = code[uint64(at)]
        at += 1
        # Most steps are fields. A loop of their own spares them the jump table, whose target is hard to predict.
        while step.code == FIELD:
            if position + step.bits > limit:
                return _REFUSE
            raw = _read(words, position, step.bits)
            position += step.bits
            if raw >= step.operand and strict:
                if _is_spare(ranges, step, raw):
                    return _REFUSE
                if step.flag == FILLED_BCD and _has_digit_after_fill(step, raw):
                    slots[OUTCOME_SLOT] = DIGIT_AFTER_FILL
            slots[step.slot] = raw
            # Every value is put, and the next overwrites one that is not kept: that is cheaper than a branch.
            _put(tape, used, step.column, rows, step.level, (raw ^ step.sign) - step.sign)  # extends the sign
            used += step.kept
            step = code[uint64(at)]
            at += 1
        if step.code == WHEN:
            raw = slots[step.slot]
            is_listed = raw == step.operand or _is_listed(ranges, step, raw)
            if is_listed == step.flag:  # listed though negated, or neither
                at = step.jump
        elif step.code == NEXT:
            if slots[step.slot]:
                slots[step.slot] -= uint64(1)
                _add_row(rows, step.inner, record)
                at = step.jump
        elif step.code == COUNT:
            if position + step.bits > limit:
                return _REFUSE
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
            _put(tape, used + 1, step.column + 1, rows, step.level, uint64(version if place == _HEADER else place))
            used += 2
        elif step.code == PACKET_LENGTH:
            limit = position + int64(slots[step.slot]) - step.bits
            if not position <= limit <= end:
                return _REFUSE
        elif step.code == MESSAGE_LENGTH:
            if int64(slots[step.slot]) != size:
                return _REFUSE
        elif step.code == END:
            if step.flag and position != limit:
                return _REFUSE
            limit = end
            place += 1
            if end - position < NUMBER_BITS:
                return used if kind == RADIO else _REFUSE  # padding, or a telegram without packet 255
            number = int64(_read(words, position, NUMBER_BITS))
            if number == END_OF_INFORMATION:
                is_long = size > LONG_BYTES or position + NUMBER_BITS - start > LONG_BITS
                return _REFUSE if kind == RADIO or (strict and is_long) else used
            if number == EXTERNAL_DATA and position + step.bits + NID_XUSER_BITS <= end:
                number = APPLICATIONS + int64(_read(words, position + step.bits, NID_XUSER_BITS))
            at = entries[version, step.jump + number]
        elif step.code == UNKNOWN:
            if strict:
                return _REFUSE
        else:
            if step.code == TEXT:
                width, first_char = CHARACTER_BITS, 0
                stop = position + CHARACTER_BITS * int64(slots[step.slot])
            elif step.code == REST:
                width, first_char = 1, _ZERO
                stop = limit
            else:
                raise AssertionError("no such instruction")
            if stop > limit:
                return _REFUSE
            before = used
            while position < stop:
                char = first_char + int64(_read(words, position, width))
                position += width
                if char > _LAST_ASCII:  # Latin-1 on the wire, and two bytes of UTF-8 in Arrow: 110000xx 10xxxxxx
                    _add_row(rows, step.inner, record)
                    _put(tape, used, step.column + 1, rows, step.inner, uint64(0xC0 | char >> 6))
                    used += 1
                    char &= 0xBF
                _add_row(rows, step.inner, record)
                _put(tape, used, step.column + 1, rows, step.inner, uint64(char))
                used += 1
            _put(tape, used, step.column, rows, step.level, uint64(used - before))
            used += 1
    return _REFUSE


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
    outcomes: Array,
) -> tuple[int, int]:
    """Reads from record `index` until `stop`, or until the tape is full. Gives the next record and the tape used."""
    used = 0
    while index < stop and used + RECORD_ROOM <= len(tape):
        start, size, kind, record = starts[index] * 8, sizes[index], int64(kinds[index]), first_number + index
        after = _REFUSE
        slots[OUTCOME_SLOT] = SOUND
        if 0 < size <= MAX_BYTES:
            version = int64(versions[index])
            if kind == ANY_KIND:
                kind = _kind_of(words, start, size, entries, is_defined, version)
            if kind != RADIO:
                version = int64(_read(words, start + 1, M_VERSION_BITS))  # after Q_UPDOWN
                if not is_defined[version]:
                    slots[OUTCOME_SLOT] = NEWER_VERSION
            strict = not tolerated[index]
            after = _read_record(
                code, ranges, entries, words, start, size, kind, version, strict, record, slots, rows, tape, used
            )
        if after == _REFUSE:
            outcomes[index] = REFUSED
            for level in range(len(rows)):
                if rows[level].record == record:
                    rows[level]["count"] = rows[level].before
        else:
            outcomes[index] = slots[OUTCOME_SLOT]
            used = after
        index += 1
    return index, used


@kernel
def scatter(tape: Array, places: Array, pool: Array) -> None:
    """Sets each value of the tape, and its validity bit, at its column's place in a pool of zeros."""
    for index in range(len(tape)):
        cell = tape[index]
        place, row = places[cell.column], uint64(cell.row)
        bit = place["values"] + row * place.width
        pool[bit >> uint64(6)] |= (cell.value & place.mask) << (bit & uint64(63))
        bit = place.validity + row
        pool[bit >> uint64(6)] |= uint64(1) << (bit & uint64(63))
