"""Reading networks and contacts from the files that people download or save.

Input goes through these stages, and each adds to the report in the `Request`:

1. `_bytes` unpacks and decodes a file.
2. `_tables` makes a `Table` of text, a workbook or a DataFrame.
3. `_roles` finds the columns of nodes, weights and times.
4. `_values` turns their cells into labels, numbers and times.
5. `_edges` keeps the rows that are edges, once `_review` has noted what looks wrong.

`_sources` sends each input on its way. The formats in `_graphs` declare their nodes, and so join in
as a `Listing` whose attributes are a table like any other.
"""

import os
from collections.abc import Hashable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..networks._contacts import Contacts, contact_record
from ..networks._network import Network, simple_network
from ._request import Request

if TYPE_CHECKING:
    from ._edges import Edges


def read_network(
    path: Any,
    columns: Sequence[int | str] | None = None,
    *,
    weight: int | str | bool | None = None,
    missing: Iterable[Hashable] | None = None,
    header: bool | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    format: str | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    max_bytes: int = 2**30,
) -> Network:
    """Read a list of edges, an adjacency matrix or list, or a file in a format for networks.

    The form is recognised from the content, not the name. Where it is ambiguous the file is
    refused, with advice. ``print(net.origin)`` shows how it was understood, and repeats each
    `SimplificationWarning` about what was changed or looks wrong.

    Parameters
    ----------
    path : path, pandas DataFrame, numpy array or scipy sparse matrix
        A file may be an Excel workbook, be compressed with gzip, bzip2 or xz, or be a zip of one
        file.
    columns : two 0-based positions, or two header names, optional
        The columns of a table that hold the two ends of each edge. In an adjacency list, the
        node's column and then any number of its neighbours'.
    weight : name, position or bool, optional
        The column or attribute that holds the weights; the entries of a matrix are ``"weight"``.
        ``"count"`` counts each pair's rows, unless a column has that name. ``True`` takes the one
        column that looks like weights. By default there are no weights, but a row whose weight is
        0 is no edge; with ``False`` it is an edge too.
    missing : list, optional
        The values that stand for no node, besides a blank. Their rows give no edge, nor do rows
        with such a value in place of a weight. By default ``NA`` and the like are missing among
        integers or quoted labels.
    header : bool, optional
        Whether a table's first row names its columns.
    separator : str, optional
        One character; ``" "`` stands for any run of spaces and tabs.
    decimal : ``"."`` or ``","``, optional
        Needed only if no number settles it, as with ``1,234``.
    format : str, optional
        ``"edges"``, ``"adjacency_list"``, ``"matrix"``, ``"matrix_market"``, ``"pajek"``,
        ``"gml"``, ``"graphml"``, ``"gexf"`` or ``"json"``. An adjacency list must be asked for.
    sheet : name or 0-based position, optional
        Needed if several sheets of a workbook hold data.
    encoding : str, optional
        By default a byte-order mark decides, then UTF-8, then Windows-1252.
    max_bytes : int
        The largest file to accept, after decompression. A node that is only declared, as in
        Pajek or Matrix Market, counts as 8 bytes.

    Examples
    --------
    >>> import pandas as pd
    >>> ties = pd.DataFrame({"i": ["ann", "bo"], "j": ["bo", "cy"], "hours": [2.5, 8]})
    >>> print(read_network(ties, weight="hours").origin)
    source: a DataFrame
    format: edge list
    columns: i, j
    weights: column 'hours'
    edges listed: 2
    """
    common = columns, missing, header, separator, decimal, sheet, encoding, max_bytes
    first, second, labels, origin, values = _read(path, Request(*common, format, weight))
    return simple_network(first, second, labels, origin, values[0] if values else None)


def read_contacts(
    path: Any,
    columns: Sequence[int | str] | None = None,
    time: int | str | Sequence[int | str] | None = None,
    duration: float | str = 1,
    *,
    date_order: str | None = None,
    missing: Iterable[Hashable] | None = None,
    header: bool | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    max_bytes: int = 2**30,
) -> Contacts:
    """Read who met whom and when, from a file or a DataFrame whose rows may be in any order.

    Numbers are times as they stand. Dates become seconds since 1970, in UTC unless they give
    their offset from it. Arguments that are not described here are those of `read_network`.

    Parameters
    ----------
    time : name or 0-based position, optional
        The column of times, or a list of columns such as ``["date", "hour"]``.
    duration : number or str
        How long every contact lasts, in the unit of the times, or the name of a column.
    date_order : ``"dmy"``, ``"mdy"`` or ``"ymd"``, optional
        Needed only if no date settles it, as with ``01/02/2024``.

    Examples
    --------
    >>> import pandas as pd
    >>> rows = pd.DataFrame({"time": [40, 20], "i": ["ann", "bo"], "j": ["bo", "cy"]})
    >>> read_contacts(rows, duration=20)
    <Contacts: 2 among 3 nodes, from time 20 to 40, from a DataFrame>
    """
    common = columns, missing, header, separator, decimal, sheet, encoding, max_bytes
    request = Request(*common, time=time, duration=duration, date_order=date_order, in_time=True)
    first, second, labels, origin, (times, *durations) = _read(path, request)
    return contact_record(times, first, second, labels, origin, *durations or [request.duration])


def _read(source: Any, request: Request) -> "Edges":
    """All the stages. The text is freed on return, before the network is built."""
    from ._edges import contact_edges, network_edges
    from ._sources import list_source, name_of

    source = Path(source).expanduser() if isinstance(source, str | os.PathLike) else source
    name, keep_edges = name_of(source), contact_edges if request.in_time else network_edges
    try:
        return keep_edges(name, list_source(source, request), request)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
