"""The papers' approximations for small epidemics, with their misprints corrected."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._checks import number, numbers, positive
from ..distributions import Distribution, PowerLaw
from ._solving import Values, check_distribution, check_unbounded, each, plain, relative


def exposure(dist: PowerLaw, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """The leading term of `mean_field.exposure`, for a power law with no cut-off.

    Below exponent 3 this is May & Lloyd's Eq. 16 (Moreno et al.'s Eq. 62); at 3, their Eq. 11
    (Eq. 45); between 3 and 4, Moreno et al.'s Eq. 65; and above 4, twice their Eq. 68. Far from
    the threshold these forms mean nothing, and may be ``inf``.

    Examples
    --------
    >>> round(exposure(PowerLaw(3, k_min=4), 0.05), 6)
    0.002571
    """
    gamma, m = check_unbounded(dist).exponent - 2, dist.k_min
    if gamma == 2:
        raise ValueError("exponent 4 has a logarithm that the papers do not treat; use mean_field")

    def scaled(rate: float) -> float:
        excess = rate - 1 / dist.kappa
        if excess <= 0:
            return 0.0
        if gamma < 1:
            return np.power(rate * m * math.gamma(1 - gamma), 1 / (1 - gamma))
        if gamma == 1:
            return math.exp(1 - np.euler_gamma - 1 / (rate * m))
        if gamma < 2:
            return np.power(gamma * (excess / rate) / math.gamma(2 - gamma), 1 / (gamma - 1))
        return 2 * (gamma - 2) / (gamma - 1) * excess / rate

    return each(scaled, relative(rate, recovery_rate)) / m


def final_size(dist: PowerLaw, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """⟨k⟩ × `exposure`: May & Lloyd's Eqs. 12 and 17; Moreno et al.'s Eqs. 46, 63, 66 and 69.

    Examples
    --------
    >>> round(final_size(PowerLaw(3, k_min=4), 0.025), 8)
    0.00013858
    """
    return exposure(dist, rate, recovery_rate=recovery_rate) * dist.mean


def saturation_degree(dist: PowerLaw, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """The degree 1/`exposure`, above which most nodes are infected: May & Lloyd's k_min × i_c.

    For exponent 3, i_c = exp(2/ρ₀) / exp(1 - γ_E), where γ_E is Euler's constant.

    Examples
    --------
    >>> round(saturation_degree(PowerLaw(3, k_min=4), 0.05) / 4, 2)
    97.24
    """
    alphas = exposure(dist, rate, recovery_rate=recovery_rate)
    return each(lambda alpha: 1 / alpha if alpha else math.inf, alphas)


def reproduction_number(dist: PowerLaw, rate: ArrayLike, *, recovery_rate: float = 1) -> Values:
    """May & Lloyd's R₀ ≈ ½ρ₀ ln(k_max/k_min), for exponent 3 and a distant cut-off.

    Examples
    --------
    >>> round(reproduction_number(PowerLaw(3, 4, 4000), 0.05), 3)
    1.382
    """
    critical = threshold(dist)
    if critical == 0:
        raise ValueError(f"dist must have a finite k_max, not {dist}")
    return each(lambda rate: rate / critical, relative(rate, recovery_rate))


def threshold(dist: PowerLaw, *, recovery_rate: float = 1) -> float:
    """1 / (k_min ln(k_max / k_min)), for exponent 3: May & Lloyd's R₀ ≈ ½ρ₀ ln(k_max/k_min) = 1.

    Examples
    --------
    >>> round(threshold(PowerLaw(3, 4, 4000)), 4)
    0.0362
    """
    if not isinstance(dist, PowerLaw) or dist.exponent != 3 or dist.k_max == dist.k_min:
        raise ValueError(f"dist must be a PowerLaw of exponent 3 with k_max > k_min, not {dist}")
    return positive("recovery_rate", recovery_rate) / (
        dist.k_min * math.log(dist.k_max / dist.k_min)
    )


def exposure_in_time(
    dist: Distribution, rate: float, times: ArrayLike, start: float, *, recovery_rate: float = 1
) -> Values:
    """The exposure λφ(t) of a small epidemic, given its value `start` at time 0.

    For a finite third moment this is the logistic curve of Moreno et al.'s Eq. 30, with ⟨k²⟩ as a
    factor, not a divisor. For a power law of exponent 3 with no cut-off it is the Gompertz curve of
    their Eq. 44.

    Examples
    --------
    >>> exposure_in_time(PowerLaw(3, k_min=4), 0.05, [0, 100], start=1e-6).round(6).tolist()
    [1e-06, 0.002571]
    """
    check_distribution(dist)
    given, rate = rate, float(relative(number("rate", rate), recovery_rate))
    moments = recovery_rate * numbers("times", times)
    if rate * dist.kappa <= 1 or rate == 0 or number("start", start) == 0:
        raise ValueError(
            f"rate must be above the threshold and start above 0, not {given}, {start}"
        )
    if dist.moment(3) < math.inf:
        growth = rate * dist.kappa - 1
        final = 2 * growth * dist.mean / (rate * dist.moment(3))
        return plain(final / (1 + (final / start - 1) * np.exp(-growth * moments)))
    if not isinstance(dist, PowerLaw) or dist.exponent != 3:
        raise ValueError(f"dist must have a finite third moment or exponent 3, not {dist}")
    memory = np.exp(-rate * dist.k_min * moments)
    return plain(start**memory * exposure(dist, rate) ** (1 - memory))
