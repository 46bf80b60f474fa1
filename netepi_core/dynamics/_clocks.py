"""Warnings for calls on contacts that run, but seem to mix up units or clocks."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._checks import warn
from ..networks import Contacts
from ._kernels.search import Disease

_FAR = 10_000  # times shorter or longer than the record, which is hardly meant
_FEW_UNITS = 100  # as many as one would give in days or hours
_NEAR = 0.1  # of the record's first time, or of its span
_LONG_CONTACT = 0.2  # of the infectious period; an instant then errs by about a tenth
_CONVERT = (
    "dates count in seconds, and contacts.in_units(86_400) gives days, for times and rates alike"
)


class Record(NamedTuple):
    """Where a record of contacts lies on its own clock."""

    first: float
    span: float

    def is_on_own_clock(self, time: float) -> bool:
        """Whether `time` is after the record as `simulate` counts, but near it on its own clock."""
        slack = _NEAR * self.first
        return time > self.span and self.first - slack <= time <= self.first + self.span + slack


def check_clock(record: Record, name: str, time: float) -> bool:
    """Warn of a time that makes sense only on the record's own clock. Say if it was one."""
    if is_wrong := record.is_on_own_clock(time):
        warn(
            f"{name} counts from the first contact, so {time:,.15g} is after the last; "
            "subtract contacts.times[0] from a time on the record's own clock"
        )
    return is_wrong


def check_moments(record: Record, **arguments: NDArray[np.float64]) -> bool:
    """Warn of the first argument that seems to be on another clock. Say if there was one."""
    for name, values in arguments.items():
        if len(values) and check_clock(record, name, values.min()):
            return True
        if len(values) and _is_lost(values.max(), record.span):
            reach = f"reaches only {values.max():g}, in a record of {record.span:,.15g}"
            warn(f"{name} {reach}; {_CONVERT}")
            return True
    return False


def check_periods(contacts: Contacts, disease: Disease) -> None:
    course, span = disease.latency + disease.period, contacts.span
    if course < contacts._tick * (1 - 1e-6) or _is_lost(course, span):
        tick = f" whose clock ticks every {contacts._tick:g}" * (course < contacts._tick)
        warn(
            f"a case is over in {course:g} units of time, in a record of {span:,.15g}{tick}; "
            f"give rates in the record's unit: {_CONVERT}"
        )
    elif 0 < _FAR * span < course < math.inf:
        warn(
            f"a case lasts {course:,.15g} units of time, in a record of {span:g}; give rates in "
            "the record's unit, which after in_units is the new one"
        )
    elif contacts._ends is None and _is_long(contacts._typical_duration, disease.period):
        warn(
            f"contacts of duration {contacts._typical_duration:.3g} are taken as instants, which "
            f"overstates the spread when a case is infectious for only {disease.period:.3g}; give "
            "them as spells, with Contacts.from_spells"
        )


def check_reach(record: Record, asked: float, unfinished: NDArray[np.bool_]) -> None:
    """Warn if the runs were `asked` to go on well past the record, and some could have."""
    if asked > record.span * (1 + _NEAR) and unfinished.any():
        warn(
            f"the record ends at {record.span:,.15g}, before {asked:,.15g}, and cuts "
            f"{np.count_nonzero(unfinished):,} of {len(unfinished):,} runs short; nothing changes "
            "after that. contacts.repeated(count, period) makes a longer record"
        )


def _is_lost(length: float, span: float) -> bool:
    return 0 < length <= _FEW_UNITS and length * _FAR < span


def _is_long(duration: float, period: float) -> bool:
    # A duration of 1 is the default, which mostly just counts the contacts.
    return duration > period * (1 if duration == 1 else _LONG_CONTACT)
