"""Epidemics and percolation on a network."""

from ..estimates import Estimate, estimate
from ._ensembles import ensemble, sweep
from ._models import SEIR, SI, SIR, SIS, DiscreteSI, DiscreteSIR, DiscreteSIS
from ._outbreaks import Outbreaks
from ._percolate import Clusters, percolate
from ._quasi_stationary import QuasiStationary, quasi_stationary
from ._simulate import simulate

__all__ = [
    "SEIR",
    "SI",
    "SIR",
    "SIS",
    "Clusters",
    "DiscreteSI",
    "DiscreteSIR",
    "DiscreteSIS",
    "Estimate",
    "Outbreaks",
    "QuasiStationary",
    "ensemble",
    "estimate",
    "percolate",
    "quasi_stationary",
    "simulate",
    "sweep",
]
