"""A run as a figure: speed, limits, mode and level over distance."""

from itertools import groupby
from math import inf, nan
from typing import TYPE_CHECKING

from etcs_lang.onboard import events
from etcs_lang.pictures.plots import STYLES, balise_groups, columns, rendered, stacked_axes, styled
from etcs_lang.simulation.run import Trace
from etcs_lang.simulation.scenario import Scenario

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLOURS: dict[object, str] = {
    "FS": "#cfe3c8",
    "OS": "#f7e3a8",
    "SR": "#f4cfa8",
    "LS": "#d7e8e8",
    "TR": "#f0a8a0",
    "PT": "#ecc9d8",
    2: "#cfdcf0",
    3: "#bccbe8",
    1: "#e1e8f4",
}
_BRAKES = ((events.SERVICE_BRAKE, "#f28c00", "Service brake"), (events.EMERGENCY_BRAKE, "#8e1b1b", "Emergency brake"))


def run_plot(scenario: Scenario, trace: Trace, form: str) -> bytes:
    samples = trace.samples
    places = [each.at_m for each in samples]
    with styled():
        figure, (speeds, modes, levels) = stacked_axes(scenario.title or scenario.name, [10, 0.8, 0.8])
        speeds.plot(places, [_gap_if_infinite(each.monitoring.sbi_kmh) for each in samples], **STYLES["SBI"])
        speeds.plot(places, [_gap_if_infinite(each.monitoring.permitted_kmh) for each in samples], **STYLES["P"])
        speeds.plot(places, [abs(each.kmh) for each in samples], color="#1f6fd0", linewidth=2, label="Train")
        _brake_commands(speeds, trace)
        first, last = min(places), max(places)
        balise_groups(speeds, [group[0].at_m for group in scenario.groups if group and first <= group[0].at_m <= last])
        speeds.set_ylim(bottom=0)
        _strip(modes, "Mode", [(each.at_m, each.mode) for each in samples])
        _strip(levels, "Level", [(each.at_m, each.level) for each in samples])
        return rendered(figure, form)


def _gap_if_infinite(kmh: float) -> float:
    return nan if kmh == inf else kmh


def _brake_commands(axes: "Axes", trace: Trace) -> None:
    for name, colour, label in _BRAKES:
        applied = [each for each in trace.events if each.name == name and each.values["M_BRAKE_COMMAND_STATE"]]
        if applied:
            axes.plot(*columns((each.at_m, each.kmh) for each in applied), "v", color=colour, markersize=8, label=label)


def _strip(axes: "Axes", title: str, values: list[tuple[float, object]]) -> None:
    """A coloured bar for each stretch with one value, which is written on it if there is room."""
    everywhere = [place for place, _ in values]
    room_for_text = (max(everywhere) - min(everywhere)) / 60
    for value, stretch in groupby(values, lambda pair: pair[1]):
        places = [place for place, _ in stretch]
        start, end = min(places), max(places)
        axes.axvspan(start, end, facecolor=_COLOURS.get(value, "#e4e4e4"), edgecolor="white")
        if end - start >= room_for_text:
            axes.text((start + end) / 2, 0.45, str(value), ha="center", va="center")
    axes.set_yticks([0.5], [title])
    axes.tick_params(axis="y", length=0)
