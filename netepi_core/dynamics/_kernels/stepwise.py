"""Discrete time, one step after another: SIS, and every model under the per-node rule."""

import math

import numpy as np

from ..._jit import helper, kernel, local_words, prefetch
from ..._random import Stream, failures, start_stream, waiting_scale
from ...networks._rows import Positions, Rows
from .log import INFECTIOUS, REMOVED, SUSCEPTIBLE, must_stop, record
from .shared import (
    NodeSet,
    Plan,
    Tally,
    add,
    count_change,
    count_first_infection,
    degree,
    discard,
    draw_seeds,
    finish_run,
    has,
    moment_of,
    node_set,
)

_AHEAD = 8


def run_stepwise(
    rows: Rows, plan: Plan, tally: Tally, p: float, recovery: float, per_node: bool, is_sis: bool
) -> None:
    n_nodes = len(rows.offsets) - 1
    sets = (node_set(n_nodes, plan.immune), node_set(n_nodes))
    lists = tuple(np.empty(n_nodes + 1, np.uint32) for _ in range(3))
    scales = (waiting_scale(p), waiting_scale(recovery))
    _run(rows, plan, tally, scales, per_node, is_sis, sets, lists)


@kernel
def _run(
    rows: Rows,
    plan: Plan,
    tally: Tally,
    scales: tuple[float, float],
    per_node: bool,
    is_sis: bool,
    sets: tuple[NodeSet, NodeSet],
    lists: tuple[Positions, Positions, Positions],
) -> None:
    stream = local_words()
    infection_scale, recovery_scale = scales
    closed, ever = sets
    infected, reached, exposed = lists
    for run in range(len(tally.durations)):
        start_stream(stream, plan.key, plan.first_run + run)
        n_old, n_infected = 0, draw_seeds(stream, plan, len(infected) - 1, closed, infected)
        size, n_stubs, now = 0, 0, 0.0
        # The failed trials to come before the next transmission, and before the next recovery.
        gap, recovery_gap = failures(stream, infection_scale), failures(stream, recovery_scale)
        while True:
            if must_stop(plan.stop, tally.log):
                return
            moment = moment_of(tally.times, now)
            for rank in range(n_old, n_infected):
                node = infected[rank]
                n_stubs += 0 if per_node else degree(rows, node)
                count_change(tally, rows, run, node, moment, 1)
                record(tally.log, run, node, now, INFECTIOUS)
                if not has(ever, node):
                    add(ever, node)
                    reached[size] = node
                    size += 1
                    count_first_infection(tally, run, moment, 1)
            while recovery_gap < n_old:
                # Going backwards, the node that fills the hole has had its turn or is new.
                n_old -= int(recovery_gap) + 1
                node = infected[n_old]
                n_infected -= 1
                infected[n_old] = infected[n_infected]
                n_stubs -= 0 if per_node else degree(rows, node)
                count_change(tally, rows, run, node, moment, -1)
                record(tally.log, run, node, now, SUSCEPTIBLE if is_sis else REMOVED)
                if is_sis:
                    discard(closed, node)
                recovery_gap = failures(stream, recovery_scale)
            recovery_gap -= n_old
            n_old = n_infected
            if n_old == 0:
                break

            n_trials = _expose(rows, infected, n_old, closed, exposed) if per_node else n_stubs
            idle_steps = np.floor(
                min(gap / n_trials if n_trials else math.inf, recovery_gap / n_old)
            )
            if idle_steps == math.inf:
                break
            now += idle_steps + 1
            if now > plan.t_max:
                break
            gap = max(gap - idle_steps * n_trials, 0.0)
            recovery_gap = max(recovery_gap - idle_steps * n_old, 0.0)

            if per_node:
                n_infected, gap = _try_each(
                    stream, infection_scale, gap, exposed[:n_trials], closed, infected, n_infected
                )
                continue
            for rank in range(n_old):
                _look_ahead(rows, infected, rank, n_old)
                node = infected[rank]
                targets = rows.neighbours[rows.offsets[node] : rows.offsets[node + 1]]
                n_infected, gap = _try_each(
                    stream, infection_scale, gap, targets, closed, infected, n_infected
                )
        tally.durations[run] = now
        for rank in range(size):
            discard(closed, reached[rank])
        finish_run(tally, rows, run, reached, size, ever)


@helper
def _look_ahead(rows: Rows, infected: Positions, rank: int, n_infected: int) -> None:
    prefetch(rows.offsets, infected[np.uint32(min(rank + 2 * _AHEAD, n_infected - 1))])
    node = infected[np.uint32(min(rank + _AHEAD, n_infected - 1))]
    prefetch(rows.neighbours, rows.offsets[node])
    prefetch(rows.neighbours, rows.offsets[node + 1])


@helper
def _expose(
    rows: Rows, infected: Positions, n_infected: int, closed: NodeSet, exposed: Positions
) -> int:
    """List, once each, the susceptible nodes that have an infected neighbour."""
    count = 0
    for rank in range(n_infected):
        _look_ahead(rows, infected, rank, n_infected)
        node = infected[rank]
        for stub in range(rows.offsets[node], rows.offsets[node + 1]):
            exposed[np.uint32(count)] = target = rows.neighbours[stub]
            count += not has(closed, target)
            add(closed, target)
    for rank in range(count):
        discard(closed, exposed[rank])
    return count


@helper
def _try_each(
    stream: Stream,
    scale: float,
    gap: float,
    targets: Positions,
    closed: NodeSet,
    infected: Positions,
    n_infected: int,
) -> tuple[int, float]:
    """Make one trial on each target. Return the new count, and the failures still to come."""
    while gap < len(targets):
        infected[np.uint32(n_infected)] = target = targets[np.uint32(int(gap))]
        n_infected += not has(closed, target)
        add(closed, target)
        gap += 1 + failures(stream, scale)
    return n_infected, gap - len(targets)
