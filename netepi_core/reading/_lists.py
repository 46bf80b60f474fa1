"""From a table to a listing: as a matrix, an adjacency list, or a list of edges."""

from dataclasses import replace

import numpy as np

from ..networks._labels import Labels, encode_labels
from ._ends import choose_ends
from ._labels import read_labels
from ._listing import Listing, declared_listing, matrix_listing
from ._matrix import TWO_MODE, find_matrix, is_incidence
from ._names import names_place
from ._neighbours import SIF, advise_adjacency_list, is_sif
from ._numbers import read_numbers
from ._options import Options
from ._report import Report, noting
from ._spelling import TOTAL, is_number
from ._table import Table

_BIPARTITE = "bipartite edge list, with each side numbered separately"


def list_table(table: Table, options: Options) -> tuple[Listing, Report]:
    is_list = options.in_time or options.columns is not None or table.is_bipartite
    may_be_matrix = options.format == "matrix" or not (options.format or is_list)
    if may_be_matrix and (square := find_matrix(table, options)):
        table.check_rows(None)
        report = replace(table.report, format="adjacency matrix", header="") + square.report
        return matrix_listing(square.values, square.labels), report
    read = _adjacency_list if options.format == "adjacency_list" else _edge_list
    listing, report = read(table, options)
    return listing, table.report + report


def _edge_list(table: Table, options: Options) -> tuple[Listing, Report]:
    report = _drop_totals(table)
    ends, on_ends = choose_ends(table, options)
    report += on_ends + table.check_rows(ends)
    cells, place = table.cells(*ends), table.place
    positions, labels, on_labels = read_labels(cells, lambda i: place(i // 2), options.missing)
    table.confirm(ends, positions, labels)
    may_be_survey = options.columns is None and 0 in ends and len(table) < 10**5
    if may_be_survey and (advice := advise_adjacency_list(table)):
        report += noting(f"further columns seem to hold nodes too; {advice}")
    if sum(names_place(table.name(end)) for end in ends) == 1:
        report += noting(f"{table.describe([*ends])} seem to join people to places, not to people")
    labels = _two_sides(positions, labels) if table.is_bipartite else labels
    listing = Listing(positions[::2], positions[1::2], labels, table, ends, table.one_way, True)
    named = "{} and {}".format(*ends) if table.report.header else "{}, {}".format(*table.key(*ends))
    form = _BIPARTITE if table.is_bipartite else "edge list"
    return listing, report + on_labels + Report(format=form, columns=named)


def _drop_totals(table: Table) -> Report:
    """A spreadsheet's last row may sum up the others."""
    last = len(table) - 1
    cells = [table.text(column, last) for column in range(table.width)]
    if not last or not any(map(TOTAL.fullmatch, [*filter(None, cells)][:1])):
        return Report()
    sums = (read_numbers(table, [i], "either") for i, cell in enumerate(cells) if is_number(cell))
    if "" not in cells and not any(np.isclose(np.nansum(x[:-1]), x[-1], rtol=0.01) for x in sums):
        return Report()
    report = noting(f"{table.place(last)} is a row of totals, and was skipped: {cells!r:.80}")
    table.keep(slice(-1))
    table.head = table.head[: len(table) + table.has_header]
    return report


def _two_sides(positions: np.ndarray, labels: Labels) -> Labels:
    """Tell node 1 of the first column from node 1 of the second."""
    is_node = positions >= 0
    positions[1::2] += len(labels) * is_node[1::2]
    positions[is_node], used = encode_labels(positions[is_node])
    sides = np.where(used < len(labels), "left", "right")
    return np.array([*map("{} {}".format, sides, labels[used % len(labels)])], object)


def _adjacency_list(table: Table, options: Options) -> tuple[Listing, Report]:
    """Each row is a node and then its neighbours, or those whom it named in a survey."""
    if options.columns is None:
        cells, counts = table.all_cells()
    elif len(columns := table.given("columns", options.columns)) > 1:
        cells, counts = table.cells(*columns), np.full(len(table), len(columns))
    else:
        raise ValueError(f"columns must be the node's and its neighbours', not {options.columns!r}")
    starts = counts.cumsum() - counts

    def place(cell: int) -> str:
        return table.place(int(starts.searchsorted(cell, "right")) - 1)

    positions, labels, report = read_labels(cells, place, options.missing)
    owners, is_neighbour = np.repeat(positions[starts], counts), positions >= 0
    is_neighbour[starts] = False
    if (is_orphan := is_neighbour & (owners < 0)).any():
        raise ValueError(f"{place(int(is_orphan.argmax()))} has neighbours but no node; mend it")
    if options.columns is None:
        report += _check_neighbours(table, bool((counts == counts[0]).all()))
    is_apart = len(table) > 2 and not np.isin(positions[: counts[0]], positions[counts[0] :]).any()
    is_wordy = counts[0] > 1 and not any(map(is_number, table.head[0]))
    if is_apart and is_wordy and not table.has_header and options.header is None:
        advice = "pass header=True to skip it, or header=False to read it"
        raise table.question(f"{table.place(0)} may be a header; {advice}")
    listing = declared_listing(owners[is_neighbour], positions[is_neighbour], labels, {})
    listing = listing._replace(is_list=True, owners=positions[starts])
    return listing, report + Report(format="adjacency list")


def _check_neighbours(table: Table, is_grid: bool) -> Report:
    """The cells after a node may be entries of a matrix, a kind of tie, or an age or a class."""
    if is_grid and is_incidence(table):
        raise table.question(f"this is no adjacency list; {TWO_MODE}")
    if not table.has_header and is_sif(table.head):
        return noting(SIF)
    owners = set(table.texts(0, slice(None))) if table.has_header and is_grid else set()
    filled = [i for i in range(1, table.width) if owners and any(table.sample(i))]
    strays = [i for i in filled if owners.isdisjoint(table.sample(i))]
    if not 0 < len(strays) < len(filled):
        return Report()
    return noting(f"column {table.key(*strays)!r} names none of the first's nodes; see columns=")
