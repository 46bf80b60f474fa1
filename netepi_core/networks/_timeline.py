"""A record of contacts as the kernels read it: a row for each node, in order of time."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._jit import as_index, helper, kernel
from ._rows import Positions, row_offsets

# A chance to infect `partner`, whose own later chances are from the place `resume` on.
MEETING = np.dtype([("time", "f8"), ("partner", "u4"), ("resume", "u4")])
# `longer` is the place of the nearest earlier spell in the row that ends later, or -1.
SPELL = np.dtype([("end", "f8"), ("longer", "i4")])
Spells = NDArray[np.void]


class Timeline(NamedTuple):
    """The contacts of node ``v`` are ``meetings[offsets[v] : offsets[v + 1]]``, by their starts."""

    offsets: Positions
    meetings: NDArray[np.void]
    durations: NDArray[np.float64]  # of instants: one for each meeting, or a single one for all
    spells: Spells | None  # one for each meeting, or None for instants
    span: float


def build_timeline(
    n_nodes: int,
    times: NDArray[np.float64],
    pairs: NDArray[np.int32],
    directed: bool,
    durations: NDArray[np.float64],
    ends: NDArray[np.float64] | None,
    span: float,
) -> Timeline:
    """From contacts in order of time. The timeline's own times count from the first of them."""
    offsets = row_offsets(n_nodes, pairs[:, 0] if directed else pairs.ravel())
    meetings, contact = np.empty(offsets[-1], MEETING), np.empty(offsets[-1], np.uint32)
    _deal(times - times[0], pairs, directed, offsets.copy(), meetings, contact)
    if ends is None:
        durations = durations.copy() if len(durations) == 1 else durations[contact]
        return Timeline(offsets, meetings, durations, None, span)
    spells = np.empty(len(meetings), SPELL)
    spells["end"] = (ends - times[0])[contact]
    _link_longer(offsets, spells)
    return Timeline(offsets, meetings, np.ones(1), spells, span)


@kernel
def _deal(
    times: NDArray[np.float64],
    pairs: NDArray[np.int32],
    directed: bool,
    cursors: Positions,
    meetings: NDArray[np.void],
    contact: Positions,
) -> None:
    """Fill in the `meetings`, and the number of the `contact` that each belongs to."""
    n_sides = 1 if directed else 2
    for row in range(len(pairs)):
        for side in range(n_sides):
            cursors[pairs[row, side]] += 1
        for side in range(n_sides):
            place, partner = cursors[pairs[row, side]] - 1, pairs[row, 1 - side]
            meeting, contact[place] = meetings[place], row
            meeting["time"], meeting["partner"] = times[row], partner
            meeting["resume"] = cursors[partner]


@kernel
def _link_longer(offsets: Positions, spells: Spells) -> None:
    for node in range(len(offsets) - 1):
        first = as_index(offsets[node])
        for place in range(first, as_index(offsets[node + 1])):
            spells[place]["longer"] = last_open(spells, first, place - 1, end_of(spells, place))


@helper
def end_of(spells: Spells, place: int) -> float:
    return spells[np.uint32(place)]["end"]


@helper
def last_open(spells: Spells, first: int, place: int, time: float) -> int:
    """The last spell from `first` up to `place` that ends after `time`, or -1."""
    while place >= first and end_of(spells, place) <= time:
        place = as_index(spells[np.uint32(place)]["longer"])
    return place if place >= first else -1


@helper
def first_meeting(timeline: Timeline, node: int, place: int, time: float) -> int:
    """The node's first contact from `place` on that is not before `time`. Near ones cost least."""
    last, stride = as_index(timeline.offsets[node + 1]), 1
    while stride:
        probe = place + stride - 1
        if probe < last and timeline.meetings[np.uint32(probe)]["time"] < time:
            place, stride = probe + 1, 2 * stride
        else:
            last, stride = min(probe, last), stride >> 1
    return place


@helper
def duration_of(timeline: Timeline, place: int) -> float:
    return timeline.durations[np.uint32(place if len(timeline.durations) > 1 else 0)]
