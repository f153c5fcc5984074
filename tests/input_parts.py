"""Three records, as bytes and as hex, and reading a file for the tests of each input form."""

from etcs_lang.inputs import Reader, Settings
from support import packet, radio, telegram

SHORT = telegram(packet(16, "0:2 1234:15"))
LONG = telegram(packet(45, "0x123FFF:24"), fill=830)
RADIO = radio(24)
A, B, R = (data.hex().upper() for data in (SHORT, LONG, RADIO))


def records(content, **settings):
    data = content.encode() if isinstance(content, str) else content
    return [reading.record for reading in Reader(Settings(**settings)).readings([data])]


def outcomes(content, **settings):
    """The bits of each record, or its first finding where it has none."""
    return [
        record.data or f"{record.line}: {record.findings[0].severity} {record.findings[0].rule}"
        for record in records(content, **settings)
    ]
