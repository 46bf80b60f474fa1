"""The exact mean-field solution for a power law with no cut-off, in special functions.

Each form is the paper's after one integration by parts, which keeps its digits when the epidemic
is small. They use E_n(z) = z^(n-1) Γ(1-n, z), with z = k_min × exposure.
"""

import math

from numpy.typing import ArrayLike

from .._checks import positive
from ..distributions import PowerLaw
from ._gamma import exponential_integral
from ._solving import Values, check_unbounded, each, falling_root, relative


def threshold(dist: PowerLaw, *, recovery_rate: float = 1) -> float:
    """Moreno et al.'s Eqs. 51 and 52: (γ-1)/(γ k_min) with γ = exponent - 2, or 0 for γ ≤ 1.

    Examples
    --------
    >>> threshold(PowerLaw(4, k_min=2))
    0.25
    """
    gamma = check_unbounded(dist).exponent - 2
    return float(
        positive("recovery_rate", recovery_rate) * max(gamma - 1, 0) / (gamma * dist.k_min)
    )


def exposure(dist: PowerLaw, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """Solve May & Lloyd's Eqs. 8 and 13, which are Moreno et al.'s Eq. 59.

    Examples
    --------
    >>> round(exposure(PowerLaw(3, k_min=4), 0.125), 6)
    0.057707
    """
    critical = threshold(dist)

    def solve(rate: float) -> float:
        def excess(alpha: float) -> float:
            return rate * _caught(dist.exponent - 2, alpha * dist.k_min) / alpha - 1

        return falling_root(excess, rate) if rate > critical else 0.0

    return each(solve, relative(rate, recovery_rate))


def final_size(dist: PowerLaw, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """May & Lloyd's Eqs. 9 and 14, which are Moreno et al.'s Eqs. 36 and 55.

    Examples
    --------
    >>> round(final_size(PowerLaw(3, k_min=4), 0.125), 6)
    0.33039
    """
    alphas = exposure(dist, rate, recovery_rate=recovery_rate)
    return each(lambda alpha: _caught(dist.exponent - 1, alpha * dist.k_min), alphas)


def _caught(order: float, z: float) -> float:
    """1 - order × E_(order+1)(z)."""
    if z == math.inf:
        return 1.0
    return z * exponential_integral(order, z) - math.expm1(-z) if z else 0.0
