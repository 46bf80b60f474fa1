"""From `susceptibility` and `infectiousness` to a number of each for every node."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks import amounts
from ..networks import Network
from ._kernels.shared import Factors

ByNode = Mapping[Hashable, float] | ArrayLike


def plan_factors(net: Network, susceptibility: Any, infectiousness: Any) -> Factors | None:
    if susceptibility is None and infectiousness is None:
        return None
    factors = Factors(
        _by_position(net, "infectiousness", infectiousness),
        _by_position(net, "susceptibility", susceptibility),
    )
    if math.prod(float(values.max()) for values in factors) == math.inf:
        raise ValueError("susceptibility times infectiousness is infinite; scale them down")
    return factors


def _by_position(net: Network, name: str, given: Any) -> NDArray[np.float64]:
    values, positions = np.ones(net.n_nodes), np.arange(net.n_nodes, dtype=np.uint32)
    if given is None:
        return values
    if hasattr(given, "keys"):  # a dict or a Series
        is_dict = isinstance(given, Mapping)
        positions = net._positions(name, list(given) if is_dict else np.asarray(given.keys()))
        if (counts := np.bincount(positions, minlength=1)).max() > 1:
            raise ValueError(f"{name} lists {net.labels.item(counts.argmax())!r} more than once")
        if is_dict:
            given = np.fromiter(given.values(), object, len(given))

    def node(row: int) -> str:
        return f"{net.labels.item(positions[row])!r:.60}"

    things = "nodes, or a dict or Series of them by label"
    values[positions] = amounts(name, given, len(positions), things, node)
    return values
