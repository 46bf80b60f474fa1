import math
from itertools import product

import networkx as nx
import numpy as np
import pytest

import netepi_core as ne
from tests.dynamics.master_equation import state_laws
from tests.dynamics.tolerances import assert_law

GRAPH = nx.Graph([(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4), (1, 3)])
NET, RUNS = ne.Network.from_networkx(GRAPH), 200_000
MODELS = [
    ne.DiscreteSI(0.15),
    ne.DiscreteSIR(0.4),
    ne.DiscreteSIR(0.3, 0.4),
    ne.DiscreteSIS(0.5),
    ne.DiscreteSIS(0.1, 0.2),
    ne.DiscreteSI(0.15, per_node=True),
    ne.DiscreteSIR(0.4, 0.6, per_node=True),
    ne.DiscreteSIS(0.4, 0.5, per_node=True),
    ne.SI(0.2),
    ne.SIR(0.7, 0.6),
    ne.SIS(0.7, 0.9),
    ne.SIS(12, 1),
]
UNEQUAL = ne.Network.from_edges(NET.edges, weights=[0.2, 3, 1, 0.5, 2, 0.1, 1.5])
UNIT = ne.Network.from_edges(NET.edges, weights=np.ones(NET.n_edges))
NETS = {"plain": NET, "unit weights": UNIT, "unequal weights": UNEQUAL}
CASES = [
    pytest.param(net, model, id=f"{name}, {model}")
    for name, net in NETS.items()
    for model in MODELS
    if net is NET or not getattr(model, "per_node", False)
]
ARCS = [(0, 1), (1, 0), (2, 0), (1, 2), (2, 3), (4, 2), (3, 4), (1, 3)]


@pytest.mark.parametrize(("net", "model"), CASES)
@pytest.mark.parametrize(("seeds", "immune"), [([0], []), ([0, 4], [1])])
def test_simulation_follows_the_master_equation(net, model, seeds, immune):
    times = [0, 1, 2, 5]
    out = ne.simulate(net, model, RUNS, seeds, immune, times, t_max=5, rng=1, by_degree=True)
    states, laws = state_laws(net.to_networkx(), model, seeds, immune, times)
    infected, ever = states == "I", states != "S"
    for moment, law in enumerate(laws):
        assert_law(out.infected[:, moment], infected.sum(axis=1), law)
        assert_law(out.ever_infected[:, moment], ever.sum(axis=1), law)
        assert_law(
            out.infected_by_degree[:, moment, 1], infected[:, NET.degrees == 3].sum(axis=1), law
        )
    assert_law(out.sizes, ever.sum(axis=1), laws[-1])
    assert_law(out.sizes_by_degree[:, 0], ever[:, NET.degrees == 2].sum(axis=1), laws[-1])
    is_si = isinstance(model, ne.SI | ne.DiscreteSI)
    over = ever.sum(axis=1) == 5 - len(immune) if is_si else ~infected.any(axis=1)
    assert_law(out.durations <= 2, over, laws[2])
    assert_law(out.unfinished, ~over, laws[-1])
    assert abs(np.corrcoef(out.durations[1:], out.durations[:-1])[0, 1]) < 5 / RUNS**0.5


@pytest.mark.parametrize("model", MODELS, ids=str)
@pytest.mark.parametrize("is_unequal", [False, True])
def test_one_way_edges_follow_the_master_equation(model, is_unequal):
    is_unequal &= not getattr(model, "per_node", False)
    weights = np.linspace(0.5, 2, len(ARCS)) if is_unequal else None
    net, graph = ne.Network.from_edges(ARCS, weights=weights, directed=True), nx.DiGraph(ARCS)
    people = {"infectiousness": [1, 2, 0.5, 1, 0], "susceptibility": [3, 1, 0.4, 1, 2]}
    if is_unequal:
        for (a, b), weight in zip(ARCS, weights, strict=True):
            graph[a][b]["weight"] = (
                weight * people["infectiousness"][a] * people["susceptibility"][b]
            )
    options = {"times": [1, 2, 5], "t_max": 5, "rng": 1} | (people if is_unequal else {})
    out = ne.simulate(net, model, RUNS, [0], **options)
    states, laws = state_laws(graph, model, [0], [], options["times"])
    for moment, law in enumerate(laws):
        assert_law(out.infected[:, moment], (states == "I").sum(axis=1), law)
        assert_law(out.ever_infected[:, moment], (states != "S").sum(axis=1), law)


@pytest.mark.parametrize("net", NETS.values(), ids=NETS)
def test_percolation_and_a_fixed_period_match_enumeration(net):
    p, bins = [0.7, 0.2, 0.45], [1, 2, 4, 6]
    clusters = ne.percolate(net, p, RUNS, rng=1, size_bins=bins, by_degree=True)
    masks = np.array(list(product([False, True], repeat=NET.n_edges)))
    sizes = np.zeros((len(masks), 5), int)
    for row, mask in zip(sizes, masks, strict=True):
        graph = nx.empty_graph(5)
        graph.add_edges_from(NET.edges[mask].tolist())
        row[:] = [len(nx.node_connected_component(graph, node)) for node in graph]
    for column, chance in enumerate(p):
        fails = (1 - chance) ** (1 if net.weights is None else net.weights)
        law = np.where(masks, 1 - fails, fails).prod(axis=1)
        fixed = ne.SIR(-math.log1p(-chance) / 2, 1 / 2, shape=math.inf)
        assert_law(ne.simulate(net, fixed, RUNS, [0], rng=1).sizes, sizes[:, 0], law)
        assert_law(clusters.largest[:, column], sizes.max(axis=1), law)
        assert_law(clusters.mean_size[:, column], sizes.sum(axis=1) / 5, law)
        assert_law(clusters.size_counts[:, column, 1], np.isin(sizes, [2, 3]).sum(axis=1), law)
    assert (clusters.size_counts.sum(axis=2) == 5).all()
    assert (clusters.largest_by_degree.sum(axis=2) == clusters.largest).all()


def test_any_weight_is_closed_at_p_0_and_open_at_p_1():
    net = ne.Network.from_edges([(0, 1), (1, 2)], weights=[1e-300, 1e300])
    assert ne.percolate(net, [0, 0.5, 1], 100, rng=1).largest.tolist() == [[1, 2, 3]] * 100


def test_random_seeds_are_uniform_among_those_allowed():
    stars = nx.disjoint_union_all([nx.star_graph(leaves) for leaves in (2, 3, 4, 5)])
    net, model = ne.Network.from_networkx(stars), ne.DiscreteSIR(1)
    out = ne.simulate(net, model, RUNS, immune=[0, 1, 2, 8], rng=1)
    assert_law(out.sizes, np.array([4, 6]), np.array([8, 6]) / 14)
    out = ne.simulate(net, model, RUNS, initial=2, initial_degree=(3, 5), rng=1)
    assert_law(out.sizes, np.array([9, 10, 11]), np.full(3, 1 / 3))
    out = ne.simulate(net, model, RUNS, initial_among=[0, 3, 4, 4, 12], immune=[12], rng=1)
    assert_law(out.sizes, np.array([3, 4]), np.array([1, 2]) / 3)
    out = ne.simulate(net, model, RUNS, initial_among=[0, 1, 12], initial_degree=(2, 9), rng=1)
    assert_law(out.sizes, np.array([3, 6]), np.full(2, 1 / 2))
