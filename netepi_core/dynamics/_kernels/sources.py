"""Who infected whom, drawn after the run.

Given who was infectious when, the source of an infection is one of the target's infectious
neighbours, with a chance in proportion to its infectiousness, and to the edge's weight or the
instant's duration. Drawing it afterwards, from a stream of its own, is exact for every kernel and
cannot change a result. Where several succeed at one step or instant, it credits one of them without
favour.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._jit import as_index, helper, is_set, kernel, local_words
from ..._random import Stream, start_stream, uniform
from ...networks._rows import Positions, Rows
from ...networks._timeline import Spells, Timeline, duration_of, first_meeting, last_open
from .log import EXPOSED, INFECTIOUS, NO_SOURCE, Events
from .shared import Plan, Wiring, factor

_NEVER, _NOT_YET = 0.0, -1.0


class _Cases(NamedTuple):
    infected_at: NDArray[np.float64]
    ends: NDArray[np.float64]  # a node can infect only before this
    places: Positions  # room for the links of one node


def trace_sources(inward: Wiring, plan: Plan, events: Events) -> None:
    """Fill in the sources of `events`, which are in order of run and time, and causes first.

    A node's row of `inward` holds those that can infect it.
    """
    n_nodes = len(inward.rows.offsets) - 1
    n_links = len(inward.rows.neighbours if inward.timeline is None else inward.timeline.meetings)
    cases = _Cases(np.zeros(n_nodes), np.zeros(n_nodes), np.empty(n_links, np.uint32))
    _trace(inward, plan._replace(key=~plan.key), events, cases)


@kernel
def _trace(inward: Wiring, plan: Plan, events: Events, cases: _Cases) -> None:
    stream, (infected_at, ends, _), first = local_words(), cases, 0
    while first < len(events):
        run, last, n_cases = events[first]["run"], first, 0
        start_stream(stream, plan.key, plan.first_run + run)
        while last < len(events) and events[last]["run"] == run:
            if is_set(plan.stop):
                return
            event, last = events[last], last + 1
            node, time, state = as_index(event["node"]), event["time"], event["state"]
            if state != EXPOSED and state != INFECTIOUS:
                ends[node] = time if ends[node] == math.inf else _NEVER
                continue
            if ends[node] != _NOT_YET:  # an infection, not an onset
                is_seed, n_cases = n_cases < plan.n_seeds, n_cases + 1
                if not is_seed:
                    event["source"] = _draw(stream, inward, cases, node, time)
                infected_at[node] = -math.inf if is_seed else time
            ends[node] = _NOT_YET if state == EXPOSED else math.inf
        for index in range(first, last):
            ends[events[index]["node"]] = _NEVER
        first = last


@helper
def _draw(stream: Stream, inward: Wiring, cases: _Cases, node: int, time: float) -> int:
    (infected_at, ends, places), source, total = cases, NO_SOURCE, 0.0
    n_links = _list_links(inward.rows, inward.timeline, node, time, places)
    for allows_ties in (False, True):  # a wait can be so short that it is lost in rounding
        for rank in range(n_links):
            other, weight = _link(inward, inward.timeline, places[rank])
            weight *= factor(inward.factors, other, node)
            is_tied = allows_ties and ends[other] > _NEVER and time <= ends[other]
            if weight > 0 and (is_tied or infected_at[other] < time < ends[other]):
                total += weight
                if uniform(stream) * total <= weight:
                    source = other
        if source != NO_SOURCE:
            break
    return source


@helper
def _list_links(
    rows: Rows, timeline: Timeline | None, node: int, time: float, places: Positions
) -> int:
    """Put the edges or contacts that `node` has at `time` in `places`, and give their number."""
    if timeline is None:
        return _list_all(as_index(rows.offsets[node]), as_index(rows.offsets[node + 1]), places)
    return _list_contacts(timeline, timeline.spells, node, time, places)


@helper
def _list_contacts(
    timeline: Timeline, spells: Spells | None, node: int, time: float, places: Positions
) -> int:
    first = as_index(timeline.offsets[node])
    last = first_meeting(timeline, node, first, np.nextafter(time, math.inf))
    if spells is None:
        return _list_all(first_meeting(timeline, node, first, time), last, places)
    place, count = last_open(spells, first, last - 1, time), 0
    while place >= 0:
        places[count], count = place, count + 1
        place = last_open(spells, first, place - 1, time)
    return count


@helper
def _list_all(first: int, last: int, places: Positions) -> int:
    for place in range(first, last):
        places[place - first] = place
    return last - first


@helper
def _link(inward: Wiring, timeline: Timeline | None, place: int) -> tuple[int, float]:
    """The node at the other end of an edge or contact, and its weight."""
    if timeline is None:
        weights = inward.weights
        return as_index(inward.rows.neighbours[place]), weights[place] if len(weights) else 1.0
    return as_index(timeline.meetings[place]["partner"]), duration_of(timeline, place)
