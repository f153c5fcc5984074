"""Figures for reports, drawn with matplotlib."""

import io
import logging
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from etcs_lang.errors import UsageError, needing_extra, printable
from etcs_lang.pictures.picture import Picture, Points

logging.getLogger("matplotlib").setLevel(logging.ERROR)  # it warns of a home that it cannot write to, and then copes
with needing_extra("plot"):
    import matplotlib
    from matplotlib.figure import Figure

# The colours that the driver's display gives these limits.
STYLES: dict[str, dict[str, Any]] = {
    "EBD": {"color": "#1f3a93", "linewidth": 1.0, "linestyle": "--", "label": "EBD"},
    "SBD": {"color": "#1b8a5a", "linewidth": 1.0, "linestyle": "--", "label": "SBD"},
    "EBI": {"color": "#8e1b1b", "linewidth": 1.2, "label": "EBI"},
    "SBI": {"color": "#e03a2f", "linewidth": 1.2, "label": "SBI"},
    "W": {"color": "#f28c00", "linewidth": 1.2, "label": "Warning"},
    "P": {"color": "#222222", "linewidth": 1.8, "label": "Permitted"},
    "I": {"color": "#c9a800", "linewidth": 1.2, "linestyle": "-.", "label": "Indication"},
}
_SETTINGS = {
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "svg.hashsalt": "etcs",
    "text.parse_math": False,
}


def image_format(path: str) -> str:
    form = Path(path).suffix.lower().lstrip(".")
    if form not in ("svg", "png", "pdf"):
        raise UsageError.of("usage", f"a plot is .svg, .png or .pdf, not {Path(path).name!r}")
    return form


def styled() -> Any:
    return matplotlib.rc_context(_SETTINGS)  # type: ignore[arg-type]


def stacked_axes(title: str, heights: list[float]) -> tuple[Any, Any]:
    """Speed on top, and strips beneath it, over one axis of distance."""
    figure = Figure(figsize=(11, 6.2), layout="constrained")
    axes = figure.subplots(len(heights), sharex=True, height_ratios=heights)
    axes[0].set_title(printable(title), loc="left", fontsize=11, fontweight="bold")
    axes[0].set_ylabel("Speed (km/h)")
    axes[0].grid(color="#e6e6e6", linewidth=0.6)
    axes[0].set_axisbelow(True)
    axes[-1].set_xlabel("Location (m)")
    axes[-1].ticklabel_format(axis="x", style="plain", useOffset=False)
    return figure, axes


def columns(points: Iterable[tuple[float, float]]) -> tuple[list[float], list[float]]:
    pairs = list(points)
    return [x for x, _ in pairs], [y for _, y in pairs]


def rendered(figure: Any, form: str) -> bytes:
    """With one legend entry for each label, and without a date, so that the same input gives the same file."""
    handles, labels = figure.axes[0].get_legend_handles_labels()
    unique = dict(zip(labels, handles, strict=True))
    figure.legend(
        unique.values(),
        unique.keys(),
        loc="outside lower center",
        ncols=len(unique),
        frameon=False,
        fontsize=8,
        columnspacing=1.1,
        handlelength=1.8,
    )
    image = io.BytesIO()
    figure.savefig(
        image, format=form, dpi=150, metadata={"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(form)
    )
    return image.getvalue()


def curves_plot(picture: Picture, title: str, form: str) -> bytes:
    with styled():
        figure, (speeds, slopes) = stacked_axes(title, [5, 1.2])
        top = max(kmh for points in (picture.speed_profile, *picture.limits.values()) for _, kmh in points) * 1.12
        speeds.fill_between(*columns(picture.speed_profile), color="#dfe7f0", linewidth=0, label="Speed profile (MRSP)")
        for name, style in STYLES.items():
            for points in picture.curves.get(name) or [picture.limits.get(name, [])]:
                if points:
                    speeds.plot(*columns(points), **style)
        if picture.release:
            start, end, kmh = picture.release
            speeds.plot([start, end], [kmh, kmh], color="#7a3db8", linewidth=2.2, label=f"Release speed {kmh:.0f} km/h")
        _marks(speeds, picture, top)
        speeds.set(xlim=(picture.start, picture.end), ylim=(0, top))
        _gradients(slopes, picture.gradients)
        return rendered(figure, form)


def _marks(axes: Any, picture: Picture, top: float) -> None:
    names: dict[float, list[str]] = {}
    for name, place in picture.marks:
        names.setdefault(place, []).append(name)
    for index, (place, together) in enumerate(sorted(names.items())):
        axes.axvline(place, color="#555555", linewidth=0.8)
        label = f"{' = '.join(together)} {place:.0f} m"
        axes.annotate(
            label,
            (place, top),
            (3 if index else -3, -2),
            textcoords="offset points",
            rotation=90,
            ha="left" if index else "right",
            va="top",
        )
    for name, start, end in picture.areas:
        is_gap = name.startswith("no ")
        low = 0.02 if is_gap else 0.96
        axes.axvspan(start, end, ymin=low, ymax=low + 0.04, color="#c8c8c8" if is_gap else "#f4d9a8", linewidth=0)
        axes.annotate(name, (start, top * (low + 0.018)), (2, 0), textcoords="offset points", va="center", fontsize=7)
    if picture.groups:
        axes.plot(
            [place for _, place in picture.groups],
            [0] * len(picture.groups),
            "^",
            color="#b8960c",
            markersize=6,
            clip_on=False,
            label="Balise group",
        )


def _gradients(axes: Any, points: Points) -> None:
    steepest = max([5.0, *(abs(permille) for _, permille in points)])
    axes.fill_between(*columns(points), color="#cfd8c4", edgecolor="#5d6b4c", linewidth=0.8)
    axes.axhline(0, color="#888888", linewidth=0.6)
    axes.set(ylabel="Gradient (‰)", ylim=(-steepest * 1.25, steepest * 1.25))
