"""The immutable network that generators return and simulations take."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks import flag, read_only
from ..distributions import DegreeDistribution
from ._edge_lists import attribute_of_edges, checked_weights, flatten_pairs
from ._labels import Labels, NumberedNodes, encode_ends, find_positions, label_array, warn_of_mask
from ._origin import Origin, warn_of_changes
from ._rows import (
    Ends,
    Pairs,
    Positions,
    Rows,
    check_size,
    fill_edges,
    oriented,
    rows_from_ends,
    rows_from_pairs,
    stubs_of_edges,
)

if TYPE_CHECKING:
    import networkx
    from matplotlib.axes import Axes
    from scipy.sparse import csr_array


class Network:
    """An immutable network with no self-loops and no repeated edges.

    Get one from a generator such as `barabasi_albert`, from `read_network`, or from `from_edges`
    or `from_networkx`. It takes 8 bytes an edge and 4 a node; with `weights`, 40 an edge. A
    function that takes a network also takes a networkx graph, which it converts without weights
    or direction.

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
        directed: bool = False,
    ) -> None:
        if not isinstance(rows, Rows):
            raise TypeError("make a Network with Network.from_edges, read_network or a generator")
        self._rows = Rows(*map(read_only, rows))
        self._labels = labels
        self._origin = origin
        self._weights = None if weights is None else read_only(weights)
        self._directed = directed

    @classmethod
    def from_edges(
        cls,
        pairs: Iterable[Any],
        nodes: Iterable[Hashable] = (),
        *,
        weights: ArrayLike | None = None,
        directed: bool = False,
    ) -> Network:
        """Build a network from pairs of labels; `nodes` may add labels that have no edge.

        Labels are any hashable values. They are sorted if all are integers, and otherwise keep
        the order in which they first appear. `weights` has a number for each pair. Self-loops and
        edges of weight 0 are dropped, and repeated edges merged with their weights added up; a
        `SimplificationWarning` says so. If `directed`, the first of a pair can infect the second,
        but not the other way round.
        """
        first, second, labels = encode_ends(flatten_pairs(pairs), nodes)
        return simple_network(first, second, labels, Origin("a list of edges"), weights, directed)

    @classmethod
    def from_networkx(
        cls, graph: networkx.Graph, *, weight: Hashable | None = None, directed: bool = False
    ) -> Network:
        """Convert any networkx graph, keeping its labels, their order and its isolated nodes.

        `weight` names the attribute that holds the weights, which every edge must have. Those of
        parallel edges add up. Directions are kept only if `directed`, and an edge that has none
        then goes both ways; otherwise the two directions of a pair become one edge.
        """
        import networkx

        if not isinstance(graph, networkx.Graph):
            raise TypeError(f"graph must be a networkx graph, not a {type(graph).__name__}")
        if flag("directed", directed) and not graph.is_directed():
            graph = graph.to_directed(as_view=True)
        index = {label: position for position, label in enumerate(graph)}
        ends = np.fromiter((index[end] for edge in graph.edges() for end in edge), np.int64)
        weights = None if weight is None else attribute_of_edges(graph, weight)
        origin, labels = Origin("networkx"), label_array(list(index))
        if graph.is_directed() and not directed:
            advice = "to keep its directions, pass Network.from_networkx(graph, directed=True)"
            origin = Origin("networkx", directed=True, notes=(advice,))
        return simple_network(ends[::2], ends[1::2], labels, origin, weights, directed)

    def to_networkx(self) -> networkx.Graph:
        """The same network as a ``Graph`` or ``DiGraph``, with weights named ``"weight"``."""
        import networkx

        graph: networkx.Graph = networkx.DiGraph() if self.directed else networkx.Graph()
        graph.add_nodes_from(self.labels.tolist())
        ends = self.labels[self.edges.T].tolist()
        if self.weights is None:
            graph.add_edges_from(zip(*ends, strict=True))
        else:
            graph.add_weighted_edges_from(zip(*ends, self.weights.tolist(), strict=True))
        return graph

    def to_scipy(self) -> csr_array:
        """The adjacency matrix, in the order of `labels`.

        Entry ``[a, b]`` is the weight of the edge from a to b, or 1 if there are no weights.
        """
        from scipy.sparse import csr_array

        offsets, neighbours = (part.astype(np.int32) for part in self._rows)
        values = np.ones(len(neighbours)) if self.weights is None else self._stub_weights.copy()
        return csr_array((values, neighbours, offsets), shape=(self.n_nodes, self.n_nodes))

    def with_weights(self, weights: ArrayLike | None) -> Network:
        """The same network with a weight for each of `edges`, one for all, or ``None`` for none.

        The order is that of `edges`, not of the input that the network was made from. An edge of
        weight 0 is dropped, with a `SimplificationWarning`.

        Examples
        --------
        >>> Network.from_edges([(0, 1), (1, 2)]).with_weights([5, 0.5]).weights.tolist()
        [5.0, 0.5]
        """
        origin = Origin(f"{self.origin.source}, {'un' if weights is None else 're'}weighted")
        if weights is None:
            return Network(self._rows, self._labels, origin, None, self.directed)
        first, second = self.edges.T
        if hasattr(weights, "keys") and isinstance(next(iter(weights.keys()), None), tuple):
            raise TypeError(
                "weights must be in the order of net.edges, not by pair; pass "
                "[weights[a, b] for a, b in net.labels[net.edges]]"
            )
        if np.isscalar(weights):
            weights = np.full(self.n_edges, weights)
        weights = checked_weights(weights, first, second, self.labels)
        if not weights.all():
            return simple_network(first, second, self.labels, origin, weights, self.directed)
        return Network(self._rows, self._labels, origin, weights, self.directed)

    def undirected(self) -> Network:
        """The same network with every edge open both ways. The two weights of a pair add up."""
        if not self.directed:
            return self
        first, second = self.edges.T
        origin = Origin(f"{self.origin.source}, undirected")
        return merged_network(first, second, self.weights, self.labels, origin, directed=False)

    def without(self, labels: Iterable[Hashable]) -> Network:
        """What is left when the nodes with these labels, and their edges, are removed."""
        kept = np.ones(self.n_nodes, bool)
        kept[self._positions("labels", labels)] = False
        if not kept.any():
            raise ValueError(f"labels holds all {self.n_nodes:,} nodes; at least one must be left")
        first, second = self.edges.T
        intact = kept[first] & kept[second]
        renumbered = np.cumsum(kept) - 1
        ends = renumbered[first[intact]], renumbered[second[intact]]
        rows = rows_from_ends(int(kept.sum()), *ends, self.directed)
        origin = Origin(f"{self.origin.source} less {np.count_nonzero(~kept):,} nodes")
        weights = None if self.weights is None else self.weights[intact]
        return Network(rows, self.labels[kept], origin, weights, self.directed)

    def plot(
        self,
        state: Mapping[Hashable, str] | None = None,
        layout: Mapping[Hashable, ArrayLike] | None = None,
        ax: Axes | None = None,
    ) -> Axes:
        """Draw a small network, with any weights and directions, and return the axes.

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
        """The number of edges. With direction, a pair that is joined both ways has two."""
        return len(self._rows.neighbours) // (1 if self.directed else 2)

    @property
    def directed(self) -> bool:
        """Whether each edge transmits one way only, from the first of its pair to the second."""
        return self._directed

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
        """The degree of the node at each position.

        A directed network has none. Its edges out are counted by the rows of `to_scipy`, and its
        edges in by the columns.
        """
        self._check_undirected("degrees")
        offsets = self._rows.offsets
        return read_only(np.subtract(offsets[1:], offsets[:-1], dtype=np.int64))

    @cached_property
    def edges(self) -> NDArray[np.int32]:
        """An ``(n_edges, 2)`` array of positions in `labels`; if undirected, the lower first."""
        edges = np.empty((self.n_edges, 2), np.int32)
        fill_edges(self._rows, self.directed, edges)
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
        self._check_undirected("degree_distribution")
        present = np.flatnonzero(self._degree_counts)
        return DegreeDistribution(present, self._degree_counts[present])

    @cached_property
    def _stub_weights(self) -> NDArray[np.float64]:
        """The weights in the order of the rows; empty if there are none."""
        if self.weights is None:
            return read_only(np.empty(0))
        if self.directed:
            return self.weights
        weights = np.empty(2 * self.n_edges)
        weights[stubs_of_edges(self._rows, self.edges)] = self.weights[:, None]
        return read_only(weights)

    @cached_property
    def _reversed(self) -> Network:
        """With every edge of a directed network turned round."""
        first, second = self.edges.T
        return merged_network(second, first, self.weights, self.labels, self.origin, directed=True)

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
        positions = find_positions(name, labels, self._index, hint)
        if len(positions) == self.n_nodes:
            warn_of_mask(name, self.labels, positions)
        return positions

    def _check_undirected(self, name: str) -> None:
        if self.directed:
            raise ValueError(
                f"{name} is defined only without direction; call undirected() on the network or "
                "contacts first, which keeps the labels"
            )

    def __setattr__(self, name: str, value: Any) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"a Network is immutable; {name} cannot be set")
        super().__setattr__(name, value)

    def __reduce__(self) -> tuple[Any, ...]:
        # Only the rows travel to a cluster, and they arrive read-only.
        return Network, (self._rows, self._labels, self._origin, self._weights, self._directed)

    def __repr__(self) -> str:
        edges = "weighted " * (self.weights is not None) + "directed " * self.directed + "edges"
        return (
            f"<Network of {self.n_nodes:,} nodes and {self.n_edges:,} {edges}, "
            f"mean {'out-' * self.directed}degree {len(self._rows.neighbours) / self.n_nodes:.3g}, "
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


def as_undirected(net: Any, name: str) -> Network:
    """The argument `net` of the function `name`, which has no meaning for one-way edges."""
    network = as_network(net)
    network._check_undirected(name)
    return network


def generated_network(n_nodes: int, pairs: Pairs, origin: Origin) -> Network:
    """A network with labels 0 to n - 1, from pairs that are already sorted and distinct."""
    return Network(rows_from_pairs(n_nodes, pairs), None, origin)


def simple_network(
    first: Ends,
    second: Ends,
    labels: Labels,
    origin: Origin,
    weights: ArrayLike | None = None,
    directed: bool = False,
) -> Network:
    """A network from a user's edges, as positions in `labels`. Warns of what it simplifies."""
    if len(labels) == 0:
        raise ValueError(f"{origin.source} gave no nodes; a network needs at least one")
    check_size(len(labels), len(first))
    directed = flag("directed", directed)
    is_loop, zero_weights = first == second, origin.zero_weights
    n_listed = len(first) - (self_loops := int(np.count_nonzero(is_loop)))
    if weights is not None:
        weights = checked_weights(weights, first, second, labels)
        n_zeros = int(np.count_nonzero((weights == 0) & ~is_loop))
        n_listed, zero_weights = n_listed - n_zeros, zero_weights + n_zeros
    net = merged_network(first, second, weights, labels, origin, directed)
    net._origin = replace(
        origin, self_loops=self_loops, repeats=n_listed - net.n_edges, zero_weights=zero_weights
    )
    warn_of_changes(net.origin)
    return net


def merged_network(
    first: Ends,
    second: Ends,
    weights: NDArray[np.float64] | None,
    labels: Labels,
    origin: Origin,
    directed: bool,
) -> Network:
    """A network with one edge for each pair. It has the sum of their weights, unless that is 0."""
    if weights is not None:
        kept = (first != second) & (weights > 0)
        first, second = oriented(first[kept], second[kept], directed)
        keys, edge_of_row = np.unique(first.astype(np.int64) << 32 | second, return_inverse=True)
        weights = np.bincount(edge_of_row, weights[kept], len(keys)).astype(np.float64, copy=False)
        if not np.isfinite(weights).all():
            raise ValueError("the weights of a repeated edge add up to infinity; scale them down")
        first, second = keys >> 32, keys & 0xFFFFFFFF
    rows = rows_from_ends(len(labels), first, second, directed)
    return Network(rows, labels, origin, weights, directed)
