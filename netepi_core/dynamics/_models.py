"""The epidemic models.

In a discrete step each infected node tries each susceptible neighbour; then those that were
infected before the step may recover. The initial state is step 0.
"""

from dataclasses import dataclass, field
from typing import ClassVar

from .._checks import flag, number


class _Discrete:
    p: float
    recovery: float
    per_node: bool

    def __post_init__(self) -> None:
        number("p", self.p, maximum=1)
        number("recovery", self.recovery, maximum=1)
        flag("per_node", self.per_node)


class _Continuous:
    rate: float
    recovery_rate: float

    def __post_init__(self) -> None:
        number("rate", self.rate)
        number("recovery_rate", self.recovery_rate)


@dataclass(frozen=True)
class DiscreteSI(_Discrete):
    """Each step, an infected node infects each susceptible neighbour with chance `p`.

    With ``per_node=True``, a susceptible node that has infected neighbours is infected with
    chance `p`, however many they are. The other discrete models have the same option.
    """

    p: float
    per_node: bool = field(default=False, kw_only=True)
    recovery: ClassVar[float] = 0.0  # type: ignore[misc]


@dataclass(frozen=True)
class DiscreteSIS(_Discrete):
    """As `DiscreteSI`; then each earlier case becomes susceptible with chance `recovery`."""

    p: float
    recovery: float = 1.0
    per_node: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class DiscreteSIR(_Discrete):
    """As `DiscreteSI`; then each earlier case is removed for good with chance `recovery`.

    With ``recovery=1`` this is bond percolation, and `percolate` gives its final sizes faster.
    """

    p: float
    recovery: float = 1.0
    per_node: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class SI(_Continuous):
    """In continuous time, each edge from an infected to a susceptible node transmits at `rate`."""

    rate: float
    recovery_rate: ClassVar[float] = 0.0  # type: ignore[misc]


@dataclass(frozen=True)
class SIS(_Continuous):
    """As `SI`, and infected nodes become susceptible again at `recovery_rate`."""

    rate: float
    recovery_rate: float = 1.0


@dataclass(frozen=True)
class SIR(_Continuous):
    """As `SI`, and infected nodes are removed for good at `recovery_rate`."""

    rate: float
    recovery_rate: float = 1.0


DiscreteModel = DiscreteSI | DiscreteSIS | DiscreteSIR
Model = DiscreteModel | SI | SIS | SIR
