import math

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
    + [(DegreeDistribution, a) for a in [([1.5], [1]), ([1], [0]), ([1, 2], [1]), ([], [])]],
)
def test_refusals(make, arguments):
    with pytest.raises(ValueError, match="must"):
        make(*arguments)
