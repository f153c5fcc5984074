"""`diff` gives what `etcs diff` shows."""

import io

import msgspec
import pytest

from etcs_lang import DecodeError, UsageError, decode, diff, read
from support import etcs, json_lines, packet, radio, telegram

OLD = telegram(packet(65, "1:2 1:8 100:15 50:15 0:1 8:7"))
NEW = telegram(packet(65, "1:2 1:8 100:15 50:15 0:1 12:7"))
FORMS = {
    "message": decode,
    "messages": lambda data: iter([decode(data)]),
    "bytes": bytes,
    "hex": bytes.hex,
    "open file": lambda data: io.StringIO(data.hex()),
    "records": read,
    "record": lambda data: next(read(data)),
}


@pytest.mark.parametrize("form", FORMS)
def test_one_changed_field(form):
    (difference,) = diff(FORMS[form](OLD), FORMS[form](NEW))
    (change,) = difference.changes
    assert (difference.record, difference.status) == ("balise 426/1, N_PIG 0", "changed")
    assert (change.old.value, change.new.value, change.new.meaning) == (8, 12, "60 km/h")
    assert "V_TSR: 8 (40 km/h) -> 12 (60 km/h)" in str(difference)
    assert diff(FORMS[form](OLD), decode(OLD)) == []


def test_files_give_what_the_command_gives(tmp_path):
    old, new = tmp_path / "old.txt", tmp_path / "new.txt"
    old.write_text(f"{OLD.hex()}\n{radio(24).hex()}\n# {NEW.hex()}\n")
    new.write_text(f"title\n{NEW.hex()}\n")
    found = diff(old, str(new))
    assert [each.status for each in found] == ["changed", "removed"]
    assert msgspec.to_builtins(found) == json_lines(etcs("diff", old, new, "--format", "json").stdout)


def test_broken_records_are_not_called_equal_in_silence():
    cut = OLD[:12].hex()
    with pytest.raises(DecodeError, match="bits"):
        diff(cut, cut)
    assert diff(cut, cut, strict=False) == []
    assert [each.status for each in diff(cut, OLD, strict=False)] == ["changed"]


@pytest.mark.parametrize(("side", "error"), [("nowhere.csv", UsageError), (7, TypeError), (["a.csv"], TypeError)])
def test_wrong_calls(side, error):
    with pytest.raises(error):
        diff(side, OLD)
