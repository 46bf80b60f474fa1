import numpy as np
from numba import njit
from scipy import stats

from netepi_core._jit import local_words
from netepi_core._random import below, bits, exponential


@njit
def draws(count):
    stream = local_words()
    stream[0], stream[1] = 1, 2
    words = [bits(stream) for _ in range(4)]
    waits, integers = np.empty(count), np.empty(count, np.int64)
    for index in range(count):
        waits[index], integers[index] = exponential(stream), below(stream, 3 << 29)
    return words, waits, integers


def test_the_sequence_is_xoroshiro128_plus_plus():
    assert draws(0)[0] == [393217, 669327710093319, 1732421326133921491, 11394790081659126983]


def test_variates_follow_their_laws_into_the_tail():
    _, waits, integers = draws(4_000_000)
    edges = np.array([*np.linspace(0, 10, 201), np.inf])
    expected = -np.diff(np.exp(-edges)) * len(waits)
    assert stats.chisquare(np.histogram(waits, edges)[0], expected).pvalue > 1e-4
    for cells in (integers % 3, integers >> 29):
        assert stats.chisquare(np.bincount(cells)).pvalue > 1e-4
