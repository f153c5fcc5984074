import pytest

from etcs_lang import encode, explain
from etcs_lang.codec.sound_trace import layouts_of
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing import cover, generate
from etcs_lang.testing.fuzzing.pairs import pairs_of


def assert_listed_as_traced(message):
    data = encode(message)
    fields = explain(data, kind=message.kind, version=message.version).fields
    expected = [(field.name, field.value) for field in fields], fields[-1].bit + fields[-1].bits
    assert pairs_of(data, layouts_of(message, STANDARD_DEFINITIONS)[1]) == expected


def test_text_opaque_data_and_lists_are_listed_as_the_tracer_lists_them():
    for message in generate(10, kinds=["balise"], packets=[27, 44, 72]):
        assert_listed_as_traced(message)


@pytest.mark.slow
@pytest.mark.parametrize("version", ["3.0"])
def test_so_is_the_whole_language(version):
    for message in cover(version=version):
        assert_listed_as_traced(message)
