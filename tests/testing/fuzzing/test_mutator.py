from etcs_lang import explain
from etcs_lang.testing import mutate


def test_the_mutator_keeps_most_records_readable():
    data, decoded = b"", 0
    for seed in range(200):
        data = mutate(data, 300, seed)
        assert len(data) <= 300
        decoded += explain(data).message is not None
    assert 100 < decoded < 200
