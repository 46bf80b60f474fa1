"""Which way each edge goes, and what is lost if that is ignored."""

from typing import NamedTuple

import numpy as np

from ..networks._labels import Labels
from ._listing import ROUNDING, Listing, OneWay, is_mirrored
from ._names import flow, implies_direction
from ._options import Options
from ._report import Report, noting


class Edges(NamedTuple):
    first: np.ndarray
    second: np.ndarray
    labels: Labels
    values: list[np.ndarray]  # nothing, the weights, or the times and perhaps durations or ends

    def where(self, is_kept: np.ndarray) -> "Edges":
        rows = slice(None) if is_kept.all() else is_kept
        values = [value[rows] for value in self.values]
        return Edges(self.first[rows], self.second[rows], self.labels, values)


def orient(
    listing: Listing, is_kept: np.ndarray, values: list[np.ndarray], options: Options
) -> tuple[Edges, Report]:
    edges = Edges(listing.first, listing.second, listing.labels, values).where(is_kept)
    one_way = _types(listing) if listing.one_way is None else listing.one_way
    one_way = one_way[is_kept] if isinstance(one_way, np.ndarray) else one_way
    names, rtol = [*map(listing.table.name, listing.ends)], 0 if options.in_time else ROUNDING
    # A list that has every row in both directions is a symmetric matrix, written out.
    is_doubled = not np.any(listing.one_way) and is_mirrored(*edges[:2], *edges.values, rtol=rtol)
    if options.directed:
        return _with_directions(edges, names, True if is_doubled else one_way, options)
    if is_doubled and values and (edges.first > edges.second).any():
        note = "every row is listed in both directions alike, so each pair of rows counts once"
        return edges.where(edges.first <= edges.second), noting(note)
    is_implied = one_way is None and implies_direction(*names)
    if options.directed is None and not is_doubled and (is_implied or np.any(one_way)):
        cause = f"the names {names!r:.80} imply" if is_implied else "its edges have"
        advice = "pass directed=True to keep it, or False if it does not matter"
        return edges, Report(ignored_direction=f"{cause} a direction, which was dropped; {advice}")
    return edges, Report()


def _with_directions(
    edges: Edges, names: list[str], one_way: OneWay, options: Options
) -> tuple[Edges, Report]:
    report = Report(direction="from the first node to the second")
    # Names such as x and y, or id1 and id2, leave no doubt that their order is meant.
    is_unclear = not flow(*names) and str(names[0])[:-1] != str(names[1])[:-1] and one_way is None
    if flow(*names) < 0 and options.columns is None:
        edges = edges._replace(first=edges.second, second=edges.first)
        report = Report(direction="from the second node to the first, as the header says")
    elif flow(*names) < 0 or (is_unclear and options.columns is None):
        report += noting("edges go from {!r} to {!r}; if not, swap them in columns=".format(*names))
    if one_way is None or np.all(one_way):
        return edges, report
    back = edges.where(~np.asarray(one_way) & (edges.first != edges.second))
    values = [np.append(*both) for both in zip(edges.values, back.values, strict=True)]
    first, second = np.append(edges.first, back.second), np.append(edges.second, back.first)
    report += Report(direction=f"both ways for the {len(back.first):,} edges that are declared so")
    return Edges(first, second, edges.labels, values), report


def _types(listing: Listing) -> OneWay:
    """Gephi says of each row whether it is directed."""
    table, column = listing.table, listing.table.find("type")
    if column is None or not {*map(str.lower, table.sample(column))} <= {"directed", "undirected"}:
        return None
    codes, values, *_ = table.cells(column)
    return np.array([str(value).lower() == "directed" for value in values])[codes]
