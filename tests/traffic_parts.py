"""Captures of Euroradio that are cut up, damaged or mixed, and what `etcs decode` and the dissector read from them."""

import io
import struct
from functools import cache
from itertools import zip_longest

import dpkt

from etcs_lang.euroradio import PORT
from etcs_lang.euroradio.conversation import Conversation
from etcs_lang.export.wireshark.api import lua_text
from etcs_lang.records.reading import is_from_train
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.version import version_number
from support import etcs, json_lines, radio

TRAIN_PORT = 49152
_HOSTS = [bytes([192, 0, 2, 1]), bytes([192, 0, 2, 2])]


@cache
def script(version=None):
    return lua_text(STANDARD_DEFINITIONS, version=version)


@cache
def generated(kind, count, version="2.1"):
    """Without message 32, so that a test decides what is announced."""
    text = etcs("generate", "--kind", kind, "--count", 2 * count, "--system-version", version).stdout
    records = [bytes.fromhex(line.split()[0]) for line in text.splitlines() if not line.startswith("#")]
    return [record for record in records if record[0] != 32][:count]


def announcement(version):
    return radio(32, f"0:1 1:24 {version_number(version)}:7")


def turns(messages):
    """What the two sides send, from the set-up to the release, as pairs of whether the train sends and the bytes."""
    talk = Conversation()
    set_up = list(talk.set_up())
    sent = [talk.send(message, is_from_train(message, STANDARD_DEFINITIONS)) for message in messages]
    return [*set_up, *sent, talk.release()]


def cut(pieces, size):
    return [(from_train, data[at : at + size]) for from_train, data in pieces for at in range(0, len(data), size)]


def merged(pieces):
    """All that the trackside sends, and then all that the train sends."""
    return [(side, b"".join(data for from_train, data in pieces if from_train == side)) for side in (False, True)]


def _frame(transport, protocol, from_train):
    sender, receiver = _HOSTS if from_train else reversed(_HOSTS)
    return bytes(dpkt.ethernet.Ethernet(data=dpkt.ip.IP(src=sender, dst=receiver, p=protocol, data=transport)))


def tcp_frames(pieces, *, train_port=TRAIN_PORT, port=PORT, origin=1000):
    """Three frames that open a connection, and then one for each piece."""
    ports, sequences, frames = {True: train_port, False: port}, {True: origin, False: origin + 7}, []
    syn, ack = dpkt.tcp.TH_SYN, dpkt.tcp.TH_ACK
    opening = [(True, b"", syn), (False, b"", syn | ack), (True, b"", ack)]
    for own, data, flags in opening + [(*piece, ack) for piece in pieces]:
        segment = dpkt.tcp.TCP(sport=ports[own], dport=ports[not own], seq=sequences[own], flags=flags, data=data)
        segment.ack = sequences[not own] if flags & ack else 0
        frames.append(_frame(segment, dpkt.ip.IP_PROTO_TCP, own))
        sequences[own] += 1 if flags & syn else len(data)
    return frames


def udp_frame(data, sport=40000, dport=PORT, *, from_train=True):
    datagram = dpkt.udp.UDP(sport=sport, dport=dport, ulen=dpkt.udp.UDP_HDR_LEN + len(data), data=data)
    return _frame(datagram, dpkt.ip.IP_PROTO_UDP, from_train)


def interleaved(*connections):
    return [frame for frames in zip_longest(*connections) for frame in frames if frame]


def capture(frames):
    stream = io.BytesIO()
    file = dpkt.pcap.Writer(stream, snaplen=65535)
    for second, frame in enumerate(frames):
        file.writepkt(frame, second)
    return stream.getvalue()


def snapped(frame, missing):
    """A capture of one frame, whose end the snapshot length has cut off."""
    return capture([]) + struct.pack("=IIII", 0, 0, len(frame) - missing, len(frame)) + frame[:-missing]


def decoded(file, *options):
    """The kind, the version and the values of each record that `etcs decode` reads."""
    records = json_lines(etcs("decode", "-", "--format", "flat", *options, stdin=file).stdout)
    return [(each["kind"], each["version"], _compared(each["fields"])) for each in records if each["fields"]]


def dissected(tshark, file, *options, **preferences):
    """The same, from the dissector."""
    records = []
    for frame in tshark.trees(file, "-J", "etcslang", *options, **preferences):
        for proto in frame.iterfind("proto[@name='etcslang']"):
            fields = [(field.get("name").removeprefix("etcslang."), field.get("show")) for field in proto.iter("field")]
            named = dict(fields)
            if "record.kind" in named:
                records.append((named["record.kind"], named["record.version"], _compared(fields)))
    return records


def _compared(fields):
    """Enough to tell a record from the others, and to show that its packets were read by the right version."""
    names = ("NID_MESSAGE", "L_MESSAGE", "T_TRAIN", "NID_BG", "NID_LOOP", "NID_PACKET", "L_PACKET")
    return [(name, int(value)) for name, value in fields if name in names]


def findings(tshark, file, *options, **preferences):
    """The rules of all findings, in their order."""
    name = "etcslang.record.finding"
    return [rule for frame in tshark.fields(file, [name], *options, **preferences) for rule in frame[name]]
