"""Networks and contacts in time: the classes, generators and structure."""

from importlib import import_module
from typing import Any

from ._configuration import configuration_model, power_law_degrees
from ._contacts import Contacts
from ._generators import barabasi_albert, erdos_renyi, square_lattice, watts_strogatz
from ._immunisation import immunise
from ._network import Network
from ._origin import Origin, SimplificationWarning
from ._rewiring import rewire
from ._spectrum import adjacency_eigenvalue, non_backtracking_eigenvalue

__all__ = [
    "Contacts",
    "Network",
    "Origin",
    "SimplificationWarning",
    "adjacency_eigenvalue",
    "barabasi_albert",
    "configuration_model",
    "erdos_renyi",
    "immunise",
    "non_backtracking_eigenvalue",
    "power_law_degrees",
    "read_network",
    "rewire",
    "square_lattice",
    "watts_strogatz",
]


def __getattr__(name: str) -> Any:
    # A released import path. The reader builds on this package, so it is fetched on demand.
    if name == "read_network":
        return import_module("netepi_core.reading").read_network
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
