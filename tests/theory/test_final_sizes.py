import math

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import lambertw
from scipy.stats import poisson

from netepi_core import DegreeDistribution, PowerLaw
from netepi_core.theory import asymptotic, closed_forms, fixed_network, mean_field, percolation

POISSON = DegreeDistribution(range(80), poisson.pmf(range(80), 4))


@mpmath.workdps(90)
def rate_and_size(law, alpha):
    """The exact parametric solution: the rate at which the exposure is alpha, and the size."""
    nu, alpha = mpmath.mpf(law.exponent), mpmath.mpf(alpha)

    def integral(power):
        if power == -1:
            return mpmath.log(mpmath.mpf(law.k_max) / law.k_min)
        return (mpmath.mpf(law.k_max) ** (power + 1) - law.k_min ** (power + 1)) / (power + 1)

    def caught(power):
        ends = (mpmath.gammainc(power + 1, alpha * k) for k in (law.k_min, law.k_max))
        return 1 - (next(ends) - next(ends)) / alpha ** (power + 1) / integral(power)

    return float(alpha / caught(1 - nu)), float(caught(-nu))


@pytest.mark.parametrize(
    ("law", "alpha"),
    [(PowerLaw(nu, 3), a) for nu in (2.01, 2.5, 3 - 1e-9, 3, 3.2) for a in (1e-16, 1e-5, 0.1, 9)]
    + [(PowerLaw(nu, 3), a) for nu in (3.5, 4, 7) for a in (1e-5, 0.1)]
    + [(PowerLaw(nu, 4, top), a) for nu in (1.5, 2, 3) for top in (5, 1e9) for a in (1e-5, 0.1)]
    + [(PowerLaw(nu, 3, 1e200), 1e-16) for nu in (0, 1, 2, 2.5, 3)]
    + [(PowerLaw(nu, 3, top), 0.01) for nu in (2 + 1e-9, 60) for top in (3 + 1e-9, math.inf)],
)
def test_mean_field_matches_mpmath(law, alpha):
    rate, size = rate_and_size(law, alpha)
    for module in [mean_field, closed_forms] if law.k_max == math.inf else [mean_field]:
        assert module.final_size(law, rate) == pytest.approx(size, rel=1e-9, abs=0)
    caught = -math.expm1(-10 * alpha)
    assert mean_field.size_by_degree(law, rate, 10) == pytest.approx(caught, rel=1e-9, abs=0)


def test_classic_final_size_equation():
    size = 1 + lambertw(-2 * math.exp(-2)).real / 2
    assert mean_field.final_size(PowerLaw(3, 4, 4), 0.5) == pytest.approx(size, rel=1e-12)
    assert mean_field.final_size(DegreeDistribution([4], [1]), 0.5) == pytest.approx(size)
    assert percolation.final_size(POISSON, 0.5) == pytest.approx(size, rel=1e-12)
    assert fixed_network.final_size(POISSON, 1) == pytest.approx(size, rel=1e-12)
    assert percolation.final_size(POISSON, 1, immune=0.5) == pytest.approx(size / 2, rel=1e-12)
    assert percolation.size_by_degree(POISSON, 0.5, 3) == pytest.approx(1 - (1 - size / 2) ** 3)


def test_thresholds():
    assert mean_field.threshold(POISSON) == pytest.approx(1 / 5)
    assert percolation.threshold(POISSON) == pytest.approx(1 / 4)
    assert fixed_network.threshold(POISSON) == pytest.approx(1 / 3)
    assert mean_field.threshold(PowerLaw(3.5, 3)) == pytest.approx(1 / 9)
    assert percolation.threshold(PowerLaw(3.5, 3), immune=0.5) == pytest.approx(1 / 4)
    wide = PowerLaw(3, 4, 1e7)
    assert asymptotic.threshold(wide) == pytest.approx(mean_field.threshold(wide), rel=1e-6)


def test_targeting_fills_classes_from_the_top():
    dist = DegreeDistribution([1, 2, 9], [0.5, 0.4, 0.1])
    np.testing.assert_allclose(percolation.targeted_immunity(dist, 0.2), [0, 0.25, 1])


@pytest.mark.parametrize(
    ("exponent", "excess"), [(2.5, 1e-5), (2.3, 1e-9), (3, 0.02), (3.5, 1e-5), (5.5, 1e-6)]
)
def test_asymptotic_forms_are_the_limits(exponent, excess):
    law = PowerLaw(exponent, 3)
    rate = mean_field.threshold(law) + excess
    assert asymptotic.final_size(law, rate) / mean_field.final_size(law, rate) == pytest.approx(
        1, 2e-3
    )


@pytest.mark.parametrize("module", [mean_field, percolation, fixed_network])
def test_limits_are_never_nan(module):
    for dist in (POISSON, PowerLaw(3, 2), PowerLaw(4, 3), PowerLaw(2, 1, 100)):
        sizes = module.final_size(dist, [0, module.threshold(dist)])
        np.testing.assert_allclose(sizes, 0, atol=1e-14)
    assert module.final_size(PowerLaw(3, 2), 1e-5) == 0
    assert module.final_size(DegreeDistribution([0], [1]), 1) == 0
    with pytest.raises(ValueError, match="exponent above 2"):
        module.final_size(PowerLaw(2, 1), 0.1)
    with pytest.raises(ValueError, match="nan"):
        module.final_size(POISSON, math.nan)


@given(
    st.builds(PowerLaw, st.floats(2.1, 6), st.integers(1, 9))
    | st.builds(DegreeDistribution.from_degrees, st.lists(st.integers(0, 50), min_size=1)),
    st.lists(st.floats(0, 1), min_size=2, max_size=4).map(sorted),
    st.sampled_from([mean_field, percolation, fixed_network]),
)
def test_final_size_never_falls_as_transmission_rises(dist, rates, module):
    sizes = module.final_size(dist, rates)
    assert np.all(np.diff(sizes) >= -1e-12)
    assert np.all((sizes >= 0) & (sizes <= 1))


@pytest.mark.parametrize(
    ("law", "rate", "size"),
    [
        (PowerLaw(3, 4), 0.125, 0.330390154983),
        (PowerLaw(3, 4), 0.025, 1.38533596527e-4),
        (PowerLaw(3, 3), 0.01, 1.0189671174e-14),
        (PowerLaw(2.5, 3), 0.01, 7.51848839316e-3),
        (PowerLaw(3.5, 3), 0.12, 6.88121777852e-3),
        (PowerLaw(4, 3), 0.2, 0.14089842692),
        (PowerLaw(3, 4, 100), 0.125, 0.297981604937),
        (PowerLaw(3, 4, 1000), 0.05, 0.0104375367607),
    ],
)
def test_reference_values(law, rate, size):
    assert mean_field.final_size(law, rate) == pytest.approx(size, rel=1e-9, abs=0)


@pytest.mark.parametrize("module", [mean_field, closed_forms])
def test_extreme_rates(module):
    assert module.final_size(PowerLaw(3, 4), [5e-324, 1e308]).tolist() == [0, 1]
    assert type(module.final_size(PowerLaw(3, 4), 1)) is float


def test_a_very_steep_law_is_homogeneous():
    steep, regular = mean_field.final_size(PowerLaw(1e9, 4), 0.5), DegreeDistribution([4], [1])
    assert steep == pytest.approx(mean_field.final_size(regular, 0.5), rel=1e-8)


def test_phi_solves_its_equation():
    phi, k = mean_field.final_phi(POISSON, 0.3), POISSON.degrees
    assert phi > 0.1
    assert phi == pytest.approx(1 - np.sum(k * POISSON.probabilities * np.exp(-0.3 * k * phi)) / 4)
    assert mean_field.final_phi(POISSON, [0, 0.1]).tolist() == [0, 0]


def test_reproduction_numbers():
    assert mean_field.reproduction_number(POISSON, 0.3) == pytest.approx(1.2 * (1 + 1 / 4))
    assert mean_field.reproduction_number(PowerLaw(3, 4), [0, 1]).tolist() == [0, math.inf]
    wide = PowerLaw(3, 4, 1e7)
    exact = mean_field.reproduction_number(wide, 0.1)
    assert asymptotic.reproduction_number(wide, 0.1) == pytest.approx(exact, rel=1e-6)


@pytest.mark.parametrize("exponent", [2.5, 3, 3.5, 6])
def test_closed_form_threshold(exponent):
    law = PowerLaw(exponent, 3)
    assert closed_forms.threshold(law) == pytest.approx(mean_field.threshold(law))


def test_saturation_degree():
    law = PowerLaw(3, 4)
    degree = asymptotic.saturation_degree(law, 0.01)
    assert mean_field.size_by_degree(law, 0.01, degree) == pytest.approx(1 - 1 / math.e)
    assert asymptotic.saturation_degree(law, 0) == math.inf
    assert asymptotic.final_size(PowerLaw(2.999, 4), 1) == math.inf
