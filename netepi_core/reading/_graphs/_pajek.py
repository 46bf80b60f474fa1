"""Pajek's .net files."""

import html
import re
from itertools import pairwise

import numpy as np
import pandas as pd

from .._delimited import DelimitedTable
from .._fields import Fields
from .._labels import typed_labels
from .._listing import Listing, check_declared_nodes, declared_listing
from .._numbers import grid_of_numbers, read_numbers
from .._report import Report
from .._spelling import MARKERS

_ESCAPE = re.compile(r"&#[0-9]{1,7};")


def read_pajek(text: bytes, max_bytes: int) -> tuple[Listing, Report]:
    table = DelimitedTable(Fields(text + b"\n", " "))
    n = n_left = 0  # the first mode of a two-mode network has n_left vertices
    names: dict[int, str] = {}
    sections, one_way = [], []  # each section gives two rows of positions and one of weights
    codes, firsts, *_ = table.cells(0)
    headings = np.flatnonzero(np.array([str(cell)[:1] == "*" for cell in firsts], bool)[codes])
    for top, bottom in pairwise([*headings.tolist(), len(table)]):
        keyword, *counts = " ".join(table.row(top)).lower().split()
        line, body = table.place(top), table.part(slice(top + 1, bottom))
        if keyword == "*vertices":
            if n or not counts or not re.fullmatch("[0-9]{1,30}", counts[0]):
                raise ValueError(f"{line}: there must be one *Vertices, with a count")
            check_declared_nodes(n := int(counts[0]), line, max_bytes)
            n_left = int(counts[1]) if counts[1:] and counts[1].isdecimal() else 0
            named = zip(_vertices(body, n, 0).tolist(), body.texts(1, slice(None)), strict=True)
            names = {i: _ESCAPE.sub(lambda m: html.unescape(m[0]), x) for i, x in named if x}
        elif keyword in ("*arcs", "*edges", "*arcslist", "*edgeslist"):
            sections.append(_lists(body, n) if "list" in keyword else _pairs(body, n))
            one_way.append("arcs" in keyword)
        elif keyword == "*matrix":
            entries, is_asymmetric = _matrix(body, line, n, n_left)
            sections.append(entries)
            one_way.append(is_asymmetric)
        elif keyword != "*network":
            raise ValueError(f"{line}: {keyword:.40} is not part of a network; remove it")
    if not sections:
        n_lines = text.rstrip().count(b"\n") + 1
        raise ValueError(f"line {n_lines}: the file ends before *Edges, *Arcs or *Matrix")
    is_named = len(set(names.values())) == n
    labels = typed_labels(names[i] for i in range(n)) if is_named else np.arange(1, n + 1)
    *ends, weights = np.hstack(sections)
    first, second = np.array(ends, np.int64)
    is_arc = np.repeat(one_way, [section.shape[1] for section in sections])
    listing = declared_listing(first, second, labels, {"weight": weights}, is_arc)
    return listing, Report(labels="names" if is_named else "ids")


def _vertices(rows: DelimitedTable, n: int, *columns: int) -> np.ndarray:
    """The positions that these columns hold, row by row; or else all cells."""
    cells, counts = (rows.cells(*columns), len(columns)) if columns else rows.all_cells()
    numbers = pd.to_numeric(cells.values, errors="coerce").astype(float)[cells.codes]
    for at in np.flatnonzero(numbers != numbers.round().clip(1, n))[:1]:
        row, cell = np.repeat(range(len(rows)), counts)[at], str(cells.values[cells.codes[at]])
        raise ValueError(f"{rows.place(row)}: {cell!r:.40} is no vertex from 1 to {n}")
    return numbers.astype(np.int64) - 1


def _pairs(rows: DelimitedTable, n: int) -> np.ndarray:
    """An edge without a weight has weight 1, and may go on with its style, as in ``c Blue``."""
    weights = read_numbers(rows, [2], "either", dict.fromkeys(MARKERS, np.inf))
    weights = np.nan_to_num(weights, nan=1, posinf=np.nan)
    return np.array([*_vertices(rows, n, 0, 1).reshape(-1, 2).T, weights])


def _lists(rows: DelimitedTable, n: int) -> np.ndarray:
    """Each row is a vertex and its neighbours."""
    vertices, counts = _vertices(rows, n), rows.widths.astype(np.int64)
    starts = counts.cumsum() - counts
    second = np.delete(vertices, starts)
    return np.array([np.repeat(vertices[starts], counts - 1), second, np.ones(len(second))])


def _matrix(rows: DelimitedTable, line: str, n: int, n_left: int) -> tuple[np.ndarray, bool]:
    """The edges, and whether they have directions. Two modes give rows and columns."""
    height, width = n_left or n, n - n_left
    if not 0 < len(rows) == height or width < 1:
        raise ValueError(f"{line}: the matrix must be {height} by {width} numbers")
    values = grid_of_numbers(rows, width)
    is_symmetric = not n_left and (values == values.T).all()
    first, second = np.nonzero(np.tril(values) if is_symmetric else values)
    return np.array([first, second + n_left, values[first, second]]), not (n_left or is_symmetric)
