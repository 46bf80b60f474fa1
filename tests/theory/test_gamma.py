import mpmath
import numpy as np
import pytest

from netepi_core.theory import upper_gamma

NEAR_INTEGERS = [n + d for n in (-3, -1, 0, 1) for d in (-1e-6, -1e-13, 0, 1e-13, 1e-6)]


@pytest.mark.parametrize("a", [*NEAR_INTEGERS, -40.3, -29.5, -2.5, -0.5, 0.5, 0.51, 3.7, 60.2])
def test_upper_gamma_matches_mpmath(a):
    z = [1e-6, 0.01, 0.5, 0.999, 1, 1.6, 5, 30, 62, 300]
    with mpmath.workdps(60):
        exact = [float(mpmath.gammainc(a, point)) for point in z]
    np.testing.assert_allclose(upper_gamma(a, z), exact, rtol=1e-11)


@pytest.mark.parametrize(("a", "z"), [(1, 0), (1, -1), (np.nan, 1), (1, np.nan)])
def test_upper_gamma_refuses(a, z):
    with pytest.raises(ValueError, match="must be"):
        upper_gamma(a, z)


def test_upper_gamma_broadcasts_and_saturates():
    assert upper_gamma([[1], [2]], [1, 2, 3]).shape == (2, 3)
    assert type(upper_gamma(1, 1)) is float
    assert upper_gamma([1e300, -400, 1], [1e300, 1e-3, 1e4]).tolist() == [np.inf, np.inf, 0]
    with pytest.raises(TypeError, match="a must be real"):
        upper_gamma("1", 1)
