"""One-step SIR on one given network, node by node, as if it had no short loops.

Let x(j→i) be the chance that a major outbreak reaches i from its neighbour j. Then j must be
reached from elsewhere, and must transmit: x(j→i) = p (1 - ∏ (1 - x(k→j))), over j's neighbours k
other than i (Karrer, Newman and Zdeborová 2014). The product takes those routes to be independent.
Short loops make them overlap, and the theory then overstates the outbreak.
"""

import numpy as np

from .._checks import number
from ..networks import Network
from ..networks._network import as_network
from ._settling import settle
from ._solving import Floats

_BELOW_ONE = 1 - 2.0**-53  # so that a certain route has a logarithm


def risk(net: Network, p: float) -> Floats:
    """Each node's chance of being in a major outbreak, in the order of ``net.labels``.

    The mean is the outbreak's share of the nodes. It is 0 below 1 / `non_backtracking_eigenvalue`.
    Directions are followed, and an edge of weight w transmits with chance 1 - (1 - p)^w. Each step
    costs O(edges); a warning says if the steps did not converge.

    Examples
    --------
    >>> from netepi_core import Network
    >>> four = Network.from_edges([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])
    >>> risk(four, 2 / 3).round(6).tolist()
    [0.875, 0.875, 0.875, 0.875]
    """
    net, p = as_network(net), number("p", p, maximum=1)
    arcs = net.to_scipy().tocoo()
    sources, targets = arcs.row.astype(np.intp), arcs.col.astype(np.intp)
    with np.errstate(divide="ignore", over="ignore"):
        chances = np.minimum(-np.expm1(arcs.data * np.log1p(-p)), _BELOW_ONE)
    back, has_back = _opposite_arcs(sources, targets, net.n_nodes)

    def log_escapes(logs: Floats) -> Floats:
        return np.bincount(targets, logs, net.n_nodes).astype(float, copy=False)

    def update(messages: Floats) -> Floats:
        logs = np.log1p(-messages)
        from_elsewhere = log_escapes(logs)[sources] - logs[back] * has_back
        return chances * -np.expm1(np.minimum(from_elsewhere, 0))

    messages = settle(update, chances, len(chances), "message passing")
    return -np.expm1(log_escapes(np.log1p(-messages))) + 0.0


def _opposite_arcs(
    sources: np.ndarray, targets: np.ndarray, n_nodes: int
) -> tuple[np.ndarray, np.ndarray]:
    """For arcs in order of source and target: where each one's opposite is, and if it has one."""
    keys, wanted = sources * n_nodes + targets, targets * n_nodes + sources
    places = keys.searchsorted(wanted).clip(max=len(keys) - 1)
    return places, keys[places] == wanted
