"""The early growth of an epidemic: Barthélemy et al. Eqs. 2-7."""

import numpy as np
from numpy.typing import ArrayLike

from .._checks import flag, number, numbers
from ..distributions import Distribution
from ._courses import TimeCourse, integrate
from ._solving import Classes, Values, check_distribution, plain


def time_scale(
    dist: Distribution, rate: ArrayLike, recovery_rate: float = 0.0, *, fixed_edges: bool = False
) -> Values:
    """The time 1 / (rate (κ-1) - recovery_rate) for growth by a factor e; Eq. 7, for SI.

    With `fixed_edges`, an edge that has transmitted is spent, and κ-2 replaces κ-1. The result is
    ``inf`` if nothing grows.

    Examples
    --------
    >>> from netepi_core import DegreeDistribution
    >>> time_scale(DegreeDistribution([6], [1]), 0.01)
    20.0
    """
    check_distribution(dist)
    rates, onward = (
        numbers("rate", rate),
        dist.kappa - (2 if flag("fixed_edges", fixed_edges) else 1),
    )
    growth = rates * np.where(rates > 0, onward, 0) - number("recovery_rate", recovery_rate)
    return plain(np.divide(1, growth, out=np.full(rates.shape, np.inf), where=growth > 0))


def early_prevalence(dist: Distribution, rate: float, times: ArrayLike, initial: float) -> Values:
    """The share infected in SI while it is still small: Eq. 6, with numerator ⟨k⟩² - ⟨k⟩."""
    tau = time_scale(dist, number("rate", rate))
    if tau == 0:
        raise ValueError(f"{dist} grows infinitely fast; give it a finite k_max")
    weight = (dist.mean - 1) / (dist.kappa - 1) if dist.kappa > 1 else 0.0
    rise = np.expm1(numbers("times", times) / tau)
    return plain(number("initial", initial, maximum=1) * (1 + weight * rise))


def time_course(
    dist: Distribution, rate: float, times: ArrayLike, initial: float = 1e-6
) -> TimeCourse:
    """Integrate SI by degree class (Eqs. 2 and 3), from a share `initial` of every class."""

    def infected_ends(grid: Classes, alpha: float) -> Values:
        infected = initial - (1 - initial) * np.expm1(-alpha * grid.degrees)
        return (grid.nodes * np.maximum(grid.degrees - 1, 0)) @ infected / (dist.mean or 1)

    return integrate(dist, rate, times, initial, 0.0, infected_ends)
