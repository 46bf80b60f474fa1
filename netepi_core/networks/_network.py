"""The immutable network that generators return and simulations take."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Mapping, Sized
from dataclasses import replace
from functools import cached_property
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks import read_only
from ..distributions import DegreeDistribution
from ._labels import Labels, NumberedNodes, encode_ends, find_positions, label_array
from ._origin import Origin, warn_of_changes
from ._rows import (
    Pairs,
    Positions,
    Rows,
    check_size,
    distinct_pairs,
    fill_edges,
    group_by_node,
    rows_from_pairs,
)

if TYPE_CHECKING:
    import networkx
    from matplotlib.axes import Axes


class Network:
    """An immutable, undirected network with no self-loops and no repeated edges.

    Get one from a generator such as `barabasi_albert`, from `read_network`, or from `from_edges`
    or `from_networkx`. It takes 8 bytes an edge and 4 a node; with `weights`, 40 an edge. A
    function that takes a network also takes a networkx graph, which it converts without weights.

    Examples
    --------
    >>> net = Network.from_edges([("ann", "bo"), ("bo", "cy")])
    >>> net
    <Network of 3 nodes and 2 edges, mean degree 1.33, largest 2, from a list of edges>
    >>> net.labels[net.edges].tolist()
    [['ann', 'bo'], ['bo', 'cy']]
    """

    def __init__(
        self,
        rows: Rows,
        labels: Labels | None,
        origin: Origin,
        weights: NDArray[np.float64] | None = None,
    ) -> None:
        if not isinstance(rows, Rows):
            raise TypeError("make a Network with Network.from_edges, read_network or a generator")
        self._rows = Rows(*map(read_only, rows))
        self._labels = labels
        self._origin = origin
        self._weights = None if weights is None else read_only(weights)

    @classmethod
    def from_edges(
        cls,
        pairs: Iterable[Any],
        nodes: Iterable[Hashable] = (),
        *,
        weights: ArrayLike | None = None,
    ) -> Network:
        """Build a network from pairs of labels; `nodes` may add labels that have no edge.

        Labels are any hashable values. They are sorted if all are integers, and otherwise keep
        the order in which they first appear. `weights` has a number for each pair. Self-loops and
        edges of weight 0 are dropped, and repeated edges merged with their weights added up; a
        `SimplificationWarning` says so.
        """
        first, second, labels = encode_ends(_flatten(pairs), nodes)
        return simple_network(first, second, labels, Origin("a list of edges"), weights)

    @classmethod
    def from_networkx(cls, graph: networkx.Graph, *, weight: Hashable | None = None) -> Network:
        """Convert any networkx graph, keeping its labels, their order and its isolated nodes.

        `weight` names the attribute that holds the weights, which every edge must have. Those of
        parallel edges, and of the two directions of a pair, add up.
        """
        import networkx

        if not isinstance(graph, networkx.Graph):
            raise TypeError(f"graph must be a networkx graph, not a {type(graph).__name__}")
        index = {label: position for position, label in enumerate(graph)}
        ends = np.fromiter((index[end] for edge in graph.edges() for end in edge), np.int64)
        weights = None if weight is None else _attribute_of_edges(graph, weight)
        origin = Origin("networkx", directed=graph.is_directed())
        return simple_network(ends[::2], ends[1::2], label_array(list(index)), origin, weights)

    def to_networkx(self) -> networkx.Graph:
        """The same network as a ``networkx.Graph``. Weights become the attribute ``"weight"``."""
        import networkx

        graph: networkx.Graph = networkx.Graph()
        graph.add_nodes_from(self.labels.tolist())
        ends = self.labels[self.edges.T].tolist()
        if self.weights is None:
            graph.add_edges_from(zip(*ends, strict=True))
        else:
            graph.add_weighted_edges_from(zip(*ends, self.weights.tolist(), strict=True))
        return graph

    def without(self, labels: Iterable[Hashable]) -> Network:
        """What is left when the nodes with these labels, and their edges, are removed."""
        kept = np.ones(self.n_nodes, bool)
        kept[self._positions("labels", labels)] = False
        if not kept.any():
            raise ValueError(f"labels holds all {self.n_nodes:,} nodes; at least one must be left")
        first, second = self.edges.T
        intact = kept[first] & kept[second]
        renumbered = np.cumsum(kept) - 1
        pairs = distinct_pairs(renumbered[first[intact]], renumbered[second[intact]])
        origin = Origin(f"{self.origin.source} less {np.count_nonzero(~kept):,} nodes")
        weights = None if self.weights is None else self.weights[intact]
        return Network(rows_from_pairs(int(kept.sum()), pairs), self.labels[kept], origin, weights)

    def plot(
        self,
        state: Mapping[Hashable, str] | None = None,
        layout: Mapping[Hashable, ArrayLike] | None = None,
        ax: Axes | None = None,
    ) -> Axes:
        """Draw a small network, with heavier edges thicker, and return the axes.

        `state` gives labels ``"S"``, ``"E"``, ``"I"`` or ``"R"``, as `Outbreaks.state` does; the
        rest are susceptible. `layout` gives each label its (x, y). By default that is networkx's
        spring layout, the same at every call, for up to 2,000 nodes.
        """
        from ._drawing import draw_network

        return draw_network(self, state, layout, ax)

    @property
    def n_nodes(self) -> int:
        """The number of nodes."""
        return len(self._rows.offsets) - 1

    @property
    def n_edges(self) -> int:
        """The number of edges."""
        return len(self._rows.neighbours) // 2

    @property
    def origin(self) -> Origin:
        """How the network was made or read, and what was merged, dropped or lost."""
        return self._origin

    @cached_property
    def labels(self) -> Labels:
        """The label of the node at each position; 0, 1, 2, … for a generated network."""
        return read_only(np.arange(self.n_nodes) if self._labels is None else self._labels)

    @cached_property
    def degrees(self) -> NDArray[np.int64]:
        """The degree of the node at each position."""
        offsets = self._rows.offsets
        return read_only(np.subtract(offsets[1:], offsets[:-1], dtype=np.int64))

    @cached_property
    def edges(self) -> NDArray[np.int32]:
        """An ``(n_edges, 2)`` array of positions in `labels`, the lower first."""
        edges = np.empty((self.n_edges, 2), np.int32)
        fill_edges(self._rows, edges)
        return read_only(edges)

    @property
    def weights(self) -> NDArray[np.float64] | None:
        """The weight of each of `edges`, above 0; or ``None`` if no weights were given.

        A weight w multiplies an edge's rate of transmission, and turns its chance p into
        1 - (1 - p)^w. `degrees`, and all that rests on them, count edges whatever their weights.
        """
        return self._weights

    @cached_property
    def degree_distribution(self) -> DegreeDistribution:
        """The share of nodes of each degree that occurs."""
        present = np.flatnonzero(self._degree_counts)
        return DegreeDistribution(present, self._degree_counts[present])

    @cached_property
    def _stub_weights(self) -> NDArray[np.float64]:
        """The weights in the order of the rows; empty if there are none."""
        if self.weights is None:
            return np.empty(0)
        weights = np.empty(2 * self.n_edges)
        weights[group_by_node(self.n_nodes, self.edges)[1]] = self.weights[:, None]
        return weights

    @cached_property
    def _degree_counts(self) -> NDArray[np.int64]:
        return np.bincount(np.diff(self._rows.offsets))

    @cached_property
    def _index(self) -> Mapping[Hashable, int] | NumberedNodes:
        if self._labels is None:
            return NumberedNodes(self.n_nodes)
        return {label: position for position, label in enumerate(self._labels.tolist())}

    def _positions(self, name: str, labels: Iterable[Hashable]) -> Positions:
        if self._labels is None:
            hint = f"the labels are the integers 0 to {self.n_nodes - 1}"
        else:
            hint = f"the labels begin {', '.join(map(repr, self._labels[:3].tolist()))}"
        return find_positions(name, labels, self._index, hint)

    def __setattr__(self, name: str, value: Any) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"a Network is immutable; {name} cannot be set")
        super().__setattr__(name, value)

    def __reduce__(self) -> tuple[Any, ...]:
        # Only the rows travel to a cluster, and they arrive read-only.
        return Network, (self._rows, self._labels, self._origin, self._weights)

    def __repr__(self) -> str:
        edges = "edges" if self.weights is None else "weighted edges"
        return (
            f"<Network of {self.n_nodes:,} nodes and {self.n_edges:,} {edges}, "
            f"mean degree {2 * self.n_edges / self.n_nodes:.3g}, "
            f"largest {len(self._degree_counts) - 1:,}, from "
            + "; ".join([self.origin.source, *self.origin.changes])
            + ">"
        )


def as_network(net: Any) -> Network:
    """The argument `net` of a public function. A networkx graph is taken without its weights."""
    networkx = sys.modules.get("networkx")
    if networkx is not None and isinstance(net, networkx.Graph):
        if any("weight" in attributes for *_, attributes in net.edges(data=True)):
            advice = (
                "its weights are not used; pass Network.from_networkx(graph, weight='weight') "
                "to use them, or Network.from_networkx(graph) to leave them out"
            )
            warn_of_changes(Origin("networkx", notes=(advice,)))
        return Network.from_networkx(net)
    if not isinstance(net, Network):
        raise TypeError(
            f"net must be a Network or a networkx graph, not a {type(net).__name__}; "
            "see Network.from_edges, read_network and Contacts.aggregate"
        )
    return net


def generated_network(n_nodes: int, pairs: Pairs, origin: Origin) -> Network:
    """A network with labels 0 to n - 1, from pairs that are already sorted and distinct."""
    return Network(rows_from_pairs(n_nodes, pairs), None, origin)


def simple_network(
    first: NDArray[np.integer],
    second: NDArray[np.integer],
    labels: Labels,
    origin: Origin,
    weights: ArrayLike | None = None,
) -> Network:
    """A network from a user's edges, as positions in `labels`. Warns of what it simplifies."""
    if len(labels) == 0:
        raise ValueError(f"{origin.source} gave no nodes; a network needs at least one")
    check_size(len(labels), len(first))
    is_loop, zero_weights = first == second, origin.zero_weights
    n_listed = len(first) - (self_loops := int(np.count_nonzero(is_loop)))
    if weights is None:
        net = Network(rows_from_pairs(len(labels), distinct_pairs(first, second)), labels, origin)
    else:
        weights = _checked_weights(weights, first, second, labels)
        net = weighted_network(first, second, weights, labels, origin)
        n_zeros = int(np.count_nonzero((weights == 0) & ~is_loop))
        n_listed, zero_weights = n_listed - n_zeros, zero_weights + n_zeros
    net._origin = replace(
        origin, self_loops=self_loops, repeats=n_listed - net.n_edges, zero_weights=zero_weights
    )
    warn_of_changes(net.origin)
    return net


def weighted_network(
    first: NDArray[np.integer],
    second: NDArray[np.integer],
    weights: NDArray[np.float64],
    labels: Labels,
    origin: Origin,
) -> Network:
    """A network in which each pair has the sum of its weights, and no edge if that is 0."""
    kept = (first != second) & (weights > 0)
    low, high = np.minimum(first[kept], second[kept]), np.maximum(first[kept], second[kept])
    keys, edge_of_row = np.unique(low.astype(np.int64) << 32 | high, return_inverse=True)
    sums = np.bincount(edge_of_row, weights[kept], len(keys)).astype(np.float64, copy=False)
    if not np.isfinite(sums).all():
        raise ValueError("the weights of a repeated edge add up to infinity; scale them down")
    pairs = distinct_pairs(keys >> 32, keys & 0xFFFFFFFF)
    return Network(rows_from_pairs(len(labels), pairs), labels, origin, sums)


def _checked_weights(
    weights: ArrayLike, first: NDArray[np.integer], second: NDArray[np.integer], labels: Labels
) -> NDArray[np.float64]:
    values = np.asarray(weights)
    if values.shape != first.shape:
        raise ValueError(
            f"weights must be one number for each of the {len(first):,} edges, not {weights!r:.60}"
        )
    if values.dtype.kind in "biuf":
        checked = values.astype(np.float64)
    else:
        values = np.asarray(weights, object)
        checked = np.array(
            [value if isinstance(value, Real) else np.nan for value in values], float
        )
    if not (is_usable := np.isfinite(checked) & (checked >= 0)).all():
        row = int(is_usable.argmin())
        edge, value = tuple(labels[[first[row], second[row]]].tolist()), values.item(row)
        raise ValueError(
            f"weights must be finite numbers and not negative, but the edge {edge!r:.80} has "
            f"{value!r:.60}"
        )
    return checked


def _flatten(pairs: Iterable[Any]) -> Labels:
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


def _attribute_of_edges(graph: networkx.Graph, name: Hashable) -> NDArray[np.object_]:
    values = np.empty(graph.number_of_edges(), object)
    for row, (one, other, attributes) in enumerate(graph.edges(data=True)):
        if name not in attributes:
            raise ValueError(
                f"weight={name!r} is not an attribute of the edge {(one, other)!r:.80}, "
                f"which has {list(attributes)!r:.80}"
            )
        values[row] = attributes[name]
    return values
