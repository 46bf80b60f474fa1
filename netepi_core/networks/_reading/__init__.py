"""Reading networks from the files that people download or save."""

import os
import re
from pathlib import Path
from typing import Any

from ..._checks import flag, one_of, whole_number
from .._network import Network, simple_network
from .._origin import Origin
from ._found import Found
from ._graph_formats import read_gml, read_graphml, read_pajek
from ._matrices import read_matrix_market, read_sparse
from ._text import load_text

_READERS = {
    "matrix_market": read_matrix_market,
    "pajek": read_pajek,
    "gml": read_gml,
    "graphml": read_graphml,
}
_SIGNATURES = {
    "matrix_market": rb"^\s*%+\s*MatrixMarket\s+matrix",
    "graphml": rb"\A\s*<(\?xml|graphml|!--|!DOCTYPE)",
    "pajek": rb"^\s*\*vertices\b",
    "gml": rb'^(Creator "[^"]*")?\s*graph\s*\[',
}


def read_network(
    path: Any,
    columns: tuple[int, int] | tuple[str, str] | None = None,
    *,
    header: bool | None = None,
    separator: str | None = None,
    format: str | None = None,
    encoding: str | None = None,
    max_bytes: int = 2**30,
) -> Network:
    """Read an edge or contact list, an adjacency matrix, Matrix Market, Pajek, GML or GraphML.

    The form is recognised from the content, not the name. Where it is ambiguous the file is
    refused, with advice. ``print(net.origin)`` shows how it was understood.

    Parameters
    ----------
    path : path, pandas DataFrame or scipy sparse matrix
        A file may be compressed with gzip, bzip2 or xz, or be a zip of one file.
    columns : two 0-based positions, or two header names, optional
        The columns of a table that hold the two ends of each edge.
    header : bool, optional
        Whether a table's first row names its columns.
    separator : str, optional
        One character; ``" "`` stands for any run of spaces and tabs.
    format : str, optional
        ``"edges"``, ``"matrix"``, ``"matrix_market"``, ``"pajek"``, ``"gml"`` or ``"graphml"``.
    encoding : str, optional
        By default a byte-order mark decides, then UTF-8, then Windows-1252.
    max_bytes : int
        The largest file to accept, after decompression.
    """
    import pandas as pd
    from scipy.sparse import issparse

    from ._tables import read_frame, read_table

    if format is not None:
        one_of("format", format, ["edges", "matrix", *_READERS])
    if header is not None:
        flag("header", header)
    if separator is not None and (not isinstance(separator, str) or len(separator) != 1):
        raise ValueError(f"separator must be one character, not {separator!r}")
    if isinstance(path, pd.DataFrame):
        _refuse_options(
            "a DataFrame", header=header, separator=separator, format=format, encoding=encoding
        )
        return _network("a DataFrame", read_frame(path, columns), {})
    if issparse(path):
        _refuse_options(
            "a matrix",
            columns=columns,
            header=header,
            separator=separator,
            format=format,
            encoding=encoding,
        )
        return _network("a sparse matrix", read_sparse(path), {})
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must be a path, a DataFrame or a sparse matrix, not {path!r:.60}")
    file = Path(path).expanduser()
    try:
        text, details = load_text(file, encoding, whole_number("max_bytes", max_bytes, 1))
        signed = (
            name for name, mark in _SIGNATURES.items() if re.search(mark, text[:4096], re.I | re.M)
        )
        format = format or next(signed, None)
        if format in _READERS:
            _refuse_options(format, columns=columns, header=header, separator=separator)
            found = _READERS[format](text)
        else:
            found = read_table(text, columns, header, separator, format)
    except ValueError as error:
        raise ValueError(f"{file.name}: {error}") from None
    return _network(file.name, found, details)


def _refuse_options(kind: str, **options: Any) -> None:
    for name, value in options.items():
        if value is not None:
            raise ValueError(f"{name}={value!r} does not apply to {kind}; leave it out")


def _network(source: str, found: Found, details: dict[str, str]) -> Network:
    details = found.details | details | {"edges listed": f"{len(found.first):,}"}
    origin = Origin(source, tuple(details.items()), found.directed)
    return simple_network(found.first, found.second, found.labels, origin)
