"""Messages built by hand, against bits written out from the tables."""

import copy
import pickle
import subprocess
import sys

import pytest
from bitstring import Bits

from etcs_lang import DecodeError, EncodeError, UsageError, decode, encode, load_definitions
from etcs_lang import messages as m
from etcs_lang import packets as p
from etcs_lang.codec.stubs import stub
from support import EXAMPLES, ROOT, bits, packet, radio, rules, telegram, to_bytes


def balise(*packets, **header):
    return m.BaliseTelegram(
        **{"M_VERSION": 33, "NID_C": 426, "NID_BG": 1, "Q_LINK": 1, **header}, packets=list(packets)
    )


def link(**values):
    return p.Link(**{"D_LINK": 1200, "NID_BG": 7, "Q_LINKORIENTATION": 1, "Q_LINKREACTION": 2, "Q_LOCACC": 5, **values})


LINKING = balise(p.Linking(Q_DIR=1, links=[link(), link(NID_C=9)]))
KNOWN = [
    (LINKING, telegram(packet(5, "1:2 1200:15 0:1 7:14 1:1 2:2 5:6 1:5 1200:15 1:1 9:10 7:14 1:1 2:2 5:6"))),
    (
        balise(
            p.Level1MovementAuthority(
                Q_DIR=1, V_MAIN=32, V_EMA=0, T_EMA=1023, L_ENDSECTION=900, D_DP=50, V_RELEASEDP=126
            )
        ),
        telegram(packet(12, "1:2 32:7 0:7 1023:10 0:5 900:15 0:1 0:1 1:1 50:15 126:7 0:1")),
    ),
    (balise(p.TrackConditions(Q_DIR=1, D_TRACKINIT=4)), telegram(packet(68, "1:2 1:1 4:15"))),
    (balise(p.AxleLoadSpeedProfileV1(Q_DIR=1), M_VERSION=16), telegram(packet(51, "1:2 1:1"), version=16)),
    (balise(p.VbcMarker(NID_VBCMK=9)), telegram(bits("0:8 9:6"))),
    (balise(p.ExternalData(Q_DIR=1, NID_XUSER=102, NID_NTC=3, DATA="001")), telegram(packet(44, "102:9 3:8 1:3"))),
    (
        m.ConditionalEmergencyStop(T_TRAIN=100, NID_LRBG=1, NID_EM=2, D_REF=-2, Q_DIR=1, D_EMERGENCYSTOP=70),
        radio(15, "0:1 1:24 2:4 1:2 0xFFFE:16 1:2 70:15"),
    ),
    (m.Acknowledgement(T_TRAIN=100, NID_ENGINE=5, T_TRAIN_REF=99), radio(146, "5:24 99:32")),
    (m.LoopMessage(M_VERSION=32, NID_C=1, NID_LOOP=2), to_bytes(bits("1:1 32:7 1:1 1:10 2:14 255:8"))),
]


@pytest.mark.parametrize(("message", "data"), KNOWN)
def test_known_bits_in_both_directions(message, data):
    assert encode(message) == data
    assert decode(data) == message


def test_hex_text_and_bits_are_accepted():
    data = KNOWN[0][1]
    forms = [data.hex(" "), "0x" + data.hex()[:-1], bytearray(data), Bits.from_bytes(data)[:210]]
    assert [decode(form) for form in forms] == [LINKING] * 4


def test_derived_values_can_be_read():
    packet_5 = LINKING.packets[0]
    assert [each.Q_NEWCOUNTRY for each in packet_5.links] == [0, 1]
    assert (packet_5.NID_PACKET, LINKING.Q_MEDIA, LINKING.kind, LINKING.version) == (5, 0, "balise", "2.1")
    assert KNOWN[1][0].packets[0].T_LOA == 1023


def test_copy_and_pickle():
    deep = copy.deepcopy(LINKING)
    assert deep == copy.copy(LINKING) == pickle.loads(pickle.dumps(LINKING)) == LINKING
    deep.packets[0].links[0].D_LINK += 1
    assert deep != LINKING


def test_own_packets_unpickle_in_a_fresh_process():
    definitions = load_definitions(EXAMPLES / "hot-box.yaml")
    message = decode(telegram(packet(44, "300:9 7:12 1:5 3:10 1:2 0x1FF:9")), definitions=definitions)
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer).packets[0].boxes)"
    result = subprocess.run([sys.executable, "-c", code], input=pickle.dumps(message), capture_output=True, check=True)
    assert result.stdout.decode().strip() == "[HotBox(N_AXLE=3, Q_SIDE=1, M_TEMPERATURE=-1)]"


@pytest.mark.parametrize(
    ("data_bits", "fill_to", "size"), [(120, None, 27), (121, None, 104), (0, 830, 104), (0, 0, 12), (740, None, 104)]
)
def test_fill_follows_the_content(data_bits, fill_to, size):
    message = balise(p.ExternalData(Q_DIR=1, NID_XUSER=1, DATA="0" * data_bits), fill_to=fill_to)
    assert len(encode(message)) == size
    assert decode(encode(message)) == message


@pytest.mark.parametrize("tail", ["", "0" * 158, "1" * 158, "0110" * 39, "1" * 30, "0" * 30, "01" * 387])
def test_odd_fill_is_kept(tail):
    data = telegram(end="1" * 8 + tail, fill=0)
    assert encode(decode(data)) == data


def test_odd_fill_gives_way_to_new_packets():
    message = decode(telegram(end="1" * 8 + "0" * 158, fill=0))
    message.packets.append(p.DefaultInformation(Q_DIR=1))
    assert encode(message) == telegram(packet(254), end="1" * 8 + "0" * 135, fill=0)


def test_radio_padding_is_kept():
    data = radio(24, "0:1 1:24 0b10111:5")
    assert encode(decode(data)) == data


@pytest.mark.parametrize(
    ("message", "path", "words"),
    [
        (balise(NID_BG=16384), "NID_BG", "0 to 16383"),
        (balise(NID_BG=-1), "NID_BG", "0 to 16383"),
        (balise(NID_BG=1.0), "NID_BG", "integer"),
        (balise(NID_BG="1"), "NID_BG", "integer"),
        (balise(NID_BG=None), "NID_BG", "missing"),
        (balise(M_VERSION=None), "M_VERSION", "missing"),
        (balise(M_VERSION=112), "M_VERSION", "7.0"),
        (balise(M_DUP=3), "M_DUP", "allowed are 0 to 2"),
        (balise(p.Linking(Q_DIR=1, links=[])), "packets[0].links", "1 to 32"),
        (balise(p.Linking(Q_DIR=1, links=[link(), link(Q_LOCACC=64)])), "packets[0].links[1].Q_LOCACC", "0 to 63"),
        (balise(p.Linking(Q_DIR=1, links=[p.Region(NID_C=1)])), "packets[0].links[0]", "expected Link"),
        (
            balise(p.VbcOrder(Q_DIR=1, Q_VBCO=0, NID_VBCMK=1, NID_C=1, T_VBC=0)),
            "packets[0].T_VBC",
            "only sent when Q_VBCO = 1",
        ),
        (balise(p.ModeProfile(Q_DIR=1), M_VERSION=16), "packets[0]", "ModeProfileV1"),
        (balise(p.ErrorReport(M_ERROR=1)), "packets[0]", "not a packet from the track"),
        (balise(p.ExternalData(Q_DIR=1, NID_XUSER=1, DATA="1_0")), "packets[0].DATA", "0 and 1"),
        (balise(p.ExternalData(Q_DIR=1, NID_XUSER=1, DATA="0" * 741)), None, "831 bits"),
        (balise(p.ExternalData(Q_DIR=1, NID_XUSER=1, DATA="0" * 121), fill_to=210), None, "room for 210"),
        (balise(p.RadioNetworkRegistration(Q_DIR=1, NID_MN=0x12AFFF)), "packets[0].NID_MN", "digits 0 to 9"),
        (
            m.GeneralMessage(T_TRAIN=1, NID_LRBG=1, packets=[p.TsrInhibition(Q_DIR=1)] * 400),
            "L_MESSAGE",
            "the most is 1023",
        ),
    ],
)
def test_the_encoder_names_place_and_cause(message, path, words):
    with pytest.raises(EncodeError) as caught:
        encode(message)
    (finding,) = caught.value.findings
    assert finding.path == path
    assert words in finding.message


def test_integers_of_other_libraries_do_not_overflow():
    class Narrow(int):
        def __lshift__(self, other):
            return Narrow(int(self) << other & 255)

        def __or__(self, other):
            return Narrow(int(self) | other)

        __ror__ = __or__

    assert encode(balise(NID_BG=Narrow(200), N_PIG=Narrow(0))) == encode(balise(NID_BG=200))


def test_spare_values_pass_only_on_request():
    data = telegram(packet(16, "3:2 5:15"), packet(99, "5:3"))
    with pytest.raises(DecodeError) as caught:
        decode(data)
    assert rules(pickle.loads(pickle.dumps(caught.value)).findings) == ["spare-value", "unknown-packet"]
    message = decode(data, strict=False)
    assert message.packets == [
        p.Repositioning(Q_DIR=1, Q_SCALE=3, L_SECTION=5),
        p.UnknownPacket(NID_PACKET=99, Q_DIR=1, DATA="101"),
    ]
    assert encode(message, strict=False) == data
    with pytest.raises(EncodeError):
        encode(message)


@pytest.mark.parametrize("options", [{"version": "9.9"}, {"version": "1.2"}, {"kind": "beacon"}])
def test_a_wrong_call_is_not_bad_data(options):
    with pytest.raises(UsageError):
        decode(KNOWN[0][1], **options)


def test_stubs_match_the_definitions():
    for name, messages in (("packets", False), ("messages", True)):
        assert (ROOT / "etcs_lang" / f"{name}.pyi").read_text(encoding="utf-8") == stub(messages=messages)


@pytest.mark.slow
def test_mypy_checks_users_code(tmp_path):
    (tmp_path / "user.py").write_text(
        "from etcs_lang import decode\n"
        "from etcs_lang.packets import Gradient, GradientProfile\n"
        "telegram = decode('', kind='balise')\n"
        "telegram.packets.append(GradientProfile(Q_DIR=1, gradients=[Gradient(D_GRADIENT=telegram.NID_BG, Q_GDIR=1, G_A=2)]))\n"
        "Gradient(D_GRADIENT=0, Q_GDIR=1)\n"
        "telegram.NID_GB\n"
    )
    result = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "user.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert [line.split(":")[1] for line in result.stdout.splitlines() if ": error" in line] == ["5", "6"]
