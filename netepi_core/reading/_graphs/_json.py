"""Node-link JSON, as networkx, D3, Cytoscape and graphology write it."""

import json
from typing import Any

import numpy as np

from .._listing import Listing, OneWay, records_listing
from .._report import Report

_ADVICE = "load it with pandas.read_json or json.load, and pass a DataFrame of its edges"


def read_json(text: bytes, max_bytes: int) -> tuple[Listing, Report]:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        problem = f"line {error.lineno}: this JSON is malformed or cut off ({error.msg})"
        raise ValueError(f"{problem}; mend it, or {_ADVICE}") from None
    except RecursionError:
        raise ValueError("this JSON is nested too deeply to be a network") from None
    if isinstance(document, list):  # the links alone, as pandas writes its records
        document = {"links": document}
    graph = document.get("elements", document) if isinstance(document, dict) else None
    graph = graph if isinstance(graph, dict) else {}
    listed, links = graph.get("nodes", []), graph.get("links", graph.get("edges"))
    if not isinstance(links, list) or not isinstance(listed, list):
        raise ValueError(f'this JSON has no lists of "nodes" and of "links" or "edges"; {_ADVICE}')
    nodes, edges = [*map(_flat, listed)], [*map(_flat, links)]
    keys = ("from", "to") if edges and "source" not in edges[0] else ("source", "target")
    ends = [_hashable(edge.get(key)) for edge in edges for key in keys]
    edges = [{name: edge[name] for name in edge if name not in keys} for edge in edges]
    if None in ends:
        raise ValueError(f"link {ends.index(None) // 2} lacks a source or a target; {_ADVICE}")

    # Links refer to nodes by id, by name or, in older D3, by position.
    keyed = [[_hashable(node.get(key)) for node in nodes] for key in ("id", "key", "name", "label")]
    namings = [names for names in keyed if len(set(names) - {None}) == len(nodes)]
    if nodes and not set(ends) <= set(keyed[0]) and set(map(str, ends)) <= set(keyed[0]):
        ends = list(map(str, ends))  # for Cytoscape, networkx turns only the ids into text
    wanted = set(ends)
    ways = [*namings, list(range(len(nodes)))] if nodes else [list(dict.fromkeys(ends))]
    ids = next((way for way in ways if wanted <= set(way)), None)
    if ids is None:
        stray = min(wanted - set(ways[0]), key=str)
        raise ValueError(f"a link names {stray!r:.60}, which is no node; add it to the nodes")
    names = [] if ids in namings or not nodes else namings
    listing, report = records_listing(ids, ends, names, edges, _directions(document, edges))
    listing.table.names = [*keys, *(listing.table.names or ())[2:]]
    return listing, report


def _directions(document: dict[str, Any], edges: list[dict[str, Any]]) -> OneWay:
    """networkx has a flag for the whole graph, and graphology one for each edge too."""
    options = document.get("options")
    kind = options.get("type") if isinstance(options, dict) else None
    if kind in ("directed", "mixed"):
        return np.array([edge.pop("undirected", False) is not True for edge in edges], bool)
    declared = False if kind == "undirected" else document.get("directed")
    return declared if isinstance(declared, bool) else None


def _flat(item: Any) -> dict[str, Any]:
    """A node or link, with the attributes that some programs keep one level down."""
    if not isinstance(item, dict):
        return {"id": item}
    for key in ("data", "attributes"):
        if isinstance(item.get(key), dict):
            item = item[key] | {name: value for name, value in item.items() if name != key}
    return item


def _hashable(node: Any) -> Any:
    """networkx writes a tuple as a list, and D3 replaces an id by its whole node."""
    node = node.get("id", node.get("name")) if isinstance(node, dict) else node
    if isinstance(node, list):
        return tuple(str(part) if isinstance(part, list | dict) else part for part in node)
    return None if isinstance(node, dict) else node
