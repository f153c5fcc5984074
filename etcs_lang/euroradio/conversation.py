"""What the two sides of a made-up connection send: the set-up, the messages, the release."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from etcs_lang.euroradio import ale
from etcs_lang.euroradio.mac import MAC_SIZE, Key
from etcs_lang.euroradio.safety import AR, AU1, AU2, AU3, DI, DT, ENGINE, RBC, Party, Peers, first_byte

# Fixed, so that the same messages give the same file. That suits test data and nothing else.
PEERS = Peers(
    train=Party(bytes.fromhex("123456"), bytes.fromhex("B0B1B2B3B4B5B6B7")),
    track=Party(bytes.fromhex("004001"), bytes.fromhex("A0A1A2A3A4A5A6A7")),
)
_SAFETY_FEATURE = b"\x01"
_CLASS_OF_SERVICE = b"\x03"
_NORMAL_RELEASE = bytes(2)


class Turn(NamedTuple):
    from_train: bool
    data: bytes


class Conversation:
    """Without a session key, every MAC is zero."""

    def __init__(self, session_key: Key | None = None) -> None:
        self._key = session_key
        self._sequences = {True: count(), False: count()}

    def set_up(self) -> Iterator[Turn]:
        train, track = PEERS
        caller, called = bytes([ENGINE]) + train.etcs_id, bytes([RBC]) + track.etcs_id
        au1 = first_byte(AU1, True, ENGINE) + train.etcs_id + _SAFETY_FEATURE + train.random
        au2 = first_byte(AU2, False, RBC) + track.etcs_id + _SAFETY_FEATURE + track.random
        yield self._turn(True, ale.REQUEST, caller + called + _CLASS_OF_SERVICE + au1)
        yield self._turn(False, ale.CONFIRM, called + self._signed(au2, False))
        yield self._turn(True, ale.DATA, self._signed(first_byte(AU3, True), True))
        yield self._turn(False, ale.DATA, self._signed(first_byte(AR, False), False))

    def send(self, message: bytes, from_train: bool) -> Turn:
        return self._turn(from_train, ale.DATA, self._signed(first_byte(DT, from_train) + message, from_train))

    def release(self) -> Turn:
        return self._turn(True, ale.DISCONNECT, first_byte(DI, True) + _NORMAL_RELEASE)

    def _signed(self, body: bytes, from_train: bool) -> bytes:
        return body + (PEERS.mac(self._key, body, from_train) if self._key else bytes(MAC_SIZE))

    def _turn(self, from_train: bool, packet_type: int, data: bytes) -> Turn:
        return Turn(from_train, ale.Packet(packet_type, next(self._sequences[from_train]) % 2**16, data).to_bytes())
