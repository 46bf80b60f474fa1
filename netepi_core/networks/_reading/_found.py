"""What every format's reader returns, and how text becomes labels."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from .._labels import Labels, label_array

_CANONICAL_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


class Found(NamedTuple):
    """Edges as listed, as positions in `labels`, and how the input was understood."""

    first: np.ndarray
    second: np.ndarray
    labels: Labels
    details: dict[str, str]
    directed: bool = False


def typed_labels(names: Iterable[Any]) -> Labels:
    """Integers if that loses nothing, so that 7 and 007 stay two nodes; otherwise the names."""
    labels = list(names)
    if all(isinstance(name, str) and _CANONICAL_INTEGER.fullmatch(name) for name in labels):
        return np.array([int(name) for name in labels], dtype=np.int64)
    return label_array(labels)


def is_number(text: Any) -> bool:
    return bool(re.fullmatch(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?", str(text)))
