import math

import mpmath
import numpy as np
import pytest
from scipy.special import lambertw
from scipy.stats import poisson

from netepi_core import DegreeDistribution, PowerLaw
from netepi_core.theory import fixed_network, growth, percolation

MIXED = DegreeDistribution([0, 1, 3, 9], [0.1, 0.4, 0.3, 0.2])


@mpmath.workdps(60)
def chance_and_sizes(law, alpha):
    """The p at which u = exp(-alpha), with the major and the mean minor outbreak's size."""
    alpha = mpmath.mpf(alpha)

    def integral(order):
        power = order + 1 - mpmath.mpf(law.exponent)
        low, high = (mpmath.gammainc(power, alpha * k) for k in (law.k_min, law.k_max))
        return (low - high) / alpha**power

    def total(order):
        power = order + 1 - mpmath.mpf(law.exponent)
        return (mpmath.mpf(law.k_max) ** power - law.k_min**power) / power

    u, g0 = mpmath.exp(-alpha), integral(0) / total(0)
    g1, slope = integral(1) / total(1) / u, (integral(2) - integral(1)) / total(1) / u**2
    p = (1 - u) / (1 - g1)
    return float(p), float(1 - g0), float(1 + p * law.mean * g1**2 / g0 / (1 - p * slope))


@pytest.mark.parametrize(
    ("law", "alpha"),
    [(PowerLaw(nu, 2), alpha) for nu in (2.1, 2.5, 3) for alpha in (1e-15, 1e-3, 1, 12)]
    + [(law, 0.05) for law in (PowerLaw(3.5, 3), PowerLaw(1.5, 1, 100), PowerLaw(3, 4, 5))],
)
def test_power_laws_match_mpmath(law, alpha):
    p, major, minor = chance_and_sizes(law, alpha)
    assert percolation.final_size(law, p) == pytest.approx(major, rel=1e-9, abs=0)
    assert percolation.minor_outbreak_size(law, p) == pytest.approx(minor, rel=1e-9)


@pytest.mark.parametrize("p", [0, 0.1, 0.24, 0.26, 0.6, 1])
def test_minor_outbreaks_on_a_poisson_network(p):
    """Outbreaks that die out are those of a subcritical Poisson branching process."""
    dist = DegreeDistribution(range(80), poisson.pmf(range(80), 4))
    offspring = -lambertw(-4 * p * math.exp(-4 * p)).real
    assert percolation.minor_outbreak_size(dist, p) == pytest.approx(1 / (1 - offspring), rel=1e-9)


def test_minor_outbreaks_in_the_limits():
    assert percolation.minor_outbreak_size(MIXED, percolation.threshold(MIXED)) == math.inf
    assert percolation.minor_outbreak_size(DegreeDistribution([0], [1]), 1) == 1
    assert percolation.minor_outbreak_size(DegreeDistribution([1], [1]), 0.5) == 1.5
    assert percolation.minor_outbreak_size(DegreeDistribution([5000], [1]), 1) == 1
    assert percolation.minor_outbreak_size(PowerLaw(3, 2), [0, 1e-9]) == pytest.approx([1, 3])


@pytest.mark.parametrize("exponent", [2.999, 3, 3.0001])
def test_minor_outbreaks_are_smooth_where_the_major_one_underflows(exponent):
    law, p = PowerLaw(exponent, 2), np.linspace(5e-4, 1e-3, 11)
    major = percolation.final_size(law, p)
    assert major[0] == 0 < major[-1]
    reciprocal = p / (percolation.minor_outbreak_size(law, p) - 1)
    np.testing.assert_allclose(np.diff(reciprocal, 2), 0, atol=1e-11)


def test_immunity_by_degree_matches_iteration():
    k, shares, immune = MIXED.degrees, MIXED.probabilities, np.array([0.3, 0.2, 0.1, 0.5])
    ends, x = (1 - immune) * k * shares / MIXED.mean, 0.5
    for _ in range(500):
        x = 0.7 * np.sum(ends * (1 - (1 - x) ** (k - 1)))
    size = np.sum((1 - immune) * shares * (1 - (1 - x) ** k))
    assert percolation.final_size(MIXED, 0.7, immune=immune) == pytest.approx(size, rel=1e-10)
    assert percolation.threshold(MIXED, immune=immune) == pytest.approx(1 / np.sum(ends * (k - 1)))


def test_full_coverage_leaves_nobody_exposed():
    dist = DegreeDistribution(range(10), np.arange(10) + 0.1)
    assert percolation.targeted_immunity(dist, 1).tolist() == [1] * 10


@pytest.mark.parametrize(
    "theory",
    [percolation.final_size, growth.time_scale, lambda *a: fixed_network.time_course(*a, [1])],
)
def test_degrees_below_one_are_refused(theory):
    with pytest.raises(ValueError, match="k_min must be at least 1"):
        theory(PowerLaw(3, 0.5), 0.5)
