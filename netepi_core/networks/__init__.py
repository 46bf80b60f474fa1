"""Networks: the class, its generators and the file reader."""

from ._configuration import configuration_model, power_law_degrees
from ._generators import barabasi_albert, erdos_renyi, square_lattice, watts_strogatz
from ._network import Network
from ._origin import Origin, SimplificationWarning

__all__ = [
    "Network",
    "Origin",
    "SimplificationWarning",
    "barabasi_albert",
    "configuration_model",
    "erdos_renyi",
    "power_law_degrees",
    "square_lattice",
    "watts_strogatz",
]
