"""What the columns beside the nodes hold: which are weights, and which may be times."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from ._listing import Listing
from ._names import named_part, named_role
from ._numbers import read_numbers, sampled_numbers
from ._report import Report
from ._spelling import TRUTHS, is_absent
from ._table import Table

_MOST_COLUMNS = 100
Roles = dict[int, str]


def guess_roles(table: Table, used: Sequence[int]) -> Roles:
    """For each further column of numbers or times: a named role, "time", "clock" or "number"."""
    roles = {}
    for column in sorted(set(range(min(table.width, _MOST_COLUMNS))) - set(used)):
        name, kind = table.name(column), table.kind(column)
        role = "index" if name == "" and column == 0 else named_role(name)
        filled = {cell.lower() for cell in table.sample(column) if not is_absent(cell)}
        if is_time_of_day(table, column):
            roles[column] = role or "clock"  # a time of day, or a length of time
        elif kind == "time" and role not in ("length", "end"):
            roles[column] = "time"
        elif kind == "word" and filled <= set(TRUTHS):
            roles[column] = "tie" if role == "tie" else "number"
        elif kind not in ("empty", "word"):
            roles[column] = role or ("time" if is_unix_time(table, column) else "number")
    return roles


def first_with(roles: Roles, *wanted: str) -> list[int]:
    """The columns that have the first of the `wanted` roles that any has."""
    best = next((role for role in wanted if role in roles.values()), None)
    return [column for column, role in roles.items() if role == best]


def choose_weight(table: Table, roles: Roles, weight: Any) -> int | None:
    """The column that `weight` means, or None if rows are to be counted."""
    if weight == "count" and "count" not in (table.names or ()):
        return None
    if weight is not True:
        return table.given("weight", [weight] if isinstance(weight, tuple) else weight)[0]
    if len(found := first_with(roles, "tie", "length", "number", "clock")) != 1:
        raise unsettled(table, "weight", found)
    return found[0]


def unsettled(table: Table, option: str, found: list[int], more: str = "") -> ValueError:
    problem = "cannot tell which column holds the" if found else "no column looks like a"
    return table.question(f"{problem} {option}; pass its name or number in {option}={more}")


def advise_on_unused(table: Table, roles: Roles) -> Iterator[str]:
    """An option is spelt out only if its column is named for it, or is the only one left."""
    varied = [i for i in roles if roles[i] not in ("index", "end") and table.is_varied(i)]
    times = [i for i in varied if roles[i] in ("time", "clock") or named_part(table.name(i))]
    if not table.names and len(table) > 9:
        times = times or [i for i in varied if may_be_time(table, i)]
    if times:
        is_clear = len(times) == 1 and roles[times[0]] == "time"
        use = "use read_contacts" + f" with time={table.key(*times)!r}" * is_clear
        yield f"column {table.key(*times)!r:.80} was not used; to keep the order in time, {use}"
    if others := [i for i in varied if i not in times and not any(sampled_numbers(table, i) < 0)]:
        ties = [i for i in others if roles[i] == "tie"]
        is_clear = len(ties or others) == 1 and (bool(ties) or all(sampled_numbers(table, *others)))
        use = f"pass weight={table.key(*ties or others)!r}" if is_clear else "see weight="
        yield f"column {table.key(*others)!r:.80} was not used; if it holds weights, {use}"


def may_be_time(table: Table, column: int) -> bool:
    """Whether numbers run as a clock does, and do not merely count the rows."""
    top = sampled_numbers(table.part(slice(100)), column)
    return is_clock(table, column) and set(top - range(len(top))) not in ({0}, {1})


def is_clock(table: Table, column: int) -> bool:
    """Whether numbers are in order, as a time or an index is, or are Unix times."""
    steps = np.diff(sampled_numbers(table, column))
    is_ordered = steps.any() and min((steps < 0).mean(), (steps > 0).mean()) < 0.05
    return bool(is_ordered) or is_unix_time(table, column)


def is_unix_time(table: Table, column: int) -> bool:
    seconds = sampled_numbers(table, column)
    return bool(((seconds > 5e8) & (seconds < 3e9)).mean() > 0.95)


def is_time_of_day(table: Table, column: int) -> bool:
    return bool(re.match(r"-?\d+:\d\d", next(filter(None, table.sample(column)), "")))


def find_non_ties(listing: Listing, roles: Roles) -> tuple[np.ndarray, Report]:
    """The rows with 0 in every column that is named like a weight, or that acts as one."""
    table = listing.table
    named = first_with(roles, "tie")
    columns = named or [i for i in first_with(roles, "number") if _may_be_tie(table, i)]
    is_zero = np.ones(len(table), bool)
    for column in columns:
        is_zero &= read_numbers(table, [column], "either") == 0
    if is_zero.all() or not is_zero.any() or not (named or _lists_every_pair(listing)):
        return np.zeros(len(table), bool), Report()
    note = (
        f"rows with 0 in column {table.key(*columns)!r} were read as no edge: {is_zero.sum():,}, "
        f"from {table.place(int(is_zero.argmax()))}; weight=False keeps them"
    )
    n_zeros = np.count_nonzero(is_zero & (listing.first >= 0) & (listing.second >= 0))
    return is_zero, Report(zero_weights=int(n_zeros), notes=(note,))


def _may_be_tie(table: Table, column: int) -> bool:
    """Many zeros, in a column that does not rise as a clock does."""
    sample = sampled_numbers(table, column)
    return bool((sample == 0).sum() > max(1, len(sample) / 5) and (np.diff(sample) < 0).any())


def _lists_every_pair(listing: Listing) -> bool:
    """Whether nearly all pairs in each group, or across its sides, are listed equally often."""
    is_pair = (listing.first >= 0) & (listing.second >= 0) & (listing.first != listing.second)
    first, second, n = listing.first[is_pair], listing.second[is_pair], len(listing.labels)
    counts = sparse.csr_array((np.ones(len(first), np.int32), (first, second)), shape=(n, n))
    if (counts + counts.T).nnz <= 2 * n or np.ptp(counts.data):
        return False
    n_groups, groups = sparse.csgraph.connected_components(counts, directed=False)
    sizes = np.bincount(groups).astype(float)
    left, right = (
        np.bincount(groups[np.unique(end)], minlength=n_groups) for end in (first, second)
    )
    return bool(counts.nnz >= 0.8 * np.minimum(sizes * (sizes - 1) / 2, left * right).sum())
