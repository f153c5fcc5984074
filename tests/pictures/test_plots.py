import pytest

from support import EXAMPLES, etcs, json_lines, vectors


@pytest.mark.parametrize("suffix", ["svg", "png", "pdf"])
def test_a_plot_of_a_real_authority(tmp_path, suffix):
    record = vectors("amsterdam-utrecht")[9]
    plot = tmp_path / f"plot.{suffix}"
    result = etcs(
        "curves",
        "--train",
        EXAMPLES / "freight-train.yaml",
        "--system-version",
        "1.0",
        record["repaired_hex"],
        "--plot",
        plot,
        "--format",
        "json",
    )
    assert json_lines(result.stdout)[-1]["target"] == {"type": "EOA_SVL", "location_m": 2243, "speed_kmh": 0}
    assert plot.read_bytes().startswith({"svg": b"<?xml", "png": b"\x89PNG", "pdf": b"%PDF"}[suffix])
