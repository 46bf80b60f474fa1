"""From a kernel's log to the history of a chunk of runs, and from that to tables."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from .._checks import fits_in_memory, memory_limit
from ..networks._labels import Labels
from ._kernels.cases import list_cases
from ._kernels.log import EVENT, EXPOSED, INFECTIOUS, NO_SOURCE, REMOVED, STATES, Events, Log
from ._seeding import Seeding

if TYPE_CHECKING:
    import pandas

_BYTES_AN_EVENT = 120  # stored, gathered from the chunks, and made into a table
_FAIR_SAMPLE = 10**7  # events
_SETTLING = 10  # infectious periods, before which the pace may be that of the seeds
_STEADY = 0.95  # of its earlier pace, for an epidemic to count as endemic


def check_history_fits(n_events: int, runs_seen: int, runs: int) -> None:
    """Refuse a history that is too long, judging from its start once that is long enough."""
    if n_events >= _FAIR_SAMPLE:
        n_events = n_events * runs // runs_seen
    fits_in_memory(
        f"history=True, with {n_events:,} events or so in {runs:,} runs,",
        n_events * _BYTES_AN_EVENT,
    )


def steady_pace(events: Events, period: float) -> float:
    """Events in a unit of time, if the last run in a log of SIS is long and has settled; or 0."""
    run = events[np.searchsorted(events["run"], events[-1]["run"]) :]
    if len(run) < _FAIR_SAMPLE:
        return 0.0
    infections = run["time"][run["state"] == INFECTIOUS]
    now = float(infections[-1])
    earlier, later = np.diff(np.searchsorted(infections, np.array([0.5, 0.75, 1]) * now))
    return len(run) / now if now > _SETTLING * period and later > _STEADY * earlier > 0 else 0.0


def check_lasting_run(pace: float, t_max: float, lasts_beyond: Callable[[float], bool]) -> None:
    """Refuse a run that will overflow at this `pace`, unless it proves to die out soon."""
    room = memory_limit() / _BYTES_AN_EVENT
    if pace * t_max > room and lasts_beyond(min(room, 10 * _FAIR_SAMPLE) / pace):
        fits_in_memory(
            f"history=True, with {pace * t_max:.2g} events in a run that lasts until {t_max:g},",
            pace * t_max * _BYTES_AN_EVENT,
        )


def blank_log(capacity: int) -> Log:
    return Log(np.empty(capacity, EVENT), np.zeros(1, np.int64))


def in_order(log: Log, seeding: Seeding, n_runs: int, t_max: float, in_steps: bool) -> Events:
    """What had happened by `t_max`, immunisations included, in order of run and time."""
    logged = log.events[: log.length[0]]
    grid = np.zeros((n_runs, len(seeding.immune) + len(seeding.dosed)), EVENT)
    grid["run"], grid["state"], grid["source"] = np.arange(n_runs)[:, None], REMOVED, NO_SOURCE
    grid["node"] = np.concatenate([seeding.immune, seeding.dosed])
    grid["time"][:, len(seeding.immune) :] = seeding.dose_times
    doses = grid.ravel()
    if len(seeding.dosed):  # a dose does nothing for a node that was infected first
        doses = doses[~np.isin(_run_and_node(doses), _run_and_node(logged))]
    events = np.concatenate([doses, logged], dtype=EVENT)
    happened = np.flatnonzero(np.isfinite(events["time"]) & (events["time"] <= t_max))
    keys = [events["time"][happened], events["run"][happened]]
    if in_steps:  # a case infects others, and then recovers in the same step
        keys.insert(0, (events["state"][happened] != INFECTIOUS) & (keys[0] > 0))
    return events.take(happened[np.lexsort(keys)])


def runs_by_node(events: Events, n_nodes: int) -> np.ndarray:
    """How many runs infected each node."""
    cases = np.unique(_run_and_node(events[np.isin(events["state"], [EXPOSED, INFECTIOUS])]))
    return np.bincount(cases.astype(np.uint32), minlength=n_nodes)


def _run_and_node(events: Events) -> np.ndarray:
    return events["run"].astype(np.uint64) << np.uint64(32) | events["node"]


def history_frame(events: Events, labels: Labels) -> pandas.DataFrame:
    import pandas as pd

    columns = {
        "run": events["run"].astype(np.int64),
        "time": events["time"].copy(),
        "node": pd.Series(labels[events["node"]], dtype=labels.dtype),
        "state": pd.Categorical.from_codes(events["state"], list(STATES)),
        "source": _source_column(events["source"], labels),
    }
    return pd.DataFrame(columns, copy=False)


def cases_frame(events: Events, labels: Labels) -> pandas.DataFrame:
    import pandas as pd

    cases = list_cases(events, len(labels))
    numeric = "generation", "infected", "onset", "recovered", "offspring"
    columns = {
        "run": cases["run"].copy(),
        "node": pd.Series(labels[cases["node"]], dtype=labels.dtype),
        "source": _source_column(cases["source"], labels),
    }
    return pd.DataFrame(columns | {name: cases[name].copy() for name in numeric}, copy=False)


def _source_column(positions: np.ndarray, labels: Labels) -> pandas.Series:
    import pandas as pd

    sources, is_missing = labels[positions], positions == NO_SOURCE
    if labels.dtype != object:  # NaN would turn integers into floats
        return pd.Series(pd.arrays.IntegerArray(sources, is_missing))
    sources[is_missing] = None
    return pd.Series(sources, dtype=object)
