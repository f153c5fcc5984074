"""Saved failures of `etcs fuzz` and a generated fault scenario, as users stored them."""

from pathlib import Path

import pytest

from etcs_lang import explain
from etcs_lang.testing import fuzz
from support import etcs

STORED = Path(__file__).with_name("stored")


def with_a_signed_time_stamp(data):
    explanation = explain(data, version="2.1")
    if explanation.findings:
        raise ValueError("invalid")
    fields = [[field.name, field.value] for field in explanation.fields]
    for field in fields:
        if field[0] == "T_TRAIN" and field[1] >= 2**31:
            field[1] -= 2**32
    return fields


@pytest.mark.parametrize("name", ["with-cause.txt", "without-cause.txt"])
def test_a_saved_failure_is_replayed(name):
    (failure,) = fuzz(with_a_signed_time_stamp, replay=STORED / "failures" / name).failures
    assert failure.kind == "wrong-value"
    assert "T_TRAIN" in failure.detail


def test_saved_failures_are_known():
    options = {"count": 60, "seed": 3, "messages": [15]}
    assert len(fuzz(with_a_signed_time_stamp, **options).failures) == 1
    assert fuzz(with_a_signed_time_stamp, known=STORED / "failures", **options).failures == []


def test_a_fault_scenario():
    result = etcs("run", STORED / "fault-scenario.yaml")
    assert result.exit_code == 0
    assert "BALISE GROUP ERROR" in result.stdout
