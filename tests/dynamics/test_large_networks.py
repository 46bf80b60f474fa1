import EoN
import numpy as np
import pytest

import netepi_core as ne
from netepi_core.theory import fixed_network, percolation

N = 50_000


def random_network(rng, n=N):
    return ne.configuration_model(ne.power_law_degrees(n, 2.5, 2, 30, rng), rng)


def assert_zero(differences):
    found = ne.estimate(differences)
    assert np.all(np.abs(found.value) < 5 * found.error), str(found)


def test_final_sizes_match_percolation_theory():
    def measure(rng):
        net = random_network(rng)
        models = [ne.DiscreteSIR(0.4), ne.DiscreteSIR(0.25, 0.5), ne.SIR(2 / 3)]  # all T = 0.4
        sizes = [ne.simulate(net, model, 2, 20, rng=rng).sizes.mean() for model in models]
        sizes.append(ne.percolate(net, 0.4, 2, rng).largest.mean())
        return np.array(sizes) / N - percolation.final_size(net.degree_distribution, 0.4)

    assert_zero(ne.ensemble(measure, 20, rng=1))


# In theory SI is SIR too fast for recovery; and discrete time with a tiny p is continuous.
@pytest.mark.parametrize(
    ("model", "unit", "rate"),
    [(ne.SIR(1), 1, 1), (ne.SI(1), 1, 1e6), (ne.DiscreteSI(1e-6), 1e6, 1e6)],
)
def test_time_courses_match_the_edge_based_equation(model, unit, rate):
    times = np.array([1, 2, 3])

    def measure(rng):
        net = random_network(rng)
        out = ne.simulate(net, model, 2, N // 50, times=times * unit, rng=rng)
        course = fixed_network.time_course(net.degree_distribution, rate, times / rate, 0.02)
        return out.infected.mean(axis=0) / N - course.infected

    assert_zero(ne.ensemble(measure, 20, rng=1))


def test_discrete_sis_first_step_matches_its_expectation():
    net = random_network(1)
    out = ne.simulate(net, ne.DiscreteSIS(0.3, 0.4), 100, N // 2, times=[1], rng=1)
    escapes = (1 - 0.3 * (N / 2) / (N - 1)) ** net.degrees
    assert_zero(out.infected[:, 0] - (0.6 * N / 2 + (1 - escapes).sum() / 2))


@pytest.mark.parametrize(
    ("model", "peer"), [(ne.SIR(0.8), EoN.fast_SIR), (ne.SIS(0.5), EoN.fast_SIS)]
)
def test_continuous_time_agrees_with_eon(model, peer):
    net, seeds, times = ne.barabasi_albert(200, 2, rng=1), list(range(190, 200)), [0.5, 1.5, 3]
    graph, rng, theirs = net.to_networkx(), np.random.default_rng(1), []
    for _ in range(300):
        t, _, infected, *_ = peer(graph, model.rate, 1, initial_infecteds=seeds, tmax=4, rng=rng)
        theirs.append(infected[np.searchsorted(t, times, "right") - 1])
    assert_zero(ne.simulate(net, model, 300, seeds, times=times, rng=1).infected - theirs)
