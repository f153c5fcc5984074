"""A small capture, ways to take it apart and rebuild it, and Wireshark's tools, on files only."""

import io
import shutil
import struct
import subprocess

import dpkt
import pytest

from capture_harness import written
from etcs_lang.inputs import Reader, Settings

MESSAGES = [bytes.fromhex("9B02800000FA048D1580"), bytes.fromhex("1802800000190D502C20")]
FILE = written(MESSAGES)


def frames_of(file):
    return [frame for _, frame in dpkt.pcap.Reader(io.BytesIO(file))]


def pcap(frames, link_type=1, order="<"):
    head = struct.pack(order + "IHHIIII", 0xA1B23C4D, 2, 4, 0, 0, 65535, link_type)
    return head + b"".join(struct.pack(order + "IIII", 86400, 5000, len(each), len(each)) + each for each in frames)


def records(file):
    return list(Reader(Settings()).records([file]))


def wireshark(tool, *arguments):
    if not shutil.which(tool):
        pytest.skip(f"needs Wireshark's {tool}")
    return subprocess.run([tool, *map(str, arguments)], capture_output=True, text=True, check=True, timeout=120).stdout
