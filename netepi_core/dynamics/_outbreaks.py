"""The result of `simulate`."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from .._checks import flag, number
from ._models import Model

if TYPE_CHECKING:
    import pandas

_PER_RUN = (
    "sizes",
    "durations",
    "infected",
    "ever_infected",
    "sizes_by_degree",
    "infected_by_degree",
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
        Distinct nodes ever infected, the initial ones included.
    durations : (runs,) array
        The time of the last recovery (without recovery, of the last infection), or `t_max` for a
        run that was cut short. A one-step seed that infects nobody lasts 1.
    times : array
        The times of recording.
    infected : (runs, times) array
        The number infected at each time.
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

    def major(self, min_size: float) -> Outbreaks:
        """The runs that infected at least `min_size` nodes. There may be none.

        Choose `min_size` in the gap between the two peaks of `sizes`.
        """
        if 0 < number("min_size", min_size) < 1:
            raise ValueError(f"min_size must be a number of nodes, not the share {min_size}")
        chosen = self.sizes >= min_size
        recorded = {name: getattr(self, name) for name in _PER_RUN}
        return replace(self, **{n: a[chosen] for n, a in recorded.items() if a is not None})

    def to_frame(self, *, in_time: bool = False) -> pandas.DataFrame:
        """A table with one row for each run; with `in_time`, for each run and time."""
        import pandas as pd

        runs = pd.RangeIndex(len(self), name="run")
        if not flag("in_time", in_time):
            return pd.DataFrame({"size": self.sizes, "duration": self.durations}, index=runs)
        if self.infected is None or self.ever_infected is None:
            raise ValueError("in_time=True needs a simulation that was given times")
        index = pd.MultiIndex.from_product([runs, self.times], names=["run", "time"])
        counts = {"infected": self.infected.ravel(), "ever_infected": self.ever_infected.ravel()}
        return pd.DataFrame(counts, index=index)

    def __len__(self) -> int:
        return len(self.sizes)

    def __repr__(self) -> str:
        summary = f"<Outbreaks: {len(self):,} runs of {self.model} on {self.n_nodes:,} nodes"
        if len(self):
            summary += (
                f", mean size {self.sizes.mean():,.1f}, largest {self.sizes.max():,}, "
                f"mean duration {self.durations.mean():.3g}"
            )
        return summary + ">"
