import pytest

from support import etcs, hex_line, packet, radio


@pytest.mark.parametrize("form", ["json", "yaml"])
def test_every_character_of_a_text_survives(form):
    for start in (0, 128):
        text = " ".join(f"{code}:8" for code in range(start, start + 128))
        data = radio(24, "0:1 1:24", packet(72, f"1:2 0:2 0:1 0:15 15:4 5:3 0:15 0:10 15:4 5:3 0:2 128:8 {text}"))
        assert etcs("encode", stdin=etcs("decode", data.hex(), "--format", form).stdout).stdout == hex_line(data)
        assert "\x1b" not in etcs("decode", data.hex()).stdout
