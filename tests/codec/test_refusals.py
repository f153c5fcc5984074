"""What the compiled path leaves to the slow one is a closed list, and a fault in it cannot hide."""

import msgspec
import numpy as np
import pytest

from etcs_lang import EncodeError, decode, encode, explain, load_definitions
from etcs_lang.codec import api, compile_decoder, compile_encoder
from etcs_lang.codec.api import encode_compiled, try_decode
from etcs_lang.codec.compiled import compiled
from etcs_lang.codec.refusals import Decline, Declined, FastPathFault
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import EXAMPLES, packet, radio, telegram, vectors

STOP = telegram(packet(132, "1:1"))
TEXT = next(
    vector for vector in vectors("language") if vector["version"] == "2.1" and "X_TEXT" in dict(vector["fields"])
)


def changed(data, **values):
    """The message in `data` with other values in its first packet."""
    message = decode(data)
    message.packets[0] = msgspec.structs.replace(message.packets[0], **values)
    return message


def declined_cases():
    """For each reason: a message, its bits, and the options under which it is sound."""
    unknown = telegram(packet(222, "5:3"), version=37)
    hot_box = load_definitions(EXAMPLES / "hot-box.yaml")
    opaque = telegram(packet(44, "301:9 5:3"))
    future = decode(STOP)
    future.M_VERSION = 127
    return {
        Decline.UNKNOWN_VERSION: (future, b"\xff" + STOP[1:], False, STANDARD_DEFINITIONS),
        Decline.UNKNOWN_NUMBER: (decode(unknown), unknown, True, STANDARD_DEFINITIONS),
        Decline.OPAQUE_APPLICATION: (decode(opaque, definitions=hot_box), opaque, True, hot_box),
        Decline.ROWS_BY_LENGTH: (decode(radio(38), version="3.0"), radio(38), True, STANDARD_DEFINITIONS),
        Decline.OTHER_TYPES: (changed(STOP, Q_ASPECT=np.int64(1)), STOP, True, STANDARD_DEFINITIONS),
    }


@pytest.mark.parametrize("reason", Decline)
def test_each_decline_is_stated_and_the_writer_takes_over(reason):
    message, data, strict, definitions = declined_cases()[reason]
    with pytest.raises(Declined) as caught:
        encode_compiled(message, strict, definitions)
    assert caught.value.reason is reason
    assert encode(message, strict=strict, definitions=definitions) == data


def test_tuples_subclasses_and_empty_stand_ins_are_written():
    data = telegram(packet(5, "1:2 1200:15 0:1 7:14 1:1 2:2 5:6 0:5"))
    (link,) = decode(data).packets[0].links
    own = type("OwnLink", (type(link),), {})(*msgspec.structs.astuple(link))
    for links in ((link,), [own], [msgspec.structs.replace(link, NID_C=())]):
        assert encode(changed(data, links=links)) == data


@pytest.mark.parametrize(
    ("value", "words"),
    [(None, "is missing"), ("1", "must be an integer"), (1.0, "must be an integer"), ([1], "must be an integer")],
)
def test_a_users_wrong_type_is_an_encode_error(value, words):
    with pytest.raises(EncodeError, match=f"Q_ASPECT {words}"):
        encode(changed(STOP, Q_ASPECT=value))


def test_a_message_that_holds_itself_is_an_encode_error():
    message = decode(STOP)
    message.packets.append(message)
    with pytest.raises(EncodeError, match="BaliseTelegram is not a packet"):
        encode(message)


@pytest.fixture
def sabotage(monkeypatch):
    """Puts one more line in front of what a method of a code generator writes."""

    def put(generator, method, line):
        sound = getattr(generator, method)

        def broken(self, row):
            self.source.add(line)
            sound(self, row)

        monkeypatch.setattr(generator, method, broken)
        compiled.cache_clear()

    yield put
    compiled.cache_clear()


@pytest.mark.parametrize("line", ["None + 1", "None.size", "int('x')", "raise Refused"])
def test_a_broken_text_encoder_shows(sabotage, line):
    message = decode(TEXT["hex"])
    sabotage(compile_encoder._Encoder, "text", line)
    with pytest.raises(FastPathFault, match=f"the compiled encoder failed on {TEXT['hex']}"):
        encode(message)


@pytest.mark.parametrize("read", [decode, explain, lambda data: decode(data, strict=False)])
@pytest.mark.parametrize(("line", "error"), [("raise Refused", FastPathFault), ("int('x')", ValueError)])
def test_a_broken_text_decoder_shows(sabotage, read, line, error):
    sabotage(compile_decoder._Decoder, "text", line)
    with pytest.raises(error):
        read(TEXT["hex"])


@pytest.mark.parametrize("strict", [True, False])
def test_one_decoder_does_not_stand_in_for_the_other(monkeypatch, strict):
    def refusing(data, kind, version, is_strict, definitions):
        return None if is_strict == strict else try_decode(data, kind, version, is_strict, definitions)

    monkeypatch.setattr(api, "try_decode", refusing)
    with pytest.raises(FastPathFault):
        decode(STOP, strict=strict)
