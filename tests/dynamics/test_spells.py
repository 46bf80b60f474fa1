"""Spells against closed forms and a plain search. `test_periods` has their master equation."""

import heapq
import math

import numpy as np
import pytest

import netepi_core as ne
from tests.dynamics.tolerances import assert_share

RUNS = 100_000
pytestmark = pytest.mark.filterwarnings("error")


def transmits(spells, model, **options):
    return ne.simulate(spells, model, RUNS, ["a"], rng=1, **options).sizes > 1


def test_a_long_spell_is_a_race_with_recovery():
    spell = ne.Contacts.from_spells([(0, 100, "a", "b")])
    assert_share(transmits(spell, ne.SIR(0.1, 1)), 0.1 / 1.1)
    assert_share(transmits(spell, ne.SIR(0.1, 1, shape=math.inf)), -math.expm1(-0.1))


def test_spells_of_one_pair_add_up():
    spells = ne.Contacts.from_spells([(0, 3, "a", "b"), (1, 2, "b", "a"), (1, 2, "a", "b")])
    for version in (spells, spells.shuffled(1)):
        assert_share(transmits(version, ne.SI(0.2)), -math.expm1(-1))
    assert_share(transmits(spells.aggregate(), ne.SI(0.2), t_max=3), -math.expm1(-1))


def test_a_case_that_falls_ill_within_a_spell_uses_the_rest_of_it():
    spells = ne.Contacts.from_spells([(0, 2, "a", "b"), (0, 2, "b", "c")])
    sizes = ne.simulate(spells, ne.SI(1), RUNS, ["a"], rng=1).sizes
    assert_share(sizes == 3, 1 - 3 * math.exp(-2))  # two exponential waits within 2


def test_a_repeated_record_carries_an_illness_across_its_nights():
    day = ne.Contacts.from_spells([(9 * 3600, 15 * 3600, "a", "b")])
    week = day.repeated(7, period=86_400).in_units(86_400)
    two_and_a_half_shifts = ne.SIR(1, recovery_rate=1 / 2.125, shape=math.inf)
    assert_share(transmits(week, two_and_a_half_shifts), -math.expm1(-2.5 / 4))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("latency", "period"), [(3.25, math.inf), (7.25, 40), (0.25, 150)])
def test_a_long_record_gives_the_times_of_a_plain_search(latency, period, directed):
    rng, n, count = np.random.default_rng(1), 1000, 30_000
    starts = np.r_[0, rng.integers(1000, size=count - 1)]
    ends = starts + 1 + np.floor(rng.lognormal(1, 1.5, count)) % 300
    one = (n * rng.random(count) ** 3).astype(int)
    other = (one + rng.integers(1, n, count)) % n
    rows = np.c_[starts, ends, one, other]
    spells_of = [[] for _ in range(n)]
    for start, end, a, b in rows.astype(int).tolist():
        for source, target in [(a, b), (b, a)][: 2 - directed]:
            spells_of[source].append((start, end, target))
    infected_at, waiting = {}, [(0, 0)]
    while waiting:
        time, node = heapq.heappop(waiting)
        if node not in infected_at:
            infected_at[node], onset = time, time + latency
            for start, end, target in spells_of[node]:
                if max(start, onset) < min(end, onset + period):
                    heapq.heappush(waiting, (max(start, onset), target))

    model = ne.SEIR(1e30, 1 / latency, 1 / period, math.inf, math.inf)
    contacts = ne.Contacts.from_spells(rows, directed=directed)
    cases = ne.simulate(contacts, model, 2, [0], rng=1, workers=1, history=True).cases
    assert len(infected_at) > n / 2
    for _, run in cases.groupby("run"):
        assert dict(zip(run.node, run.infected, strict=True)) == infected_at
        assert run.source.isna().sum() == 1
