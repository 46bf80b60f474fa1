"""Rules that turn a measurement into a pass, a fail or neither."""

import math
from dataclasses import dataclass

from scipy.special import stdtrit

from ..dynamics import Estimate
from ._text import format_value

# High, because the book makes dozens of comparisons and none should hang on the seed.
_CONFIDENCE = 0.999


@dataclass(frozen=True)
class Check:
    """The outcome of a `rule`, which is stated in words. `holds` is None if the data cannot say."""

    holds: bool | None
    rule: str

    def __and__(self, other: "Check") -> "Check":
        outcomes = [None if check.holds is None else bool(check.holds) for check in (self, other)]
        holds = False if False in outcomes else None if None in outcomes else True
        return Check(holds, f"{self.rule}, and {other.rule}")


def _value_and_margin(ours: Estimate | float) -> tuple[float, float]:
    value, margin = ours, 0.0
    if isinstance(ours, Estimate):
        value, margin = ours.value, ours.error * stdtrit(ours.n_samples - 1, (1 + _CONFIDENCE) / 2)
    if math.isnan(float(value) + margin):  # type: ignore[arg-type]
        raise ValueError(f"ours must be a number or an Estimate of one, not {ours}")
    return float(value), float(margin)  # type: ignore[arg-type]


def agrees(
    ours: Estimate | float, target: float, tolerance: float = 0.0, *, rule: str = ""
) -> Check:
    """Does `ours` lie within `tolerance` of `target`, allowing for its 99.9% confidence interval?

    Noise cannot buy agreement: if the interval's half-width exceeds both the tolerance and a
    quarter of the target, a match is inconclusive. So compare a ratio with 1, not a difference
    with 0. `rule` replaces the default wording, and should say where the tolerance comes from.

    Examples
    --------
    >>> agrees(Estimate(0.186, 0.001, 20), 0.184, 0.005)
    Check(holds=True, rule='within 0.005 of 0.184')
    """
    value, margin = _value_and_margin(ours)
    allowance = format_value(tolerance) if tolerance else "sampling error"
    rule = rule or f"within {allowance} of {format_value(target)}"
    if abs(value - target) > tolerance + margin:
        return Check(False, rule)
    return Check(True if margin <= max(tolerance, abs(target) / 4) else None, rule)


def above(ours: Estimate | float, bound: float, *, rule: str = "") -> Check:
    """Is `ours` above `bound`? Inconclusive if its 99.9% confidence interval holds the bound."""
    value, margin = _value_and_margin(ours)
    return _exceeds(value - bound, margin, rule or f"above {format_value(bound)}")


def below(ours: Estimate | float, bound: float, *, rule: str = "") -> Check:
    """Is `ours` below `bound`? Inconclusive if its 99.9% confidence interval holds the bound."""
    value, margin = _value_and_margin(ours)
    return _exceeds(bound - value, margin, rule or f"below {format_value(bound)}")


def _exceeds(excess: float, margin: float, rule: str) -> Check:
    return Check(None if abs(excess) < margin else excess > margin, rule)
