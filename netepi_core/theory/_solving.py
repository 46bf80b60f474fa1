"""Averages over either kind of distribution, and the root finder behind every final size."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import brentq
from scipy.special import exprel

from .._checks import number, numbers, positive, warn
from ..distributions import DegreeDistribution, Distribution, PowerLaw

Floats = NDArray[np.float64]
Values = Any  # a float for scalar arguments, otherwise an array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
_SATURATED = 50.0  # exp(-50) is lost beside 1
_LOG_SMALLEST = -575.0  # about 1e-250; smaller roots count as 0


class Classes(NamedTuple):
    """Degrees, with the share of nodes and the share of edge ends that each holds."""

    degrees: Floats
    nodes: Floats
    ends: Floats


def check_distribution(dist: Any) -> None:
    if not isinstance(dist, Distribution):
        raise TypeError(
            "dist must be a PowerLaw or a DegreeDistribution, such as net.degree_distribution, "
            f"not {dist!r:.60}"
        )
    if dist.mean == math.inf:
        raise ValueError(f"{dist} has no mean degree; give an exponent above 2 or a finite k_max")


def check_whole_edges(dist: Any) -> None:
    """For theories that leave out the edge by which infection came, so that k - 1 is a count."""
    check_distribution(dist)
    if isinstance(dist, PowerLaw) and dist.k_min < 1:
        raise ValueError(f"k_min must be at least 1 for this theory, not {dist.k_min}")


def check_unbounded(dist: Any) -> PowerLaw:
    check_distribution(dist)
    if not isinstance(dist, PowerLaw) or dist.k_max < math.inf:
        raise ValueError(f"dist must be a PowerLaw with no cut-off, not {dist}")
    return dist


def relative(rate: ArrayLike, recovery_rate: float) -> Floats:
    """Rates in units of the recovery rate, on which alone thresholds and final sizes depend."""
    rates, unit = numbers("rate", rate), positive("recovery_rate", recovery_rate)
    with np.errstate(over="ignore"):
        return numbers("rate / recovery_rate", rates / unit)


def initial_share(initial: float) -> float:
    if (share := number("initial", initial, maximum=1)) == 1:
        warn("initial is a share here, so 1 means everyone; for one node pass 1 / net.n_nodes")
    return share


def classes(dist: Distribution, exposure: float) -> Classes:
    """Classes that average ``1 - exp(-a k)`` to rounding error, for every a ≥ `exposure`.

    A power law becomes Gauss-Legendre panels in ln k. Its tail, where that function is 1, becomes
    one class with the right mass and mean.
    """
    if isinstance(dist, DegreeDistribution):
        degrees = dist.degrees.astype(np.float64)
        return Classes(degrees, dist.probabilities, degrees * dist.probabilities / (dist.mean or 1))
    power, whole = 2.0 - float(dist.exponent), math.log(dist.k_max) - math.log(dist.k_min)
    if whole == 0:
        return Classes(np.array([float(dist.k_min)]), np.ones(1), np.ones(1))
    span = min(whole, math.log(2 + _SATURATED / (exposure * dist.k_min)))
    if dist.exponent > 4:  # a steep law has no weight left long before that
        span = min(span, _SATURATED / (dist.exponent - 4))
    steepness = max(1, dist.exponent / 6, min(exposure * dist.k_min, 100) / 6)
    n_panels = math.ceil(span * steepness)
    peak = power * whole if power > 0 else 0.0  # taken out, lest the weights overflow
    logs = ((np.arange(n_panels)[:, None] + (_NODES + 1) / 2) * span / n_panels).ravel()
    degrees = dist.k_min * np.exp(logs)
    ends = np.exp(power * logs - peak) * np.tile(_WEIGHTS, n_panels) * span / (2 * n_panels)
    if span < whole:
        rest, start = whole - span, min(dist.k_min * math.exp(span), dist.k_max)
        tail = -1 / power if rest == math.inf else rest * exprel(-abs(power) * rest)
        degrees = np.append(degrees, PowerLaw(dist.exponent, start, dist.k_max).mean)
        ends = np.append(ends, math.exp(min(power, 0) * span) * tail)
    ends /= ends.sum()
    return Classes(degrees, ends / degrees * dist.mean, ends)


def caught(exposure: Values, degrees: Values) -> Values:
    """The chance ``1 - exp(-exposure * degrees)`` of at least one infectious contact."""
    return -np.expm1(-exposure * degrees)


def falling_root(excess: Callable[[float], float], upper: float) -> float:
    """The root in (0, `upper`] of a falling function, or 0. Sought in ln x: it may be tiny."""
    high, step = math.log(upper), 1.0
    if high < _LOG_SMALLEST:
        return 0.0
    if excess(math.exp(high)) >= 0:
        return upper
    while excess(math.exp(low := max(high - step, _LOG_SMALLEST))) <= 0:
        if low == _LOG_SMALLEST:
            return 0.0
        high, step = low, 2 * step
    return math.exp(brentq(lambda x: excess(math.exp(x)), low, high, xtol=1e-15, maxiter=500))


def caught_by_degree(exposure: Values, degrees: ArrayLike) -> Values:
    checked = numbers("degrees", degrees)
    with np.errstate(over="ignore"):
        return plain(caught(exposure, checked))


def plain(values: Any) -> Values:
    return values if np.ndim(values) else float(values)


def each(function: Callable[..., float], *arguments: Floats) -> Values:
    """Apply a scalar function to arrays that broadcast together."""
    points = np.broadcast(*arguments)
    with np.errstate(over="ignore"):  # inf is the right limit wherever it arises
        values = [function(*map(float, point)) for point in points]
    return plain(np.array(values).reshape(points.shape))
