import math

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import exp1, expn

import netepi_core as ne
from netepi_core.theory import fixed_network, mean_field, sis


def test_herd_immunity_with_equal_degrees_is_the_classic_share():
    found = mean_field.herd_immunity(ne.DegreeDistribution([4], [1]), [0, 0.25, 0.5, 25])
    assert found == pytest.approx([0, 0, 0.5, 0.99])


def test_herd_immunity_with_three_levels_of_activity_is_that_of_britton_ball_and_trapman():
    dist = ne.DegreeDistribution([1, 2, 4], [1, 2, 1])
    assert mean_field.herd_immunity(dist, 2.5 / dist.kappa) == pytest.approx(0.463, abs=5e-4)


@pytest.mark.parametrize("rate", [0.02, 0.2, 5])
def test_herd_immunity_under_exponent_3(rate):
    z = math.exp(brentq(lambda x: 3 * rate * exp1(math.exp(x)) - 1, -99, 5, xtol=1e-14))
    expected = z * expn(2, z) - math.expm1(-z)
    assert mean_field.herd_immunity(ne.PowerLaw(3, k_min=3), rate) == pytest.approx(expected, 1e-8)


@pytest.mark.parametrize("shape", [0.5, 1, 4, math.inf])
def test_the_reproduction_number_is_1_at_the_threshold(shape):
    dist = ne.DegreeDistribution([1, 3, 8], [3, 2, 1])
    critical = fixed_network.threshold(dist, shape=shape)
    assert fixed_network.reproduction_number(dist, critical, shape) == pytest.approx(1)
    assert fixed_network.reproduction_number(ne.PowerLaw(3, 2), [0, 1]).tolist() == [0, math.inf]


@pytest.mark.parametrize("rate", [0.02, 0.1, 2])
def test_the_endemic_state_under_exponent_3(rate):
    m, law = 3, ne.PowerLaw(3, k_min=3)
    force = 1 / (m * math.expm1(1 / (m * rate)))
    expected = 2 * m * force * (1 - m * force * math.log1p(1 / (m * force)))
    assert sis.prevalence(law, rate) == pytest.approx(expected, rel=1e-8)
    assert sis.prevalence_by_degree(law, rate, 7) == pytest.approx(7 * force / (1 + 7 * force))


def test_the_classes_add_up_and_nothing_is_endemic_below_the_threshold():
    dist = ne.DegreeDistribution([0, 2, 9], [1, 5, 2])
    by_degree = sis.prevalence_by_degree(dist, 0.5, dist.degrees)
    assert by_degree @ dist.probabilities == pytest.approx(sis.prevalence(dist, 0.5))
    assert sis.prevalence(dist, [0, 1 / dist.kappa, 1e300]) == pytest.approx([0, 0, 7 / 8])


@pytest.mark.parametrize("rate", [0.19, 0.21, 3])
def test_the_endemic_state_of_a_star(rate):
    found = sis.prevalence_by_node(nx.star_graph(25), rate)
    excess = max(25 * rate**2 - 1, 0)
    hub, leaf = excess / (rate * (25 * rate + 1)), excess / (25 * rate * (rate + 1))
    assert found == pytest.approx([hub, *[leaf] * 25], rel=1e-6, abs=0)


def test_the_endemic_state_follows_weights_and_directions():
    arcs = [(0, 1), (1, 0), (1, 2), (3, 0)]
    net = ne.Network.from_edges(arcs, weights=[2, 2, 4, 9], directed=True)
    assert sis.prevalence_by_node(net, 1) == pytest.approx([1 / 2, 1 / 2, 2 / 3, 0])


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        (nx.empty_graph(3), 0),
        (nx.cycle_graph(500), 2),
        (nx.complete_bipartite_graph(4, 9), 6),
        (nx.complete_bipartite_graph(4, 900), 60),
        (nx.path_graph(20_000), 2 * math.cos(math.pi / 20_001)),
        (nx.disjoint_union(nx.star_graph(400), nx.complete_graph(22)), 21),
    ],
)
def test_the_adjacency_eigenvalue(graph, expected):
    assert ne.adjacency_eigenvalue(graph) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("weight", [1e-200, 1e200])
def test_the_adjacency_eigenvalue_scales_with_the_weights(weight):
    net = ne.Network.from_networkx(nx.path_graph(400)).with_weights(weight)
    assert ne.adjacency_eigenvalue(net) / weight == pytest.approx(2 * math.cos(math.pi / 401), 1e-9)


def test_the_adjacency_eigenvalue_has_weights_and_no_direction():
    net = ne.barabasi_albert(400, 2, rng=1)
    net = net.with_weights(np.random.default_rng(1).lognormal(size=net.n_edges))
    expected = np.linalg.eigvalsh(net.to_scipy().toarray())[-1]
    assert ne.adjacency_eigenvalue(net) == pytest.approx(expected)
    with pytest.raises(ValueError, match=r"adjacency_eigenvalue.*undirected\(\)"):
        ne.adjacency_eigenvalue(ne.Network.from_edges([(0, 1)], directed=True))
