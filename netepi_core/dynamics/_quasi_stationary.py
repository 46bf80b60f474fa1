"""`quasi_stationary`: the state of SIS, given that it has not died out."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._checks import fits_in_memory, positive, warn, whole_number
from .._parallel.chunks import Stop, count_workers, run_chunks
from .._random import Key, Seed, draw_key
from ..estimates import Estimate, estimate
from ..networks import Network
from ..networks._network import as_network
from ._kernels.revival import Schedule, run_revival
from ._models import SIS

_BURN_IN, _MEMORY = 1 / 2, 1 / 20  # of the duration, so that the past is renewed ten times first
_LEAST_INTERVAL = 1 / 4  # of an infectious period
_FEW_PERIODS, _FEW_PERIODS_IF_DYING = 40, 1000
_MOST_RECOVERIES = 1e14  # beyond which a wait is lost in the rounding of the clock


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class QuasiStationary:
    """What `quasi_stationary` measured. The errors come from the scatter of its runs.

    Attributes
    ----------
    prevalence : Estimate
        The mean share infected, ⟨ρ⟩.
    fluctuation : Estimate
        N (⟨ρ²⟩ - ⟨ρ⟩²) / ⟨ρ⟩. The rate at which it peaks is a threshold for a finite network.
    lifetime : Estimate
        The mean time from this state to extinction. It is ``inf`` if no run came down to one case,
        and is rough unless it is well below the time measured.
    """

    prevalence: Estimate
    fluctuation: Estimate
    lifetime: Estimate

    def __repr__(self) -> str:
        return (
            f"<QuasiStationary: prevalence {self.prevalence}, fluctuation {self.fluctuation}, "
            f"lifetime {self.lifetime}>"
        )


def quasi_stationary(
    net: Network,
    model: SIS,
    duration: float = 1e4,
    runs: int = 8,
    rng: Seed = None,
    workers: int | None = None,
    executor: Any = None,
) -> QuasiStationary:
    """Average SIS over time, and whenever it would die out, resume it from a state of its past.

    This is the method of de Oliveira and Dickman (2005). A run starts with everyone infected, and
    burns in for half of `duration`. Its past reaches back a twentieth of `duration`, and that must
    be long beside the time that the infection takes to forget a state. Near a threshold, check that
    a longer `duration` gives the same. The cost is that of `simulate` for as long.

    Well below a threshold an infection stays near one place, and a run can lose the place where it
    would last longest. We guard against that only for the node of largest degree; unusually large
    errors are a sign of it. Where infection cannot pass between parts, measure each by itself.

    Parameters
    ----------
    net : Network or networkx graph
        It may be directed, but not weighted.
    model : SIS
    duration : float
        The time averaged over in each run.
    runs : int
        At least 2, for the errors.
    rng, workers, executor
        As for `simulate`.

    Examples
    --------
    >>> import netepi_core as ne
    >>> pair = ne.Network.from_edges([("ann", "bo")])
    >>> found = ne.quasi_stationary(pair, ne.SIS(1), rng=1)
    >>> round(found.lifetime.value, 1)  # exactly 1 / (2 - √2)
    1.7
    """
    net, duration = as_network(net), positive("duration", duration)
    if not isinstance(model, SIS) or model.recovery_rate == 0:
        raise TypeError(f"model must be SIS in continuous time, with recovery, not {model!r}")
    if net.weights is not None:
        raise ValueError("quasi_stationary takes no weights; pass net.with_weights(None)")
    recovery = float(model.recovery_rate)
    if duration * recovery * net.n_nodes > _MOST_RECOVERIES:
        raise ValueError(f"duration={duration:g} is too long to simulate under {model}")
    runs, workers = whole_number("runs", runs, 2), count_workers(workers, executor)
    fits_in_memory(f"{runs:,} runs", 100 * runs + 80 * net.n_nodes * min(workers, runs))
    hub = int(np.diff(net._rows.offsets).argmax())
    times = _BURN_IN * duration, duration, _MEMORY * duration, _LEAST_INTERVAL / recovery
    task = _Runs((float(model.rate), recovery), Schedule(*times, hub), draw_key(rng))
    averages = np.empty((runs, 3))

    def store(chunk: range, found: NDArray[np.float64]) -> None:
        averages[chunk.start : chunk.stop] = found

    run_chunks(task, net, runs, store, unit="run", workers=workers, executor=executor)
    extinction_rate = estimate(recovery * averages[:, 2])  # only a lone case can be the last
    if duration * recovery < (_FEW_PERIODS_IF_DYING if extinction_rate.value else _FEW_PERIODS):
        warn(
            f"duration={duration:g} is only {duration * recovery:g} infectious periods, so the "
            "result may be biased by more than its errors say; pass a longer one"
        )
    return QuasiStationary(
        prevalence=estimate(averages[:, 0] / net.n_nodes),
        fluctuation=estimate(averages, lambda mean: mean[1] / mean[0] - mean[0]),
        lifetime=1 / extinction_rate
        if extinction_rate.value
        else Estimate(math.inf, math.inf, runs),
    )


@dataclass(frozen=True)
class _Runs:
    """All that a worker needs, besides the network, to do a chunk of runs."""

    rates: tuple[float, float]
    schedule: Schedule
    key: Key

    def __call__(self, net: Network, chunk: range, stop: Stop) -> NDArray[np.float64]:
        setting = net._rows, net._degree_counts, self.rates, self.schedule, self.key
        return np.array([run_revival(*setting, run, stop) for run in chunk])
