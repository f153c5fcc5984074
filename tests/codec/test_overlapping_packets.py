"""Wrong lengths make the tracer read bits again, but only up to a limit."""

from etcs_lang import explain
from support import packet, radio

GIVING_UP = "too many packets overlap; those from here on are not read"


def empty_speed_profiles(count):
    """Each takes the packets that follow for its content."""
    return radio(24, "0:1 1:24", *[packet(27, "")] * count)


def test_a_message_full_of_overlapping_packets_is_read_up_to_a_limit():
    explanation = explain(empty_speed_profiles(352))
    assert len(explanation.fields) < 10_000
    assert explanation.findings[-1].message == GIVING_UP


def test_a_few_overlapping_packets_are_all_read():
    findings = explain(empty_speed_profiles(20)).findings
    assert GIVING_UP not in [finding.message for finding in findings]
    assert findings[-1].path.startswith("packets[19].")
