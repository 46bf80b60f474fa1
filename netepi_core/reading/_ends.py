"""Which two columns of a table hold the ends of the edges.

The two ends draw on one set of labels, and seldom hold the same label in one row. A time or a
weight may share values with them, but then matches them row by row as often as chance has it.
"""

from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from ._names import named_ends, named_part, names_no_node
from ._neighbours import advise_adjacency_list
from ._numbers import sampled_numbers
from ._options import Options
from ._report import Report, noting
from ._roles import is_clock, is_unix_time
from ._table import LARGE_SAMPLE, Table

Ends = tuple[int, int]
_ASK = "pass the numbers or names of two in columns="
_MOST_COLUMNS = 30
_ENOUGH_ROWS = 10**6  # to settle the matter as a rule, in a fraction of the time


class _Pair(NamedTuple):
    """The evidence that two columns of one kind are the ends."""

    columns: Ends
    kind: str
    is_adjacent: bool  # no other column of its kind lies between
    n_labels: int
    overlap: float  # the share of its labels that are in both columns
    loops: int
    avoids_loops: bool  # it has none, where unrelated columns would have several


def choose_ends(table: Table, options: Options) -> tuple[Ends, Report]:
    """The two columns that were given, or else those that the table itself singles out."""
    taken = {i for i in map(table.find, options.measures) if i is not None}
    if options.columns is not None:
        found: Any = tuple(table.given("columns", options.columns)), True
    else:
        table.check_rows(None)
        found = len(table) > _ENOUGH_ROWS and _find_ends(table.thinned(_ENOUGH_ROWS), taken)
    if not (found := found or _find_ends(table, taken)):
        advice = advise_adjacency_list(table) or _ASK
        raise table.question(f"cannot tell which columns hold the nodes; {advice}")
    ends, is_sure = found
    if len(ends) != 2 or taken.intersection(ends):
        raise table.question(f"two columns must hold the nodes, and no weight or time, not {ends}")
    doubt = f"columns {ends} were taken for the nodes; if they are not, {_ASK}"
    return ends, Report() if is_sure else noting(str(table.question(doubt)))


def _find_ends(table: Table, taken: set[int]) -> tuple[Ends, bool] | None:
    """The likely ends, and whether they are beyond doubt."""
    names = list(table.names or ())
    ends = named_ends(names)
    # "from" and "to" may be the start and the end of a spell.
    is_vague = ends and table.width > 3 and ends[0] == table.find("from") and _is_spell(table, ends)
    if ends and (set(ends) <= taken or (is_vague and is_unix_time(table, ends[0]))):
        ends = is_vague = None
    if ends and "time" not in map(table.kind, ends):
        return ends, not is_vague
    free = [i for i in range(table.width) if i not in taken]
    usable = [i for i in free if not (names and names_no_node(names[i]))]
    if not 2 <= len(usable) <= _MOST_COLUMNS:
        return None
    if len(usable) == 2:
        found = set(map(table.kind, usable))
        is_measured = "time" in found or ("decimal" in found and (len(found) > 1 or len(free) > 2))
        return None if is_measured else ((usable[0], usable[1]), True)
    kinds = {i: table.kind(i) for i in usable if not named_part(table.name(i))}
    pairs = _pairs(table, kinds)
    best = _best(pairs)
    if not best or _is_rivalled(best, pairs, table) or not _convinces(best, pairs, table, kinds):
        return None
    return best.columns, best.overlap > 0 and not any(_doubts(best, p, table) for p in pairs)


def _doubts(best: _Pair, other: _Pair, table: Table) -> bool:
    if not set(other.columns) & set(best.columns):  # hosts and sites share no label, as roles do
        return 2 * other.n_labels >= best.n_labels
    is_close = 2 * other.overlap > best.overlap or (table.has_header and not other.loops)
    return other is not best and is_close and not best.avoids_loops


def _pairs(table: Table, kinds: dict[int, str]) -> list[_Pair]:
    """Every pair that could be the ends, from left to right, less those that describe another."""
    pairs = []
    for i, j in combinations(kinds, 2):
        between = sum(kinds[k] == kinds[i] for k in kinds if i < k < j)
        if kinds[i] != kinds[j] or kinds[i] in ("time", "empty") or between > 1:
            continue
        codes, values, *_ = table.cells(i, j)
        left, right = (np.bincount(codes[side::2], minlength=len(values)) for side in (0, 1))
        overlap = np.count_nonzero(left * right) / len(values)
        loops = int(np.count_nonzero(codes[::2] == codes[1::2]))
        avoids = loops == 0 and int(left @ right) >= 3 * len(table)
        if overlap or "decimal" not in kinds[i]:
            pairs.append(_Pair((i, j), kinds[i], not between, len(values), overlap, loops, avoids))
    linked = [pair for pair in pairs if pair.overlap]
    return [pair for pair in pairs if not any(_describes(table, pair, other) for other in linked)]


def _describes(table: Table, roles: _Pair, ends: _Pair) -> bool:
    """Whether `roles` are attributes of the nodes in `ends`, such as a ward or a class."""
    if set(roles.columns) & set(ends.columns) or roles.n_labels >= ends.n_labels:
        return False
    cells = [table.sample(column, LARGE_SAMPLE) for column in ends.columns + roles.columns]
    nodes, attributes = cells[0] + cells[1], cells[2] + cells[3]
    n_nodes = len(set(nodes))
    n_repeats = len(nodes) - n_nodes
    n_conflicts = len(set(zip(nodes, attributes, strict=True))) - n_nodes
    return n_repeats > 2 and n_conflicts <= 0.1 * min(n_nodes, n_repeats)  # allow typing errors


def _best(pairs: list[_Pair]) -> _Pair | None:
    """The pair that shares most labels; among close rivals, the only one without self-loops."""
    scores = {pair: pair.overlap if pair.is_adjacent else pair.overlap / 2 for pair in pairs}
    close = [pair for pair in pairs if 2 * scores[pair] >= max(scores.values())]
    if len(close) > 1:
        close = [pair for pair in close if not pair.loops]
        if len(close) != 1 or not (close[0] is pairs[0] or close[0].avoids_loops):
            return None
    return close[0] if close and close[0].is_adjacent and "decimal" not in close[0].kind else None


def _is_rivalled(best: _Pair, pairs: list[_Pair], table: Table) -> bool:
    """Whether two other columns may be the ends, and these their roles, or a start and a finish."""
    apart = [pair for pair in pairs if not set(pair.columns) & set(best.columns)]
    rivals = [pair for pair in apart if pair.loops < 0.05 * len(table)]
    if any(pair.overlap > 0.05 or (best.loops and pair.columns < best.columns) for pair in rivals):
        return True
    is_timed = (any(is_unix_time(table, i) for i in pair.columns) for pair in rivals)
    return best.kind == "integer" and not all(is_timed) and _is_spell(table, best.columns)


def _is_spell(table: Table, columns: Ends) -> bool:
    start, finish = (sampled_numbers(table, i) for i in columns)
    return bool((finish >= start).all() and (finish - start).std() < start.std())


def _convinces(best: _Pair, pairs: list[_Pair], table: Table, kinds: dict[int, str]) -> bool:
    first, second = best.columns
    leading = [i for i in kinds if i < first and kinds[i] in ("integer", "word")]
    if not leading and len(pairs) == 1 and (second == first + 1 or best.overlap):
        return first == min(kinds) or best.loops <= len(table) / 4
    if not best.overlap or best.loops > max(1, len(table) / 4):
        return False
    if best.kind == "word" or best.avoids_loops:  # words are not shared by accident
        return True
    if not leading:
        return best.overlap >= (0.5 if best.loops else 0.1)
    if not all(kinds[i] == "integer" and is_clock(table, i) for i in leading):
        return False
    # A list that is sorted by its first node looks like a clock too.
    rivals = [pair for pair in pairs if pair.columns[0] < first and pair.is_adjacent]
    is_index = best.n_labels >= 20 and all(len(table.cells(i)[1]) == len(table) for i in leading)
    if not is_index and any(pair.overlap >= 0.1 and not pair.loops for pair in rivals):
        return False
    return best.overlap >= 0.5 and best.n_labels >= 20 if best.loops else best.overlap >= 0.2
