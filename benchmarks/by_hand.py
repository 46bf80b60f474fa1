"""Contests against what a researcher would write in a few lines of SciPy or numba."""

from typing import Any

import numba
import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

import netepi_core as ne
from benchmarks.timing import Result, batch, in_turns

RECORD_LENGTH, PERIOD = 100.0, 10.0
SEEDS = list(range(5000, 5020))


def weighted_network() -> ne.Network:
    net = ne.barabasi_albert(10**5, 3, 1)
    return net.with_weights(np.random.default_rng(1).lognormal(-0.5, 1, net.n_edges))


def sir(weighted: bool, shape: float = 1) -> Result:
    rng, net = np.random.default_rng(2), weighted_network()
    net = net if weighted else net.with_weights(None)
    model, matrix = ne.SIR(0.5, shape=shape), net.to_scipy()
    offsets, neighbours = matrix.indptr, matrix.indices
    mean_delays = 1 / (model.rate * (matrix.data if weighted else 1))

    def first_passage() -> int:
        periods = rng.gamma(shape, 1 / shape, net.n_nodes)
        delays = rng.standard_exponential(len(neighbours)) * mean_delays
        delays[delays > np.repeat(periods, net.degrees)] = np.inf
        graph = sparse.csr_array((delays, neighbours, offsets))
        return int(np.isfinite(dijkstra(graph, indices=SEEDS, min_only=True)).sum())

    return in_turns(batch(net, model, 5, SEEDS), lambda _: [first_passage() for _ in range(2)])


def random_contacts(n_contacts: int, spell: float = 0) -> ne.Contacts:
    """Random pairs at random times, 200 for each node: instants, or spells of this length."""
    rng, n_nodes = np.random.default_rng(1), n_contacts // 100
    one = rng.integers(n_nodes, size=n_contacts)
    other = (one + rng.integers(1, n_nodes, n_contacts)) % n_nodes
    times = np.sort(rng.uniform(0, RECORD_LENGTH, n_contacts))
    if spell:
        return ne.Contacts.from_spells(np.column_stack([times, times + spell, one, other]))
    return ne.Contacts.from_rows(np.column_stack([times, one, other]))


@numba.njit
def _scan(
    times: np.ndarray, pairs: np.ndarray, n_nodes: int, chance: float, rng: Any, n_seeds: int
) -> int:
    recovers_at, size = np.zeros(n_nodes), n_seeds
    recovers_at[:n_seeds] = rng.exponential(PERIOD, n_seeds)
    for row, time in enumerate(times):
        one, other = pairs[row, 0], pairs[row, 1]
        if recovers_at[one] > time and recovers_at[other] == 0:
            target = other
        elif recovers_at[other] > time and recovers_at[one] == 0:
            target = one
        else:
            continue
        if rng.random() < chance:
            recovers_at[target] = time + rng.exponential(PERIOD)
            size += 1
    return size


def contacts_in_time(rate: float, n_seeds: int, runs: int) -> Result:
    contacts, rng = random_contacts(10**6), np.random.default_rng(1)
    times, pairs = contacts.times - contacts.times[0], contacts.pairs.astype(np.uint32)
    model, chance = ne.SIR(rate, 1 / PERIOD), -np.expm1(-rate)
    return in_turns(
        batch(contacts, model, runs, range(n_seeds)),
        lambda _: [_scan(times, pairs, contacts.n_nodes, chance, rng, n_seeds) for _ in range(10)],
    )


CONTESTS = [
    ("Continuous SIR", "SciPy", "final size", lambda: sir(weighted=False)),
    ("Weighted SIR", "SciPy", "final size", lambda: sir(weighted=True)),
    ("Weighted SIR, shape 4", "SciPy", "final size", lambda: sir(weighted=True, shape=4)),
    ("Contacts, major outbreak", "numba scan", "final size", lambda: contacts_in_time(0.2, 20, 10)),
    (
        "Contacts, minor outbreak",
        "numba scan",
        "final size",
        lambda: contacts_in_time(0.03, 1, 1000),
    ),
]
