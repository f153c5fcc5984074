"""Variable tables promise bits or a finding for any text, and the table that we write of those bits gives them back."""

import random

from etcs_lang import encode
from etcs_lang.errors import errors_in
from etcs_lang.inputs import Reader, Settings
from etcs_lang.records.lines import read_lines
from etcs_lang.reports.tables import variable_table
from etcs_lang.reports.text import record_text
from etcs_lang.testing import generate
from etcs_lang.testing.generated import template_records

_WRITTEN = [
    "Wert (hex);Variable\n18;NID_MESSAGE\n0A;L_MESSAGE\n64;T_TRAIN\n0;M_ACK\n12C;NID_C\n7;NID_BG\n",
    "NID_MESSAGE (8): 24\nL_MESSAGE (10): 10 byte(s)\nT_TRAIN (32): 1.00 s [100]\nM_ACK: 0 (no)\nNID_LRBG = 1 200\n",
    "| NID_MESSAGE | 00011000 |\n| L_MESSAGE | 10 d |\n| L_TEXT | 2 |\n| X_TEXT | 'OK' |\n| NID_MN | 12345 bcd |\n",
    '# a\n# context: pos=1.5 time="1 s"\n0001 1000 = NID_MESSAGE: 24\n0000 0010 10.. = L_MESSAGE: 10\n',
]


def tables(data: bytes):
    for settings in (Settings(), Settings("table")):
        for reading in Reader(settings).readings([data]):
            record = reading.record
            assert record.data or record.findings
            if record.data and not errors_in(reading.explanation.findings):
                written = variable_table(reading).encode()
                again = Reader(Settings(version=reading.explanation.version)).records([written])
                assert [each.data for each in again if not each.is_remark] == [record.data]
    for record in template_records(read_lines([data]), 1, random.Random(0), Settings()):
        assert record.data or record.findings


def table_seeds():
    lines = "\n".join(encode(each).hex() for each in generate(8)).encode()
    readings = list(Reader(Settings()).readings([lines]))
    own = [write(reading) for reading in readings for write in (variable_table, record_text)]
    return [text.encode() for text in (*_WRITTEN, *own)]
