"""The capture reader promises records or findings for any bytes, and the same ones however the file arrives."""

import io

import dpkt

from etcs_lang.checks.records import check_readings
from etcs_lang.checks.rules import RULES
from etcs_lang.euroradio import PORT
from etcs_lang.euroradio.capture_writer import CaptureWriter
from etcs_lang.euroradio.connection import Connection
from etcs_lang.euroradio.mac import Key
from etcs_lang.euroradio.tcp import Segment, Stamp
from etcs_lang.inputs import Reader, Settings
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS

JURIDICAL = bytes.fromhex("0404e60dec8b8520080c803e94006000c4503132333400000000000000000000000012345660c1")
SETTINGS = Settings("capture", key=Key(bytes(range(24))))


def written(messages):
    stream = io.BytesIO()
    writer = CaptureWriter(stream, PORT, SETTINGS.key, STANDARD_DEFINITIONS)
    for message in messages:
        writer.write(message, "radio")
    writer.finish()
    return stream.getvalue()


def stream_contents(data, size):
    connection = Connection(SETTINGS.key)
    segments = [Segment(Stamp(1), at, data[at : at + size]) for at in range(0, len(data), size)]
    events = [event for segment in segments for event in connection.take(segment, True)]
    return [event.content for event in events + connection.finish()]


def capture(data: bytes):
    records = list(Reader(SETTINGS).records([data]))
    assert records, "even a capture without messages gets a word"
    assert all(record.data or record.findings for record in records)
    assert all(finding.rule in RULES for record in records for finding in record.findings)
    assert list(Reader(SETTINGS).records([data[:7], data[7:50], data[50:]])) == records
    list(check_readings(map(Reader(SETTINGS).reading, records)))
    assert stream_contents(data, 7) == stream_contents(data, len(data) + 1)
    if message := data[:100]:
        (again,) = Reader(SETTINGS).records([written([message])])
        assert (again.data, again.findings) == (message, [])


def capture_seeds():
    messages = [bytes.fromhex("9B02800000FA048D1580"), bytes.fromhex("1802800000190D502C20")]
    return [written(messages[:count]) for count in range(3)]


def carried(transports):
    """A capture of these UDP datagrams or TCP segments. Those from the port go the other way."""
    stream = io.BytesIO()
    file = dpkt.pcap.Writer(stream, snaplen=65535)
    for second, transport in enumerate(transports):
        hosts = [bytes([192, 0, 2, 1]), bytes([192, 0, 2, 2])]
        sender, receiver = reversed(hosts) if transport.sport == PORT else hosts
        protocol = dpkt.ip.IP_PROTO_UDP if isinstance(transport, dpkt.udp.UDP) else dpkt.ip.IP_PROTO_TCP
        packet = dpkt.ip.IP(src=sender, dst=receiver, p=protocol, data=transport)
        file.writepkt(bytes(dpkt.ethernet.Ethernet(data=packet)), second)
    return stream.getvalue()


def datagram(data, sport=40000, dport=PORT):
    return dpkt.udp.UDP(sport=sport, dport=dport, ulen=dpkt.udp.UDP_HDR_LEN + len(data), data=data)


def segments(data, size):
    return [
        dpkt.tcp.TCP(sport=40000, dport=PORT, seq=at, flags=dpkt.tcp.TH_PUSH, data=data[at : at + size])
        for at in range(0, len(data), size)
    ]


def udp(data: bytes):
    """A payload gives its bytes back or a finding, and a recorder's stream the same records however it is cut."""
    data = data[:1400] or b"\0"
    recording = Settings(jru_issue="4.0.0")
    for settings in (Settings(), recording):
        records = list(Reader(settings).as_written([carried([datagram(data)])]))
        findings = [finding for record in records for finding in record.findings]
        assert all(finding.rule in RULES for finding in findings)
        kept = [record.data for record in records if record.data]
        assert findings or (kept and all(each in data for each in kept))
        assert findings or settings is recording or b"".join(kept) == data
    whole, cut = (Reader(recording).as_written([carried(segments(data, size))]) for size in (len(data), 50))
    assert [record.data for record in whole if record.data] == [record.data for record in cut if record.data]


def udp_seeds():
    telegram = bytes.fromhex("A0027FB54033" + "FF" * 20 + "C0")
    return [bytes.fromhex("9B02800000FA048D1580") * 2, telegram, b"\0\x27" + JURIDICAL + bytes(9) + JURIDICAL]
