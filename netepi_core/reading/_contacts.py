"""The rows of a listing that are contacts, with their times, and their durations or ends."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ._direction import Edges, orient
from ._edges import KeptRows, note_negatives
from ._listing import Listing
from ._moments import advise_end, choose_start, complete_end, unused_parts
from ._names import named_part, named_unit
from ._options import Options
from ._report import Report, noting
from ._roles import Roles, guess_roles
from ._table import Table
from ._times import Moment, read_times

_TIME = "a number or a date like the others, with any zone as an offset such as -05:00"
_DAY, _YEAR = 86_400, 365.25 * 86_400
_PACKED = re.compile(r"(?=.*\b0)([0-2]\d[0-5]\d )+|((19|20)\d\d[0-5]\d )+")  # 0930, or 202403


def contact_edges(listing: Listing, options: Options) -> tuple[Edges, Report]:
    table, rows = listing.table, KeptRows(listing, options)
    length = table.given("duration", options.duration) if isinstance(options.duration, str) else []
    end = table.given("end", options.end)
    roles = guess_roles(table, [*listing.ends, *length, *end])
    start, report = choose_start(table, roles, options)
    moments = [start, complete_end(table, start, end)] if end else [start]
    times, on_times = read_times(table, moments, options)
    codes = pd.to_numeric([*(options.missing or ())], errors="coerce")  # for a spell still open
    for name, columns, found in zip(("a time", "an end"), moments, times, strict=False):
        is_good = np.isfinite(found) & ~np.isin(found, codes if name == "an end" else [])
        rows.require(columns, is_good, f"{name} must be {_TIME}")
    values, unused = list(times), {i: role for i, role in roles.items() if i not in start}
    if end:
        _refuse_backwards(table, moments, rows.is_kept & (times[1] < times[0]))
        report += Report(end=table.describe(moments[1]))
    elif length:
        values.append(rows.amounts(length[0], "duration"))
        report += Report(duration=table.describe(length))
    else:
        report += Report(duration=f"{options.duration:g}") + noting(*_lengths(table, unused))
        report += advise_end(table, start, unused, options)
    if not rows.is_kept.any():
        raise ValueError("no row has a time and two nodes; see columns=, time= and missing=")
    kept_times, in_seconds = times[:, rows.is_kept], bool(on_times.times)
    is_daily = in_seconds and not (kept_times % _DAY).any()
    report += noting(*_doubts(table, start, length, kept_times, in_seconds, is_daily))
    if left := unused_parts(table, [start, end] if end else [start], unused, is_daily):
        report += noting(f"{table.describe(left)} may be part of the time; time= takes a list")
    edges, on_direction = orient(listing, rows.is_kept, values, options)
    report += on_times + rows.report + on_direction + note_negatives(table, unused)
    return edges, report + Report(time=table.describe(start), contacts_listed=len(table))


def _refuse_backwards(table: Table, moments: list[Moment], is_backwards: np.ndarray) -> None:
    for row in np.flatnonzero(is_backwards)[:1]:
        start, end = (" ".join(table.text(i, row) for i in columns) for columns in moments)
        raise ValueError(
            f"{table.place(row)}: the spell ends at {end:.60}, before it starts at {start:.60}; "
            "check time= and end=, and give a spell that runs past midnight the date of its end"
        )


def _doubts(
    table: Table, start: Moment, length: list[int], times: Any, in_seconds: bool, is_daily: bool
) -> Iterator[str]:
    first, last, is_dated = times.min(), times.max(), "date" in str(table.key(*start)).lower()
    if not in_seconds and first > 30_000 and last < 50_000 and (is_dated or (times % 1).any()):
        yield (  # a count of days, in the years from 1982 to 2036
            f"times such as {first:.10g} may be a spreadsheet's dates; "
            "if so, their unit is the day, as must be that of durations and rates"
        )
    if (in_seconds or 10 * first < last > 5e8) and last - first > 5 * _YEAR:
        ordered = np.sort(times, axis=None)
        if (gaps := np.diff(ordered)).max() > 0.8 * (last - first):
            years = 1970 + ordered[gaps.argmax() :][:2] // _YEAR
            yield (
                f"the times jump from about {years[0]:.0f} to {years[1]:.0f}; if a clock was not "
                "set, or a date is a code, filter those rows out in pandas first"
            )
    if not in_seconds and _PACKED.fullmatch(" ".join(table.sample(start[0])) + " "):
        yield f"times such as {table.text(start[0], 0)} were read as numbers, not as hours or dates"
    has_unit = length and table.kind(*length) != "time"
    unit = has_unit and (named_unit(table.key(*length)) or _DAY * is_daily)
    if in_seconds and unit and unit > 1:
        yield (
            f"the times are in seconds, and {table.key(*length)!r} was read as seconds too; "
            f"if it is not, multiply it by {unit:,} in pandas first"
        )


def _lengths(table: Table, unused: Roles) -> Iterator[str]:
    for column in filter(table.is_varied, unused):
        key = table.key(column)
        if unused[column] == "length" or (named_unit(key) and not named_part(key)):
            yield f"column {key!r} was not used; if contacts last so long, pass duration={key!r}"
