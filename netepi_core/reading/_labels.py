"""Cells as the labels of nodes, or as the lack of one."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from decimal import Decimal
from itertools import takewhile
from typing import Any

import numpy as np
import pandas as pd

from ..networks._labels import Labels, encode_labels, label_array
from ._report import Report, noting
from ._spelling import SPREADSHEET_ERROR, is_absent
from ._table import Cells, renumber

_CANONICAL_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,39}")
_NUMERAL = re.compile(r"-?(0|[1-9][0-9]{0,39})([.,][0-9]{1,40})?([eE][-+]?[0-9]{1,2})?")


def typed_labels(names: Iterable[Any]) -> Labels:
    """Integers if that loses nothing, so that 7 and 007 stay two nodes; otherwise the names."""
    labels = list(names)
    if all(isinstance(name, str) and _CANONICAL_INTEGER.fullmatch(name) for name in labels):
        labels = [int(name) for name in labels]
    return label_array(labels)


def whole_value(label: Any) -> int | None:
    """The integer that 1100, 1100.0 and 1.1E+03 all stand for."""
    if not _NUMERAL.fullmatch(text := str(label)):
        return None
    value = Decimal(text.replace(",", "."))
    return int(value) if value == int(value) else None


def read_labels(
    cells: Cells, place: Callable[[int], str], missing: frozenset[str] | None
) -> tuple[np.ndarray, Labels, Report]:
    """The position of each cell among the labels, or -1 if it is missing. Uses up `cells`."""
    codes, values, report = cells.codes, cells.values, Report()
    is_missing = _find_missing(cells, missing)
    if is_missing.all():
        raise ValueError(f"{place(0)} and all others lack their nodes; see columns= and missing=")
    names = values[~is_missing]
    if values.dtype == object and cells.is_text:
        faulty = [x for x in names if "\n" in x or (x[0] == "#" and SPREADSHEET_ERROR.fullmatch(x))]
        for cell in faulty[:1]:
            problem = "holds a line break" if "\n" in cell else "is a spreadsheet's error"
            advice = f"mend it, or pass missing={sorted({*(missing or ()), *faulty})!r:.200}"
            where = place(int((values == cell)[codes].argmax()))
            raise ValueError(f"{where}: {cell!r:.60} {problem}, and is no node; {advice}")
        names = typed_labels(names)
        if names.dtype == object:
            names, report = _one_spelling(names)
    positions = np.full(len(values), -1, codes.dtype)
    positions[~is_missing], labels = encode_labels(names)
    renumber(codes, positions)
    return codes, labels, report


def _find_missing(cells: Cells, given: frozenset[str] | None) -> np.ndarray:
    values = cells.values
    codes = {whole_value(text) for text in given or ()} - {None}
    if values.dtype != object:
        return np.isin(values, list(codes))  # type: ignore[arg-type]
    texts = np.array([str(value).strip() for value in values], object)
    if given is not None:
        is_code = [whole_value(text) in codes for text in texts] if codes else False
        return pd.Index(texts, object).isin(["", *given]) | is_code
    is_marker = np.array([is_absent(text) for text in texts])
    if all(text.isdecimal() or whole_value(text) is not None for text in texts[~is_marker]):
        return is_marker
    # Among words, NA may be Namibia. The last check will mention it.
    return (texts == "") | np.isin(np.arange(len(texts)), cells.bare_markers)


def _one_spelling(names: Labels) -> tuple[Labels, Report]:
    """Integers, where a program has written some of them in two ways, such as 2 and 2.0."""
    integers: list[Any] = list(takewhile(lambda value: value is not None, map(whole_value, names)))
    n_twins = len(integers) - len(set(integers))
    if len(integers) < len(names) or not n_twins:
        return names, Report()
    one, other, *_ = names[np.array(integers) == Counter(integers).most_common(1)[0][0]]
    return label_array(integers), noting(
        f"numbers written in two ways, such as {one} and {other}, are one node: {n_twins:,}"
    )
