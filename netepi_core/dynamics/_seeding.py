"""From `initial`, `immune` and the arguments that qualify them to arrays of positions."""

from collections.abc import Hashable, Iterable, Set
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._checks import numbers, whole_number
from ..networks import Network
from ..networks._labels import is_integer, is_mapping
from ..networks._rows import Positions
from ._models import SEIR, Model

_NOBODY = np.empty(0, np.uint32)


class Seeding(NamedTuple):
    """Each run draws `n_seeds` of the `candidates`; if those are empty, of all but the immune."""

    n_seeds: int
    candidates: Positions
    immune: Positions  # from the start
    dosed: Positions  # immune from `dose_times` on, if still susceptible then
    dose_times: NDArray[np.float64]
    past_latency: Positions  # seeds of SEIR that start infectious


def plan_seeding(
    net: Network,
    model: Model,
    initial: Any,
    initial_degree: Any,
    initial_among: Iterable[Hashable] | None,
    immune: Iterable[Hashable] | None,
    immune_at: Any,
) -> Seeding:
    listed, times = _doses(net, immune, immune_at)
    protected, past_latency = listed[times == 0], _NOBODY
    if is_integer(initial):
        n_seeds = whole_number("initial", initial, 1)
        seeds = _candidates(net, n_seeds, initial_degree, initial_among, protected)
    elif isinstance(initial, str) or not isinstance(initial, Iterable):
        raise TypeError(
            f"initial must be a count of random nodes, such as 10, a list of labels, or a dict "
            f"of their states, not {initial!r}"
        )
    elif initial_degree is not None or initial_among is not None:
        name = "initial_among" if initial_degree is None else f"initial_degree={initial_degree!r}"
        raise ValueError(f"{name} needs a count for initial, not a list of labels")
    else:
        if is_mapping(initial):
            exposed, past_latency, removed = _by_state(net, model, initial)
            seeds, protected = np.union1d(exposed, past_latency), np.union1d(protected, removed)
        else:
            seeds = np.unique(net._positions("initial", initial))
        n_seeds = len(seeds)
        if n_seeds == 0 and not (is_mapping(initial) and initial):  # a state may have no case left
            raise ValueError("initial is empty; it must hold at least one label")
        _check_not_immune(net, seeds, protected)
    is_late = ~np.isin(listed, protected)
    return Seeding(n_seeds, seeds, protected, listed[is_late], times[is_late], past_latency)


def describe(net: Network, seeding: Seeding, initial: Any) -> str:
    """In words, since ``initial=7`` and ``initial=[7]`` are easily confused."""
    count = seeding.n_seeds
    if is_integer(initial):
        return f"{count:,} random seed{'s' * (count != 1)}"
    if count == 1:
        return f"the seed {net.labels[seeding.candidates].tolist()[0]!r:.40}"
    return f"{count:,} given seeds"


def _doses(
    net: Network, immune: Iterable[Hashable] | None, immune_at: Any
) -> tuple[Positions, NDArray[np.float64]]:
    """The distinct positions of `immune`, sorted, and the time of each one's first dose."""
    if immune is None:
        if immune_at is not None:
            raise ValueError("immune_at needs immune, the labels of the nodes that it protects")
        return _NOBODY, np.empty(0)
    listed = net._positions("immune", immune)
    times = numbers("immune_at", 0 if immune_at is None else immune_at)
    if times.ndim and times.shape != listed.shape:
        raise ValueError(
            f"immune_at must be one time, or one for each of the {len(listed):,} labels of "
            f"immune, not {times.size:,} times"
        )
    if times.ndim and isinstance(immune, Set):
        raise TypeError("immune must be a list, not a set, to be matched with several immune_at")
    times = np.broadcast_to(times, listed.shape)
    by_time = np.argsort(times)
    positions, first = np.unique(listed[by_time], return_index=True)
    return positions, times[by_time][first]


def _by_state(net: Network, model: Model, states: Any) -> list[Positions]:
    """The exposed, infectious and removed nodes."""
    allowed = tuple("SEIR" if isinstance(model, SEIR) else "SIR")
    for label, state in states.items():
        if not isinstance(state, str) or state not in allowed:
            raise ValueError(
                f"initial gives {label!r} the state {state!r:.60}; for {model} it must be one of "
                f"{', '.join(map(repr, allowed))}"
            )
    positions, values = (
        net._positions("initial", list(states)),
        np.array(list(states.values()), str),
    )
    return [positions[values == state] for state in "EIR"]


def _check_not_immune(net: Network, seeds: Positions, immune: Positions) -> None:
    if len(both := np.intersect1d(seeds, immune)):
        raise ValueError(
            f"{net.labels[both].tolist()[0]!r} is in both initial and immune; it can be in only one"
        )


def _candidates(
    net: Network, count: int, degree: Any, among: Iterable[Hashable] | None, immune: Positions
) -> Positions:
    candidates, available, which = _NOBODY, net.n_nodes - len(immune), ""
    if degree is not None or among is not None:
        eligible = np.full(net.n_nodes, among is None)
        if among is not None:
            eligible[net._positions("initial_among", among)], which = True, " in initial_among"
        if degree is not None:
            eligible &= _has_degree(net, degree)
            which += f" with initial_degree={degree}"
        eligible[immune] = False
        candidates = np.flatnonzero(eligible).astype(np.uint32)
        available = len(candidates)
    if count > available:
        raise ValueError(
            f"initial must be at most {available:,}, the number of susceptible nodes{which}, "
            f"not {count:,}"
        )
    return candidates


def _has_degree(net: Network, degree: Any) -> NDArray[np.bool_]:
    net._check_undirected("initial_degree")
    bounds = degree if isinstance(degree, tuple) and len(degree) == 2 else (degree, degree)
    low, high = (whole_number("initial_degree (or each of a pair)", end) for end in bounds)
    return (net.degrees >= low) & (net.degrees <= high)
