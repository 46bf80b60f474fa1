import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.io import mmwrite

from tests.reading.files import after_advice, as_set, edges, notes, read, size

GRAPHS = [nx.florentine_families_graph(), nx.relabel_nodes(nx.bull_graph(), lambda v: 10 * v + 10)]
BANNER = "%%MatrixMarket matrix coordinate real general\n"


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize(
    "write",
    [
        lambda matrix: matrix.to_csv(),
        lambda matrix: matrix.to_csv(index_label="id"),
        lambda matrix: matrix.to_csv(index=False),
        lambda matrix: matrix.to_csv(header=False),
        lambda matrix: matrix.to_csv(sep=" ", index_label=False),
        lambda matrix: (matrix / 2).to_csv(sep=";", decimal=","),
        lambda matrix: matrix.astype(bool).to_csv(),
        lambda matrix: matrix.astype(str).replace("0", "").to_csv(),
        lambda matrix: matrix.iloc[::-1].to_csv(),
        lambda matrix: matrix,
    ],
)
def test_labelled_matrices(graph, write):
    net = read(write(nx.to_pandas_adjacency(graph, dtype=int)))
    assert edges(net) == as_set(graph.edges)
    assert "adjacency matrix" in str(net.origin)


def test_what_may_be_a_matrix_is_never_an_edge_list():
    matrix = nx.to_pandas_adjacency(GRAPHS[0], dtype=int)
    weights = "\n".join(" ".join(map(str, row)) for row in np.arange(1, 26).reshape(5, 5))
    for text in (
        matrix[:-1].to_csv(),
        matrix.iloc[:, :5].to_csv(),
        matrix.iloc[:, :2].to_csv(),
    ):
        with pytest.raises(ValueError, match=r"rows and columns .* differ in"):
            read(text)
    assert after_advice(weights, "format", "may be an adjacency matrix").n_edges == 10


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("convert", [np.asarray, sparse.coo_array])
def test_matrix_market(symmetry, convert):
    mmwrite(file := io.BytesIO(), convert(nx.to_numpy_array(nx.bull_graph())), symmetry=symmetry)
    net = read(file.getvalue())
    assert edges(net) == as_set((u + 1, v + 1) for u, v in nx.bull_graph().edges)
    assert net.origin.changes == []


def test_a_stored_zero_is_no_edge():
    net = read(BANNER + "3 3 2\n1 2 0.5\n2 3 0\n")
    assert (net.n_nodes, net.n_edges, net.origin.directed) == (3, 1, True)
    assert "zeros skipped: 1" in str(net.origin)
    assert read(sparse.coo_array(([1, 0], ([0, 1], [1, 2])), shape=(3, 3))).n_edges == 1


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("3 4 1\n1 2 1\n", "line 2: the matrix must be square"),
        ("3 3 2\n1 2 1\n2", "line 4"),
        ("3 3 1\n1 2 nan\n", "line 3"),
        ("3 3 1\n1 4 1\n", "1 to 3"),
        ("2000 2000 0\n", "2,000 nodes.*max_bytes"),
    ],
)
def test_damaged_matrix_market_is_refused(rest, message):
    with pytest.raises(ValueError, match=message):
        read(BANNER + rest, max_bytes=1000)


def test_a_matrix_of_booleans_needs_no_labels():
    graph = nx.bull_graph()
    text = nx.to_pandas_adjacency(graph).astype(bool).to_csv(header=False, index=False)
    assert edges(read(text)) == as_set(graph.edges)


@pytest.mark.parametrize("names", [["id1", "id2", "id3", "id4", "id5"], list("ijklm")])
def test_a_matrix_is_one_whatever_its_header_says(names):
    frame = pd.DataFrame(nx.to_numpy_array(nx.bull_graph(), dtype=int), columns=names)
    expected = as_set((names[u], names[v]) for u, v in nx.bull_graph().edges)
    assert edges(read(frame)) == edges(read(frame.to_csv(index=False))) == expected


def test_missing_entries_are_no_edges():
    text = ",x,y,z\nx,NA,2,0\ny,2,NA,NA\nz,0,NA,NA\n"
    for source in (text, *(pd.read_csv(io.StringIO(text), index_col=i) for i in (0, None))):
        net = read(source)
        assert size(net) == (3, 1)
        assert "missing entries were read as no edge: 5" in notes(net)
    assert size(read(text.replace("NA", "-9"), missing=[-9])) == (3, 1)


def test_the_columns_of_a_frame_may_be_in_another_order():
    frame = nx.to_pandas_adjacency(GRAPHS[0])
    net = read(frame[sorted(frame)])
    assert (edges(net), net.labels.tolist()) == (as_set(GRAPHS[0].edges), list(frame.index))


def test_a_tall_table_with_many_zeros_is_no_matrix():
    rng = np.random.default_rng(1)
    pairs = list(nx.karate_club_graph().edges)
    text = pd.DataFrame(np.hstack([pairs, rng.random((78, 5)) < 0.3])).to_csv(
        header=False, index=False
    )
    assert edges(read(text)) == as_set(pairs)


def test_an_array_is_a_matrix_or_a_list():
    graph = nx.bull_graph()
    assert edges(read(nx.to_numpy_array(graph))) == as_set(graph.edges)
    assert edges(read(np.array(graph.edges))) == as_set(graph.edges)
    weighted = np.column_stack([graph.edges, np.full(5, 0.5)])
    assert edges(read(weighted, weight=2)) == as_set(graph.edges)
    with pytest.raises(ValueError, match="shape"):
        read(np.arange(4))


def test_the_callers_matrix_is_left_alone():
    matrix = sparse.csr_array(([1.0, 0.0, 2.0], [2, 1, 0], [0, 2, 3, 3]), shape=(3, 3))
    assert read(matrix).n_edges == 2
    assert (matrix.indices.tolist(), matrix.data.tolist()) == ([2, 1, 0], [1, 0, 2])


NAMED = nx.to_pandas_adjacency(nx.relabel_nodes(GRAPHS[0], "de {}".format), dtype=int)
WITH_TOTALS = NAMED.assign(Total=NAMED.sum())
WITH_TOTALS.loc["Total"] = WITH_TOTALS.sum()


@pytest.mark.parametrize(
    "matrix",
    [
        NAMED.rename(columns=lambda name: name.replace(" ", ".")),
        NAMED.set_axis([f"V{i + 1}" for i in range(len(NAMED))], axis=1),
        NAMED.map(["", "x"].__getitem__),
        WITH_TOTALS,
        WITH_TOTALS.iloc[:-1],
        WITH_TOTALS.iloc[:, :-1],
        NAMED.assign(Remarks=["left in May", *[""] * 14]),
        NAMED.rename(columns=str.upper),
    ],
)
def test_a_matrix_as_r_or_a_spreadsheet_has_it(matrix):
    assert edges(read(matrix.to_csv())) == edges(read(NAMED))
    if "V1" not in matrix:
        assert edges(read(matrix)) == edges(read(NAMED))


def test_the_refusal_of_a_matrix_names_its_fault():
    struck = NAMED.astype(object).mask(np.eye(len(NAMED), dtype=bool), "self").to_csv()
    assert size(after_advice(struck, "missing", "line 2: .* not 'self'")) == (15, 20)
    misspelt = NAMED.rename(columns={"de Medici": "Medici"}).to_csv()
    assert size(after_advice(misspelt, "format", "'Medici', 'de Medici'")) == (15, 20)
