import multiprocessing
import os
import signal
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import product

import numpy as np
import pytest
from distributed import Client, LocalCluster
from jupyter_client.manager import run_kernel

import netepi_core as ne
from netepi_core._parallel import progress
from tests.dynamics.study import outbreak_sizes

NET, MODEL = ne.barabasi_albert(20_000, 3, rng=1), ne.DiscreteSIR(0.3)
WEIGHTED = ne.Network.from_edges(NET.edges, weights=np.linspace(0.5, 2, NET.n_edges))
CONTACTS = ne.Contacts.from_rows(np.c_[np.arange(NET.n_edges) % 97, NET.edges])
SPELLS = ne.Contacts.from_spells(
    np.c_[CONTACTS.times, CONTACTS.times + 30, CONTACTS.pairs[:, ::-1]], directed=True
)
ONE_WAY = ne.Network.from_edges(NET.edges, weights=WEIGHTED.weights, directed=True)
ENDLESS = ne.Contacts.from_spells([(0, 1e15, *pair) for pair in NET.edges.tolist()])


def results(runs=40, **where):
    outbreaks = ne.simulate(NET, MODEL, runs, times=range(5), rng=1, **where)
    clusters = ne.percolate(NET, [0.3, 0.1], 9, rng=1, **where)
    return [
        frame.to_csv()
        for frame in (outbreaks.to_frame(), outbreaks.to_frame(in_time=True), clusters.to_frame())
    ]


def histories(**where):
    options = {"runs": 9, "initial": 5, "t_max": 8, "rng": 1, "history": True, "by_node": True}
    late = {"immune": range(50), "immune_at": 2}
    people = {"susceptibility": np.linspace(0.2, 3, NET.n_nodes), "initial_among": range(50, 500)}
    outs = [
        ne.simulate(net, ne.SEIR(1, 0.5, 0.5, shape=3), **options, **late, **extra, **where)
        for net, extra in [(WEIGHTED, {}), (CONTACTS, {}), (SPELLS, people), (ONE_WAY, people)]
    ]
    clusters = ne.percolate(WEIGHTED, 0.2, 5, rng=1, **where)
    return [(out.history.to_csv(), out.risk.tolist()) for out in outs], clusters.largest.tolist()


def studies(measure=outbreak_sizes, **where):
    swept = ne.sweep(measure, {"n": [100, 200]}, networks=7, rng=1, **where)
    listed = ne.ensemble(measure, 5, rng=1, **where)
    return swept.samples["sizes"].tolist(), [found["sizes"].tolist() for found in listed]


@pytest.fixture(scope="module")
def cluster():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster:
        yield cluster


@pytest.fixture
def client(cluster):
    with Client(cluster) as client:
        client.wait_for_workers(2, timeout=120)  # an earlier test may have killed some
        yield client


def test_executors_give_the_local_result():
    with ThreadPoolExecutor(3) as pool:
        assert results(executor=pool) == results(workers=1)
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert results(executor=pool) == results(workers=1)
        assert histories(executor=pool) == histories(workers=1)
        assert pool.submit(os._exit, 1).exception()
        with pytest.warns(UserWarning, match="worker died"):
            assert results(executor=pool) == results()


def test_whole_studies_give_the_local_result_on_executors():
    with ThreadPoolExecutor(3) as pool:
        assert studies(executor=pool) == studies(workers=1)
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert studies(executor=pool) == studies()
        with pytest.raises(TypeError, match="top level of a module"):
            ne.sweep(lambda rng: {"x": 1}, executor=pool)


def test_dask_runs_a_study_that_holds_a_network(client):
    net = ne.square_lattice(9)

    def measure(rng, n=50):
        return {"sizes": ne.simulate(net, ne.DiscreteSIR(n / 400), 5, rng=rng).sizes}

    assert studies(measure, executor=client) == studies(measure, workers=1)
    assert os.getpid() not in ne.ensemble(lambda rng: os.getpid(), 4, executor=client)


def test_dask_runs_on_weights_and_contacts(client):
    assert histories(executor=client) == histories(workers=1)


def test_an_adaptive_cluster_is_made_to_start_workers(monkeypatch):
    options = {"n_workers": 0, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        with monkeypatch.context() as patch:
            patch.setattr("netepi_core._parallel.cluster._PATIENCE", 0.1)
            with pytest.raises(TimeoutError, match="no workers"):
                results(executor=client)
        cluster.adapt(minimum=0, maximum=2, interval="50ms")
        assert results(executor=client) == results()


def test_dask_sends_the_network_once(client, monkeypatch):
    sent, scatter = [], client.scatter
    monkeypatch.setattr(client, "scatter", lambda *a, **k: sent.append(a) or scatter(*a, **k))
    assert results(executor=client) == results()
    assert sent == [(NET,)]


@pytest.mark.parametrize("deaths", [1, 2])
def test_dask_survives_workers_that_die_midway(client, monkeypatch, deaths):
    victims = list(client.run(os.getpid).values())[:deaths]

    def kill_after_the_first_chunk(bar, count):
        while victims:
            os.kill(victims.pop(), getattr(signal, "SIGKILL", signal.SIGTERM))

    expected = results(2000)
    monkeypatch.setattr(progress.tqdm, "update", kill_after_the_first_chunk)
    assert results(2000, executor=client) == expected
    assert not victims


@pytest.mark.parametrize(
    ("net", "model"),
    [*product([NET, WEIGHTED], [ne.SIS(2), ne.DiscreteSIS(0.5, 0.5)]), (ENDLESS, ne.SIS(2))],
)
@pytest.mark.filterwarnings("ignore:.*in a record of")
def test_ctrl_c_stops_an_endless_run_inside_an_ensemble(net, model):
    ne.simulate(net, model, 1, t_max=1)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts without it
    threads = threading.active_count()
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        ne.ensemble(lambda rng: ne.simulate(net, model, initial=100, t_max=1e15, rng=rng), 4, rng=1)
    timer.join()
    assert threading.active_count() <= threads + 1  # tqdm may start its monitor


@pytest.mark.parametrize("is_terminal", [True, False])
def test_the_bar_shows_only_in_a_terminal(is_terminal, monkeypatch, capsys):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    ne.ensemble(lambda _: time.sleep(0.01), 3)
    assert ("network/s" in capsys.readouterr().err) == is_terminal


@pytest.mark.parametrize("is_live", [True, False])
def test_a_live_kernel_is_told_from_one_that_stores_outputs(is_live):
    code = "from netepi_core._parallel.progress import _is_watched; assert _is_watched() is "
    with run_kernel() as kernel:
        reply = kernel.execute_interactive(code + str(is_live), allow_stdin=is_live, timeout=120)
    assert reply["content"]["status"] == "ok"
