"""A case's attempts on a fixed network: one wait for each edge."""

import numpy as np

from ..._jit import as_index, helper, prefetch
from ..._random import Stream, exponential
from .agenda import Attempt, schedule
from .search import BATCH, Course, Search
from .shared import factor, has, load_factor


@helper
def load_row(search: Search, node: int) -> None:
    """Start to load the first few cache lines of a node's stubs, without a branch on its degree."""
    first, last = as_index(search.rows.offsets[node]), as_index(search.rows.offsets[node + 1]) - 1
    load_factor(search.factors, node, as_source=True)
    for line in range(4):
        prefetch(search.weights, min(first + 8 * line, last))
    for line in range(3):
        prefetch(search.rows.neighbours, min(first + 16 * line, last))


@helper
def try_all_edges(stream: Stream, search: Search, node: int, course: Course) -> None:
    stubs = as_index(search.rows.offsets[node]), as_index(search.rows.offsets[node + 1])
    _try_edges(stream, search, node, stubs, course.onset, course.recovery + search.disease.step)


@helper
def try_edge_again(stream: Stream, search: Search, attempt: Attempt) -> None:
    """In SIS, an edge can transmit again once its target has recovered."""
    stubs, end = (attempt.place, attempt.place + 1), search.nodes.ends[attempt.source]
    _try_edges(stream, search, attempt.source, stubs, attempt.time, end)


@helper
def _try_edges(
    stream: Stream, search: Search, source: int, stubs: tuple[int, int], since: float, end: float
) -> None:
    """Schedule the next attempt along each of these stubs, if it comes before the `end`."""
    neighbours, weights, disease = search.rows.neighbours, search.weights, search.disease
    (first, last), times, chosen = stubs, search.batch_times, search.batch_places
    while first < last:
        n_open = count = 0
        while first < last and n_open < BATCH:
            prefetch(weights, first + 8)
            load_factor(search.factors, neighbours[np.uint32(first)], as_source=False)
            chosen[np.uint32(n_open)] = first
            n_open += not has(search.nodes.closed, neighbours[np.uint32(first)])
            first += 1
        for rank in range(n_open):
            stub, start = chosen[np.uint32(rank)], since + disease.step
            if disease.is_sis:
                start = max(start, search.nodes.ends[neighbours[stub]])
            weight = weights[stub] if len(weights) else 1.0
            weight *= factor(search.factors, source, neighbours[stub])
            wait = exponential(stream) * (disease.delay / weight)
            time = start + (np.floor(wait) if disease.step else wait)
            times[np.uint32(count)], chosen[np.uint32(count)] = time, stub
            count += time < end
        for rank in range(count):
            stub = chosen[np.uint32(rank)]
            prefetch(search.rows.offsets, neighbours[stub])
            schedule(search.agenda, times[np.uint32(rank)], neighbours[stub], source, stub)
