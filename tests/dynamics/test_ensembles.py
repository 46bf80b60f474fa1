import operator

import numpy as np
import pandas as pd
import pytest

import netepi_core as ne


def test_each_network_has_its_own_stream_whatever_the_workers():
    one, many = (ne.ensemble(lambda rng: rng.random(), 50, rng=1, workers=w) for w in (1, 3))
    assert one == many
    assert len(set(one)) == 50


def test_errors_of_a_mean_and_of_a_statistic():
    assert ne.estimate([1, 3]).error == pytest.approx(1)
    samples = np.random.default_rng(1).random((9, 2))
    jackknifed = ne.estimate(samples, lambda mean: mean[0] - mean[1])
    assert jackknifed.error == pytest.approx(ne.estimate(samples[:, 0] - samples[:, 1]).error)


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (12345.6, 27, "12,350 ± 30"),
        (0.5, 0.012, "0.500 ± 0.012"),
        (3.21e-6, 4e-8, "(3.21 ± 0.04)e-6"),
        (2, 0, "2"),
    ],
)
def test_estimates_print_what_is_significant(value, error, text):
    assert str(ne.Estimate(value, error, 10)) == text


def test_estimates_take_a_format_and_convert_to_float():
    one, several = ne.Estimate(0.1843, 0.041, 10), ne.estimate([[1, 2], [3, 6]])
    assert f"{one:.2f}; {one:+.0%}; {one:>12}" == "0.18 ± 0.04; +18% ± 4%;  0.18 ± 0.04"
    assert f"{several:.1f}" == "[2.0 ± 1.0, 4.0 ± 2.0]"
    assert float(one) == 0.1843
    with pytest.raises(TypeError, match="holds an array"):
        float(several)


@pytest.mark.parametrize("combine", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_arithmetic_gives_the_scatter_of_independent_results(combine):
    rng, count = np.random.default_rng(1), 10**6
    scatter = combine(rng.normal(6, 0.03, count), rng.normal(-2, 0.01, count)).std()
    found = combine(ne.Estimate(6, 0.03, 10), ne.Estimate(-2, 0.01, 20))
    assert (found.value, found.n_samples) == (combine(6, -2), 10)
    assert found.error == pytest.approx(scatter, rel=5 / (2 * count) ** 0.5)


def test_estimates_combine_with_numbers_and_arrays():
    one = ne.Estimate(2, 0.4, 10)
    assert (
        f"{1 - one:.1f}; {1 / one:.1f}; {np.float64(3) * one:.1f}"
        == "-1.0 ± 0.4; 0.5 ± 0.1; 6.0 ± 1.2"
    )
    assert f"{np.array([2, 4]) - one:.1f}" == "[0.0 ± 0.4, 2.0 ± 0.4]"
    assert f"{ne.Estimate(0, 1, 10) / one:.1f}" == "0.0 ± 0.5"
    assert f"{-one:.1f}; {pd.Series([2, 4]) * one:.1f}" == "-2.0 ± 0.4; [4.0 ± 0.8, 8.0 ± 1.6]"
    assert f"{one / ne.estimate([[0, 2], [0, 2]]):.1f}" == "[nan ± nan, 1.0 ± 0.2]"
    with pytest.raises(ZeroDivisionError, match="divisor is 0"):
        one / ne.Estimate(0, 1, 10)
    with pytest.raises(TypeError, match="'2'"):
        one - "2"
