"""Radio messages as a pcap file of one made-up connection, from SYN to FIN."""

from typing import BinaryIO

from etcs_lang.codec.framing import MAX_BYTES
from etcs_lang.errors import EncodeError, needing_extra
from etcs_lang.euroradio.conversation import PEERS, Conversation, Turn
from etcs_lang.euroradio.mac import Key
from etcs_lang.records.reading import is_from_train
from etcs_lang.schema.definitions import Definitions

with needing_extra("capture"):
    from dpkt import ethernet, ip, pcap, tcp

# By whether the side is the train. RFC 5737 sets these addresses aside for examples.
_ADDRESSES = {True: bytes([192, 0, 2, 1]), False: bytes([192, 0, 2, 2])}
_STATIONS = {True: bytes.fromhex("020000000001"), False: bytes.fromhex("020000000002")}
_TRAIN_PORT = 49152
_FRAMES_PER_SECOND = 100
_FIRST_TRAIN_MESSAGE = 128  # 8.5.2


class CaptureWriter:
    def __init__(self, stream: BinaryIO, port: int, kmac: Key | None, definitions: Definitions) -> None:
        self._file = pcap.Writer(stream, snaplen=65535)
        self._definitions = definitions
        self._ports = {True: _TRAIN_PORT, False: port}
        self._sequences = {True: 1000, False: 2000}
        self._frames = 0
        self._conversation = Conversation(PEERS.session_key(kmac) if kmac else None)
        self._frame(True, tcp.TH_SYN)
        self._frame(False, tcp.TH_SYN | tcp.TH_ACK)
        self._frame(True, tcp.TH_ACK)
        for turn in self._conversation.set_up():
            self._send(turn)

    def write(self, data: bytes, kind: str | None) -> None:
        if kind != "radio":
            raise EncodeError.of("capture", "only radio messages can go into a capture, and this is a telegram")
        if not 0 < len(data) <= MAX_BYTES:
            raise EncodeError.of("capture", f"a message in a capture has 1 to {MAX_BYTES} bytes, not {len(data)}")
        from_train = is_from_train(data, self._definitions)
        if from_train is None:  # an unknown message
            from_train = data[0] >= _FIRST_TRAIN_MESSAGE
        self._send(self._conversation.send(data, from_train))

    def finish(self) -> None:
        self._send(self._conversation.release())
        self._frame(True, tcp.TH_FIN | tcp.TH_ACK)
        self._frame(False, tcp.TH_FIN | tcp.TH_ACK)
        self._frame(True, tcp.TH_ACK)

    def _send(self, turn: Turn) -> None:
        self._frame(turn.from_train, tcp.TH_PUSH | tcp.TH_ACK, turn.data)
        self._frame(not turn.from_train, tcp.TH_ACK)  # or a long run from one side would overflow the window

    def _frame(self, from_train: bool, flags: int, data: bytes = b"") -> None:
        own, other = from_train, not from_train
        segment = tcp.TCP(sport=self._ports[own], dport=self._ports[other], flags=flags, data=data)
        segment.seq = self._sequences[own]
        segment.ack = self._sequences[other] if flags & tcp.TH_ACK else 0
        packet = ip.IP(src=_ADDRESSES[own], dst=_ADDRESSES[other], p=ip.IP_PROTO_TCP, df=1, data=segment)
        frame = ethernet.Ethernet(src=_STATIONS[own], dst=_STATIONS[other], data=packet)
        self._file.writepkt(bytes(frame), self._frames / _FRAMES_PER_SECOND)
        self._frames += 1
        taken = len(data)
        if flags & (tcp.TH_SYN | tcp.TH_FIN):
            taken += 1  # each of these takes up a sequence number
        self._sequences[own] = (segment.seq + taken) % 2**32
