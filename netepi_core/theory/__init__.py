"""Theory to set beside the simulations. It never imports them, so each checks the other.

Functions take scalars or arrays. Rates are in units of the recovery rate.
"""

from . import asymptotic, closed_forms, fixed_network, growth, mean_field, percolation
from ._courses import TimeCourse
from ._gamma import upper_gamma

__all__ = [
    "TimeCourse",
    "asymptotic",
    "closed_forms",
    "fixed_network",
    "growth",
    "mean_field",
    "percolation",
    "upper_gamma",
]
