import math
import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import netepi_core as ne

NET = ne.Network.from_edges([("a", "b"), ("b", "c"), ("d", (1, 2))], nodes=["alone"])
CHANCES = st.sampled_from([0, 1e-300, 1e-9, 0.3, 1])
RATES = st.sampled_from([0, 1e-300, 0.7, 1e12])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"initial": [0]}, "initial holds 0"),
        ({"initial": ["a"], "immune": ["a"]}, "'a' is in both"),
        ({"initial": 0}, "at least 1, not 0"),
        ({"initial": 0.01}, "0.01"),
        ({"initial": "a"}, "list of labels"),
        ({"initial": []}, "empty"),
        ({"initial": 7}, "at most 6"),
        ({"initial": 6, "immune": ["a"]}, "at most 5"),
        ({"initial_degree": 9}, "initial_degree=9"),
        ({"initial": ["a"], "initial_degree": 1}, "needs a count"),
        ({"model": ne.SIS(1)}, "t_max or times"),
        ({"model": ne.DiscreteSIS(0.1)}, "t_max or times"),
        ({"model": ne.SIS(1), "t_max": math.inf}, "finite t_max"),
        ({"immune": {"a": False}}, "list of node labels"),
        ({"times": [0.5]}, "whole steps"),
        ({"times": [2, 1]}, "increasing"),
        ({"times": [3], "t_max": 2}, "t_max=2"),
        ({"t_max": math.nan}, "nan"),
        ({"runs": 10**9, "times": range(10**4)}, "GB.*limit"),
        ({"workers": 0}, "workers"),
        ({"executor": "dask"}, "executor"),
        ({"rng": -1}, "rng"),
        ({"history": "yes"}, "history must be True or False"),
        ({"immune": ["a"], "immune_at": 1}, "immune_at needs SI, SIR or SEIR.*DiscreteSIR"),
        ({"model": ne.SIS(1), "immune": ["a"], "immune_at": 1}, "immune_at needs.*not SIS"),
        ({"model": ne.SI(1), "immune_at": 1}, "needs immune"),
        ({"model": ne.SI(1), "immune": ["a"], "immune_at": -1}, "immune_at must be.*-1"),
        ({"model": ne.SI(1), "immune": ["a"], "immune_at": [math.nan]}, "immune_at must be.*nan"),
        ({"model": ne.SI(1), "immune": ["a"], "immune_at": [1, 2]}, "each of the 1 labels"),
        ({"model": ne.SI(1), "immune": {"a", "b"}, "immune_at": [1, 2]}, "not a set"),
        ({"initial": {"a": "E"}}, "state 'E'; for DiscreteSIR"),
        ({"initial": {}}, "empty"),
        ({"initial_among": ["z"]}, "initial_among holds 'z'"),
        ({"initial_among": np.ones(6, bool)}, "for a mask"),
        ({"initial_among": []}, "at most 0.*in initial_among"),
        ({"initial_among": ["a"], "immune": ["a"]}, "at most 0"),
        ({"initial_among": ["a"], "initial": ["a"]}, "initial_among needs a count"),
        ({"susceptibility": {"z": 1}}, "susceptibility holds 'z', which is not a node"),
        ({"susceptibility": {"b": -1}}, "not negative, but 'b' has -1"),
        ({"susceptibility": {"b": "low"}}, "'b' has 'low'"),
        ({"infectiousness": [1, 1, math.nan, 1, 1, 1]}, "infectiousness must.*'b' has nan"),
        ({"infectiousness": pd.Series([1, None], ["a", "c"], "Float64")}, "'c' has (nan|<NA>)"),
        ({"infectiousness": pd.Series([1, 2], ["a", "a"])}, "'a' more than once"),
        ({"infectiousness": pd.Series(np.ones(6))}, "holds 0, which is not a node"),
        ({"infectiousness": [1, 2]}, "each of the 6 nodes"),
        ({"infectiousness": 0.5}, "each of the 6 nodes"),
        ({"infectiousness": {"a": 1e200}, "susceptibility": {"b": 1e200}}, "infinite"),
        ({"model": ne.DiscreteSI(1, per_node=True), "susceptibility": {}}, "per_node.*suscept"),
        ({"initial": {"z": "I"}}, "initial holds 'z'"),
    ],
)
def test_refusals_name_the_cause(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ne.simulate(NET, **{"model": ne.DiscreteSIR(0.5)} | options)


@pytest.mark.parametrize("make", [lambda: ne.SIS(0, 1e308), lambda: ne.SEIR(1e17, 1, 1e17)])
def test_rates_that_floating_point_cannot_follow_are_refused(make):
    with pytest.raises(ValueError, match="recovery_rate"):
        make()


def test_factors_may_be_a_dict_a_series_or_an_array():
    by_label = {(1, 2): 0.2, "b": 0.5, "a": 3}
    forms = [by_label, pd.Series(by_label), [by_label.get(label, 1) for label in NET.labels]]
    for name in ("susceptibility", "infectiousness"):
        found = [
            ne.simulate(NET, ne.SIR(1), rng=1, **{name: form}).sizes.tolist() for form in forms
        ]
        assert found[0] == found[1] == found[2]


@pytest.mark.parametrize("model", [ne.DiscreteSIR(1), ne.SI(1e9)])
@pytest.mark.parametrize("zero", [0, -0.0, np.False_])
def test_a_factor_of_0_stops_even_a_certain_infection(model, zero):
    assert ne.simulate(NET, model, 1, ["a"], susceptibility={"b": zero}).sizes == 1
    assert ne.simulate(NET, model, 1, ["a"], infectiousness={"b": zero}).sizes == 2


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["initial", "immune", "initial_among"])
def test_a_mask_of_zeros_and_ones_is_not_taken_for_labels_in_silence(name):
    net = ne.square_lattice(2)
    with pytest.warns(UserWarning, match=f"{name} has a 0 or 1 for each node") as caught:
        ne.simulate(net, ne.SIR(1), **{name: np.array([0, 0, 0, 1])})
    assert caught[0].filename == __file__
    ne.simulate(net, ne.SIR(1), **{name: [0, 1]})
    ne.simulate(ne.Network.from_edges([(0, 1)]), ne.SIR(1), initial=[0, 1])


def test_a_table_in_time_can_hold_every_compartment():
    out = ne.simulate(NET, ne.SEIR(3, 1), 20, times=[0, 1, 3], rng=1)
    table = out.to_frame(in_time=True, compartments=True)
    assert list(out.to_frame(in_time=True)) == ["infected", "ever_infected"]
    assert table[["infected", "ever_infected"]].equals(out.to_frame(in_time=True))
    for name in ("susceptible", "exposed", "recovered"):
        assert (table[name].unstack() == getattr(out, name)).all(axis=None)


def test_the_per_node_rule_refuses_weights():
    net = ne.Network.from_edges([("a", "b")], weights=[2])
    with pytest.raises(ValueError, match=r"per_node=True.*weights"):
        ne.simulate(net, ne.DiscreteSI(0.5, per_node=True))


@pytest.mark.parametrize(
    "make",
    [
        ne.DiscreteSI,
        ne.DiscreteSIR,
        ne.SIS,
        lambda p: ne.percolate(NET, p),
        lambda r: ne.SIR(1, r),
        lambda r: ne.SEIR(1, r),
        lambda r: ne.DiscreteSIS(1, r),
    ],
)
@pytest.mark.parametrize("value", [-0.1, math.nan, math.inf, "0.1"])
def test_bad_chances_and_rates_are_refused(make, value):
    with pytest.raises((ValueError, TypeError), match="must be"):
        make(value)


@pytest.mark.parametrize(
    ("model", "seed", "size", "duration"),
    [
        (ne.DiscreteSIR(1), "a", 3, 3),
        (ne.DiscreteSIR(0), "a", 1, 1),
        (ne.DiscreteSIR(1), "alone", 1, 1),
        (ne.DiscreteSIR(1, 0), (1, 2), 2, 1),
        (ne.DiscreteSI(1), "a", 3, 2),
        (ne.DiscreteSI(1, per_node=True), "a", 3, 2),
        (ne.DiscreteSI(0, per_node=True), "a", 1, 0),
        (ne.SIR(0, 0), "a", 1, 0),
    ],
)
def test_extreme_chances_give_the_right_result_and_end(model, seed, size, duration):
    out = ne.simulate(NET, model, runs=3, initial=[seed])
    assert out.to_frame().to_dict("list") == {"size": [size] * 3, "duration": [duration] * 3}


@given(
    st.builds(ne.erdos_renyi, st.integers(5, 70), st.sampled_from([0, 1, 4]), st.integers(0, 9)),
    st.one_of(
        *(
            st.builds(m, CHANCES, CHANCES, per_node=st.booleans())
            for m in (ne.DiscreteSIS, ne.DiscreteSIR)
        ),
        *(st.builds(m, RATES, st.sampled_from([0, 1])) for m in (ne.SIS, ne.SIR)),
    ),
)
def test_counts_are_conserved_and_depend_on_rng_alone(net, model):
    options = {"runs": 20, "initial": 2, "immune": [3], "t_max": 6, "rng": 5}
    out = ne.simulate(net, model, times=range(7), by_degree=True, workers=3, **options)
    assert (out.infected[:, 0] == 2).all()
    assert (out.ever_infected[:, -1] == out.sizes).all()
    assert (
        (out.infected_by_degree >= 0) & (out.infected_by_degree <= out.sizes_by_degree[:, None])
    ).all()
    assert (out.sizes_by_degree <= out.nodes_by_degree).all()
    assert (out.sizes < net.n_nodes).all()
    bare = ne.simulate(net, model, workers=1, **options)
    assert bare.to_frame().equals(out.to_frame())


def test_major_outbreaks_keep_their_records():
    out = ne.simulate(NET, ne.DiscreteSIR(1), 200, times=[9], rng=1)
    major = out.major(3)
    assert len(major) == np.count_nonzero(out.sizes == 3) > 0
    assert (major.to_frame(in_time=True)["ever_infected"] == 3).all()
    assert "0 runs" in repr(out.major(4))


@pytest.mark.filterwarnings("error")
def test_networkx_graphs_and_their_views_are_accepted():
    graph = nx.Graph(list(nx.karate_club_graph().edges))
    net, model = ne.Network.from_networkx(graph), ne.SIR(0.5)
    ours = ne.simulate(net, model, 50, list(graph[33]), immune=list(graph[4]), rng=1)
    theirs = ne.simulate(graph, model, 50, graph[33], immune=graph[4], rng=1)
    assert theirs.to_frame().equals(ours.to_frame())
    for call in (
        lambda net: ne.percolate(net, 0.3, rng=1).largest,
        lambda net: ne.immunise(net, 0.2, rng=1),
        lambda net: ne.rewire(net, rng=1).edges,
        ne.non_backtracking_eigenvalue,
    ):
        np.testing.assert_array_equal(call(graph), call(net))


def test_a_networkx_graph_does_not_lose_its_weights_in_silence():
    graph, model = nx.karate_club_graph(), ne.SIR(0.5)
    with pytest.warns(ne.SimplificationWarning, match="weight='weight'") as caught:
        out = ne.simulate(graph, model, 50, rng=1)
    assert caught[0].filename == __file__
    unweighted = ne.simulate(ne.Network.from_networkx(graph), model, 50, rng=1)
    np.testing.assert_array_equal(out.sizes, unweighted.sizes)


def test_times_may_pass_t_max_by_rounding_and_t_max_may_be_infinite():
    out = ne.simulate(NET, ne.SIR(5), times=np.arange(0, 0.31, 0.1), t_max=0.3, rng=1)
    assert out.times[-1] > 0.3
    assert (out.ever_infected[:, -1] == out.sizes).all()
    for model in (ne.SIR(5), ne.DiscreteSIR(0.5)):
        endless = ne.simulate(NET, model, t_max=math.inf, rng=1)
        assert endless.to_frame().equals(ne.simulate(NET, model, rng=1).to_frame())


@pytest.mark.parametrize(
    ("initial", "words"),
    [(7, "7 random seeds"), (1, "1 random seed,"), ([7], "the seed 7,"), ([7, 8], "2 given seeds")],
)
def test_the_result_says_how_it_was_seeded(initial, words):
    out = ne.simulate(ne.square_lattice(3), ne.SIR(1), 5, initial, rng=1)
    assert f"from {words}" in repr(out.major(1))


def test_import_is_light():
    code = "import sys, netepi_core; print({'matplotlib', 'networkx', 'dask'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
