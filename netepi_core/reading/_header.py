"""Whether the first row of a table is a header, a size line or an edge."""

import re
from collections.abc import Sequence

import numpy as np

from ..networks._labels import Labels
from ._names import are_default_names, are_known, named_ends
from ._spelling import is_absent, is_number
from ._table import Rows


def has_header(rows: Rows, is_ragged: bool) -> bool:
    """A first verdict, from the first rows. `may_be_no_edge` looks again once all are read."""
    first, body = rows[0], rows[1:]
    if is_ragged:  # such as "pupil, friend 1, friend 2", above unlike cells
        shapes = [_shape(name) for name in first if _has_digit(name)]
        below = {_shape(cell) for row in body for cell in row} - {""}
        if len(set(shapes)) < len(shapes) and not below & {*shapes, *first}:
            return True
    has_index = not body or any(row[0] for row in body)
    if first[:1] == [""] and len(first) > 2 and has_index:  # as a saved DataFrame has
        is_counted = bool(body) and body[0][0] in ("0", "1")
        return is_counted or not any(map(is_number, first)) or _are_positions(first[1:])
    columns = [(name, cells) for name, *cells in zip(*rows, strict=False) if cells]
    if any(map(is_number, first)):
        return False
    if are_known(first) and (named_ends(first) or any(_heads_numbers(*c) for c in columns)):
        return True
    if set(first) & {field for row in body for field in row} - {""}:
        return False
    if any(_has_digit(name) and _shape(name) in map(_shape, cells) for name, cells in columns):
        return False  # node1 above node7
    is_named = bool(named_ends(first)) or are_default_names(first)
    return is_named or any(_heads_numbers(*column) for column in columns)


def lacks_corner(rows: Rows, width: int) -> bool:
    """Whether the first row is a header with no name for the row names, as R writes it."""
    first, row_names = rows[0], [row[0] for row in rows[1:] if row]
    if len(first) != width - 1 or width < 3 or not row_names:
        return False
    is_counted = row_names == [str(number + 1) for number in range(len(row_names))]
    is_header = not any(map(is_number, first)) and (is_counted or bool(named_ends(first)))
    return is_header or first[: len(row_names)] == row_names


def has_subheading(rows: Rows) -> bool:
    """Whether the row below the header gives units or a survey's questions, above numbers."""
    if len(rows) < 4 or any(map(is_number, rows[1])):
        return False
    columns = zip(*rows[1:], strict=False)
    is_apart = not set(rows[1]) & {cell for row in rows[2:] for cell in row} - {""}
    return is_apart and any(
        not is_absent(top) and all(map(is_number, rest)) for top, *rest in columns
    )


def may_be_no_edge(rows: Rows, ends: Sequence[int], positions: np.ndarray, labels: Labels) -> bool:
    """Whether the first row, read as the edge ``positions[:2]``, is too odd to be trusted."""
    first, n_others = rows[0], len(positions) // 2 - 1
    if n_others < 2:
        return False
    is_new = np.array([position not in positions[2:] for position in positions[:2]])
    if n_others > 3 and is_size_line(first, n_others, len(labels) - is_new.sum()):
        return True
    if not is_new.any():
        return False
    counts = np.bincount(positions)
    if _are_positions(first):  # pandas' default names, or the commonest of first edges
        is_well_linked = n_others > 1.2 * len(labels) and (counts == 1).mean() < 0.1
        if is_new[0] and is_well_linked:
            return True
    others = [[row[end] for row in rows[1:]] for end in ends]
    is_unlike = [
        new and all(is_number(cell) != is_number(first[end]) for cell in cells)
        for new, end, cells in zip(is_new, ends, others, strict=True)
    ]
    if any(is_unlike) and n_others > 3:
        return True
    is_like = any(
        _has_digit(first[end]) and _shape(first[end]) in map(_shape, cells)
        for end, cells in zip(ends, others, strict=True)
    )
    if not is_new.all() or (is_like and not _are_positions(first)):
        return False
    lone_edges = (counts[positions[2:]] == 1).reshape(-1, 2).all(axis=1)
    return lone_edges.mean() < 0.3 and (n_others > 9 or not is_like)


def is_size_line(fields: list[str], n_edges: int, n_nodes: int) -> bool:
    """Whether these are the numbers of nodes, once or twice, and of edges."""
    if len(fields) not in (2, 3) or not all(re.fullmatch("[0-9]{1,18}", f) for f in fields):
        return False
    *nodes, edges = map(int, fields)
    return n_edges in (edges, 2 * edges) and min(nodes) == max(nodes) >= n_nodes


def _are_positions(names: list[str]) -> bool:
    return names == [str(i) for i in range(len(names))]


def _has_digit(text: str) -> bool:
    return bool(re.search(r"\d", text))


def _shape(text: str) -> str:
    return re.sub(r"\d+", "0", text)


def _heads_numbers(name: str, cells: list[str]) -> bool:
    cells = [cell for cell in cells if not is_absent(cell)]
    if is_absent(name) or not cells:
        return False
    return all(map(is_number, cells)) or (not _has_digit(name) and all(map(_has_digit, cells)))
