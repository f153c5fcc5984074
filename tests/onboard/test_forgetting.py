from etcs_lang.onboard.forgetting import FORGOTTEN
from etcs_lang.onboard.terms import MODES


def test_what_is_forgotten():
    assert [mode for mode in MODES if "authority" not in FORGOTTEN[mode]] == ["FS", "LS", "OS", "PT", "SF", "IS"]
    assert "temporary" not in FORGOTTEN["SR"]
    assert "has_train_data" in FORGOTTEN["SH"]
