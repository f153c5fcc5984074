"""Safety PDUs (SUBSET-037-2 6.2.5). They authenticate and do not encrypt, so reading needs no key."""

from collections.abc import Iterator
from hmac import compare_digest
from typing import NamedTuple

from etcs_lang.errors import Finding
from etcs_lang.euroradio.mac import MAC_SIZE, Key

AU1, AU2, AU3, DT, DI, AR = 1, 2, 3, 5, 8, 9
RBC, ENGINE = 1, 2  # SUBSET-037-2 table 21
_NAMES = {AU1: "AU1", AU2: "AU2", AU3: "AU3", DT: "DT", DI: "DI", AR: "AR"}
_SIZES = {AU1: 13, AU2: 21, AU3: 9, DT: 10, DI: 3, AR: 9}
_CLAUSE = "SUBSET-037-2 6.2.5"
_REASONS = {  # SUBSET-037-2 6.3.3.5
    1: "no transport service",
    3: "a missing or invalid parameter",
    4: "a bad MAC",
    5: "a sequence failure",
    6: "a wrong direction flag",
    7: "a time-out in the set-up",
    8: "an invalid field",
    9: "PDUs out of order in the set-up",
    10: "a wrong length",
}


def first_byte(mti: int, from_train: bool, id_type: int = 0) -> bytes:
    """The direction flag is 0 from the side that called, which over TCP is the train."""
    return bytes([id_type << 5 | mti << 1 | (not from_train)])


def mti_of(pdu: bytes) -> int:
    return pdu[0] >> 1 & 0xF


class Party(NamedTuple):
    """What AU1 or AU2 says of its sender."""

    etcs_id: bytes
    random: bytes


class Peers(NamedTuple):
    train: Party
    track: Party

    def mac(self, key: Key, body: bytes, from_train: bool) -> bytes:
        """`body` is a PDU without its MAC. In the set-up the MAC covers more than is sent (6.2.3)."""
        train, track = self
        unsent = {AU2: train.random + train.etcs_id, AU3: train.random + track.random}.get(mti_of(body), b"")
        return key.mac((track if from_train else train).etcs_id, body + unsent)

    def session_key(self, kmac: Key) -> Key:
        return kmac.session_key(ra=self.track.random, rb=self.train.random)


class UserData(NamedTuple):
    data: bytes
    findings: list[Finding]
    is_authentic: bool


class SafeConnection:
    """Both directions, because a MAC depends on what each side said in the set-up."""

    def __init__(self, key: Key | None) -> None:
        self._key = key
        self._parties: dict[bool, Party] = {}
        self._keys: list[Key] = []
        self._has_warned = False

    def take(self, pdu: bytes, from_train: bool) -> Iterator[UserData | Finding]:
        if defect := _defect(pdu):
            yield Finding(rule="safety-pdu", message=defect, clause=_CLAUSE)
            return
        mti, findings, is_authentic = mti_of(pdu), [], None
        if pdu[0] & 1 == from_train:
            message = f"{_NAMES[mti]} has the direction flag of the other side"
            findings.append(Finding(rule="wrong-direction", message=message, clause=_CLAUSE))
        if mti in (AU1, AU2):
            self._parties[from_train], self._keys = Party(pdu[1:4], pdu[5:13]), []
        if mti == DI and pdu[1]:
            reason = f" ({_REASONS[pdu[1]]})" if pdu[1] in _REASONS else ""
            message = f"the connection is released with reason {pdu[1]}{reason}, sub-reason {pdu[2]}"
            findings.append(Finding(rule="disconnect", severity="warning", message=message))
        if self._key and mti not in (AU1, DI):
            is_authentic = self._verify(self._key, pdu, from_train)
            findings += self._verdict(is_authentic, _NAMES[mti])
        if mti == DT:
            yield UserData(pdu[1:-MAC_SIZE], findings, bool(is_authentic))
        else:
            yield from findings

    def _verify(self, key: Key, pdu: bytes, from_train: bool) -> bool | None:
        if len(self._parties) < 2:
            return None
        peers = Peers(self._parties[True], self._parties[False])
        # A KMAC and a session key look alike; the first MAC that fits settles which one we were given.
        self._keys = self._keys or [peers.session_key(key), key]
        for candidate in self._keys:
            if compare_digest(peers.mac(candidate, pdu[:-MAC_SIZE], from_train), pdu[-MAC_SIZE:]):
                self._keys = [candidate]
                return True
        return False

    def _verdict(self, is_authentic: bool | None, name: str) -> Iterator[Finding]:
        if is_authentic is None and not self._has_warned:
            self._has_warned = True
            message = "the capture lacks this connection's AU1 or AU2, so its MACs cannot be verified"
            yield Finding(rule="mac-unverified", severity="warning", message=message)
        elif is_authentic is False:
            # The right MAC is withheld: a report must not be a way to have data signed.
            hint = "" if len(self._keys) == 1 else "; none of this connection has so far, so the key may be wrong"
            yield Finding(rule="mac", message=f"the MAC of {name} does not fit{hint}", clause="SUBSET-037-2 6.2.2")


def _defect(pdu: bytes) -> str | None:
    if not pdu:
        return "an ALE packet has no safety PDU"
    if (mti := mti_of(pdu)) not in _SIZES:
        return f"a safety PDU has the unknown type {mti}"
    if len(pdu) < _SIZES[mti] or (len(pdu) > _SIZES[mti] and mti != DT):
        needed = f"at least {_SIZES[mti]}" if mti == DT else _SIZES[mti]
        return f"{_NAMES[mti]} has {len(pdu)} bytes, but needs {needed}"
    return None
