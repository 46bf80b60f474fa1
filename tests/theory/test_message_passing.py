import networkx as nx
import numpy as np
import pytest

import netepi_core as ne
from netepi_core.theory import _settling, percolation
from netepi_core.theory.message_passing import risk


@pytest.mark.parametrize("p", [0, 0.3, 0.4, 0.9, 1])
def test_equal_degrees_give_percolation_theory(p):
    expected = percolation.final_size(ne.DegreeDistribution([4], [1]), p)
    found = risk(nx.random_regular_graph(4, 50, seed=1), p)
    assert found == pytest.approx(np.full(50, expected), abs=1e-8)


def test_a_forest_has_no_major_outbreak():
    assert not risk(nx.balanced_tree(3, 4), 1).any()
    assert risk(nx.empty_graph(2), 0.5).tolist() == [0, 0]


def test_a_tail_is_reached_from_the_core_and_gives_nothing_back():
    found = risk(nx.lollipop_graph(4, 2), 2 / 3)
    assert found == pytest.approx([7 / 8] * 4 + [7 / 12, 7 / 18])


def test_weights_and_directions_are_followed():
    core = [(a, b) for a in range(4) for b in range(4) if a != b]
    net = ne.Network.from_edges([*core, (0, 4), (5, 0)], weights=[1] * 12 + [2, 9], directed=True)
    assert risk(net, 2 / 3) == pytest.approx([7 / 8] * 4 + [7 / 8 * 8 / 9, 0])


def test_a_tiny_chance_counts_along_a_heavy_edge():
    net = ne.Network.from_networkx(nx.complete_graph(4)).with_weights(1e18 * np.log(3))
    assert risk(net, 1e-18) == pytest.approx([7 / 8] * 4)


def test_a_slow_decline_is_followed_to_0():
    assert not risk(nx.complete_graph(4), 0.4999).any()


def test_the_threshold_is_that_of_the_non_backtracking_matrix():
    net = ne.barabasi_albert(300, 2, rng=1)
    critical = 1 / ne.non_backtracking_eigenvalue(net)
    assert risk(net, 0.98 * critical).max() == 0
    assert risk(net, 1.02 * critical).min() > 0


def test_random_wiring_agrees_with_the_largest_cluster_and_cliques_do_not():
    net = ne.barabasi_albert(50_000, 2, rng=1)
    largest = ne.estimate(ne.percolate(net, 0.4, samples=20, rng=1).largest[:, 0] / net.n_nodes)
    assert risk(net, 0.4).mean() == pytest.approx(largest.value, abs=4 * largest.error)
    assert risk(nx.caveman_graph(100, 4), 2 / 3).mean() == pytest.approx(7 / 8)  # truly 1% at most


def test_a_failure_to_converge_is_said(monkeypatch):
    monkeypatch.setattr(_settling, "_MOST_UPDATES", 0)
    with pytest.warns(UserWarning, match="not converged in 200 steps"):
        assert risk(nx.complete_graph(4), 0.5).min() > 0


@pytest.mark.parametrize("p", [-0.1, 1.5, float("nan"), [0.1, 0.2]])
def test_p_is_one_chance(p):
    with pytest.raises((ValueError, TypeError), match="p must be"):
        risk(nx.complete_graph(4), p)
