"""Choosing whom to immunise."""

from typing import Literal

import numpy as np

from .._checks import number, one_of
from .._random import Seed, as_generator
from ._contacts import Contacts, network_of
from ._labels import Labels
from ._network import Network


def immunise(
    net: Network | Contacts,
    coverage: float,
    strategy: Literal["random", "degree", "acquaintance"] = "random",
    rng: Seed = None,
) -> Labels:
    """The labels of a share `coverage` of the nodes, for ``simulate(immune=...)`` or `without`.

    ``"random"`` picks uniformly. ``"degree"`` picks the highest degrees, breaking ties at random.
    ``"acquaintance"`` keeps asking a random node to name a random neighbour, and protects that
    neighbour; isolated nodes come last. Labels are in order of choice, so with one `rng` a smaller
    coverage is the start of a larger one. The cost is O(edges + nodes log nodes).

    Weights play no part: a degree counts neighbours, or partners in a record of contacts, and each
    is as likely to be named. To protect those most at risk, rank the nodes by `Outbreaks.risk`.

    Examples
    --------
    >>> star = Network.from_edges([("hub", leaf) for leaf in "abc"])
    >>> immunise(star, 0.25, "degree").tolist()
    ['hub']
    """
    net = network_of(net)
    count = round(number("coverage", coverage, maximum=1) * net.n_nodes)
    one_of("strategy", strategy, ["random", "degree", "acquaintance"])
    if strategy != "random":
        net._check_undirected(f"strategy={strategy!r}")
    lots = as_generator(rng).exponential(size=net.n_nodes)
    if strategy == "acquaintance":
        # A node is first named after an exponential wait, at the rate of its neighbours' 1/k.
        naming = np.repeat(1 / np.maximum(net.degrees, 1), net.degrees)
        rates = np.bincount(net._rows.neighbours, naming, net.n_nodes)
        priority = np.divide(lots, rates, out=np.full(net.n_nodes, np.inf), where=rates > 0)
    else:
        priority = -net.degrees if strategy == "degree" else lots
    return net.labels[np.lexsort((lots, priority))[:count]]
