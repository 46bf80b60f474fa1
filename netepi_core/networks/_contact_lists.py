"""A user's rows of times and labels, as checked arrays."""

import math
from collections.abc import Iterable, Mapping, Sized
from datetime import date, timedelta
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks import INT32_MAX, fits_in_memory, numbers, positive
from ._labels import Labels

Times = NDArray[np.float64]


def check_count(n_contacts: int) -> None:
    if 2 * n_contacts > INT32_MAX:
        raise ValueError(f"{n_contacts:,} contacts are more than the limit of {INT32_MAX // 2:,}")
    fits_in_memory(f"a list of {n_contacts:,} contacts", 100 * n_contacts)


def split_rows(rows: Iterable[Any], clocks: list[str]) -> tuple[list[Times], Labels]:
    """A column for each of the `clocks` that begin a row, and the labels two by two."""
    n_clocks, form = len(clocks), f"({', '.join(clocks)}, label, label)"
    if hasattr(rows, "to_numpy"):  # a DataFrame iterates over its column names
        names = [str(name).lower() for name in getattr(rows, "columns", ())]
        if any(
            clock in names and names.index(clock) != place for place, clock in enumerate(clocks)
        ):
            raise ValueError(f"the columns must be in the order {form}, not {names!r:.80}")
        is_integral = all(dtype == np.int64 for dtype in getattr(rows, "dtypes", ()))
        rows = rows.to_numpy(dtype=None if is_integral else object)
    if (
        isinstance(rows, np.ndarray)
        and rows.shape[1:] == (n_clocks + 2,)
        and rows.dtype.kind in "iuf"
    ):
        ends = rows[:, n_clocks:].ravel()
        # Labels that share an array with fractional times have become floats.
        is_whole = ((ends == np.trunc(ends)) & (np.abs(ends) <= 2**53)).all()
        columns = [column.astype(np.float64) for column in rows.T[:n_clocks]]
        return columns, ends.astype(np.int64) if is_whole else ends
    if isinstance(rows, str | Mapping) or not isinstance(rows, Iterable):
        raise TypeError(f"rows must be a list of {form}, not {rows!r:.60}")
    times: list[float] = []
    labels: list[Any] = []
    for number, row in enumerate(rows):
        is_sequence = isinstance(row, Sized) and not isinstance(row, str | bytes | Mapping | set)
        if not is_sequence or len(row) != n_clocks + 2:
            wanted = "a time" if n_clocks == 1 else "a start, an end"
            raise ValueError(f"rows[{number}] must be {wanted} and two labels, not {row!r:.60}")
        *moments, one, other = row
        for clock, time in zip(clocks, moments, strict=True):
            is_plain = type(time) in (int, float)
            times.append(time if is_plain else on_clock(f"the {clock} in rows[{number}]", time))
        labels += one, other
    columns = list(np.array(times, np.float64).reshape(-1, n_clocks).T)
    return columns, np.fromiter(labels, object, len(labels))


def on_clock(name: str, time: Any, unit: float = 1) -> float:
    """A number as it is; a date in units of `unit` seconds since 1970, in UTC or its own zone."""
    import pandas as pd

    found = math.nan
    if isinstance(time, Real) and not isinstance(time, bool | np.timedelta64):
        found = float(time)
    elif isinstance(time, date | np.datetime64) or (isinstance(time, str) and time[4:5] == "-"):
        stamp = pd.to_datetime(time, format="ISO8601", errors="coerce", utc=True)
        found = math.nan if stamp is pd.NaT else stamp.timestamp() / unit
    if math.isnan(found):
        raise ValueError(f"{name} must be a number, or a date such as '2004-05-01', not {time!r}")
    return found


def length_on_clock(name: str, length: Any, unit: float) -> float:
    """A number as it is; a timedelta in units of `unit` seconds."""
    import pandas as pd

    if isinstance(length, timedelta | np.timedelta64):
        length = pd.Timedelta(length).total_seconds() / unit
    return positive(name, length)


def check_times(times: Times, ends: Times | None) -> None:
    for name, values in [("time", times), ("end", ends)]:
        if values is not None and not (is_finite := np.isfinite(values)).all():
            row = int(is_finite.argmin())
            raise ValueError(
                f"each {name} must be finite, but that of contact {row} is {values[row]}"
            )
    if ends is not None and (is_backwards := ends < times).any():
        row = int(is_backwards.argmax())
        raise ValueError(
            f"spell {row} ends at {ends[row]:.15g}, before it starts at {times[row]:.15g}; "
            "each must be (start, end, label, label)"
        )
    first, last = float(times.min()), float((times if ends is None else ends).max())
    if not math.isfinite(last - first):
        raise ValueError(f"the times run from {first:g} to {last:g}, which is too far")


def checked_durations(duration: ArrayLike, n_contacts: int) -> Times:
    durations = numbers("duration", duration)
    if durations.ndim and durations.shape != (n_contacts,):
        raise ValueError(
            f"duration must be one number, or one for each of the {n_contacts:,} contacts, "
            f"not {durations.size:,} numbers"
        )
    return durations
