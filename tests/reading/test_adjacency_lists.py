import io

import networkx as nx
import pandas as pd
import pytest

from tests.reading.files import advice, after_advice, as_set, edges, notes, read

SURVEY = "pupil,friend 1,friend 2\nAnn,Bo,Cy\nBo,Ann,\nCy,Di,Bo\nDi,,\nEd,,\n"
NAMED = as_set([("Ann", "Bo"), ("Ann", "Cy"), ("Cy", "Di"), ("Bo", "Cy")])


@pytest.mark.parametrize("separator", " ,\t")
@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.florentine_families_graph()])
def test_a_refusal_leads_to_the_adjacency_list(graph, separator):
    text = "\n".join(nx.generate_adjlist(graph, separator))
    assert edges(after_advice(text, "format", "adjacency_list")) == as_set(graph.edges)


def test_a_survey_keeps_those_who_named_nobody():
    for source in (SURVEY, pd.read_csv(io.StringIO(SURVEY))):
        net = read(source, format="adjacency_list")
        assert (edges(net), net.n_nodes) == (NAMED, 5)


def test_the_columns_of_a_survey_can_be_chosen():
    frame = pd.read_csv(io.StringIO(SURVEY)).assign(age=9)
    options = {"format": "adjacency_list", "columns": ["pupil", "friend 1", "friend 2"]}
    assert edges(read(frame.to_csv(), **options)) == NAMED
    assert "column 'age' names none" in notes(read(frame, format="adjacency_list"))


def test_a_survey_read_as_edges_is_noted():
    text = SURVEY.replace("pupil,friend 1,friend 2", "ego,alter,other")
    assert edges(read(text, **advice(notes(read(text)), "format"))) == NAMED


def test_a_doubtful_header_is_left_to_the_user():
    text = SURVEY.replace("friend 1,friend 2", "best,next")
    assert edges(after_advice(text, "header", "line 1 may be", format="adjacency_list")) == NAMED


@pytest.mark.parametrize("text", ["1: 2 3\n2: 1\n4:\n", "1: 2, 3\n2: 1\n4:\n", "1:2 3\n2:1\n4:\n"])
def test_a_colon_may_follow_the_node(text):
    net = read(text, format="adjacency_list")
    assert (net.n_nodes, edges(net)) == (4, as_set([(1, 2), (1, 3)]))


def test_a_0_for_nobody_is_noted():
    text = "id,friend1,friend2\n1,2,3\n2,0,0\n3,1,0\n"
    options = advice(notes(read(text, format="adjacency_list")), "missing")
    assert edges(read(text, format="adjacency_list", **options)) == as_set([(1, 2), (1, 3)])


def test_a_colon_may_be_part_of_every_label():
    assert read("GO:1 GO:2 GO:3\nGO:2\n", format="adjacency_list").n_nodes == 3


@pytest.mark.parametrize(
    ("text", "form"),
    [
        (",d1,d2,d3\n1,1,0,1\n2,0,1,1\n3,1,1,0\n4,0,0,1\n5,1,0,0\n", "incidence matrix"),
        ("w binds x y z\nx binds y\ny cuts z\nz binds v\nv\n", "SIF"),
    ],
)
def test_other_forms_are_named_and_no_adjacency_list_is_offered(text, form):
    with pytest.raises(ValueError, match=form) as refusal:
        read(text)
    assert "adjacency_list" not in str(refusal.value)
    try:
        said = notes(read(text, format="adjacency_list"))
    except ValueError as error:
        said = str(error)
    assert form in said
