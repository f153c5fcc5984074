import pytest

from etcs_lang.euroradio import ale


@pytest.mark.parametrize(
    "header",
    [
        "001E011A000001011089",
        "0021011A00000102F38E",
        "0011011A000101038D12",
        "002A011A00020103C6E0",
        "000B011A0003010457A0",
    ],
)
def test_checksums_of_subset_098(header):
    assert ale.checksum(bytes.fromhex(header)[:8]) == bytes.fromhex(header)[8:]
