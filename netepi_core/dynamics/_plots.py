"""Pictures of outbreaks: curves in time, final sizes, and the tree of transmission."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from ..networks._drawing import LOOKS, MOST_NAMED, axes_or_new, short_text
from ..networks._labels import Labels
from ._kernels.cases import list_cases
from ._kernels.log import NO_SOURCE, Events

_MOST_BINS = 60
_MOST_CASES = 20_000
_ABOVE: dict[str, Any] = {
    "loc": "lower left",
    "bbox_to_anchor": (0, 1),
    "ncols": 4,
    "columnspacing": 1,
    "borderaxespad": 0,
    "frameon": False,
}


def plot_curves(
    times: NDArray[np.float64], curves: dict[str, NDArray[np.int64] | None], ax: Axes | None
) -> Axes:
    ax, runs = axes_or_new(ax), 0
    for letter, counts in curves.items():
        if counts is None or not (letter == "I" or counts.any()):
            continue
        look, runs = LOOKS[letter], len(counts)
        style: dict[str, Any] = {"marker": look.marker} if len(times) < 12 else {}
        mean = counts.mean(axis=0)
        ax.plot(times, mean, color=look.colour, linestyle=look.dashes, label=look.name, **style)
        if runs > 1:
            low, high = np.quantile(counts, [0.05, 0.95], axis=0)
            ax.fill_between(times, low, high, color=look.colour, alpha=0.2, linewidth=0)
    ax.legend(**_ABOVE)
    counted = f"nodes\n(mean of {runs:,} runs; bands hold 90%)" if runs > 1 else "nodes"
    ax.set(xlabel="time", ylabel=counted, ylim=(0, None))
    return ax


def mark_end_of_record(ax: Axes, span: float, last_time: float, n_cut: int, runs: int) -> None:
    """Fade the curves where they stand still only because the contacts have run out."""
    if last_time < span:
        return
    ax.axvspan(span, last_time, color="white", alpha=0.75, linewidth=0, zorder=2.2)
    ax.axvline(span, color="0.3", linewidth=0.8, zorder=2.3)
    ax.set_xlabel(
        f"time (the record ends at {span:,.6g}, and cuts {n_cut:,} of {runs:,} runs short)"
    )


def plot_sizes(sizes: NDArray[np.int64], n_cut: int, ax: Axes | None) -> Axes:
    ax = axes_or_new(ax)
    width = -(-int(np.ptp(sizes) + 1) // _MOST_BINS)  # whole, so all bins hold as many sizes
    counts = np.bincount((sizes - sizes.min()) // width)
    edges = sizes.min() - 0.5 + width * np.arange(len(counts) + 1)
    ax.stairs(counts / len(sizes), edges, fill=True, color=LOOKS["I"].colour)
    bins = "" if width == 1 else f", in bins of {width:,}"
    cut = f"\n({n_cut:,} cut short)" if n_cut else ""
    ax.set(xlabel=f"outbreak size (nodes{bins})", ylabel=f"share of {len(sizes):,} runs{cut}")
    ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    return ax


def plot_tree(events: Events, labels: Labels, end: float, ax: Axes | None) -> Axes:
    if (n_infections := np.count_nonzero(events["source"] != NO_SOURCE)) > _MOST_CASES:
        raise ValueError(
            f"a tree of {n_infections:,} infections is too large to draw; the limit is "
            f"{_MOST_CASES:,}. Simulate with an earlier t_max"
        )
    if len(cases := list_cases(events, len(labels))) == 0:
        raise ValueError("this run has no case to draw")
    is_named = len(cases) <= MOST_NAMED
    ax = axes_or_new(ax, (7, float(np.clip(1.2 + 0.2 * len(cases), 2.5, 7))))
    rows, infected = _rows_of(cases["parent"]), cases["infected"]
    onset, recovery = (np.nan_to_num(cases[name], nan=end) for name in ("onset", "recovered"))
    thick = float(np.clip(200 / len(cases), 0.3, 5))
    if (onset > infected).any():
        look = LOOKS["E"]
        ax.hlines(rows, infected, onset, look.colour, linewidth=thick / 2, label=look.name)
    ax.hlines(rows, onset, recovery, LOOKS["I"].colour, linewidth=thick, label=LOOKS["I"].name)
    if (is_caused := cases["parent"] != NO_SOURCE).any():
        links = np.column_stack([infected, rows[cases["parent"]], rows])[is_caused]
        style: dict[str, Any] = {"colors": "0.3", "linewidths": min(thick, 0.8)}
        ax.add_collection(LineCollection(_link_lines(links, end), label="transmission", **style))
    if is_named:
        ax.plot(infected, rows, "o", color="0.3", markersize=3.5)
        names = [short_text(label) for label in labels[cases["node"][rows.argsort()]]]
        ax.set_yticks(range(len(names)), names, fontsize="small", parse_math=False)
    else:
        ax.set_yticks([])
    legend = ax.legend(**_ABOVE)
    for line, text in zip(legend.get_lines(), legend.get_texts(), strict=True):
        line.set_linewidth(1 if text.get_text() == "transmission" else 4)
    ax.set(xlabel="time", ylabel="case" if is_named else f"{len(cases):,} cases")
    ax.set_ylim(len(cases) - 1 + max(0.7, len(cases) / 50), -max(0.7, len(cases) / 50))
    return ax


def _link_lines(links: NDArray[np.float64], end: float) -> list[NDArray[np.float64]]:
    """Upright lines. Where infections share a time they would hide each other, so they bow."""
    times, sources, targets = links.T[:, :, None]
    along, lengths = np.linspace(0, 1, 15), targets - sources
    has_ties = len(np.unique(times)) < len(times)
    bows = has_ties * 0.05 * end * np.sqrt((lengths - 1) / lengths.max())
    xs, ys = times - bows * 4 * along * (1 - along), sources + lengths * along
    return list(np.stack([xs, ys], axis=2))


def _rows_of(parents: NDArray[np.int64]) -> NDArray[np.int64]:
    """Depth first, with a case's latest offspring nearest to it, so that no lines cross."""
    offspring: list[list[int]] = [[] for _ in range(len(parents) + 1)]  # the last holds the seeds
    for case, parent in enumerate(parents.tolist()):
        offspring[parent].append(case)
    rows, waiting = np.empty(len(parents), np.int64), offspring[NO_SOURCE][::-1]
    for row in range(len(parents)):
        case = waiting.pop()
        rows[case] = row
        waiting.extend(offspring[case])
    return rows
