"""SI and SIR with an independent delay on each edge, in discrete or continuous time.

Delays are memoryless, so every waiting edge is equally likely to transmit next. A queue kept in
uniformly random order therefore does the work of a priority queue, at O(1) an edge, and it shows
which nodes will be needed soon. An edge whose source has recovered is dropped when it comes up.
"""

import math

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from ..._jit import helper, kernel, local_words, prefetch
from ..._random import Stream, below, exponential, failures, start_stream
from ...networks._rows import Positions, Rows
from .log import INFECTIOUS, REMOVED, must_stop, record
from .shared import (
    NodeSet,
    Plan,
    Tally,
    add,
    count_change,
    count_first_infection,
    draw_seeds,
    finish_run,
    has,
    moment_of,
    node_set,
)

Queue = NDArray[np.uint64]  # each entry: the source's rank in the order of infection, the target
_AHEAD = 8


def run_shuffled_queue(
    rows: Rows, n_edges: int, plan: Plan, tally: Tally, discrete: bool, delay: float, period: float
) -> None:
    """`delay` and `period` are the scales of the waits for transmission and for recovery."""
    n_nodes = len(rows.offsets) - 1
    work = (np.empty(n_nodes, np.uint32), np.empty(n_nodes), np.empty(n_edges + 1, np.uint64))
    _run(rows, plan, tally, discrete, delay, period, node_set(n_nodes, plan.immune), work)


@kernel
def _run(
    rows: Rows,
    plan: Plan,
    tally: Tally,
    discrete: bool,
    delay: float,
    period: float,
    closed: NodeSet,
    work: tuple[Positions, NDArray[np.float64], Queue],
) -> None:
    stream = local_words()
    reached, recovers_at, queue = work
    for run in range(len(tally.durations)):
        start_stream(stream, plan.key, plan.first_run + run)
        n_opened, size = 0, draw_seeds(stream, plan, len(reached), closed, reached)
        head, tail, now, last_infection, last_recovery = 0, 0, 0.0, 0.0, 0.0
        while True:
            if must_stop(plan.stop, tally.log):
                return
            while n_opened < size:
                node = reached[n_opened]
                wait = exponential(stream) * period
                recovers_at[n_opened] = until = now + (1 + np.floor(wait) if discrete else wait)
                last_infection, last_recovery = now, max(last_recovery, until)
                record(tally.log, run, node, now, INFECTIOUS)
                record(tally.log, run, node, until, REMOVED)
                if len(tally.times):
                    moment = moment_of(tally.times, now)
                    count_first_infection(tally, run, moment, 1)
                    count_change(tally, rows, run, node, moment, 1)
                    count_change(tally, rows, run, node, moment_of(tally.times, until), -1)
                tail = _shuffle_in(stream, rows, node, n_opened, closed, queue, head, tail)
                n_opened += 1
            is_everyone_reached = size == len(reached) - len(plan.immune)
            if head == tail or delay == math.inf or is_everyone_reached:
                break
            if discrete:
                wait, n_firing = _next_busy_step(stream, delay, tail - head)
            else:
                wait, n_firing = exponential(stream) * delay / (tail - head), 1
            now += wait
            if now > min(plan.t_max, last_recovery):
                break
            for _ in range(n_firing):
                _look_ahead(rows, closed, recovers_at, queue, head, tail)
                source, target = np.uint32(queue[head] >> uint64(32)), np.uint32(queue[head])
                head += 1
                if (not has(closed, target)) & (now <= recovers_at[source]):
                    add(closed, target)
                    reached[size] = target
                    size += 1
        if period < math.inf:
            tally.durations[run] = last_recovery
        elif delay < math.inf and _can_spread(closed, queue, head, tail):
            tally.durations[run] = math.inf
        else:
            tally.durations[run] = last_infection
        finish_run(tally, rows, run, reached, size, closed)


@helper
def _shuffle_in(
    stream: Stream,
    rows: Rows,
    node: int,
    rank: int,
    closed: NodeSet,
    queue: Queue,
    head: int,
    tail: int,
) -> int:
    """Put the edges from `node` to susceptible nodes at uniformly random places in the queue."""
    new_tail = tail
    for stub in range(rows.offsets[node], rows.offsets[node + 1]):
        target = rows.neighbours[stub]
        queue[np.uint32(new_tail)] = uint64(rank) << uint64(32) | uint64(target)
        new_tail += not has(closed, target)
    for place in range(tail, new_tail):
        other = np.uint32(head + below(stream, place - head + 1))
        queue[np.uint32(place)], queue[other] = queue[other], queue[np.uint32(place)]
    return new_tail


@helper
def _next_busy_step(stream: Stream, scale: float, n_waiting: int) -> tuple[float, int]:
    """The steps until some edge next fires, and how many fire in that step."""
    failed = failures(stream, scale)
    idle_steps = np.floor(failed / n_waiting)
    trial, n_firing = max(failed - idle_steps * n_waiting, 0.0) + 1 + failures(stream, scale), 1
    while trial < n_waiting:
        trial += 1 + failures(stream, scale)
        n_firing += 1
    return idle_steps + 1, n_firing


@helper
def _look_ahead(
    rows: Rows,
    closed: NodeSet,
    recovers_at: NDArray[np.float64],
    queue: Queue,
    head: int,
    tail: int,
) -> None:
    later = queue[np.uint32(min(head + 2 * _AHEAD, tail - 1))]
    prefetch(recovers_at, later >> uint64(32))
    prefetch(closed, np.uint32(later) >> 6)
    prefetch(rows.offsets, np.uint32(later))
    sooner = np.uint32(queue[np.uint32(min(head + _AHEAD, tail - 1))])
    prefetch(rows.neighbours, rows.offsets[sooner])


@helper
def _can_spread(closed: NodeSet, queue: Queue, head: int, tail: int) -> bool:
    while head < tail and has(closed, np.uint32(queue[head])):
        head += 1
    return head < tail
