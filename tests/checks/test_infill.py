"""What may be sent as infill."""

import pytest

from check_parts import balise, messages, p
from etcs_lang import check_all, decode
from support import vectors


@pytest.mark.parametrize(
    ("version", "allowed"),
    [
        ("1.1", "5 12 21 27 39 41 44 49 51 65 67 68 70 71 80 136 138 139 206 207 239"),
        ("2.1", "5 12 21 27 39 40 41 44 49 51 52 65 67 68 69 70 71 80 88 133 136 138 139"),
    ],
)
def test_the_packets_that_may_be_infill(version, allowed):
    """SUBSET-040 6.2.1.1.1 and 4.2.4.5.1, with a sample of each packet that the vectors have."""
    samples = {}
    for record in vectors("language"):
        if record["version"] == version and record["kind"] == "balise":
            message = decode(record["hex"])
            for each in message.packets:
                if (
                    each.NID_PACKET != 0
                    and getattr(each, "NID_XUSER", 0) != 102
                    and getattr(each, "D_LEVELTR", 0) != 32767
                ):
                    samples.setdefault(each.NID_PACKET, each)
    (host,) = messages(balise(p(136, 2, NID_BG=2), version=version))
    reference, accepted = host.packets[0], set()
    for number, sample in samples.items():
        host.packets = [reference, sample]
        if "infill-content" not in [finding.rule for finding in check_all([host])]:
            accepted.add(number)
    assert accepted == set(map(int, allowed.split()))
