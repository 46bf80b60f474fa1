"""SIR when contacts are redrawn all the time: May & Lloyd Eqs. 1-5, Moreno et al. Eqs. 7-20."""

import math
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from .._checks import number, positive
from ..distributions import Distribution
from ._courses import TimeCourse, integrate
from ._solving import (
    Classes,
    Values,
    caught,
    caught_by_degree,
    check_distribution,
    classes,
    each,
    falling_root,
    relative,
)


def threshold(dist: Distribution, *, recovery_rate: float = 1) -> float:
    """The rate ⟨k⟩/⟨k²⟩ above which an epidemic is possible (Moreno et al. Eq. 20).

    Examples
    --------
    >>> from netepi_core import PowerLaw
    >>> threshold(PowerLaw(4, k_min=2))
    0.25
    """
    check_distribution(dist)
    unit = positive("recovery_rate", recovery_rate)
    return unit / dist.kappa if dist.kappa else math.inf


def reproduction_number(dist: Distribution, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """R₀ = ρ₀(1 + C_V²) = rate × ⟨k²⟩/⟨k⟩ (May & Lloyd Eq. 3), with ρ₀ = rate × ⟨k⟩.

    Examples
    --------
    >>> from netepi_core import PowerLaw
    >>> reproduction_number(PowerLaw(4, k_min=2), 0.5)
    2.0
    """
    check_distribution(dist)
    kappa = dist.kappa
    return each(lambda rate: rate * kappa if rate else 0.0, relative(rate, recovery_rate))


def exposure(dist: Distribution, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """The infectious contacts received along one edge in the whole epidemic.

    This is α in May & Lloyd's Eq. 5, and λφ∞ in Moreno et al.'s Eq. 17.

    Examples
    --------
    >>> from netepi_core import PowerLaw
    >>> round(exposure(PowerLaw(3, k_min=4), 0.125), 6)
    0.057707
    """
    critical = threshold(dist)

    def solve(rate: float) -> float:
        def excess(alpha: float) -> float:
            grid = classes(dist, alpha)
            return rate * float(np.sum(grid.ends * caught(alpha, grid.degrees))) / alpha - 1

        return falling_root(excess, rate) if rate > critical else 0.0

    return each(solve, relative(rate, recovery_rate))


def final_phi(dist: Distribution, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """Moreno et al.'s φ∞ (Eq. 17): the chance that an edge leads to a node that was ever infected.

    May & Lloyd's φ is another quantity: k_min × `exposure`.

    Examples
    --------
    >>> from netepi_core import PowerLaw
    >>> round(final_phi(PowerLaw(3, k_min=4), 0.125), 6)
    0.461659
    """
    rates = relative(rate, recovery_rate)
    return each(lambda alpha, rate: alpha / (rate or 1), exposure(dist, rates), rates)


def final_size(dist: Distribution, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """The share of nodes ever infected (May & Lloyd Eq. 4), to 1e-9 relative.

    Examples
    --------
    >>> from netepi_core import PowerLaw
    >>> round(final_size(PowerLaw(3, k_min=4), 0.125), 6)
    0.33039
    """
    return each(partial(_share_infected, dist), exposure(dist, rate, recovery_rate=recovery_rate))


def size_by_degree(
    dist: Distribution, rate: ArrayLike, degrees: ArrayLike, *, recovery_rate: float = 1
) -> Values:
    """The chance that a node of each degree is ever infected: 1 - S_k in Moreno et al.'s Eq. 11.

    `rate` and `degrees` broadcast.

    Examples
    --------
    >>> from netepi_core import PowerLaw
    >>> size_by_degree(PowerLaw(3, k_min=4), 0.05, [4, 400]).round(2).tolist()
    [0.01, 0.64]
    """
    return caught_by_degree(exposure(dist, rate, recovery_rate=recovery_rate), degrees)


def herd_immunity(dist: Distribution, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """The share infected by the time that the reproduction number has fallen to 1.

    That is at the exposure α for which rate × ⟨k² exp(-αk)⟩/⟨k⟩ = 1. An epidemic takes the hubs
    first, so the share is below the 1 - 1/R₀ that a random vaccine needs, unless all degrees are
    equal (Britton, Ball and Trapman 2020). The epidemic itself runs on, to `final_size`.

    Examples
    --------
    >>> from netepi_core import DegreeDistribution
    >>> round(herd_immunity(DegreeDistribution([5], [1]), 0.5), 9)
    0.6
    """
    critical = threshold(dist)

    def share(rate: float) -> float:
        def excess(alpha: float) -> float:
            degrees, _, ends = classes(dist, alpha)
            return rate * float(np.sum(ends * degrees * np.exp(-alpha * degrees))) - 1

        return _share_infected(dist, falling_root(excess, rate) if rate > critical else 0.0)

    return each(share, relative(rate, recovery_rate))


def time_course(
    dist: Distribution,
    rate: float,
    times: ArrayLike,
    initial: float = 1e-6,
    *,
    recovery_rate: float = 1,
) -> TimeCourse:
    """Integrate Moreno et al.'s Eq. 15, with a share `initial` of every class infected at first.

    It is their Eqs. 7-9, and May & Lloyd's Eqs. 1 and 2, reduced to one equation.

    Examples
    --------
    >>> from netepi_core import PowerLaw
    >>> time_course(PowerLaw(3, k_min=4), 0.125, [100]).recovered.round(3).tolist()
    [0.33]
    """
    rate = float(relative(number("rate", rate), recovery_rate))

    def infected_ends(grid: Classes, alpha: float) -> Values:
        reached = np.sum(grid.ends * caught(alpha, grid.degrees))
        return initial + (1 - initial) * reached - alpha / (rate or 1)

    return integrate(dist, rate, times, initial, 1.0, infected_ends, recovery_rate)


def _share_infected(dist: Distribution, alpha: float) -> float:
    grid = classes(dist, alpha or 1)
    return min(float(np.sum(grid.nodes * caught(alpha, grid.degrees))), 1.0)
