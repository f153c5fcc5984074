"""A run as a figure: speed, limits, mode and level over distance."""

from itertools import groupby
from math import inf, nan
from typing import Any

from etcs_lang.onboard import events
from etcs_lang.pictures.plots import STYLES, rendered, stacked_axes, styled
from etcs_lang.simulation.run import Sample, Trace
from etcs_lang.simulation.scenario import Scenario

_COLOURS = {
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
        for name, attribute in (("SBI", "sbi_kmh"), ("P", "permitted_kmh")):
            limits = (getattr(each.monitoring, attribute) for each in samples)
            speeds.plot(places, [nan if kmh == inf else kmh for kmh in limits], **STYLES[name])
        speeds.plot(places, [abs(each.kmh) for each in samples], color="#1f6fd0", linewidth=2, label="Train")
        for name, colour, label in _BRAKES:
            if applied := [each for each in trace.events if each.name == name and each.values["M_BRAKE_COMMAND_STATE"]]:
                speeds.plot(
                    [each.at_m for each in applied],
                    [each.kmh for each in applied],
                    "v",
                    color=colour,
                    markersize=8,
                    label=label,
                )
        groups = [group[0].at_m for group in scenario.groups if group and min(places) <= group[0].at_m <= max(places)]
        speeds.plot(groups, [0] * len(groups), "^", color="#b8960c", markersize=6, clip_on=False, label="Balise group")
        speeds.set_ylim(bottom=0)
        _strip(modes, samples, "mode")
        _strip(levels, samples, "level")
        return rendered(figure, form)


def _strip(axes: Any, samples: list[Sample], attribute: str) -> None:
    span = max(each.at_m for each in samples) - min(each.at_m for each in samples)
    for value, run in groupby(samples, lambda each: getattr(each, attribute)):
        places = [each.at_m for each in run]
        axes.axvspan(min(places), max(places), facecolor=_COLOURS.get(value, "#e4e4e4"), edgecolor="white")
        if max(places) - min(places) >= span / 60:
            axes.text((min(places) + max(places)) / 2, 0.45, str(value), ha="center", va="center")
    axes.set_yticks([0.5], [attribute.capitalize()])
    axes.tick_params(axis="y", length=0)
