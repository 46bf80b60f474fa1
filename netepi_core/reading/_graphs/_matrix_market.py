"""Matrix Market files."""

import re

import numpy as np

from .._delimited import DelimitedTable
from .._fields import Fields
from .._listing import Listing, check_declared_nodes, declared_listing, entries_listing
from .._numbers import grid_of_numbers
from .._report import Report


def read_matrix_market(text: bytes, max_bytes: int) -> tuple[Listing, Report]:
    banner = b"".join(re.findall(rb"(?i)matrixmarket.*", text[: 2**16])[:1]).lower()
    is_dense, is_general, is_skew = (word in banner for word in (b"array", b"general", b"skew"))
    table = DelimitedTable(Fields(re.sub(rb"%.*", b"", text) + b"\n", " "))
    sizes = table.row(0) if len(table) else []
    if len(sizes) != 3 - is_dense or not all(re.fullmatch("[0-9]{1,30}", size) for size in sizes):
        raise ValueError("the line after the comments must give the rows, columns and entries")
    n, line, table = int(sizes[0]), table.place(0), table.part(slice(1, None))
    if n != int(sizes[1]):
        raise ValueError(f"{line}: the matrix must be square, not {n} by {int(sizes[1])}")
    check_declared_nodes(n, line, max_bytes)
    n_cells = n * n if is_general else n * (n + 1) // 2 - n * is_skew
    expected = n_cells if is_dense else int(sizes[2])
    width = 1 + (b"complex" in banner) if is_dense else int(table.widths[:1].max(initial=2))
    entries = grid_of_numbers(table, width)
    if len(entries) != expected:
        raise ValueError(f"{line} promises {expected:,} entries, but {len(entries):,} follow")
    if is_dense:
        ends = np.indices((n, n)).reshape(2, -1) if is_general else np.triu_indices(n, is_skew)
    else:
        ends, entries = entries[:, :2].T, entries[:, 2:]
        if not (ends == ends.round().clip(1, n)).all():
            raise ValueError(f"each entry after {line} must begin with two numbers, 1 to {n}")
        ends = ends.astype(np.int64) - 1
    weights = entries[:, 0] if entries.shape[1] else np.ones(expected)
    if entries.shape[1] > 1:  # a complex number
        weights = np.hypot(weights, entries[:, 1])
    first, second, weights = (values[weights != 0] for values in (*ends, weights))
    report = Report(zeros_skipped=0 if is_dense else expected - len(first))
    labels = np.arange(1, n + 1)
    if is_general:
        return entries_listing(first, second, weights, labels), report
    return declared_listing(first, second, labels, {"weight": weights}, one_way=False), report
