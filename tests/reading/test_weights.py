from itertools import combinations

import networkx as nx
import pandas as pd
import pytest
from scipy import sparse

from tests.reading.files import advice, after_advice, notes, read, size, weights

WEIGHTS = {"1-2": 0.5, "2-3": 2.0}
MATRIX = [[0, 0.5, 0], [0.5, 0, 2], [0, 2, 0]]
PAIRS = list(combinations("abcde", 2))


@pytest.mark.parametrize(
    ("source", "weight"),
    [
        ("from,to,hours\n1,2,0.5\n2,3,2\n", "hours"),
        ("from,to,hours\n1,2,0.25\n2,3,2\n2,1,0.25\n", True),
        ("0.5 1 2\n2 2 3\n", 0),
        ("1;2;0,5\n2;3;2\n", 2),
        ('from,to,w\n1,2,"0,5"\n2,3,2\n', "w"),
        ("% sym posweighted\n1 2 .5\n2 3 2e0\n", "weight"),
        ("1 2 {'kind': 'kin', 'weight': np.float64(0.5)}\n2 3 {'weight': 2}\n", "weight"),
        ("*Vertices 3\n*Edges\n1 2 0.5 c Red\n2 3\n3 2\n", "weight"),
        ("*Vertices 3\n*Matrix\n0 .5 0\n.5 0 2\n0 2 0\n", "weight"),
        (";1;2;3\n1;0;0,5;0\n2;0,5;0;2\n3;0;2;0\n", "weight"),
        (pd.DataFrame(MATRIX, [1, 2, 3], [1, 2, 3]), True),
        (pd.DataFrame({"a": [1, 2], "b": [2, 3], "hours": ["0,5", 2]}), "hours"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_weights_are_used_only_when_asked_for(source, weight):
    assert weights(read(source, weight=weight)) == WEIGHTS
    assert (net := read(source)).weights is None
    assert weights(read(source, **advice(notes(net), "weight"))) == WEIGHTS


def test_only_a_symmetric_listing_is_counted_once():
    assert read(sparse.csr_array(MATRIX), weight=True).weights.tolist() == [0.5, 2]
    assert read(sparse.csr_array([[0, 1], [2, 0]]), weight=True).weights.tolist() == [3]
    both_ways = "1 2 0.5\n2 1 0.5\n3 2 2\n2 3 2\n"
    assert weights(net := read(both_ways, weight=2)) == WEIGHTS
    assert "both directions" in notes(net)
    assert weights(read("% asym\n" + both_ways, weight=2)) == {"1-2": 1, "2-3": 4}
    assert weights(read(both_ways + "2 3 1\n", weight=2)) == {"1-2": 1, "2-3": 5}


def test_count_counts_rows_unless_a_column_has_that_name():
    rows = "a,b,5\nb,a,6\nb,c,7\n"
    assert weights(read("from,to,x\n" + rows, weight="count")) == {"a-b": 2, "b-c": 1}
    assert weights(read("from,to,count\n" + rows, weight="count")) == {"a-b": 11, "b-c": 7}


@pytest.mark.parametrize("top", ["", "ego,alter,weight\n", "ego,alter,friend_tie\n", "i,j,likes\n"])
def test_a_survey_of_all_pairs_has_no_edge_for_0(top):
    text = top + "".join(f"{u},{v},{int(k % 3 == 0)}\n" for k, (u, v) in enumerate(PAIRS))
    net = read(text)
    assert (size(net), net.origin.zero_weights) == ((5, 4), 6)
    assert size(read(text, **advice(notes(net), "weight"))) == (5, 10)


@pytest.mark.parametrize("top", ["", "from,to,time\n"])
def test_a_time_of_0_is_an_edge(top):
    text = top + "".join(f"{u},{v},{k // 4}\n" for k, (u, v) in enumerate(PAIRS))
    assert size(read(text)) == (5, 10)


def test_zeros_of_unknown_meaning_are_kept_and_noted():
    rows = (f"{u} {v} {k % 2}\n" for k, (u, v) in enumerate(nx.florentine_families_graph().edges))
    assert (net := read("".join(rows))).n_edges == 20
    assert notes(net).endswith("see weight=")


@pytest.mark.parametrize(
    "generate", [nx.generate_graphml, nx.generate_gml, nx.generate_pajek, nx.generate_gexf]
)
def test_a_weight_of_0_is_no_edge_in_any_format(generate):
    graph = nx.Graph([("a", "b", {"weight": 2.0}), ("b", "c", {"weight": 0.0})])
    assert size(read("\n".join(generate(graph)))) == (3, 1)


@pytest.mark.parametrize("value", ["", "NA", "-1", "many", "inf"])
def test_an_unusable_weight_is_refused_until_declared_missing(value):
    text = f"from,to,w\n1,2,0.5\n3,4,{value}\n2,3,2\n"
    net = after_advice(text, "missing", f"line 3: a weight .* not '{value}'", weight="w")
    assert (weights(net), net.n_nodes) == (WEIGHTS, 4)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,250", "0,5"], [1.25, 0.5]),
        (["1,250", "0.5"], [1250, 0.5]),
        (["1.250", "1.000,5"], [1250, 1000.5]),
        (["1 250", "7"], [1250, 7]),
        (["0:01:30", "TRUE"], [90, 1]),
    ],
)
def test_one_clear_number_settles_the_decimal_mark(cells, expected):
    text = "from;to;w\na;b;{}\nb;c;{}\n".format(*cells)
    assert read(text, weight="w").weights.tolist() == expected


def test_an_unclear_decimal_mark_is_asked_for():
    text = "from;to;w\na;b;7\nb;c;1,250\n"
    assert after_advice(text, "decimal", "line 3: '1,250'", weight="w").weights.tolist() == [
        7,
        1250,
    ]
    assert read(text, weight="w", decimal=",").weights.tolist() == [7, 1.25]


@pytest.mark.parametrize(
    ("weight", "message"),
    [("size", "not among the columns"), ("to", "hold the nodes"), (True, "which column")],
)
def test_a_weight_must_be_one_further_column(weight, message):
    with pytest.raises(ValueError, match=message):
        read("from,to,x,y\n1,2,3,4\n", weight=weight)


def test_a_survey_may_have_several_waves():
    rows = (
        f"{u},{v},{wave},{int(k == wave)}\n" for wave in (0, 1) for k, (u, v) in enumerate(PAIRS)
    )
    assert size(read("ego,alter,wave,likes\n" + "".join(rows))) == (5, 2)


def test_a_few_zeros_among_all_pairs_are_edges():
    rows = (f"{u} {v} {k * 7 % 11}\n" for k, (u, v) in enumerate(combinations("abcdefg", 2)))
    assert read("".join(rows)).n_edges == 21
