"""Weights, periods, late immunity and contacts in time: one search, in order of time.

A new case draws its onset and its recovery, and then the times at which it will try to infect its
neighbours. Attempts take their turn on an `Agenda`, and succeed if the target is still susceptible.
This is Dijkstra's search for first-passage times, as in the event-driven methods of Kiss, Miller
and Simon (2017). A discrete model is the same with waits in whole steps.
"""

import math

import numpy as np
from numpy.typing import NDArray

from ..._jit import as_index, helper, kernel, local_words, prefetch
from ..._random import Stream, gamma, start_stream
from ...networks._rows import Positions
from ...networks._timeline import Spells, Timeline
from .agenda import (
    Attempt,
    blank_agenda,
    clear,
    has_due,
    make_due,
    release,
    take_next,
    turn_page,
)
from .along_edges import load_row, try_all_edges, try_edge_again
from .at_instants import first_chance, try_instants
from .in_spells import load_spells, try_coming_spells, try_open_spells, try_spell_again
from .log import EXPOSED, INFECTIOUS, REMOVED, SUSCEPTIBLE, must_stop, record
from .search import BATCH, Course, Disease, Nodes, Search, is_open
from .shared import (
    Plan,
    Tally,
    Wiring,
    add,
    count_change,
    count_first_infection,
    discard,
    draw_seeds,
    finish_run,
    has,
    moment_of,
    node_set,
)

_WAITS_IN_RING = 9


def run_first_passage(
    wiring: Wiring,
    plan: Plan,
    tally: Tally,
    disease: Disease,
    doses: tuple[Positions, NDArray[np.float64]],
    past_latency: Positions,
) -> None:
    rows, n_edges, weights, timeline, factors = wiring
    n_nodes, (dosed, dose_times) = len(rows.offsets) - 1, doses
    sets = node_set(n_nodes, plan.immune), node_set(n_nodes), node_set(n_nodes, past_latency)
    dose_at = np.zeros(n_nodes if len(dosed) else 0)
    dose_at[dosed] = dose_times
    nodes = Nodes(*sets, np.empty(n_nodes, np.uint32), np.zeros(n_nodes), dose_at)
    if timeline is None:
        capacity = len(rows.neighbours) if disease.is_sis else n_edges
        wait = disease.delay / _typical(weights)
    else:
        capacity, wait = len(timeline.meetings) + n_nodes, timeline.span / _WAITS_IN_RING
    horizon = _WAITS_IN_RING * (disease.step + disease.latency + min(wait, disease.period))
    agenda = blank_agenda(capacity, n_nodes, horizon)
    batch = np.empty(BATCH), np.empty(BATCH, np.uint32)
    _run(Search(rows, weights, factors, disease, nodes, agenda, *batch), timeline, plan, tally)


def _typical(weights: NDArray[np.float64]) -> float:
    return float(np.median(weights[:: len(weights) // 100 + 1])) if len(weights) else 1.0


@kernel
def _run(search: Search, timeline: Timeline | None, plan: Plan, tally: Tally) -> None:
    stream, nodes = local_words(), search.nodes
    for run in range(len(tally.durations)):
        start_stream(stream, plan.key, plan.first_run + run)
        size, last_event = _spread(stream, search, timeline, plan, tally, run)
        if must_stop(plan.stop, tally.log):
            return
        tally.durations[run] = last_event
        _forget(search, size)
        finish_run(tally, search.rows, run, nodes.reached, size, nodes.ever)


@helper
def _spread(
    stream: Stream, search: Search, timeline: Timeline | None, plan: Plan, tally: Tally, run: int
) -> tuple[int, float]:
    """Follow one outbreak. Give its size, and the time of the last event that it has in store."""
    nodes, n_nodes = search.nodes, len(search.nodes.reached)
    saturated = -1 if search.disease.is_sis else n_nodes - len(plan.immune)
    size, last_event = 0, 0.0
    n_seeds = draw_seeds(stream, plan, n_nodes, nodes.ever, nodes.reached)
    while size != saturated and not must_stop(plan.stop, tally.log):
        is_seed = size < n_seeds
        if is_seed:
            attempt = Attempt(0.0, as_index(nodes.reached[size]), 0, -1)
        elif _bring_up_next(search, timeline):
            attempt = take_next(search.agenda)
        else:
            break
        now, node = attempt.time, attempt.target
        if is_seed or (node < n_nodes and is_open(search, node, now)):
            if now > plan.t_max:
                return size, now
            course = _draw_course(stream, search, node, now)
            last_event = max(last_event, _last_finite(course))
            is_first = is_seed or not has(nodes.ever, node)
            _count_case(tally, search, run, node, is_first, course)
            size = _mark_case(search, timeline, node, is_first, course, size)
            _make_attempts(stream, search, timeline, attempt, course)
        if not is_seed:
            _follow_up(stream, search, timeline, attempt)
    return size, last_event


@helper
def _bring_up_next(search: Search, timeline: Timeline | None) -> bool:
    """Find the next attempt that may succeed, and start loading what its day will need."""
    agenda = search.agenda
    entry = turn_page(agenda)
    while entry:
        attempt = agenda.entries[np.uint32(entry)]
        following = as_index(attempt["next"])
        if has(search.nodes.closed, attempt["target"]):
            release(agenda, entry)
        else:
            prefetch(agenda.entries, following)
            if timeline is None:
                load_row(search, attempt["target"])
            else:
                for ahead in range(-1, 12, 4):
                    prefetch(timeline.meetings, as_index(attempt["place"]) + ahead)
                load_spells(timeline.spells, as_index(attempt["place"]))
            make_due(agenda, attempt["time"], entry)
        entry = following if following else turn_page(agenda)
    return has_due(agenda)


@helper
def _draw_course(stream: Stream, search: Search, node: int, now: float) -> Course:
    disease, onset = search.disease, now
    if disease.latency and not has(search.nodes.past_latency, node):
        onset += gamma(stream, disease.latency, disease.onset_shape)
    period = gamma(stream, disease.period, disease.shape)
    return Course(now, onset, onset + (1 + np.floor(period) if disease.step else period))


@helper
def _last_finite(course: Course) -> float:
    infected, onset, recovery = course
    return recovery if recovery < math.inf else onset if onset < math.inf else infected


@helper
def _count_case(
    tally: Tally, search: Search, run: int, node: int, is_first: bool, course: Course
) -> None:
    rows, disease, nodes = search.rows, search.disease, search.nodes
    now, onset, recovery = course
    if disease.latency and not has(nodes.past_latency, node):
        record(tally.log, run, node, now, EXPOSED)
    record(tally.log, run, node, onset, INFECTIOUS)
    record(tally.log, run, node, recovery, SUSCEPTIBLE if disease.is_sis else REMOVED)
    if len(tally.times):
        count_first_infection(tally, run, moment_of(tally.times, now), is_first)
        moment = moment_of(tally.times, onset)
        count_change(tally, rows, run, node, moment, 1)
        count_change(tally, rows, run, node, moment_of(tally.times, recovery), -1)
        if disease.latency and moment < len(tally.times):
            tally.onsets[run, moment] += 1
        if len(nodes.dose_at) and nodes.dose_at[node]:
            moment = moment_of(tally.times, nodes.dose_at[node])
            if moment < len(tally.times):
                tally.wasted_doses[run, moment] += 1


@helper
def _mark_case(
    search: Search, timeline: Timeline | None, node: int, is_first: bool, course: Course, size: int
) -> int:
    """Note that `node` is infected, and give the new size of the outbreak."""
    disease, nodes = search.disease, search.nodes
    if disease.is_sis or timeline is not None:
        nodes.ends[node] = course.recovery + disease.step
    if not disease.is_sis:
        add(nodes.closed, node)
    if is_first:
        add(nodes.ever, node)
        nodes.reached[size] = node
    return size + is_first


@helper
def _make_attempts(
    stream: Stream, search: Search, timeline: Timeline | None, cause: Attempt, course: Course
) -> None:
    """Schedule what a new case will do."""
    if timeline is None:
        try_all_edges(stream, search, cause.target, course)
    else:
        _start_contacts(stream, search, timeline, timeline.spells, cause, course)


@helper
def _follow_up(stream: Stream, search: Search, timeline: Timeline | None, attempt: Attempt) -> None:
    """Schedule what the source of an `attempt` will do next, whether or not it succeeded."""
    if timeline is None:
        if search.disease.is_sis:
            try_edge_again(stream, search, attempt)
    else:
        _resume_contacts(stream, search, timeline, timeline.spells, attempt)


# numba compiles only one side of a test for None, provided that it is on an argument.
@helper
def _start_contacts(
    stream: Stream,
    search: Search,
    timeline: Timeline,
    spells: Spells | None,
    cause: Attempt,
    course: Course,
) -> None:
    if spells is None:
        try_instants(stream, search, timeline, cause.target, first_chance(timeline, cause, course))
    else:
        following = try_open_spells(stream, search, timeline, cause, course.onset)
        try_coming_spells(stream, search, timeline, cause.target, following)


@helper
def _resume_contacts(
    stream: Stream, search: Search, timeline: Timeline, spells: Spells | None, attempt: Attempt
) -> None:
    is_reminder = attempt.target == len(search.nodes.reached)
    if spells is None:
        if is_reminder:
            try_instants(stream, search, timeline, attempt.source, attempt.place)
    elif is_reminder:
        try_coming_spells(stream, search, timeline, attempt.source, attempt.place)
    elif search.disease.is_sis:
        try_spell_again(stream, search, timeline, attempt)


@helper
def _forget(search: Search, size: int) -> None:
    """Undo what a run has touched, and no more."""
    nodes = search.nodes
    clear(search.agenda)
    for rank in range(size):
        discard(nodes.closed, nodes.reached[rank])
        if search.disease.is_sis:
            nodes.ends[nodes.reached[rank]] = 0
