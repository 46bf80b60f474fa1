import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import netepi_core as ne

pytestmark = pytest.mark.filterwarnings("error")
ARCS = {("c", "a"): 1.0, ("a", "b"): 2.0, ("b", "a"): 4.0, ("d", "b"): 8.0}
NET = ne.Network.from_edges(list(ARCS), weights=list(ARCS.values()), directed=True)
MOVES = ne.Contacts.from_rows([(0, "b", "a"), (1, "c", "b"), (2, "a", "b")], directed=True)


def weights_of(net):
    return dict(zip(map(tuple, net.labels[net.edges].tolist()), net.weights, strict=True))


def test_direction_is_kept():
    for net in (
        NET,
        pickle.loads(pickle.dumps(NET)),
        ne.Network.from_networkx(NET.to_networkx(), weight="weight", directed=True),
        NET.with_weights(None).with_weights(NET.weights),
    ):
        assert (net.directed, net.n_edges, weights_of(net)) == (True, 4, ARCS)
    assert weights_of(NET.without(["a"])) == {("d", "b"): 8}
    assert "4 weighted directed edges, mean out-degree 1," in repr(NET)


def test_only_the_same_way_counts_as_a_repeat():
    with pytest.warns(ne.SimplificationWarning, match=r"\(repeated edges merged: 1\)"):
        net = ne.Network.from_edges([(1, 0), (0, 1), (1, 0)], weights=[1, 2, 4], directed=True)
    assert weights_of(net) == {(0, 1): 2, (1, 0): 5}


def test_many_edges_are_sorted_into_their_rows():
    pairs = np.unique(np.random.default_rng(1).integers(5000, size=(200_000, 2)), axis=0)
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    assert np.array_equal(ne.Network.from_edges(pairs[::-1], directed=True).edges, pairs)


def test_undirected_adds_up_the_two_ways():
    both = NET.undirected()
    assert (both.directed, both.labels.tolist()) == (False, NET.labels.tolist())
    assert weights_of(both) == {("c", "a"): 1, ("a", "b"): 6, ("b", "d"): 8}
    assert both.undirected() is both
    assert NET.with_weights(None).undirected().weights is None


def test_networkx_gives_direction_only_when_asked():
    with pytest.warns(ne.SimplificationWarning) as caught:
        assert not ne.Network.from_networkx(nx.DiGraph([(1, 0)])).directed
    assert "directed=True" in str(caught[-1].message)
    both = ne.Network.from_networkx(nx.Graph([(0, 1)]), directed=True)
    assert both.edges.tolist() == [[0, 1], [1, 0]]


@pytest.mark.parametrize(
    "net", [NET, NET.undirected(), NET.with_weights(None), ne.square_lattice(3)]
)
def test_the_matrix_is_that_of_networkx_and_a_copy(net):
    expected, matrix = nx.to_numpy_array(net.to_networkx()), net.to_scipy()
    assert np.array_equal(matrix.toarray(), expected)
    matrix.data[:], matrix.indices[:] = 0, 0
    assert np.array_equal(net.to_scipy().toarray(), expected)


def test_new_weights_are_checked():
    assert NET.with_weights(3).weights.tolist() == [3] * 4
    with pytest.warns(ne.SimplificationWarning, match="weight 0 dropped: 2"):
        lighter = NET.with_weights(NET.weights * (NET.weights > 2))
    assert (weights_of(lighter), lighter.n_nodes) == ({("b", "a"): 4, ("d", "b"): 8}, 4)
    for weights, message in [([1], "each of the 4 edges"), ([1, np.nan, 1, 1], "'a', 'b'.*nan")]:
        with pytest.raises(ValueError, match=message):
            NET.with_weights(weights)
    with pytest.raises(TypeError, match="not by pair"):
        NET.with_weights(pd.Series(ARCS))


def test_contacts_keep_their_direction():
    for contacts in (
        MOVES.shuffled(1),
        MOVES.between(0, 9),
        MOVES.in_units(2),
        MOVES.repeated(1, 9),
        pickle.loads(pickle.dumps(MOVES)),
    ):
        assert contacts.directed
        assert sorted(contacts.pairs.tolist()) == sorted(MOVES.pairs.tolist())
    assert set(weights_of(MOVES.aggregate())) == {("b", "a"), ("c", "b"), ("a", "b")}
    assert ne.simulate(MOVES, ne.SI(1e9), 1, ["b"]).sizes == 2
    assert ne.simulate(MOVES.undirected(), ne.SI(1e9), 1, ["b"]).sizes == 3


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("degrees", lambda: NET.degrees),
        ("degree_distribution", lambda: NET.degree_distribution),
        ("percolate", lambda: ne.percolate(NET, 0.5)),
        ("rewire", lambda: ne.rewire(NET)),
        ("non_backtracking_eigenvalue", lambda: ne.non_backtracking_eigenvalue(NET)),
        ("'degree'", lambda: ne.immunise(MOVES, 0.5, "degree")),
        ("'acquaintance'", lambda: ne.immunise(NET, 0.5, "acquaintance")),
        ("by_degree", lambda: ne.simulate(MOVES, ne.SI(1), by_degree=True)),
        ("initial_degree", lambda: ne.simulate(NET, ne.SI(1), initial_degree=1)),
    ],
)
def test_what_needs_no_direction_refuses_by_name(name, call):
    with pytest.raises(ValueError, match=rf"{name} is defined only.*undirected\(\)"):
        call()


def test_random_doses_need_no_degrees():
    assert len(ne.immunise(NET, 0.5, rng=1)) == 2
