"""The capture reader promises records or findings for any bytes, and the same ones however the file arrives."""

import io

from etcs_lang.checks.records import check_readings
from etcs_lang.checks.rules import RULES
from etcs_lang.euroradio import PORT
from etcs_lang.euroradio.capture_writer import CaptureWriter
from etcs_lang.euroradio.connection import Connection
from etcs_lang.euroradio.mac import Key
from etcs_lang.euroradio.tcp import Segment, Stamp
from etcs_lang.inputs import Reader, Settings
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS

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
