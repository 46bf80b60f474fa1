"""Delimited text as a table, before anything is guessed about its rows."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._bytes import line_at
from ._fields import MARKED, Blocks, Fields, unquote
from ._spelling import is_absent, is_number
from ._table import Cells, Table

_BLOCK = 2**16  # fields at a time, which stay in the cache


class DelimitedTable(Table):
    """The rows that are neither blank nor comments. Row ``r`` has ``widths[r]`` fields."""

    def __init__(self, fields: Fields) -> None:
        super().__init__()
        self._fields = fields
        widths = np.diff(fields.firsts)
        self._firsts = fields.firsts[:-1]
        self.widths = widths.astype(np.uint8) if widths.max(initial=0) < 2**8 else widths
        if not (is_row := fields.kinds < MARKED).all():
            self.keep(is_row)

    def __len__(self) -> int:
        return len(self._firsts)

    def texts(self, column: int, rows: slice) -> list[str]:
        return list(map(unquote, self._fields.written(self._fields_of([column], rows))))

    def cells(self, *columns: int) -> Cells:
        return self._cells(lambda: self._blocks(columns), len(self) * len(columns))

    def all_cells(self) -> tuple[Cells, np.ndarray]:
        return self._runs(self._firsts, self.widths), self.widths.astype(np.int64)

    def plain_numbers(self, *columns: int) -> np.ndarray | None:
        if self._fields.is_small or not len(self):
            return None
        signs, found = b"0123456789eE+-\0" + b"." * (not self.may_group_with_points), []
        for text in map(self._fields.joined, self._blocks(columns)):
            if text.translate(None, signs):
                return None
            try:
                found.append(np.array(text.split(b"\0")[:-1], float))
            except ValueError:
                return None
        return np.concatenate(found)

    def place(self, row: int) -> str:
        return self._line_of(self._firsts[row])

    def keep(self, rows: Any) -> None:
        self._firsts, self.widths = self._firsts[rows], self.widths[rows]

    def row(self, row: int) -> list[str]:
        return self._fields.row(self._firsts[row], self.widths[row])

    def _line_of(self, field: int) -> str:
        return f"line {line_at(self._fields.text, self._fields.starts[field])}"

    def _fields_of(self, columns: Sequence[int], rows: slice) -> np.ndarray:
        widths = self.widths[rows]
        fields = np.add.outer(np.array(columns), self._firsts[rows].astype(np.int64))
        if len(widths) and widths.min() <= max(columns):
            fields[np.greater_equal.outer(columns, widths)] = self._fields.blank
        return fields.T.ravel()

    def _blocks(self, columns: Sequence[int]) -> Iterator[np.ndarray]:
        step = _BLOCK // len(columns) + 1
        return (self._fields_of(columns, slice(i, i + step)) for i in range(0, len(self), step))

    def _runs(self, firsts: np.ndarray, counts: np.ndarray) -> Cells:
        """The cells in runs of fields, one run after another."""
        ends = counts.cumsum(dtype=np.int64)
        size, shifts = int(counts.sum()), firsts - ends + counts

        def blocks() -> Iterator[np.ndarray]:
            for start in range(0, size, _BLOCK):
                cells = np.arange(start, min(start + _BLOCK, size))
                yield cells + shifts[ends.searchsorted(cells, "right")]

        return self._cells(blocks, size)

    def _cells(self, blocks: Blocks, size: int) -> Cells:
        codes, written = self._fields.distinct(blocks, size)
        if written.dtype != object or all(x.isascii() and x[:1] != '"' for x in written):
            return Cells(codes, written)
        texts = np.array([unquote(field) for field in written], object)
        if (is_same := texts == written).all():
            return Cells(codes, texts)
        # R quotes every word, but not its NA. That one stays apart from a quoted "NA".
        bare = [code for code in np.flatnonzero(is_same) if not is_number(texts[code])]
        markers = bare if all(is_absent(texts[code]) for code in bare) else []
        keys = texts.copy()
        keys[markers] = [text and f" {text}" for text in texts[markers]]
        merged = pd.factorize(keys)[0].astype(np.int32)
        firsts = np.unique(merged, return_index=True)[1]
        return Cells(merged[codes], texts[firsts], bare_markers=merged[markers].tolist())
