"""What a feature costs: each against a plainer input on which outbreaks have the same law."""

import numpy as np

import netepi_core as ne
from benchmarks.by_hand import PERIOD, SEEDS, random_contacts, weighted_network
from benchmarks.timing import Result, batch, in_turns

MODEL, BRIEF = ne.SIR(0.5), 0.01


def direction() -> Result:
    net = weighted_network()
    arcs, weights = np.vstack([net.edges, net.edges[:, ::-1]]), np.tile(net.weights, 2)
    both_ways = ne.Network.from_edges(arcs, weights=weights, directed=True)
    return in_turns(batch(both_ways, MODEL, 5, SEEDS), batch(net, MODEL, 5, SEEDS))


def factors() -> Result:
    net = weighted_network()
    each = np.random.default_rng(2).lognormal(0, 0.5, net.n_nodes)
    folded = net.with_weights(net.weights * each[net.edges].prod(axis=1))
    people = {"susceptibility": each, "infectiousness": each}
    return in_turns(batch(net, MODEL, 5, SEEDS, **people), batch(folded, MODEL, 5, SEEDS))


def spells(rate: float, n_seeds: int, runs: int) -> Result:
    brief, instants = random_contacts(10**6, spell=BRIEF), random_contacts(10**6)
    return in_turns(
        batch(brief, ne.SIR(rate / BRIEF, 1 / PERIOD), runs, n_seeds),
        batch(instants, ne.SIR(rate, 1 / PERIOD), runs, n_seeds),
    )


def padding() -> Result:
    pairs = np.transpose(np.triu_indices(30, 1))
    weights = np.random.default_rng(1).lognormal(size=len(pairs))
    padded, alone = (ne.Network.from_edges(pairs, range(n), weights=weights) for n in (10**6, 30))
    return in_turns(batch(padded, ne.SIR(0.1), 10_000, [0]), batch(alone, ne.SIR(0.1), 10_000, [0]))


def revival() -> Result:
    """Well above the threshold nothing dies out, so both make the same events."""
    net, model, duration = ne.barabasi_albert(10**4, 3, 1), ne.SIS(0.3), 40

    def revived(seed: int) -> list[int]:
        found = ne.quasi_stationary(net, model, duration, runs=2, rng=seed, workers=1)
        return [round(found.prevalence.value * net.n_nodes)]

    def plain(seed: int) -> list[int]:
        out = ne.simulate(net, model, 2, net.n_nodes, times=[1.5 * duration], rng=seed, workers=1)
        return [round(out.infected.mean())]

    return in_turns(revived, plain)


CONTESTS = [
    ("Each edge as two directed ones", "undirected", direction),
    ("Susceptibility and infectiousness", "folded into the weights", factors),
    ("Spells, major outbreak", "instants", lambda: spells(0.2, 20, 10)),
    ("Spells, minor outbreak", "instants", lambda: spells(0.03, 1, 10_000)),
    ("A weighted clique of 30 among 10⁶ nodes", "the clique alone", padding),
    ("Quasi-stationary SIS", "plain SIS for as long", revival),
]
