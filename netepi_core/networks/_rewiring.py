"""Shuffling a network's edges while every node keeps its degree."""

import numpy as np

from .._checks import whole_number
from .._jit import helper, kernel, local_words
from .._random import Key, Seed, below, draw_key, start_stream
from ._network import Network, as_undirected
from ._origin import Origin
from ._rows import Positions, distinct_pairs, rows_from_pairs


def rewire(net: Network, rng: Seed = None, *, swaps_per_edge: int = 20) -> Network:
    """A random network with the same labels and exactly the same degrees.

    It tries `swaps_per_edge` times for each edge to turn two random edges a-b and c-d into a-d and
    c-b, and skips swaps that would make a self-loop or a repeat. The result may be disconnected.
    Weights are dealt at random to the new edges, so a node does not keep its total weight.

    Examples
    --------
    >>> from netepi_core import square_lattice
    >>> rewire(square_lattice(3), rng=1).degrees.tolist()
    [2, 3, 2, 3, 4, 3, 2, 3, 2]
    """
    net = as_undirected(net, "rewire")
    attempts = whole_number("swaps_per_edge", swaps_per_edge) * net.n_edges
    owners = np.repeat(np.arange(net.n_nodes, dtype=np.uint32), net.degrees)
    twins = np.argsort(net._rows.neighbours, kind="stable").astype(np.uint32)
    key = draw_key(rng)
    _swap_edges(net._rows.offsets, owners, twins, attempts, key)
    rows = rows_from_pairs(net.n_nodes, distinct_pairs(owners, owners[twins]))
    weights = None if net.weights is None else np.random.default_rng(key).permutation(net.weights)
    return Network(rows, net._labels, Origin(f"{net.origin.source}, rewired"), weights)


@kernel
def _swap_edges(
    offsets: Positions, owners: Positions, twins: Positions, attempts: int, key: Key
) -> None:
    """``twins[s]`` is the stub at the other end of stub ``s``."""
    stream = local_words()
    start_stream(stream, key, 0)
    for _ in range(attempts):
        a, c = below(stream, len(twins)), below(stream, len(twins))
        b, d = twins[a], twins[c]
        if _can_join(offsets, owners, twins, a, d) and _can_join(offsets, owners, twins, c, b):
            twins[a], twins[d], twins[c], twins[b] = d, a, b, c


@helper
def _can_join(
    offsets: Positions, owners: Positions, twins: Positions, one: int, other: int
) -> bool:
    small, large = owners[one], owners[other]
    if offsets[small + 1] - offsets[small] > offsets[large + 1] - offsets[large]:
        small, large = large, small
    for stub in range(offsets[small], offsets[small + 1]):
        if owners[twins[stub]] == large:
            return False
    return small != large
