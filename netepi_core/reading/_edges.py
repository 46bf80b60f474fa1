"""The rows of a listing that are edges, with their weights."""

import numpy as np

from ._direction import Edges, orient
from ._listing import Listing
from ._numbers import read_numbers
from ._options import Options
from ._report import Report, noting
from ._roles import Roles, advise_on_unused, choose_weight, find_non_ties, first_with, guess_roles
from ._table import Table


def network_edges(listing: Listing, options: Options) -> tuple[Edges, Report]:
    table, rows, values, report = listing.table, KeptRows(listing, options), [], Report()
    roles = {} if options.weight is False else guess_roles(table, listing.ends)
    if options.weight is None:
        is_no_tie, report = find_non_ties(listing, roles)
        rows.is_kept &= ~is_no_tie
        report += note_negatives(table, roles)
    elif options.weight is not False:
        column = choose_weight(table, roles, options.weight)
        values = [np.ones(len(table)) if column is None else rows.amounts(column, "weight")]
        counted = "the number of rows of each pair"
        report = Report(weights=counted if column is None else table.describe([column]))
        # With the weights chosen, only a time is still worth a note.
        roles = {i: role for i, role in roles.items() if role == "time" and i != column}
    edges, on_direction = orient(listing, rows.is_kept, values, options)
    report += on_direction + noting(*advise_on_unused(table, roles))
    return edges, rows.report + report + Report(edges_listed=len(table))


class KeptRows:
    """The rows that have all that an edge needs, and a report on those that do not."""

    def __init__(self, listing: Listing, options: Options) -> None:
        self._listing, self._options, self.report = listing, options, Report()
        # A row with one node, such as a case with no known infector, gives that node and no edge.
        self.is_kept = (listing.first >= 0) & (listing.second >= 0)
        if len(rows := np.flatnonzero(~self.is_kept)):
            self.report = noting(
                f"rows in which a node is missing gave no edge: {len(rows):,}, from "
                f"{listing.table.place(rows[0])}; missing= says which values are missing"
            )

    def amounts(self, column: int, what: str) -> np.ndarray:
        numbers = read_numbers(self._listing.table, [column], self._options.decimal)
        is_good = np.isfinite(numbers) & (numbers >= 0)
        self.require([column], is_good, f"a {what} must be a number, and not negative")
        return numbers

    def require(self, columns: list[int], is_good: np.ndarray, rule: str) -> None:
        """Drop the rows whose unusable value was declared missing, and refuse any other."""
        table, given = self._listing.table, self._options.missing or frozenset()
        if not len(rows := np.flatnonzero(self.is_kept & ~is_good)):
            return
        is_declared, listed = np.zeros(len(rows), bool), [x.removesuffix(".0") for x in given]
        for codes, values, *_ in map(table.part(rows).cells, columns):
            texts = [str(value).strip().removesuffix(".0") for value in values]
            is_declared |= np.array([text in listed for text in texts])[codes]
        if len(bad := rows[~is_declared][:1000]):
            texts = [" ".join(table.text(i, row) for i in columns).strip() for row in bad]
            markers = sorted({*given, *texts, *self._listing.markers()})
            advice = "filter the rows in pandas first"
            if len(markers) <= 5 and len(rows) < self.is_kept.sum() and len(columns) == 1:
                advice = f"pass missing={markers!r} to leave such rows out"
            problem = f"{table.place(bad[0])}: {rule}, not {texts[0]!r:.60}"
            raise ValueError(f"{problem}; mend it, or {advice}")
        self.is_kept[rows] = False
        self.report += noting(f"rows without {table.key(*columns)!r} were left out: {len(rows):,}")


def note_negatives(table: Table, roles: Roles) -> Report:
    """KONECT marks the removal of an edge with -1, and a survey may mark dislike so."""
    for column in first_with(roles, "tie"):
        if (is_negative := read_numbers(table, [column], "either") < 0).any():
            return noting(
                f"rows with a negative {table.key(column)!r} were read like any other: "
                f"{is_negative.sum():,}, from {table.place(int(is_negative.argmax()))}; if they "
                "mark the removal of an edge, or no contact, filter them out in pandas first"
            )
    return Report()
