"""The tables of chapter 4, read from the data files beside this one."""

from importlib.resources import files
from typing import Any, Literal, NamedTuple, get_args

from etcs_lang.schema.tree import documents

Mode = Literal["NP", "SB", "PS", "SH", "FS", "LS", "SR", "OS", "SL", "NL", "UN", "TR", "PT", "SF", "IS", "SN", "RV"]
Level = Literal[0, "NTC", 1, 2, 3]
MODES: tuple[Mode, ...] = get_args(Mode)
LEVELS: tuple[Level, ...] = get_args(Level)
"""In the order of M_LEVEL."""
M_MODE = ("FS", "OS", "SR", "SH", "UN", "SL", "SB", "TR", "PT", "SF", "IS", "NL", "LS", "SN", "RV", "PS")  # 7.5.1.72
WITH_AUTHORITY = ("FS", "LS", "OS")


class Transition(NamedTuple):
    to: Mode
    priority: int
    condition: int
    needs: frozenset[str]
    excludes: frozenset[str]


class Cell(NamedTuple):
    accepts: bool
    exceptions: tuple[int, ...]


class Information(NamedTuple):
    name: str
    direct: dict[Level, Cell]
    rbc: dict[Level, Cell]
    modes: dict[Mode, Cell]


def _load(name: str) -> Any:
    return next(documents(files(__package__).joinpath(name).read_text(encoding="utf-8")))


def _transition(to: Mode, priority: int, condition: int) -> Transition:
    facts = _MODES["conditions"][condition].split()
    needs, excludes = (fact for fact in facts if fact[0] != "!"), (fact[1:] for fact in facts if fact[0] == "!")
    return Transition(to, priority, condition, frozenset(needs), frozenset(excludes))


def _cells(keys: tuple[Any, ...], row: str | None) -> dict[Any, Cell]:
    cells = row.split() if row else "-" * len(keys)
    return {
        key: Cell(cell[0] == "A", tuple(map(int, filter(None, cell[1:].split(",")))))
        for key, cell in zip(keys, cells, strict=True)
    }


_MODES, _DATA = _load("modes.yaml"), _load("information.yaml")
TRANSITIONS: dict[Mode, list[Transition]] = {
    mode: [
        _transition(to, priority, condition)
        for priority, targets in _MODES["transitions"].get(mode, {}).items()
        for to, conditions in targets.items()
        for condition in conditions
    ]
    for mode in MODES
}
INFORMATION = {
    name: Information(
        name, _cells(LEVELS, row.get("direct")), _cells(LEVELS, row.get("rbc")), _cells(MODES, row["modes"])
    )
    for name, row in _DATA["information"].items()
}
BY_PACKET, BY_MESSAGE = (
    {number: INFORMATION[name] for name, row in _DATA["information"].items() for number in row.get(key, ())}
    for key in ("packets", "messages")
)
FORGOTTEN = {mode: [name for name, modes in _DATA["forgotten"].items() if mode in modes.split()] for mode in MODES}
