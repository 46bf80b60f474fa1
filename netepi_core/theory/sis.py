"""The endemic state of SIS, in mean field: as if neighbours fell ill independently.

A node that is infected at rate f, and recovers at rate 1, is ill for a share f / (1 + f) of the
time. The two theories differ in how they find f. Real neighbours are often ill together, and so
waste their contacts on each other; and on a finite network the infection dies in the end. For what
a simulation does until then, see `quasi_stationary`.
"""

import numpy as np
from numpy.typing import ArrayLike

from .._checks import number, numbers
from ..distributions import Distribution
from ..networks import Network
from ..networks._network import as_network
from . import mean_field
from ._settling import settle
from ._solving import Classes, Floats, Values, classes, each, falling_root, plain, relative

_HUGE = 1e300


def prevalence(dist: Distribution, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """The share infected, if a node is known only by its degree.

    Here f = rate × k × Θ, and Θ = ⟨k f / (1 + f)⟩/⟨k⟩ is the chance that an edge leads to a case.
    The share is 0 up to `mean_field.threshold` (Pastor-Satorras and Vespignani 2001).

    Examples
    --------
    >>> from netepi_core import DegreeDistribution
    >>> round(prevalence(DegreeDistribution([4], [1]), 1), 9)
    0.75
    """

    def share(force: float) -> float:
        grid = _classes(dist, force or 1)
        return min(float(np.sum(grid.nodes * _share_ill(force * grid.degrees))), 1.0)

    return each(share, _force_along_an_edge(dist, relative(rate, recovery_rate)))


def prevalence_by_degree(
    dist: Distribution, rate: ArrayLike, degrees: ArrayLike, *, recovery_rate: float = 1
) -> Values:
    """`prevalence` among the nodes of each degree. `rate` and `degrees` broadcast.

    Examples
    --------
    >>> from netepi_core import DegreeDistribution
    >>> round(prevalence_by_degree(DegreeDistribution([4], [1]), 1, degrees=2), 9)
    0.6
    """
    forces = _force_along_an_edge(dist, relative(rate, recovery_rate))
    with np.errstate(over="ignore"):
        return plain(_share_ill(forces * numbers("degrees", degrees)))


def prevalence_by_node(net: Network, rate: float, *, recovery_rate: float = 1) -> Floats:
    """The share of the time for which each node is ill, in the order of ``net.labels``.

    Here f is `rate` times the sum of the shares of a node's own neighbours, with any weights and
    directions (Van Mieghem, Omic and Kooij 2009). All are 0 below 1 / `adjacency_eigenvalue`. Each
    step costs O(edges); a warning says if the steps did not converge.

    Examples
    --------
    >>> from netepi_core import Network
    >>> prevalence_by_node(Network.from_edges([("ann", "bo")]), 4).round(6).tolist()
    [0.75, 0.75]
    """
    net, rate = as_network(net), float(relative(number("rate", rate), recovery_rate))
    inward = net.to_scipy().T

    def update(shares: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return _share_ill(rate * np.minimum(inward @ shares, _HUGE))

    return settle(update, np.ones(net.n_nodes), inward.nnz + net.n_nodes, "the endemic state")


def _share_ill(force: Values) -> Values:
    force = np.minimum(force, _HUGE)
    return force / (1 + force)


def _classes(dist: Distribution, force: float) -> Classes:
    return classes(dist, 1e-10 * force)  # f / (1 + f) nears 1 far more slowly than 1 - exp(-f)


def _force_along_an_edge(dist: Distribution, rates: Floats) -> Values:
    """rate × Θ."""
    critical = mean_field.threshold(dist)

    def solve(rate: float) -> float:
        def excess(force: float) -> float:
            grid = _classes(dist, force)
            return rate * float(np.sum(grid.ends * _share_ill(force * grid.degrees))) / force - 1

        return falling_root(excess, rate) if rate > critical else 0.0

    return each(solve, rates)
