import json

import networkx as nx
import pytest

from tests.reading.files import as_set, edges, read, size, weights

PATH = as_set([(1, 2), (2, 3)])
GML_EDGES = "edge [ source 1 target 2 ] edge [ source 2 target 1 ] edge [ source 2 target 3 ] ]"
GRAPHML = """<graphml><graph edgedefault="undirected">
<node id="1"/><node id="2"/><node id="3"/><node id="4"/>
<edge source="1" target="2"/><edge source="1" target="2"/><edge source="2" target="3"/>
</graph></graphml>"""


@pytest.mark.parametrize(
    ("text", "directed"),
    [
        ("*Vertices 4\n*Arcs\n1 2\n2 3 0.5 c Blue\n", True),
        ("*Network x\n*Vertices 4\n*Arcs\n*Edges\n1 2\n# note\n2 3\n", False),
        ("*Vertices 4\n*Arcslist\n2 1 3\n", True),
        ('*vertices 4\n1 "a"\n2 "a"\n3 "b"\n4 "c"\n*edgeslist\n2 1 3\n', False),
        ("*Vertices 4\n*Matrix\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n", False),
        ("% note\n" * 999 + "*Vertices 4\n*Edges\n1 2\n2 3\n", False),
        ("graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ] " + GML_EDGES, False),
        (
            'Creator "a graph [tool]"\ngraph\n[ directed 1 '
            + "".join(f'node [ id {i} label "Zoë" ]' for i in range(1, 5))
            + GML_EDGES,
            True,
        ),
        (GRAPHML, False),
        (GRAPHML.replace("undirected", "directed"), True),
    ],
    ids=lambda value: str(value)[:30],
)
def test_isolated_nodes_and_directions_are_noticed(text, directed):
    net = read(text)
    assert (edges(net), net.n_nodes, net.origin.directed) == (PATH, 4, directed)


def test_a_two_mode_pajek_matrix_joins_rows_to_columns():
    net = read("*Vertices 5 2\n*Matrix\n1 0 1\n0 1 0\n")
    assert edges(net) == as_set([(1, 3), (1, 5), (2, 4)])


def test_xml_is_read_in_the_encoding_it_declares():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?>' + GRAPHML.replace('"4"', '"Łódź"')
    assert "Łódź" in read(text.encode("iso-8859-2")).labels


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("*Vertices 3\n*Edges\n1 2\n2 4\n", "line 4: '4'"),
        ("*Vertices 3\n*Edges\n1 2\n2", "line 4"),
        ('*Vertices 3\n1 "a"\n', "line 2: the file ends"),
        ("*Vertices 2\n*Matrix\n0 1\n", "line 2: the matrix must be 2 by 2"),
        ("*Vertices 200000000\n*Edges\n", "200,000,000 nodes"),
        ("graph [\nnode [ id 1 ]\nnode [", "on line"),
        ("<graphml><graph/>\n<graph/></graphml>", "no second graph"),
        ("<html/>", "GraphML and GEXF"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><gexf/>', "entities"),
        ('{"nodes": [{"id": 1}],\n"links": [', "line 2: this JSON is malformed"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}', "names 'b'"),
        ('{"ann": ["bo"]}', "pandas.read_json"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=lambda value: value[:30],
)
def test_damaged_files_are_refused(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_gexf_has_names_isolated_nodes_and_a_default_weight():
    text = """<gexf xmlns="http://gexf.net/1.3"><graph defaultedgetype="directed"><nodes>
    <node id="7" label="ann"/><node id="8" label="bo"/><node id="9" label="cy"/>
    <node id="6" label="di"/></nodes>
    <edges><edge source="7" target="8" weight="2.5"/><edge source="8" target="9"/></edges>
    </graph></gexf>"""
    net = read(text, weight="weight")
    assert (weights(net), net.n_nodes) == ({"ann-bo": 2.5, "bo-cy": 1}, 4)
    assert net.origin.directed


def test_an_attribute_may_have_a_default():
    key = '<graphml><key id="k" for="edge" attr.name="hours"><default>4</default></key>'
    net = read(GRAPHML.replace("<graphml>", key), weight="hours")
    assert weights(net) == {"1-2": 8, "2-3": 4}


@pytest.mark.parametrize(
    "document",
    [
        {
            "nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}],
            "links": [{"source": 1, "target": 0}],
        },
        {
            "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
            "edges": [{"source": "a", "target": "b"}],
        },
        {
            "elements": {
                "nodes": [{"data": {"id": name}} for name in "abc"],
                "edges": [{"data": {"source": "a", "target": "b"}}],
            }
        },
    ],
)
def test_json_links_refer_to_ids_or_positions(document):
    net = read(json.dumps(document))
    assert (edges(net), net.labels.tolist()) == (as_set(["ab"]), ["a", "b", "c"])


@pytest.mark.parametrize(
    "text",
    [
        'graph [ node [ id 0 name "a&quot;" ] node [ id 1 name "b" ] edge [ source 0 target 1 ] ]',
        '# 5" disk\ngraph [\nnode [ id 0 label "a&quot;" ]\nnode [ id 1 label "b" ]\n]',
        '*Vertices 2\n1 "a&#34;"\n2 "b"\n*Edges\n1 2\n',
        '<graphml><key id="v_name" for="node" attr.name="name"/><graph>'
        '<node id="n0"><data key="v_name">a"</data></node>'
        '<node id="n1"><data key="v_name">b</data></node></graph></graphml>',
    ],
)
def test_names_are_found_where_igraph_puts_them(text):
    assert read(text).labels.tolist() == ['a"', "b"]


def test_a_declared_node_can_be_missing():
    text = "\n".join(nx.generate_graphml(nx.Graph([("a", "NA"), ("a", "b")])))
    assert (size(read(text)), size(read(text, missing=["NA"]))) == ((3, 2), (2, 1))


def test_gml_numbers_as_igraph_writes_them():
    nodes = 'node [ id 0 name "1e5 NaN" age NaN ] node [ id 1 name "b" age -Inf ]'
    text = f"graph [ {nodes} edge [ source 0 target 1 weight 1e-05 ] ]"
    assert weights(read(text, weight="weight")) == {"1e5 NaN-b": 1e-5}


@pytest.mark.parametrize("ends", [("source", "target"), ("from", "to")])
def test_json_may_hold_the_links_alone(ends):
    links = [dict(zip(ends, pair, strict=True)) for pair in [(1, 2), (2, 3)]]
    assert (edges(net := read(json.dumps(links), directed=False)), net.origin.notes) == (PATH, ())


@pytest.mark.parametrize("pairs", [[(2, 0), (0, 1), (1, 3)], [((0, 1), (0, 0))]])
def test_cytoscape_ids_that_networkx_made_text_are_not_positions(pairs):
    assert edges(read(json.dumps(nx.cytoscape_data(nx.Graph(pairs))))) == as_set(pairs)
