"""The exported encoder, through its C API: known bytes, each refusal, and writing again what was decoded."""

import re
import subprocess
from pathlib import Path

import pytest

from c_parts import SANITIZED, compile_c, export
from etcs_lang import encode, load_definitions
from etcs_lang.export.c.plan import make_plan
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing import generate
from support import EXAMPLES, ROOT, VERSIONS, bits, packet, radio, telegram, to_bytes

pytestmark = pytest.mark.slow


def links(q_scale=1):
    return packet(5, f"{q_scale}:2 500:15 0:1 7:14 0:9 1:5 9:15 1:1 3:10 8:14 0:9")


def external(count):
    """Packet 44 with five ones and then zeros."""
    return packet(44, f"1:9 31:5 0:{count - 5}")


NATIONAL = packet(3, "0:17 1:10 0:5 0:174 1:1 1:2 0:12 2:7 3:7 4:7 1:5 2:7 3:7 4:7 0:5 5:5 6:5 0:5 0:5", q_dir=0)
BYTES = {
    "short": bytes.fromhex("A1007FB54000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC0"),
    "long": telegram(fill=830),
    "no fill": bytes.fromhex("A1007FB54000FFC0"),
    "just short": telegram(external(120)),
    "just long": telegram(external(121), fill=830),
    "longest": telegram(external(740), fill=830),
    "loop": to_bytes(bits("1:1 33:7 1:1 426:10 5:14 255:8")),
    "radio": bytes.fromhex("18028000001900000020"),
    "longest message": radio(24, "0:1 1:24", external(8077)),
    "exact room": telegram(),
    "past the room": b"\xa5",
    "links": telegram(links()),
    "announced zero": telegram(packet(5, "1:2 0:15 1:1 0:10 0:14 0:9 0:5")),
    "most links": radio(24, "0:1 1:24", packet(5, f"1:2 0:39 31:5 0:{31 * 39}")),
    "negative": radio(15, "0:1 1:24 0:4 0:2 0xFFFE:16 0:2 0:15"),
    "64 bits": telegram(packet(42, "0:25 0x123456789FFFFFFF:64 0:1")),
    "text": telegram(packet(72, "0:61 2:8 0x4869:16")),
    "unknown packet of a newer version": telegram(packet(222), version=47),
    "unknown message of a newer version": radio(99, "63:6"),
    "once": telegram(),
    "without LRBG": radio(38, "0:1"),
    "with LRBG": radio(38, "0:1 1:24"),
    "appended links": telegram(links()),
    "nested, appended": telegram(NATIONAL, fill=830),
    "nested arrays": telegram(NATIONAL, fill=830),
    "copied": radio(24, "0:1 1:24", links()),
    "changed": telegram(links(q_scale=2)),
    "count lowered": telegram(packet(5, "2:2 500:15 0:1 7:14 0:9 0:5")),
    "bits just after the buffer": telegram(packet(44, "1:9 31:5")),
}
REFUSALS = {
    "too long for short": "telegram-length 210",
    "too long": "telegram-length 823 NID_PACKET",
    "radio with fill": "usage 75",
    "too long a message": "message-length 107 DATA",
    "no room for fill": "no-room 208",
    "no room for header": "no-room 25 NID_C",
    "announcer of 2": "value 90 Q_NEWCOUNTRY",
    "too large": "value 91 NID_BG",
    "spare, and the first error sticks": "spare-value 106 Q_LINKREACTION",
    "too many links": "value 100 N_ITER",
    "no link": "value 75 N_ITER",
    "no items": "usage 75 N_ITER",
    "no digit": "spare-value 98 NID_RADIO",
    "too much text": "value 134 L_TEXT",
    "given but not sent": "value 100 NID_NTC",
    "wrong direction": "packet-not-allowed 50 NID_PACKET",
    "packet of another version": "unknown-packet 50 NID_PACKET",
    "message of another version": "unknown-message 0 NID_MESSAGE",
    "no such version": "unknown-version 1 M_VERSION",
    "unknown packet": "unknown-packet 50 NID_PACKET",
    "packet 255": "packet-not-allowed 50 NID_PACKET",
    "unknown message": "unknown-message 0 NID_MESSAGE",
    "packet after opaque bits": "packet-not-allowed 56 NID_PACKET",
    "padding after opaque bits": "value 55 DATA",
    "copied to the other direction": "packet-not-allowed 74 NID_PACKET",
    "no header": "usage 0",
    "two headers": "usage 50",
    "null": "usage 50",
    "twice": "usage 216",
    "misread": "message-length 8 L_MESSAGE",
    "two lists at once": "usage 50",
    "small scratch": "no-room 31 Q_LINKREACTION",
    "copied to another version": "unknown-packet 75 NID_PACKET",
    "walked": "usage 75 N_ITER",
    "count raised": "usage 75 N_ITER",
    "copied in place": "usage 75",
    "list in place": "usage 75 N_ITER",
    "bits in place": "usage 82 DATA",
    "scratch in place": "usage 50",
}


def build(folder, source, compiler="gcc"):
    return compile_c(compiler, folder / "program", *SANITIZED, f"-I{folder}", source, folder / "etcs.c")


def run(*command, text=""):
    done = subprocess.run(list(map(str, command)), input=text, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    return [line.strip() for line in done.stdout.splitlines()]


@pytest.fixture(scope="module", params=["gcc", "clang"])
def cases(request, tmp_path_factory):
    folder = export(tmp_path_factory.mktemp("cases"), packets=[3, 5, 27, 42, 44, 72], messages=[15, 24, 38, 136])
    program = build(folder, Path(__file__).with_name("encoding_cases.c"), request.param)
    return dict(line.split(": ") for line in run(program))


def test_known_bytes(cases):
    assert {name: cases[name] for name in BYTES} == {name: data.hex().upper() for name, data in BYTES.items()}


def test_refusals(cases):
    assert {name: answer for name, answer in cases.items() if name not in BYTES} == REFUSALS


REWRITER = """
#include <stdio.h>
#include "etcs.h"
#define HEADER(T) { etcs_##T x; if (etcs_read_##T(&record, &x)) etcs_write_##T(&writer, &x); }
#define MESSAGE(T) { etcs_##T x; if (etcs_read_##T(&record, &x)) etcs_write_##T(&writer, record.version, &x); }
#define PACKET(T) { etcs_##T x; if (etcs_read_##T(&packet, &x)) etcs_write_##T(&writer, &x); }
int main(void)
{
    uint8_t in[ETCS_MAX_BYTES], out[ETCS_MAX_BYTES];
    unsigned version, count, index, byte;
    while (scanf("%u %u", &version, &count) == 2) {
        etcs_record record;
        etcs_packets packets;
        etcs_packet packet;
        etcs_writer writer;
        size_t size;
        for (index = 0; index < count && scanf("%2x", &byte) == 1; index++) in[index] = (uint8_t)byte;
        if (etcs_decode(in, count, ETCS_KIND_ANY, (uint8_t)version, &record, NULL) != ETCS_OK) return 1;
        etcs_writer_init(&writer, out, sizeof out);
        RECORDS
        packets = etcs_packets_of(&record);
        while (etcs_next_packet(&packets, &packet)) { PACKETS }
        if (etcs_finish(&writer, ETCS_FILL_USUAL, &size) != ETCS_OK) printf("%s", writer.error.variable);
        for (index = 0; index < size; index++) printf("%02x", (unsigned)out[index]);
        puts("");
    }
    return 0;
}
"""

CALLER = """
#include <stdio.h>
#include "etcs.h"
FUNCTION
int main(void)
{
    uint8_t buffer[27];
    size_t size;
    const etcs_status status = write_linking(buffer, sizeof buffer, &size);
    for (size_t index = 0; index < size; index++) printf("%02x", (unsigned)buffer[index]);
    return (int)status;
}
"""

OWN = """
variables:
  M_SMALL: {bits: 3, signed: true, spare: 4}
  M_HUGE: {bits: 40, signed: true}
  M_WHOLE: {bits: 64, signed: true}
  M_WIDE: {bits: 33}
  Q_MORE: {bits: 1, announces: true}
track_applications:
  300:
    name: Odd
    title: Odd widths
    senders: any
    fields:
      - M_SMALL
      - Q_MORE
      - {if: Q_MORE = 0, then: [M_HUGE]}
      - list: outers
        of: Outer
        each: [M_WIDE, {list: inners, of: Inner, first: true, each: [Q_DIR, {if: Q_MORE = 1, then: [M_WHOLE]}]}]
"""


def assert_written_again(folder, definitions, versions, count, **subset):
    """Each struct that is read goes straight to its etcs_write_..., and the bytes must be those of `encode`."""
    plan = make_plan(definitions, **subset)
    records = [f"{'MESSAGE' if each.layout.kind == 'radio' else 'HEADER'}({each.name})" for each in plan.records]
    packets = [f"PACKET({each.name})" for each in plan.packets]
    source = export(folder, definitions, **subset) / "rewrite.c"
    source.write_text(REWRITER.replace("RECORDS", "\n".join(records)).replace("PACKETS", "\n".join(packets)))
    program = build(folder, source)
    for version in versions:
        messages = list(generate(count=count, seed=1, version=version, definitions=definitions, **subset))
        for message in messages:
            message.fill = None
            if hasattr(message, "fill_to"):
                message.fill_to = None
        wanted = [encode(message, definitions=definitions).hex() for message in messages]
        number = definitions.version(version).version.m_version
        assert run(program, text="".join(f"{number} {len(data) // 2} {data}\n" for data in wanted)) == wanted


def test_every_layout_is_written_again_as_it_was_read(tmp_path):
    assert_written_again(tmp_path, STANDARD_DEFINITIONS, VERSIONS, 500)


def test_own_widths_signs_and_outer_conditions(tmp_path):
    (tmp_path / "own.yaml").write_text(OWN)
    assert_written_again(tmp_path, load_definitions(tmp_path / "own.yaml"), ["2.1"], 300, packets=[44], messages=[24])


def test_the_example_lowers_speeds_and_keeps_the_rest(tmp_path):
    program = build(export(tmp_path, packets=[5, 27], version="2.1"), EXAMPLES / "slow_down.c")
    profile = "1:2 0:15 {}:7 1:1 2:5 0:2 3:4 {}:7 1:2 2:4 10:7 1:5 900:15 127:7 0:1 0:5"
    before = telegram(links(), packet(27, profile.format(32, 36)), fill=830)
    after = bytes.fromhex(run(program, before.hex(), 100)[-1])
    assert after == telegram(links(), packet(27, profile.format(20, 20)), fill=830)


def test_the_function_in_the_manual(tmp_path):
    [function] = re.findall(r"```c\n(.*?)```", (ROOT / "docs" / "export-c.md").read_text(encoding="utf-8"), re.DOTALL)
    source = export(tmp_path, packets=[5], messages=[24], version="2.1") / "manual.c"
    source.write_text(CALLER.replace("FUNCTION", function))
    header = bits("1:1 33:7 0:17 426:10 1:14 0:1")
    linking = packet(5, "1:2 500:15 0:1 7:14 0:9 1:5 900:15 1:1 3:10 0:14 0:9")
    assert run(build(tmp_path, source)) == [to_bytes((header + linking).ljust(210, "1")).hex()]
