import math

import numpy as np
import pytest

import netepi_core as ne
from tests.dynamics.tolerances import assert_share

CERTAIN = 1e9  # a rate at which every contact transmits


def reached(rows, model, seed, **options):
    contacts = ne.Contacts.from_rows(rows)
    out = ne.simulate(contacts, model, 1, [seed], by_node=True, **options)
    return "".join(sorted(contacts.labels[out.risk == 1]))


def test_infection_follows_the_order_of_time():
    rows = [(10, "a", "b"), (20, "b", "c")]
    assert reached(rows, ne.SI(CERTAIN), "a") == "abc"
    assert reached(rows, ne.SI(CERTAIN), "c") == "bc"
    assert reached(rows, ne.SI(CERTAIN), "a", t_max=9) == "ab"


def test_simultaneous_contacts_make_no_chain():
    rows = [(0, "a", "b"), (0, "b", "c"), (1, "b", "d"), (1, "d", "e")]
    assert reached(rows, ne.SI(CERTAIN), "a") == "abd"


def test_recovery_onset_and_a_dose_come_before_a_contact_at_their_time():
    rows = [(0, "a", "b"), (1, "a", "c"), (2, "a", "d")]
    assert reached(rows, ne.SIR(CERTAIN, 1 / 2, math.inf), "a") == "abc"
    assert reached(rows, ne.SEIR(CERTAIN, 1, 0, onset_shape=math.inf), "a") == "acd"
    assert reached(rows, ne.SI(CERTAIN), "a", immune=["c", "d"], immune_at=[1, 2.1]) == "abd"


@pytest.mark.parametrize("model", [ne.SIR(CERTAIN, 1e-9), ne.SIS(CERTAIN, 1e-9)])
@pytest.mark.filterwarnings("ignore:the record ends")
def test_a_run_ends_with_the_record(model):
    contacts = ne.Contacts.from_rows([(100, 0, 1), (103, 1, 2)])
    out = ne.simulate(contacts, model, 5, [0], times=[0, 3, 1e12], rng=1)
    assert out.durations.tolist() == [3] * 5
    assert out.unfinished.all()
    assert out.infected.tolist() == [[2, 3, 3]] * 5
    assert ne.simulate(contacts, model, 1, [0], rng=1).sizes == 3


@pytest.mark.parametrize(("latency", "period"), [(0, math.inf), (0, 64), (8, 32), (256, 128)])
@pytest.mark.parametrize("has_durations", [False, True])
@pytest.mark.parametrize("directed", [False, True])
def test_a_long_record_gives_the_times_of_a_plain_scan(latency, period, has_durations, directed):
    rng, n, count = np.random.default_rng(1), 3000, 150_000
    times = np.sort(rng.integers(1000, size=count))
    one = (n * rng.random(count) ** 2).astype(int)
    other = (one + rng.integers(1, n, count)) % n
    durations = rng.integers(4, size=count) if has_durations else np.ones(count)
    infected_at = {0: -math.inf}
    for time, a, b, duration in np.c_[times, one, other, durations].tolist():
        for source, target in [(a, b), (b, a)][: 2 - directed]:
            since = infected_at.get(source, math.inf)
            if duration and since < time and 0 <= time - max(since, 0) - latency < period:
                infected_at.setdefault(target, time)

    contacts = ne.Contacts.from_rows(np.c_[times, one, other], durations, directed=directed)
    model = ne.SIR(CERTAIN, 1 / period, math.inf)
    if latency:
        model = ne.SEIR(CERTAIN, 1 / latency, 1 / period, math.inf, math.inf)
    history = ne.simulate(contacts, model, 3, [0], rng=1, workers=1, history=True).history
    assert len(infected_at) > n / 10
    for _, run in history.groupby("run"):
        assert run.groupby("node").time.min().to_dict() == infected_at | {0: 0}


def test_the_aggregate_has_the_same_total_contact():
    contacts = ne.Contacts.from_rows([(5, "a", "b"), (7, "a", "b"), (45, "b", "a")], [1, 2, 4])
    for net in (contacts, contacts.shuffled(1), contacts.aggregate()):
        out = ne.simulate(net, ne.SI(0.1), 100_000, t_max=contacts.span, rng=1)
        assert_share(out.sizes == 1, math.exp(-0.7))


def test_a_run_without_recovery_is_unfinished_while_anyone_is_left():
    contacts = ne.Contacts.from_rows([(0, "a", "b"), (1, "b", "c")])
    out = ne.simulate(contacts, ne.SI(1), 50, rng=1)
    assert 0 < out.unfinished.sum() < 50
    assert (out.unfinished == (out.sizes < 3)).all()


def test_a_degree_counts_partners():
    contacts = ne.Contacts.from_rows([(0, "a", "b"), (1, "a", "b"), (2, "b", "c")])
    out = ne.simulate(contacts, ne.SI(0), 9, initial_degree=2, by_degree=True)
    assert out.degrees.tolist() == [1, 2]
    assert out.sizes_by_degree.tolist() == [[0, 1]] * 9
    assert ne.immunise(contacts, 1 / 3, "degree").tolist() == ["b"]


def test_what_needs_a_network_says_so():
    contacts = ne.Contacts.from_rows([(0, "a", "b"), (1, "a", "b")])
    with pytest.raises(ValueError, match=r"continuous time, not DiscreteSIR.*aggregate"):
        ne.simulate(contacts, ne.DiscreteSIR(0.5))
    for call in (ne.percolate, ne.rewire):
        with pytest.raises(TypeError, match="aggregate"):
            call(contacts, 1)


@pytest.mark.parametrize("period", [49, 21 * 86_400])
def test_a_fixed_period_ties_with_a_contact_in_spite_of_rounding(period):
    assert 1 / (1 / period) > period
    rows = [(0, "a", "b"), (period, "a", "c")]
    assert reached(rows, ne.SIR(CERTAIN, 1 / period, shape=math.inf), "a") == "ab"
    assert reached(rows, ne.SEIR(CERTAIN, 1 / period, 0, onset_shape=math.inf), "a") == "ac"


def test_times_too_large_to_tell_apart_give_a_warning():
    with pytest.warns(ne.SimplificationWarning, match="rounded to multiples of 256"):
        contacts = ne.Contacts.from_rows([(17 * 10**17 + step, "a", "b") for step in (1, 2)])
    assert "rounded" in str(contacts.origin)
