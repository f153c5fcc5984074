"""The suite is judged by a count over its traced bits, which shares no code with the goals."""

import re
from collections import Counter, defaultdict
from functools import cache
from itertools import combinations

import pytest

from etcs_lang import check, decode, encode, load_definitions
from etcs_lang.errors import UsageError, errors_in
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.model import Field, Repeat, leaves
from etcs_lang.testing import cover, invalid
from etcs_lang.testing.faults import judge
from etcs_lang.testing.goals import Goals
from etcs_lang.testing.selection import Selection
from support import DEFAULT_VERSION, EXAMPLES, VERSIONS, etcs, json_lines, packet, slow_unless, telegram

every_version = pytest.mark.parametrize("version", slow_unless([DEFAULT_VERSION], VERSIONS))


@cache
def suite_of(version):
    return [encode(message) for message in cover(version=version)]


@cache
def traces_of(version):
    """For each record, its header and packets, without packet 255."""
    records = [judge(data, version, STANDARD_DEFINITIONS) for data in suite_of(version)]
    return [[span for span in record.spans if span.layout] for record in records]


def by_name(span):
    return {field.name: field.value for field in span.fields}


def packets_of(version):
    return [each for each in STANDARD_DEFINITIONS.version(version).layouts() if each.kind == "packet" and is_used(each)]


def is_used(layout):
    return not layout.is_unknown and not layout.forbidden


def places(structure, pattern=""):
    """Each field with a pattern for its paths."""
    for row in leaves(structure.rows):
        if isinstance(row, Field) and row.role == "value":
            yield pattern + row.key, row.variable
        elif isinstance(row, Repeat):
            for index in ["0", r"[1-9]\d*"] if row.first else [r"\d+"]:
                yield from places(row.element, rf"{pattern}{row.attribute}\[{index}\]\.")


def is_barred(version, layout, place, value):
    """What the standard does not allow there, or what would make the record one of another version."""
    return (
        (place == "Q_UPDOWN" and value == 0)
        or (place == "M_VERSION" and layout.kind != "packet")
        or (place.endswith("NID_BG") and value == 16383 and layout.name != "Linking")
        or (place.endswith((r"steps\[0\]\.V_NVKVINT", r"steps\[0\]\.L_NVKRINT")) and value > 0)
        or (place == "M_ACK" and layout.number == 39 and value == 1)
        or (place.endswith("Q_SUITABILITY") and value == 0 and version.startswith("1."))
    )


@every_version
def test_the_suite_is_small_and_valid(version):
    assert len(suite_of(version)) < 350
    assert etcs("check", "--each", stdin="\n".join(data.hex() for data in suite_of(version))).exit_code == 0


@every_version
def test_each_place_has_its_ends_and_special_values(version):
    seen = defaultdict(lambda: defaultdict(set))
    for spans in traces_of(version):
        for span in spans:
            for field in span.fields:
                seen[span.layout][re.sub(r"^packets\[\d+\]\.", "", field.path)].add(field.value)
    lacking, asked = [], 0
    for layout in filter(is_used, STANDARD_DEFINITIONS.version(version).layouts()):
        for place, variable in places(layout):
            found = set().union(*(values for path, values in seen[layout].items() if re.fullmatch(place, path)))
            ends = [] if variable.is_bcd else [variable.valid[0][0], variable.valid[-1][1]]
            wanted = {"Q_DIR": [0, 1, 2], "Q_SCALE": [0, 1, 2]}.get(variable.name, [*ends, *variable.values])
            asked += len(wanted)
            found = {value & variable.top for value in found}
            lacking += [
                (layout.name, place, value)
                for value in wanted
                if value not in found and not is_barred(version, layout, place, value)
            ]
    assert lacking == []
    assert asked > 1000


@every_version
def test_each_packet_comes_in_each_of_its_carriers(version):
    system = STANDARD_DEFINITIONS.version(version)
    seen = {(spans[0].layout, span.layout.number) for spans in traces_of(version) for span in spans[1:]}
    allowed = set()
    for each in packets_of(version):
        allowed |= {(frame, each.number) for kind, frame in system.telegrams.items() if kind in each.parties}
        for frame in filter(is_used, system.messages.values()):
            numbers = {number for listed in (*frame.required, *frame.optional.values()) for number in listed}
            if frame.direction == each.direction and each.number in numbers:
                allowed.add((frame, each.number))
    assert seen == allowed


@every_version
def test_packets_are_repeated_as_allowed(version):
    pairs = [
        (one.layout, by_name(one), by_name(other))
        for spans in traces_of(version)
        for one, other in combinations(spans[1:], 2)
        if one.layout is other.layout
    ]
    opposite = {layout.number for layout, one, other in pairs if {one.get("Q_DIR"), other.get("Q_DIR")} == {0, 1}}
    # Packets 0 and 200 have to be the first of their telegram.
    assert opposite == {each.number for each in packets_of(version) if each.direction == "track"} - {0, 200}
    alike = {
        (layout.direction, layout.number) for layout, one, other in pairs if one.get("Q_DIR") == other.get("Q_DIR")
    }
    known = {(each.direction, each.number) for each in packets_of(version)}
    assert alike == known & {("train", 44), *(("track", number) for number in (6, 44, 65, 66, 88, 145, 254))}
    assert any(one.get("NID_TSR") == other.get("NID_TSR") == 255 for _, one, other in pairs)


@every_version
def test_opaque_data_comes_with_and_without_a_payload(version):
    seen = {
        (span.layout.direction, any(isinstance(field.value, str) and field.bits > 0 for field in span.fields))
        for spans in traces_of(version)
        for span in spans[1:]
        if span.layout.number == 44
    }
    assert seen == {("track", False), ("track", True), ("train", False), ("train", True)}


@every_version
def test_each_medium_is_filled(version):
    sizes = set()
    for data, spans in zip(suite_of(version), traces_of(version), strict=True):
        frame, last = spans[0].layout, spans[-1].fields[-1]
        if frame.kind == "radio":
            sizes.add((frame.direction, len(data)))
        else:
            sizes.add((frame.kind, last.bit + last.bits + 8, len(data)))
    assert {("balise", 210, 27), ("balise", 830, 104), ("loop", 830, 104), ("balise", 58, 27)} <= sizes
    assert {("track", 500), ("track", 1023), ("train", 500), ("train", 1023)} <= sizes


@pytest.mark.slow
@pytest.mark.parametrize("version", [VERSIONS[0], VERSIONS[-1]])
def test_the_commands_agree(version):
    suite = etcs("generate", "--cover", "--system-version", version).stdout
    assert [bytes.fromhex(line) for line in suite.split()] == suite_of(version)
    (report,) = json_lines(etcs("coverage", "--format", "json", stdin=suite).stdout)
    assert (report["version"], report["percent"], report["missing"]) == (version, 100, [])


@pytest.mark.parametrize("options", ["--kind loop --packet 44", "--message 3 --packet 65,15", "--message 136"])
def test_a_narrowed_suite_is_whole_and_needs_each_record(options):
    def measured(lines):
        return json_lines(etcs("coverage", "--format", "json", *options.split(), stdin="\n".join(lines)).stdout)[0]

    lines = etcs("generate", "--cover", *options.split()).stdout.split()
    assert etcs("check", "--each", stdin="\n".join(lines)).exit_code == 0
    assert measured(lines)["missing"] == []
    assert measured(lines[:-1])["missing"] != []


@pytest.mark.slow
@pytest.mark.parametrize("version", VERSIONS)
def test_each_record_reaches_a_goal_that_no_other_does(version):
    goals = Goals(Selection(version=version))
    messages = [decode(data, version=version) for data in suite_of(version)]
    reached = [goals.places.survey(message).keys & goals.reachable.keys() for message in messages]
    holders = Counter(key for keys in reached for key in keys)
    assert holders.keys() == goals.reachable.keys()
    assert all(any(holders[key] == 1 for key in keys) for keys in reached)


@pytest.mark.parametrize("other", ["--kind balise", "--message 24"])
def test_records_outside_the_selection_count_for_nothing(other):
    suite = etcs("generate", "--cover", "--packet", "65", *other.split()).stdout
    (report,) = json_lines(etcs("coverage", "--format", "json", "--message", "3", "--packet", "65", stdin=suite).stdout)
    assert report["records"] > 0
    assert report["percent"] == 0


def test_a_capture_is_a_whole_suite_of_its_version(tmp_path):
    capture, narrowing = str(tmp_path / "suite.pcap"), ("--message", "24", "--packet", "66")
    etcs("generate", "--cover", "--system-version", "1.0", "--pcap", capture, *narrowing)
    (report,) = json_lines(etcs("coverage", "--format", "json", capture, *narrowing).stdout)
    assert (report["version"], report["percent"]) == ("1.0", 100)


def test_each_record_has_a_packet_that_was_asked_for():
    assert {each.NID_PACKET for message in cover(kinds=["balise"], packets=[21]) for each in message.packets} == {21}
    assert all(message.packets for message in cover(kinds=["balise"], packets=[21]))


def test_coverage_names_what_is_lacking():
    text = etcs(
        "coverage", "--kind", "balise", "--packet", "21", "--all", telegram(packet(21, "1:2 0:15 1:1 4:8 0:5")).hex()
    ).stdout
    assert "lacks packet 21: gradients with N_ITER 29, the most that fits" in text
    assert "lacks packet 21: gradients[k].G_A = 255 (end of profile)" in text
    assert "lacks packet 21: Q_DIR = 0" in text
    assert "lacks packet 21 once for each direction" in text
    assert "N_ITER 0" not in text
    assert "Q_DIR = 1" not in text
    assert "gradients[0].D_GRADIENT = 0" not in text
    assert "gradients[k].D_GRADIENT = 0" in text


def test_goals_out_of_reach_are_shown_with_their_cause():
    options = ("coverage", "--kind", "balise", "--packet", "0,66", telegram().hex())
    (report,) = json_lines(etcs(*options, "--format", "json").stdout)
    causes = {each["goal"]: each["cause"] for each in report["unreachable"]}
    assert causes["packet 0 twice"] == "packet 0 must be the first of its telegram"
    assert "cannot be 254" in causes["packet 66: NID_TSR = 254 (from RBC)"]
    assert "opaque data" in causes["the largest long telegram, 830 bits with no fill"]
    assert causes.keys().isdisjoint(report["missing"])
    assert "packet 0 twice: packet 0 must be the first" in etcs(*options).stdout


@pytest.mark.parametrize(("payload", "fill", "is_full"), [(120, 210, True), (119, 210, False), (120, 830, False)])
def test_a_short_telegram_is_full_only_to_the_last_bit(payload, fill, is_full):
    data = telegram(packet(44, f"1:9 0:{payload}"), fill=fill)
    text = etcs("coverage", "--kind", "balise", "--packet", "44", data.hex()).stdout
    assert ("lacks the largest short telegram" not in text) == is_full


def test_own_packets_are_covered():
    own = load_definitions(EXAMPLES / "hot-box.yaml")
    suite = cover(packets=["HotBoxReport"], definitions=own)
    assert not any(errors_in(check(message, definitions=own)) for message in suite)
    reports = [each for message in suite for each in message.packets if hasattr(each, "boxes")]
    assert {-256, 255} <= {box.M_TEMPERATURE for report in reports for box in report.boxes}
    assert {report.Q_DIR for report in reports} == {0, 1, 2}
    assert any(fault.path.endswith("boxes[1].Q_SIDE") for fault in invalid(packets=["HotBoxReport"], definitions=own))


AWKWARD = """
variables:
  M_BIG: {bits: 64, title: Wide}
track_packets:
  210:
    name: Needy
    title: Needs gradients, which not every carrier of packet 44 takes
    senders: any
    needs: {packet: 21}
    fields: [NID_PACKET, Q_DIR, L_PACKET, V_MAIN]
  211:
    name: Huge
    title: Larger than a telegram
    senders: [balise]
    fields: [NID_PACKET, Q_DIR, L_PACKET, WIDE]
""".replace("WIDE", ", ".join(f"M_BIG as M_{letter}" for letter in "ABCDEFGHIJKLM"))


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    path = tmp_path_factory.mktemp("definitions") / "awkward.yaml"
    path.write_text(AWKWARD)
    return load_definitions(path)


def test_a_packet_goes_only_where_the_one_that_it_needs_may_go(awkward):
    suite = cover(packets=[210], definitions=awkward)
    assert not any(errors_in(check(message, definitions=awkward)) for message in suite)
    assert {getattr(message, "NID_MESSAGE", None) for message in suite} == {None, 3, 24, 33, 37}


def test_a_selection_with_no_goal_in_reach_is_refused(awkward):
    with pytest.raises(UsageError, match="more than the 830 bits"):
        cover(packets=[211], definitions=awkward)
