import json

import pytest

from support import ROOT, etcs, json_lines


@pytest.fixture
def drive(tmp_path):
    def run(start, track, *expect, seconds=120, driver=(), values=None, **sections):
        name, level, kmh = start
        scenario = {
            "train": str(ROOT / "examples" / "passenger-train.yaml"),
            "start": {"mode": name, "level": level, "kmh": kmh, "national_values": values or {}},
            "end": {"at_s": seconds},
            "track": track,
            "driver": list(driver),
            "expect": list(expect),
            **sections,
        }
        (tmp_path / "scenario.yaml").write_text(json.dumps(scenario))
        result = etcs("run", tmp_path / "scenario.yaml", "--format", "json")
        assert result.stderr == ""
        (verdict,) = json_lines(result.stdout)
        assert verdict["failures"] == []
        return verdict["events"]

    return run
