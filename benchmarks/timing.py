"""What every contest shares."""

import re
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import netepi_core as ne


class Result(NamedTuple):
    """Our time, the peer's, and samples of one quantity from both."""

    ours: float
    theirs: float
    our_samples: Any
    their_samples: Any


def best(work: Callable[[], Any], repeats: int = 5) -> tuple[float, list[Any]]:
    """The shortest time of several calls, and what each returned."""
    seconds, results = [], []
    for _ in range(repeats):
        started = time.perf_counter()
        results.append(work())
        seconds.append(time.perf_counter() - started)
    return min(seconds), results


Batch = Callable[[int], Sequence[int]]  # from a seed to the sizes of a few outbreaks


def batch(net: Any, model: Any, runs: int, initial: Any, **options: Any) -> Batch:
    return lambda seed: ne.simulate(net, model, runs, initial, rng=seed, workers=1, **options).sizes


def in_turns(ours: Batch, theirs: Batch) -> Result:
    """Alternate short batches, so that a busy moment of the machine falls on both.

    The best times could come from different moments, so we take the medians.
    """
    times: tuple[list[float], ...] = [], []
    sizes: tuple[list[int], ...] = [], []
    for seed in range(60):
        seconds, (found,) = best(partial((ours, theirs)[seed % 2], seed), 1)
        times[seed % 2].append(seconds / len(found))
        sizes[seed % 2].extend(found)
    return Result(median(times[0]), median(times[1]), *sizes)


def time_runs(net: Any, model: Any, runs: int, **options: Any) -> tuple[float, ne.Outbreaks]:
    seconds, outs = best(lambda: ne.simulate(net, model, runs, rng=1, workers=1, **options))
    return seconds / runs, outs[0]


def peak_memory() -> int:
    """The most bytes that this process has held."""
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024
