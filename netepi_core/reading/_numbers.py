"""Cells as numbers, with a decimal point or a decimal comma."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._delimited import DelimitedTable
from ._spelling import HOURS, TRUTHS, as_text
from ._table import LARGE_SAMPLE, Table

_SPELLINGS = {
    mark: re.compile(
        rf"[-+]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{other}'’ \xa0\u202f][0-9]{{3}})+)"
        rf"(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:e[-+]?[0-9]+)?"
    )
    for mark, other in (".,", ",.")
}
_PLAIN = {mark: str.maketrans(mark, ".", other + "'’ \xa0\u202f") for mark, other in (".,", ",.")}


def read_numbers(
    table: Table, columns: Sequence[int], decimal: str | None, words: Mapping[str, float] = TRUTHS
) -> np.ndarray:
    """The cells row by row, with NaN for all that are no number and none of the `words`.

    `decimal` may also be ``"either"``, where all that matters is which numbers are 0.
    """
    if (numbers := table.plain_numbers(*columns)) is not None:
        return numbers
    codes, values, *_ = table.cells(*columns)
    if decimal in _SPELLINGS:
        return _parse(values, decimal, words)[codes]
    point = _parse(values, ".", words)
    if not table.may_group_with_points and not any("," in str(value) for value in values):
        return point[codes]
    comma = _parse(values, ",", words)
    lead = np.isnan(comma).sum() - np.isnan(point).sum()
    differs = np.isfinite(point) & np.isfinite(comma) & (point != comma)
    if lead == 0 and differs.any() and decimal is None:
        code = differs.argmax()
        raise ValueError(
            f"{table.place(int((codes == code).argmax()) // len(columns))}: {values[code]!r} may "
            f"be {point[code]:.15g} or {comma[code]:.15g}; pass decimal='.' or decimal=','"
        )
    return (point if lead >= 0 else comma)[codes]


def grid_of_numbers(table: DelimitedTable, width: int) -> np.ndarray:
    """The rows of a section that may hold nothing else."""
    is_bad, numbers = table.widths != width, np.empty((0, width))
    if len(table) and not is_bad.any():
        numbers = read_numbers(table, range(width), "either", {}).reshape(-1, width)
        is_bad = np.isnan(numbers).any(axis=1)
    if is_bad.any():
        row = int(is_bad.argmax())
        raise ValueError(f"{table.place(row)} must be {width} numbers, not {table.row(row)!r:.60}")
    return numbers


def sampled_numbers(table: Table, column: int) -> np.ndarray:
    """A sample of the column, with NaN for whatever is not a number of ordinary size."""
    numbers = read_numbers(table.thinned(LARGE_SAMPLE), [column], "either")
    return np.where(abs(numbers) < 1e30, numbers, np.nan)


def _parse(values: Any, decimal: str, words: Mapping[str, float]) -> np.ndarray:
    def parse(value: Any) -> float:
        if isinstance(value, float):
            return float(value)
        text = as_text(value).strip().lower().replace("−", "-")
        if _SPELLINGS[decimal].fullmatch(text):
            return float(text.translate(_PLAIN[decimal]))
        if hours := HOURS.fullmatch(text):
            seconds = 3600 * int(hours[2]) + 60 * int(hours[3]) + float(hours[4])
            return -seconds if hours[1] else seconds
        return words.get(text, math.nan)

    return np.fromiter(map(parse, values), float, len(values))
