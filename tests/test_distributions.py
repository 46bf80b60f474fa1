import math
import pickle

import mpmath
import pytest

from netepi_core import DegreeDistribution, PowerLaw


def test_moments():
    assert PowerLaw(3, 4, 100).kappa == pytest.approx(math.log(25) / (1 / 4 - 1 / 100))
    assert PowerLaw(4, 3).moment(2) == pytest.approx(27)
    assert PowerLaw(2, 1).kappa == math.inf
    assert DegreeDistribution([4, 1, 4], [1, 2, 1]).kappa == pytest.approx(17 / 5)


@pytest.mark.parametrize(
    ("make", "arguments"),
    [(PowerLaw, a) for a in [(1, 1), (3, 0), (3, 5, 4), (math.nan, 1), (3, 1, math.nan)]]
    + [(DegreeDistribution, a) for a in [([1.5], [1]), ([1], [0]), ([1, 2], [1]), ([], [])]]
    + [(DegreeDistribution, ([1e30], [1])), (DegreeDistribution.from_degrees, ([],))]
    + [(dist.moment, (math.nan,)) for dist in (PowerLaw(3, 1), DegreeDistribution([1], [1]))],
)
def test_refusals(make, arguments):
    with pytest.raises(ValueError, match="must"):
        make(*arguments)


@pytest.mark.parametrize("exponent", [0, 1 + 1e-9, 2 - 1e-9, 2.5, 3 + 1e-12, 7.5])
@pytest.mark.parametrize("k_max", [3 + 1e-9, 50, 1e200])
@mpmath.workdps(80)
def test_power_law_moments_match_mpmath(exponent, k_max):
    def integral(order):
        power = order + 1 - mpmath.mpf(exponent)
        return (mpmath.mpf(k_max) ** power - 3**power) / power

    law = PowerLaw(exponent, 3, k_max)
    assert law.mean == pytest.approx(float(integral(1) / integral(0)), rel=1e-11)
    assert law.kappa == pytest.approx(float(integral(2) / integral(1)), rel=1e-11)


def test_limits():
    homogeneous, empty = PowerLaw(3, 4, 4), DegreeDistribution.from_degrees([0, 0])
    assert (homogeneous.mean, homogeneous.kappa, homogeneous.moment(3)) == (4, 4, 64)
    assert (empty.mean, empty.kappa, empty.moment(0), empty.moment(-1)) == (0, 0, 1, math.inf)
    assert PowerLaw(3, 4, 1e6).moment(600) == math.inf
    assert DegreeDistribution([0, 2], [0, 1]).moment(-1) == 0.5
    assert DegreeDistribution([1, 2], [1e308, 1e308]).mean == 1.5


def test_a_discrete_law_is_sorted_and_cannot_be_changed():
    original = DegreeDistribution([4, 1, 4], [1, 1, 2])
    for dist in (original, pickle.loads(pickle.dumps(original))):
        assert (dist.degrees.tolist(), dist.probabilities.tolist()) == ([1, 4], [0.25, 0.75])
        assert dist.degrees.dtype == "int64"
        assert "1 to 4, mean 3.25" in repr(dist)
        for array in (dist.degrees, dist.probabilities):
            with pytest.raises(ValueError, match="read-only"):
                array[0] = 0
        with pytest.raises(AttributeError):
            dist.degrees = [2]
