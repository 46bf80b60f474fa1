"""Edge lists, contact lists and adjacency matrices, as delimited text or as a DataFrame."""

import io
import re
import warnings
from typing import Any

import numpy as np
import pandas as pd

from .._labels import encode_labels
from ._columns import find_ends, given_ends, has_header, is_lone_edge, named_ends
from ._found import Found, is_number, typed_labels
from ._layout import Layout, find_layout, numbered_lines, split
from ._matrices import read_sparse


def read_frame(frame: pd.DataFrame, columns: Any) -> Found:
    names = list(frame.columns)
    if (
        columns is None
        and len(frame) > 2
        and list(frame.index) == names
        and frame.shape[1] == frame.select_dtypes(["number", "bool"]).shape[1]
    ):
        if isinstance(frame.index, pd.RangeIndex) and np.diag(frame).any():
            raise ValueError("this square frame may be a matrix; pass columns=, or a sparse matrix")
        return read_sparse(frame.to_numpy(float), typed_labels(names), "adjacency matrix")
    ends = find_ends(frame, names) if columns is None else given_ends(columns, names, len(names))
    if ends is None:
        raise ValueError(
            f"cannot tell which columns hold the nodes; pass columns=\n{frame.head(3)}"
        )
    pairs = frame.iloc[:, list(ends)]
    is_integral = all(dtype == np.int64 for dtype in pairs.dtypes)
    positions, labels = encode_labels(pairs.to_numpy(None if is_integral else object).ravel())
    details = {"format": "edge list", "columns": ", ".join(str(names[end]) for end in ends)}
    return Found(positions[::2], positions[1::2], labels, details)


def read_table(
    text: bytes, columns: Any, header: bool | None, separator: str | None, kind: str | None
) -> Found:
    text, comments = _without_comments(text)
    layout = find_layout(text, separator)
    rows = [fields for _, fields in layout.sample]
    for number, fields in layout.sample:
        _check_row(number, fields, layout, (0, 1) if len(fields) < 2 else (), columns is None)
    may_be_matrix = kind == "matrix" or (kind is None and columns is None and layout.width > 2)
    if kind == "matrix" and (columns is not None or header is not None):
        raise ValueError("columns and header do not apply to format='matrix'; leave them out")
    if may_be_matrix and (matrix := _as_matrix(text, layout, insist=kind == "matrix")):
        return matrix
    by_name = isinstance(columns, list | tuple) and any(isinstance(c, str) for c in columns)
    headed = (by_name or has_header(rows)) if header is None else header
    names = rows[0] if headed else None
    if headed and len(rows) == 1:
        raise ValueError(f"line {layout.sample[0][0]}: a header with no rows; or pass header=False")
    ends = None if columns is None else given_ends(columns, names, layout.width)
    table = _parse(text, layout, layout.sample[bool(headed)][0], ends)
    if header is None and not headed and _first_row_is_doubtful(table, rows[0], headed):
        raise _ambiguous(
            "the first row may be a header or a size line", "header=True or False", rows
        )

    konect = re.match(r"%\s*(sym|asym|bip)\b", comments[0]) if comments else None
    if ends is None and not headed and comments:
        words = split(comments[-1].lstrip("#% "), layout.separator)
        ends = (0, 1) if konect else named_ends(words) if len(words) == layout.width else None
    if (ends := ends or find_ends(table, names)) is None:
        raise _ambiguous(
            "cannot tell which columns hold the nodes", "columns=, such as (0, 1)", rows
        )
    if (
        _has_gaps(table, ends, layout)
        or text.rstrip().rsplit(b"\n", 1)[-1].count(layout.separator.encode()) < layout.width - 1
    ):
        for number, line in numbered_lines(text):
            if number >= layout.sample[bool(headed)][0] and layout.width > len(
                fields := split(line, layout.separator)
            ) - ("" in fields):
                _check_row(number, fields, layout, ends, columns is None)

    pairs = table[list(ends)]
    if konect and konect[1] == "bip":  # each side is numbered from 1
        pairs = pairs.astype(str).radd(["left ", "right "])
    if all(dtype == np.int64 for dtype in pairs.dtypes):
        positions, labels = encode_labels(pairs.to_numpy().ravel())
    else:
        codes, written = pd.factorize(pairs.astype(str).to_numpy(object).ravel())
        merged, labels = encode_labels(typed_labels(name.strip() for name in written))
        positions = merged[codes]
        if twins := {name[:-2] for name in written if name.endswith(".0")} & set(written):
            twin = min(twins)
            raise ValueError(f"both {twin} and {twin}.0 occur as labels; write them in one way")
    details = {
        "format": "edge list",
        "separator": "white space" if layout.separator == " " else repr(layout.separator),
        "header": ", ".join(names) if names else "none",
        "columns": f"{ends[0]} and {ends[1]}",
    } | ({"titles skipped": " / ".join(layout.titles)} if layout.titles else {})
    return Found(
        positions[::2], positions[1::2], labels, details, bool(konect and konect[1] == "asym")
    )


def _ambiguous(problem: str, advice: str, rows: list[list[str]]) -> ValueError:
    shown = "\n".join(f"  {row!r:.100}" for row in rows[:4])
    return ValueError(f"{problem}; pass {advice}. The first rows are:\n{shown}")


def _without_comments(text: bytes) -> tuple[bytes, list[str]]:
    """Blank out comments and networkx's {attributes}, keeping the numbering of the lines."""
    opening = re.match(rb"(?:[ \t]*(?:[#%].*)?\n)*+", text)
    assert opening
    head, body = opening[0], text[opening.end() :]
    if b"#" in body or b"%" in body:
        body = re.sub(rb"(?m)^[ \t]*[#%].*", b"", body)
    if b"}\n" in body[:4096]:
        body = re.sub(rb"(?m)[ \t,]\{('.*)?\}$", b"", body)
    return b"\n" * head.count(b"\n") + body, [c for c in head.decode().split("\n") if c.strip()]


def _check_row(
    number: int, fields: list[str], layout: Layout, ends: tuple[int, ...], same_width: bool
) -> None:
    if any(end >= len(fields) or not fields[end] for end in ends):
        raise ValueError(f"line {number}: an edge needs two nodes, but the row is {fields!r:.80}")
    if same_width and len(fields) != layout.width:
        raise ValueError(
            f"line {number} has {len(fields)} fields, and others have {layout.width}: "
            f"{fields!r:.80}. If each row is one edge and none is cut off, pass columns="
        )


def _has_gaps(table: pd.DataFrame, ends: tuple[int, int], layout: Layout) -> bool:
    watched = {*ends, table.columns[-1]} if layout.separator == " " else set(ends)
    return any((table[column] == "").any() for column in watched if table[column].dtype != np.int64)


def _has_padded_integers(text: bytes) -> bool:
    """Whether 007, +7 or -0 may occur, which parsing as an integer would change."""
    data = np.frombuffer(b"\n" + text + b"\n", np.uint8)
    zeros = np.flatnonzero(data == ord("0"))
    starts_field = np.isin(data[zeros - 1], list(b' \t\n,;|"'))
    return b"+" in text or b"-0" in text or bool((starts_field & (data[zeros + 1] - 48 < 10)).any())


def _parse(
    text: bytes, layout: Layout, first_line: int, ends: tuple[int, int] | None = None
) -> pd.DataFrame:
    """Each column as int64 where that is exact, and otherwise as the text that was written."""

    def parse(as_text: Any) -> pd.DataFrame:
        return pd.read_csv(
            io.BytesIO(b"\n" * (first_line - 1) + text.split(b"\n", first_line - 1)[-1]),
            sep=r"\s+" if layout.separator == " " else layout.separator,
            header=None,
            usecols=ends,
            dtype=as_text,
            na_filter=False,
            skipinitialspace=True,
        )

    try:
        with warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning):
            table = parse(object if _has_padded_integers(text) else None)
        inexact = {column: object for column in table if table[column].dtype != np.int64}
        table = parse(inexact) if inexact else table
    except pd.errors.ParserError as error:
        raise ValueError(f"{str(error).strip()}. Rows must be alike, or pass columns=") from None
    if len(inexact) < table.shape[1]:
        return table
    filled = (table != "").any(axis=1)
    if ends and layout.separator != " ":  # a row may be blank only in the columns that were read
        filled |= sum(n >= first_line for n, _ in numbered_lines(text)) > filled.sum()
    return table[filled]


def _first_row_is_doubtful(table: pd.DataFrame, first: list[str], headed: bool | None) -> bool:
    if headed is None:
        return is_lone_edge(first, table.iloc[1:])
    if len(table) < 5 or first[-1] != str(len(table) - 1) or any(table.dtypes != np.int64):
        return False
    is_square = len(first) == 2 or first[0] == first[1]
    return is_square and int(first[0]) - table.iloc[1:, :2].max(axis=None) in (0, 1)


def _as_matrix(text: bytes, layout: Layout, insist: bool) -> Found | None:
    if not insist and text.count(b"\n") > 3 * layout.width + 100 + layout.sample[0][0]:
        return None
    grid = _parse(text, layout, layout.sample[0][0]).astype(str).to_numpy(object)
    labels, (height, width) = None, grid.shape
    if height == width and not is_number(grid[0, 0]) and list(grid[0, 1:]) == list(grid[1:, 0]):
        labels, cells = grid[0, 1:], grid[1:, 1:]
    elif height == width + 1 and (
        not any(map(is_number, grid[0])) or list(grid[0]) == [str(i) for i in range(width)]
    ):
        labels, cells = grid[0], grid[1:]
    else:
        cells = grid
    if cells.shape[0] == cells.shape[1] and all(map(is_number, cells.ravel())):
        values = np.char.replace(cells.astype(str), ",", ".").astype(float)
        is_unique = labels is None or len(set(labels)) == len(labels)
        is_clear = (
            np.isin(values, [0, 1]).all() or (values == values.T).all() or not np.diag(values).any()
        )
        if is_unique and (insist or (is_clear and not named_ends(list(grid[0])))):
            return read_sparse(
                values, None if labels is None else typed_labels(labels), "adjacency matrix"
            )
    if insist:
        raise ValueError(f"a matrix must be a square of numbers, not {height} by {width} fields")
    inner = grid[1:, 1:].ravel()
    if (
        width > 3
        and all(map(is_number, inner))
        and 4 * sum(float(x.replace(",", ".")) == 0 for x in inner) > len(inner)
        and not named_ends(list(grid[0]))
    ):
        raise _ambiguous(
            "this may be an adjacency matrix", "format='matrix', or columns=", grid.tolist()
        )
    return None
