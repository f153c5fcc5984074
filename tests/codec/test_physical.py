from decimal import Decimal

import pytest

from etcs_lang import UsageError, decode, explain, load_definitions, physical
from etcs_lang import packets as p
from etcs_lang.messages import BaliseTelegram, LoopMessage
from support import EXAMPLES, packet, telegram, vectors


def profile(scale=1):
    gradients = [p.Gradient(D_GRADIENT=0, Q_GDIR=0, G_A=4), p.Gradient(D_GRADIENT=153, Q_GDIR=1, G_A=255)]
    return p.GradientProfile(Q_DIR=1, Q_SCALE=scale, gradients=gradients)


AUTHORITY = p.Level1MovementAuthority(Q_DIR=1, Q_SCALE=2, V_MAIN=32, V_EMA=8, T_EMA=1023, L_ENDSECTION=320)


@pytest.mark.parametrize(
    ("item", "path", "result"),
    [
        (AUTHORITY, "V_MAIN", 160.0),
        (AUTHORITY, "L_ENDSECTION", 3200.0),
        (AUTHORITY, "V_EMA", 40.0),
        (AUTHORITY, "V_LOA", 40.0),
        (AUTHORITY, "T_EMA", "infinite"),
        (AUTHORITY, "D_OL", None),
        (profile(0), "gradients[1].D_GRADIENT", 15.3),
        (profile(2), "gradients[-1].D_GRADIENT", 1530.0),
        (profile(), "gradients[1].G_A", "end of profile"),
        (profile(3), "gradients[0].G_A", 4.0),
        (profile().gradients[0], "G_A", 4.0),
        (BaliseTelegram(M_VERSION=16, packets=[AUTHORITY]), "packets[0].V_EMA", 40.0),
        (decode("0F034000001900000024A01180", version="1.0"), "T_TRAIN", 1.0),
    ],
)
def test_known_values(item, path, result):
    found = physical(item, path)
    assert (found, type(found)) == (result, type(result))


@pytest.mark.parametrize(
    ("item", "path", "words"),
    [
        (AUTHORITY, "V_MIAN", "did you mean V_MAIN"),
        (AUTHORITY, "Q_DIR", "Q_DIR has no unit"),
        (AUTHORITY, "L_PACKET", "not stored"),
        (AUTHORITY, "sections", "not a single number"),
        (p.Level1MovementAuthority(V_MAIN=125), "V_MAIN", "V_MAIN is 125, a spare value"),
        (p.Level1MovementAuthority(V_MAIN=160), "V_MAIN", "from 0 to 127"),
        (p.Level1MovementAuthority(V_MAIN="160 km/h"), "V_MAIN", "from 0 to 127"),
        (profile(3), "gradients[1].D_GRADIENT", "Q_SCALE is 3, a spare value"),
        (profile(None), "gradients[1].D_GRADIENT", "Q_SCALE, which is missing"),
        (profile().gradients[1], "D_GRADIENT", "pass its packet"),
        (profile(), "D_GRADIENT", r"such as gradients\[0\].D_GRADIENT"),
        (profile(), "gradients[2].G_A", "the length of gradients is 2"),
        (profile(), "gradient[0].G_A", "did you mean gradients"),
        (profile(), "gradients.G_A", "no element of a list"),
        (BaliseTelegram(packets=[profile(), AUTHORITY]), "V_MAIN", r"such as packets\[1\].V_MAIN"),
    ],
)
def test_refusals(item, path, words):
    with pytest.raises(UsageError, match=words):
        physical(item, path)


def test_what_is_no_packet():
    with pytest.raises(TypeError, match="not NoneType"):
        physical(None, "V_MAIN")


def test_a_value_that_versions_read_differently():
    marker = p.EndOfLoopMarker(Q_SCALE=1, D_LOOP=32767, L_LOOP=500)
    assert physical(marker, "L_LOOP") == 500.0
    with pytest.raises(UsageError, match=r"'unknown' in 1\.0, 1\.1, 2\.0, 2\.1; 32767\.0 in 2\.2"):
        physical(marker, "D_LOOP")
    assert [physical(marker, "D_LOOP", version=name) for name in ("2.1", "3.0")] == ["unknown", 32767.0]
    assert physical(BaliseTelegram(M_VERSION=48, packets=[marker]), "packets[0].D_LOOP") == 32767.0
    with pytest.raises(UsageError, match=r"spare in 1\.0.*'standstill' in 2\.3"):
        physical(p.PositionReport(V_TRAIN=127), "V_TRAIN")
    with pytest.raises(UsageError, match=r"is of version 2\.1"):
        physical(LoopMessage(M_VERSION=33), "NID_C", version="3.0")


def test_own_definitions_with_a_signed_value():
    definitions = load_definitions(EXAMPLES / "hot-box.yaml")
    n_axle = definitions.version().variables["N_AXLE"].bits
    data = telegram(packet(44, f"300:9 7:12 1:5 4:{n_axle} 0:2 507:9"))
    (report,) = decode(data, definitions=definitions).packets
    assert physical(report, "boxes[0].M_TEMPERATURE", definitions=definitions) == -2.5
    with pytest.raises(UsageError, match="pass definitions="):
        physical(report, "boxes[0].M_TEMPERATURE")


def test_every_measure_of_the_vectors_is_what_the_tracer_shows():
    names = set()
    for vector in vectors("language"):
        explanation = explain(vector["hex"], kind=vector["kind"], version=vector["version"])
        for field in explanation.fields:
            variable = field._variable
            if variable is None or not variable.is_measure or field.name in ("L_PACKET", "L_MESSAGE"):
                continue
            found = physical(explanation.message, field.path)
            words = found if isinstance(found, str) else variable.quantity(Decimal(repr(found)))
            assert field.meaning in (words, f"{words}, {variable.remark(field.value)}"), (vector["id"], field.path)
            names.add(field.name)
    assert {"D_REF", "V_MAIN", "T_TRAIN", "M_NVKVINT", "M_AXLELOAD", "V_NVKVINT"} <= names
