"""SIR when contacts are redrawn all the time: May & Lloyd Eqs. 1-5, Moreno et al. Eqs. 7-20."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._checks import numbers
from ..distributions import Distribution
from ._courses import TimeCourse, integrate
from ._solving import Classes, Values, check_distribution, classes, each, falling_root, plain


def threshold(dist: Distribution) -> float:
    """The rate ⟨k⟩/⟨k²⟩ above which an epidemic is possible (Moreno et al. Eq. 20)."""
    check_distribution(dist)
    return 1 / dist.kappa if dist.kappa else math.inf


def exposure(dist: Distribution, rate: ArrayLike) -> Values:
    """The infectious contacts received along one edge in the whole epidemic.

    This is α in May & Lloyd's Eq. 5, and λφ∞ in Moreno et al.'s Eq. 17.
    """
    critical = threshold(dist)

    def solve(rate: float) -> float:
        def excess(alpha: float) -> float:
            grid = classes(dist, alpha)
            return rate * float(np.sum(grid.ends * -np.expm1(-alpha * grid.degrees))) / alpha - 1

        return falling_root(excess, rate) if rate > critical else 0.0

    return each(solve, numbers("rate", rate))


def final_size(dist: Distribution, rate: ArrayLike) -> Values:
    """The share of nodes ever infected (May & Lloyd Eq. 4), to 1e-9 relative.

    Examples
    --------
    >>> from netepi_core import PowerLaw
    >>> round(final_size(PowerLaw(3, k_min=4), 0.125), 6)
    0.33039
    """

    def size(alpha: float) -> float:
        grid = classes(dist, alpha or 1)
        return min(float(np.sum(grid.nodes * -np.expm1(-alpha * grid.degrees))), 1.0)

    return each(size, exposure(dist, rate))


def size_by_degree(dist: Distribution, rate: ArrayLike, degrees: ArrayLike) -> Values:
    """The chance that a node of each degree is ever infected. `rate` and `degrees` broadcast."""
    return plain(-np.expm1(-exposure(dist, rate) * numbers("degrees", degrees)))


def time_course(
    dist: Distribution, rate: float, times: ArrayLike, initial: float = 1e-6
) -> TimeCourse:
    """Integrate Moreno et al.'s Eq. 15, with a share `initial` of every class infected at first."""

    def infected_ends(grid: Classes, alpha: float) -> Values:
        caught = grid.ends @ -np.expm1(-alpha * grid.degrees)
        return initial + (1 - initial) * caught - alpha / (rate or 1)

    return integrate(dist, rate, times, initial, 1.0, infected_ends)
