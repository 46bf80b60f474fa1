"""Which columns say when a contact starts, and when it ends."""

import numpy as np

from ._names import named_part, named_role, named_unit
from ._options import Options
from ._report import Report, noting
from ._roles import Roles, first_with, is_time_of_day, is_unix_time, may_be_time, unsettled
from ._table import Table
from ._times import Moment, read_times

_DATES = (["year", "week"], ["year", "month"], ["year", "month", "day"])


def choose_start(table: Table, roles: Roles, options: Options) -> tuple[Moment, Report]:
    if options.time is not None:
        return table.given("time", options.time), Report()
    candidates = found = first_with(roles, "time", "clock", "number")
    if joined := _date_and_clock(table, roles):
        return joined, Report()
    if len(found) > 1 and not table.names:
        found = [i for i in found if may_be_time(table, i)] or found
    parts = _named_parts(table)
    if "year" in parts and len(parts) > 1 and set(found) <= set(parts.values()):
        keys = table.key(*parts.values())
        advice = f"pass time={keys!r}" if list(parts) in _DATES else "join them in pandas first"
        raise table.question(f"the time is spread over the columns {keys!r}; {advice}")
    if len(found) == 2 and _are_spells(table, found[:1], found[1:], options):
        spells = ". If contacts last from one to the other, pass time={!r}, end={!r}"
        raise unsettled(table, "time", found, spells.format(*table.key(*found)))
    if len(found) != 1:
        raise unsettled(table, "time", found)
    if roles[found[0]] == "number" and (table.names or len(candidates) > 1):
        return found, noting(f"column {table.key(*found)!r} was taken for the time; see time=")
    return found, Report()


def complete_end(table: Table, start: Moment, end: Moment) -> Moment:
    """An end that is only a time of day is on the day of its start."""
    has_date = len(start) > 1 and not is_time_of_day(table, start[0])
    return start[:1] + end if has_date and is_time_of_day(table, end[0]) else end


def advise_end(table: Table, start: Moment, roles: Roles, options: Options) -> Report:
    """Name the column that seems to hold the ends of spells."""
    named = first_with(roles, "end")
    others = [[i] for i in roles if roles[i] in ("time", "clock", "number")]
    for end in [named] if named else others:
        is_end = _are_spells(table, start, complete_end(table, start, end), options)
        if is_end or named:
            key = table.key(*end)
            advice = f"pass end={key!r}" if is_end else "see end="
            return noting(f"column {key!r} was not used; if contacts last until then, {advice}")
    return Report()


def unused_parts(table: Table, given: list[Moment], unused: Roles, is_daily: bool) -> list[int]:
    """The columns that seem to hold a part of the time that those `given` lack."""
    parts = _named_parts(table)
    if any(is_time_of_day(table, moment[0]) for moment in given):
        found = [i for i in unused if unused[i] in ("time", "end") and not is_time_of_day(table, i)]
    elif is_daily:
        found = [i for i in unused if is_time_of_day(table, i) or i == parts.get("hour")]
    else:
        found = [*parts.values()] if named_part(table.name(given[0][0])) else []
    return [i for i in found if i in unused and unused[i] != "length"]


def _named_parts(table: Table) -> dict[str, int]:
    """The columns that are named for a part of a date, from the year down."""
    found = {named_part(name): i for i, name in enumerate(table.names or ())}
    order = ("year", "quarter", "month", "week", "day", "hour")
    return {part: found[part] for part in order if part in found}


def _date_and_clock(table: Table, roles: Roles) -> Moment:
    times = [i for i in roles if roles[i] in ("time", "clock") and not named_unit(table.name(i))]
    clocks = [i for i in times if is_time_of_day(table, i)]
    if len(times) != 2 or len(clocks) != 1:
        return []
    (day,), after = set(times) - set(clocks), clocks[0] + 1
    is_day = table.kind(day) == "time" or roles[clocks[0]] == "time" or named_part(table.name(day))
    if not is_day or any(":" in cell.removesuffix(" 00:00:00") for cell in table.sample(day)):
        return []
    has_half = after < table.width and {*map(str.lower, table.sample(after))} <= {"am", "pm"}
    return [day, *clocks, after] if has_half else [day, *clocks]


def _are_spells(table: Table, start: Moment, end: Moment, options: Options) -> bool:
    """Whether `end` is never before `start`, and is on the same clock."""
    try:
        times, _ = read_times(table.thinned(1000), [start, end], options)
    except ValueError:
        return False
    starts, ends = times[:, np.isfinite(times).all(axis=0)]
    if not ((ends >= starts).all() and (ends > starts).any()):
        return False
    is_time = table.kind(end[0]) == "time" or named_role(table.name(end[0])) == "end"
    return is_time or is_unix_time(table, start[0]) or ends.min() <= 2 * starts.max()
