"""Networks: the class, its generators and the file reader."""

from ._configuration import configuration_model, power_law_degrees
from ._generators import barabasi_albert, erdos_renyi, square_lattice, watts_strogatz
from ._immunisation import immunise
from ._network import Network
from ._origin import Origin, SimplificationWarning
from ._reading import read_network
from ._rewiring import rewire
from ._spectrum import non_backtracking_eigenvalue

__all__ = [
    "Network",
    "Origin",
    "SimplificationWarning",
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
