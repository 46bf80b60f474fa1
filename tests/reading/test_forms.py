"""One small network in every form, and the options that all forms share."""

import bz2
import gzip

import networkx as nx
import pytest

import netepi_core as ne
from tests.reading.files import as_set, edges, read, zipped

CLEAN, EDGES = "1 2\n2 3\n3 1\n3 4\n", as_set([(1, 2), (2, 3), (1, 3), (3, 4)])
PAJEK = "*Vertices 5\n*Arcs\n*Edges\n1 2 1\n2 1 1\n2 3 1\n*Edgeslist\n3 1 4\n"


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.replace(" ", mark) for mark in (" ", "\t", ",", ";", ", ", "   ")),
        *(
            CLEAN.replace("\n", end)
            for end in (
                "\r\n",
                "\r",
                "\n\n",
                " 0.5\n",
                " 1\n",
                " 0,5\n",
                " {'weight': 2}\n",
                "\n# note\n",
            )
        ),
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be")),
        *(
            top + CLEAN
            for top in ("% note\n", "from to\n", "Our ward in May\n", "Ward list\nx y\n")
        ),
        gzip.compress(CLEAN.encode(), mtime=0),
        bz2.compress(CLEAN.encode()),
        zipped({"a.txt": CLEAN}),
        "sep=;\nContacts;;\na;b;\n1;2;\n;;\n2;3;\n3;1;\n3;4;\n",
        "20 1 2 N D\n40 2 3 D N\n40 3 1 N N\n60 3 4 N D\n80 1 2 N D\n90 4 3 D N\n",
        ",source,target\n0,1,2\n1,2,3\n2,3,1\n3,3,4\n",
        "time,x,y\n1,1,2\n2,2,3\n3,3,1\n4,3,4\n",
        ",1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n",
        "%MatrixMarket matrix coordinate pattern symmetric\n4 4 4\n" + CLEAN,
        "t,i,j\n,1,2\n2,2,3\n3,3,1\n4,3,4\n",
        ",1,2\n20,2,3\n30,3,1\n40,3,4\n",
        "% saved today\n%%MatrixMarket matrix coordinate pattern general\n4 4 4\n" + CLEAN,
        PAJEK,
    ],
)
def test_every_form_gives_the_same_network(content):
    assert edges(read(content)) == EDGES


def test_labels_are_kept_as_written():
    assert read('room#2 "Ward A"\n7 007\nNA room#2\n').labels.tolist() == [
        "room#2",
        "Ward A",
        "7",
        "007",
        "NA",
    ]
    assert read("7 007\n7 8\n").n_nodes == 3
    assert read("Zoë,Bo\nBo,Al\n".encode("cp1252")).labels[0] == "Zoë"
    assert read(PAJEK).labels.tolist() == [1, 2, 3, 4, 5]
    assert read("% bip unweighted\n1 1\n1 2\n").n_nodes == 3
    assert edges(read("0,1,0\n1,0,1\n0,1,0\n")) == as_set([(0, 1), (1, 2)])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "line 1"),
        (CLEAN + "5\n", "line 5"),
        (CLEAN * 100 + "5\n1 2\n", "line 401"),
        ("1,2,9\n" * 300 + "1,2", "line 301"),
        ("a b c\nb c\nc d\n", "line 1"),
        ("1 2 3\n2 3 1\n3 1 2\n3 2 1\n1 3 2\n", r"(?s)columns=\. .*\n0 1 2\n1 2 3\n"),
        ("lender,borrower\nal,bo\nbo,cy\n", "header="),
        ("5 1.0 2.0 N D\n6 2.0 3.0 D N\n7 3.0 1.0 N N\n", "columns="),
        ("4 4\n" + CLEAN, "size line"),
        ("%%MatrixMarket matrix coordinate pattern general\n4 4 9\n" + CLEAN, "line 2 promises 9"),
        ("*Vertices 99999999999\n*Edges\n", "int32"),
        ('<graphml><graph><node id="a"/>', "line 1"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><graphml/>', "entities"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], "cut off"),
        (zipped({"a.txt": CLEAN, "b.txt": CLEAN}), "one file"),
    ],
)
def test_refusals_name_the_cause(content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


def test_options_and_report():
    net = read("a,b,c\n9,1,2\n9,2,1\n9,1,1\n", columns=("b", "c"))
    assert "columns: 1 and 2" in str(net.origin)
    assert (net.n_edges, net.origin.repeats, net.origin.self_loops) == (1, 1, 1)
    with pytest.raises(ValueError, match="decompressed"):
        read(gzip.compress(CLEAN.encode() * 999), max_bytes=1000)
    with pytest.raises(ValueError, match="does not apply"):
        read(PAJEK, columns=(0, 1))
    with pytest.raises(FileNotFoundError):
        ne.read_network("no such file")


def test_frames_and_sparse_matrices():
    graph = nx.karate_club_graph()
    for source in (
        nx.to_pandas_edgelist(graph),
        nx.to_pandas_adjacency(graph),
        nx.to_scipy_sparse_array(graph),
    ):
        assert edges(read(source)) == edges(ne.Network.from_networkx(graph))
