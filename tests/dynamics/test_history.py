import math
import pickle
import subprocess
import sys
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import netepi_core as ne
from netepi_core import _checks
from netepi_core.dynamics import _history, _task
from tests.dynamics.tolerances import assert_share

PLAIN = ne.barabasi_albert(40, 2, rng=1)
WEIGHTED = ne.Network.from_edges(PLAIN.edges, weights=np.geomspace(0.1, 5, PLAIN.n_edges))
CONTACTS = ne.Contacts.from_rows(np.c_[np.arange(770) % 13 / 2, np.tile(PLAIN.edges[:70], (11, 1))])
SPELLS = ne.Contacts.from_spells(
    np.c_[CONTACTS.times, CONTACTS.times + np.arange(770) % 4 / 4 + 0.1, CONTACTS.pairs]
)
BOTH = np.r_[PLAIN.edges, PLAIN.edges[::2, ::-1]]
ONE_WAY = ne.Network.from_edges(BOTH, directed=True)
ONE_WAY_ROWS = np.c_[np.arange(4 * len(BOTH)) % 13 / 2, np.tile(BOTH, (4, 1))]
IN_TIME = [
    CONTACTS,
    SPELLS,
    ne.Contacts.from_rows(ONE_WAY_ROWS, directed=True),
    ne.Contacts.from_spells(np.c_[ONE_WAY_ROWS[:, 0] - 1, ONE_WAY_ROWS], directed=True),
]
DISCRETE = [ne.DiscreteSI(0.2), ne.DiscreteSIR(0.6), ne.DiscreteSIR(0.4, 0.5), ne.DiscreteSIS(0.4)]
PER_NODE = [ne.DiscreteSIR(0.6, 0.5, per_node=True), ne.DiscreteSIS(0.5, 0.5, per_node=True)]
LASTING = [ne.SI(0.3), ne.SIR(1), ne.SIR(1, 1, 2.5), ne.SEIR(2, 2, 1, math.inf, math.inf)]
CASES = [
    *[(net, model, None) for net in (PLAIN, ONE_WAY) for model in PER_NODE],
    *[(net, model, None) for net in (PLAIN, WEIGHTED, ONE_WAY) for model in DISCRETE],
    *[(net, ne.SIS(0.8), None) for net in (PLAIN, WEIGHTED, ONE_WAY, *IN_TIME)],
    *[
        (net, model, immune_at)
        for net in (PLAIN, WEIGHTED, ONE_WAY, *IN_TIME)
        for model in LASTING
        for immune_at in (None, [0, 1, 2.5])
    ],
]
each_case = pytest.mark.parametrize(("net", "model", "immune_at"), CASES, ids=lambda x: str(x)[:45])
TIMES = range(6)
pytestmark = pytest.mark.filterwarnings("ignore:contacts of duration")


def simulate(net, model, immune_at, **options):
    return ne.simulate(net, model, 30, 2, [0, 1, 7], t_max=5, rng=1, immune_at=immune_at, **options)


@each_case
def test_recording_and_workers_change_nothing(net, model, immune_at):
    everything = {"times": TIMES, "history": True, "by_node": True, "by_degree": not net.directed}
    full = simulate(net, model, immune_at, workers=3, **everything)
    bare = simulate(net, model, immune_at, workers=1)
    assert bare.to_frame().equals(full.to_frame())
    assert (bare.history, bare.risk, bare.susceptible, bare.exposed) == (None,) * 4
    assert full.history.equals(simulate(net, model, immune_at, workers=1, history=True).history)


@each_case
def test_the_history_tells_the_same_story_as_the_counts(net, model, immune_at):
    out = simulate(net, model, immune_at, times=TIMES, history=True, by_node=True)
    curves = {"S": out.susceptible, "E": out.exposed, "I": out.infected, "R": out.recovered}
    for run in range(len(out)):
        for time in TIMES:
            counts = Counter(out.state(time, run).values())
            assert counts == Counter({name: curve[run, time] for name, curve in curves.items()})
    history = out.history
    assert history.equals(history.sort_values(["run", "time"], kind="stable"))
    cases = history[history.state.isin(["E", "I"])].drop_duplicates(["run", "node"])
    assert np.bincount(cases.run).tolist() == out.sizes.tolist()
    assert (cases.node.value_counts().reindex(net.labels, fill_value=0) / 30 == out.risk).all()


@each_case
def test_each_infection_but_the_seeds_comes_from_an_infectious_neighbour(net, model, immune_at):
    out = simulate(net, model, immune_at, history=True)
    history = out.history
    is_infection = history.state == ("E" if isinstance(model, ne.SEIR) else "I")
    assert history.source[~is_infection].isna().all()
    seeds = history[is_infection & history.source.isna()]
    assert (len(seeds), seeds.time.max()) == (2 * len(out), 0)
    infections = history.dropna()
    assert len(infections) > 20
    for run, time, node, _, source in infections.itertuples(index=False):
        assert [source, node] in pairs_at(net, time)
        assert out.state(time - 1 if hasattr(model, "p") else time, run)[source] == "I"
    latest = {}
    for run, _, node, state, source in history.itertuples(index=False):
        assert source is pd.NA or latest[run, source] == "I"  # causes come first
        latest[run, node] = state


def pairs_at(net, time):
    if isinstance(net, ne.Network):
        pairs = net.edges
    elif "spells" in repr(net):
        starts = net.times - net.times[0]
        pairs = net.pairs[(starts <= time) & (time < starts + net.durations)]
    else:
        pairs = net.pairs[net.times == time]
    return net.labels[pairs if net.directed else np.r_[pairs, pairs[:, ::-1]]].tolist()


@each_case
def test_the_cases_tell_the_same_story_as_the_history(net, model, immune_at):
    out = simulate(net, model, immune_at, history=True)
    expected, current = [], {}
    for run, time, node, state, source in out.history.itertuples(index=False):
        case = current.get((run, node))
        if case and math.isnan(case["recovered"]):
            case["onset" if state == "I" else "recovered"] = time
        elif state in "EI":
            parent = {"generation": -1, "offspring": 0} if source is pd.NA else current[run, source]
            parent["offspring"] += 1
            case = current[run, node] = {"run": run, "node": node, "source": source}
            case |= {"generation": parent["generation"] + 1, "infected": time}
            case |= {"onset": time if state == "I" else math.nan, "recovered": math.nan}
            case["offspring"] = 0
            expected.append(case)
    assert out.cases.equals(pd.DataFrame(expected).astype(out.cases.dtypes))
    if not isinstance(model, ne.SI | ne.DiscreteSI):
        is_open = out.cases.recovered.isna().groupby(out.cases.run).any()
        assert out.unfinished.tolist() == is_open.tolist()


def sources_of_c(net, model, **options):
    out = ne.simulate(net, model, 50_000, ["a", "b"], rng=1, history=True, **options)
    return out.history.query("node == 'c'").source.dropna()


@pytest.mark.parametrize("model", [ne.SI(1), ne.DiscreteSIR(0.9), ne.SIR(1, 1, math.inf)], ids=str)
def test_rival_sources_are_credited_in_proportion_to_their_weights(model):
    pairs = [("a", "c"), ("b", "c")]
    assert_share(sources_of_c(ne.Network.from_edges(pairs), model) == "a", 1 / 2)
    assert_share(sources_of_c(ne.Network.from_edges(pairs, weights=[1, 3]), model) == "a", 1 / 4)


def test_the_source_is_a_true_race():
    # a wins if it transmits first, perhaps after b has recovered: 1/6 + 1/6 × 1/2.
    net = ne.Network.from_edges([("a", "c"), ("b", "c")], weights=[1, 3])
    sources = sources_of_c(net, ne.SIR(1, 1))
    assert_share(np.arange(50_000) < (sources == "a").sum(), 1 / 4)
    contacts = ne.Contacts.from_rows([(0, "a", "c"), (0, "b", "c"), (1, "b", "c")], [1, 3, 0])
    assert_share(sources_of_c(contacts, ne.SI(1)) == "a", 1 / 4)


def test_sources_follow_direction_factors_and_spells():
    arcs, spreads = [("a", "c"), ("b", "c"), ("c", "a")], {"infectiousness": {"b": 3}}
    net = ne.Network.from_edges(arcs, weights=[2, 1, 50], directed=True)
    assert_share(sources_of_c(net, ne.SI(1), **spreads) == "a", 2 / 5)
    instants = ne.Contacts.from_rows([(0, *arc) for arc in arcs], [2, 1, 50], directed=True)
    assert_share(sources_of_c(instants, ne.SI(1), **spreads) == "a", 2 / 5)
    # a has c to itself until 1; then b, with two spells, has six parts in seven.
    spells = [(0, 99, "a", "c"), (1, 99, "b", "c"), (1, 99, "c", "b"), (0.2, 0.3, "c", "d")]
    sources = sources_of_c(ne.Contacts.from_spells(spells), ne.SI(1), immune=["d"], **spreads)
    assert_share(sources == "b", math.exp(-1) * 6 / 7)


def test_a_history_keeps_labels_as_they_are():
    labels = [(0, 1), "b", 2**60 + 1]
    path = ne.Network.from_edges([labels[:2], labels[1:]])
    history = ne.simulate(path, ne.DiscreteSI(1), 1, labels[:1], history=True).history
    assert history.to_dict("list") == {
        "run": [0] * 3,
        "time": [0, 1, 2],
        "node": labels,
        "state": ["I"] * 3,
        "source": [None, *labels[:2]],
    }
    pair = ne.Network.from_edges([(2**60 + 1, 5)])
    history = ne.simulate(pair, ne.SI(1), 1, [2**60 + 1], history=True).history
    assert history.source.tolist() == [pd.NA, 2**60 + 1]


def test_a_run_can_start_again_from_a_state():
    model = ne.SEIR(1, 1)
    first = ne.simulate(WEIGHTED, model, 1, 10, rng=1, history=True)
    state = first.state(1.5)
    assert set(state.values()) == set("SEIR")
    assert ne.simulate(WEIGHTED, model, 1, state, rng=2, history=True).state(0) == state


@pytest.mark.parametrize(("net", "model", "_"), [case for case in CASES if not case[2]], ids=str)
def test_the_state_of_a_finished_run_gives_runs_of_size_0(net, model, _):
    out = ne.simulate(net, model, 3, {0: "R", 1: "S"}, times=[0, 2], history=True)
    assert out.to_frame().to_dict("list") == {"size": [0] * 3, "duration": [0] * 3}
    assert (out.susceptible == net.n_nodes - 1).all()
    assert (len(out.cases), out.unfinished.any()) == (0, False)


def test_selected_runs_keep_all_their_records():
    out = simulate(SPELLS, ne.SEIR(1, 2, 2), None, times=TIMES, history=True)
    some = out.select(out.to_frame()["duration"] < 5)
    assert 0 < len(some) < len(out)
    assert not some.unfinished.any()
    assert (some.exposed == out.exposed[~out.unfinished]).all()
    kept = out.cases[~out.unfinished[out.cases.run]].reset_index(drop=True)
    assert some.cases.drop(columns="run").equals(kept.drop(columns="run"))
    for mask in ([True], np.arange(30) % 2, pd.Series(out.unfinished)[::-1]):
        with pytest.raises(ValueError, match="mask"):
            out.select(mask)


def test_major_outbreaks_keep_their_history_and_get_their_own_risk():
    net = ne.Network.from_edges([("a", "b"), ("b", "c")], nodes=["alone"])
    options = {"runs": 40, "rng": 1, "by_node": True, "times": [9]}
    out = ne.simulate(net, ne.SEIR(1e9, 1e3), history=True, **options)
    major = out.major(3)
    assert 0 < len(major) < 40
    assert major.risk.tolist() == [0, 1, 1, 1]
    assert major.history.groupby("run").time.max().to_dict() == dict(enumerate(major.durations))
    assert major.susceptible.tolist() == [[1]] * len(major)
    assert len(out.major(4).history) == 0
    with pytest.raises(ValueError, match="history=True"):
        _ = ne.simulate(net, ne.SEIR(1e9, 1e3), **options).major(3).risk


def test_results_survive_pickling():
    out = simulate(WEIGHTED, ne.SEIR(1, 1), [0, 1, 2], times=TIMES, history=True, by_node=True)
    history, cases, stored = out.history, out.cases, pickle.dumps(out)
    assert b"pandas" not in stored
    copy = pickle.loads(stored)
    assert copy.history.equals(history)
    assert copy.cases.equals(cases)
    assert (copy.recovered == out.recovered).all()
    assert (copy.risk == out.risk).all()


def test_pickles_from_before_histories_still_open():
    out = ne.simulate(PLAIN, ne.SIR(1), 5, times=TIMES, rng=1)
    old_model, old = object.__new__(ne.SIR), object.__new__(ne.Outbreaks)
    vars(old_model).update(rate=1, recovery_rate=1.0)
    vars(old).update({k: v for k, v in vars(out).items() if k[0] != "_"}, model=old_model)
    del vars(old)["unfinished"]
    old = pickle.loads(pickle.dumps(old))
    assert (old.model, repr(old)) == (out.model, repr(out).replace(" from 1 random seed", ""))
    assert (old.history, old.cases, old.risk, old.recovered, old.unfinished) == (None,) * 5
    assert (old.major(1).infected == out.infected).all()


@each_case
def test_a_log_that_overflows_loses_nothing(net, model, immune_at, monkeypatch):
    expected = simulate(net, model, immune_at, history=True, by_node=True)
    monkeypatch.setattr(_task, "_FIRST_LOG", 3)
    found = simulate(net, model, immune_at, history=True, by_node=True)
    assert found.history.equals(expected.history)
    assert (found.risk == expected.risk).all()


@pytest.mark.parametrize(
    ("model", "options"),
    [
        (ne.SIS(5), {"runs": 1, "initial": 20, "t_max": 1e15}),
        (ne.SI(1), {"runs": 10**5}),
        (ne.SI(0), {"runs": 10**5, "immune": range(30)}),
    ],
)
def test_a_history_that_cannot_fit_is_refused(model, options, monkeypatch):
    monkeypatch.setattr(_checks, "memory_limit", lambda: 10**8)
    with pytest.raises(ValueError, match=r"history=True.*GB"):
        ne.simulate(WEIGHTED, model, history=True, rng=1, **options)


def test_a_long_history_is_judged_from_its_start(monkeypatch):
    monkeypatch.setattr(_checks, "memory_limit", lambda: 10**8)
    monkeypatch.setattr(_history, "_FAIR_SAMPLE", 1000)
    with pytest.raises(ValueError, match="with 4,000,000 events"):
        ne.simulate(PLAIN, ne.SI(1), 10**5, history=True)


@pytest.mark.parametrize("net", [PLAIN, WEIGHTED])
def test_one_endless_run_is_judged_from_the_time_that_it_has_reached(net, monkeypatch):
    pace = len(ne.simulate(net, ne.SIS(5), 1, 20, t_max=1000, history=True, rng=1).history) / 1000
    monkeypatch.setattr(_history, "_FAIR_SAMPLE", 10**6)
    with pytest.raises(ValueError, match="events in a run that lasts until 1e") as refusal:
        ne.simulate(net, ne.SIS(5), 1, 20, t_max=1e12, history=True, rng=1)
    foreseen = float(str(refusal.value).split()[2])
    assert foreseen == pytest.approx(pace * 1e12, rel=0.05)


def test_a_long_run_that_is_dying_out_is_not_refused(monkeypatch):
    monkeypatch.setattr(_history, "_FAIR_SAMPLE", 10**4)
    monkeypatch.setattr(_task, "_FIRST_LOG", 15_000)
    out = ne.simulate(
        ne.square_lattice(100), ne.SIS(0.1), 1, 10**4, t_max=1e12, history=True, rng=1
    )
    assert len(out.history) > 20_000


def test_a_settled_run_that_dies_out_before_long_is_not_refused(monkeypatch):
    clique, options = ne.erdos_renyi(30, 29), {"initial": 15, "t_max": 1e15, "rng": 1}
    expected = ne.simulate(clique, ne.SIS(2.2 / 29), 1, history=True, **options).history
    monkeypatch.setattr(_history, "_FAIR_SAMPLE", len(expected) // 3)
    monkeypatch.setattr(_history, "_STEADY", 0.1)
    monkeypatch.setattr(_task, "_FIRST_LOG", len(expected) // 2)
    assert expected.time.max() > 100
    assert ne.simulate(clique, ne.SIS(2.2 / 29), 1, history=True, **options).history.equals(
        expected
    )


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_a_cap_on_the_process_counts_as_the_limit_of_memory():
    code = (
        "import resource, netepi_core as ne; net = ne.square_lattice(2); "
        "resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, -1)); "
        "ne.simulate(net, ne.SI(1), 10**6, times=range(99))"
    )
    failure = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    assert "the limit on this computer is 2.0 GB" in failure


def test_states_that_are_not_known_are_refused():
    out = ne.simulate(PLAIN, ne.SIR(1), 2, t_max=1, history=True)
    for arguments, message in [((2,), "t_max=1"), ((0, 2), "below 2"), ((-1,), "negative")]:
        with pytest.raises(ValueError, match=message):
            out.state(*arguments)
    with pytest.raises(ValueError, match="history=True"):
        ne.simulate(PLAIN, ne.SIR(1)).state(0)


SIZES = st.sampled_from([1e-300, 1e-9, 1, 1e9, 1e300])
SHAPES = st.sampled_from([1e-300, 0.1, 1, 2, 1e300, math.inf])
RATES = st.one_of(st.just(0), SIZES)


@settings(max_examples=300)
@given(
    st.lists(SIZES, min_size=1, max_size=3),
    st.one_of(
        st.tuples(RATES, RATES, RATES, SHAPES, SHAPES)
        .filter(lambda values: not 0 < values[1] < values[2] / 1e10)
        .map(lambda values: ne.SEIR(*values)),
        st.builds(ne.SIR, RATES, RATES, SHAPES),
        st.builds(ne.SIS, RATES, st.sampled_from([0, 1])),
        st.builds(ne.DiscreteSIS, *[st.sampled_from([0, 1e-300, 0.3, 1])] * 2),
    ),
    st.sampled_from(["network", "instants", "spells"]),
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_extreme_values_give_a_whole_and_finite_history(sizes, model, form):
    net = ne.Network.from_edges(PLAIN.edges, weights=np.resize(sizes, PLAIN.n_edges))
    if form == "spells" and not hasattr(model, "p"):
        lengths = np.resize(np.minimum(sizes, 1e9), CONTACTS.n_contacts)
        net = ne.Contacts.from_spells(
            np.c_[CONTACTS.times, CONTACTS.times + lengths, CONTACTS.pairs]
        )
    if form == "instants" and not hasattr(model, "p"):
        rows = np.c_[CONTACTS.times, CONTACTS.pairs]
        net = ne.Contacts.from_rows(rows, np.resize(sizes, len(rows)))
    t_max = 5 if isinstance(model, ne.SIS | ne.DiscreteSIS) else None
    out = ne.simulate(net, model, 5, 2, times=TIMES, t_max=t_max, rng=1, history=True)
    assert np.isfinite(out.durations).all()
    assert min(c.min() for c in (out.susceptible, out.exposed, out.infected, out.recovered)) >= 0
    infections = out.history[out.history.state == ("E" if isinstance(model, ne.SEIR) else "I")]
    assert infections.source.isna().sum() == 2 * 5
    assert infections.groupby("run").node.nunique().tolist() == out.sizes.tolist()
