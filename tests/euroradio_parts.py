"""Published and constructed bytes for the tests of the Euroradio layers."""

from etcs_lang.euroradio import ale
from etcs_lang.euroradio.mac import Key
from etcs_lang.euroradio.tcp import Segment, Stamp

KEY = Key.from_hex("01020407080B0D0E 10131516191A1C1F 20232526292A2C2F")
MESSAGE = bytes.fromhex("9b02800000fa048d1580")
STREAM = b"".join(ale.Packet(ale.DATA, n, b"\x0a" + bytes([n + 1]) * 10 + bytes(8)).to_bytes() for n in range(5))


def parts(*spans, stream=STREAM, origin=0, opens=True):
    data = [Segment(Stamp(2), (origin + start) % 2**32, stream[start:end]) for start, end in spans]
    return [Segment(Stamp(1), (origin - 1) % 2**32, opens=True)] * opens + data
