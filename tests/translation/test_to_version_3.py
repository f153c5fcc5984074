import pytest

from etcs_lang import decode, encode
from etcs_lang.translation import translate
from support import packet, telegram

TEXT = "1:2 0:2 0:1 0:15 15:4 {}:3 0:15 0:10 15:4 {}:3 "


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ([(46, "4:3 0:5")], [(46, "3:3 0:5")]),
        ([(45, "0x1FFFFF:24")], [(45, "2:2 0x1FFFFF:24")]),
        ([(45, "0x1FFFFF:24"), (245, "1:2")], [(45, "1:2 0x1FFFFF:24")]),
        ([(70, "1:2 0:1 1:15 1:2 3:7 0:5")], [(70, "1:2 0:1 1:15 1:2 15:16 0:5")]),
        ([(73, TEXT.format(4, 5) + "0:2 0:8")], [(73, TEXT.format(3, 4) + "0:2 0:8")]),
    ],
)
def test_version_2_to_3(old, new):
    before, after = (
        telegram(*(packet(*each) for each in packets), version=version) for packets, version in ((old, 35), (new, 48))
    )
    assert encode(translate(decode(before), to="3.0")) == after
