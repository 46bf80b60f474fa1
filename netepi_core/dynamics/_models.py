"""The epidemic models.

In a discrete step each infected node tries each susceptible neighbour; then those that were
infected before the step may recover. The initial state is step 0. An edge's weight w multiplies
a rate of transmission, and turns a chance p into 1 - (1 - p)^w.
"""

from dataclasses import dataclass, field
from typing import ClassVar

from .._checks import flag, gamma_shape, number

_FASTEST_RECOVERY = 1e290  # so that the rates of all nodes have a finite sum
_LONGEST_LATENCY = 1e10  # in infectious periods, which would otherwise be lost in rounding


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
    chance `p`, however many they are. The other discrete models have the same option, which
    cannot be used with weights.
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

    def __post_init__(self) -> None:
        super().__post_init__()
        number("recovery_rate", self.recovery_rate, maximum=_FASTEST_RECOVERY)


@dataclass(frozen=True)
class SIR(_Continuous):
    """As `SI`, and infected nodes are removed for good at `recovery_rate`.

    The infectious period has a gamma law, with mean 1 / `recovery_rate` and coefficient of
    variation ``1 / sqrt(shape)``. Shape 1 is exponential, and ``math.inf`` is a fixed period.
    """

    rate: float
    recovery_rate: float = 1.0
    shape: float = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        gamma_shape("shape", self.shape)

    def __repr__(self) -> str:
        shape = "" if self.shape == 1 else f", shape={self.shape!r}"
        return f"SIR(rate={self.rate!r}, recovery_rate={self.recovery_rate!r}{shape})"


@dataclass(frozen=True)
class SEIR(_Continuous):
    """As `SIR`, but a new case is first exposed: infected, and not yet infectious.

    That latent period has a gamma law, with mean 1 / `onset_rate` and shape `onset_shape`. Seeds
    start exposed.
    """

    rate: float
    onset_rate: float
    recovery_rate: float = 1.0
    shape: float = 1
    onset_shape: float = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        number("onset_rate", self.onset_rate)
        gamma_shape("shape", self.shape)
        gamma_shape("onset_shape", self.onset_shape)
        if 0 < self.onset_rate < self.recovery_rate / _LONGEST_LATENCY:
            raise ValueError(
                f"recovery_rate={self.recovery_rate:g} is more than {_LONGEST_LATENCY:g} times "
                f"onset_rate={self.onset_rate:g}, so the infectious period is lost in rounding"
            )


DiscreteModel = DiscreteSI | DiscreteSIS | DiscreteSIR
Model = DiscreteModel | SI | SIS | SIR | SEIR
