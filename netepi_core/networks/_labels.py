"""Between users' node labels and the positions that kernels work with."""

from collections.abc import Hashable, Iterable, Mapping
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._checks import warn

Labels = NDArray[Any]


def is_integer(label: Any) -> bool:
    return isinstance(label, Integral) and not isinstance(label, bool)


def is_mapping(value: Any) -> bool:
    """Whether the values matter. networkx's ``G[0]`` and ``G.nodes`` stand for just their keys."""
    return isinstance(value, Mapping) and not type(value).__module__.startswith("networkx.")


def label_array(labels: list[Hashable]) -> Labels:
    """int64 where that holds every label as given, otherwise the objects themselves."""
    if all(is_integer(label) and -(2**63) <= int(label) < 2**63 for label in labels):  # type: ignore[call-overload]
        return np.array(labels, dtype=np.int64)
    return np.fromiter(labels, dtype=object, count=len(labels))


def encode_labels(values: Iterable[Hashable]) -> tuple[NDArray[np.intp], Labels]:
    """Positions and distinct labels: sorted if all are integers, else as they first appear."""
    import pandas as pd

    if not isinstance(values, np.ndarray):
        values = np.fromiter(values, dtype=object)
    if values.dtype.kind == "i" and len(values) and 0 <= values.min() <= values.max() < len(values):
        is_label = np.zeros(int(values.max()) + 1, bool)  # a table is quicker than hashing
        is_label[values] = True
        return (np.cumsum(is_label) - 1)[values], np.flatnonzero(is_label)
    try:
        positions, distinct = pd.factorize(values)
    except TypeError as error:
        raise TypeError(f"labels must be hashable, as strings and tuples are ({error})") from None
    if len(positions) and positions.min() < 0:
        raise ValueError(f"{values[positions.argmin()]!r} is a missing value, not a label")
    is_signed = distinct.dtype.kind == "i"
    labels = distinct.astype(np.int64) if is_signed else label_array(distinct.tolist())
    if labels.dtype == object:
        return positions, labels
    order = np.argsort(labels)
    rank = np.empty_like(order)
    rank[order] = np.arange(len(order))
    return rank[positions], labels[order]


def encode_ends(
    ends: Labels, nodes: Iterable[Hashable]
) -> tuple[NDArray[np.intp], NDArray[np.intp], Labels]:
    """The positions of the ends, which are listed two by two, and the labels with `nodes` added."""
    extra = label_array(list(nodes))
    if len(extra):
        are_integers = all(a.dtype.kind in "iu" and a.dtype != np.uint64 for a in (ends, extra))
        common = np.int64 if are_integers else object
        ends = np.concatenate([extra.astype(common), ends.astype(common)])
    positions, labels = encode_labels(ends)
    return positions[len(extra) :: 2], positions[len(extra) + 1 :: 2], labels


class NumberedNodes:
    """The look-up for labels 0 to n - 1, which needs no table."""

    def __init__(self, n_nodes: int) -> None:
        self._n_nodes = n_nodes

    def holds_all(self, labels: Any) -> bool:
        """Whether `labels` are plainly all nodes, and need not be looked up one by one."""
        if type(labels) is list and set(map(type, labels)) == {int}:
            return min(labels) >= 0 and max(labels) < self._n_nodes
        is_plain = type(labels) is np.ndarray and labels.dtype.kind in "iu" and labels.ndim == 1
        return is_plain and bool(((labels >= 0) & (labels < self._n_nodes)).all())

    def get(self, label: Any) -> int | None:
        return int(label) if is_integer(label) and 0 <= label < self._n_nodes else None


def find_positions(
    name: str, labels: Iterable[Hashable], index: Mapping[Hashable, int] | NumberedNodes, hint: str
) -> NDArray[np.uint32]:
    """The position of each of the `labels` that a user passed as argument `name`."""
    if isinstance(labels, str | bytes) or is_mapping(labels) or not isinstance(labels, Iterable):
        raise TypeError(f"{name} must be a list of node labels, not {labels!r}")
    if isinstance(index, NumberedNodes) and index.holds_all(labels):
        return np.array(labels, dtype=np.uint32)
    positions = []
    for label in labels.tolist() if isinstance(labels, np.ndarray) else labels:
        # True == 1, so a mask of booleans would otherwise pass for the labels 0 and 1.
        usable = isinstance(label, Hashable) and not isinstance(label, bool | np.bool_)
        position = index.get(label) if usable else None
        if position is None:
            if isinstance(label, bool | np.bool_):
                hint = "for a mask, pass net.labels[mask]"
            raise ValueError(f"{name} holds {label!r}, which is not a node; {hint}")
        positions.append(position)
    return np.array(positions, dtype=np.uint32)


def warn_of_mask(name: str, labels: Labels, positions: NDArray[np.uint32]) -> None:
    """A 0 or a 1 for every node passes for a list of the labels 0 and 1."""
    named = np.unique(positions)
    if len(named) < len(positions) and set(labels[named[:3]].tolist()) <= {0, 1}:
        warn(
            f"{name} has a 0 or 1 for each node, and these are taken as labels; if it is a mask, "
            "pass net.labels[mask == 1]"
        )
