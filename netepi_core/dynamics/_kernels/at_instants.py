"""A case's attempts in a record of instants, which it looks through a little at a time."""

import math

import numpy as np

from ..._jit import as_index, helper, prefetch
from ..._random import Stream, exponential, skip
from ...networks._timeline import Timeline, duration_of, first_meeting
from .agenda import Attempt, schedule
from .search import Course, Search
from .shared import factor, has

_TRIES = 8  # successful contacts that a case looks ahead, before it leaves itself a reminder


@helper
def first_chance(timeline: Timeline, attempt: Attempt, course: Course) -> int:
    """The first contact that the target of a successful `attempt` can use."""
    node = attempt.target
    if attempt.place < 0:  # a seed can use a contact at time 0
        return first_meeting(timeline, node, as_index(timeline.offsets[node]), course.onset)
    since = max(course.onset, np.nextafter(course.infected, math.inf))
    return first_meeting(timeline, node, attempt.place, since)


@helper
def try_instants(
    stream: Stream, search: Search, timeline: Timeline, source: int, place: int
) -> None:
    """Schedule the next few contacts of `source` that transmit, from `place` on."""
    meetings, durations, end = timeline.meetings, timeline.durations, search.nodes.ends[source]
    last, count, chosen = as_index(timeline.offsets[source + 1]), 0, search.batch_places
    while count < _TRIES:
        if len(durations) == 1 and search.factors is None:
            place += skip(stream, search.disease.delay / durations[0])
        else:
            needed = exponential(stream) * search.disease.delay  # of time in contact
            while place < last and meetings[place]["time"] < end:
                exposure = duration_of(timeline, place)
                exposure *= factor(search.factors, source, meetings[place]["partner"])
                if exposure > needed:
                    break
                needed, place = needed - exposure, place + 1
        if place >= last:
            break
        prefetch(meetings, place)  # all are fetched together, and read below
        chosen[count], count, place = place, count + 1, place + 1
    for rank in range(count):
        meeting = meetings[chosen[rank]]
        if meeting["time"] >= end:
            return
        if not has(search.nodes.closed, meeting["partner"]):
            schedule(search.agenda, meeting["time"], meeting["partner"], source, meeting["resume"])
    if place < last:  # a reminder to go on, whose target is no node
        nobody = len(search.nodes.reached)
        schedule(search.agenda, meetings[place - 1]["time"], nobody, source, place)
