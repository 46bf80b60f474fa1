import networkx as nx
import numpy as np
import pytest

import netepi_core as ne
from netepi_core.networks import _rows


@pytest.mark.parametrize(
    "labels", [["b", "a", "7"], [(0, 1), (1, 0), (2, 2)], [-5, 10, 2**70], [3, "3", 9.5]]
)
def test_labels_come_back_as_given(labels):
    graph = nx.path_graph(labels)
    for net in (ne.Network.from_networkx(graph), ne.Network.from_edges(graph.edges)):
        assert net.labels.tolist() == labels
        assert nx.utils.graphs_equal(net.to_networkx(), graph)
        assert net.without(labels[:1]).labels.tolist() == labels[1:]


def test_simplification_is_reported():
    with pytest.warns(
        ne.SimplificationWarning, match="directions.*self-loops dropped: 1.*merged: 2"
    ):
        net = ne.Network.from_networkx(nx.MultiDiGraph([(0, 1), (1, 0), (0, 1), (2, 2)]))
    assert net.degrees.tolist() == [1, 1, 0]


def test_a_network_is_immutable():
    net = ne.square_lattice(2)
    with pytest.raises(ValueError, match="read-only"):
        net.edges[0, 0] = 9
    with pytest.raises(AttributeError, match="immutable"):
        net.degrees = None


@pytest.mark.parametrize("pairs", [[], [(1, 2, 3)], ["ab"], [(1, None)], [([1], 2)], "file.csv"])
def test_bad_edges_are_refused(pairs):
    with pytest.raises((ValueError, TypeError), match=r"label|no nodes"):
        ne.Network.from_edges(pairs)


@pytest.mark.parametrize("n_nodes", [1, 2**11, 2**11 + 1, 2**31 - 1])
def test_long_lists_are_sorted_as_short_ones_are(n_nodes, monkeypatch):
    nodes = np.random.default_rng(1).integers(n_nodes, size=99)
    first, second = np.random.default_rng(2).choice([*nodes, n_nodes - 1], (2, 5000))
    expected = _rows.distinct_pairs(first, second)
    monkeypatch.setattr(_rows, "_WORTH_COMPILING", 0)
    assert np.array_equal(_rows.distinct_pairs(first, second), expected)
