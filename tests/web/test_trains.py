import pytest

from etcs_lang import EtcsError
from etcs_lang.web.trains import read_trains

TRAIN = (
    "Local: {model: lambda, brake_position: passenger_p, brake_percentage: 150, length_m: 200, axle_load_category: D4}"
)


def test_trains_are_kept_by_name():
    assert read_trains(TRAIN)["Local"]["length_m"] == 200


@pytest.mark.parametrize(
    ("right", "wrong"), [("length_m", "lenght_m"), ("passenger_p", "pasenger_p"), ("lambda", "lamda"), ("D4", "D9")]
)
def test_a_misspelt_name_fails_at_load(right, wrong):
    with pytest.raises(EtcsError, match=wrong):
        read_trains(TRAIN.replace(right, wrong))
