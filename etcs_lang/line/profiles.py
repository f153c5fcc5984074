"""The continuous profiles, gradients and static speeds, as steps in metres from their reference (3.6.3.2.2)."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from math import inf
from typing import TYPE_CHECKING, Generic, NamedTuple, Protocol, TypeVar

from etcs_lang.language.traits import Scaled, metres
from etcs_lang.language.values import END_OF_GRADIENTS, END_OF_SPEEDS

if TYPE_CHECKING:
    from etcs_lang.packets import Gradient, GradientProfile


class SpeedChange(Protocol):
    """An element of packet 27, in any version."""

    D_STATIC: int
    V_STATIC: int


Element = TypeVar("Element")
Segment = TypeVar("Segment", bound=SpeedChange)


class Step(NamedTuple, Generic[Element]):
    start: float
    end: float
    """Infinite for a last value that no end mark follows (3.6.3.2.2 d)."""
    element: Element


class Profile(NamedTuple, Generic[Element]):
    start: float
    """Before this, what was received earlier still holds (3.6.3.2.2 b). From here on it is replaced, even without steps."""
    steps: list[Step[Element]]


def gradient_profile(packet: "GradientProfile") -> "Profile[Gradient]":
    starts = starts_of(packet, (gradient.D_GRADIENT for gradient in packet.gradients))
    end_marks = [gradient.G_A == END_OF_GRADIENTS for gradient in packet.gradients]
    return _profile(packet.gradients, starts, end_marks)


def speed_profile(packet: Scaled, segments: Sequence[Segment]) -> Profile[Segment]:
    """The segments are given apart, so that the result has the element type of the packet's version."""
    starts = starts_of(packet, (segment.D_STATIC for segment in segments))
    end_marks = [segment.V_STATIC == END_OF_SPEEDS for segment in segments]
    return _profile(segments, starts, end_marks)


def starts_of(packet: Scaled, increments: Iterable[int]) -> list[float]:
    """Metres from the reference, for raw distances that each count from the one before (3.6.3.2.2 c)."""
    return [metres(packet, raw) for raw in accumulate(increments)]


def _profile(elements: Sequence[Element], starts: list[float], end_marks: list[bool]) -> Profile[Element]:
    steps = []
    for element, start, end, is_end_mark in zip(elements, starts, [*starts[1:], inf], end_marks, strict=True):
        if is_end_mark:
            break
        steps.append(Step(start, end, element))
    return Profile(starts[0], steps)
