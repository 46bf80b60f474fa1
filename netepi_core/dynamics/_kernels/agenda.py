"""Attempts to transmit that are waiting their turn: a calendar queue (Brown 1988) before a heap.

The near future is a ring of days, each an unsorted list, so that most attempts are filed in O(1).
A day's list moves to a small binary heap when the day comes. Attempts due today, or beyond the
ring, go straight to the heap. So the order is always exact, and a poor length of day costs only
speed. A bit for each day, and one for each 64 of those, let the calendar jump over empty days.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._jit import as_index, helper, lowest_bit, prefetch
from ...networks._rows import Positions
from .shared import add, discard

_ENTRY = np.dtype(
    [("time", "f8"), ("target", "u4"), ("source", "u4"), ("place", "u4"), ("next", "u4")]
)
_DUE = np.dtype([("time", "f8"), ("entry", "u4")], align=True)
_COUNTS = np.dtype(
    [("today", "f8"), ("day", "i8"), ("busy", "i8"), ("due", "i8"), ("used", "i8"), ("free", "i8")]
)
Bits = NDArray[np.uint64]
_FEW = 12  # so few attempts are quicker to keep in the heap than to look for in the ring


class Attempt(NamedTuple):
    time: float
    target: int
    source: int
    place: int  # the stub or contact; -1 for a seed


class Agenda(NamedTuple):
    """Entries are numbered from 1, so that 0 can end a list."""

    entries: NDArray[np.void]
    heap: NDArray[np.void]
    days: Positions  # the first entry of each day's list
    busy_days: Bits
    busy_words: Bits  # the words of `busy_days` that are not 0
    days_per_time: float
    # One record: today's number since time 0, and its place in the ring; how many days have a
    # list; the size of the heap; the highest entry used, and the first of those to use again.
    counts: NDArray[np.void]


def blank_agenda(capacity: int, n_nodes: int, horizon: float) -> Agenda:
    """Room for `capacity` attempts, most of which will be due within `horizon` of being made."""
    n_days = 1 << max(n_nodes // 4, 1).bit_length()
    return Agenda(
        np.empty(capacity + 1, _ENTRY),
        np.empty(capacity + 2, _DUE),
        np.zeros(n_days, np.uint32),
        np.zeros(max(n_days >> 6, 1), np.uint64),
        np.zeros(max(n_days >> 12, 1), np.uint64),
        n_days / min(max(horizon, 1e-290), 1e290),
        np.zeros(1, _COUNTS),
    )


@helper
def schedule(agenda: Agenda, time: float, target: int, source: int, place: int) -> None:
    counts = agenda.counts[0]
    entry = counts["free"]
    if entry:
        counts["free"] = agenda.entries[np.uint32(entry)]["next"]
    else:
        counts["used"] = entry = counts["used"] + 1
    attempt = agenda.entries[np.uint32(entry)]
    attempt["time"], attempt["target"] = time, target
    attempt["source"], attempt["place"] = source, place
    ahead = time * agenda.days_per_time - counts["today"]
    if 1 <= ahead < len(agenda.days) and (counts["busy"] or counts["due"] >= _FEW):
        day = np.uint32((counts["day"] + int(ahead)) & (len(agenda.days) - 1))
        attempt["next"], agenda.days[day] = agenda.days[day], entry
        counts["busy"] += attempt["next"] == 0
        add(agenda.busy_days, day)
        add(agenda.busy_words, day >> 6)
    else:
        make_due(agenda, time, entry)


@helper
def turn_page(agenda: Agenda) -> int:
    """Move on to the day of the next attempt, and give the first entry of its list, if any.

    The caller hands each entry to `make_due` or `release`, and calls again until it gets 0.
    """
    counts = agenda.counts[0]
    first_due = agenda.heap[1]["time"] * agenda.days_per_time if counts["due"] else np.inf
    if counts["busy"] == 0:
        counts["today"] = np.floor(first_due) if counts["due"] else counts["today"]
        return 0
    gap, last_day = first_due - counts["today"], len(agenda.days) - 1
    if gap < 1:
        return 0
    passed = (_next_busy_day(agenda, counts["day"]) - counts["day"]) & last_day
    if passed > gap:  # the heap's first attempt comes sooner
        passed = int(gap)
    day = np.uint32((counts["day"] + passed) & last_day)
    counts["day"], counts["today"] = day, counts["today"] + passed
    entry, agenda.days[day] = as_index(agenda.days[day]), 0
    counts["busy"] -= entry != 0
    discard(agenda.busy_days, day)
    if not agenda.busy_days[day >> 6]:
        discard(agenda.busy_words, day >> 6)
    prefetch(agenda.entries, agenda.days[np.uint32((day + 1) & last_day)])
    return entry


@helper
def _next_busy_day(agenda: Agenda, today: int) -> int:
    """The next place in the ring that has a list. There must be one."""
    nearby = agenda.busy_days[np.uint32(today >> 6)] >> np.uint64(today & 63)
    if nearby:
        return today + lowest_bit(nearby)
    word = _next_bit(agenda.busy_words, (today >> 6) + 1)
    return 64 * word + lowest_bit(agenda.busy_days[word])


@helper
def _next_bit(words: Bits, start: int) -> int:
    """The first set bit from `start` on, going round."""
    last, passed = len(words) - 1, np.uint64(start & 63)
    index = (start >> 6) & last
    rest = words[index] >> passed << passed
    while not rest:
        index = (index + 1) & last
        rest = words[index]
    return 64 * index + lowest_bit(rest)


@helper
def make_due(agenda: Agenda, time: float, entry: int) -> None:
    agenda.counts[0]["due"] += 1
    _sift_up(agenda.heap, agenda.counts[0]["due"], time, entry)


@helper
def release(agenda: Agenda, entry: int) -> None:
    counts = agenda.counts[0]
    agenda.entries[np.uint32(entry)]["next"], counts["free"] = counts["free"], entry


@helper
def has_due(agenda: Agenda) -> bool:
    return agenda.counts[0]["due"] > 0


@helper
def take_next(agenda: Agenda) -> Attempt:
    """Remove the earliest attempt, and give it."""
    heap, size, entry = agenda.heap, agenda.counts[0]["due"], agenda.heap[1]["entry"]
    time, last = heap[np.uint32(size)]["time"], heap[np.uint32(size)]["entry"]
    agenda.counts[0]["due"] = size - 1
    hole = 1
    while 2 * hole < size:  # the hole sinks all the way, which needs no guess at a branch
        child = 2 * hole
        child += heap[np.uint32(child + 1)]["time"] < heap[np.uint32(child)]["time"]
        heap[np.uint32(hole)] = heap[np.uint32(child)]
        hole = child
    _sift_up(heap, hole, time, last)
    release(agenda, entry)
    attempt = agenda.entries[entry]
    target, source = as_index(attempt["target"]), as_index(attempt["source"])
    return Attempt(attempt["time"], target, source, as_index(attempt["place"]))


@helper
def _sift_up(heap: NDArray[np.void], hole: int, time: float, entry: int) -> None:
    while hole > 1 and time < heap[np.uint32(hole >> 1)]["time"]:
        heap[np.uint32(hole)] = heap[np.uint32(hole >> 1)]
        hole >>= 1
    heap[np.uint32(hole)]["time"], heap[np.uint32(hole)]["entry"] = time, entry


@helper
def clear(agenda: Agenda) -> None:
    counts = agenda.counts[0]
    counts["due"] = 0
    while counts["busy"]:
        turn_page(agenda)
    counts["today"], counts["used"], counts["free"] = 0.0, 0, 0
