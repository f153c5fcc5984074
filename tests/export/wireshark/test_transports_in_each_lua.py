"""tshark has one version of Lua. With a mock in its place, each version must give the same Info column."""

import shutil
import subprocess
from pathlib import Path

import pytest

from support import telegram
from traffic_parts import announcement, capture, cut, generated, merged, script, tcp_frames, turns, udp_frame
from tshark_parts import Tshark

MOCK = Path(__file__).with_name("mock_transports.lua")


@pytest.mark.slow
@pytest.mark.parametrize("lua", ["lua5.2", "lua5.3", "lua5.4"])
def test_the_transports_say_what_they_say_in_tshark(lua, tmp_path):
    if not shutil.which(lua):
        pytest.skip(f"needs {lua}")
    messages = [*generated("radio", 20), announcement("3.0"), *generated("radio", 20, "3.0")]
    # The mock has one direction, so the trackside's packets come from the train, and each of them is a finding.
    stream = b"".join(data for _, data in merged(turns(messages)))
    segments = cut([(True, stream[5:300] + bytes(7) + stream[300:])], 60)
    datagrams = [telegram() + message + generated("balise", 1)[0] for message in messages]
    lines = [f"udp {data.hex()}\n" for data in datagrams] + [f"tcp {data.hex()}\n" for _, data in segments]
    path = tmp_path / "etcslang.lua"
    path.write_text(script(), encoding="utf-8")
    done = subprocess.run([lua, MOCK, path], input="".join(lines), capture_output=True, encoding="utf-8", timeout=120)
    assert done.stderr == ""
    file = capture([*map(udp_frame, datagrams), *tcp_frames(segments)])
    frames = Tshark(tmp_path, script()).fields(file, ["_ws.col.Info"], "-Y", "etcslang")
    wanted = [frame["_ws.col.Info"][0].removesuffix(" [TCP segment of a reassembled PDU]") for frame in frames]
    assert len(wanted) > 60
    assert [line for line in done.stdout.splitlines() if line] == wanted
