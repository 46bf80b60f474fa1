"""Chapters 6 to 8 run unchanged on a reader's file, and say what is true of it."""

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


def contact_list(graph, repeats, label="n{}", since=0):
    """Every pair meets `repeats` times, at random moments."""
    rng, pairs = np.random.default_rng(1), edge_list(graph, label)[1:]
    rows = [f"{since + rng.integers(10**5)},{pair}" for pair in pairs for _ in range(repeats)]
    return ["time,source,target", *rows]


def numbers(pattern, text):
    return [float(number) for number in re.search(pattern, text).groups()]


def test_a_power_law_is_found_and_random_wiring_needs_no_simulation(run):
    graph = nx.barabasi_albert_graph(3000, 3, seed=1)
    text = run("your_network", edge_list(graph, label="$x^{}^|*$"))
    assert "In your network the power law beats the exponential" in text
    assert "degrees tell most of the story" in text
    assert "can stand in for the simulation" in text
    assert literal("$x^") in text
    assert "$x^" not in text
    assert "CollegeMsg" not in text


def test_separate_households_have_no_tail_and_hold_an_outbreak_in(run):
    text = run("your_network", edge_list(nx.caveman_graph(30, 6)))
    assert "no tail to fit" in text
    assert re.search("In your network the wiring matters: .* outbreak smaller", text)
    assert "misses by more than the noise" in text


def test_the_exercise_on_weights_takes_the_readers_own(run):
    text = run("your_network", weighted_list(), weight="minutes")
    assert "as a share of 150 nodes" in text


@pytest.mark.parametrize("name", ["your_network", "immunisation"])
@pytest.mark.parametrize("graph", [nx.path_graph(2), nx.star_graph(9)], ids=["pair", "star"])
def test_a_tiny_network_is_survived(run, name, graph):
    text = run(name, edge_list(graph))
    assert "your network" in text.lower()
    assert "CollegeMsg" not in text


def test_equal_degrees_leave_nothing_to_aim_at(run):
    lines = edge_list(nx.random_regular_graph(8, 500, seed=1))
    text = run("immunisation", lines, until="## The epidemic immunises")
    assert "66.7% by degree, against 67% at random" in text


def test_a_ring_is_too_sparse_for_the_chapters_infection(run):
    text = run("immunisation", edge_list(nx.cycle_graph(50)), until="## The epidemic immunises")
    assert "too sparse" in text
    assert "no major outbreak, even with no doses" in text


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
def test_a_file_without_times_gets_advice_and_the_school(run, lines, options):
    text = run("real_contacts", lines, until="An epidemic takes weeks", **options)
    assert f"cannot use {literal('my_$file$.csv')}" in text
    assert "name their column in the options" in text
    assert "lie within a class" in text


def test_contacts_at_random_times_need_no_clock(run):
    graph = nx.barabasi_albert_graph(120, 5, seed=1)
    text = run("real_contacts", contact_list(graph, repeats=20, label="$x^{}^|*$"))
    assert "we let the record last two days" in text
    assert "exponential period (-" in text
    assert "5. well mixed (+" in text
    assert not re.search(r"(no change|shuffled times|no clock) \(", text)
    assert "lie within a class" not in text
    assert "too coarse" not in text
    assert "$x^" not in text


def test_closing_a_group_stops_an_infection_that_cannot_leave_it(run):
    text = run("real_contacts", contact_list(nx.caveman_graph(4, 30), 4, since=1_600_000_000))
    assert "seconds since 1970" in text
    assert "the 4 groups" in text
    still_open, own, other = numbers(r"outbreak is (\d+)%. .* makes it (\d+)%; .*?, (\d+)%", text)
    assert own < still_open - 20
    assert abs(other - still_open) < 15


def test_people_who_arrive_late_are_pointed_out(run):
    rows = [f"2024-03-{day:02},n{day},n{day + 1}" for day in range(1, 29) for _ in range(3)]
    text = run("real_contacts", ["date,source,target", *rows], until="## Details of the illness")
    assert "have a contact in the first five days" in text


def test_a_tiny_record_with_durations_is_survived(run):
    rows = ["1,ann,bo,2", "2,bo,cy,0", "3,cy,di,1", "5,ann,di,4", "8,bo,di,1", "9,bo,di,3"]
    lines = ["time,source,target,length", *rows]
    assert "very small record" in run("real_contacts", lines, time="time", duration="length")


def test_spells_are_used_as_spells(run):
    rows = [f"{day},{day + 9 - day // 4},n{day % 5},n{(day + 2) % 5}" for day in range(20)]
    text = run("real_contacts", ["start,end,source,target", *rows], end="end")
    assert "the record is yours" in text
    # Every pair is nearly always in contact, so even a brief illness hardly feels the clock.
    timed, untimed = numbers(
        r"takes (\d+)% of the people on average in the record, and (\d+)%", text
    )
    assert abs(timed - untimed) < 15


def test_numbered_days_are_too_coarse_for_a_brief_illness(run):
    pairs = edge_list(nx.barabasi_albert_graph(60, 3, seed=1))[1:]
    rows = [f"{day},{pair}" for day in range(30) for pair in pairs[day % 3 :: 3]]
    text = run("real_contacts", ["day,source,target", *rows])
    assert "Set `DAY`" in text
    assert "too coarse for the briefest" in text
