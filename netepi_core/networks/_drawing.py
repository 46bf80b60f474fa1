"""A picture of a small network, and the look of each state in every picture."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import matplotlib.pyplot as plt
import networkx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import NDArray

from ._network import Network

MOST_NAMED = 40  # more labels than this cannot be read
_MOST_LAID_OUT = 2000


class Look(NamedTuple):
    name: str
    colour: str  # from the palette of Okabe and Ito, with a second cue for print
    marker: str
    dashes: str


LOOKS = {
    "S": Look("susceptible", "#56B4E9", "o", ":"),
    "E": Look("exposed", "#E69F00", "D", "-."),
    "I": Look("infectious", "#D55E00", "^", "-"),
    "R": Look("removed", "#555555", "s", "--"),
}


def axes_or_new(ax: Axes | None, size: tuple[float, float] | None = None) -> Axes:
    if ax is None:
        return plt.subplots(figsize=size, layout="constrained")[1]
    if not isinstance(ax, Axes):
        raise TypeError(f"ax must be matplotlib axes, not {ax!r:.60}")
    return ax


def short_text(label: Hashable) -> str:
    """A label on one short line. Draw it with ``parse_math=False``, or $ would start a formula."""
    text = " ".join(str(label).split())
    return text if len(text) <= 24 else text[:23] + "…"


def draw_network(net: Network, state: Any, layout: Any, ax: Axes | None) -> Axes:
    states, points = _states(net, state), _points(net, layout)
    ax = axes_or_new(ax, (5.5, 5))
    width = 1.0 if net.n_edges < 500 else 0.5
    widths = np.full(net.n_edges, width)
    if net.weights is not None and net.n_edges:
        widths = 3 * width * np.sqrt(np.maximum(net.weights / net.weights.max(), 0.01))
    ax.add_collection(LineCollection(list(points[net.edges]), colors="0.7", linewidths=widths))
    if net.directed and net.n_edges:
        _draw_arrowheads(ax, points[net.edges])
    size = np.clip(5000 / net.n_nodes, 8, 110)
    for letter, look in LOOKS.items():
        if (chosen := states == letter).any():
            style: dict[str, Any] = {"color": look.colour, "marker": look.marker, "zorder": 3}
            ax.scatter(points[chosen, 0], points[chosen, 1], s=size, label=look.name, **style)
    if net.n_nodes <= MOST_NAMED:
        for label, point in zip(net.labels.tolist(), points, strict=True):
            offset: dict[str, Any] = {"xytext": (6, 5), "textcoords": "offset points"}
            ax.annotate(short_text(label), point, fontsize="small", parse_math=False, **offset)
    if state is not None:
        below: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "ncols": 4}
        spacing: dict[str, Any] = {"handletextpad": 0.1, "columnspacing": 0.8}
        ax.legend(frameon=False, markerscale=(50 / size) ** 0.5, **below, **spacing)
    if layout is not None:
        ax.set_aspect("equal", "datalim")
    ax.set_axis_off()
    return ax


def _draw_arrowheads(ax: Axes, lines: NDArray[np.float64]) -> None:
    """Past the middle of each line, so that the two of a pair stay apart and clear of the nodes."""
    steps = lines[:, 1] - lines[:, 0]
    tips = lines[:, 0] + 0.7 * steps
    ways = steps / np.maximum(np.hypot(*steps.T), 1e-300)[:, None]
    inches = 0.12 if len(lines) < 100 else 0.06
    head: dict[str, Any] = {"units": "inches", "width": inches / 5, "scale": 1 / inches}
    ax.quiver(
        *tips.T, *ways.T, angles="xy", pivot="tip", headwidth=4.5, color="0.45", zorder=2, **head
    )


def _states(net: Network, state: Any) -> NDArray[np.str_]:
    states = np.full(net.n_nodes, "S")
    if state is None:
        return states
    if not isinstance(state, Mapping):
        raise TypeError(f"state must be a dict such as {{label: 'I'}}, not {state!r:.60}")
    for label, letter in state.items():
        if not isinstance(letter, str) or letter not in LOOKS:
            raise ValueError(
                f"state gives {label!r} the state {letter!r:.60}; it must be 'S', 'E', 'I' or 'R'"
            )
    states[net._positions("state", list(state))] = list(state.values())
    return states


def _points(net: Network, layout: Any) -> NDArray[np.float64]:
    if layout is None:
        if net.n_nodes > _MOST_LAID_OUT:
            raise ValueError(
                f"a network of {net.n_nodes:,} nodes is too large to lay out; the limit is "
                f"{_MOST_LAID_OUT:,}. Pass layout=, or draw a part made with without()"
            )
        graph = networkx.empty_graph(net.n_nodes)
        graph.add_edges_from(net.edges.tolist())
        steps = 200 if net.n_nodes < 500 else 50
        return np.array(list(networkx.spring_layout(graph, iterations=steps, seed=0).values()))
    try:
        points = np.array([layout[label] for label in net.labels.tolist()], float)
    except (LookupError, TypeError, ValueError) as error:
        raise ValueError(f"layout must give (x, y) for every label; it gave {error!r}") from None
    if points.shape != (net.n_nodes, 2) or not np.isfinite(points).all():
        raise ValueError("layout must give two finite numbers, (x, y), for every label")
    return points
