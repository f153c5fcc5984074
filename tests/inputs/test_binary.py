from etcs_lang.airgap import shape
from input_parts import LONG, RADIO, SHORT, records


def test_binary_files_of_several_records():
    parts = [SHORT, SHORT, LONG, RADIO, RADIO, shape(LONG), shape(SHORT)]
    assert [record.data for record in records(b"".join(parts))] == [*parts[:5], LONG, SHORT]


def test_what_follows_a_short_telegram_is_not_taken_for_its_fill():
    parts = [SHORT, *[RADIO] * 9]
    assert [record.data for record in records(b"".join(parts))] == parts


def test_a_dump_that_ends_in_a_repeat_is_damaged():
    (record,) = records(f"00000000  {SHORT[:16].hex(' ')}\n*\n")
    assert (record.line, record.data) == (2, None)
