import math
import pickle

import networkx as nx
import numpy as np
import pytest

import netepi_core as ne

PAIRS, WEIGHTS = [("d", "b"), ("a", "b"), ("c", "d"), ("a", "d"), ("e", "c")], [1, 2, 3.5, 4, 5]
NET = ne.Network.from_edges(PAIRS, weights=WEIGHTS)


def weight_of_pairs(net):
    return dict(zip(map(frozenset, net.labels[net.edges].tolist()), net.weights, strict=True))


def test_weights_stay_with_their_edges():
    expected = dict(zip(map(frozenset, PAIRS), WEIGHTS, strict=True))
    through_networkx = ne.Network.from_networkx(NET.to_networkx(), weight="weight")
    for net in (NET, through_networkx, pickle.loads(pickle.dumps(NET))):
        assert weight_of_pairs(net) == expected
        assert not net.weights.flags.writeable
    assert weight_of_pairs(NET.without(["b"])) == {
        k: w for k, w in expected.items() if "b" not in k
    }


def test_weights_are_used_only_when_asked_for():
    assert ne.Network.from_networkx(NET.to_networkx()).weights is None
    assert ne.square_lattice(2).without([0]).weights is None


def test_the_callers_weights_are_left_alone():
    weights = np.array([1.0, 2.0])
    net = ne.Network.from_edges([(0, 1), (1, 2)], weights=weights)
    weights[0] = 9
    assert net.weights.tolist() == [1, 2]


def test_repeats_add_up_and_zeros_are_no_edges():
    graph = nx.MultiDiGraph()
    graph.add_weighted_edges_from([(0, 1, 1), (1, 0, 2), (0, 1, 4), (1, 1, 8), (1, 2, 0)], "w")
    with pytest.warns(ne.SimplificationWarning, match="loops dropped: 1.*merged: 2.*weight 0.*: 1"):
        net = ne.Network.from_networkx(graph, weight="w")
    assert (net.weights.tolist(), net.degrees.tolist()) == ([7], [1, 1, 0])


@pytest.mark.parametrize("value", [-1, math.nan, math.inf, "2", None])
def test_a_bad_weight_is_refused_with_its_edge(value):
    with pytest.raises(ValueError, match=rf"\('b', 'c'\) has {value!r}"):
        ne.Network.from_edges([("a", "b"), ("b", "c")], weights=[1, value])


def test_missing_weights_are_refused():
    with pytest.raises(ValueError, match="each of the 5 edges"):
        ne.Network.from_edges(PAIRS, weights=[1])
    with pytest.raises(ValueError, match=r"'w' is not an attribute.*\['weight'\]"):
        ne.Network.from_networkx(NET.to_networkx(), weight="w")


def test_structure_rests_on_the_wiring_alone_and_rewiring_deals_the_weights_anew():
    plain = ne.barabasi_albert(200, 2, rng=1)
    net = ne.Network.from_edges(plain.edges, weights=np.arange(plain.n_edges) + 1)
    assert ne.non_backtracking_eigenvalue(net) == ne.non_backtracking_eigenvalue(plain)
    assert (ne.immunise(net, 0.1, "degree", 1) == ne.immunise(plain, 0.1, "degree", 1)).all()
    rewired = ne.rewire(net, 1)
    assert (rewired.edges == ne.rewire(plain, 1).edges).all()
    assert (np.sort(rewired.weights) == net.weights).all()
    assert abs(np.corrcoef(rewired.weights, net.weights)[0, 1]) < 5 / net.n_edges**0.5
