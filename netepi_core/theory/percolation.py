"""Bond percolation, that is one-step SIR, on a large random network with given degrees.

Let x be the chance that an edge is open and leads on to the giant cluster. Then
x = p ⟨k (1 - (1-x)^(k-1))⟩ / ⟨k⟩, and a node of degree k escapes with chance (1-x)^k.

`immune`, where it is accepted, is the chance that a node is immune: one number, or one for each
degree of a `DegreeDistribution`.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._checks import number, numbers
from ..distributions import DegreeDistribution, Distribution, PowerLaw
from ._solving import Floats, Values, check_distribution, classes, each, falling_root, plain


def threshold(dist: Distribution, *, immune: ArrayLike = 0.0) -> float:
    """The chance 1/(κ-1) above which major outbreaks occur. If it exceeds 1, they never do."""
    exposed = _exposed(dist, immune)
    if isinstance(dist, PowerLaw):
        onward = float(exposed) * (dist.kappa - 1) if exposed else 0.0
    else:
        grid = classes(dist, 1)
        onward = math.fsum(exposed * grid.ends * (grid.degrees - 1))
    return 1 / onward if onward > 0 else math.inf


def final_size(dist: Distribution, p: ArrayLike, *, immune: ArrayLike = 0.0) -> Values:
    """The share of all nodes that a major outbreak infects.

    Examples
    --------
    >>> round(final_size(DegreeDistribution([3], [1]), 2 / 3), 9)
    0.875
    """
    exposed = _exposed(dist, immune)

    def size(alpha: float) -> float:
        grid = classes(dist, alpha or 1)
        return min(float(np.sum(exposed * grid.nodes * -np.expm1(-alpha * grid.degrees))), 1.0)

    return each(size, _exposure(dist, p, immune))


def size_by_degree(dist: Distribution, p: ArrayLike, degrees: ArrayLike) -> Values:
    """The chance that a major outbreak reaches, or starts from, a node of each degree."""
    return plain(-np.expm1(-_exposure(dist, p, 0.0) * numbers("degrees", degrees)))


def targeted_immunity(dist: DegreeDistribution, coverage: float) -> Floats:
    """The `immune` chances when a share `coverage` is protected, highest degrees first."""
    if not isinstance(dist, DegreeDistribution):
        raise TypeError(f"dist must be a DegreeDistribution, not {dist!r:.60}")
    shares = dist.probabilities
    higher = np.cumsum(shares[::-1])[::-1] - shares
    covered = np.clip(number("coverage", coverage, maximum=1) - higher, 0, shares)
    return np.divide(covered, shares, out=np.zeros_like(shares), where=shares > 0)


def _exposed(dist: Distribution, immune: ArrayLike) -> Floats:
    check_distribution(dist)
    if isinstance(dist, PowerLaw) and dist.k_min < 1:
        raise ValueError(f"percolation needs k_min of at least 1, not {dist.k_min}")
    chances = numbers("immune", immune, maximum=1)
    if chances.ndim and (isinstance(dist, PowerLaw) or chances.shape != dist.degrees.shape):
        raise ValueError(
            f"immune must be one chance, or one for each of dist.degrees, not {chances.size} values"
        )
    return 1 - chances


def _exposure(dist: Distribution, p: ArrayLike, immune: ArrayLike) -> Values:
    """-ln(1 - x)."""
    exposed, critical = _exposed(dist, immune), threshold(dist, immune=immune)

    def solve(p: float) -> float:
        def excess(alpha: float) -> float:
            grid = classes(dist, alpha)
            onward = np.sum(exposed * grid.ends * -np.expm1(-alpha * (grid.degrees - 1)))
            return p * float(onward) / -math.expm1(-alpha) - 1

        return falling_root(excess, -math.log1p(-p) if p < 1 else 50.0) if p > critical else 0.0

    return each(solve, numbers("p", p, maximum=1))
