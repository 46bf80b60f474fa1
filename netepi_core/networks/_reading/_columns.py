"""Whether a table has a header, and which two of its columns hold the ends of the edges."""

import re
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from .._labels import is_integer
from ._found import is_number

_SAMPLE_ROWS = 200_000
_NODE = r"(node|vertex|person|user|id|name|individual|actor|protein|gene|author|airport)"
_FIRST = re.compile(
    rf"{_NODE}*(source|src|from|sender|origin|ego|start){_NODE}*|{_NODE}+[1ai]|v1|[iu]"
)
_SECOND = re.compile(
    rf"{_NODE}*(target|tgt|dst|dest|destination|to|receiver|recipient|alter|end){_NODE}*|{_NODE}+[2bj]|v2|[jv]"
)
_NOT_NODES = re.compile(
    r"t|ts|w|(contact)?time\w*|date\w*|day|year|step|weights?|duration|count|value|index|unnamed\d*"
)


def _plain(name: Any) -> str:
    return re.sub(r"[\W_]", "", str(name).lower())


def named_ends(names: list[Any]) -> tuple[int, int] | None:
    first, second = (
        [i for i, name in enumerate(names) if words.fullmatch(_plain(name))]
        for words in (_FIRST, _SECOND)
    )
    return (first[0], second[0]) if len(first) == len(second) == 1 else None


def has_header(rows: list[list[str]]) -> bool | None:
    """None if the first of these rows could as well be a header as an edge."""
    first, body = rows[0], rows[1:]
    if first[0] == "" and len(first) > 2:  # the unnamed index of a saved DataFrame
        is_counted = bool(body) and body[0][0] in ("0", "1")
        return is_counted or not any(map(is_number, first))
    later = [field for row in body for field in row]
    if any(map(is_number, first)) or set(first) & set(later) - {""}:
        return False
    if named_ends(first):
        return True
    for name, *column in zip(*rows, strict=False):
        if column and not re.search(r"\d", name) and all(re.search(r"\d", cell) for cell in column):
            return True
    return None


def is_lone_edge(first: list[str], body: pd.DataFrame) -> bool:
    """Whether a row that shares no label with the others is too unusual to be taken for an edge."""
    labels = pd.Series(body.iloc[:, :2].to_numpy(dtype=object).ravel())
    lone = (~labels.duplicated(keep=False)).to_numpy().reshape(-1, 2).all(axis=1)
    return len(body) > 1 and lone.mean() < 0.1 and not labels.isin(first).any()


def given_ends(columns: Any, names: list[Any] | None, width: int) -> tuple[int, int]:
    accepted = f"two different positions from 0 to {width - 1}" + (
        f", or two of {names}" if names else ""
    )
    if isinstance(columns, list | tuple) and len(columns) == 2:
        positions = [
            column
            if is_integer(column)
            else names.index(column)
            if (names or []).count(column) == 1 and names
            else -1
            for column in columns
        ]
        if positions[0] != positions[1] and all(0 <= position < width for position in positions):
            return positions[0], positions[1]
    raise ValueError(f"columns must be {accepted}, not {columns!r}")


def find_ends(table: pd.DataFrame, names: list[Any] | None) -> tuple[int, int] | None:
    """The two ends of an edge stand side by side, and draw on the same set of labels."""
    if names and (ends := named_ends(names)):
        return ends
    usable = [
        i for i in range(table.shape[1]) if not (names and _NOT_NODES.fullmatch(_plain(names[i])))
    ]
    if table.shape[1] == 2:
        return (0, 1) if len(usable) == 2 else None
    sample = table.iloc[:: len(table) // _SAMPLE_ROWS + 1].astype(str)
    values = {i: set(sample.iloc[:, i]) for i in usable}
    kinds = {i: _kind(values[i]) for i in usable}
    pairs = [
        (i, j) for i, j in pairwise(usable) if j == i + 1 and kinds[i] == kinds[j] != "measure"
    ]

    def overlap(i: int, j: int) -> float:
        return len(values[i] & values[j]) / len(values[i] | values[j])

    # Labels written as 7.0 or 1,157 look like measurements. Their roles must not win instead.
    rivals = [(i, j) for i, j in pairwise(usable) if kinds[i] == "measure" and overlap(i, j) > 0.2]
    if any(_describes(sample, pair, rival) for pair in pairs for rival in rivals):
        return None
    if len(pairs) == 1 and (pairs[0][0] == usable[0] or kinds[pairs[0][0]] == "word"):
        (i, j), sizes = pairs[0], [len(values[column]) for column in usable]
        if (
            max(len(values[i]), len(values[j])) == max(sizes)
            or i == usable[0]
            or values[i] & values[j]
        ):
            return i, j
    overlaps = {
        (i, j): overlap(i, j)
        for i, j in pairs
        if len(values[j]) > 1 and not any(_describes(sample, (i, j), pair) for pair in pairs)
    }
    ranked = sorted(overlaps, key=lambda pair: -overlaps[pair])
    if not ranked or overlaps[ranked[0]] <= (2 * overlaps[ranked[1]] if ranked[1:] else 0):
        return None
    # Integers before the ends must be a time or an index, and so in order.
    earlier = [i for i in usable if i < ranked[0][0] and kinds[i] == "integer"]
    in_order = all((np.diff(sample.iloc[:, i].astype(float)) >= 0).mean() > 0.95 for i in earlier)
    return ranked[0] if in_order else None


def _kind(values: set[str]) -> str:
    if all(re.fullmatch(r"-?\d+", value) for value in values):
        return "integer"
    is_time = re.compile(r"\d+[-/.]\d+[-/.]\d+([ T].*)?|\d+:\d\d.*|NA|")
    return "measure" if all(is_number(v) or is_time.fullmatch(v) for v in values) else "word"


def _describes(sample: pd.DataFrame, roles: tuple[int, int], ends: tuple[int, int]) -> bool:
    """Whether `roles` are attributes of the nodes in `ends`, such as a ward or a class."""
    if set(roles) & set(ends):
        return False
    nodes, attributes = (sample.iloc[:, list(pair)].to_numpy().ravel() for pair in (ends, roles))
    n_pairings = len(set(zip(nodes, attributes, strict=True)))  # a few typing errors are allowed
    return len(set(attributes)) < len(set(nodes)) >= 0.9 * n_pairings
