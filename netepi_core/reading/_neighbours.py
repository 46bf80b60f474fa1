"""Whether each row of a table is a node and then its neighbours."""

import re

from ._spelling import is_absent, is_number
from ._table import Rows, Table

_NODE_AND_COLON = re.compile(rb"(?m)^(\w++) ?:(?=\s)")  # as in "1: 2 3"
_TIGHT_COLON = re.compile(rb"(?m)^(\w++):(?=[^:\n]*+$)")  # as in "1:2 3"
SIF = (
    "this looks like Cytoscape's SIF, whose second column is a kind of tie and no node; "
    "remove that column, or export the network as GraphML"
)


def without_colons(text: bytes) -> bytes:
    """A colon may follow each row's node. With no space after it, it may be part of a label."""
    nodes = _TIGHT_COLON.findall(text)
    is_tight = len(set(nodes)) == len(re.findall(rb"(?m)^[^#%\s]", text))
    colon = _TIGHT_COLON if is_tight else _NODE_AND_COLON
    return colon.sub(rb"\1," if b"," in text else rb"\1 ", text)


def is_sif(rows: Rows) -> bool:
    """Whether a few words that are found nowhere else stand between each node and its others."""
    rows = [cells for row in rows if len(cells := [*filter(None, row)]) > 1]
    kinds = {row[1] for row in rows}
    others = {cell for row in rows for cell in row[:1] + row[2:]}
    is_apart = not kinds & others and not any(map(is_number, kinds))
    return is_apart and 0 < 2 * len(kinds) <= len(rows) and min(map(len, rows)) > 2


def advise_adjacency_list(table: Table) -> str | None:
    """What to do, if every node has one row, and the others that it names have theirs."""
    rows = [
        [cell for cell in ":".join(row[:1]).split(":", 1) + row[1:] if not is_absent(cell)]
        for row in table.head[table.has_header :]
    ]
    lengths = set(map(len, rows))
    if len(lengths - {1}) > 1 and not table.has_header and is_sif(rows):
        return SIF
    if max(lengths, default=0) < 3 or len({tuple(row[:1]) for row in rows}) < len(rows):
        return None
    owners = {cell.partition(":")[0] for cell in table.texts(0, slice(10**6))}
    for place in range(1, min(max(lengths), 5)):
        cells = {row[place] for row in rows if len(row) > place}
        if len(cells & owners) <= 0.8 * len(cells):
            return None
    # A row's number, a weight and an age look alike, so numbers need rows of many lengths too.
    stems = {re.sub(r"\d+", "", str(name)) for name in (table.names or ())[1:]}
    if any(map(is_number, cells)) and len(lengths) < (2 if len(stems) == 1 else 3):
        return None
    return "if each row is a node and then its neighbours, pass format='adjacency_list'"
