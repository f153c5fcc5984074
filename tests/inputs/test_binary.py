from etcs_lang.airgap import shape
from input_parts import LONG, RADIO, SHORT, records


def test_binary_files_of_several_records():
    parts = [SHORT, SHORT, LONG, RADIO, RADIO, shape(LONG), shape(SHORT)]
    assert [record.data for record in records(b"".join(parts))] == [*parts[:5], LONG, SHORT]
