"""The modes (4.3.2) and levels (2.6), the groups of them that rules speak of, and their codes in the language."""

from typing import Literal, get_args

from etcs_lang.language.values import LevelCode
from etcs_lang.schema.version import Version

Mode = Literal["NP", "SB", "PS", "SH", "FS", "LS", "SR", "OS", "SL", "NL", "UN", "TR", "PT", "SF", "IS", "SN", "RV"]
Level = Literal[0, "NTC", 1, 2, 3]

MODES: tuple[Mode, ...] = get_args(Mode)
"""In the order of the columns of 4.8.4."""
MODES_BY_NAME: dict[str, Mode] = {mode: mode for mode in MODES}
LEVELS: tuple[Level, ...] = get_args(Level)
"""In the order of M_LEVEL, which is also that of the columns of 4.8.3."""
M_MODE: tuple[Mode, ...] = (
    "FS", "OS", "SR", "SH", "UN", "SL", "SB", "TR", "PT", "SF", "IS", "NL", "LS", "SN", "RV", "PS",
)  # fmt: skip
"""In the order of their codes (7.5.1.72). No Power has none."""

WITH_AUTHORITY: tuple[Mode, ...] = ("FS", "LS", "OS")
SHUNTING_MODES: tuple[Mode, ...] = ("SH", "PS")
INERT_MODES: tuple[Mode, ...] = ("NP", "SF", "IS")
"""The on-board reads nothing from the track in these, and asks nothing of the driver."""
RADIO_LEVELS: tuple[Level, ...] = (2, 3)
ETCS_LEVELS: tuple[Level, ...] = (1, 2, 3)

NEWEST_VERSIONS = {3: Version(3, 0), 2: Version(2, 1), 1: Version(1, 1)}
"""The version that this on-board speaks for each X, the highest first."""


def level_code(level: Level, *, has_level_3: bool) -> int:
    """M_LEVEL. Baseline 4 folds level 3 into level 2."""
    if level == 3 and not has_level_3:
        return int(LevelCode.LEVEL_2)
    return LEVELS.index(level)
