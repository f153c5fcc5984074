import re

import pytest

from etcs_lang import DefinitionError, InputError, decode, encode, load_definitions
from etcs_lang.interop import message_construct
from etcs_lang.schema import tree
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import EXAMPLES, etcs, flat, packet, shared, telegram


def test_chapter_7_is_complete():
    text = shared("standard/subset-026-7-language.txt").read_text(encoding="utf-8")
    system = STANDARD_DEFINITIONS.version("2.1")
    variables = {name: clause for clause, name in re.findall(r"^ *(7\.5\.[\d.]+) +([A-Z]+_\w+)", text, re.MULTILINE)}
    assert {name: variable.clause for name, variable in system.variables.items()} == variables
    packets = {
        (clause, int(n)) for clause, n in re.findall(r"^ *(7\.4\.[\d.]+) +Packet [Nn]umber (\d+)", text, re.MULTILINE)
    }
    ours = {(layout.clause, layout.number) for layout in system.layouts() if layout.clause.startswith("7.4")}
    assert packets - ours == {("7.4.2.39", 255)}
    assert ours <= packets


def test_an_application_of_packet_44():
    definitions = load_definitions(EXAMPLES / "hot-box.yaml")
    data = telegram(packet(44, "300:9 7:12 1:5 3:10 1:2 0x1FF:9"), packet(44, "301:9 1:2"))
    message = decode(data, definitions=definitions)
    assert [type(each).__name__ for each in message.packets] == ["HotBoxReport", "ExternalData"]
    assert encode(message, definitions=definitions) == data
    assert message_construct("balise", definitions=definitions).parse(data) == message
    assert ["M_TEMPERATURE", 511] in flat(data, definitions=definitions)
    own = ["--definitions", EXAMPLES / "hot-box.yaml"]
    assert "-0.5 °C" in etcs("decode", data.hex(), *own).stdout
    assert (
        etcs("encode", *own, stdin=etcs("decode", data.hex(), "--format", "yaml", *own).stdout).stdout
        == data.hex().upper() + "\n"
    )
    assert decode(data).packets[0].DATA.startswith("000000000111")


def own_packet(fields):
    return f"track_packets:\n  99:\n    name: Own\n    fields:\n      - use: header\n      - {fields}\n"


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (own_packet("V_MAINN"), 6, "did you mean V_MAIN"),
        (own_packet("D_LINK"), 6, "needs a Q_SCALE"),
        (own_packet("Q_DIR"), 4, "the name Q_DIR is taken"),
        (own_packet("{if: Q_LINK = 1, then: [NID_C]}"), 6, "not certain to come before"),
        (own_packet("{if: Q_DIR = 4, then: [NID_C]}"), 6, "does not suit the 2 bits"),
        (own_packet("{list: a, of: Link, each: [NID_C]}"), 2, "Link is already used"),
        (own_packet("{list: 'a; import os', of: A, each: [NID_C]}"), 6, "not a name"),
        (own_packet("{list: a, of: A, each: [rest: DATA]}"), 6, "a rest cannot"),
        (own_packet("use: loop") + "blocks: {loop: [use: loop]}", 7, "does a block use itself"),
        ("track_packets: {99: {name: Own, fields: [NID_PACKET]}}", 1, "must begin with"),
        ("track_packets:\n  12: {name: Own}", 2, "already defined by the standard"),
        ("variables:\n  M_X: {bits: 0}", 2, "1 to 64"),
        ("variables:\n  M_X:\n    bits: 2\n    spare: 4", 4, "within 0-3"),
        ("variables:\n  M_X: {bits: 2, unti: m}", 2, "did you mean unit"),
        ("variables:\n  M_X: {bits: 2}\n  M_X: {bits: 3}", 3, "given twice"),
        ("variables: !!python/object/apply:os.system [exit]", 1, "must be a mapping"),
        ("versions: ['7.0']", 1, "no version"),
        ("varaibles: {}", 1, "did you mean variables"),
        ("format: 2", 1, "format 1"),
    ],
)
def test_a_bad_definition_names_file_and_line(tmp_path, text, line, words):
    (path := tmp_path / "own.yaml").write_text(text)
    with pytest.raises(DefinitionError, match=f"own.yaml:{line}: .*{words}"):
        load_definitions(path)


def test_yaml_does_not_reinterpret_scalars():
    assert list(tree.documents("[010, no, 2.10, 1_000, 12, '12', ~, 1:30]")) == [
        ["010", "no", "2.10", "1_000", 12, "12", None, "1:30"]
    ]


def test_yaml_aliases_and_merges():
    assert list(tree.documents("- &a {x: 1, y: 2}\n- {<<: *a, y: 3}")) == [[{"x": 1, "y": 2}, {"x": 1, "y": 3}]]


BOMB = "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}, *a{n}]\n" for n in range(25))
CHAIN = "a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(50))


@pytest.mark.parametrize("text", ["[" * 100_000, BOMB, CHAIN, "&a [*a]"], ids=["deep", "bomb", "chain", "cycle"])
def test_yaml_limits(text):
    with pytest.raises(InputError):
        list(tree.documents(text))
