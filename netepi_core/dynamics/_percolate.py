"""`percolate`: the final sizes of one-step SIR, from every seed at once."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks import fits_in_memory, flag, numbers, whole_number
from .._parallel.chunks import Stop, count_workers, run_chunks
from .._random import Key, Seed, draw_key
from ..networks import Network
from ..networks._network import as_undirected
from ._kernels.union_find import Census, run_sweeps

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Clusters:
    """The samples of one call to `percolate`. What was not asked for is ``None``.

    Attributes
    ----------
    n_nodes : int
        The size of the network.
    p : array
        The chances, in the order given.
    largest : (samples, len(p)) array
        The nodes in the largest cluster: the size of a major outbreak.
    mean_size : (samples, len(p)) array
        The mean size of a random node's cluster: the mean outbreak from one random seed.
    size_counts : (samples, len(p), bins) array
        With `size_bins`: how many nodes lie in a cluster whose size falls in each bin.
    degrees : (classes,) array
        With ``by_degree=True``, the degrees that occur.
    nodes_by_degree : (classes,) array
        How many nodes have each of `degrees`.
    largest_by_degree : (samples, len(p), classes) array
        `largest`, split by degree.
    """

    n_nodes: int
    p: NDArray[np.float64]
    largest: NDArray[np.int64]
    mean_size: NDArray[np.float64]
    size_counts: NDArray[np.int32] | None
    degrees: NDArray[np.int64] | None
    nodes_by_degree: NDArray[np.int64] | None
    largest_by_degree: NDArray[np.int32] | None

    def to_frame(self) -> pandas.DataFrame:
        """A table with one row for each sample and value of `p`."""
        import pandas as pd

        index = pd.MultiIndex.from_product(
            [range(len(self.largest)), self.p], names=["sample", "p"]
        )
        columns = {"largest": self.largest.ravel(), "mean_size": self.mean_size.ravel()}
        return pd.DataFrame(columns, index=index)

    def __repr__(self) -> str:
        top = self.p.argmax()
        return (
            f"<Clusters: {len(self.largest):,} samples at {len(self.p):,} values of p on "
            f"{self.n_nodes:,} nodes; at p={self.p[top]:g} the largest cluster averages "
            f"{self.largest[:, top].mean():,.1f}>"
        )


def percolate(
    net: Network,
    p: ArrayLike,
    samples: int = 10,
    rng: Seed = None,
    workers: int | None = None,
    executor: Any = None,
    *,
    size_bins: ArrayLike | None = None,
    by_degree: bool = False,
) -> Clusters:
    """Keep each edge with chance `p`, and measure the clusters that are left.

    A ``DiscreteSIR(p)`` outbreak infects exactly the cluster of its seed, so one sample gives the
    final size from every seed. One union-find sweep (Newman and Ziff 2000), at O(nodes + edges),
    serves all values of `p`; within a sample they share their random numbers, so their errors are
    correlated. An edge of weight w is kept with chance 1 - (1 - p)^w.

    Parameters
    ----------
    net : Network or networkx graph
    p : number or list of numbers, in any order
    samples : int
    rng, workers, executor
        As for `simulate`.
    size_bins : increasing list of numbers, optional
        Also take a histogram of outbreak sizes. Bin ``i`` holds the sizes from ``size_bins[i]`` up
        to, but not including, ``size_bins[i + 1]``. Costs O(nodes) for each `p`.
    by_degree : bool
        Also count the largest cluster by degree class. Costs O(nodes) for each `p`.

    Examples
    --------
    >>> import netepi_core as ne
    >>> ne.percolate(ne.square_lattice(10), [0, 1], samples=1).largest.tolist()
    [[1, 100]]
    """
    net = as_undirected(net, "percolate")
    chances = np.atleast_1d(numbers("p", p, maximum=1))
    if chances.ndim != 1 or len(chances) == 0:
        raise ValueError(f"p must be one chance or a flat list of them, not {p!r:.60}")
    samples = whole_number("samples", samples, 1)
    bins = np.empty(0) if size_bins is None else numbers("size_bins", size_bins)
    if size_bins is not None and (bins.ndim != 1 or len(bins) < 2 or (np.diff(bins) <= 0).any()):
        raise ValueError(f"size_bins must be two or more increasing numbers, not {size_bins!r:.60}")
    degrees = net.degree_distribution.degrees if flag("by_degree", by_degree) else None
    workers = count_workers(workers, executor)
    n_counts = len(bins) + (0 if degrees is None else len(degrees))
    fits_in_memory(
        f"recording {samples:,} samples at {len(chances):,} values of p",
        samples * len(chances) * (40 + 8 * n_counts),
    )
    order = np.argsort(chances, kind="stable")
    task = _Sweep(chances[order], bins, degrees, draw_key(rng))
    largest, sum_of_squares, by_class, size_counts = results = task.blank_counts(samples)

    def store(chunk: range, counts: tuple[NDArray[Any], ...]) -> None:
        for whole, part in zip(results, counts, strict=True):
            whole[chunk.start : chunk.stop, order] = part

    run_chunks(task, net, samples, store, unit="sample", workers=workers, executor=executor)
    return Clusters(
        n_nodes=net.n_nodes,
        p=chances,
        largest=largest,
        mean_size=sum_of_squares / net.n_nodes,
        size_counts=None if size_bins is None else size_counts,
        degrees=degrees,
        nodes_by_degree=None if degrees is None else net._degree_counts[degrees],
        largest_by_degree=None if degrees is None else by_class,
    )


@dataclass(frozen=True)
class _Sweep:
    """All that a worker needs, besides the network, to do a chunk of samples."""

    sorted_p: NDArray[np.float64]
    size_bins: NDArray[np.float64]
    degrees: NDArray[np.int64] | None
    key: Key

    def blank_counts(self, samples: int) -> tuple[NDArray[Any], ...]:
        shape = (samples, len(self.sorted_p))
        return (
            np.zeros(shape, np.int64),
            np.zeros(shape, np.int64),
            np.zeros((*shape, 0 if self.degrees is None else len(self.degrees)), np.int32),
            np.zeros((*shape, len(self.size_bins[1:])), np.int32),
        )

    def __call__(self, net: Network, chunk: range, stop: Stop) -> tuple[NDArray[Any], ...]:
        class_of_node = np.empty(0, np.uint32)
        if self.degrees is not None:
            class_of_degree = np.cumsum(net._degree_counts > 0) - 1
            class_of_node = class_of_degree.astype(np.uint32)[net.degrees]
        counts = self.blank_counts(len(chunk))
        census = Census(class_of_node, self.size_bins, *counts)
        run_sweeps(
            net.n_nodes, net.edges, net.weights, self.sorted_p, self.key, chunk.start, census, stop
        )
        return counts
