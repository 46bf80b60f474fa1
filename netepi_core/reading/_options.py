"""What the caller asked for."""

import math
import re
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

from .._checks import flag, number, one_of, whole_number

_GRAPH_FORMATS = ("matrix_market", "pajek", "gml", "graphml", "gexf", "json")
_CHOICES = {
    "format": ("edges", "matrix", "adjacency_list", *_GRAPH_FORMATS),
    "decimal": (".", ","),
    "date_order": ("dmy", "mdy", "ymd"),
}


@dataclass(frozen=True)
class Options:
    """The arguments of `read_network` and `read_contacts`, checked."""

    columns: Any
    directed: bool | None
    missing: Any  # becomes a frozenset of texts, or stays None
    header: bool | None
    separator: str | None
    decimal: str | None
    sheet: str | int | None
    encoding: str | None
    max_bytes: int
    format: str | None = None
    weight: Any = None
    time: Any = None
    end: Any = None
    duration: Any = 1
    date_order: str | None = None
    in_time: bool = False  # whether contacts are wanted

    def __post_init__(self) -> None:
        settle = partial(object.__setattr__, self)
        for name, accepted in _CHOICES.items():
            if getattr(self, name) is not None:
                one_of(name, getattr(self, name), accepted)
        for name in ("header", "directed"):
            if getattr(self, name) is not None:
                settle(name, flag(name, getattr(self, name)))
        is_mark = isinstance(self.separator, str) and re.fullmatch(r"[\t !#-~]", self.separator)
        if self.separator is not None and not is_mark:
            raise ValueError(f"separator must be one ASCII character, not {self.separator!r}")
        if not isinstance(self.encoding, str | None):
            raise TypeError(f"encoding must be a name such as 'utf-8', not {self.encoding!r}")
        if not isinstance(self.weight, Hashable):
            raise TypeError(f"weight must be a column's name or position, not {self.weight!r:.60}")
        if not isinstance(self.duration, str):
            settle("duration", number("duration", self.duration))
        if self.end is not None and self.duration != 1:
            raise ValueError("a spell lasts from its time to its end; leave out duration or end")
        settle("max_bytes", whole_number("max_bytes", self.max_bytes, 1))
        if self.missing is not None:
            settle("missing", frozenset(map(_as_written, as_list(self.missing))))

    @property
    def measures(self) -> list[Any]:
        """The names and positions that were given for columns that hold no nodes."""
        duration = self.duration if isinstance(self.duration, str) else None
        given = (self.weight, self.time, self.end, duration)
        return [key for keys in given for key in as_list(keys)]

    def refuse(self, kind: str, *names: str) -> None:
        """An option that can have no effect is a misunderstanding."""
        for name in names:
            if (value := getattr(self, name)) is not None:
                raise ValueError(f"{name}={value!r} does not apply to {kind}; leave it out")


def as_list(keys: Any) -> list[Any]:
    """An option that has no value, one, or several."""
    if isinstance(keys, Iterable) and not isinstance(keys, str):
        return list(keys)
    return [] if keys is None else [keys]


def _as_written(value: Any) -> str:
    is_blank = value is None or (isinstance(value, float) and math.isnan(value))
    return "" if is_blank else str(value).strip()
