"""Integrating an epidemic in time."""

import itertools
import threading
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import solve_ivp

from .._checks import number, numbers
from ..distributions import Distribution
from ._solving import Classes, Floats, caught, check_distribution, classes, initial_share

# Beyond these the solver's steps are lost in rounding, and it stalls.
_FASTEST_RATE = 1e9
_SMALLEST_SHARE = 1e-100
_MOST_CALLS = 100_000
_ONE_AT_A_TIME = threading.Lock()  # before SciPy 1.17, LSODA keeps its state in globals


@dataclass(frozen=True, eq=False)
class TimeCourse:
    """The shares of nodes that are `susceptible`, `infected` and `recovered` at `times`.

    A node of degree k that was not a seed is still susceptible with chance ``exp(-k * exposure)``.
    Each share is accurate to about 1e-9 of the share infected so far, so the late tail of
    `infected` is noise below that level.
    """

    times: Floats
    susceptible: Floats
    infected: Floats
    recovered: Floats
    exposure: Floats


def integrate(
    dist: Distribution,
    rate: float,
    times: ArrayLike,
    initial: float,
    recovery: float,
    pressure: Callable[[Classes, float], float],
    speed: float = 1.0,
) -> TimeCourse:
    """Solve ``d exposure / dt = rate * pressure(classes, exposure)`` from a share `initial`.

    The equation's own clock runs `speed` times as fast as that of `times`.
    """
    check_distribution(dist)
    rate = number("rate" if speed == 1 else "rate / recovery_rate", rate, maximum=_FASTEST_RATE)
    initial = initial_share(initial)
    if 0 < initial < _SMALLEST_SHARE:
        raise ValueError(f"initial must be 0 or between {_SMALLEST_SHARE:g} and 1, not {initial}")
    moments = np.atleast_1d(numbers("times", times))
    if moments.ndim > 1 or moments.size == 0:
        raise ValueError(f"times must be a list of one or more times, not of shape {moments.shape}")
    grid = classes(dist, min(max(1e-6 * rate * initial, 1e-150), 1e-6))

    def reached(exposure: ArrayLike) -> Floats:
        by_class = caught(np.asarray(exposure)[..., None], grid.degrees)
        return np.minimum(initial + (1 - initial) * np.sum(grid.nodes * by_class, axis=-1), 1)

    calls = itertools.count()

    def slopes(_: float, state: Floats) -> list[float]:
        if next(calls) > _MOST_CALLS:
            raise ValueError(f"rate={rate} is too large to integrate on {dist}; try a smaller one")
        exposure = max(state[0], 0.0)
        return [rate * pressure(grid, exposure), recovery * (float(reached(exposure)) - state[1])]

    # With an exponent near 2 the epidemic leaps from its seeds faster than the solver can follow,
    # so begin with one implicit Euler step, too short to show in the result.
    instant, start = 1e-13 / (1 + rate), 0.0
    for _ in range(50):
        start = instant * rate * pressure(grid, start)
    span, floor = (0, max(speed * moments.max(), 1)), 1e-14 * (max(initial, start) or 1)
    with _ONE_AT_A_TIME:
        solution = solve_ivp(
            slopes, span, [start, 0], "LSODA", dense_output=True, rtol=1e-11, atol=floor
        )
    if not solution.success:
        raise ValueError(f"the equations cannot be integrated at rate={rate}: {solution.message}")
    exposure, recovered = np.maximum(solution.sol(speed * moments), 0) * (moments > 0)
    ever = reached(exposure)
    recovered = np.minimum(recovered, ever)
    return TimeCourse(moments, 1 - ever, ever - recovered, recovered, exposure)
