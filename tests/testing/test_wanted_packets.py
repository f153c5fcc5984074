"""What furnishes a generated line: each packet that is asked for is there, and the line stays sound."""

import json
import random
import re

import pytest

from etcs_lang import load_definitions
from etcs_lang.errors import UsageError
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing.lines.making import line_document
from etcs_lang.testing.lines.plan import LineOrder
from etcs_lang.testing.lines.writing import line_text
from sound_line_parts import TRAINS, check_complaints
from support import EXAMPLES, etcs

VERSIONS = STANDARD_DEFINITIONS.versions
NOT_IN_A_LINE_FILE = (13, 63, 143)
FOR_THE_OTHER_DIRECTION = {16, 32, 132, 135, 254}
IGNORED_IN_VERSION_1 = {70}
MAY_LACK_A_PLACE = {2, 31, 42, 46, 90, 131, 137}
"""Each is accepted only in some situation, which a line need not have."""
OWN = """
variables:
  L_SHED: {bits: 15, title: Length of the shed}
track_packets:
  222:
    name: Shed
    title: Shed
    senders: [balise, rbc]
    fields: [{use: header}, Q_SCALE, D_TRACKCOND, L_SHED, NID_RADIO]
"""


def possible(version):
    layouts = STANDARD_DEFINITIONS.version(version).packet_layouts("track")
    numbers = [each.number for each in layouts if each.number is not None and not each.forbidden]
    return tuple(number for number in numbers if number not in NOT_IN_A_LINE_FILE)


def document(seed=0, **order):
    return line_document(LineOrder(**order), random.Random(seed).randrange)


def sent(text, *options):
    """The packets in the bits of the line."""
    result = etcs("decode", "--format", "json", *options, stdin=text)
    assert result.exit_code == 0, result.output
    return [packet for line in result.stdout.splitlines() for packet in json.loads(line)["packets"]]


def numbers_sent(text, *options):
    return {packet["NID_PACKET"] for packet in sent(text, *options)}


def numbers_written(line):
    """Of the packets that are not derived. To find them in the bits would take much longer."""
    senders = (*line["groups"], *line.get("radio", ()))
    return {packet["NID_PACKET"] for each in senders for packet in each.get("packets", ())}


def assert_runs_through(text, train, *options):
    result = etcs("run", "--train", str(EXAMPLES / train), *options, stdin=text)
    assert "no brake" in result.output
    assert ": rejected" not in result.output
    ignored = {int(number) for number in re.findall(r"\(packet (\d+)\): ignored", result.output)}
    assert ignored <= FOR_THE_OTHER_DIRECTION | MAY_LACK_A_PLACE | IGNORED_IN_VERSION_1


@pytest.mark.parametrize(("version", "level"), [("2.1", 2)])
def test_all_packets_stand_on_one_line(version, level):
    text = line_text(document(version=version, level=level, length_m=3000, packets=possible(version)))
    assert numbers_sent(text) >= set(possible(version))
    assert check_complaints(text) == []


@pytest.mark.slow
@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("level", [1, 2])
def test_each_packet_appears_when_asked_for_alone(version, level):
    for number in possible(version):
        line = document(number, version=version, level=level, length_m=1700, packets=(number,))
        assert number in numbers_written(line) or number in numbers_sent(line_text(line))


@pytest.mark.slow
@pytest.mark.parametrize("version", VERSIONS)
def test_a_train_runs_over_all_packets(version):
    """With all packets, the line has both levels whichever is ordered."""
    seed = VERSIONS.index(version)
    level = 1 + seed % 2
    text = line_text(document(seed, version=version, level=level, length_m=4000, packets=possible(version)))
    assert numbers_sent(text) >= set(possible(version))
    assert check_complaints(text) == []
    assert_runs_through(text, TRAINS[seed // 2 % len(TRAINS)])


@pytest.mark.parametrize(
    ("version", "number", "cause"),
    [
        ("2.1", 13, "only a loop sends it"),
        ("2.1", 143, "only a radio infill unit sends it"),
        ("2.1", 63, "an RBC sends it only in message 2"),
        ("2.1", 73, "version 2.1 has no such packet from the track"),
        ("1.0", 135, "version 1.0 forbids it"),
    ],
)
def test_a_packet_that_cannot_stand_is_refused_with_the_cause(version, number, cause):
    with pytest.raises(UsageError, match=f"packet {number} cannot stand on this line: {cause}"):
        document(version=version, packets=(number,))


@pytest.mark.parametrize("level", [1, 2])
def test_own_packets_are_sent(tmp_path, level):
    own = tmp_path / "own.yaml"
    own.write_text(OWN)
    definitions = load_definitions(own, EXAMPLES / "hot-box.yaml")
    options = ("--definitions", str(own), "--definitions", str(EXAMPLES / "hot-box.yaml"))
    text = line_text(document(level=level, length_m=2000, packets=(44, 222), definitions=definitions))
    packets = sent(text, *options)
    assert 222 in {packet["NID_PACKET"] for packet in packets}
    users = {packet["NID_XUSER"] for packet in packets if packet["NID_PACKET"] == 44}
    assert users == set(definitions.version("2.1").applications["track"])
    assert etcs("check", "--format", "json", *options, stdin=text).stdout == ""


def test_the_request_for_an_area_comes_after_the_last_authority_before_it():
    """Otherwise that authority takes a train that has acknowledged back to Full Supervision, and it is braked."""
    lines = [document(seed, level=2, length_m=12_000, packets=(80,)) for seed in range(20)]
    pairs = [(area, radio) for line in lines for area in line.get("modes", ()) for radio in line["radio"]]
    assert pairs
    for area, radio in pairs:
        if "authority_to_m" in radio:
            assert not area["from_m"] - area["ack_length_m"] <= radio["at_m"] <= area["from_m"]


def test_lines_vary_without_being_asked_to():
    lines = [document(seed, level=1 + seed % 2, length_m=20_000) for seed in range(40)]
    restrictions = [each for line in lines for each in line.get("restrictions", ())]
    assert {each["NID_TSR"] > 126 for each in restrictions if "NID_TSR" in each} == {False, True}
    assert {5, 600} <= {each["speed"] for each in restrictions}
    assert {each["mode"] for line in lines for each in line.get("modes", ())} == {"OS", "LS"}
    assert {3, 27, 39, 66, 68} <= set().union(*map(numbers_written, lines))
