"""Periods, late immunity, direction and factors, on networks and contacts, against exact laws."""

import math

import numpy as np
import pytest
from scipy import stats

import netepi_core as ne
from tests.dynamics.staged_equation import staged_laws
from tests.dynamics.tolerances import assert_law, assert_share

RUNS, TIMES = 200_000, [0, 0.5, 1, 2, 4]
EDGES = [(0, 1, 2.0), (0, 2, 0.3), (1, 2, 1.0), (2, 3, 3.0), (1, 3, 0.5)]
# Ties, a repeat, and more contacts for node 1 than a case looks ahead at once.
CONTACTS = [
    *[(0, 0, 1, 1.0), (0, 1, 2, 2.0), (0.5, 0, 2, 0.5), (0.5, 1, 2, 1.0), (0.5, 2, 3, 3.0)],
    *[(1, 1, 3, 0.2), (1, 1, 3, 0.4), (1.5, 0, 3, 0.0), (2, 2, 3, 1.0), (4, 0, 3, 1.5)],
    *[(0.25 * step, 0, 1, 2.0) for step in range(1, 15)],
]
# Spells that nest, overlap for one pair, touch, and are more than a case looks ahead at once.
SPELLS = [
    *[(0, 3.5, 1, 3), (0, 0.75, 0, 1), (0.25, 2, 2, 1), (0.5, 0.75, 1, 2), (0.5, 1.5, 0, 1)],
    *[(1, 1.25, 3, 0), (1.5, 4, 0, 2), (2, 2.5, 2, 3), (2.5, 3, 3, 2)],
    *[(step / 32, (step + 1) / 32, 0, 3) for step in range(0, 96)],
]
MODELS = [
    ne.SI(0.4),
    ne.SIR(0.8, 0.7),
    ne.SIR(0.8, 0.7, shape=3),
    ne.SEIR(1.2, 2, 0.6),
    ne.SEIR(1.2, 1.5, 0.6, shape=2, onset_shape=2),
]
DOSES = [{}, {3: 1, 2: 0.75, 0: 0.2}]
CASES = [(model, doses) for model in MODELS for doses in DOSES] + [(ne.SIS(0.9, 1.1), {})]
PEOPLE = {"infectiousness": {0: 2, 1: 0.4}, "susceptibility": {1: 1.5, 2: 0.3, 3: 0.8}}
each_way = pytest.mark.parametrize(
    ("directed", "people"),
    [(False, {}), (True, {}), (False, PEOPLE)],
    ids=["", "one way", "factors"],
)


def one_way(links, directed, people):
    """Rows that end in (a, b, size), for each way that they go, and with the factors applied."""
    spreads, catches = (people.get(name, {}) for name in ("infectiousness", "susceptibility"))
    return [
        (*when, source, target, size * spreads.get(source, 1) * catches.get(target, 1))
        for *when, a, b, size in links
        for source, target in [(a, b), (b, a)][: 1 if directed else 2]
    ]


def assert_follows(net, model, doses, people, **wiring):
    late = {"immune": list(doses), "immune_at": list(doses.values())} if doses else {}
    options = {"times": TIMES, "rng": 1, "by_node": True, **late, **people}
    out = ne.simulate(net, model, RUNS, [0], t_max=4, **options)
    states, laws = staged_laws(4, model, [0], TIMES, doses=doses, **wiring)
    letters, ever = states.astype("U1"), ~np.isin(states, ["S", "V"])
    curves = {"S": out.susceptible, "E": out.exposed, "I": out.infected, "RV": out.recovered}
    for moment, law in enumerate(laws):
        for names, curve in curves.items():
            assert_law(curve[:, moment], np.isin(letters, list(names)).sum(axis=1), law)
        assert_law(out.ever_infected[:, moment], ever.sum(axis=1), law)
    assert_law(out.sizes, ever.sum(axis=1), laws[-1])
    for risk, chance in zip(out.risk, laws[-1] @ ever, strict=True):
        assert_share(np.arange(RUNS) < round(risk * RUNS), chance)
    if model.recovery_rate:
        is_active = np.isin(letters, ["E", "I"]).any(axis=1)
        assert_law(out.durations <= 2, ~is_active, laws[3])
        assert_law(out.unfinished, is_active, laws[-1])


@pytest.mark.parametrize(("model", "doses"), CASES, ids=str)
@pytest.mark.parametrize("is_weighted", [False, True])
@each_way
def test_networks_follow_the_master_equation(model, doses, is_weighted, directed, people):
    listed = [*EDGES, (3, 0, 0.7), (2, 1, 2.0)] if directed else EDGES
    edges = [(a, b, weight if is_weighted else 1) for a, b, weight in listed]
    weights = [edge[2] for edge in edges] if is_weighted else None
    net = ne.Network.from_edges([edge[:2] for edge in edges], weights=weights, directed=directed)
    assert_follows(net, model, doses, people, edges=one_way(edges, directed, people))


@pytest.mark.parametrize(("model", "doses"), CASES, ids=str)
@pytest.mark.parametrize("duration", [0.7, None])
@pytest.mark.filterwarnings("ignore:contacts of duration")
@each_way
def test_contacts_follow_the_master_equation(model, doses, duration, directed, people):
    rows = [(*contact[:3], duration or contact[3]) for contact in CONTACTS] + [
        (1, 3, 0, duration or 2)
    ]
    given = [(time + 100, a, b) for time, a, b, _ in rows]
    contacts = ne.Contacts.from_rows(given, [row[3] for row in rows], directed=directed)
    assert_follows(contacts, model, doses, people, contacts=one_way(rows, directed, people))


@pytest.mark.parametrize(("model", "doses"), CASES, ids=str)
@each_way
def test_spells_follow_the_master_equation(model, doses, directed, people):
    given = [(start - 100, end - 100, a, b) for start, end, a, b in SPELLS]
    contacts = ne.Contacts.from_spells(given, directed=directed)
    spells = one_way([(*spell, 1) for spell in SPELLS], directed, people)
    assert_follows(contacts, model, doses, people, spells=spells)


@pytest.mark.parametrize("shape", [0.05, 0.6, 1, 1.01, 2.5, 4, 9, 300])
def test_periods_have_the_gamma_law(shape):
    alone = ne.Network.from_edges([], nodes=["a"])
    infectious = ne.simulate(alone, ne.SIR(1, 0.5, shape), RUNS, rng=1).durations
    latent = ne.simulate(alone, ne.SEIR(1, 0.5, 0, onset_shape=shape), RUNS, rng=2).durations
    for periods in (infectious, latent):
        assert stats.kstest(periods, stats.gamma(shape, scale=2 / shape).cdf).pvalue > 1e-5


def test_the_edges_of_a_case_share_its_period():
    star, shape = ne.Network.from_edges([(0, leaf) for leaf in range(1, 101)]), 2.5
    out = ne.simulate(star, ne.SIR(0.02, 1, shape), RUNS, [0], rng=1)
    assert_share(out.sizes == 1, (1 + 100 * 0.02 / shape) ** -shape)


def test_fixed_periods_are_fixed():
    path = ne.Network.from_edges([("a", "b"), ("b", "c")])
    model = ne.SEIR(1e12, 1 / 2, 1 / 3, math.inf, math.inf)
    out = ne.simulate(path, model, 3, ["a"], times=[0, 1.9, 2.1, 4.1, 5.1, 9.1])
    assert out.exposed[0].tolist() == [1, 1, 1, 1, 1, 0]
    assert out.infected[0].tolist() == [0, 0, 1, 2, 1, 0]
    assert out.durations == pytest.approx(9)


def test_a_dose_at_time_0_is_plain_immunity_and_a_later_one_spares_no_seed():
    net, model = ne.barabasi_albert(50, 2, rng=1), ne.SIR(1)
    options = {"runs": 50, "immune": range(1, 50), "rng": 1, "by_node": True}
    assert ne.simulate(net, model, immune_at=0, **options).risk.tolist() == [1] + [0] * 49
    late = ne.simulate(net, model, immune_at=1e-9, **options)
    assert late.risk[1:].sum() > 0.8
    assert late.sizes.max() <= 2  # the seed, and node 0


def test_the_first_dose_of_a_node_counts():
    pair = ne.Network.from_edges([("a", "b")])
    out = ne.simulate(pair, ne.SI(1), RUNS, ["a"], ["b", "b"], immune_at=[3, 0.5], rng=1)
    assert_share(out.sizes == 1, math.exp(-0.5))
