"""The examples of the guide to reading, on files as it describes them."""

import re
from pathlib import Path

import pytest

GUIDE = Path(__file__).parents[2] / "book" / "reading.md"
FILES = {
    "ties.csv": "source,target,hours\na,b,2\nb,c,5\n",
    "matrix.csv": ",a,b,c\na,0,3,0\nb,3,0,4\nc,0,4,0\n",
    "groups.csv": ",choir,gym\na,1,1\nb,1,1\nc,0,1\nd,0,0\n",
    "visits.csv": "time,source,target,metres\n0,a,b,1\n20,b,c,3\n",
    "stays.csv": "i,j,start,end\na,b,2024-03-04 08:00,2024-03-06 20:00\n",
    "wards.csv": (
        "patient,ward,start,end\n1,A,2024-03-01,\n2,A,2024-03-21,\n"
        "3,A,2024-02-01,2024-02-09\n4,B,2024-03-01,\n"
    ),
    "cases.csv": "case_id,infected_by,onset\n2,1,5\n1,,3\n",
    "moves.csv": "date,from,to\n2024-03-04,sty,market\n",
}


@pytest.mark.filterwarnings("ignore::netepi_core.SimplificationWarning")
def test_each_example_reads_what_it_says(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)
    names, results = {}, []
    for code in re.findall(r"(?s)```python\n(.*?)```", GUIDE.read_text("utf-8")):
        exec(code, names)
        results.append(dict(names))
    ties, matrix, groups, visits, close, stays, wards, one_way = results
    assert ties["net"].weights.tolist() == [2, 5]
    assert matrix["net"].weights.tolist() == [3, 4]
    assert (groups["net"].n_nodes, groups["net"].weights.tolist()) == (4, [2, 1, 1])
    assert (visits["contacts"].n_contacts, close["contacts"].n_contacts) == (2, 1)
    assert stays["contacts"].span == pytest.approx(2.5)
    assert (wards["contacts"].labels.tolist(), wards["contacts"].span) == ([1, 2], 10)
    net, moves = one_way["net"], one_way["contacts"]
    assert net.labels[net.edges].tolist() == [[1, 2]]
    assert moves.labels[moves.pairs].tolist() == [["sty", "market"]]
