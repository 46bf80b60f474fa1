"""Chapters 6 and 8 run unchanged on a reader's file, and say what is true of it."""

import contextlib
import io
import json
import re
import warnings

import jupytext
import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest

from netepi_core.reporting import Chapter, literal
from scripts.refresh import NOTEBOOKS


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run a chapter's cells at the quick scale on a file of `lines`, and return what it says."""

    def run_chapter(name, lines, *, until=None, **options):
        path = tmp_path / "my_$file$.csv"
        path.write_text("\n".join(lines) + "\n", "utf-8")
        monkeypatch.setenv("NETEPI_NETWORK", str(path))
        monkeypatch.setenv("NETEPI_NETWORK_OPTIONS", json.dumps(options))
        shown, names = io.StringIO(), {"__name__": "__main__"}
        with contextlib.redirect_stdout(shown), plt.rc_context(), warnings.catch_warnings():
            warnings.simplefilter("error", UserWarning)
            warnings.simplefilter("error", RuntimeWarning)
            for cell in jupytext.read(NOTEBOOKS / f"{name}.py").cells:
                if until and until in cell.source:
                    break
                if cell.cell_type == "code":
                    exec(cell.source, names)
        text = shown.getvalue()
        assert not re.search(r"\b(nan|inf)\b", text)
        assert "\n\n    " not in text, "Markdown would show this paragraph as code"
        assert str(tmp_path) not in text
        return " ".join(text.split())

    def draw_coarsely(self, figure, name, *, caption, alt):
        figure.savefig(io.BytesIO(), format="raw", dpi=30)
        plt.close(figure)
        print(caption, end="\n\n")

    monkeypatch.setenv("NETEPI_SCALE", "quick")
    monkeypatch.delenv("NETEPI_SEED", raising=False)
    monkeypatch.setattr(Chapter, "figure", draw_coarsely)
    return run_chapter


def edge_list(graph, label="n{}"):
    return ["source,target", *(f"{label.format(a)},{label.format(b)}" for a, b in graph.edges)]


def weighted_list():
    graph, rng = nx.barabasi_albert_graph(150, 3, seed=1), np.random.default_rng(1)
    rows = [f"n{a},n{b},{rng.lognormal(2, 1.5):.2f}" for a, b in graph.edges]
    return ["source,target,minutes", *rows]


def contact_list(graph, repeats, label="n{}"):
    """Every pair meets `repeats` times, at random moments."""
    rng, pairs = np.random.default_rng(1), edge_list(graph, label)[1:]
    rows = [f"{rng.integers(10**5)},{pair}" for pair in pairs for _ in range(repeats)]
    return ["time,source,target", *rows]


def test_uneven_weights_at_random_make_outbreaks_smaller(run):
    text = run("your_network", weighted_list(), weight="minutes")
    assert "those that you asked for" in text
    assert "unevenness alone. The outbreak is smaller" in text
    assert "CollegeMsg" not in text


def test_a_tree_has_no_threshold_and_its_labels_stay_text(run):
    text = run("your_network", edge_list(nx.balanced_tree(2, 4), label="$x^{}^|*$"))
    assert "chains of infection cannot keep multiplying" in text
    assert "read without weights" in text
    assert literal("$x^") in text
    assert "$x^" not in text


def test_separate_households_are_clustered_and_hold_an_outbreak_in(run):
    text = run("your_network", edge_list(nx.caveman_graph(12, 6)))
    assert "12 components" in text
    assert "shows no true threshold" in text
    assert "lowers the" not in text
    assert "clearly more triangles" in text
    assert "no assortativity to measure" in text
    assert "the outbreak on the network as read is smaller" in text


def test_groups_that_join_late_are_not_taken_for_a_high_threshold(run):
    graph = nx.disjoint_union(*(nx.random_regular_graph(12, 1000, seed=seed) for seed in (1, 2)))
    graph.add_edge(0, 1000)
    text = run("your_network", edge_list(graph), until="## The final size")
    assert "Do not read that as a safe limit" in text
    assert float(re.search(r"appear from about \$p=([\d.]+)", text)[1]) < 0.15


def test_a_single_edge_is_survived(run):
    assert "With only 2 nodes" in run("your_network", ["source,target", "ann,bo"])


@pytest.mark.parametrize(
    ("lines", "options"),
    [
        (edge_list(nx.path_graph(30)), {}),
        (weighted_list() + weighted_list()[1:9], {"weight": "minutes"}),
        (weighted_list(), {}),
        (["time,source,target", "1,ann,bo", "1,bo,cy", "1,cy,di"], {}),
    ],
    ids=["edges", "weights", "weights not named", "one time"],
)
def test_a_file_without_times_gets_advice_and_the_example(run, lines, options):
    text = run("real_contacts", lines, until="## Four views", **options)
    assert f"cannot use {literal('my_$file$.csv')}" in text
    assert "name their column in the options" in text
    assert "Our record is CollegeMsg" in text


def test_contacts_at_random_times_have_no_bursts(run):
    graph = nx.barabasi_albert_graph(120, 3, seed=1)
    text = run("real_contacts", contact_list(graph, repeats=8, label="$x^{}^|*$"))
    assert "we find no bursts" in text
    assert "times are far apart" not in text
    # Here the true order is one more shuffle, so any gap would be a bias of the trials.
    assert "true order.** The weak infection's chance does not clearly change" in text
    assert "not clearly different for the shortest" in text
    assert "conclusions on your record" in text
    assert "CollegeMsg" not in text


def test_contacts_in_separate_pairs_support_no_conclusion_about_hubs(run):
    text = run("real_contacts", contact_list(nx.caveman_graph(30, 2), repeats=4))
    assert "large outbreaks are too rare" in text
    assert "All five survive" not in text


def test_a_tiny_record_with_durations_is_survived(run):
    rows = ["1,ann,bo,2", "2,bo,cy,0", "3,cy,di,1", "5,ann,di,4", "8,bo,di,1", "9,bo,di,3"]
    text = run(
        "real_contacts", ["time,source,target,length", *rows], time="time", duration="length"
    )
    assert "contacts of no duration, which we leave out: 1" in text
    assert "very small record" in text
    assert "contacts last a large part of the illness" in text


def test_spells_are_taken_as_instants_and_the_chapter_says_so(run):
    rows = [f"{day},{day + 9},n{day % 5},n{(day + 2) % 5}" for day in range(20)]
    text = run("real_contacts", ["start,end,source,target", *rows], until="## Four", end="end")
    assert "contacts last a large part of the illness" in text
    assert "CollegeMsg" not in text


def test_numbered_days_are_far_apart_but_their_contacts_are_not_long(run):
    pairs = edge_list(nx.barabasi_albert_graph(60, 3, seed=1))[1:]
    rows = [f"{day},{pair}" for day in range(30) for pair in pairs[day % 3 :: 3]]
    text = run("real_contacts", ["day,source,target", *rows], until="## Four views")
    assert "times are far apart" in text
    assert "contacts last a large part" not in text
