"""What the outbreak kernels have in common: node sets, seeding and the tally."""

from typing import NamedTuple

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from ..._jit import as_index, helper, prefetch
from ..._random import Key, Stream, below
from ...networks._rows import Positions, Rows
from ...networks._timeline import Timeline
from .log import Log

NodeSet = NDArray[np.uint64]  # one bit a node, so that ten million nodes stay in the cache


class Factors(NamedTuple):
    """One of each for every node."""

    infectiousness: NDArray[np.float64]
    susceptibility: NDArray[np.float64]


class Wiring(NamedTuple):
    """Who can infect whom, how readily, and for contacts when."""

    rows: Rows  # with contacts, these give only degrees
    n_edges: int
    weights: NDArray[np.float64]  # one for each stub, or none
    timeline: Timeline | None
    factors: Factors | None


class Plan(NamedTuple):
    """How the runs of a chunk start and end."""

    key: Key
    first_run: int
    n_seeds: int
    candidates: Positions  # the seeds are drawn from these; if empty, from all but the immune
    immune: Positions  # sorted
    t_max: float
    stop: NDArray[np.uint8]


class Tally(NamedTuple):
    """What a chunk of runs records. Counts in time are changes, which the caller adds up."""

    times: NDArray[np.float64]
    class_of_degree: Positions  # empty when all nodes count as one class
    durations: NDArray[np.float64]  # (runs,); beyond t_max for a run that was cut short
    sizes: NDArray[np.int32]  # (runs, classes)
    infected: NDArray[np.int32]  # (runs, times, classes)
    ever_infected: NDArray[np.int32]  # (runs, times)
    onsets: NDArray[np.int32]  # (runs, times), or no times without a latent period
    wasted_doses: NDArray[np.int32]  # (runs, times), or no times without late immunity
    by_node: NDArray[np.int64]  # the runs that reached each node; empty if not wanted
    log: Log | None


def node_set(n_nodes: int, members: Positions | None = None) -> NodeSet:
    words = np.zeros(n_nodes // 64 + 1, np.uint64)
    if members is not None and len(members):
        np.bitwise_or.at(words, members >> 6, uint64(1) << (members & 63).astype(uint64))
    return words


@helper
def has(nodes: NodeSet, node: int) -> bool:
    return (nodes[node >> 6] >> uint64(node & 63)) & uint64(1) != 0


@helper
def add(nodes: NodeSet, node: int) -> None:
    nodes[node >> 6] |= uint64(1) << uint64(node & 63)


@helper
def discard(nodes: NodeSet, node: int) -> None:
    nodes[node >> 6] &= ~(uint64(1) << uint64(node & 63))


@helper
def degree(rows: Rows, node: int) -> int:
    return as_index(rows.offsets[node + 1]) - as_index(rows.offsets[node])


@helper
def factor(factors: Factors | None, source: int, target: int) -> float:
    if factors is None:
        return 1.0
    return factors.infectiousness[source] * factors.susceptibility[target]


@helper
def load_factor(factors: Factors | None, node: int, as_source: bool) -> None:
    if factors is not None:
        prefetch(factors.infectiousness if as_source else factors.susceptibility, node)


@helper
def _candidate(plan: Plan, rank: int) -> np.uint32:
    if len(plan.candidates):
        return plan.candidates[rank]
    # Count the immune nodes that stand before the rank-th of the others.
    low, high = 0, len(plan.immune)
    while low < high:
        middle = (low + high) >> 1
        if plan.immune[middle] - middle <= rank:
            low = middle + 1
        else:
            high = middle
    return np.uint32(rank + low)


@helper
def draw_seeds(stream: Stream, plan: Plan, n_nodes: int, taken: NodeSet, seeds: Positions) -> int:
    """Draw distinct seeds by Floyd's method, list them in `seeds` and add them to `taken`."""
    n_candidates = len(plan.candidates) if len(plan.candidates) else n_nodes - len(plan.immune)
    for count in range(plan.n_seeds):
        last = n_candidates - plan.n_seeds + count
        node = _candidate(plan, np.int64(below(stream, last + 1)))
        if has(taken, node):
            node = _candidate(plan, last)
        add(taken, node)
        seeds[count] = node
    return plan.n_seeds


@helper
def moment_of(times: NDArray[np.float64], time: float) -> int:
    """The index of the first recording that sees what happens at `time`."""
    low, high = 0, len(times)
    while low < high:
        middle = (low + high) >> 1
        if times[middle] < time:
            low = middle + 1
        else:
            high = middle
    return low


@helper
def _class_of(tally: Tally, rows: Rows, node: int) -> int:
    return as_index(tally.class_of_degree[degree(rows, node)]) if len(tally.class_of_degree) else 0


@helper
def count_change(tally: Tally, rows: Rows, run: int, node: int, moment: int, change: int) -> None:
    """Record an infection (+1) or a recovery (-1)."""
    if moment < len(tally.times):
        tally.infected[run, moment, _class_of(tally, rows, node)] += change


@helper
def count_first_infection(tally: Tally, run: int, moment: int, count: int) -> None:
    if moment < len(tally.times):
        tally.ever_infected[run, moment] += count


@helper
def finish_run(
    tally: Tally, rows: Rows, run: int, reached: Positions, size: int, marked: NodeSet
) -> None:
    """Count the nodes that the run reached, and unmark just those for the next run."""
    for rank in range(size):
        discard(marked, reached[rank])
    if len(tally.by_node):
        for rank in range(size):
            tally.by_node[reached[rank]] += 1
    if len(tally.class_of_degree):
        for rank in range(size):
            tally.sizes[run, _class_of(tally, rows, reached[rank])] += 1
    else:
        tally.sizes[run, 0] = size
