"""Edges as they were listed: what every kind of input comes to before it is made simple."""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from ..networks._labels import Labels
from ..networks._rows import check_size
from ._bytes import check_bytes
from ._labels import typed_labels
from ._report import Report
from ._spelling import is_absent
from ._table import FrameTable, Table

ROUNDING = 1e-9  # of a weight that was worked out twice
# Whether the input declares its edges to have a direction: for all, for each, or not at all.
OneWay = bool | np.ndarray | None


class Listing(NamedTuple):
    """Row ``r`` of `table` joins ``labels[first[r]]`` to ``labels[second[r]]``; -1 is no node."""

    first: np.ndarray
    second: np.ndarray
    labels: Labels
    table: Table
    ends: tuple[int, int] = (0, 1)
    one_way: OneWay = None
    is_list: bool = False  # whether the nodes are known only from the cells that name them
    owners: np.ndarray | None = None  # in an adjacency list, the node of each row

    def markers(self) -> set[str]:
        """The words that were read as no node, which advice on ``missing=`` must keep."""
        rows = self.table.part(np.flatnonzero((self.first < 0) | (self.second < 0))[:1000])
        return {cell for end in self.ends for cell in rows.sample(end) if cell and is_absent(cell)}


def declared_listing(
    first: np.ndarray, second: np.ndarray, labels: Labels, attributes: Any, one_way: OneWay = None
) -> Listing:
    """Edges between known nodes. Their attributes are the columns from 2 on."""

    def edge(row: int) -> str:
        return f"the edge {tuple(labels[[first[row], second[row]]].tolist())!r:.80}"

    frame = pd.DataFrame(dict(enumerate([first, second, *attributes.values()])), copy=False)
    frame.columns = pd.Index(["source", "target", *attributes], dtype=object)
    return Listing(first, second, labels, FrameTable(frame, edge), one_way=one_way)


def matrix_listing(matrix: Any, labels: Labels | None = None) -> Listing:
    """Every entry other than 0 is an edge."""
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    check_size(matrix.shape[0], 0)
    entries = sparse.csr_array(matrix, copy=True)  # SciPy would sort the caller's own indices
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if np.isnan(entries.data).any():
        raise ValueError("an adjacency matrix must hold numbers, not NaN; put 0 for no edge")
    listed = entries.tocoo()
    labels = np.arange(matrix.shape[0]) if labels is None else labels
    return entries_listing(listed.row, listed.col, listed.data, labels)


def entries_listing(rows: Any, columns: Any, weights: np.ndarray, labels: Labels) -> Listing:
    """The entries of a whole matrix. If it is symmetric, half of them are the edges."""
    directed = not is_mirrored(rows, columns, weights, rtol=ROUNDING)
    kept = slice(None) if directed else rows >= columns
    return declared_listing(rows[kept], columns[kept], labels, {"weight": weights[kept]}, directed)


def is_mirrored(first: np.ndarray, second: np.ndarray, *values: np.ndarray, rtol: float) -> bool:
    """Whether every row has a twin in the other direction, with the same values."""
    if np.count_nonzero(first < second) != np.count_nonzero(first > second):
        return False
    sides = (np.flatnonzero(first < second), np.flatnonzero(first > second))
    keys = np.minimum(first, second).astype(np.int64) << 32 | np.maximum(first, second)
    up, down = (rows[np.lexsort([key[rows] for key in (*values, keys)])] for rows in sides)
    is_alike = (np.allclose(value[up], value[down], rtol=rtol, atol=0) for value in values)
    return np.array_equal(keys[up], keys[down]) and all(is_alike)


def records_listing(
    ids: list[Any], ends: list[Any], names: list[list[Any]], edges: list[Any], one_way: OneWay
) -> tuple[Listing, Report]:
    """Edges as dictionaries, whose `ends` are ids two by two. Distinct `names` replace the ids."""
    index = {node: position for position, node in enumerate(ids)}
    first, second = np.array([index[end] for end in ends], np.int64).reshape(-1, 2).T
    texts = ([str(name) for name in naming if name is not None] for naming in names)
    named = next((naming for naming in texts if len(set(naming)) == len(ids)), None)
    counts = Counter(name for edge in edges for name in edge if name not in ("source", "target"))
    frame = pd.DataFrame(edges, columns=[name for name, _ in counts.most_common(100)], dtype=object)
    is_several = frame.map(lambda value: isinstance(value, list | dict | tuple)).astype(bool)
    attributes = dict(frame.mask(is_several, "(several values)").rename(columns=str).items())
    listing = declared_listing(first, second, typed_labels(named or ids), attributes, one_way)
    return listing, Report(labels="names" if named else "ids")


def check_declared_nodes(n_nodes: int, line: str, max_bytes: int) -> None:
    """One short line can ask for any amount of memory, so its labels count against the limit."""
    check_size(n_nodes, 0)
    check_bytes(f"with the {n_nodes:,} nodes that {line} declares, it", 8 * n_nodes, max_bytes)
