"""Reading networks and contacts from the files that people download or save.

Each stage takes the frozen `Options`, and returns a `Report` beside its result:

1. `_bytes` unpacks and decodes a file.
2. `_text` and `_workbook` make a `Table` of it, as `_table` does of a DataFrame.
3. `_lists` makes a `Listing` of its edges, with `_ends` or `_matrix`. So do the `_graphs`.
4. `_edges` or `_contacts` keeps the rows that count, and `_direction` turns them the right way.
5. `_review` notes the labels that look wrong.

`_sources` runs them. No stage warns: their reports become the `Origin`, which is warned of whole.
"""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from ..networks._contacts import Contacts, contact_record
from ..networks._network import Network, simple_network
from ._options import Options


def read_network(
    path: Any,
    columns: Sequence[int | str] | None = None,
    *,
    weight: int | str | bool | None = None,
    directed: bool | None = None,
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

    The form is recognised from the content, not the name. Where it is ambiguous the reader
    shows the first rows and asks. ``print(net.origin)`` shows how it was understood, and repeats
    each `SimplificationWarning` about what was changed or looks wrong.

    Parameters
    ----------
    path : path, pandas DataFrame, numpy array or scipy sparse matrix
        A file may be an Excel workbook, or be compressed with gzip, bzip2, xz or zip.
    columns : two 0-based positions, or two header names, optional
        Those that hold the nodes. In an adjacency list, the node's and then its neighbours'.
    weight : name, position or bool, optional
        The column or attribute of weights; a matrix's entries are ``"weight"``. ``"count"`` counts
        each pair's rows, and ``True`` takes the one column that looks like weights. By default a
        row whose weight is 0 is no edge; with ``False`` it is one.
    directed : bool, optional
        ``True`` keeps directions: from the first of `columns` to the second, or as the file says.
        By default any that it declares or implies are dropped with a warning; ``False`` gives none.
    missing : list, optional
        Besides a blank, the values that are no node or end, and the unusable weights and times.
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
        The largest file to accept, after decompression.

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
    from ._sources import read_source

    common = columns, directed, missing, header, separator, decimal, sheet, encoding, max_bytes
    (first, second, labels, values), origin = read_source(path, Options(*common, format, weight))
    weights = values[0] if values else None
    return simple_network(first, second, labels, origin, weights, bool(directed))


def read_contacts(
    path: Any,
    columns: Sequence[int | str] | None = None,
    time: int | str | Sequence[int | str] | None = None,
    duration: float | str = 1,
    *,
    end: int | str | Sequence[int | str] | None = None,
    directed: bool | None = None,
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
        How long every contact lasts, in the unit of the times, or the name of a column. This sets
        its chance to transmit, but it still acts at one instant.
    end : name or 0-based position, optional
        The column of ends, or a list as for `time`. The contacts are then spells.
    date_order : ``"dmy"``, ``"mdy"`` or ``"ymd"``, optional
        Needed only if no date settles it, as with ``01/02/2024``.

    Examples
    --------
    >>> import pandas as pd
    >>> rows = pd.DataFrame({"time": [40, 20], "i": ["ann", "bo"], "j": ["bo", "cy"]})
    >>> read_contacts(rows, duration=20)
    <Contacts: 2 among 3 nodes, from time 20 to 40, from a DataFrame>
    """
    from ._sources import read_source

    common = columns, directed, missing, header, separator, decimal, sheet, encoding, max_bytes
    options = Options(*common, None, None, time, end, duration, date_order, in_time=True)
    (first, second, labels, (times, *further)), origin = read_source(path, options)
    record = times, first, second, labels, origin
    if end is not None:
        return contact_record(*record, ends=further[0], directed=bool(directed))
    return contact_record(*record, *further or [options.duration], directed=bool(directed))
