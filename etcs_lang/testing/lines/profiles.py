"""The speeds and gradients of a line. A block has few steps, so that a telegram holds the profiles of any authority."""

from etcs_lang.testing.builder import Below
from etcs_lang.testing.lines.draws import SPEED_STEP_KMH, between, one_in, speed_between
from etcs_lang.testing.lines.layout import Block, Layout
from etcs_lang.testing.lines.plan import OUTSIDE, Step

_LEAST_AT_START_KMH = 80
"""The train gets its first profile while it moves, so that must not ask it to brake."""
_LEAST_USUAL_KMH = 40
_UNFITTED_KMH = 100
"""The default of V_NVUNFIT (A.3.2), which holds at once beyond a border to level 0."""
_SLOW_ZONE_M = (20, 150)
_MOST_GRADIENTS_IN_A_BLOCK = 2
_MOST_GRADIENT_CHANGE = 12
_STEEPEST_AT_ENDS = 5
"""Trains stand in the first and the last block."""


def speeds_of(layout: Layout, below: Below) -> list[Step]:
    blocks, top_kmh = layout.blocks, layout.style.top_kmh
    has_exit = blocks[-1].level == OUTSIDE
    capped_from = len(blocks) - 2 if has_exit else len(blocks)
    start_kmh = min(top_kmh, _UNFITTED_KMH) if capped_from == 0 else top_kmh
    steps = [Step(0, start_kmh if not one_in(below, 3) else speed_between(below, _LEAST_AT_START_KMH, start_kmh))]
    for index, block in enumerate(blocks[1:], 1):
        most_kmh = min(top_kmh, _UNFITTED_KMH) if index >= capped_from else top_kmh
        held_kmh = steps[-1].value
        if held_kmh > most_kmh or one_in(below, 2):
            _add(steps, between(below, block.from_m + 1, _middle(block)), _line_speed(most_kmh, below))
        elif not layout.needs_infill and one_in(below, 10):
            from_m = between(below, block.from_m + 1, _middle(block))
            _add(steps, from_m, speed_between(below, SPEED_STEP_KMH, _LEAST_USUAL_KMH))
            _add(steps, from_m + between(below, *_SLOW_ZONE_M), held_kmh)
    return steps


def _line_speed(most_kmh: int, below: Below) -> int:
    if one_in(below, 5):  # through a station
        return speed_between(below, _LEAST_USUAL_KMH, most_kmh)
    if one_in(below, 2):  # through curves
        return speed_between(below, most_kmh * 2 // 3, most_kmh)
    return most_kmh


def gradients_of(layout: Layout, below: Below) -> list[Step]:
    steps = [Step(0, _next_gradient(0, min(layout.steepest_permille, _STEEPEST_AT_ENDS), below))]
    last = len(layout.blocks) - 1
    for index, block in enumerate(layout.blocks):
        steepest = layout.steepest_permille
        if index in (0, last):
            steepest = min(steepest, _STEEPEST_AT_ENDS)
        count = below(_MOST_GRADIENTS_IN_A_BLOCK + 1)
        if abs(steps[-1].value) > steepest:
            count = max(count, 1)
        share_m = block.length_m // _MOST_GRADIENTS_IN_A_BLOCK
        for part in range(count):
            from_m = block.from_m + part * share_m + between(below, share_m // 4, share_m * 3 // 4)
            _add(steps, from_m, _next_gradient(steps[-1].value, steepest, below))
    return steps


def _next_gradient(held: int, steepest: int, below: Below) -> int:
    change = below(_MOST_GRADIENT_CHANGE + 1)
    if one_in(below, 2):
        change = -change
    return max(-steepest, min(steepest, held + change))


def _middle(block: Block) -> int:
    return (block.from_m + block.to_m) // 2


def _add(steps: list[Step], from_m: int, value: int) -> None:
    if value != steps[-1].value:
        steps.append(Step(from_m, value))
