"""A user's pairs and weights, as checked arrays."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sized
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks import amounts
from ._labels import Labels
from ._rows import Ends

if TYPE_CHECKING:
    import networkx


def checked_weights(
    weights: ArrayLike, first: Ends, second: Ends, labels: Labels
) -> NDArray[np.float64]:
    def edge(row: int) -> str:
        return f"the edge {tuple(labels[[first[row], second[row]]].tolist())!r:.80}"

    return amounts("weights", weights, len(first), "edges", edge)


def flatten_pairs(pairs: Iterable[Any]) -> Labels:
    """The labels of all pairs in one array, two by two."""
    if hasattr(pairs, "to_numpy"):  # a DataFrame iterates over its column names
        pairs = pairs.to_numpy(dtype=object)
    if isinstance(pairs, np.ndarray) and pairs.ndim == 2 and pairs.shape[1] == 2:
        return np.asarray(pairs).ravel()
    if isinstance(pairs, str | dict) or not isinstance(pairs, Iterable):
        raise TypeError(f"pairs must be a list of pairs of labels, not {pairs!r:.60}")
    ends: list[Hashable] = []
    for number, pair in enumerate(pairs):
        is_collection = isinstance(pair, Sized) and not isinstance(pair, str | bytes | Mapping)
        if not is_collection or len(pair) != 2:
            raise ValueError(f"pairs[{number}] must be two labels, not {pair!r:.60}")
        ends.extend(pair)
    return np.fromiter(ends, dtype=object, count=len(ends))


def attribute_of_edges(graph: networkx.Graph, name: Hashable) -> NDArray[np.object_]:
    values = np.empty(graph.number_of_edges(), object)
    for row, (one, other, attributes) in enumerate(graph.edges(data=True)):
        if name not in attributes:
            raise ValueError(
                f"weight={name!r} is not an attribute of the edge {(one, other)!r:.80}, "
                f"which has {list(attributes)!r:.80}"
            )
        values[row] = attributes[name]
    return values
