import random
import re

import networkx as nx
import pandas as pd
import pytest

from tests.reading.files import as_set, edges, read

NUMBERED = [(u + 1, v + 1) for u, v in nx.karate_club_graph().edges]
NAMED = [tuple(pair) for pair in nx.florentine_families_graph().edges]
CODED = [(f"P{u}", f"P{v}") for u, v in NUMBERED]
STAR = [(1, v) for v in range(2, 14)]
TREE = [(u + 1, v + 1) for u, v in nx.barabasi_albert_graph(40, 1, seed=1).edges]
TWO_MODE = [(u, v + 100) for u, v in NUMBERED]


def listing(pairs, row, top=""):
    """One row for each pair, with whichever times, weights and roles the template names."""
    rng = random.Random(1)
    roles = {node: rng.choice(["NUR", "PAT", "MED"]) for pair in pairs for node in pair}
    wards = {node: rng.randint(1, 3) for node in roles}
    rows = (
        row.format(
            u=u,
            v=v,
            index=k,
            row=k + 1,
            t=20 * (k // 3 + 1),
            end=20 * (k // 3 + rng.randint(2, 4)),
            unix=1_247_658_439 + rng.randrange(9999),
            date=f"2020-01-{rng.randint(1, 28):02} 10:05",
            count=rng.randint(1, 5),
            share=round(rng.random(), 3),
            roles=(roles[u], roles[v]),
            wards=(wards[u], wards[v]),
        )
        for k, (u, v) in enumerate(pairs)
    )
    return top + "\n".join(rows) + "\n"


ORDINARY = [
    ("# Nodes: 34\n# FromNodeId\tToNodeId\n", "{u}\t{v}"),
    ("% sym positive\n", "{u} {v} {count} {unix}"),
    ("", "{u},{v},{count},{unix}"),
    ("", "{u} {v} {count}"),
    ("", "{u}\t{v} {count}"),
    ("", "{u} {v} 0,5"),
    ("", "{share} {u} {v}"),
    ("", "{unix} {u} {v}"),
    ("", "{date},{u},{v}"),
    ("", "{t} {u} {v}"),
    ("", "{t}\t{u}\t{v}\t{roles[0]}\t{roles[1]}"),
    ("", "{t} {u} {v} {wards[0]} {wards[1]}"),
    ("", "{u} {v} {{'weight': {count}}}"),
    ("", "{u},{v},"),
    ("t i j Ci Cj\n", "{t} {u} {v} {roles[0]} {roles[1]}"),
    ("# t i j\n", "{t} {u} {v}"),
    ("Source,Target,Type,Id,Label,Weight\n", "{u},{v},Undirected,{index},,{share}"),
    ("Id,Source,Target\n", "{index},{u},{v}"),
    ('"","V1","V2"\n', '"{row}","{u}","{v}"'),
    ('"from" "to" "weight"\n', '"{row}" "{u}" "{v}" {count}'),
    ("V1,V2,V3\n", "{t},{u},{v}"),
    (",0,1\n", "{index},{u},{v}"),
    ("from,to\n", "{u},{v},"),
    ("from,to,p1,p2\n", "{date},{date},{u},{v}"),
    ("Contacts, May 2020\n\nfrom,to\n", "{u},{v}"),
    ("sep=;\nfrom;to;\n", "{u};{v};"),
]
DOUBTFUL = [
    ("", "{count} {u} {v}"),
    ("", "{u} {count} {v}"),
    ("", "{t} {end} {u} {v}"),
    ("", "{u} {v} {t} {end}"),
    ("", "{t} {u} {roles[0]} {v} {roles[1]}"),
    ("", "{u} {wards[0]} {v} {wards[1]}"),
    ("", "{row},{u},{v},{count}"),
    ("start,end,a,b\n", "{t},{end},{u},{v}"),
    ("lender,borrower\n", "{u},{v}"),
    ("Contacts 2020\n", "{u} {v}"),
]


@pytest.mark.parametrize(("top", "row"), ORDINARY)
def test_ordinary_lists_need_no_options(top, row):
    for pairs in (NUMBERED, NAMED, CODED):
        assert edges(read(listing(pairs, row, top))) == as_set(pairs)


@pytest.mark.parametrize(("top", "row"), ORDINARY + DOUBTFUL)
def test_a_list_is_read_rightly_or_refused_with_advice(top, row):
    for pairs in (NUMBERED, NAMED, STAR, TREE, TWO_MODE):
        try:
            found = edges(read(listing(pairs, row, top)))
        except ValueError as error:
            assert "columns=" in str(error) or "header=" in str(error)
        else:
            assert found == as_set(pairs)


@pytest.mark.parametrize("top", ["0,1\n", "34,78\n", "Contacts,2020\n"])
def test_a_doubtful_first_row_is_left_to_the_user(top):
    text = listing(NUMBERED, "{u},{v}", top)
    with pytest.raises(ValueError, match="header=True"):
        read(text)
    assert edges(read(text, header=True)) == as_set(NUMBERED)
    assert read(text, header=False).n_edges == len(NUMBERED) + 1


def test_a_first_edge_is_not_taken_for_a_header():
    for text in ("node1 node2\nnode3 node4\n", "0,1\n1,2\n2,3\n3,4\n4,5\n", "i j\nj k\n"):
        assert read(text).n_edges == text.count("\n")


def test_a_size_line_that_counts_the_rows_is_skipped():
    net = read(listing(NUMBERED, "{u} {v}", "34 34 78\n"))
    assert edges(net) == as_set(NUMBERED)
    assert "size line skipped: 34 34 78" in str(net.origin)


def test_the_sides_of_a_bipartite_list_stay_apart():
    net = read("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n")
    assert edges(net) == as_set(
        [("left 1", "right 1"), ("left 1", "right 2"), ("left 2", "right 1")]
    )


def test_a_row_that_starts_with_a_spreadsheet_error_is_no_comment():
    assert read("time,i,j\n#DIV/0!,1,2\n20,2,3\n#N/A means missing\n").n_edges == 2


def test_both_ways_to_store_an_accent_name_one_node():
    assert read("Zo\u00eb,Bo\nBo,Al\nAl,Zoe\u0308\n").labels.tolist() == ["Zoë", "Bo", "Al"]


def test_labels_late_in_a_file_are_kept_as_written():
    for label in ("007", "+7", "-0", "1e3", "True"):
        assert label in read("7 8\n8 9\n" * 150 + f"7 {label}\n").labels
    assert read(f"1 {2**63}\n1 2\n").labels.tolist() == [1, 2**63, 2]
    assert read("7:007\n7:8\n", separator=":").n_nodes == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n".join(nx.generate_adjlist(nx.karate_club_graph())), "adjacency_list"),
        ("1 2\n2 3\n" * 150 + "3 4 5\n", "line 301"),
        ("1,2,\n2,3,\n" * 150 + "3,4,5\n", "line 301"),
        ("1,2\n2,3\n" * 150 + "3,", "line 301 seems cut off"),
        ("zed\na b\nb c\n", "line 1"),
        ("a,b,x\nb,c,y\n" * 150 + 'c,d,"x\nd,e,y\n', "line 301: a quotation mark"),
        (listing(NAMED, "{u},{v}", "from,to\n") * 2, "line 22 repeats the header"),
        ("y z\n" + "a b 1\nb c 1\n" * 150 + "c z 1\n", "title or a damaged row"),
        ("Hub Depot\n" + "P1 P2\nP2 P3\n" * 150 + "P1 Hub\n", "header="),
        ("% sym unweighted\n% 9 3 3\n1 2\n2 3\n", "promises 9 edges"),
        ("a,b\nb,c\n#N/A,a\nc,a\n", "line 3: '#N/A' is a spreadsheet's error"),
        ("source,target\n1,2\n2,#REF!\n", "line 3: '#REF!'"),
        ("1 0.5\n2 0.7\n3 0.1\n", "columns="),
    ],
    ids=lambda value: value[:20],
)
def test_damaged_lists_are_refused(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_frames_are_searched_as_files_are():
    frame = pd.DataFrame(NAMED, columns=["a", "b"], dtype="category")
    frame.insert(0, "when", pd.date_range("2020-01-01", periods=len(frame)))
    frame["length"] = 0.5
    assert edges(read(frame)) == as_set(NAMED)
    with pytest.raises(ValueError, match="empty"):
        read(frame[:0])


@pytest.mark.parametrize(
    ("top", "row"),
    [
        ("Pair,Primary case,Secondary case,Age\n", "{row},{u},{v},{count}"),
        ("gap,infectee.case,infector.case,delay\n", "{count},{u},{v},{count}"),
        ("head count,from_farm,to_farm\n", "{count},{u},{v}"),
        ("start hour,start min,groomer,partner\n", "{count},{count},{u},{v}"),
    ],
)
def test_the_names_of_a_line_list_or_a_field_study_settle_the_ends(top, row):
    pairs = NAMED if "groomer" in top else TWO_MODE
    assert edges(read(listing(pairs, row, top))) == as_set(pairs)


@pytest.mark.parametrize("row", ["{u} {v} {t} {end}", "{u} binds {v} {roles[0]} {count}"])
def test_an_unsettled_file_is_shown_with_numbered_columns_and_nothing_is_offered(row):
    with pytest.raises(ValueError, match="which columns") as refusal:
        read(listing(STAR, row))
    question, numbers, first, *_ = str(refusal.value).splitlines()
    assert first.split() == listing(STAR, row).splitlines()[0].split()
    assert numbers.split() == [str(i) for i in range(len(first.split()))]
    assert not re.search(r"=[\w('\[]", question)
