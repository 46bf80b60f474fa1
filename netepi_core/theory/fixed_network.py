"""Continuous-time SIR on a large random network whose edges stay in place.

The infectious period has mean 1 / `recovery_rate`. Where `shape` is accepted it has a gamma law of
that shape: 1 is exponential, and ``math.inf`` is fixed. Edges have no weights. A latent period
changes no threshold, size or chance.
"""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, exprel, gammainccinv, gammaincinv

from .._checks import gamma_shape, number, positive
from ..distributions import Distribution
from . import percolation
from ._courses import TimeCourse, integrate
from ._solving import (
    Classes,
    Floats,
    Values,
    caught,
    check_whole_edges,
    classes,
    each,
    falling_root,
    plain,
    relative,
)


def transmissibility(rate: ArrayLike, *, shape: float = 1, recovery_rate: float = 1) -> Values:
    """The chance 1 - (1 + rate / shape)^-shape that an edge transmits before its source recovers.

    That is rate / (rate + 1) for an exponential period, and 1 - exp(-rate) for a fixed one.

    Examples
    --------
    >>> transmissibility(3)
    0.75
    """
    rates, shape = relative(rate, recovery_rate), gamma_shape("shape", shape)
    if shape == 1:
        return plain(rates / (rates + 1))
    if shape == math.inf:
        return plain(-np.expm1(-rates))
    with np.errstate(divide="ignore"):  # in logarithms, because rate / shape may overflow
        return plain(-np.expm1(-shape * np.logaddexp(0, np.log(rates) - math.log(shape))))


def threshold(dist: Distribution, *, shape: float = 1, recovery_rate: float = 1) -> float:
    """The rate above which major outbreaks occur; 1/(κ-2) for an exponential period.

    Examples
    --------
    >>> from netepi_core import DegreeDistribution
    >>> threshold(DegreeDistribution([3], [1]))
    1.0
    """
    critical, shape = percolation.threshold(dist), gamma_shape("shape", shape)
    unit = positive("recovery_rate", recovery_rate)
    if critical >= 1:
        return math.inf
    if shape == 1:
        return unit * critical / (1 - critical)
    exposure = -math.log1p(-critical)
    return float(unit * exposure * exprel(exposure / shape))


def reproduction_number(
    dist: Distribution, rate: ArrayLike, shape: float = 1, *, recovery_rate: float = 1
) -> Values:
    """R₀ = T (κ - 1): a typical case has κ - 1 onward edges, each of `transmissibility` T.

    Examples
    --------
    >>> from netepi_core import DegreeDistribution
    >>> reproduction_number(DegreeDistribution([3], [1]), 3)
    1.5
    """
    critical = percolation.threshold(dist)
    onward = 1 / critical if critical else math.inf
    chances = transmissibility(rate, shape=shape, recovery_rate=recovery_rate)
    return each(lambda chance: chance * onward if chance else 0.0, chances)


def final_size(
    dist: Distribution, rate: ArrayLike, *, shape: float = 1, recovery_rate: float = 1
) -> Values:
    """The share of nodes in a major outbreak: that of percolation at the same transmissibility.

    Examples
    --------
    >>> from netepi_core import DegreeDistribution
    >>> round(final_size(DegreeDistribution([3], [1]), 2), 9)
    0.875
    """
    chances = transmissibility(rate, shape=shape, recovery_rate=recovery_rate)
    return percolation.final_size(dist, chances)


def major_chance(
    dist: Distribution, rate: ArrayLike, *, shape: float = 1, recovery_rate: float = 1
) -> Values:
    """The chance that one random seed starts a major outbreak.

    It equals `final_size` for a fixed period, and is smaller for any other, because a node's edges
    share one period and tend to fail together (Kenah and Robins 2007; Miller 2007). A case of
    period D transmits along each edge with chance T = 1 - exp(-rate D). The chance y that a new
    case leads on to a major outbreak solves y = ⟨k (1 - (1 - Ty)^(k-1))⟩/⟨k⟩, and the result is
    ⟨1 - (1 - Ty)^k⟩, both averaged over D too.

    Examples
    --------
    >>> from netepi_core import DegreeDistribution
    >>> round(major_chance(DegreeDistribution([3], [1]), 2), 9)
    0.736607143
    """
    critical, (periods, shares) = threshold(dist, shape=shape), _gamma_periods(float(shape))

    def chance(rate: float) -> float:
        chances = -np.expm1(-rate * periods)

        def leads_on(y: float, is_seed: bool) -> float:
            exposures = -np.log1p(-np.minimum(chances * y, 1 - 2.0**-53))
            degrees, nodes, ends = classes(dist, max(exposures.min(), 1e-280))
            edges, weights = (degrees, nodes) if is_seed else (degrees - 1, ends)
            return float(shares @ caught(exposures[:, None], edges) @ weights)

        y = falling_root(lambda y: leads_on(y, False) / y - 1, 1.0) if rate > critical else 0.0
        return min(leads_on(y, True), 1.0) if y else 0.0

    return each(chance, relative(rate, recovery_rate))


def _gamma_periods(shape: float) -> tuple[Floats, Floats]:
    """Periods and shares that average over the gamma law: the tanh-sinh rule, on its quantiles."""
    if shape > 1e12:
        return np.ones(1), np.ones(1)
    steps = np.linspace(-3.3, 3.3, 81 if shape >= 0.5 else 401)
    below, above = expit(math.pi * np.sinh(steps)), expit(-math.pi * np.sinh(steps))
    quantiles = np.where(steps < 0, gammaincinv(shape, below), gammainccinv(shape, above))
    shares = np.cosh(steps) * below * above
    return quantiles / shape, shares / shares.sum()


def time_course(
    dist: Distribution,
    rate: float,
    times: ArrayLike,
    initial: float = 1e-6,
    *,
    recovery_rate: float = 1,
) -> TimeCourse:
    """Integrate the edge-based equation, with a share `initial` of nodes infected at first.

    The equation is that of Volz (2008), in the form of Miller (2011). With θ the chance that an
    edge has not yet transmitted towards a given end, and λ the rate,
    dθ/dt = -λθ + λ (1 - initial) ⟨k θ^(k-1)⟩/⟨k⟩ + (1 - θ). The result's exposure is -ln θ. The
    period is exponential.

    Examples
    --------
    >>> from netepi_core import DegreeDistribution
    >>> time_course(DegreeDistribution([3], [1]), 2, [100]).recovered.round(3).tolist()
    [0.875]
    """
    check_whole_edges(dist)
    rate = float(relative(number("rate", rate), recovery_rate))

    def live_edges(grid: Classes, alpha: float) -> Values:
        reached = np.sum(grid.ends * caught(alpha, np.maximum(grid.degrees - 1, 0)))
        transmitted = -math.expm1(-alpha)
        spent = transmitted + transmitted / (rate or 1)
        return (initial + (1 - initial) * reached - spent) * math.exp(min(alpha, 50))

    return integrate(dist, rate, times, initial, 1.0, live_edges, recovery_rate)
