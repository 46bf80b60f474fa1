"""Degree distributions: a continuous power law, and any discrete law."""

import math
from dataclasses import dataclass
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import exprel

from ._checks import number, numbers, read_only

_LARGEST_DEGREE = 2**53  # floats hold every integer up to here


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
        return self._moment_ratio(_checked_order(order), 0)

    @property
    def mean(self) -> float:
        """The mean degree."""
        return self.moment(1)

    @property
    def kappa(self) -> float:
        """The mean degree ⟨k²⟩/⟨k⟩ of the node at the end of a random edge."""
        return math.inf if self.mean == math.inf else self._moment_ratio(2, 1)

    def _moment_ratio(self, upper: float, lower: float) -> float:
        """⟨k^upper⟩/⟨k^lower⟩, with the large factors cancelled before they can overflow."""
        top, bottom = (order + 1 - float(self.exponent) for order in (upper, lower))
        if self.k_max == math.inf:
            if top >= 0:
                return math.inf
            growth, ratio = 0.0, bottom / top
        else:
            span = math.log(self.k_max) - math.log(self.k_min)
            growth = (max(top, 0) - max(bottom, 0)) * span
            ratio = exprel(-abs(top) * span) / exprel(-abs(bottom) * span)
        with np.errstate(over="ignore"):
            if growth:
                return float(np.exp((upper - lower) * math.log(self.k_min) + growth) * ratio)
            return float(np.float64(self.k_min) ** (upper - lower) * ratio)


class DegreeDistribution:
    """A discrete law: each of `degrees` has the given probability, or weight.

    Examples
    --------
    >>> star = DegreeDistribution.from_degrees([3, 1, 1, 1])
    >>> star.probabilities.tolist(), star.mean, star.kappa
    ([0.75, 0.25], 1.5, 2.0)
    """

    __slots__ = ("_degrees", "_probabilities")

    def __init__(self, degrees: ArrayLike, probabilities: ArrayLike) -> None:
        values = numbers("degrees", degrees, maximum=_LARGEST_DEGREE)
        weights = numbers("probabilities", probabilities)
        if values.ndim != 1 or values.shape != weights.shape:
            raise ValueError(
                "degrees and probabilities must be lists of one length, "
                f"not of shapes {values.shape} and {weights.shape}"
            )
        if len(fractional := values[values % 1 != 0]):
            raise ValueError(f"degrees must be integers, not {fractional[0]}")
        if not weights.any():
            raise ValueError("probabilities must hold a value above 0, but they sum to 0")
        weights /= weights.max()  # so that the sum cannot overflow
        self._degrees, classes = np.unique(values.astype(np.int64), return_inverse=True)
        self._probabilities = np.bincount(classes, weights) / weights.sum()

    @classmethod
    def from_degrees(cls, degrees: ArrayLike) -> "DegreeDistribution":
        """The distribution of a list of degrees, one for each node."""
        if np.size(degrees) == 0:
            raise ValueError(f"degrees must hold at least one degree, not {degrees!r}")
        return cls(degrees, np.ones(np.shape(degrees)))

    @property
    def degrees(self) -> NDArray[np.int64]:
        """The distinct degrees, in increasing order."""
        return read_only(self._degrees)

    @property
    def probabilities(self) -> NDArray[np.float64]:
        """The share of nodes with each of `degrees`."""
        return read_only(self._probabilities)

    def moment(self, order: float) -> float:
        """The mean of k to the power `order`."""
        present = self._probabilities > 0
        with np.errstate(divide="ignore", over="ignore"):
            powers = self._degrees[present].astype(np.float64) ** _checked_order(order)
        return math.fsum(self._probabilities[present] * powers)

    @property
    def mean(self) -> float:
        """The mean degree."""
        return self.moment(1)

    @property
    def kappa(self) -> float:
        """The mean degree ⟨k²⟩/⟨k⟩ at the end of a random edge; 0 if there are no edges."""
        return self.moment(2) / self.mean if self.mean else 0.0

    def __repr__(self) -> str:
        return (
            f"<DegreeDistribution on {self._degrees[0]:,} to {self._degrees[-1]:,}, "
            f"mean {self.mean:.3g}, kappa {self.kappa:.3g}>"
        )


Distribution = PowerLaw | DegreeDistribution


def _checked_order(order: float) -> float:
    if isinstance(order, bool) or not isinstance(order, Real):
        raise TypeError(f"order must be a single number, not {order!r}")
    if not math.isfinite(order):
        raise ValueError(f"order must be finite, not {order}")
    return float(order)
