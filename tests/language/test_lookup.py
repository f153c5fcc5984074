"""`find` and `find_all`: what they give, and that their types say so."""

import subprocess
import sys

import pytest

from etcs_lang import Packet, UsageError, decode, load_definitions
from etcs_lang import messages as m
from etcs_lang import packets as p
from etcs_lang.language import write_finder
from etcs_lang.language.lookup import FORMS_BY_CLASS, FORMS_BY_NUMBER, TYPED_NUMBERS
from support import EXAMPLES, packet, shared, telegram

HOT_BOX = telegram(packet(44, "300:9 7:12 0:5"))


def holding(*packets):
    return m.BaliseTelegram(packets=list(packets))


def test_the_profiles_of_a_real_line():
    lines = shared("vectors/amsterdam-utrecht.log").read_text().splitlines()
    line = [decode(each.split()[-1], version="1.0") for each in lines]
    for wanted in (27, p.StaticSpeedProfile, p.StaticSpeedProfileV1):
        assert [type(found) for each in line for found in each.find_all(wanted)] == [p.StaticSpeedProfileV1] * 11


def test_the_first_and_all_in_any_version():
    new, old = p.StaticSpeedProfile(), p.StaticSpeedProfileV1()
    message = holding(p.Linking(), new, old)
    for wanted in (27, p.StaticSpeedProfile, p.StaticSpeedProfileV1):
        assert message.find(wanted) is new
        assert message.find_all(wanted) == [new, old]
    assert message.find_all(Packet) == message.packets


def test_a_number_is_of_the_messages_direction():
    both = [p.VbcMarker(), p.PositionReport()]
    assert holding(*both).find_all(0) == m.GeneralMessage(packets=both).find_all(0) == both[:1]
    assert m.RadioInfillRequest(packets=both).find_all(0) == both[1:]


@pytest.mark.parametrize(
    ("one", "other"), [(p.PlainTextV1, p.PlainText73), (p.FixedText, p.FixedText74), (p.VbcMarker, p.VbcMarker200)]
)
def test_a_class_follows_a_change_of_number_and_a_number_does_not(one, other):
    message = holding(one(), other())
    assert message.find_all(one) == message.find_all(other) == message.packets
    assert message.find_all(one.NID_PACKET) == [one()]


def test_opaque_packets():
    message = decode(telegram(packet(88, "0:4"), packet(99, "0:4"), version=16), strict=False)
    assert (message.find(88), message.find(p.LevelCrossing)) == (None, None)
    assert message.find_all(99) == message.packets[1:]
    assert message.find_all(p.UnknownPacket) == message.packets


def test_an_application_is_a_packet_44():
    message = decode(HOT_BOX, definitions=load_definitions(EXAMPLES / "hot-box.yaml"))
    (report,) = message.packets
    assert (message.find(44), message.find(type(report)), message.find(p.ExternalData)) == (report, report, None)


def test_own_packets(tmp_path):
    (tmp_path / "own.yaml").write_text(
        "track_packets:\n"
        "  10: {name: Ten, senders: any, fields: [use: header]}\n"
        "  99: {name: Other, senders: any, fields: [use: header]}\n"
    )
    message = decode(telegram(packet(10), packet(99)), definitions=load_definitions(tmp_path))
    ten, other = message.packets
    assert (message.find(99), message.find(type(ten))) == (other, ten)
    with pytest.raises(UsageError, match="your own Ten"):
        message.find(10)


def test_a_subclass_is_found_as_its_packet_and_finds_only_itself():
    class Mine(p.Linking):
        pass

    message = holding(p.Linking(), Mine())
    assert (message.find_all(5), message.find_all(Mine)) == (message.packets, [Mine()])


@pytest.mark.parametrize(
    ("wanted", "complaint"),
    [
        ("27", "not by '27'"),
        (27.0, "not by 27.0"),
        (True, "not by True"),
        (None, "not by None"),
        (int, "the class int"),
        (p.Gradient, "Gradient, which is no packet"),
        (p.Linking(), "an instance of Linking"),
        (255, "not kept"),
        (256, "0 to 254, not 256"),
        (-1, "0 to 254, not -1"),
    ],
)
def test_a_wrong_argument(wanted, complaint):
    with pytest.raises(UsageError, match=complaint):
        holding().find(wanted)


def test_the_stub_is_as_the_definitions_give_it():
    assert write_finder.TARGET.read_text(encoding="utf-8") == write_finder.source()


TYPED = """\
from typing import assert_type
from etcs_lang import BaliseGroup, Message, Packet, Telegram, messages as m, packets as p

def use(message: Message, telegram: Telegram, group: BaliseGroup, ma: m.MovementAuthority, request: m.RadioInfillRequest, number: int) -> None:
    assert_type(message.find(27), p.StaticSpeedProfile | p.StaticSpeedProfileV1 | None)
    assert_type(group.find_all(p.StaticSpeedProfileV1), list[p.StaticSpeedProfile | p.StaticSpeedProfileV1])
    assert_type(message.find(p.PlainText), p.PlainText | p.PlainTextV1 | p.PlainText73 | None)
    assert_type(message.find(0), p.VbcMarker | p.PositionReport | None)
    assert_type(telegram.find(5), p.Linking | None)
    assert_type(group.find(5), p.Linking | None)
    assert_type(ma.find(5), p.Linking | None)
    assert_type(request.find(0), p.PositionReport | None)
    assert_type(message.find(44), Packet | None)
    assert_type(message.find(99), Packet | None)
    assert_type(message.find_all(number), list[Packet])
    assert_type(message.find_all(p.UnknownPacket), list[p.UnknownPacket])
"""


def typed_program():
    def union(forms):
        return " | ".join(f"p.{name}" for name in sorted(forms))

    cases = {f"p.{name}": forms for name, forms in FORMS_BY_CLASS.items()}
    for number in TYPED_NUMBERS:
        cases[number] = {name for table in FORMS_BY_NUMBER.values() for name in table.get(number, ())}
    lines = [f"    assert_type(message.find({key}), {union(forms)} | None)\n" for key, forms in cases.items()]
    lines += [f"    assert_type(message.find_all({key}), list[{union(forms)}])\n" for key, forms in cases.items()]
    return TYPED + "".join(lines) + "    message.find(p.Gradient)\n"


@pytest.mark.slow
def test_mypy_narrows_the_result(tmp_path):
    program = typed_program()
    (tmp_path / "user.py").write_text(program)
    result = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "user.py"], cwd=tmp_path, capture_output=True, text=True
    )
    places = [line.split(": error")[0] for line in result.stdout.splitlines() if ": error" in line]
    assert places == [f"user.py:{len(program.splitlines())}"], result.stdout
