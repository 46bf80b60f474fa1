"""The exact mean-field solution for a power law with no cut-off, in special functions.

Each form is the paper's after one integration by parts, which keeps its digits when the epidemic
is small. They use E_n(z) = z^(n-1) Γ(1-n, z), with z = k_min × exposure.
"""

import math

from numpy.typing import ArrayLike

from .._checks import numbers
from ..distributions import PowerLaw
from ._gamma import exponential_integral
from ._solving import Values, check_unbounded, each, falling_root


def exposure(dist: PowerLaw, rate: ArrayLike) -> Values:
    """Solve May & Lloyd's Eqs. 8 and 13, which are Moreno et al.'s Eq. 59."""
    check_unbounded(dist)

    def solve(scaled_rate: float) -> float:
        def excess(z: float) -> float:
            return scaled_rate * _caught(dist.exponent - 2, z) / z - 1

        return falling_root(excess, scaled_rate) if scaled_rate > dist.k_min / dist.kappa else 0.0

    return each(solve, numbers("rate", rate) * dist.k_min) / dist.k_min


def final_size(dist: PowerLaw, rate: ArrayLike) -> Values:
    """May & Lloyd's Eqs. 9 and 14, which are Moreno et al.'s Eqs. 36 and 55.

    Examples
    --------
    >>> round(final_size(PowerLaw(3, k_min=4), 0.125), 6)
    0.33039
    """
    return each(lambda z: _caught(dist.exponent - 1, z), exposure(dist, rate) * dist.k_min)


def _caught(order: float, z: float) -> float:
    """1 - order × E_(order+1)(z)."""
    return z * exponential_integral(order, z) - math.expm1(-z) if z else 0.0
