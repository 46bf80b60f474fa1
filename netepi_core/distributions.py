"""Degree distributions: a continuous power law, and any discrete law."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import exprel

from ._checks import number, numbers


@dataclass(frozen=True)
class PowerLaw:
    """The continuous law P(k) ∝ k^-exponent between `k_min` and `k_max`.

    With ``k_max == k_min`` every node has the same degree. Moments that diverge are ``inf``.

    Examples
    --------
    >>> law = PowerLaw(3, k_min=4)
    >>> law.mean, law.kappa
    (8.0, inf)
    """

    exponent: float
    k_min: float
    k_max: float = math.inf

    def __post_init__(self) -> None:
        number("exponent", self.exponent)
        if number("k_min", self.k_min) == 0:
            raise ValueError("k_min must be above 0, not 0")
        if self.k_max == math.inf:
            if self.exponent <= 1:
                raise ValueError(f"exponent must be above 1 with no k_max, not {self.exponent}")
        elif number("k_max", self.k_max) < self.k_min:
            raise ValueError(f"k_max must be at least k_min={self.k_min}, not {self.k_max}")

    def moment(self, order: float) -> float:
        """The mean of k to the power `order`."""
        return float(self.k_min) ** order * self._integral(order) / self._integral(0)

    @property
    def mean(self) -> float:
        """The mean degree."""
        return self.moment(1)

    @property
    def kappa(self) -> float:
        """⟨k²⟩/⟨k⟩: the mean degree of the node at the end of a random edge."""
        return math.inf if self.mean == math.inf else self.moment(2) / self.mean

    def _integral(self, order: float) -> float:
        """The integral of (k / k_min)^(order - exponent), up to a factor common to all orders."""
        power = order + 1 - self.exponent
        if self.k_max == math.inf:
            return -1 / power if power < 0 else math.inf
        return float(exprel(power * math.log(self.k_max / self.k_min)))


class DegreeDistribution:
    """A discrete law: each of `degrees` has the given probability, or weight.

    Examples
    --------
    >>> star = DegreeDistribution.from_degrees([3, 1, 1, 1])
    >>> star.probabilities.tolist(), star.mean, star.kappa
    ([0.75, 0.25], 1.5, 2.0)
    """

    def __init__(self, degrees: ArrayLike, probabilities: ArrayLike) -> None:
        values, weights = numbers("degrees", degrees), numbers("probabilities", probabilities)
        if values.ndim != 1 or values.shape != weights.shape:
            raise ValueError(
                "degrees and probabilities must be lists of one length, "
                f"not of shapes {values.shape} and {weights.shape}"
            )
        if len(fractional := values[values % 1 != 0]):
            raise ValueError(f"degrees must be integers, not {fractional[0]}")
        if weights.sum() == 0:
            raise ValueError("probabilities must hold a value above 0, but they sum to 0")
        self._degrees, classes = np.unique(values.astype(np.int64), return_inverse=True)
        self._probabilities = np.bincount(classes, weights) / weights.sum()
        self._degrees.flags.writeable = self._probabilities.flags.writeable = False

    @classmethod
    def from_degrees(cls, degrees: ArrayLike) -> "DegreeDistribution":
        """The distribution of a list of degrees, one for each node."""
        return cls(degrees, np.ones(np.shape(degrees)))

    @property
    def degrees(self) -> NDArray[np.int64]:
        """The distinct degrees, in increasing order."""
        return self._degrees

    @property
    def probabilities(self) -> NDArray[np.float64]:
        """The share of nodes with each of `degrees`."""
        return self._probabilities

    def moment(self, order: float) -> float:
        """The mean of k to the power `order`."""
        return math.fsum(self._probabilities * self._degrees.astype(np.float64) ** order)

    @property
    def mean(self) -> float:
        """The mean degree."""
        return self.moment(1)

    @property
    def kappa(self) -> float:
        """⟨k²⟩/⟨k⟩: the mean degree at the end of a random edge; 0 if there are no edges."""
        return self.moment(2) / self.mean if self.mean else 0.0

    def __repr__(self) -> str:
        return (
            f"<DegreeDistribution on {self._degrees[0]:,} to {self._degrees[-1]:,}, "
            f"mean {self.mean:.3g}, kappa {self.kappa:.3g}>"
        )


Distribution = PowerLaw | DegreeDistribution
