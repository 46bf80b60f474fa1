"""Epidemics and percolation on a network."""

from ._ensembles import Estimate, ensemble, estimate
from ._models import SI, SIR, SIS, DiscreteSI, DiscreteSIR, DiscreteSIS
from ._outbreaks import Outbreaks
from ._percolate import Clusters, percolate
from ._simulate import simulate

__all__ = [
    "SI",
    "SIR",
    "SIS",
    "Clusters",
    "DiscreteSI",
    "DiscreteSIR",
    "DiscreteSIS",
    "Estimate",
    "Outbreaks",
    "ensemble",
    "estimate",
    "percolate",
    "simulate",
]
