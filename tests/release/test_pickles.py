"""What programs stored with pickle or msgspec comes back."""

import pickle
from pathlib import Path

import msgspec

from etcs_lang import decode, explain
from etcs_lang.messages import BaliseTelegram

TELEGRAM = "A1007FB54032C5501B20002080FFFFFFFFFFFFFFFFFFFFFFFFFFC0"


def shown(explanation):
    return [(field.path, field.bit, field.value, field.meaning) for field in explanation.fields]


def test_a_released_pickle_of_an_explanation_opens():
    stored = pickle.loads((Path(__file__).parent / "stored" / "explanation.pickle").read_bytes())
    assert stored.message == decode(TELEGRAM)
    assert shown(stored) == shown(explain(TELEGRAM))


def test_msgspec_keeps_the_packets_of_a_message():
    telegram = decode(TELEGRAM)
    text = msgspec.json.encode(telegram)
    assert msgspec.json.encode(msgspec.json.decode(text, type=BaliseTelegram)) == text
    assert msgspec.convert(msgspec.structs.asdict(telegram), BaliseTelegram) == telegram
