"""From the events of a history to its cases. In SIS one node can be many cases."""

import numpy as np
from numpy.typing import NDArray

from ..._jit import kernel
from .log import EXPOSED, INFECTIOUS, NO_SOURCE, Events

# `parent` is the row of the case that caused this one. A time that was not reached is NaN.
CASE = np.dtype(
    [
        *((name, "i8") for name in ("run", "node", "source", "parent", "generation", "offspring")),
        *((name, "f8") for name in ("infected", "onset", "recovered")),
    ]
)
Cases = NDArray[np.void]


def list_cases(events: Events, n_nodes: int) -> Cases:
    """The cases in order of run and infection."""
    cases = np.zeros(np.count_nonzero(np.isin(events["state"], [EXPOSED, INFECTIOUS])), CASE)
    return cases[: _fill_cases(events, cases, np.full(n_nodes, -1))]


@kernel
def _fill_cases(events: Events, cases: Cases, latest: NDArray[np.int64]) -> int:
    count = first_of_run = 0
    for index in range(len(events)):
        event = events[index]
        if index and event["run"] != events[index - 1]["run"]:
            first_of_run = count
        row, state = latest[event["node"]], event["state"]
        if row >= first_of_run and np.isnan(cases[row]["recovered"]):
            if state == INFECTIOUS:
                cases[row]["onset"] = event["time"]
            else:
                cases[row]["recovered"] = event["time"]
        elif state in (EXPOSED, INFECTIOUS):
            case = cases[count]
            case["run"], case["node"], case["source"] = event["run"], event["node"], event["source"]
            case["infected"], case["recovered"] = event["time"], np.nan
            case["onset"] = np.nan if state == EXPOSED else event["time"]
            case["parent"] = NO_SOURCE
            if event["source"] != NO_SOURCE:
                case["parent"] = parent = latest[event["source"]]
                case["generation"] = cases[parent]["generation"] + 1
                cases[parent]["offspring"] += 1
            latest[event["node"]], count = count, count + 1
    return count
