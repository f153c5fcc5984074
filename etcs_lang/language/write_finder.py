"""The text of codec/finder.pyi: an overload of `find` and `find_all` for each number and each packet with several forms."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from etcs_lang.codec.finder import PacketFinder
from etcs_lang.language.lookup import FORMS_BY_CLASS, FORMS_BY_NUMBER, TYPED_NUMBERS, Forms

TARGET = Path(__file__).parent.parent / "codec" / "finder.pyi"

_OPENING = """\
# Written by `python -m etcs_lang.language.write_numbers` from packet_defs/. Do not edit.
# The last overloads take any number and any class, so they overlap the others on purpose. A test tries each.
# mypy: ignore-errors
# pyright: reportOverlappingOverload=false

from typing import Literal, Protocol, TypeVar, overload

from etcs_lang import packets
from etcs_lang.codec.classes import Packet

_P = TypeVar("_P", bound=Packet)

class _FromTrain(Protocol):
    NID_ENGINE: int

class _FromRadioTrackside(Protocol):
    M_ACK: int

class _FromBaliseOrLoop(Protocol):
    @property
    def NID_C(self) -> int: ...

class PacketFinder:"""


class _Overload(NamedTuple):
    argument: str
    result: str
    holder: str = "self"


def source() -> str:
    lines = [_OPENING]
    for method, form in (("find", "{} | None"), ("find_all", "list[{}]")):
        for argument, result, holder in _overloads():
            lines += ["    @overload", f"    def {method}({holder}, packet: {argument}) -> {form.format(result)}: ..."]
        # Editors show the docstring of any overload that has one.
        lines[-1] = lines[-1].removesuffix(" ...")
        lines.append(f'        """{getattr(PacketFinder, method).__doc__}"""')
    return "\n".join(lines) + "\n"


def _overloads() -> Iterator[_Overload]:
    for number in sorted(TYPED_NUMBERS):
        track = FORMS_BY_NUMBER["track"].get(number, frozenset())
        train = FORMS_BY_NUMBER["train"].get(number, frozenset())
        literal = f"Literal[{number}]"
        if track and train:
            # The train comes first, because its message 153 has NID_C too.
            yield _Overload(literal, _union(train), "self: _FromTrain")
            for holder in ("_FromRadioTrackside", "_FromBaliseOrLoop"):
                yield _Overload(literal, _union(track), f"self: {holder}")
        yield _Overload(literal, _union(track | train))
    yield _Overload("int", "Packet")
    for union in sorted({_union(forms) for forms in FORMS_BY_CLASS.values() if len(forms) > 1}):
        yield _Overload(f"type[{union}]", union)
    yield _Overload("type[_P]", "_P")


def _union(forms: Forms) -> str:
    return " | ".join(f"packets.{name}" for name in sorted(forms))
