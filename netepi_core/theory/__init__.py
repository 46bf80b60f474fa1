"""Theory to set beside the simulations. It never imports them, so each checks the other.

Functions take scalars or arrays. Formulas are written for a recovery rate of 1, which is the
default; for any other, pass the model's `recovery_rate` too.
"""

from . import (
    asymptotic,
    closed_forms,
    fixed_network,
    growth,
    mean_field,
    message_passing,
    percolation,
    sis,
)
from ._courses import TimeCourse
from ._gamma import upper_gamma

__all__ = [
    "TimeCourse",
    "asymptotic",
    "closed_forms",
    "fixed_network",
    "growth",
    "mean_field",
    "message_passing",
    "percolation",
    "sis",
    "upper_gamma",
]
