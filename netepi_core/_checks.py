"""Argument checks. Each refusal names the argument, its value and what would be accepted."""

import inspect
import math
import sys
import warnings
from collections.abc import Callable, Collection
from functools import cache
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np
import psutil
from numpy.typing import ArrayLike, NDArray

INT32_MAX = 2**31 - 1


def whole_number(name: str, value: Any, minimum: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be an integer of at least {minimum}, not {value!r}")
    if int(value) < minimum:
        raise ValueError(f"{name} must be an integer of at least {minimum}, not {value}")
    return int(value)


def numbers(name: str, values: ArrayLike, maximum: float = math.inf) -> NDArray[np.float64]:
    """Return `values` as a float array, each finite and between 0 and `maximum`."""
    accepted = "finite and not negative" if maximum == math.inf else f"between 0 and {maximum:g}"
    array = np.asarray(values)
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} must be numeric, {accepted}, not {values!r}")
    array = array.astype(np.float64)
    refused = ~(np.isfinite(array) & (array >= 0) & (array <= maximum))
    if refused.any():
        raise ValueError(f"{name} must be {accepted}, not {array[refused][0]}")
    return array


def number(name: str, value: Any, maximum: float = math.inf) -> float:
    """Return `value` as one finite float between 0 and `maximum`."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be a single number, not {value!r}")
    return float(numbers(name, float(value), maximum))


def positive(name: str, value: Any) -> float:
    if (checked := number(name, value)) == 0:
        raise ValueError(f"{name} must be above 0, not {value}")
    return checked


def amounts(
    name: str, values: Any, count: int, things: str, owner: Callable[[int], str]
) -> NDArray[np.float64]:
    """One finite number, not negative, for each of `count` things. `owner` names one by its row."""
    given = np.asarray(values)
    if given.shape != (count,):
        raise ValueError(
            f"{name} must be one number for each of the {count:,} {things}, not {values!r:.60}"
        )
    if given.dtype.kind in "biuf":
        checked = given.astype(np.float64)
    else:
        given = np.asarray(values, object)
        checked = np.array(
            [value if isinstance(value, Real | np.bool_) else np.nan for value in given], float
        )
    if not (is_usable := np.isfinite(checked) & (checked >= 0)).all():
        row = int(is_usable.argmin())
        raise ValueError(
            f"{name} must be finite numbers and not negative, but {owner(row)} has "
            f"{given.item(row)!r:.60}"
        )
    return checked + 0.0  # a wait divided by -0.0 would end before it began


def gamma_shape(name: str, value: Any) -> float:
    """Return the shape of a gamma period: above 0, and infinite for a fixed period."""
    accepted = "a number above 0: 1 for an exponential period, math.inf for a fixed one"
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be {accepted}; not {value!r}")
    if not float(value) > 0:
        raise ValueError(f"{name} must be {accepted}; not {value}")
    return float(value)


def flag(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def one_of(name: str, value: Any, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return value


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Issue a warning that points at the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_code.co_filename.startswith(str(Path(__file__).parent)):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


def memory_limit() -> int:
    """Bytes of physical memory, or what a container or ``ulimit -v`` allows where that is less."""
    if sys.platform == "win32":
        return _machine_memory()
    import resource

    cap = resource.getrlimit(resource.RLIMIT_AS)[0]
    return _machine_memory() if cap == resource.RLIM_INFINITY else min(cap, _machine_memory())


@cache
def _machine_memory() -> int:
    total = psutil.virtual_memory().total
    try:
        return min(total, int(Path("/sys/fs/cgroup/memory.max").read_text()))
    except (OSError, ValueError):
        return total


def fits_in_memory(what: str, n_bytes: float) -> None:
    if n_bytes > memory_limit():
        raise ValueError(
            f"{what} needs about {n_bytes / 1e9:,.1f} GB of memory; "
            f"the limit on this computer is {memory_limit() / 1e9:,.1f} GB"
        )


def read_only(array: NDArray) -> NDArray:
    """Lock an array, and give a view that cannot be unlocked. Pickling and copying undo this."""
    array.flags.writeable = False
    return array.view()
