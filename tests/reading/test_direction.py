import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import netepi_core as ne
from tests.reading.files import contacts, notes, read
from tests.reading.test_properties import write_json, write_market, written

ARCS = {(2, 1), (2, 3), (4, 3)}
BOTH_WAYS = ARCS | {(v, u) for u, v in ARCS}


def arcs(net):
    return set(map(tuple, net.labels[net.edges].tolist()))


def listed(top, row="{},{}"):
    return top + "\n" + "".join(row.format(*arc) + "\n" for arc in sorted(ARCS))


def graphology(kind, **first_edge):
    links = [{"source": u, "target": v} for u, v in sorted(ARCS)]
    links[0] |= first_edge
    return json.dumps({"options": {"type": kind}, "edges": links})


WRITERS = [nx.write_gml, nx.write_graphml_xml, nx.write_pajek, nx.write_gexf, write_json]


@pytest.mark.parametrize(
    "source",
    [
        *map(listed, ["from,to", "Sender,Recipient", "infector,id", "index_case,secondary_case"]),
        *(listed(top, "{1},{0}") for top in ["to,from", "case_id,infected_by", "subject,donor"]),
        *(listed(top, "{1},{0}") for top in ["case_id,exposed_by", "id,source"]),
        json.dumps([{"from": u, "to": v} for u, v in ARCS]),
        listed("% asym unweighted", "{} {}"),
        listed("# Directed graph", "{}\t{}"),
        listed("Source,Target,Type", "{},{},Directed"),
        graphology("directed"),
        pd.DataFrame(sorted(ARCS), columns=["origin", "destination"]),
        nx.to_pandas_adjacency(nx.DiGraph(ARCS)),
        *(written(nx.DiGraph(ARCS), write) for write in [*WRITERS, write_market]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_direction_is_kept_when_asked_for_and_never_dropped_in_silence(source):
    assert arcs(kept := read(source, directed=True)) == ARCS
    assert kept.directed and not kept.origin.directed
    assert "pass directed=True" in notes(dropped := read(source))
    assert dropped.origin.directed and not dropped.directed
    assert not read(source, directed=False).origin.directed


@pytest.mark.parametrize("top", ["source,target", "i,j", "node1,node2", "# no header"])
def test_names_that_imply_no_direction_give_no_warning(top):
    assert not read(listed(top)).origin.directed
    assert arcs(read(listed(top), directed=True)) == ARCS


@pytest.mark.parametrize(
    "source",
    [
        listed("% sym unweighted", "{} {}"),
        listed("# Undirected graph\n# FromNodeId ToNodeId", "{} {}"),
        listed("from,to,type", "{},{},Undirected"),
        listed("from,to", "{0},{1}\n{1},{0}"),
        graphology("undirected"),
        nx.to_pandas_adjacency(nx.Graph(ARCS)),
        *(written(nx.Graph(ARCS), write) for write in [*WRITERS, write_market]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_edges_without_a_direction_go_both_ways(source):
    assert not read(source).origin.directed
    assert arcs(net := read(source, directed=True)) == BOTH_WAYS
    assert net.origin.repeats == 0


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 4\n*Edges\n2 1\n*Arcs\n2 3\n4 3\n",
        graphology("mixed", undirected=True),
        '<graphml><graph edgedefault="directed"><edge source="2" target="1" directed="false"/>'
        '<edge source="2" target="3"/><edge source="4" target="3"/></graph></graphml>',
        "Source,Target,Type\n2,1,Undirected\n,9,Directed\n2,3,Directed\n4,3,Directed\n",
    ],
)
def test_each_edge_may_have_its_own_kind(text):
    assert arcs(read(text, directed=True)) == ARCS | {(1, 2)}


def test_given_columns_set_the_direction_but_a_header_that_disagrees_is_noted():
    net = read(listed("from,to"), columns=("to", "from"), directed=True)
    assert arcs(net) == BOTH_WAYS - ARCS
    assert "swap them" in notes(net)


def test_the_two_directions_of_a_pair_keep_their_own_weights_and_times():
    text = "from,to,t\na,b,5\nb,a,5\n"
    assert read(text, weight="t", directed=True).weights.tolist() == [5, 5]
    assert (contacts(text, directed=True).n_contacts, contacts(text).n_contacts) == (2, 1)


def test_an_outbreak_follows_the_direction_that_was_read():
    moves = "day,from,to\n1,pen,abattoir\n2,sty,abattoir\n"
    for directed, size in [(True, 2), (False, 3)]:
        record = contacts(moves, directed=directed)
        assert np.all(ne.simulate(record, ne.SI(99), 20, ["pen"], rng=1).sizes == size)


def test_a_dropped_direction_gives_one_warning():
    with pytest.warns(ne.SimplificationWarning, match="directed=True") as caught:
        ne.read_network(pd.DataFrame({"from": [1], "to": [2]}))
    assert len(caught) == 1


def test_a_direction_that_the_names_do_not_settle_is_said():
    assert "from 'id' to 'ances'" in notes(read(listed("id,ances"), directed=True))
    assert not notes(read(listed("id,ances"), columns=(1, 0), directed=True))
    assert not notes(read(listed("x,y"), directed=True))
