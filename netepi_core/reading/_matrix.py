"""Whether a table is an adjacency matrix, which must never pass for a list of edges."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..networks._labels import Labels, label_array
from ._labels import typed_labels
from ._names import are_default_names, named_ends
from ._numbers import read_numbers
from ._options import Options
from ._report import Report, noting
from ._spelling import MARKERS, TOTAL, TRUTHS, is_absent, is_number
from ._table import Table

TWO_MODE = "turn an incidence matrix, as of individuals by groups, into pairs with pandas.melt"
_UNKNOWN = -np.inf
_MOST_EXTRA = 5  # rows and columns of labels, totals and remarks


class Square(NamedTuple):
    values: np.ndarray
    labels: Labels | None
    is_certain: bool = False
    report: Report = Report()


def find_matrix(table: Table, options: Options) -> Square | None:
    """The matrix, if the table clearly is one; None if it clearly is not."""
    options.refuse("a matrix", "columns")
    is_asked = options.format == "matrix"
    inner = [cell.lower() for row in table.head[1:] for cell in row[1:]]
    words = {c for c in set(inner) if not (is_number(c) or is_absent(c) or c in (*TRUTHS, "x"))}
    is_labelled = _repeats_its_header(table) and 2 * sum(c in words for c in inner) < len(inner)
    is_narrow = table.width + (table.row_names is not None) < 3
    if not (is_asked or is_labelled) and (is_narrow or words):
        return None
    # A matrix may have nodes named i and j, so such names are a hint and no more.
    is_named = bool(table.names and named_ends(table.names))
    is_suspect = False
    for square in _squares(table, options):
        values = np.where(square.values == _UNKNOWN, 0, square.values)
        n, has_loops = len(values), np.diag(values).any()
        is_binary, is_symmetric = np.isin(values, [0, 1]).all(), (values == values.T).all()
        is_clear = (is_symmetric and not has_loops) or (is_binary and (n > 3 or not is_named))
        if is_asked or square.is_certain or (is_clear and (table.has_header or not is_named)):
            n_unknown = np.count_nonzero(square.values == _UNKNOWN)
            notes = [f"missing entries were read as no edge: {n_unknown:,}"] if n_unknown else []
            return square._replace(values=values, report=square.report + noting(*notes))
        if is_named:
            is_suspect |= n > 3 and not has_loops
        else:
            is_suspect |= n > 4 or (n > 2 and is_symmetric) or not has_loops
    if is_suspect:
        raise table.question("this may be an adjacency matrix; pass format='matrix', or columns=")
    if is_asked or (not is_named and (is_labelled or (table.width > 3 and is_incidence(table)))):
        raise _refusal(table, options, is_labelled)
    return None


def is_incidence(table: Table) -> bool:
    """Whether several rows hold only marks, such as 0 and 1, after their first cell."""
    marks = {cell.lower().removesuffix(".0") for row in table.head[1:] for cell in row[1:]} - {""}
    return table.width > 2 and len(table) > 3 and bool(marks - {"0"}) and marks <= {"0", "1", "x"}


def _repeats_its_header(table: Table) -> bool:
    """Whether most names in the first row are those of rows too."""
    top, *body = ([cell.lower() for cell in row] for row in table.head)
    side = [row[0] for row in body] if table.row_names is None else table.row_names[: len(body)]
    shared = set(top[1:]) & {str(name).lower() for name in side} - {""}
    if not table.has_header or not 4 < table.width > len(table):  # a list may share a few numbers
        shared = {name for name in shared if not is_number(name)}
    return len(shared) > max(1, min(table.width - 1, len(body)) / 2)


def _refusal(table: Table, options: Options, is_labelled: bool) -> ValueError:
    """Why this is no matrix, though it looks like one or was said to be."""
    first, fits = int(not table.has_header), table.has_header and len(table) == table.width - 1
    strays = sorted(set(table.head[0][1 : table.width]) ^ set(table.texts(0, slice(first, None))))
    if is_labelled and strays and not (fits and options.format):
        advice = "make them alike" + ", or if they are in one order pass format='matrix'" * fits
        return ValueError(f"the rows and columns of this matrix differ in {strays!r:.80}; {advice}")
    if is_labelled or fits:
        for row, column in np.argwhere(np.isnan(_entries(table, options)[first:, 1:]))[:1]:
            text = table.text(column + 1, row + first)
            return ValueError(
                f"{table.place(row + first)}: an adjacency matrix holds numbers, not {text!r:.60}; "
                f"mend it, or pass missing={sorted({text, *(options.missing or ())})!r:.200}"
            )
    problem = "an adjacency matrix must be a square of numbers, with its labels alike or absent"
    return table.question(f"{problem}; {TWO_MODE}, and for a list of edges see columns=")


def _squares(table: Table, options: Options) -> Iterator[Square]:
    """Each way to see the table as a square of numbers, with its labels if it has any."""
    width = table.width
    if abs(len(table) - width) > _MOST_EXTRA:
        return
    values = _entries(table, options)
    top = list(table.names) if table.has_header and table.names else table.head[0][:width]
    side = table.texts(0, slice(None))
    if table.row_names is not None:
        ways = [_labelled_twice(top, list(table.row_names), values, in_row_order=True)]
    elif table.has_header:
        is_in_order = options.format == "matrix" or (width > 4 and are_default_names(top[1:]))
        ways = [
            _labelled_twice(top[1:], side, values[:, 1:]),
            _labelled_twice(top, list(range(len(table))), values, in_row_order=True),
            Square(values, typed_labels(top)),
            Square(values[:, 1:], typed_labels(side)) if is_in_order else None,
        ]
    else:
        is_entry = is_number(top[0]) or top[0].lower() in (*TRUTHS, *MARKERS)
        ways = [
            None if is_number(top[0]) else _labelled_twice(top[1:], side[1:], values[1:, 1:]),
            Square(values, None) if is_entry else None,
            Square(values[1:], typed_labels(top)),
            Square(values[:, 1:], typed_labels(side)),
        ]
    for way in filter(None, ways):
        n = len(way.values)
        is_labelled = way.labels is None or len(set(way.labels) - {""}) == n
        if n and way.values.shape == (n, n) and is_labelled and not np.isnan(way.values).any():
            yield way


def _labelled_twice(
    top: list[Any], side: list[Any], values: np.ndarray, in_row_order: bool = False
) -> Square | None:
    if values.shape != (len(side), len(top)):
        return None
    known, skipped = np.where(np.isfinite(values), values, 0)[:, : len(side) - 1], []
    has_totals = 2 < len(side) <= len(top) + 1 and TOTAL.fullmatch(str(side[-1]))
    if has_totals and np.allclose(known[:-1].sum(axis=0), known[-1], rtol=0.01):
        skipped, side, values = side[-1:], side[:-1], values[:-1]
    order = _rows_named(top, side)
    is_total = np.array([bool(TOTAL.fullmatch(str(name))) for name in top], bool)
    is_extra = (order < 0) & (is_total | np.isnan(values).any(axis=0))
    skipped += [top[column] for column in np.flatnonzero(is_extra)]
    order, values = order[~is_extra], values[:, ~is_extra]
    if sorted(order) != list(range(len(side))):
        return None
    report = noting(f"totals and remarks were skipped: {skipped!r:.200}") if skipped else Report()
    if not in_row_order:
        return Square(values[order], typed_labels(side[row] for row in order), True, report)
    values = values[:, np.argsort(order)]
    # Any small table has rows and columns that are numbered from 0.
    is_certain = side != list(range(len(side))) or not (np.diag(values) > 0).any()
    return Square(values, label_array(side), is_certain, report)


def _rows_named(top: list[Any], side: list[Any]) -> np.ndarray:
    """The row that has each column's name, or -1. R respells these as X1 or Li.Na."""
    rows = {_loosely(name): row for row, name in enumerate(side)}
    rows |= {str(name): row for row, name in enumerate(side)}
    ways = ([name, _loosely(name), _loosely(name.removeprefix("X"))] for name in map(str, top))
    return np.array([next((rows[x] for x in way if x in rows), -1) for way in ways], int)


def _loosely(name: Any) -> str:
    return re.sub(r"\W", ".", str(name).lower()) + "?"


def _entries(table: Table, options: Options) -> np.ndarray:
    given = options.missing or set()
    words = TRUTHS | dict.fromkeys(MARKERS, _UNKNOWN) | {"": 0, "-": 0}
    if not any(is_number(cell) for row in table.head[1:] for cell in row[1:]):
        words["x"] = 1  # among numbers it may as well strike a cell out
    words |= dict.fromkeys(map(str.lower, given - {""}), _UNKNOWN)
    if table.has_gaps_for_missing:
        words[""] = _UNKNOWN
    decimal = options.decimal or (None if options.weight else "either")
    values = read_numbers(table, range(table.width), decimal, words).reshape(-1, table.width)
    codes = [float(text.replace(",", ".")) for text in given if is_number(text)]
    return np.where(np.isin(values, codes), _UNKNOWN, values) if codes else values
