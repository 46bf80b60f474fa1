import numpy as np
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
