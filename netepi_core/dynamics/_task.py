"""One chunk of runs, as a worker does it; and the gathering of the chunks."""

import threading
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._checks import fits_in_memory
from .._parallel.chunks import Stop
from .._random import Key
from ..networks import Contacts, Network
from ._history import blank_log, check_history_fits, check_lasting_run, in_order, steady_pace
from ._kernels.log import EVENT, Events, Log
from ._kernels.shared import Factors, Plan, Tally
from ._kernels.sources import trace_sources
from ._methods import disease_of, run_kernel, wiring_of
from ._models import SEIR, Model
from ._seeding import Seeding

_FIRST_LOG = 1_200_000  # events; the third log is then just long enough to judge a history by


class Chunk(NamedTuple):
    """What a worker sends back."""

    per_run: tuple[NDArray[Any], ...]
    by_node: NDArray[np.int64]
    events: Events


@dataclass(frozen=True)
class Simulation:
    """All that a worker needs, besides the network, to do a chunk of runs."""

    model: Model
    seeding: Seeding
    factors: Factors | None
    runs: int
    times: NDArray[np.float64]
    t_max: float
    degrees: NDArray[np.int64] | None
    by_node: bool
    history: bool
    key: Key

    def check_fits(self) -> None:
        runs, n_times, seeding = self.runs, len(self.times), self.seeding
        n_classes = 1 if self.degrees is None else len(self.degrees)
        n_curves = 1 + isinstance(self.model, SEIR) + bool(len(seeding.dosed))
        fits_in_memory(
            f"recording {runs:,} runs at {n_times:,} times in {n_classes:,} degree classes",
            8 * runs * ((n_classes + 2) * (n_times + 1) + n_curves * n_times),
        )
        if self.history:
            n_known = seeding.n_seeds + len(seeding.immune) + len(seeding.dosed)
            check_history_fits(runs * n_known, runs, runs)

    def blank_tally(self, runs: int, n_nodes: int, log: Log | None = None) -> Tally:
        class_of_degree, n_classes, n_times = np.empty(0, np.uint32), 1, len(self.times)
        if self.degrees is not None:
            n_classes = len(self.degrees)
            class_of_degree = np.zeros(self.degrees[-1] + 1, np.uint32)
            class_of_degree[self.degrees] = np.arange(n_classes)
        return Tally(
            np.minimum(self.times, self.t_max),  # contacts may end sooner; then nothing changes
            class_of_degree,
            durations=np.zeros(runs),
            sizes=np.zeros((runs, n_classes), np.int32),
            infected=np.zeros((runs, n_times, n_classes), np.int32),
            ever_infected=np.zeros((runs, n_times), np.int32),
            onsets=np.zeros((runs, n_times if isinstance(self.model, SEIR) else 0), np.int32),
            wasted_doses=np.zeros((runs, n_times if len(self.seeding.dosed) else 0), np.int32),
            by_node=np.zeros(n_nodes if self.by_node else 0, np.int64),
            log=log,
        )

    def __call__(self, net: Network | Contacts, chunk: range, stop: Stop) -> Chunk:
        seeding = self.seeding
        start = seeding.n_seeds, seeding.candidates, seeding.immune
        plan = Plan(self.key, chunk.start, *start, self.t_max, stop)
        disease = disease_of(self.model)
        log = blank_log(_FIRST_LOG) if self.history else None
        while True:
            tally = self.blank_tally(len(chunk), net.n_nodes, log)
            run_kernel(net, self.model, seeding, self.factors, plan, tally)
            if log is None or log.length[0] <= len(log.events) or stop[0]:
                break
            # A kernel cannot allocate, so the same runs are done again with a longer log.
            check_history_fits(int(log.length[0]), int(log.events[-1]["run"]) + 1, self.runs)
            if disease.is_sis:
                pace = steady_pace(log.events, disease.period + disease.step)
                run = chunk[int(log.events[-1]["run"])]
                check_lasting_run(pace, self.t_max, partial(self._lasts_beyond, net, run, stop))
            log = blank_log(3 * int(log.length[0]))
        for changes in _per_run(tally)[2:]:
            np.cumsum(changes, axis=1, out=changes)
        events = np.empty(0, EVENT)
        if log is not None and not stop[0]:
            events = in_order(log, seeding, len(chunk), self.t_max, in_steps=bool(disease.step))
            trace_sources(wiring_of(net, self.factors, inward=True), plan, events)
            events["run"] += chunk.start
        return Chunk(_per_run(tally), tally.by_node, events)

    def _lasts_beyond(self, net: Network | Contacts, run: int, stop: Stop, time: float) -> bool:
        unrecorded = replace(self, history=False, t_max=time)
        durations, *_ = unrecorded(net, range(run, run + 1), stop).per_run
        return bool(durations[0] > time)


def _per_run(tally: Tally) -> tuple[NDArray[Any], ...]:
    in_time = tally.infected, tally.ever_infected, tally.onsets, tally.wasted_doses
    return tally.durations, tally.sizes, *in_time


class Gathering:
    """The chunks of a simulation, which may come in any order and from several threads."""

    def __init__(self, task: Simulation, n_nodes: int) -> None:
        self.tally = task.blank_tally(task.runs, n_nodes)
        self._task, self._lock = task, threading.Lock()
        self._events: dict[int, Events] = {}
        self._n_events = self._n_runs = 0

    def store(self, chunk: range, result: Chunk) -> None:
        for whole, part in zip(_per_run(self.tally), result.per_run, strict=True):
            whole[chunk.start : chunk.stop] = part
        with self._lock:
            self.tally.by_node[:] += result.by_node
            if self._task.history:
                self._events[chunk.start] = result.events
                self._n_events += len(result.events)
                self._n_runs += len(chunk)
                check_history_fits(self._n_events, self._n_runs, self._task.runs)

    def events(self) -> Events:
        return np.concatenate([self._events[start] for start in sorted(self._events)], dtype=EVENT)
