"""From lists of edges to compressed sparse rows.

`Pairs` are (low, high) positions with low < high, sorted by high and then by low. In that order
one pass writes every row sorted, so equal networks give equal results however they were built.
With direction they are (to, from), and a row holds only the nodes that its own can infect.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._checks import INT32_MAX, fits_in_memory
from .._jit import kernel, prefetch

Positions = NDArray[np.uint32]  # below 2³¹; unsigned, so that numba emits no test for negatives
Pairs = NDArray[np.uint32]
Ends = NDArray[np.integer]  # one end of each edge, as a position

_AHEAD = 32
_WORTH_COMPILING = 2**17  # pairs
_DIGIT = 11  # bits, so that the cursors of a radix sort stay in the cache


class Rows(NamedTuple):
    """The neighbours of node ``v`` are ``neighbours[offsets[v] : offsets[v + 1]]``."""

    offsets: Positions
    neighbours: Positions


def check_size(n_nodes: int, n_edges: float) -> None:
    what = f"a network of {n_nodes:,} nodes and {round(n_edges):,} edges"
    if n_nodes > INT32_MAX or 2 * n_edges > INT32_MAX:
        raise ValueError(
            f"{what} does not fit in int32; "
            f"the limits are {INT32_MAX:,} nodes and {INT32_MAX // 2:,} edges"
        )
    fits_in_memory(what, 16 * n_nodes + 20 * n_edges)


def oriented(first: Ends, second: Ends, directed: bool) -> tuple[Ends, Ends]:
    """The ends as they are if they have a direction, and otherwise the lower first."""
    return (first, second) if directed else (np.minimum(first, second), np.maximum(first, second))


def rows_from_ends(n_nodes: int, first: Ends, second: Ends, directed: bool) -> Rows:
    """The rows of edges given in any order, without their self-loops and repeats."""
    if not directed:
        return rows_from_pairs(n_nodes, distinct_pairs(first, second))
    targets, sources = distinct_pairs(second, first, directed).T
    return Rows(row_offsets(n_nodes, sources), targets.copy())


def row_offsets(n_nodes: int, owners: Ends) -> Positions:
    offsets = np.zeros(n_nodes + 1, np.uint32)
    offsets[1:] = np.cumsum(np.bincount(owners, minlength=n_nodes))
    return offsets


def distinct_pairs(first: Ends, second: Ends, directed: bool = False) -> Pairs:
    """Sort edges given in any order, without their self-loops and repeats."""
    pairs = np.empty((len(first), 2), np.uint32)
    pairs[:, 0], pairs[:, 1] = oriented(first, second, directed)
    keys = pairs.view("<u8").ravel()
    if len(keys) < _WORTH_COMPILING:
        keys.sort()
    else:
        _sort_pairs(keys.view(np.int64), int(pairs.max()).bit_length())
    kept = pairs[:, 0] != pairs[:, 1]
    kept[1:] &= keys[1:] != keys[:-1]
    return keys[kept].view(np.uint32).reshape(-1, 2)


@kernel
def _sort_pairs(keys: NDArray[np.int64], n_bits: int) -> None:
    """A radix sort on the lowest `n_bits` of each half. An even number of passes ends in place."""
    spare, mask = np.empty_like(keys), 2**_DIGIT - 1
    for half in (0, 32):
        for shift in range(half, half + n_bits, _DIGIT):
            cursors = np.zeros(mask + 2, np.int64)
            for key in keys:
                cursors[(key >> shift & mask) + 1] += 1
            for digit in range(mask):
                cursors[digit + 1] += cursors[digit]
            for key in keys:
                digit = key >> shift & mask
                spare[cursors[digit]] = key
                cursors[digit] += 1
            keys, spare = spare, keys


def rows_from_pairs(n_nodes: int, pairs: Pairs) -> Rows:
    offsets = np.zeros(n_nodes + 2, np.uint32)
    neighbours = np.empty(pairs.size, np.uint32)
    _fill_rows(pairs.ravel(), offsets, neighbours)
    return Rows(offsets[:-1], neighbours)


@kernel
def _fill_rows(ends: Positions, offsets: Positions, neighbours: Positions) -> None:
    # Counting two places along lets offsets[v + 1] serve as the write cursor of row v.
    last = len(ends) - 2
    for end in range(0, len(ends), 2):
        prefetch(offsets, ends[min(end + 2 * _AHEAD, last)] + 2)
        offsets[ends[end] + 2] += 1
        offsets[ends[end + 1] + 2] += 1
    for node in range(2, len(offsets)):
        offsets[node] += offsets[node - 1]
    for end in range(0, len(ends), 2):
        prefetch(offsets, ends[min(end + 4 * _AHEAD, last)] + 1)
        prefetch(neighbours, offsets[ends[min(end + 2 * _AHEAD, last)] + 1])
        low, high = ends[end], ends[end + 1]
        neighbours[offsets[low + 1]] = high
        neighbours[offsets[high + 1]] = low
        offsets[low + 1] += 1
        offsets[high + 1] += 1


@kernel
def fill_edges(rows: Rows, directed: bool, edges: NDArray[np.int32]) -> None:
    """List each edge once, in the order of the rows."""
    count = 0
    for node in range(len(rows.offsets) - 1):
        for stub in range(rows.offsets[node], rows.offsets[node + 1]):
            if directed or rows.neighbours[stub] > node:
                edges[count, 0], edges[count, 1] = node, rows.neighbours[stub]
                count += 1


def stubs_of_edges(rows: Rows, edges: NDArray[np.int32]) -> Positions:
    """The two stubs of each of the `edges` of an undirected network."""
    stubs = edges.astype(np.uint32)
    _deal(stubs.ravel(), rows.offsets.copy())
    return stubs


@kernel
def _deal(ends: Positions, cursors: Positions) -> None:
    """Replace each node by the next free place in its row."""
    for end in range(len(ends)):
        node = ends[end]
        ends[end] = cursors[node]
        cursors[node] += 1
