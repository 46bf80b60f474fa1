"""Turning a matplotlib drawing function into a plotly figure with a slider."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ._text import typeset

PLOTLY_MIME = "application/vnd.plotly.v1+json"
_DASHES = {"--": "dash", ":": "dot", "-.": "dashdot"}
_SYMBOLS = {"s": "square", "^": "triangle-up", "D": "diamond", "v": "triangle-down"}


def slider_figure(
    draw: Callable[[Axes, Any], None], values: Sequence[Any], label: str, start: int
) -> dict[str, Any]:
    """The plotly JSON. The axes are those of the frame at `start`, and do not move."""
    frames = [Figure().subplots() for _ in values]
    for ax, value in zip(frames, values, strict=True):
        draw(ax, value)
    if len({len(ax.lines) for ax in frames}) > 1:
        raise ValueError("draw must draw the same number of lines for every value")
    steps = [
        {"label": typeset(value), "method": "restyle", "args": [_coordinates(ax)]}
        for ax, value in zip(frames, values, strict=True)
    ]
    ax, shown = frames[start], _coordinates(frames[start])
    slider = {"active": start, "steps": steps, "currentvalue": {"prefix": f"{label} = "}}
    return {
        "data": [_trace(*parts) for parts in zip(ax.lines, shown["x"], shown["y"], strict=True)],
        "layout": {
            "xaxis": _axis(ax.get_xlabel(), ax.get_xscale(), ax.get_xlim()),
            "yaxis": _axis(ax.get_ylabel(), ax.get_yscale(), ax.get_ylim()),
            "sliders": [slider | {"pad": {"t": 55}}],
            "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
            "margin": {"l": 60, "r": 15, "t": 30, "b": 20},
            "height": 480,
        },
        "config": {"displayModeBar": False, "responsive": True},
    }


def _coordinates(ax: Axes) -> dict[str, list[list[float | None]]]:
    def rounded(values: Any) -> list[float | None]:
        return [float(f"{v:.4g}") if math.isfinite(v) else None for v in np.asarray(values, float)]

    return {
        "x": [rounded(line.get_xdata()) for line in ax.lines],
        "y": [rounded(line.get_ydata()) for line in ax.lines],
    }


def _trace(line: Line2D, x: list[float | None], y: list[float | None]) -> dict[str, Any]:
    name, dashes, marker = str(line.get_label()), line.get_linestyle(), str(line.get_marker())
    modes = ["lines"] * (dashes != "None") + ["markers"] * (marker != "None")
    return {
        "type": "scatter",
        "x": x,
        "y": y,
        "name": name,
        "showlegend": not name.startswith("_"),
        "hoverinfo": "x+y",
        "mode": "+".join(modes),
        "line": {"color": to_hex(line.get_color()), "dash": _DASHES.get(str(dashes), "solid")},
        "marker": {"symbol": _SYMBOLS.get(marker, "circle")},
    }


def _axis(title: str, scale: str, limits: tuple[float, float]) -> dict[str, Any]:
    shown = [round(math.log10(end) if scale == "log" else float(end), 4) for end in limits]
    ticks = {"dtick": 1, "exponentformat": "power"} if scale == "log" else {}
    return {"title": {"text": title}, "type": scale, "range": shown, **ticks}
