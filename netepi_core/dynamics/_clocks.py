"""Warnings for calls on contacts that run, but seem to mix up units or clocks."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._checks import warn
from ..networks import Contacts
from ..networks._contacts import FAR
from ._kernels.search import Disease

_FEW_UNITS = 400  # as many as one would give in days or hours
_MANY_UNITS = 10_000  # a record this long may be in seconds
_DATED = 1e8  # one that starts this late counts seconds since 1970
_NEAR = 0.1  # of the record's first time, or of its span
_NEGLIGIBLE = 1e-3  # as the chance that a contact transmits
_LONG_CONTACT = 0.2  # of the infectious period; an instant then errs by about a tenth
_CONVERT = (
    "dates count in seconds, and contacts.in_units(86_400) gives days, for times and rates alike"
)


class Record(NamedTuple):
    """The clock of a record of contacts."""

    first: float
    span: float
    tick: float
    unit: float  # 1, unless it was changed by `in_units`

    def is_past(self, time: float) -> bool:
        """Whether `time` is after the end by more than a round number would be."""
        return time > self.span * (1 + _NEAR) + self.tick

    def is_on_own_clock(self, time: float) -> bool:
        slack = _NEAR * self.first
        return self.is_past(time) and -slack <= time - self.first <= self.span + slack

    def dwarfs(self, length: float) -> bool:
        """Whether `length` looks like days or hours, and the record like seconds."""
        if self.unit != 1 or not 0 < length <= _FEW_UNITS:
            return False
        if self.first > _DATED:
            return self.span > length * FAR * _NEAR
        return self.span > max(length * FAR, _MANY_UNITS)


def record_of(contacts: Contacts) -> Record:
    return Record(float(contacts.times[0]), contacts.span, contacts._tick, contacts._unit)


def check_clock(record: Record, name: str, time: float) -> bool:
    """Warn of a time that makes sense only on the record's own clock. Say if it was one."""
    if is_wrong := record.is_on_own_clock(time):
        warn(
            f"{name} counts from the first contact, so {time:,.15g} is after the last; "
            "subtract contacts.times[0] from a time on the record's own clock"
        )
    return is_wrong


def check_call(
    contacts: Contacts,
    disease: Disease,
    times: NDArray[np.float64],
    t_max: float,
    dose_times: NDArray[np.float64],
) -> float:
    """The latest time that the call asks about, or 0 if its clock is already in doubt."""
    _check_disease(contacts, disease)
    limit = np.array([t_max] if t_max < math.inf else [])
    if _check_moments(record_of(contacts), times=times, t_max=limit, immune_at=dose_times):
        return 0.0
    return max([0.0, *times[-1:], *limit, *np.sort(dose_times)[:1]])


def _check_moments(record: Record, **arguments: NDArray[np.float64]) -> bool:
    """Warn of the first argument that seems to be on another clock. Say if there was one."""
    are_clocks_apart = record.first * _NEAR > record.span  # else a late time may be on either
    for name, values in arguments.items():
        if len(values) == 0:
            continue
        earliest, latest = values.min(), values.max()
        if check_clock(record, name, earliest):
            return True
        if are_clocks_apart and check_clock(record, name, latest):
            return True
        if record.dwarfs(latest):
            warn(f"{name} reaches only {latest:g}, in a record of {record.span:,.15g}; {_CONVERT}")
            return True
    return False


def _check_disease(contacts: Contacts, disease: Disease) -> None:
    record, course = record_of(contacts), disease.latency + disease.period
    is_within_a_tick = course < record.tick * (1 - 1e-6)  # but for rounding
    if is_within_a_tick or record.dwarfs(course):
        tick = f" whose clock ticks every {record.tick:g}" * is_within_a_tick
        warn(
            f"a case is over in {course:g} units of time, in a record of {record.span:,.15g}"
            f"{tick}; give rates in the record's unit: {_CONVERT}"
        )
    elif record.unit != 1 and 0 < FAR * record.span < course < math.inf:
        warn(
            f"a case lasts {course:,.15g} units of time, in a record of {record.span:g}; after "
            "in_units, give rates in the new unit"
        )
    elif contacts._ends is None:
        _check_instants(contacts._typical_duration, record.unit, disease)


def _check_instants(duration: float, unit: float, disease: Disease) -> None:
    only_counts = math.isclose(duration * unit, 1)  # the default
    if duration > disease.period * (1 + 1e-6 if only_counts else _LONG_CONTACT):
        rough = float(f"{duration:.1g}")  # so that parts of one record give one warning
        warn(
            f"contacts of duration {rough:g} or so are taken as instants, which misstates the "
            f"spread when a case is infectious for only {disease.period:.3g}; give them as spells, "
            "with Contacts.from_spells"
        )
    elif only_counts and unit > FAR and 0 < duration / disease.delay < _NEGLIGIBLE:
        warn(
            f"in_units has made the default duration of 1 into {duration:.3g}, so a contact "
            f"transmits with chance {duration / disease.delay:.2g}; give the contacts their "
            f"duration, or multiply the rate by {unit:,.15g}"
        )


def check_reach(record: Record, asked: float, unfinished: NDArray[np.bool_]) -> None:
    """Warn if something was `asked` for well past the record, and some runs could have gone on."""
    if record.is_past(asked) and unfinished.any():
        warn(
            f"the record ends at {record.span:,.15g}, before {asked:,.15g}, and cuts "
            f"{np.count_nonzero(unfinished):,} of {len(unfinished):,} runs short; nothing changes "
            "after that. If the units are right, contacts.repeated(count, period) makes it longer"
        )
