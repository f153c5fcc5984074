import construct
import pytest

from etcs_lang import decode, encode, explain
from etcs_lang.airgap import audit
from etcs_lang.checks.rules import RULES
from etcs_lang.interop import message_construct
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing import cover, invalid
from support import DEFAULT_VERSION, VERSIONS, etcs, flat, json_lines, packet, slow_unless, telegram


@pytest.mark.parametrize("version", slow_unless([DEFAULT_VERSION], VERSIONS))
@pytest.mark.slow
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
