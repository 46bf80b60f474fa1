"""The early growth of an epidemic: Barthélemy et al. Eqs. 1-7."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._checks import flag, number, numbers
from ..distributions import DegreeDistribution, Distribution
from ._courses import TimeCourse, integrate
from ._solving import (
    Classes,
    Values,
    caught,
    check_distribution,
    check_whole_edges,
    each,
    initial_share,
)


def homogeneous_prevalence(
    dist: Distribution, rate: float, times: ArrayLike, initial: float
) -> Values:
    """The share infected in SI if every node had the mean degree: Eq. 1's logistic curve.

    Examples
    --------
    >>> round(homogeneous_prevalence(DegreeDistribution([4], [1]), 0.25, math.log(99), 0.01), 9)
    0.5
    """
    check_distribution(dist)
    rate, initial, mean = number("rate", rate), initial_share(initial), dist.mean

    def prevalence(time: float) -> float:
        decay = math.exp(-rate * (mean * time)) if rate else 1.0
        return initial / (initial + (1 - initial) * decay) if initial else 0.0

    return each(prevalence, numbers("times", times))


def time_scale(
    dist: Distribution, rate: ArrayLike, recovery_rate: float = 0.0, *, fixed_edges: bool = False
) -> Values:
    """The time 1 / (rate (κ-1) - recovery_rate) for growth by a factor e; Eq. 7, for SI.

    With recovery this is the paper's SIR time scale, reading μ + λ for its μ + 1. With
    `fixed_edges`, an edge that has transmitted is spent, and κ-2 replaces κ-1. The result is
    ``inf`` if nothing grows.

    Examples
    --------
    >>> time_scale(DegreeDistribution([6], [1]), 0.01)
    20.0
    """
    check_whole_edges(dist)
    onward = dist.kappa - (2 if flag("fixed_edges", fixed_edges) else 1)
    recovery = number("recovery_rate", recovery_rate)

    def scale(rate: float) -> float:
        growth = rate * onward - recovery if rate else 0.0
        return 1 / growth if growth > 0 else math.inf

    return each(scale, numbers("rate", rate))


def early_prevalence(dist: Distribution, rate: float, times: ArrayLike, initial: float) -> Values:
    """The share infected in SI while it is still small: Eq. 6, with numerator ⟨k⟩² - ⟨k⟩.

    Isolated nodes count for no onward edges, where Eq. 3 as written would count -1 for each.

    Examples
    --------
    >>> round(early_prevalence(DegreeDistribution([6], [1]), 0.01, 20, initial=0.001), 6)
    0.002718
    """
    tau, initial = time_scale(dist, number("rate", rate)), initial_share(initial)
    if tau == 0:
        raise ValueError(f"{dist} grows infinitely fast; give it a finite k_max")
    onward = dist.mean - 1
    if isinstance(dist, DegreeDistribution):
        onward = math.fsum(dist.probabilities * np.maximum(dist.degrees - 1, 0))
    weight = initial * onward / (dist.kappa - 1) if dist.kappa > 1 else 0.0

    def prevalence(time: float) -> float:
        return initial + weight * np.expm1(time / tau) if weight else initial

    return each(prevalence, numbers("times", times))


def time_course(
    dist: Distribution, rate: float, times: ArrayLike, initial: float = 1e-6
) -> TimeCourse:
    """Integrate SI by degree class (Eqs. 2 and 3), from a share `initial` of every class.

    The share infected in class k is ``1 - (1 - initial) * exp(-k * exposure)``.

    Examples
    --------
    >>> course = time_course(DegreeDistribution([5], [1]), 0.25, [math.log(99)], initial=0.01)
    >>> course.infected.round(6).tolist()
    [0.5]
    """
    check_whole_edges(dist)

    def infected_ends(grid: Classes, alpha: float) -> Values:
        infected = initial + (1 - initial) * caught(alpha, grid.degrees)
        return np.sum(grid.nodes * np.maximum(grid.degrees - 1, 0) * infected) / (dist.mean or 1)

    return integrate(dist, rate, times, initial, 0.0, infected_ends)
