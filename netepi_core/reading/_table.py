"""The one view of a table that the later stages have, and a DataFrame seen so."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from copy import copy
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
import pandas as pd

from ..networks._labels import Labels, is_integer
from ._options import as_list
from ._report import Report
from ._spelling import as_text, kind_of, tidy

HEAD_ROWS, HEAD_BYTES = 200, 2**18  # from which the layout is judged
LARGE_SAMPLE = 20_000
Rows = list[list[str]]


class Cells(NamedTuple):
    """Some columns, row by row, as positions in their distinct values. A blank cell is ``""``."""

    codes: np.ndarray
    values: np.ndarray  # integers, or objects in the order in which they first appear
    is_text: bool = True  # so that "7" may stand for 7
    bare_markers: Sequence[int] = ()  # the codes of an NA without quotes among quoted words


class Table(ABC):
    """Rows of cells. Columns are read when asked for, so one that plays no part costs little."""

    width: int
    names: list[Any] | None = None
    has_header = False  # the names may also come from a comment, or from the format
    row_names: Any = None
    head: Rows  # the first rows as text, with the header if there is one
    report = Report()  # on its layout
    one_way: bool | None = None  # what its comments say of direction
    is_bipartite = False  # whether node 1 of one column differs from node 1 of the other
    may_group_with_points = False  # whether 1.234 may be above a thousand
    has_gaps_for_missing = False  # whether a blank cell says "unknown", and never "0"

    def __init__(self) -> None:
        self._samples: dict[tuple[int, int, int], list[str]] = {}

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def texts(self, column: int, rows: slice) -> list[str]: ...

    @abstractmethod
    def cells(self, *columns: int) -> Cells: ...

    @abstractmethod
    def plain_numbers(self, *columns: int) -> np.ndarray | None:
        """The cells row by row, if all are numbers that need no interpreting. A short cut."""

    @abstractmethod
    def place(self, row: int) -> str:
        """Where the user finds a row, such as ``"line 7"``."""

    @abstractmethod
    def keep(self, rows: slice | np.ndarray) -> None:
        """Drop all other rows."""

    def all_cells(self) -> tuple[Cells, np.ndarray]:
        """Every cell, and the number in each row."""
        return self.cells(*range(self.width)), np.full(len(self), self.width)

    def check_rows(self, ends: Sequence[int] | None) -> Report:
        """Refuse rows of the wrong length: any such, or only those that lack one of `ends`."""
        return Report()

    def confirm(self, ends: Sequence[int], positions: np.ndarray, labels: Labels) -> None:  # noqa: B027
        """Refuse a guess about the layout that the nodes, now that they are known, belie."""

    def part(self, rows: slice | np.ndarray) -> Self:
        part = copy(self)
        part._samples = {}
        part.keep(rows)
        return part

    def thinned(self, size: int) -> Self:
        """At most `size` rows, evenly spread."""
        return self.part(slice(None, None, len(self) // size + 1))

    def text(self, column: int, row: int) -> str:
        return self.texts(column, slice(row, row + 1))[0]

    def sample(self, column: int, size: int = 1000) -> list[str]:
        if (key := (column, size, len(self))) not in self._samples:
            self._samples[key] = self.texts(column, slice(None, None, len(self) // size + 1))
        return self._samples[key]

    def kind(self, column: int) -> str:
        return kind_of(self.sample(column))

    def is_varied(self, column: int) -> bool:
        return len(set(self.sample(column))) > 1

    def name(self, column: int) -> Any:
        return self.names[column] if self.names else None

    def key(self, *columns: int) -> Any:
        """What a user would pass to mean this column, or these."""
        if len(columns) > 1:
            return [self.key(column) for column in columns]
        name = self.name(columns[0])
        is_usable = name and isinstance(name, str) and self.find(name) == columns[0]
        return name if is_usable else columns[0]

    def describe(self, columns: list[int]) -> str:
        return "column " + " and ".join(repr(self.key(column)) for column in columns)

    def find(self, key: Any) -> int | None:
        if is_integer(key):
            return int(key) if 0 <= key < self.width else None
        names = list(enumerate(self.names or ()))
        found = [i for i, name in names if name == key]
        if not found and isinstance(key, str):
            found = [i for i, name in names if str(name).strip().lower() == key.strip().lower()]
        return found[0] if len(found) == 1 else None

    def given(self, option: str, keys: Any) -> list[int]:
        """The columns that the user named in an option."""
        found = [column for column in map(self.find, as_list(keys)) if column is not None]
        if keys is not None and not 0 < len(set(found)) == len(as_list(keys)):
            raise self.question(f"{option}={keys!r:.80} is not among the columns, or repeats one")
        return found

    def question(self, problem: str) -> ValueError:
        rows = pd.DataFrame([dict(enumerate(row[:40])) for row in self.head[:5]]).fillna("")
        shown = rows.to_string(index=False, line_width=100, max_colwidth=30)
        return ValueError(f"{problem}. The first rows, under their columns' numbers:\n{shown}")


def renumber(codes: np.ndarray, numbers: np.ndarray) -> None:
    """Replace each code by its entry in `numbers`. In place, as no array is larger than `codes`."""
    if not np.array_equal(numbers, np.arange(len(numbers))):
        for block in np.array_split(codes, len(codes) // 2**16 + 1):
            block[:] = numbers.take(block)


class FrameTable(Table):
    has_header = has_gaps_for_missing = True

    def __init__(self, frame: pd.DataFrame, place: Callable[[int], str] | None = None) -> None:
        super().__init__()
        self._frame, self._place = frame, place
        self.names, self.width = list(frame.columns), frame.shape[1]
        self.row_names = None if frame.index.equals(pd.RangeIndex(len(frame))) else frame.index

    def __len__(self) -> int:
        return len(self._frame)

    @cached_property
    def head(self) -> Rows:  # type: ignore[override]
        rows = self._frame.head(min(HEAD_ROWS, 2**17 // self.width + 3)).to_numpy(object)
        return [list(map(_text, row)) for row in (self._frame.columns, *rows)]

    def texts(self, column: int, rows: slice) -> list[str]:
        return list(map(_text, self._frame.iloc[rows, column].tolist()))

    def cells(self, *columns: int) -> Cells:
        part = self._frame.iloc[:, list(columns)]
        if all(isinstance(dtype, np.dtype) and dtype.kind == "i" for dtype in part.dtypes):
            codes, values = pd.factorize(part.to_numpy(np.int64).ravel())
            return Cells(codes, values, is_text=False)
        try:
            codes, values = pd.factorize(part.to_numpy(object).ravel())
        except TypeError:
            raise self.question(f"columns {columns} must hold single values; see explode") from None
        # pandas turns integers into floats to make room for NaN, and into text beside a word.
        if (codes < 0).any() or any(isinstance(value, str) for value in values):
            whole = (int(v) if isinstance(v, float) and v.is_integer() else v for v in values)
            values = np.fromiter(whole, object)
        if (codes < 0).any():
            codes[codes < 0], values = len(values), np.append(values, "")
        # Values that a file would show alike, such as 3 and "3 ", are read as from a file.
        merged, texts = pd.factorize(np.array([tidy(str(value)) for value in values], object))
        if len(texts) < len(values):
            return Cells(merged[codes], texts)
        return Cells(codes, values, is_text=False)

    def plain_numbers(self, *columns: int) -> np.ndarray | None:
        part = self._frame.iloc[:, list(columns)]
        if (kinds := {dtype.kind for dtype in part.dtypes}) in ({"M"}, {"m"}):
            return np.column_stack([seconds_of(series) for _, series in part.items()]).ravel()
        if kinds <= set("biuf") and part.notna().all(axis=None):
            return part.to_numpy(float).ravel()
        return None

    def place(self, row: int) -> str:
        return self._place(row) if self._place else f"row {self._frame.index[row]}"

    def keep(self, rows: slice | np.ndarray) -> None:
        self._frame = self._frame.iloc[rows]


def seconds_of(times: pd.Series) -> np.ndarray:
    """Lengths of time in seconds, and dates in seconds since 1970."""
    if times.dtype.kind == "M":
        times = pd.to_datetime(times, utc=True) - pd.Timestamp(0, tz="UTC").as_unit("s")
    return times.dt.total_seconds().to_numpy(float, na_value=np.nan)


def _text(value: Any) -> str:
    return "" if pd.isna(value) is True else as_text(value).strip()
