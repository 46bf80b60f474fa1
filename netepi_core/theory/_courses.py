"""Integrating an epidemic in time."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import solve_ivp

from .._checks import number, numbers
from ..distributions import Distribution
from ._solving import Classes, Floats, check_distribution, classes


@dataclass(frozen=True, eq=False)
class TimeCourse:
    """The shares of nodes that are `susceptible`, `infected` and `recovered` at `times`.

    A node of degree k that was not a seed is still susceptible with chance ``exp(-k * exposure)``.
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
) -> TimeCourse:
    """Solve ``d exposure / dt = rate * pressure(classes, exposure)`` from a share `initial`."""
    check_distribution(dist)
    rate, initial = number("rate", rate), number("initial", initial, maximum=1)
    moments = np.atleast_1d(numbers("times", times))
    grid = classes(dist, max(1e-6 * rate * initial, 1e-100))

    def reached(exposure: ArrayLike) -> Floats:
        caught = -np.expm1(-np.multiply.outer(exposure, grid.degrees)) @ grid.nodes
        return initial + (1 - initial) * caught

    def slopes(_: float, state: Floats) -> list[float]:
        exposure = max(state[0], 0.0)
        return [rate * pressure(grid, exposure), recovery * (float(reached(exposure)) - state[1])]

    span, floor = (0, moments.max() or 1), 1e-14 * (initial or 1)
    solution = solve_ivp(slopes, span, [0, 0], "LSODA", dense_output=True, rtol=1e-11, atol=floor)
    if not solution.success:
        raise ValueError(f"the equations cannot be integrated at rate={rate}: {solution.message}")
    exposure, recovered = np.maximum(solution.sol(moments), 0)
    ever = reached(exposure)
    return TimeCourse(moments, 1 - ever, np.maximum(ever - recovered, 0), recovered, exposure)
