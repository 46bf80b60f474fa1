"""What kind of input this is, and so which stages it goes through."""

import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse import issparse

from .._checks import fits_in_memory
from ..networks._origin import Origin
from ._bytes import decode, unpack
from ._contacts import contact_edges
from ._direction import Edges
from ._edges import network_edges
from ._graphs._gml import read_gml
from ._graphs._json import read_json
from ._graphs._matrix_market import read_matrix_market
from ._graphs._pajek import read_pajek
from ._graphs._xml import read_xml
from ._labels import read_labels
from ._listing import Listing, matrix_listing
from ._lists import list_table
from ._options import Options
from ._report import Report
from ._review import review
from ._table import Cells, FrameTable
from ._text import TextTable
from ._workbook import read_workbook

# Each format's name, its reader, and the mark by which a file announces it.
_GRAPHS = {
    "matrix_market": ("Matrix Market", read_matrix_market, rb"^[ \t]*%+\s*MatrixMarket\s+matrix"),
    "graphml": ("GraphML", read_xml, rb"\A\s*<(\?xml|(\w+:)?graphml|html|!--|!DOCTYPE)"),
    "gexf": ("GEXF", read_xml, rb"\A\s*<(\w+:)?gexf"),
    "json": ("node-link JSON", read_json, rb'\A\s*(\{\s*"|\[\s*[\[{])'),
    "pajek": ("Pajek", read_pajek, rb"^[ \t]*\*vertices\b"),
    "gml": ("GML", read_gml, rb'^(Creator "[^"\n]*")?[ \t]*graph\s*\['),
}
_BYTES_NEEDED = {"pajek": 10, "matrix_market": 10}  # for each of the file
_NOT_READ = {
    "Graphviz DOT; save it as GraphML": rb"\s*(strict +)?(di)?graph\b[^\n{]{,99}\{",
    "UCINET DL; save it as Pajek": rb"(?i)\s*dl[\s,]+n[rcm]? *=",
    "Gephi GDF; save it as GraphML": rb"\s*nodedef>",
    "a Git LFS pointer; download the file that it stands for": rb"version https://git-lfs",
}


def read_source(source: Any, options: Options) -> tuple[Edges, Origin]:
    """All the stages. The text is freed on return, before the network is built."""
    if isinstance(source, str | os.PathLike):
        source = Path(source).expanduser()
        name = source.name or str(source)
    elif isinstance(source, pd.DataFrame | np.ndarray):
        name = "a DataFrame" if isinstance(source, pd.DataFrame) else "an array"
    elif issparse(source):
        name = "a sparse matrix"
    else:
        raise TypeError(f"path must be a path, a DataFrame or an array, not {source!r:.60}")
    try:
        listing, on_form = _list_source(source, name, options)
        edges, on_rows = (contact_edges if options.in_time else network_edges)(listing, options)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    return edges, (on_form + on_rows + review(listing, options.missing)).as_origin(name)


def _list_source(source: Any, name: str, options: Options) -> tuple[Listing, Report]:
    if isinstance(source, Path):
        return _list_file(source, options)
    options.refuse(name, "header", "separator", "encoding", "sheet")
    if options.format in _GRAPHS or (issparse(source) and options.format != "matrix"):
        options.refuse(name, "format")
    if issparse(source):
        options.refuse("a sparse matrix", "columns", "missing")
        return matrix_listing(source), Report(format="sparse matrix")
    if source.ndim != 2 or not source.size:
        raise ValueError(f"it is empty or is no table: its shape is {source.shape}")
    if isinstance(source, np.ndarray):
        return _list_array(source, options)
    return list_table(FrameTable(source), options)


def _list_array(array: np.ndarray, options: Options) -> tuple[Listing, Report]:
    frame, n = pd.DataFrame(array), len(array)
    is_square = array.shape == (n, n) and array.dtype.kind in "biuf" and options.columns is None
    # Only a very small square is as likely to be a list of edges.
    is_matrix = is_square and (n > 4 or not np.diag(array).any())
    if is_matrix and not (options.format or options.in_time):
        options = replace(options, format="matrix")
    if array.dtype.kind == "f":  # labels that share an array with weights have become floats
        is_whole = ((frame == frame.round()) & (frame.abs() < 2**53)).all()
        frame = frame.astype(dict.fromkeys(frame.columns[is_whole], np.int64))
    return list_table(FrameTable(frame), options)


def _list_file(path: Path, options: Options) -> tuple[Listing, Report]:
    content, compression = unpack(path, options.max_bytes)
    if isinstance(content, dict):
        return list_table(read_workbook(content, options), options)
    options.refuse("a file that is no workbook", "sheet")
    content, on_text = decode(content, options.encoding)
    kind = options.format or _recognise(content[: 2**16])
    if kind in _GRAPHS:
        listing, report = _list_graph(content, kind, options)
    else:
        listing, report = list_table(TextTable(content, options), options)
    return listing, Report(compression=compression) + on_text + report


def _list_graph(text: bytes, kind: str, options: Options) -> tuple[Listing, Report]:
    options.refuse(kind, "columns", "header", "separator")
    name, read, _ = _GRAPHS[kind]
    fits_in_memory(f"reading this {name}", len(text) * _BYTES_NEEDED.get(kind, 40))
    listing, report = read(text, options.max_bytes)
    if options.missing and set(map(str, listing.labels)) & options.missing:
        cells = Cells(np.arange(len(listing.labels)), listing.labels, is_text=False)
        positions, labels, _ = read_labels(cells, lambda _: "the first edge", options.missing)
        first, second = positions[listing.first], positions[listing.second]
        listing = listing._replace(first=first, second=second, labels=labels)
    return listing, Report(format=name) + report


def _recognise(opening: bytes) -> str | None:
    """The format that a file announces, or None for a table."""
    for advice, mark in _NOT_READ.items():
        if re.match(mark, opening):
            raise ValueError(f"this is {advice}")
    return next((k for k in _GRAPHS if re.search(_GRAPHS[k][2], opening, re.I | re.M)), None)
