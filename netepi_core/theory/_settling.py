"""Solving an equation for each node or edge, by applying it until nothing changes."""

from collections.abc import Callable

import numpy as np

from .._checks import warn
from ._solving import Floats

_TOLERANCE, _ROUNDING = 1e-9, 1e-15
_NOTHING = 1e-7  # what is left of values that were falling to 0
_MOST_UPDATES = 10**9  # of single values, which take some seconds


def settle(update: Callable[[Floats], Floats], start: Floats, cost: int, name: str) -> Floats:
    """The largest fixed point of a rising `update`, from a `start` above it.

    One step reads `cost` values. Every step gives an upper bound, so an early stop errs upwards.
    """
    values, n_steps = start, min(max(_MOST_UPDATES // (cost + 1), 200), 10**5)
    last_change = np.inf
    for _ in range(n_steps):
        before, values = values, update(values)
        change = np.abs(values - before).max(initial=0)
        # If the changes go on shrinking in this ratio, all that are to come add up to little.
        if change < max(_TOLERANCE * (1 - change / last_change), _ROUNDING):
            return values if values.max(initial=0) > _NOTHING else np.zeros_like(values)
        last_change = change
    warn(
        f"{name} has not converged in {n_steps:,} steps, and the last changed it by {change:.1g}; "
        "the result is too high. This happens near the threshold, and along very long chains"
    )
    return values
