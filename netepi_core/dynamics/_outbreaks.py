"""The result of `simulate`."""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks import flag, number, whole_number
from ..networks._labels import Labels
from ._clocks import Record, check_clock, check_reach
from ._history import cases_frame, history_frame, runs_by_node
from ._kernels.log import STATES, Events
from ._models import SIS, DiscreteSIS, Model

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes

_PER_RUN = (
    "sizes",
    "durations",
    "unfinished",
    "infected",
    "ever_infected",
    "sizes_by_degree",
    "infected_by_degree",
    "_onsets",
    "_wasted_doses",
)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Outbreaks:
    """The runs of one call to `simulate`. What was not asked for is ``None``.

    Attributes
    ----------
    model : model
        The model that was run.
    n_nodes : int
        The size of the network.
    sizes : (runs,) array
        Distinct nodes ever infected, the initial ones and the exposed included.
    durations : (runs,) array
        The time of the last recovery (without recovery, of the last infection or onset). If
        that was still to come, `t_max` or the end of the contacts. A one-step seed that infects
        nobody lasts 1.
    unfinished : (runs,) array of bool
        Whether anyone was still exposed or infectious when `t_max` or the end of the contacts cut
        the run short. Without recovery, a run on a network has finished once it can reach nobody
        new; on contacts, only once it has infected all who were not immune from the start.
    times : array
        The times of recording.
    infected : (runs, times) array
        The number infectious at each time. With `susceptible`, `exposed` and `recovered`, it adds
        up to `n_nodes`.
    ever_infected : (runs, times) array
        The distinct nodes infected up to each time.
    degrees : (classes,) array
        With ``by_degree=True``, the degrees that occur.
    nodes_by_degree : (classes,) array
        How many nodes have each of `degrees`.
    sizes_by_degree : (runs, classes) array
        `sizes`, split by degree.
    infected_by_degree : (runs, times, classes) array
        `infected`, split by degree.
    """

    model: Model
    n_nodes: int
    sizes: NDArray[np.int64]
    durations: NDArray[np.float64]
    times: NDArray[np.float64] | None
    infected: NDArray[np.int64] | None
    ever_infected: NDArray[np.int64] | None
    degrees: NDArray[np.int64] | None
    nodes_by_degree: NDArray[np.int64] | None
    sizes_by_degree: NDArray[np.int32] | None
    infected_by_degree: NDArray[np.int32] | None
    # Older pickles lack what follows, and fall back on these defaults.
    unfinished: NDArray[np.bool_] | None = None
    _onsets: NDArray[np.int32] | None = None  # up to each time
    _doses: NDArray[np.int64] | None = None  # given up to each time, the same in every run
    _wasted_doses: NDArray[np.int32] | None = None  # of those, given to nodes already infected
    _by_node: NDArray[np.int64] | None = None
    _is_risk_lost: bool = False
    _events: Events | None = None
    _labels: Labels | None = None
    _t_max: float = math.inf
    _record: tuple[float, ...] | None = None  # of contacts: the fields of a `Record`
    _seeds: str = ""

    @property
    def susceptible(self) -> NDArray[np.int64] | None:
        """The number that could be infected, as a (runs, times) array."""
        exposed, recovered = self.exposed, self.recovered
        if self.infected is None or exposed is None or recovered is None:
            return None
        return self.n_nodes - exposed - self.infected - recovered

    @property
    def exposed(self) -> NDArray[np.int64] | None:
        """The number infected but not yet infectious, by run and time; 0 except in SEIR."""
        if self.ever_infected is None:
            return None
        return self.ever_infected - (self.ever_infected if self._onsets is None else self._onsets)

    @property
    def recovered(self) -> NDArray[np.int64] | None:
        """The number removed for good, the immunised included, by run and time."""
        ever, exposed = self.ever_infected, self.exposed
        if self._doses is None or ever is None or exposed is None or self.infected is None:
            return None
        immune = self._doses - (0 if self._wasted_doses is None else self._wasted_doses)
        if isinstance(self.model, SIS | DiscreteSIS):
            return np.zeros_like(ever) + immune
        return ever - exposed - self.infected + immune

    @property
    def risk(self) -> NDArray[np.float64] | None:
        """With ``by_node=True``, the share of runs that infected each node of ``net.labels``."""
        if self._is_risk_lost:
            raise ValueError(
                "risk is counted over all runs; for that among some, simulate with history=True too"
            )
        if self._by_node is None:
            return None
        return self._by_node / len(self) if len(self) else np.full(self.n_nodes, np.nan)

    @cached_property
    def history(self) -> pandas.DataFrame | None:
        """With ``history=True``, a table of every change of state, in order of run and time.

        Its columns are ``run``, ``time``, ``node``, the new ``state`` (``"S"``, ``"E"``, ``"I"``
        or ``"R"``) and ``source``. Only an infection has a source, and a seed's has none. A node
        that is immunised becomes ``"R"``. Within one step or instant, causes come first.
        """
        if self._events is None or self._labels is None:
            return None
        return history_frame(self._events, self._labels)

    @cached_property
    def cases(self) -> pandas.DataFrame | None:
        """With ``history=True``, a table of every infection, in order of run and time.

        Its columns are ``run``, ``node``, ``source``, ``generation`` (0 for a seed), the times
        ``infected``, ``onset`` and ``recovered``, and ``offspring``, the number that the case
        infected. A time that the run did not reach is NaN. In SIS a node can have many rows.

        Examples
        --------
        >>> import netepi_core as ne
        >>> path = ne.Network.from_edges([("a", "b"), ("b", "c")])
        >>> ne.simulate(path, ne.DiscreteSIR(p=1), 1, ["a"], t_max=2, history=True).cases
           run node source  generation  infected  onset  recovered  offspring
        0    0    a   None           0       0.0    0.0        1.0          1
        1    0    b      a           1       1.0    1.0        2.0          1
        2    0    c      b           2       2.0    2.0        NaN          0
        """
        if self._events is None or self._labels is None:
            return None
        return cases_frame(self._events, self._labels)

    def state(self, time: float, run: int = 0) -> dict[Hashable, str]:
        """The state of every node at `time`, for `Network.plot` or ``simulate(initial=...)``.

        Examples
        --------
        >>> import netepi_core as ne
        >>> path = ne.Network.from_edges([("a", "b"), ("b", "c")])
        >>> ne.simulate(path, ne.DiscreteSIR(p=1), initial=["a"], history=True).state(1)
        {'a': 'R', 'b': 'I', 'c': 'S'}
        """
        events, labels = self._one_run("state", run)
        if number("time", time) > self._t_max:
            raise ValueError(f"time must be at most t_max={self._t_max:g}, not {time:g}")
        if self._record is not None and not check_clock(Record(*self._record), "time", time):
            check_reach(Record(*self._record), time, self._cut_short[[run]])
        past = events[events["time"] <= time]
        states = dict.fromkeys(labels.tolist(), "S")
        for label, state in zip(labels[past["node"]].tolist(), past["state"], strict=True):
            states[label] = STATES[state]
        return states

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw each compartment's mean, in a band that holds 90% of the runs; return the axes.

        If no `times` were kept, draw the distribution of `sizes`. A mean over runs that died early
        and runs that took off is like neither: try ``out.major(min_size).plot()``. The picture
        says so if runs were cut short.
        """
        from ._plots import mark_end_of_record, plot_curves, plot_sizes

        if len(self) == 0:
            raise ValueError("there are no runs to plot")
        n_cut = int(np.count_nonzero(self._cut_short))
        if self.times is None:
            return plot_sizes(self.sizes, n_cut, ax)
        curves = dict(zip(STATES, self._compartments.values(), strict=True))
        ax = plot_curves(self.times, curves, ax)
        if n_cut and self._record is not None:
            mark_end_of_record(ax, Record(*self._record).span, self.times[-1], n_cut, len(self))
        return ax

    def plot_tree(self, run: int = 0, ax: Axes | None = None) -> Axes:
        """Draw who infected whom in one run, and return the axes.

        Each case is a bar in time, which hangs from the bar of its source.
        """
        from ._plots import plot_tree

        return plot_tree(*self._one_run("plot_tree", run), self.durations[run], ax)

    @property
    def _cut_short(self) -> NDArray[np.bool_]:
        return np.zeros(len(self), bool) if self.unfinished is None else self.unfinished

    @property
    def _compartments(self) -> dict[str, NDArray[np.int64] | None]:
        names = "susceptible", "exposed", "infected", "recovered"
        return {name: getattr(self, name) for name in names}

    def _one_run(self, caller: str, run: int) -> tuple[Events, Labels]:
        if self._events is None or self._labels is None:
            raise ValueError(f"{caller} needs a simulation with history=True")
        if whole_number("run", run) >= len(self):
            raise ValueError(f"run must be below {len(self):,}, the number of runs, not {run}")
        return self._events[self._events["run"] == run], self._labels

    def major(self, min_size: float) -> Outbreaks:
        """The runs that infected at least `min_size` nodes. There may be none.

        Choose `min_size` in the gap between the two peaks of `sizes`. All else is as in `select`.
        """
        if 0 < number("min_size", min_size) < 1:
            raise ValueError(f"min_size must be a number of nodes, not the share {min_size}")
        return self.select(self.sizes >= min_size)

    def select(self, mask: ArrayLike) -> Outbreaks:
        """The runs for which `mask` is true, as in ``out.select(~out.unfinished)``.

        They are numbered anew. Their `risk` can be had only if the `history` was kept too.
        """
        chosen = np.asarray(mask)
        if chosen.dtype != bool or chosen.shape != (len(self),):
            raise ValueError(
                f"mask must be True or False for each of the {len(self):,} runs, not {mask!r:.60}"
            )
        if hasattr(mask, "keys") and not np.array_equal(mask.keys(), range(len(self))):
            raise ValueError(
                "mask is a Series that is not in order of run; call sort_index() on it"
            )
        recorded = {name: getattr(self, name) for name in _PER_RUN}
        kept = {name: array[chosen] for name, array in recorded.items() if array is not None}
        if self._events is not None:
            events = kept["_events"] = self._events[chosen[self._events["run"]]]
            events["run"] = (np.cumsum(chosen) - 1)[events["run"]]
            if self._by_node is not None:
                kept["_by_node"] = runs_by_node(events, self.n_nodes)
        elif self._by_node is not None and not chosen.all():
            kept |= {"_by_node": None, "_is_risk_lost": True}
        return replace(self, **kept)

    def to_frame(self, *, in_time: bool = False, compartments: bool = False) -> pandas.DataFrame:
        """A table with one row for each run; with `in_time`, for each run and time.

        `compartments` gives the latter, with `susceptible`, `exposed` and `recovered` as well.
        """
        import pandas as pd

        runs = pd.RangeIndex(len(self), name="run")
        if not flag("in_time", in_time) | flag("compartments", compartments):
            return pd.DataFrame({"size": self.sizes, "duration": self.durations}, index=runs)
        if self.infected is None or self.ever_infected is None:
            raise ValueError("a table in time needs a simulation that was given times")
        index = pd.MultiIndex.from_product([runs, self.times], names=["run", "time"])
        counts = self._compartments if compartments else {"infected": self.infected}
        counts["ever_infected"] = self.ever_infected
        columns = {name: curve.ravel() for name, curve in counts.items() if curve is not None}
        return pd.DataFrame(columns, index=index)

    def __getstate__(self) -> dict[str, Any]:
        # The tables are made again on demand, so a pickle does not depend on the version of pandas.
        return {
            name: value for name, value in vars(self).items() if name not in ("history", "cases")
        }

    def __len__(self) -> int:
        return len(self.sizes)

    def __repr__(self) -> str:
        summary = f"<Outbreaks: {len(self):,} runs of {self.model} on {self.n_nodes:,} nodes"
        if self._seeds:
            summary += f" from {self._seeds}"
        if len(self):
            summary += (
                f", mean size {self.sizes.mean():,.1f}, largest {self.sizes.max():,}, "
                f"mean duration {self.durations.mean():.3g}"
            )
        if self._cut_short.any():
            summary += f"; {np.count_nonzero(self._cut_short):,} cut short"
        return summary + ">"
