"""A case's attempts in a record of spells: the first transmission, if any, of each.

One exponential amount of exposure is drawn, and used up spell after spell until it runs out in one.
Having no memory, it needs the spells in no particular order.

An attempt's place is where its target's row resumes, as for instants. In SIS, which has to try the
spell again, it is the spell's own.
"""

from ..._jit import as_index, helper, prefetch
from ..._random import Stream, exponential
from ...networks._timeline import Spells, Timeline, end_of, first_meeting, last_open
from .agenda import Attempt, schedule
from .search import Search
from .shared import factor, has

_AHEAD = 64  # spells that a case looks through, before it leaves itself a reminder


@helper
def load_spells(spells: Spells | None, place: int) -> None:
    if spells is not None:
        for ahead in range(-2, 12, 5):
            prefetch(spells, place + ahead)


@helper
def try_open_spells(
    stream: Stream, search: Search, timeline: Timeline, cause: Attempt, onset: float
) -> int:
    """Try the rest of each spell that a new case is in at its `onset`. Give the next spell."""
    node, spells = cause.target, timeline.spells
    first = as_index(timeline.offsets[node])
    resume = max(cause.place, first)
    if search.disease.is_sis and cause.place >= 0:
        resume = as_index(timeline.meetings[cause.place]["resume"])
    following = first_meeting(timeline, node, resume, onset)
    place, needed = last_open(spells, first, following - 1, onset), _needed(stream, search)
    while place >= 0:
        needed = _try_spell(stream, search, timeline, node, place, onset, needed)
        place = last_open(spells, first, place - 1, onset)
    return following


@helper
def try_coming_spells(
    stream: Stream, search: Search, timeline: Timeline, source: int, following: int
) -> None:
    """Try the next few spells that start before `source` recovers."""
    needed, recovery = _needed(stream, search), search.nodes.ends[source]
    for place in range(following, as_index(timeline.offsets[source + 1])):
        start = timeline.meetings[place]["time"]
        if start >= recovery:
            return
        if place == following + _AHEAD:
            schedule(search.agenda, start, len(search.nodes.reached), source, place)
            return
        needed = _try_spell(stream, search, timeline, source, place, start, needed)


@helper
def try_spell_again(stream: Stream, search: Search, timeline: Timeline, attempt: Attempt) -> None:
    """In SIS, the rest of a spell can transmit again once its target has recovered."""
    since, needed = search.nodes.ends[attempt.target], _needed(stream, search)
    _try_spell(stream, search, timeline, attempt.source, attempt.place, since, needed)


@helper
def _needed(stream: Stream, search: Search) -> float:
    return exponential(stream) * search.disease.delay


@helper
def _try_spell(
    stream: Stream,
    search: Search,
    timeline: Timeline,
    source: int,
    place: int,
    since: float,
    needed: float,
) -> float:
    """Schedule an attempt if the exposure `needed` runs out in this spell. Give what is left."""
    target = timeline.meetings[place]["partner"]
    until = min(end_of(timeline.spells, place), search.nodes.ends[source])
    strength = factor(search.factors, source, target)
    if (until - since) * strength <= needed:
        return needed - (until - since) * strength
    time = since + needed / strength
    if time < until and not has(search.nodes.closed, target):
        resume = as_index(timeline.meetings[place]["resume"])
        schedule(search.agenda, time, target, source, place if search.disease.is_sis else resume)
    return _needed(stream, search)
