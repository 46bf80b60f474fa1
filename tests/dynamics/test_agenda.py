import heapq

import numpy as np
import pytest
from numba import njit

from netepi_core.dynamics._kernels import agenda as queue


@njit
def times_taken(agenda, waits, n_first):
    """Take the earliest attempt again and again; each leaves two more while `waits` lasts."""
    taken = []
    for wait in waits[:n_first]:
        queue.schedule(agenda, wait, 0, 0, 0)
    while len(taken) < len(waits) - 20:  # some are left for `clear`
        entry = queue.turn_page(agenda)
        while entry:
            following = agenda.entries[entry]["next"]
            queue.make_due(agenda, agenda.entries[entry]["time"], entry)
            entry = following if following else queue.turn_page(agenda)
        now = queue.take_next(agenda)[0]
        for wait in waits[n_first + 2 * len(taken) :][:2]:
            queue.schedule(agenda, now + wait, 0, 0, 0)
        taken.append(now)
    queue.clear(agenda)
    return taken


@pytest.mark.parametrize("horizon", [0, 1e-17, 1e-3, 1, 30, 1e9, np.inf])
@pytest.mark.parametrize("n_first", [1, 500])
@pytest.mark.parametrize("n_nodes", [30, 1000, 10**6])
def test_attempts_come_up_in_order_whatever_the_length_of_a_day(horizon, n_first, n_nodes):
    rng, agenda = np.random.default_rng(1), queue.blank_agenda(5000, n_nodes, horizon)
    for waits in (
        rng.exponential(size=5000),
        rng.lognormal(0, 9, 5000),
        rng.poisson(2, 5000) * 1.0,
    ):
        heap, later, expected = sorted(waits[:n_first]), list(waits[n_first:]), []
        while len(expected) < 4980:
            expected.append(heapq.heappop(heap))
            for _ in later[:2]:
                heapq.heappush(heap, expected[-1] + later.pop(0))
        assert times_taken(agenda, waits, n_first) == expected
        assert not (agenda.days.any() or agenda.busy_days.any() or agenda.busy_words.any())
