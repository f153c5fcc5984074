"""From a telegram, or a stream of bits, to user data (SUBSET-036 4.3.4)."""

import heapq
import warnings
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from etcs_lang.airgap.coding import (
    CONTROL,
    CONTROL_MASK,
    CONTROL_SHIFT,
    DATA_SHIFT,
    FORMATS,
    Format,
    clause,
    format_of,
    is_inverted,
    remainder,
)
from etcs_lang.airgap.conditions import alphabet, broken_conditions
from etcs_lang.airgap.shaping import user_bits
from etcs_lang.codec.api import Data
from etcs_lang.codec.framing import as_bytes
from etcs_lang.errors import DecodeError, EtcsError, Finding, InputError

_WIDE_WINDOW_AFTER = 7500  # 4.3.4.1: from here on the whole telegram must repeat
_INVERTED = Finding(
    rule="inverted",
    severity="warning",
    clause=clause("4.3.4.1"),
    message="inversion bit set: every bit was complemented",
)
_DAMAGED = Finding(
    rule="check-bits", clause=clause("4.3.2.4"), message="a damaged shaped telegram: its check bits are wrong"
)


class InversionWarning(UserWarning):
    """The telegram was inverted, which a receiver has to report."""


class Reception(NamedTuple):
    """A telegram found in a stream. `user` is None if its format is unknown."""

    offset: int
    telegram: bytes
    user: bytes | None
    findings: list[Finding]


def open_telegram(form: Format, telegram: int) -> tuple[bytes | None, list[Finding]]:
    """The receiver's tests, and the user data if they pass."""
    if not form.has_check_bits(telegram):
        return None, [_DAMAGED]
    findings = []
    upright = telegram
    if is_inverted(telegram):
        upright ^= form.ones
        findings.append(_INVERTED)
    try:
        user = form.user_data(upright)
    except KeyError:
        if invalid_words := alphabet(form, telegram):
            return None, [invalid_words]
        raise  # every word is valid, so the fault is ours
    if (control := upright >> CONTROL_SHIFT & CONTROL_MASK) != CONTROL:
        message = f"unknown telegram format: the control bits are {control:03b}, not 001"
        return None, [
            *findings,
            Finding(rule="unknown-format", bit=form.bits - DATA_SHIFT, clause=clause("4.3.4.1"), message=message),
        ]
    return user, findings


def unshape(shaped: Data) -> bytes:
    """The user data of a 43- or 128-byte telegram, by the receiver's tests alone. An inverted one gives an InversionWarning."""
    data = as_bytes(shaped)
    form = format_of(data)
    user, findings = open_telegram(form, form.from_bytes(data))
    if user is None:
        raise DecodeError(findings)
    if findings:
        warnings.warn(findings[0].message, InversionWarning, stacklevel=2)
    return user


def audit(shaped: Data, user: "Data | None" = None) -> list[Finding]:
    """Every test and condition that a telegram fails, and whether it carries `user`."""
    try:
        data = as_bytes(shaped)
        form = format_of(data)
        expected = None if user is None else user_bits(as_bytes(user), long=form.name == "long")
    except EtcsError as error:
        return error.findings
    telegram = form.from_bytes(data)
    carried, findings = open_telegram(form, telegram)
    # With wrong check bits it is not the telegram that was made, so what the other conditions say of it means nothing.
    broken = [alphabet(form, telegram)] if _DAMAGED in findings else list(broken_conditions(form, telegram))
    findings += [finding for finding in broken if finding and finding not in findings]
    if carried and expected and user_bits(carried) != expected:
        same_format = expected[0] is form
        bit = form.user_bits - (user_bits(carried)[1] ^ expected[1]).bit_length() if same_format else None
        findings.append(
            Finding(
                rule="user-data", bit=bit, message="the shaped telegram carries other user data than that given with it"
            )
        )
    return findings


def receive(stream: Data) -> list[Reception]:
    """The telegrams in one balise passage, in order; a telegram that merely repeats is given once.

    The stream is text of 0 and 1, bitstring.Bits, or bytes with the first bit highest.
    """
    if isinstance(stream, str):
        bits = "".join(stream.split())
        if bits.strip("01"):
            raise InputError.of("input", "a stream given as text must be of 0 and 1")
    elif isinstance(stream, bytes | bytearray | memoryview):
        bits = bin(int.from_bytes(b"\1" + bytes(stream)))[3:]
    else:
        bits = stream.bin
    found: list[Reception] = []
    for reception in heapq.merge(*(_receive(form, bits) for form in FORMATS), key=lambda each: each.offset):
        if not found or found[-1].telegram != reception.telegram:
            found.append(reception)
    return found


def _receive(form: Format, bits: str) -> Iterator[Reception]:
    n = form.bits
    if len(bits) < n + form.extra:
        return
    # Zeros mark where the stream repeats after n bits, so nothing is divided until a whole window does.
    changes = f"{int(bits[:-n], 2) ^ int(bits[n:], 2):0{len(bits) - n}b}"
    start = 0
    while (start := changes.find("0" * form.extra, start)) >= 0:
        end = changes.find("1", start)
        end = len(changes) if end < 0 else end
        # Every window of one run is a rotation of the same bits, and fares the same.
        if end - start >= (n if start > _WIDE_WINDOW_AFTER else form.extra):
            window = int(bits[start : start + n], 2)
            turn = None if remainder(window, form.g) else _rotations(form).get(remainder(window, form.f))
            if turn is not None:
                telegram = (window >> turn | window << n - turn) & form.ones
                if not alphabet(form, telegram):
                    yield Reception(start, form.to_bytes(telegram), *open_telegram(form, telegram))
        start = end


@cache
def _rotations(form: Format) -> dict[int, int]:
    """How far a telegram has been turned left, by its remainder modulo f."""
    rotations, state = {}, remainder(form.g, form.f)
    for turn in range(form.bits):
        rotations[state] = turn
        state = remainder(state << 1, form.f)
    return rotations
