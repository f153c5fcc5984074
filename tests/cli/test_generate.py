from support import etcs


def test_a_seed_repeats():
    runs = [etcs("generate", "--count", 20, "--seed", seed).stdout for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2]
    assert len(set(runs[0].split())) == 20


def test_corpus_and_dictionary(tmp_path):
    etcs("generate", "--count", 5, "--corpus", tmp_path / "seeds", "--dictionary", tmp_path / "tokens")
    assert {path.read_bytes().hex().upper() for path in (tmp_path / "seeds").iterdir()} == set(
        etcs("generate", "--count", 5).stdout.split()
    )
    assert (tmp_path / "tokens").read_text().startswith('"\\x')
