import construct
import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from etcs_lang import UsageError, assemble, check, decode, encode, explain, load_definitions
from etcs_lang.airgap import audit
from etcs_lang.checks.rules import RULES
from etcs_lang.errors import errors_in
from etcs_lang.interop import message_construct
from etcs_lang.packets import Gradient, GradientProfile
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing import cover, generate, invalid, mutate, strategies
from support import EXAMPLES, VERSIONS, etcs, flat, json_lines, packet, shared, telegram


def values(data, name, **options):
    return [value for key, value in flat(data, **options) if key == name]


@pytest.mark.parametrize("version", VERSIONS)
def test_the_covering_suite(version):
    suite = etcs("generate", "--cover", "--system-version", version).stdout
    assert etcs("check", "--each", stdin=suite).exit_code == 0
    (report,) = json_lines(etcs("coverage", "--format", "json", stdin=suite).stdout)
    assert (report["version"], report["percent"], report["missing"]) == (version, 100, [])
    # Measured again without the coverage code, so that a goal that it forgets shows.
    seen = {(name, value) for line in suite.split() for name, value in flat(line, version=version)}
    system = STANDARD_DEFINITIONS.version(version)
    assert {n for name, n in seen if name == "NID_MESSAGE"} == set(system.messages) - {None}
    allowed = {each.number for way in ("track", "train") for each in system.packet_layouts(way) if not each.forbidden}
    assert {n for name, n in seen if name == "NID_PACKET"} == allowed - {None} | {255}
    used = {name for name, _ in seen} - {
        "DATA",
        "X_TEXT",
        "L_PACKET",
        "L_MESSAGE",
        "NID_MESSAGE",
        "NID_PACKET",
        "Q_UPDOWN",
        "M_VERSION",
    }
    for variable in map(system.variable, used):
        ends = [variable.valid[0][0], variable.valid[-1][1]] * (not variable.is_bcd)
        assert {(variable.name, value) for value in [*variable.values, *ends]} - seen <= (
            {("Q_SUITABILITY", 0)} if version == "1.0" else set()
        )


def test_coverage_names_what_is_lacking():
    text = etcs(
        "coverage", "--kind", "balise", "--packet", "21", "--all", telegram(packet(21, "1:2 0:15 1:1 4:8 0:5")).hex()
    ).stdout
    assert "lacks packet 21: gradients with N_ITER 29, the most that fits" in text
    assert "lacks G_A = 255 (end of profile)" in text
    assert "N_ITER 0" not in text


@pytest.mark.parametrize("version", VERSIONS)
def test_random_records_are_valid_for_all_three_readers(version):
    formats = {kind: message_construct(kind, version=version) for kind in ("balise", "loop", "radio")}
    for message in generate(200, seed=3, version=version):
        data = encode(message)
        assert errors_in(check(message)) == []
        assert decode(data, version=version) == formats[message.kind].parse(data) == message


def test_a_seed_repeats():
    runs = [etcs("generate", "--count", 20, "--seed", seed).stdout for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2]
    assert len(set(runs[0].split())) == 20


@pytest.mark.parametrize(
    ("setting", "name", "raw"),
    [
        ("V_LOA=40 km/h", "V_EMA", 8),
        ("D_DP=0.5 m", "D_DP", 5),
        ("NID_TSR=200", "NID_TSR", 200),
        ("A_NVP12=3", "A_NVP12", 3),
        ("N_PIG=7", "N_PIG", 7),
        ("Q_OVERLAP=1", "Q_OVERLAP", 1),
        ("N_ITER=2", "N_ITER", 2),
        ("Q_DIR=both", "Q_DIR", 2),
    ],
)
def test_a_set_value_is_in_every_record(setting, name, raw):
    lines = etcs("generate", "--count", 40, "--set", setting).stdout
    assert [set(values(line, name)) for line in lines.split()] == [{raw}] * 40
    assert etcs("check", "--each", stdin=lines).exit_code == 0


@pytest.mark.parametrize(
    "options",
    [
        {"pins": {"V_MAIN": 121}},
        {"pins": {"V_MIAN": 1}},
        {"kinds": ["loop"], "packets": [15]},
        {"messages": [77]},
        {"pins": {"NID_TSR": 200}, "kinds": ["balise"]},
    ],
)
def test_an_impossible_selection_is_refused(options):
    with pytest.raises(UsageError):
        list(generate(1, **options))


@pytest.mark.parametrize("version", VERSIONS)
def test_each_fault_draws_exactly_its_rule(version):
    lines = etcs("generate", "--invalid", "--system-version", version).stdout
    labels = [line.split()[2] for line in lines.splitlines()]
    findings = json_lines(etcs("check", "--each", "--format", "json", "--system-version", version, stdin=lines).stdout)
    errors = [finding for finding in findings if finding["severity"] == "error"]
    assert [finding["rule"] for finding in errors] == labels
    assert set(labels) == {
        name for name, rule in RULES.items() if rule.scope in ("bits", "message") and rule.severity == "error"
    }
    system = STANDARD_DEFINITIONS.version(version)
    used = {
        system.variable(name)
        for message in cover(version=version)
        for name, _ in flat(encode(message), version=version)
    } - {None}
    assert {f["variable"] for f in errors if f["rule"] == "spare-value"} == {
        each.name for each in used if each.spare or each.is_bcd
    }


def test_construct_too_refuses_the_faults_of_the_bits():
    for fault in invalid(packets=[27, 51]):
        if RULES[fault.rule].scope == "bits":
            with pytest.raises(construct.ConstructError):
                message_construct(explain(fault.data).kind).parse(fault.data)


def test_faults_in_own_samples_and_of_the_air_gap():
    sample = telegram(packet(16, "1:2 5:15"))
    assert telegram(packet(16, "3:2 5:15")) in [fault.data for fault in invalid([decode(sample)])]
    lines = etcs("generate", "--invalid", "--shaped", "--from", sample.hex()).stdout.splitlines()
    assert [[f.rule for f in audit(line.split()[0])] for line in lines] == [
        ["check-bits"],
        ["alphabet"],
        ["unknown-format"],
        ["off-synch"],
    ]


@settings(max_examples=40)
@given(st.sampled_from(VERSIONS).flatmap(lambda version: strategies.balise_groups(version=version)))
def test_groups_are_valid(telegrams):
    assert errors_in(assemble(telegrams).findings) == []


@settings(max_examples=60)
@given(strategies.radio_messages(3, NID_LRBG="426/1") | strategies.loop_messages(NID_C=426))
def test_strategies_keep_their_pins(message):
    assert errors_in(check(message)) == []
    assert 426 in (getattr(message, "NID_C", None), getattr(message, "NID_LRBG", 0) >> 14)


def test_strategies_shrink_to_the_least_record():
    found = find(strategies.packets(21), lambda packet: any(each.G_A == 255 for each in packet.gradients))
    assert found == GradientProfile(Q_DIR=0, Q_SCALE=0, gradients=[Gradient(D_GRADIENT=0, Q_GDIR=0, G_A=255)])


def test_own_packets_are_covered():
    own = load_definitions(EXAMPLES / "hot-box.yaml")
    suite = cover(packets=["HotBoxReport"], definitions=own)
    assert {-256, 255} <= {
        box.M_TEMPERATURE for message in suite for each in message.packets for box in getattr(each, "boxes", [])
    }
    assert any(fault.path.endswith("boxes[1].Q_SIDE") for fault in invalid(packets=["HotBoxReport"], definitions=own))


def test_every_table_of_the_test_cases():
    path = shared("standard/subset-076-feature-3130237.txt")
    lines = path.read_text(encoding="utf-8").splitlines()
    starts = [n for n, line in enumerate(lines) if line.startswith(("Q_UPDOWN |", "NID_MESSAGE |"))]
    result = etcs("generate", "--template", path)
    assert result.exit_code == 0
    assert etcs("check", "--each", stdin=result.stdout).exit_code == 0
    assert "has no suffix" in result.stderr
    for start, end, data in zip(starts, [*starts[1:], None], result.stdout.split(), strict=True):
        given = [
            [cells[0].replace("V_LOA", "V_EMA"), int(cells[2])]
            for line in lines[start:end]
            if len(cells := line.split(" | ")) == 4 and cells[2].isdigit() and "_" in cells[0]
        ]
        remaining = iter(flat(data))
        assert all(pair in remaining for pair in given), start


@pytest.mark.parametrize(
    ("old", "new", "status", "words"),
    [
        ("", "", 0, ""),
        ("L_PACKET | 13 | FINITE VALUE", "L_PACKET | 13 | 102", 0, ""),
        ("L_PACKET | 13 | FINITE VALUE", "L_PACKET | 13 | 103", 1, "lengths"),
        ("G_A | 8", "G_A | 7", 0, "has 8 bits"),
        ("Q_SCALE | 2 | FINITE VALUE\n", "", 0, "lacks rows for Q_SCALE"),
        ("Q_DIR | 2 | 1", "Q_DIR | 2 | 3", 1, "Q_DIR cannot be 3"),
        ("NID_PACKET | 8 | 255", "V_MAIN | 7 | 1", 1, "cannot be kept"),
    ],
)
def test_templates_keep_values_and_report_slips(old, new, status, words):
    result = etcs(
        "generate", "--template", "-", "--count", 5, stdin=(EXAMPLES / "template.txt").read_text().replace(old, new)
    )
    assert (result.exit_code, bool(result.stderr)) == (status, bool(words))
    assert words in result.stderr
    assert [values(line, "Q_GDIR")[1:] for line in result.stdout.split()] == [[0, 0]] * 5 * (not status)


def test_corpus_dictionary_and_mutator(tmp_path):
    etcs("generate", "--count", 5, "--corpus", tmp_path / "seeds", "--dictionary", tmp_path / "tokens")
    assert {path.read_bytes().hex().upper() for path in (tmp_path / "seeds").iterdir()} == set(
        etcs("generate", "--count", 5).stdout.split()
    )
    assert (tmp_path / "tokens").read_text().startswith('"\\x')
    data, decoded = b"", 0
    for seed in range(200):
        data = mutate(data, 300, seed)
        assert len(data) <= 300
        decoded += explain(data).message is not None
    assert 100 < decoded < 200
