"""Continuous-time SIS, by rejection sampling of transmission attempts.

An infected node of group g has degree at most 2^g, and gets 2^g slots that each fire at the
transmission rate. An attempt comes to nothing if its slot has no edge, or leads to a node that is
not susceptible. No list of susceptible-infected edges has to be kept up.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._jit import as_index, helper, kernel, local_words, prefetch
from ..._random import Stream, below, bits, exponential, start_stream, uniform
from ...networks._rows import Positions, Rows
from .log import INFECTIOUS, SUSCEPTIBLE, must_stop, record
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
from .totals import Totals, blank_totals, change_group, group_holding


class Groups(NamedTuple):
    """The infected nodes of group g are ``members[starts[g] : starts[g] + counts[g]]``."""

    members: NDArray[np.void]
    starts: NDArray[np.int64]
    counts: NDArray[np.int64]
    nodes_before: Totals
    slots_before: Totals


# A member carries the bounds of its row, which saves an attempt one wait for memory.
_MEMBER = np.dtype([("node", "u4"), ("first", "u4"), ("end", "u4")], align=True)
NOBODY = -1
_CACHED_STUBS = 2**21  # beyond about this many, rows come from main memory


def blank_groups(degree_counts: NDArray[np.int64]) -> tuple[Groups, NDArray[np.int32]]:
    """Groups with nobody infected, and the group of each degree."""
    group_of_degree = np.frexp(np.maximum(np.arange(len(degree_counts)) - 1, 0))[1]
    capacities = np.bincount(group_of_degree, degree_counts).astype(np.int64)
    starts, members = np.cumsum(capacities) - capacities, np.empty(capacities.sum(), _MEMBER)
    groups = Groups(members, starts, np.zeros_like(starts), blank_totals(), blank_totals())
    return groups, group_of_degree


def run_rejection(
    rows: Rows,
    plan: Plan,
    tally: Tally,
    rate: float,
    recovery_rate: float,
    degree_counts: NDArray[np.int64],
) -> None:
    n_nodes = len(rows.offsets) - 1
    groups, group_of_degree = blank_groups(degree_counts)
    sets = (node_set(n_nodes, plan.immune), node_set(n_nodes))
    reached = np.empty(n_nodes, np.uint32)
    _run(rows, plan, tally, (rate, recovery_rate), groups, group_of_degree, sets, reached)


@kernel
def _run(
    rows: Rows,
    plan: Plan,
    tally: Tally,
    rates: tuple[float, float],
    groups: Groups,
    group_of_degree: NDArray[np.int32],
    sets: tuple[NodeSet, NodeSet],
    reached: Positions,
) -> None:
    stream = local_words()
    closed, ever = sets
    for run in range(len(tally.durations)):
        start_stream(stream, plan.key, plan.first_run + run)
        size, n_infected, n_slots, now = 0, 0, 0, 0.0
        n_seeds = draw_seeds(stream, plan, len(reached), closed, reached)
        while n_infected or size < n_seeds:
            if must_stop(plan.stop, tally.log):
                return
            if size < n_seeds:
                node = as_index(reached[size])
            else:
                wait, node = next_event(stream, rows, groups, closed, rates, n_infected, n_slots)
                now += wait
                if now > plan.t_max:
                    break
            moment = moment_of(tally.times, now)
            if node == NOBODY:
                node, slots = recover_one(stream, groups, closed, n_infected)
                n_infected, n_slots = n_infected - 1, n_slots - slots
                count_change(tally, rows, run, node, moment, -1)
                record(tally.log, run, node, now, SUSCEPTIBLE)
                continue
            slots = infect(rows, groups, group_of_degree, closed, node)
            n_infected, n_slots = n_infected + 1, n_slots + slots
            count_change(tally, rows, run, node, moment, 1)
            record(tally.log, run, node, now, INFECTIOUS)
            if not has(ever, node):
                add(ever, node)
                reached[size] = node
                size += 1
                count_first_infection(tally, run, moment, 1)
        tally.durations[run] = now
        for group in range(len(groups.counts)):
            _resize(groups, group, -groups.counts[group])
        for rank in range(size):
            discard(closed, reached[rank])
        finish_run(tally, rows, run, reached, size, ever)


@helper
def infect(
    rows: Rows, groups: Groups, group_of_degree: NDArray[np.int32], closed: NodeSet, node: int
) -> int:
    """Add a node to its group. Returns the number of its slots."""
    group = group_of_degree[degree(rows, node)]
    member = groups.members[np.uint32(groups.starts[group] + groups.counts[group])]
    member["node"] = node
    member["first"], member["end"] = rows.offsets[node], rows.offsets[node + 1]
    _resize(groups, group, 1)
    add(closed, node)
    return 1 << group


@helper
def recover_one(
    stream: Stream, groups: Groups, closed: NodeSet, n_infected: int
) -> tuple[int, int]:
    """Take out a random member. Returns its node, and the number of its slots."""
    place, group = _draw_member(stream, groups, n_infected)
    node = as_index(groups.members[place]["node"])
    _resize(groups, group, -1)
    groups.members[place] = groups.members[np.uint32(groups.starts[group] + groups.counts[group])]
    discard(closed, node)
    return node, 1 << group


@helper
def _resize(groups: Groups, group: int, change: int) -> None:
    groups.counts[group] += change
    change_group(groups.nodes_before, group, change)
    change_group(groups.slots_before, group, change << group)


@helper
def _draw_member(stream: Stream, groups: Groups, n_infected: int) -> tuple[np.uint32, int]:
    """The place of a member, and its group."""
    index = as_index(below(stream, n_infected))
    group = group_holding(groups.nodes_before, index)
    return np.uint32(groups.starts[group] + index - groups.nodes_before[group]), group


@helper
def _draw_slot(stream: Stream, groups: Groups, n_slots: int) -> tuple[np.uint32, int]:
    """The place of a member, and one of its slots, which may lie past the end of its row."""
    index = as_index(below(stream, n_slots))
    group = group_holding(groups.slots_before, index)
    slot = index - as_index(groups.slots_before[group])
    return np.uint32(groups.starts[group] + (slot >> group)), slot & ((1 << group) - 1)


@helper
def _look_ahead(
    stream: Stream, rows: Rows, groups: Groups, n_infected: int, n_slots: int, recovering: float
) -> None:
    """Start to load the stubs of the next two attempts, and the member of the fourth.

    An attempt nearly always draws three words: its wait, whether it is a recovery, and its place.
    The events in between shift that place only a little, and a wrong guess costs only time.
    """
    later = local_words()
    later[0], later[1] = stream[0], stream[1]
    _pass_over(later, 3)
    for _ in range(2):
        _pass_over(later, 2)
        place, slot = _draw_slot(later, groups, n_slots)
        prefetch(rows.neighbours, groups.members[place]["first"] + slot)
    _pass_over(later, 4)
    if uniform(later) < recovering:
        prefetch(groups.members, _draw_member(later, groups, n_infected)[0])
    else:
        prefetch(groups.members, _draw_slot(later, groups, n_slots)[0])


@helper
def _pass_over(stream: Stream, n_words: int) -> None:
    for _ in range(n_words):
        bits(stream)


@helper
def next_event(
    stream: Stream,
    rows: Rows,
    groups: Groups,
    closed: NodeSet,
    rates: tuple[float, float],
    n_infected: int,
    n_slots: int,
) -> tuple[float, int]:
    """The wait for the next event, and the node that it infects; NOBODY for a recovery."""
    members, starts, counts = groups[:3]
    rate, recovery = rates[0], rates[1] * n_infected
    total, wait = recovery + rate * n_slots, 0.0
    for _ in range(n_slots):
        if len(rows.neighbours) > _CACHED_STUBS:
            _look_ahead(stream, rows, groups, n_infected, n_slots, recovery / total)
        wait += exponential(stream) / total
        if uniform(stream) * total < recovery:
            return wait, NOBODY
        place, slot = _draw_slot(stream, groups, n_slots)
        stub = members[place]["first"] + slot
        if stub < members[place]["end"] and not has(closed, rows.neighbours[stub]):
            return wait, as_index(rows.neighbours[stub])
    # At a huge rate nearly all attempts fail. By now, looking at every edge costs no more.
    n_open, target = 0, NOBODY
    for group in range(len(counts)):
        for source in members[starts[group] : starts[group] + counts[group]]:
            for neighbour in rows.neighbours[source["first"] : source["end"]]:
                if not has(closed, neighbour):
                    n_open += 1
                    target = as_index(neighbour) if below(stream, n_open) == 0 else target
    total = recovery + rate * n_open
    wait += exponential(stream) / total
    return wait, NOBODY if uniform(stream) * total < recovery else target
