import pytest

from etcs_lang import check, decode, encode
from etcs_lang.errors import errors_in
from etcs_lang.interop import message_construct
from etcs_lang.testing import generate
from support import DEFAULT_VERSION, VERSIONS, slow_unless


@pytest.mark.parametrize("version", slow_unless(["1.0", DEFAULT_VERSION, "3.0"], VERSIONS))
def test_random_records_are_valid_for_all_three_readers(version):
    formats = {kind: message_construct(kind, version=version) for kind in ("balise", "loop", "radio")}
    for message in generate(200, seed=3, version=version):
        data = encode(message)
        assert errors_in(check(message)) == []
        assert decode(data, version=version) == formats[message.kind].parse(data) == message
