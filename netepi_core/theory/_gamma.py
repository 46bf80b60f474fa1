"""The upper incomplete gamma function, which SciPy has only for positive order."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .._checks import numbers
from ._solving import Values, each

_ORDERS = np.arange(2, 60)
_LOG_GAMMA_SERIES = [-np.euler_gamma, *((-1.0) ** _ORDERS * special.zeta(_ORDERS) / _ORDERS)]


def upper_gamma(a: ArrayLike, z: ArrayLike) -> Values:
    """Γ(a, z), the integral of t^(a-1) e^-t from z to infinity, for any real `a` and z > 0.

    It is accurate to 1e-11, near integer `a` too. Beyond the range of floats it gives 0 or inf.

    Examples
    --------
    >>> round(upper_gamma(-1.5, 0.5), 9)
    0.749890975
    """
    orders, points = np.asarray(a), numbers("z", z)
    if orders.dtype.kind not in "iuf":
        raise TypeError(f"a must be real numbers, not {a!r}")
    if not np.isfinite(orders).all():
        raise ValueError(f"a must be finite, not {orders[~np.isfinite(orders)][0]}")
    if (points == 0).any():
        raise ValueError("z must be above 0, not 0")
    return each(_upper_gamma, orders, points)


def _upper_gamma(a: float, z: float) -> float:
    if a > 0.5 and z <= a + 1:
        return np.exp(special.gammaln(a) + math.log(special.gammaincc(a, z)))
    return np.exp(a * math.log(z) - z + math.log(_scaled(a, z)))


def exponential_integral(order: float, z: float) -> float:
    """E_order(z) = z^(order-1) Γ(1-order, z), for real order > 0, without overflow on the way."""
    if order < 0.5:
        return z ** (order - 1) * _upper_gamma(1 - order, z)
    return math.exp(-z) * _scaled(1 - order, z)


def _scaled(a: float, z: float) -> float:
    """Γ(a, z) z^-a e^z."""
    if z >= 1 or a < -30:
        return _continued_fraction(a, z)
    # Start within 1/2 of 0 and recur downwards: no step then divides by a small number.
    steps = -round(a)
    order = a + steps
    scaled = _near_order_zero(order, z) * z**-order * math.exp(z)
    for step in range(1, steps + 1):
        scaled = (1 - z * scaled) / (step - order)
    return scaled


def _near_order_zero(a: float, z: float) -> float:
    """The power series, with the poles of Γ(a) and of z^a / a cancelled by hand."""
    slope = float(np.polynomial.polynomial.polyval(a, _LOG_GAMMA_SERIES))  # ln Γ(1 + a) / a
    leading = slope * special.exprel(a * slope) - math.log(z) * special.exprel(a * math.log(z))
    return leading - z**a * sum((-z) ** n / (math.factorial(n) * (a + n)) for n in range(1, 22))


def _continued_fraction(a: float, z: float) -> float:
    """Legendre's fraction, evaluated from the bottom up."""
    tail = 0.0
    for n in range(200 + int(min(10 * math.sqrt(max(a, 0)), 1e5)), 0, -1):
        tail = n * (a - n) / (z + 2 * n + 1 - a + tail)
    return 1 / (z + 1 - a + tail)
