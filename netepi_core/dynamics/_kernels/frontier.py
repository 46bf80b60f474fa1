"""One-step SIR: a breadth-first search in which each edge is open with chance p."""

import numpy as np

from ..._jit import as_index, helper, kernel, local_words, prefetch
from ..._random import skip, start_stream, waiting_scale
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

_BATCH = 512
_AHEAD = 16


def run_frontier(rows: Rows, plan: Plan, tally: Tally, p: float) -> None:
    n_nodes = len(rows.offsets) - 1
    queue = np.empty(n_nodes + 1, np.uint32)  # one spare place, for writes that are not kept
    hits = np.empty(_BATCH, np.uint32)
    _run(rows, plan, tally, waiting_scale(p), node_set(n_nodes, plan.immune), queue, hits)


@kernel
def _run(
    rows: Rows,
    plan: Plan,
    tally: Tally,
    scale: float,
    closed: NodeSet,
    queue: Positions,
    hits: Positions,
) -> None:
    stream, offsets = local_words(), rows.offsets
    for run in range(len(tally.durations)):
        start_stream(stream, plan.key, plan.first_run + run)
        head, tail = 0, draw_seeds(stream, plan, len(offsets) - 1, closed, queue)
        # The stubs of all infected nodes form one row of trials, and we jump between successes.
        # The next jump is drawn early, so that no branch has to wait for it.
        gap, next_gap = skip(stream, scale), skip(stream, scale)
        step = 0.0
        while head < tail:
            if must_stop(plan.stop, tally.log):
                return
            level_end, n_hits = tail, 0
            _count_level(tally, rows, run, queue, head, level_end, step)
            if step >= plan.t_max:
                step = np.inf
                break
            for rank in range(head, level_end):
                prefetch(offsets, queue[min(rank + _AHEAD, level_end - 1)])
                node = queue[rank]
                stub, row_end = as_index(offsets[node]) + gap, as_index(offsets[node + 1])
                while stub < row_end:
                    prefetch(rows.neighbours, stub)
                    hits[np.uint32(n_hits)] = stub
                    n_hits += 1
                    if n_hits == _BATCH:
                        tail, n_hits = _infect(rows, hits, n_hits, closed, queue, tail), 0
                    stub += 1 + next_gap
                    next_gap = skip(stream, scale)
                gap = stub - row_end
            head, tail = level_end, _infect(rows, hits, n_hits, closed, queue, tail)
            step += 1
        tally.durations[run] = step
        finish_run(tally, rows, run, queue, tail, closed)


@helper
def _infect(
    rows: Rows, hits: Positions, n_hits: int, closed: NodeSet, queue: Positions, tail: int
) -> int:
    """Queue the susceptible nodes at the ends of these stubs, without branching on their state."""
    for hit in range(n_hits):
        hits[hit] = rows.neighbours[hits[hit]]
        prefetch(closed, hits[hit] >> 6)
    for hit in range(n_hits):
        node = hits[hit]
        is_new = not has(closed, node)
        add(closed, node)
        queue[np.uint32(tail)] = node
        tail += is_new
    return tail


@helper
def _count_level(
    tally: Tally, rows: Rows, run: int, queue: Positions, start: int, stop: int, step: float
) -> None:
    infected, recovered = moment_of(tally.times, step), moment_of(tally.times, step + 1)
    count_first_infection(tally, run, infected, stop - start)
    if infected < recovered:
        for rank in range(start, stop):
            count_change(tally, rows, run, queue[rank], infected, 1)
            count_change(tally, rows, run, queue[rank], recovered, -1)
    for rank in range(start, stop):
        record(tally.log, run, queue[rank], step, INFECTIOUS)
        record(tally.log, run, queue[rank], step + 1, REMOVED)
