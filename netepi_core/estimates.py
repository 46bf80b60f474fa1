"""Averages with honest errors: one `Estimate`, or the named `Measurements` of a sweep."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, eq=False)
class Estimate:
    """A measured `value` and its standard `error`, from `n_samples` independent samples.

    Both may be arrays, and are then indexed together. ``str`` rounds to what is significant,
    a format such as ``.2f`` applies to both numbers, and ``float`` gives the value.

    ``+``, ``-``, ``*`` and ``/`` take a number, or an estimate from *other* samples, and carry the
    errors through to first order. For two results of the same networks, use
    `Measurements.derive`, which allows for their correlation.

    Examples
    --------
    >>> print(Estimate(0.18432, 0.0041, n_samples=10))
    0.184 ± 0.004
    >>> print(Estimate(5, 0.3, 10) - Estimate(3, 0.4, 10))
    2.0 ± 0.5
    """

    value: Any
    error: Any
    n_samples: int

    # So that an array or a Series on the left leaves the arithmetic to us.
    __array_priority__ = __pandas_priority__ = 5000

    def __getitem__(self, index: Any) -> Estimate:
        return Estimate(self.value[index], self.error[index], self.n_samples)

    def __iter__(self) -> Iterator[Estimate]:
        return (self[index] for index in range(len(self.value)))

    def __float__(self) -> float:
        if np.ndim(self.value):
            raise TypeError("this Estimate holds an array; index it first, or use its value")
        return float(self.value)

    def __add__(self, other: Estimate | ArrayLike) -> Estimate:
        return self._combined(other, lambda a, b: (a + b, 1, 1))

    def __sub__(self, other: Estimate | ArrayLike) -> Estimate:
        return self._combined(other, lambda a, b: (a - b, 1, 1))

    def __rsub__(self, other: ArrayLike) -> Estimate:
        return self._combined(other, lambda a, b: (b - a, 1, 1))

    def __neg__(self) -> Estimate:
        return 0 - self

    def __mul__(self, other: Estimate | ArrayLike) -> Estimate:
        return self._combined(other, lambda a, b: (a * b, b, a))

    def __truediv__(self, other: Estimate | ArrayLike) -> Estimate:
        return self._combined(other, _quotient)

    def __rtruediv__(self, other: ArrayLike) -> Estimate:
        return _exact(other, self.n_samples) / self

    __radd__, __rmul__ = __add__, __mul__

    def _combined(self, other: Any, rule: Callable[[Any, Any], tuple[Any, Any, Any]]) -> Estimate:
        """`rule` gives the result, and how much it moves with each of its two arguments."""
        other = other if isinstance(other, Estimate) else _exact(other, self.n_samples)
        value, by_self, by_other = rule(np.asarray(self.value), np.asarray(other.value))
        error = np.hypot(by_self * np.asarray(self.error), by_other * np.asarray(other.error))
        return _scalar_or_array(value, error, min(self.n_samples, other.n_samples))

    def __format__(self, spec: str) -> str:
        if not spec or re.fullmatch(r"(.?[<>^])?\d*s?", spec):  # a width, as for any text
            return format(str(self), spec)
        if np.ndim(self.value):
            return f"[{', '.join(format(each, spec) for each in self)}]"
        return f"{self.value:{spec}} ± {format(self.error, spec).strip().lstrip('+')}"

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


def _exact(number: Any, n_samples: int) -> Estimate:
    value = np.asarray(number)
    if value.dtype.kind not in "iuf":
        raise TypeError(f"an Estimate combines with a number or an Estimate, not {number!r:.60}")
    return Estimate(value, np.zeros(value.shape), n_samples)


def _quotient(top: Any, bottom: Any) -> tuple[Any, Any, Any]:
    if not bottom.any():
        raise ZeroDivisionError("the divisor is 0, so there is no ratio to estimate")
    bottom = np.where(bottom == 0, np.nan, bottom)  # the rest of a curve is still of use
    return top / bottom, 1 / bottom, top / bottom / bottom


def estimate(samples: ArrayLike, statistic: Callable[[Any], Any] | None = None) -> Estimate:
    """The mean of independent `samples` along their first axis, with its standard error.

    With `statistic`, estimate ``statistic(mean)`` instead, such as a ratio or a fitted slope. Its
    error comes from the jackknife, which leaves out each sample in turn, and so allows for
    correlations between the entries of one sample (Efron and Stein 1981). The statistic must be
    smooth.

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
        return _scalar_or_array(mean, values.std(axis=0, ddof=1) / np.sqrt(count), count)
    left_out = [statistic(_mean_without(sample, mean, count)) for sample in values]
    return _jackknife(statistic(mean), left_out)


def _mean_without(sample: Any, mean: Any, count: int) -> Any:
    return mean + (mean - sample) / (count - 1)


def _jackknife(value: Any, left_out: list[Any]) -> Estimate:
    error = np.std(left_out, axis=0) * np.sqrt(len(left_out) - 1)
    return _scalar_or_array(np.asarray(value), error, len(left_out))


def _scalar_or_array(value: Any, error: Any, count: int) -> Estimate:
    if value.ndim == 0:
        return Estimate(float(value), float(error), count)
    return Estimate(value, error, count)


@dataclass(frozen=True, eq=False, repr=False)
class Measurements:
    """What `sweep` found. ``found[name]`` is the mean over the networks, as an `Estimate`.

    It has one leading axis for each parameter, in the order given, and then the axes of the
    measured value itself.

    Attributes
    ----------
    parameters : dict
        The values of each parameter.
    samples : dict
        For each name, what every network gave. The first axis counts the networks.
    """

    parameters: dict[str, list[Any]]
    samples: dict[str, NDArray[np.float64]]

    def __getitem__(self, name: str) -> Estimate:
        if name not in self.samples:
            raise KeyError(f"{name!r} was not measured; the names are {list(self.samples)}")
        if len(bad := np.argwhere(~np.isfinite(self.samples[name]))):
            network, *place = bad[0]
            values = zip(self.parameters.items(), place, strict=False)
            point = "".join(f", {key}={choices[i]!r:.40}" for (key, choices), i in values)
            raise ValueError(
                f"{name!r} is {self.samples[name][*bad[0]]} on network {network}{point}, so it "
                "has no mean; measure a sum and a count, and take their ratio with derive"
            )
        return estimate(self.samples[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self.samples)

    def at(self, **point: Any) -> Measurements:
        """The measurements at one value of some parameters, as in ``found.at(n=1000)``."""
        index: dict[str, Any] = dict.fromkeys(self.parameters, slice(None))
        for name, value in point.items():
            if name not in self.parameters:
                raise ValueError(f"{name} was not swept; the parameters are {list(index)}")
            choices = self.parameters[name]
            matches = [i for i, choice in enumerate(choices) if np.array_equal(choice, value)]
            if not matches:
                raise ValueError(f"{name} must be one of {choices!r:.200}, not {value!r}")
            index[name] = matches[0]
        return Measurements(
            {name: values for name, values in self.parameters.items() if name not in point},
            {name: values[:, *index.values()] for name, values in self.samples.items()},
        )

    def derive(self, statistic: Callable[[dict[str, Any]], Any]) -> Estimate:
        """Estimate ``statistic(mean)``, where ``mean[name]`` is ``self[name].value``.

        The statistic sees every value of the parameters at once, so it may be a ratio at each, or
        a slope across them. Its error comes from the jackknife, as in `estimate`.
        """
        means = {name: values.mean(axis=0) for name, values in self.samples.items()}
        count = self._networks
        value = statistic({name: mean.copy() for name, mean in means.items()})
        if isinstance(value, dict):
            raise TypeError("statistic must return a number or an array, not a dict")
        left_out = [
            statistic({n: _mean_without(self.samples[n][i], means[n], count) for n in means})
            for i in range(count)
        ]
        if not np.isfinite([value, *left_out]).all():
            raise ValueError(
                "statistic is not finite, on all the networks or with one of them left out; "
                "if it divides by a rare count, use more networks"
            )
        return _jackknife(value, left_out)

    def to_frame(self) -> pandas.DataFrame:
        """A table with a row for each number: its parameters, name, entry, value and error.

        `entry` is the position in a measured array, flattened; it is 0 for a single number.
        """
        import pandas as pd

        rows, grid = [], tuple(map(len, self.parameters.values()))
        for name in self:
            found = self[name]
            values, errors = (np.reshape(x, (*grid, -1)) for x in (found.value, found.error))
            for *place, entry in np.ndindex(values.shape):
                point = [axis[i] for axis, i in zip(self.parameters.values(), place, strict=True)]
                rows.append([*point, name, entry, values[*place, entry], errors[*place, entry]])
        return pd.DataFrame(rows, columns=[*self.parameters, "name", "entry", "value", "error"])

    @property
    def _networks(self) -> int:
        return len(next(iter(self.samples.values())))

    def __repr__(self) -> str:
        swept = "".join(f"; {len(v):,} values of {name}" for name, v in self.parameters.items())
        return f"<Measurements of {', '.join(self)} on {self._networks:,} networks{swept}>"
