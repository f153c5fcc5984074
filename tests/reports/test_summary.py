import pytest

from etcs_lang import load_definitions
from etcs_lang.codec import tracer
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.reports.gists import variables_in
from etcs_lang.reports.phrases import Each, Either, phrases_of
from etcs_lang.reports.summary import SummaryView
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import EXAMPLES, VERSIONS, etcs, packet, radio, telegram, vectors


def summary(data, definitions=STANDARD_DEFINITIONS, kind=None, version=None, **context):
    return SummaryView()(Reading(RawRecord(1, data, **context), kind, version, definitions))


@pytest.mark.parametrize(
    ("bits", "gist"),
    [
        (packet(65, "2:2 7:8 90:15 30:15 0:1 8:7", q_dir=0), "[65 reverse] TSR 40 km/h at 900 m for 300 m (id: 7)"),
        (
            packet(15, "0:2 8:7 1023:10 1:5 1000:15 0:1 235:15 0:1 0:1 1:1 50:15 4:7 0:1"),
            "[15] MA 123.5 m, 40 km/h at its end, danger point +5 m (release 20 km/h)",
        ),
        (packet(12, "1:2 0:7 0:7 0:10 0:5 0:15 0:1 0:1 0:1 0:1"), "[12] MA stop (V_MAIN 0 km/h)"),
        (
            packet(21, "1:2 10:15 0:1 8:8 2:5 90:15 1:1 3:8 400:15 1:1 255:8"),
            "[21] gradient -8..+3 ‰ from 10 m to 500 m",
        ),
        (packet(21, "1:2 10:15 0:1 255:8 0:5"), "[21] gradients end at 10 m"),
        (packet(41, "1:2 32767:15 1:3 20:8 0:15 0:5", q_dir=2), "[41 both] transition now to level NTC 20"),
        (packet(41, "1:2 801:15 3:3 0:15 1:5 2:3 0:15"), "[41] transition at 801 m to level 2 or level 1"),
        (packet(42, "1:1 426:10 16383:14 0:64 0:1"), "[42] establish session with the last known RBC"),
        (packet(42, "0:1 426:10 1:14 0:64 0:1"), "[42] terminate session with RBC 426/1"),
        (packet(65, "1:2 255:8 9:15 3:15 0:1 8:7"), "[65] TSR 40 km/h at 9 m for 3 m (not revocable)"),
        (packet(139, "1:2 32767:15 6:7"), "[139] reversing 30 km/h without end"),
        (
            packet(80, "1:2 100:15 0:2 127:7 50:15 0:15 0:1 1:5 200:15 1:2 6:7 70:15 0:15 0:1"),
            "[80] mode On Sight (national value) at 100 m for 50 m; Shunting (30 km/h) at 300 m for 70 m",
        ),
        (packet(68, "2:2 1:1 12:15"), "[68] track condition back to initial state at 120 m"),
        (packet(49, "0:5"), "[49] shunting may pass (none listed)"),
        (packet(254), "[254] Default balise, loop or RIU information"),
    ],
)
def test_gists(monkeypatch, bits, gist):
    monkeypatch.delattr(tracer, "trace")
    assert summary(telegram(bits)) == f"   1  group 426/1 balise 1/1     {gist}"


def test_every_vector_has_one_line_that_names_its_packets():
    for vector in vectors("language"):
        line = summary(bytes.fromhex(vector["hex"]), kind=vector["kind"], version=vector["version"])
        assert line.isprintable()
        numbers = {value for name, value in vector["fields"] if name == "NID_PACKET"} - {255}
        assert all(f"[{number}]" in line or f"[{number} " in line for number in numbers), line


def test_every_broken_vector_says_so_in_one_line():
    for vector in vectors("language-invalid"):
        record = RawRecord(1, bytes.fromhex(vector["hex"]))
        reading = Reading(record, vector["kind"], vector["version"], STANDARD_DEFINITIONS)
        line = SummaryView()(reading)
        assert line.isprintable()
        assert all(finding.rule in line for finding in reading.findings), line


def wordings(phrase):
    return (phrase.ordinary, phrase.special) if isinstance(phrase, Either) else (phrase,)


@pytest.mark.parametrize(
    ("bits", "gist"),
    [
        (packet(58, "1:2 6:8 32767:15 1:3 0:5"), "position reports: every 6 s, at every LRBG"),
        (packet(58, "1:2 255:8 500:15 1:3 0:5"), "position reports: every 500 m, at every LRBG"),
        (packet(57, "15:8 1023:10 255:8"), "MA requests: 15 s ahead, not repeated"),
    ],
)
def test_a_cycle_that_is_switched_off_does_not_deny_the_other(bits, gist):
    assert summary(radio(24, "0:1 0:24", bits)).endswith(gist)


def test_a_q_scale_of_the_users_own_may_be_absent(tmp_path):
    path = tmp_path / "own.yaml"
    path.write_text(
        "track_applications:\n  300:\n    name: Own\n    title: Own data\n    senders: any\n"
        "    fields: [Q_FRONT, {if: Q_FRONT = 1, then: [Q_SCALE, D_TSR]}]\n"
    )
    assert summary(telegram(packet(44, "300:9 0:1")), load_definitions(path)).endswith("[44] Own data")


@pytest.mark.parametrize("name", ["StationPlatforms", "StaticSpeedProfile"])
def test_a_name_from_another_version_does_not_make_a_standard_packet(tmp_path, name):
    path = tmp_path / "own.yaml"
    path.write_text(
        f"versions: ['1.0']\ntrack_applications:\n  300: {{name: {name}, title: Mine, senders: any, fields: [V_TSR]}}"
    )
    data = telegram(packet(44, "300:9 8:7"), version=16)
    assert summary(data, load_definitions(path)).endswith("[44] Mine")
    assert etcs("check", "--each", "--definitions", path, data.hex()).exit_code == 0


def test_every_phrase_is_said_in_some_version():
    """A phrase with a misspelt variable would be left out without a word."""
    written, usable = set(), set()
    for layout in (layout for version in VERSIONS for layout in STANDARD_DEFINITIONS.version(version).layouts()):
        for entry in phrases_of(layout):
            structure, phrases = layout, [entry]
            if isinstance(entry, Each):
                (structure,) = [row.element for row in layout.lists if row.attribute == entry.attribute]
                phrases = entry.phrases
            names = {member.attribute for member in structure.members}
            phrases = [wording for phrase in phrases for wording in wordings(phrase)]
            written.update(phrases)
            usable.update(phrase for phrase in phrases if names.issuperset(variables_in(phrase)))
    assert written == usable


def test_no_text_adds_a_line_or_steers_the_terminal():
    characters = " ".join(f"{byte}:8" for byte in b"a\n\x1b[2J\x9b{}")
    data = telegram(packet(72, f"1:2 0:2 0:1 0:15 15:4 5:3 0:15 0:10 15:4 5:3 0:2 9:8 {characters}"))
    record = RawRecord(1, data, source="a\nb", time="\r", aspect="\u2028")
    line = SummaryView(names_files=True)(Reading(record, None, None, STANDARD_DEFINITIONS))
    assert line.isprintable()
    assert line.endswith(r'[72] text "a\n\x1b[2J\x9b{}"')


def test_a_record_that_breaks_off_keeps_its_sender_and_packets():
    assert summary(telegram(packet(16, "1:2 5:15"))[:10], position_m=5, aspect="stop") == (
        "   1      5.0 m  stop  group 426/1 balise 1/1     "
        "error: L_SECTION needs 15 bits, 5 remain [truncated]  [16] Repositioning information"
    )


def test_a_message_without_an_lrbg():
    line = summary(radio(16, "0:1 0xFFFFFF:24 3:4"), time="2024-03-05 10:00")
    assert line == "   1  2024-03-05 10:00  message 16 LRBG unknown    Unconditional emergency stop 3"


def test_a_packet_of_the_users_own_has_its_title():
    line = summary(telegram(packet(44, "300:9 1:12 0:5")), load_definitions(EXAMPLES / "hot-box.yaml"))
    assert line.endswith("[44] Hot axle box report")
