"""Repeating a measurement over many networks, and averaging it with an honest error."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .._checks import whole_number
from .._random import Seed, draw_key
from ._chunks import Stop, count_workers, run_chunks

_Result = TypeVar("_Result")


def ensemble(
    measure: Callable[[np.random.Generator], _Result],
    networks: int,
    rng: Seed = None,
    workers: int | None = None,
) -> list[_Result]:
    """Call ``measure(rng)`` once for each of `networks` networks, on all cores.

    `measure` builds a network and returns what it finds there, taking all its randomness from the
    generator that it is given. Only one network a thread is held at a time. The results are
    independent, so `estimate` of them includes the variation between networks.

    Examples
    --------
    >>> import netepi_core as ne
    >>> def mean_outbreak(rng):
    ...     net = ne.erdos_renyi(1000, 2, rng)
    ...     return ne.simulate(net, ne.DiscreteSIR(0.25), rng=rng).sizes.mean()
    >>> round(ne.estimate(ne.ensemble(mean_outbreak, networks=20, rng=1)).value, 0)
    2.0
    """
    if not callable(measure):
        raise TypeError(f"measure must be a function of a random generator, not {measure!r}")
    results: list[Any] = [None] * whole_number("networks", networks, 1)
    workers, entropy = count_workers(workers, None), draw_key(rng).tolist()

    def measure_chunk(_: None, chunk: range, stop: Stop) -> list[_Result]:
        seeds = (np.random.SeedSequence(entropy, spawn_key=(number,)) for number in chunk)
        return [measure(np.random.default_rng(seed)) for seed in seeds if not stop[0]]

    def store(chunk: range, found: list[_Result]) -> None:
        results[chunk.start : chunk.start + len(found)] = found

    run_chunks(measure_chunk, None, networks, store, unit="network", workers=workers, executor=None)
    return results


@dataclass(frozen=True, eq=False)
class Estimate:
    """A measured `value` and its standard `error`, from `n_samples` independent samples.

    Both may be arrays, and are then indexed together. ``str`` rounds to what is significant.

    Examples
    --------
    >>> print(Estimate(0.18432, 0.0041, n_samples=10))
    0.184 ± 0.004
    """

    value: Any
    error: Any
    n_samples: int

    def __getitem__(self, index: Any) -> "Estimate":
        return Estimate(self.value[index], self.error[index], self.n_samples)

    def __iter__(self) -> Iterator["Estimate"]:
        return (self[index] for index in range(len(self.value)))

    def __str__(self) -> str:
        if np.ndim(self.value):
            return f"[{', '.join(map(str, self))}]"
        # Identical samples leave an error that is only rounding, and differs between processors.
        if not self.error > 1e-12 * abs(self.value) or not np.isfinite(self.error):
            return f"{self.value:,.6g}"
        # One digit of the error, or two when the first is a 1.
        place = int(np.floor(np.log10(self.error / 1.95)))
        power = int(np.floor(np.log10(max(abs(self.value), self.error))))
        if power < -4:
            mantissa = Estimate(self.value / 10**power, self.error / 10**power, self.n_samples)
            return f"({mantissa})e{power}"
        value, error = (
            f"{round(x, -place):z,.{max(-place, 0)}f}" for x in (self.value, self.error)
        )
        return f"{value} ± {error}"


def estimate(samples: ArrayLike, statistic: Callable[[Any], Any] | None = None) -> Estimate:
    """The mean of independent `samples` along their first axis, with its standard error.

    With `statistic`, estimate ``statistic(mean)`` instead, such as a ratio or a fitted slope. Its
    error comes from the jackknife, which leaves out each sample in turn, and so allows for
    correlations between the entries of one sample. The statistic must be smooth.

    Examples
    --------
    >>> print(estimate([1, 2, 3, 4]))
    2.5 ± 0.6
    >>> print(estimate([[1, 2], [2, 5], [3, 5]], lambda mean: mean[1] / mean[0]))
    2.0 ± 0.3
    """
    values = np.asarray(samples, dtype=np.float64)
    count = len(values) if values.ndim else 1
    if count < 2:
        raise ValueError(f"samples must hold at least 2 values to give an error, not {count}")
    if not np.isfinite(values).all():
        raise ValueError(f"samples must be finite, not {values[~np.isfinite(values)][0]}")
    mean = values.mean(axis=0)
    if statistic is None:
        value, error = mean, values.std(axis=0, ddof=1) / np.sqrt(count)
    else:
        left_out = [statistic(mean + (mean - sample) / (count - 1)) for sample in values]
        value, error = np.asarray(statistic(mean)), np.std(left_out, axis=0) * np.sqrt(count - 1)
    if value.ndim == 0:
        return Estimate(float(value), float(error), count)
    return Estimate(value, error, count)
