"""SIS that never dies: when its last case recovers, it resumes from a state of its own past.

The states are noted at equal intervals, so that each is drawn in proportion to the time spent in
it. Only the latest are kept, so that the start is forgotten. The first decline may end far from the
place where the infection would last longest, so early in the burn-in it resumes with the
largest hub infected too, which then competes for a share of the past.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._jit import as_index, helper, is_set, kernel, local_words
from ..._random import Key, Stream, below, start_stream
from ...networks._rows import Positions, Rows
from .rejection import NOBODY, Groups, blank_groups, infect, next_event, recover_one
from .shared import NodeSet, has, node_set

_MOST_STATES, _LEAST_ROOM = 1024, 2**20
_HUB_UNTIL = 0.5  # while this share of the burn-in is still to come
_FULL_STATES = 8  # the fewest that there is room for, when every node is infected


class Schedule(NamedTuple):
    burn_in: float
    duration: float
    memory: float  # how far back the states go
    least_interval: float  # between two states, lest noting them cost more than the events
    hub: int


class Past(NamedTuple):
    """State number s lists its infected nodes from ``bounds[s]`` to ``bounds[s + 1]``.

    Both arrays are rings, with a power of 2 of places, so a new entry replaces the oldest.
    """

    nodes: Positions
    bounds: NDArray[np.int64]
    n_kept: int
    interval: float


def run_revival(
    rows: Rows,
    degree_counts: NDArray[np.int64],
    rates: tuple[float, float],
    schedule: Schedule,
    key: Key,
    run: int,
    stop: NDArray[np.uint8],
) -> NDArray[np.float64]:
    """The averages in time of the number infected, of its square, and of its being 1."""
    n_nodes = len(rows.offsets) - 1
    interval = max(schedule.memory / _MOST_STATES, schedule.least_interval)
    room = 1 << (max(_FULL_STATES * n_nodes, _LEAST_ROOM) - 1).bit_length()
    n_kept = max(round(schedule.memory / interval), 1)
    past = Past(np.empty(room, np.uint32), np.zeros(2 * _MOST_STATES, np.int64), n_kept, interval)
    state, sums = (*blank_groups(degree_counts), node_set(n_nodes)), np.zeros(3)
    _run(rows, *state, rates, schedule, past, key, run, stop, sums)
    return sums / schedule.duration


@kernel
def _run(
    rows: Rows,
    groups: Groups,
    group_of_degree: NDArray[np.int32],
    closed: NodeSet,
    rates: tuple[float, float],
    schedule: Schedule,
    past: Past,
    key: Key,
    run: int,
    stop: NDArray[np.uint8],
    sums: NDArray[np.float64],
) -> None:
    stream, burn_in, duration = local_words(), schedule.burn_in, schedule.duration
    start_stream(stream, key, run)
    n_infected, n_slots, n_states, now = len(rows.offsets) - 1, 0, 0, -burn_in
    for node in range(n_infected):
        n_slots += infect(rows, groups, group_of_degree, closed, node)
    while now < duration and not is_set(stop):
        wait, node = next_event(stream, rows, groups, closed, rates, n_infected, n_slots)
        measured = max(min(now + wait, duration) - max(now, 0.0), 0.0)
        sums[0] += measured * n_infected
        sums[1] += measured * n_infected * n_infected
        sums[2] += measured * (n_infected == 1)
        now += wait
        while n_states * past.interval <= min(now, duration) + burn_in:
            _note_state(groups, past, n_states)
            n_states += 1
        if node != NOBODY:
            n_slots += infect(rows, groups, group_of_degree, closed, node)
            n_infected += 1
            continue
        n_slots -= recover_one(stream, groups, closed, n_infected)[1]
        n_infected -= 1
        if n_infected == 0:
            first, end = _old_state(stream, past, n_states)
            for place in range(first, end):
                node = as_index(past.nodes[place & len(past.nodes) - 1])
                n_slots += infect(rows, groups, group_of_degree, closed, node)
            n_infected = end - first
            if now < -burn_in * _HUB_UNTIL and not has(closed, schedule.hub):
                n_slots += infect(rows, groups, group_of_degree, closed, schedule.hub)
                n_infected += 1


@helper
def _note_state(groups: Groups, past: Past, number: int) -> None:
    place = _bound(past, number)
    for group in range(len(groups.counts)):
        for rank in range(groups.starts[group], groups.starts[group] + groups.counts[group]):
            past.nodes[place & len(past.nodes) - 1] = groups.members[rank]["node"]
            place += 1
    past.bounds[number + 1 & len(past.bounds) - 1] = place


@helper
def _old_state(stream: Stream, past: Past, n_states: int) -> tuple[int, int]:
    """The bounds of a random one of the latest states that has not been written over."""
    while True:
        number = n_states - 1 - as_index(below(stream, min(n_states, past.n_kept)))
        if _bound(past, n_states) - _bound(past, number) <= len(past.nodes):
            return _bound(past, number), _bound(past, number + 1)


@helper
def _bound(past: Past, number: int) -> int:
    return past.bounds[number & len(past.bounds) - 1]
