from collections import Counter

import pytest

from etcs_lang.records.occurrences import in_reading, in_trace
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import vectors

OTHER_NAMES = {"V_LOA", "NID_STM", "Q_INTEGRITY", "Q_NVSBTSMPERM", "T_TRAIN_REF", "NID_NTC_END", "NID_C_BG", "DATA"}


@pytest.mark.slow
def test_the_message_and_the_trace_give_the_same_on_every_vector():
    found = set()
    for vector in vectors("language"):
        record = RawRecord(1, bytes.fromhex(vector["hex"]))
        reading = Reading(record, vector["kind"], vector["version"], STANDARD_DEFINITIONS)
        assert reading.valid_message is not None
        fields = reading.explanation.fields
        for name in {name for name, _ in vector["fields"]} | OTHER_NAMES:
            occurrences = Counter(in_reading(reading, name))
            assert occurrences == Counter(in_trace(fields, name)), (vector["id"], name)
            if occurrences:
                found.add(name)
    assert found >= OTHER_NAMES | {"L_PACKET", "L_MESSAGE", "N_ITER", "Q_OVERLAP", "L_TEXT", "X_TEXT"}
