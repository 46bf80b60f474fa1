"""Cells that are no node, or not the node that they seem."""

import io
import pickle

import networkx as nx
import pandas as pd
import pytest

import netepi_core as ne
from tests.reading.files import advice, after_advice, as_set, edges, notes, read, size


def as_frame(text):
    return pd.read_csv(io.StringIO(text))


@pytest.mark.parametrize("marker", ["", "NA", "N/A", "NaN", "NULL", "null", "?", "-", "None"])
@pytest.mark.parametrize("load", [str, as_frame])
def test_a_marker_among_integers_leaves_a_node_without_an_edge(marker, load):
    net = read(load(f"infector,infectee\n{marker},3\n3,1\n{marker},2\n"))
    assert (net.labels.tolist(), edges(net)) == ([1, 2, 3], as_set([(1, 3)]))
    assert "gave no edge: 2" in notes(net)


def test_a_bare_marker_among_quoted_labels_is_missing():
    net = read('"from","to"\nNA,"ZA"\n"NA","BW"\n')
    assert (edges(net), net.n_nodes) == (as_set([("NA", "BW")]), 3)


def test_a_marker_among_bare_words_is_kept_until_the_user_decides():
    text = "source,target\nNA,ZA\nZA,BW\nNA,AO\n"
    assert size(net := read(text)) == (4, 3)
    assert size(read(text, **advice(notes(net), "missing"))) == (3, 1)
    assert read(text, missing=[]).origin.notes == ()
    assert size(read("from,to\nNA,1\n1,2\n", missing=[])) == (3, 2)


@pytest.mark.parametrize("code", [-1, -99, 999, 0])
def test_a_likely_code_is_noted(code):
    text = f"id,age,infected_by\n1,2,{code}\n2,1,1\n3,4,{code}\n4,3,3\n"
    assert size(net := read(text)) == (5, 4)
    assert edges(read(text, **advice(notes(net), "missing"))) == as_set([(1, 2), (3, 4)])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("from,to\n1,2\n2,3\n#N/A,3\n#REF!,1\n", "line 4"),
        ("from,to\n1,2\n2,3\n3,", "line 4 seems cut off"),
    ],
)
def test_a_damaged_cell_can_be_declared_missing(text, message):
    assert size(after_advice(text, "missing", message)) == (3, 2)


@pytest.mark.parametrize("row", ["1.0,2", "1.0E+00,2", "1e0,2.00"])
def test_numbers_written_in_two_ways_are_one_node(row):
    net = read(f"from,to\n{row}\n2,3\n3,1\n")
    assert (net.labels.tolist(), net.n_edges) == ([1, 2, 3], 3)
    assert "two ways" in notes(net)


@pytest.mark.parametrize(
    ("rows", "note"),
    [
        ("Eve,Bo\nBo,eve\n", "'Eve' and 'eve'"),
        ("Zoë,Bo\nBo,Zoe\n", "'Zoë' and 'Zoe'"),
        ("Li  Na,Bo\nBo,Li Na\n", "nearly the same"),
        ("007,8\n8,7\n", "'007' and '7'"),
        ("1.23457E+11,8\n8,7\n", "may have rounded"),
        ("1,2\n2,3\n3,4\n4,refused\n", "numbers but 'refused'"),
    ],
)
def test_suspicious_labels_are_kept_and_noted(rows, note):
    net = read("from,to\n" + rows)
    assert net.n_nodes == rows.count("\n") + 1
    assert note in notes(net)


@pytest.mark.parametrize("rows", ["al,bo \nbo,cy\n", "5,6\n6,x\n", "5,6\n6,?\n7,5\n"])
def test_a_frame_gives_the_labels_that_its_file_gives(rows):
    text = "from,to\n" + rows
    assert read(as_frame(text)).labels.tolist() == read(text).labels.tolist()


def test_a_label_may_start_like_a_comment():
    assert read("from,to\n#flu,ann\n# to do, later\nann,bo\n#cold,#cough\n").n_edges == 3
    assert read("ann #flu\n#flu bo\n#see above\n").n_edges == 2
    assert read("from to\n1 2\n#3 4\n#second day\n2 3\n").n_edges == 2


@pytest.mark.parametrize("last", ["Total,,6", "TOTAL,5,6", "Summe:,,"])
@pytest.mark.parametrize("load", [str, as_frame])
def test_a_row_of_totals_is_skipped(last, load):
    net = read(load(f"from,to,hours\n1,2,2\n2,3,4\n{last}\n"))
    assert edges(net) == as_set([(1, 2), (2, 3)])
    assert "row of totals" in notes(net)
    assert read("from,to,hours\nBP,Eni,2\nTotal,Eni,4\n").n_edges == 2


def test_a_quoted_cell_may_hold_line_breaks():
    text = 'source,target,note\n1,2,"first\n\n# second, ""third"""\n2,3,\n'
    assert (size(net := read(text)), notes(net)) == ((3, 2), "")
    assert "line 2: a quoted cell" in notes(read('from,to,note\n1,2,"\n2,3,"\n'))
    with pytest.raises(ValueError, match=r"line 2: .* holds a line break"):
        read('from,to\na,"b\nb,c"\n')


def test_notes_are_warnings_and_are_kept():
    with pytest.warns(ne.SimplificationWarning, match="'Al' and 'AL'") as caught:
        net = ne.read_network(as_frame("from,to\nAl,Bo\nBo,AL\n"))
    assert caught[0].filename == __file__
    assert "note: labels that are nearly the same" in str(pickle.loads(pickle.dumps(net)).origin)


@pytest.mark.parametrize("text", ["from,to\na,b\n#a,c\nb,c\n", "from,to\n1,2\n#9,3\n2,3\n"])
def test_a_row_that_was_struck_out_stays_a_comment(text):
    assert size(net := read(text)) == (3, 2)
    assert "read as comments: 1, from line 3" in notes(net)


def test_a_spreadsheets_error_on_the_first_line_is_no_comment():
    assert size(after_advice("#N/A,4\n1,2\n2,3\n", "missing", "line 1")) == (4, 2)


def test_a_cell_that_lists_several_nodes_is_noted():
    assert "'b;c' seems to list several" in notes(read("from,to\na,b;c\nb,c\n"))


def test_a_space_after_the_comma_is_no_separator():
    assert edges(read("id1, id2\n1, 2\n2, 3\n")) == as_set([(1, 2), (2, 3)])


def test_a_surveys_questions_below_the_header_are_skipped():
    text = "ego,alter,days\nYour name,Whom did you meet?,How often?\na,b,1\nb,c,2\n"
    assert size(net := read(text, weight="days")) == (3, 2)
    assert size(read(text, **advice(notes(net), "header"))) == (5, 3)


@pytest.mark.parametrize("separator", " ,")
def test_tuples_as_labels_are_refused_unless_tabs_part_them(separator):
    grid = nx.grid_2d_graph(2, 3)
    with pytest.raises(ValueError, match="labels are tuples"):
        read("\n".join(nx.generate_edgelist(grid, separator)))
    assert edges(read("\n".join(nx.generate_edgelist(grid, "\t")))) == as_set(grid.edges)


def test_advice_on_a_code_keeps_the_markers_that_were_missing_already():
    text = "case_id,infected_by\n1,NA\n2,0\n3,0\n4,3\n"
    assert size(read(text, **advice(notes(read(text)), "missing"))) == (4, 1)
