import math
import pickle
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import networkx as nx
import numpy as np
import pytest
from scipy.linalg import eig

import netepi_core as ne
from netepi_core.dynamics._kernels import revival


def leading_mode(generator, counts, n_nodes):
    """The prevalence, fluctuation and lifetime, from the rates among the states with a case."""
    values, vectors = eig(generator.T)
    law = np.abs(vectors[:, values.real.argmax()])
    mean, square = (law @ counts**power / law.sum() for power in (1, 2))
    return mean / n_nodes, square / mean - mean, -1 / values.real.max()


def exact(net, model):
    matrix, n = net.to_scipy().toarray(), net.n_nodes
    states = np.arange(2**n)
    is_ill = states[:, None] >> np.arange(n) & 1
    rates = np.where(is_ill, model.recovery_rate, model.rate * is_ill @ matrix)
    generator = -np.diag(rates.sum(axis=1))
    generator[states[:, None], states[:, None] ^ 1 << np.arange(n)] = rates
    return leading_mode(generator[1:, 1:], is_ill.sum(axis=1)[1:], n)


def exact_on_a_clique(n, rate):
    counts = np.arange(1.0, n + 1)
    up, down = rate * counts * (n - counts), counts
    return leading_mode(np.diag(up[:-1], 1) + np.diag(down[1:], -1) - np.diag(up + down), counts, n)


def assert_agrees(found, expected):
    measured = found.prevalence, found.fluctuation, found.lifetime
    for one, value in zip(measured, expected, strict=True):
        assert one.value == pytest.approx(value, abs=4 * one.error)
        assert one.error < 0.02 * value


@pytest.mark.parametrize(
    "net",
    [
        ne.Network.from_networkx(nx.star_graph(6)),
        ne.Network.from_networkx(nx.lollipop_graph(4, 3)),
        ne.Network.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 1), (0, 4)], directed=True),
    ],
    ids=["star", "lollipop", "directed"],
)
@pytest.mark.parametrize("model", [ne.SIS(0.4), ne.SIS(0.3, 0.2)], ids=str)
def test_a_small_network_is_in_the_leading_mode_of_its_generator(net, model):
    assert_agrees(ne.quasi_stationary(net, model, 1e5, runs=24, rng=1), exact(net, model))


@pytest.mark.parametrize("r0", [0.5, 1, 1.1])
def test_a_clique_forgets_that_everyone_was_infected(r0):
    found = ne.quasi_stationary(nx.complete_graph(200), ne.SIS(r0 / 200), 4e4, runs=24, rng=1)
    assert_agrees(found, exact_on_a_clique(200, r0 / 200))


def test_a_past_that_outgrows_its_room_loses_its_oldest_states(monkeypatch):
    monkeypatch.setattr(revival, "_LEAST_ROOM", 1)  # so that some 150 states fit, of 1,024
    found = ne.quasi_stationary(nx.complete_graph(200), ne.SIS(1 / 200), 4e5, runs=8, rng=1)
    assert_agrees(found, exact_on_a_clique(200, 1 / 200))


def test_a_hub_is_found_though_the_first_decline_ends_elsewhere():
    star, model = ne.Network.from_networkx(nx.star_graph(6)), ne.SIS(0.4)
    padded = ne.Network.from_edges(star.edges, range(10_000))
    found = ne.quasi_stationary(padded, model, runs=24, rng=1).lifetime
    assert found.value == pytest.approx(exact(star, model)[2], abs=4 * found.error)
    assert found.error < 0.02 * found.value


@pytest.mark.parametrize("model", [ne.SIS(1e-5, 1e-4), ne.SIS(1e-3, 1e-2)], ids=str)
def test_a_duration_of_few_periods_is_warned_of(model):
    with pytest.warns(UserWarning, match="infectious periods"):
        ne.quasi_stationary(nx.cycle_graph(100), model, rng=1)


def test_ctrl_c_ends_a_long_run():
    net, model = ne.square_lattice(10), ne.SIS(0.3)
    ne.quasi_stationary(net, model, 1000)
    (timer := threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])).start()
    with pytest.raises(KeyboardInterrupt):
        ne.quasi_stationary(net, model, 1e11)
    timer.join()


def test_an_infection_that_never_nears_its_end_has_no_lifetime():
    found = ne.quasi_stationary(nx.complete_graph(50), ne.SIS(1), 100, rng=1)
    assert found.lifetime.value == math.inf
    assert "lifetime inf" in repr(pickle.loads(pickle.dumps(found)))


def test_the_result_depends_on_rng_alone():
    net = ne.barabasi_albert(200, 2, rng=1)

    def measure(rng=1, **options):
        found = ne.quasi_stationary(net, ne.SIS(0.15), 1000, runs=5, rng=rng, **options)
        return found.prevalence.value, found.fluctuation.error, found.lifetime.value

    with ProcessPoolExecutor(1, get_context("spawn")) as executor:
        assert measure(workers=1) == measure(workers=3) == measure(executor=executor) != measure(2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"model": ne.SIR(1)}, "must be SIS"),
        ({"model": ne.DiscreteSIS(0.1, 0.5)}, "continuous time"),
        ({"model": ne.SIS(1, 0)}, "with recovery"),
        ({"duration": 0}, "duration must be above 0"),
        ({"duration": 1e20}, "too long"),
        ({"runs": 1}, "at least 2"),
        ({"net": ne.Network.from_edges([(0, 1)], weights=[2])}, "no weights"),
        ({"net": ne.Contacts.from_rows([(0, 1, 2)])}, "aggregate"),
    ],
)
def test_what_cannot_be_measured_is_refused(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ne.quasi_stationary(**{"net": ne.square_lattice(3), "model": ne.SIS(1)} | options)
