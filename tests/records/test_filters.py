import re

import pytest

from etcs_lang import UsageError, load_definitions
from etcs_lang.codec import tracer
from etcs_lang.records.conditions import fits_pattern
from etcs_lang.records.filters import Filter
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import EXAMPLES, bits, packet, radio, telegram


def tsr(scale, distance, speed):
    return packet(65, f"{scale}:2 1:8 {distance}:15 30:15 0:1 {speed}:7")


def text(words):
    characters = " ".join(f"{ord(each)}:8" for each in words)
    return packet(72, f"1:2 0:2 0:1 0:15 15:4 5:3 0:15 0:10 15:4 5:3 0:2 {len(words)}:8 {characters}")


LRBG = 426 << 14 | 102
REPORT = bits(f"0:8 114:13 1:2 {LRBG}:24 5:15 1:2 1:2 0:15 0:15 0:2 19:7 1:2 2:4 2:3")
RECORDS = {
    "empty": RawRecord(1, telegram(), "S1 north", position_m=0.1, time="2024-03-05T09:59:59.5", aspect="Stop"),
    "slow": RawRecord(2, telegram(tsr(2, 90, 8)), position_m=12000, time="2024-03-05T10:00:30"),
    "two": RawRecord(3, telegram(tsr(0, 9000, 9), tsr(1, 50, 16), packet(41, "1:2 32767:15 3:3 0:15 0:5"))),
    "profile": RawRecord(4, telegram(packet(27, "1:2 0:15 20:7 0:1 0:5 1:5 900:15 127:7 0:1 0:5"), version=16)),
    "words": RawRecord(5, telegram(text("Stop, then go"), packet(68, "1:2 0:1 0:15 9:15 3:4 0:5"))),
    "call": RawRecord(6, telegram(packet(42, "1:1 426:10 1:14 0x0031123FFFFFFFFF:64 0:1"))),
    "stop": RawRecord(7, radio(15, f"0:1 {LRBG}:24 1:4 1:2 {-20 & 0xFFFF}:16 1:2 1900:15"), session="A"),
    "request": RawRecord(8, radio(132, "7:24 5:5", REPORT), time="2024-03-06 00:00:01"),
}
EVERY = " ".join(RECORDS)


def reading(record, definitions=STANDARD_DEFINITIONS):
    return Reading(record, None, None, definitions)


def chosen(*conditions):
    wanted = Filter(conditions, STANDARD_DEFINITIONS)
    return " ".join(name for name, record in RECORDS.items() if wanted.accepts(reading(record)))


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("NID_PACKET=65", "slow two"),
        ("NID_PACKET = 41, 27", "two profile"),
        ("NID_PACKET!=65,255", "stop request"),
        ("NID_PACKET!=65", "empty profile words call stop request"),
        ("NID_PACKET<256", "empty slow two profile words call request"),
        ("NID_PACKET>=0x100", ""),
        ("N_ITER<100", "two profile words"),
        ("V_TSR<128", "slow two"),
        ("V_TSR>-1", "slow two"),
        ("L_MESSAGE<5000", "stop request"),
        ("NID_LRBG.NID_BG<16384", "stop request"),
        ("NID_RADIO<10000000000000000", "call"),
        ("line>-1", EVERY),
        ("L_PACKET=71", "slow two"),
        ("L_MESSAGE>=24 bytes", "request"),
        ("N_ITER>0", "profile"),
        ("Q_TRACKINIT=profile follows", "words"),
        ("V_TSR=8", "slow"),
        ("V_TSR=40 km/h,80km/h", "slow two"),
        ("V_TSR<=42 km/h", "slow"),
        ("V_TSR<40 km/h", ""),
        ("V_TSR>12.5 m/s", "two"),
        ("V_TSR>=12.5 m/s", "two"),
        ("V_TSR<1000 km/h", "slow two"),
        ("V_TSR=*", "slow two"),
        ("D_TSR=0.9 km", "slow two"),
        ("D_TSR<100 m", "two"),
        ("D_TSR<100", "slow two"),
        ("Q_SCALE=10 cm", "two"),
        ("V_STATIC>100 km/h", ""),
        ("V_STATIC>20", ""),
        ("V_STATIC=100 km/h", "profile"),
        ("V_STATIC=127", "profile"),
        ("V_STATIC=end of profile", "profile"),
        ("D_LEVELTR>0", ""),
        ("D_LEVELTR=now", "two"),
        ("M_MCOUNT>0", ""),
        ("N_PIG<1", "empty slow two profile words call"),
        ("M_LEVELTR>=level 1", "two"),
        ("M_VERSION<2.0", "profile"),
        ("M_MODE=SR,OS", "request"),
        ("M_MODE=Automatic Driving", ""),
        ("M_TRACKCOND=radio hole,powerless, lower pantograph", "words"),
        ("Q_INTEGRITY=0", "request"),
        ("V_SM>0 km/h", ""),
        ("D_REF<0", "stop"),
        ("D_REF=-20 m", "stop"),
        ("D_REF<-20 m", ""),
        ("NID_RADIO=0031123", "call"),
        ("NID_RADIO=31123", ""),
        ("NID_RADIO=0031*", "call"),
        ("NID_RADIO>31122", "call"),
        ("NID_RADIO>31123", ""),
        ("NID_RADIO=0x0031123FFFFFFFFF", "call"),
        ("Q_MARQSTREASON=1", ""),
        ("Q_MARQSTREASON=5", "request"),
        ("Q_MARQSTREASON=none", ""),
        ("Q_MARQSTREASON=perturbation location near", ""),
        ('X_TEXT="stop, then go"', "words"),
        ("X_TEXT=*THEN*", "words"),
        ("X_TEXT=then", ""),
        ("NID_LRBG=426/102", "stop request"),
        ("header.NID_LRBG=426/102", "stop"),
        ("NID_LRBG.NID_BG=102", "stop request"),
        ("NID_BG=102", ""),
        ("position_m=0.1", "empty"),
        ("position_m>=12 km", "slow"),
        ("position_m>12+000", ""),
        ("time>=10:00", "slow"),
        ("time=10:00", "slow"),
        ("time>2024-03-05 10:00", "slow request"),
        ("time=2024-03-05", "empty slow"),
        ("aspect=stop", "empty"),
        ("label=S1*", "empty"),
        ("session=A,B", "stop"),
        ("session!=*", "empty slow two profile words call request"),
        ("line>6", "stop request"),
        ("kind=radio", "stop request"),
        ("version<2.0", "profile"),
    ],
)
def test_a_condition(monkeypatch, condition, expected):
    monkeypatch.delattr(tracer, "trace")
    assert chosen(condition) == expected


def test_each_of_several_conditions_is_judged_by_itself():
    assert chosen() == EVERY
    assert chosen("NID_PACKET=41", "NID_PACKET=65") == "two"
    assert chosen("V_TSR=*", "V_TSR!=80 km/h") == "slow"
    assert chosen("V_TSR=80 km/h", "D_TSR=900 m") == "two"


def test_a_flag_is_found_among_others():
    first = STANDARD_DEFINITIONS.version().variables["Q_MARQSTREASON"].flags[0]
    assert chosen(f"Q_MARQSTREASON={first}") == "request"


@pytest.mark.parametrize(
    ("condition", "complaint"),
    [
        ("V_TSR", "write a name, then one of"),
        ("V_TSR=>8", "there is no comparison '=>'"),
        ("V_TSR=", "a value is missing"),
        ("V_TRS=8", "did you mean V_TSR?"),
        ("position>5", "did you mean position_m?"),
        ("V_TSR<160", "a bare number is raw, so add km/h"),
        ("V_TSR=42 km/h", "its neighbours are 40 km/h and 45 km/h"),
        ("V_TSR<40 m", "V_TSR is measured in km/h, not 'm'"),
        ("V_TSR=40,60 km/h", "'40' has no unit"),
        ("D_TSR>1,5", "> takes one value"),
        ("V_STATIC<end of profile", "is a special value"),
        ("Q_DIR=nominl", "did you mean nominal?"),
        ("Q_MARQSTREASON>none", "has no order"),
        ("X_TEXT>a", "is text"),
        ("NID_LRBG.NID_RBC=1", "it is made of NID_C and NID_BG"),
        ("header.V_TSR=8", "does not occur under 'header.'"),
        ("label>a", "has no order"),
        ("position_m>far", "is no position"),
        ("time>03/04/2024 10:00", "is no clear time"),
        ("kind=telegram", "known are balise, loop, radio"),
        ("NID_PACKET=256", "its 8 bits hold 0 to 255"),
        ("version=3.6.0", "an issue of SUBSET-026, for which give 2.1"),
        ("version=new", "is no system version"),
        ("line=first", "line cannot be 'first'"),
    ],
)
def test_a_mistake_is_refused_at_once(condition, complaint):
    with pytest.raises(UsageError, match=re.escape(complaint)):
        Filter([condition], STANDARD_DEFINITIONS)


def test_a_broken_record_is_judged_by_what_can_be_read():
    cut = reading(RawRecord(1, telegram(tsr(1, 50, 8), tsr(1, 60, 9))[:17]))
    spare = reading(RawRecord(1, telegram(tsr(3, 50, 125))))
    assert Filter(["V_TSR=40 km/h", "header.NID_BG=1", "kind=balise", "version=2.1"], STANDARD_DEFINITIONS).accepts(cut)
    assert Filter(["V_TSR=125"], STANDARD_DEFINITIONS).accepts(spare)
    assert not Filter(["V_TSR>0"], STANDARD_DEFINITIONS).accepts(spare)
    assert not Filter(["D_TSR>0 m"], STANDARD_DEFINITIONS).accepts(spare)


def test_a_time_that_cannot_be_compared_is_owned_up_to():
    wanted = Filter(["time>10:00"], STANDARD_DEFINITIONS)
    assert not wanted.accepts(reading(RawRecord(1, telegram(), time="90 s")))
    (doubt,) = wanted.doubts
    assert doubt.message.endswith("the first is '90 s'")


def test_a_variable_of_the_users_own():
    definitions = load_definitions(EXAMPLES / "hot-box.yaml")
    report = reading(RawRecord(1, telegram(packet(44, f"300:9 1:12 1:5 4:10 0:2 {-9 & 511}:9"))), definitions)
    assert Filter(["M_TEMPERATURE<-4.2 °C", "Q_SIDE=left"], definitions).accepts(report)
    assert not Filter(["M_TEMPERATURE<-4.5 °C"], definitions).accepts(report)


def test_the_pieces_of_a_pattern_do_not_overlap():
    assert fits_pattern("abab", "ab*ab")
    assert not fits_pattern("aba", "ab*ba")
    assert not fits_pattern("ab", "*ab*b")
