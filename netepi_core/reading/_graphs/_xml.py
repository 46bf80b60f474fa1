"""GraphML and GEXF, which differ mainly in the names of their tags.

networkx refuses many files of other programs, over a namespace, a version or mixed directions.
"""

from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

import numpy as np

from .._listing import Listing, records_listing
from .._report import Report

_FORMATS = {"graphml": "GraphML", "gexf": "GEXF"}


def read_xml(text: bytes, max_bytes: int) -> tuple[Listing, Report]:
    root = _parse(text)
    if root.tag not in _FORMATS:
        raise ValueError(f"this is <{root.tag:.40}>; GraphML and GEXF are the XML that is read")
    if len(graphs := root.findall("graph")) != 1 or root.find(".//hyperedge") is not None:
        raise ValueError("the file must hold one graph, with no second graph and no hyperedge")
    nodes = {node.get("id"): node for node in _records(root, "node")}
    edges = list(_records(root, "edge"))
    ends = [edge.pop(end, None) for edge in edges for end in ("source", "target")]
    if None in (ids := list(dict.fromkeys([*nodes, *ends]))):
        raise ValueError("each node needs an id, and each edge a source and a target")
    # igraph numbers its nodes n0, n1, ..., and keeps their names as an attribute.
    is_named = root.tag == "gexf" or all(node == f"n{i}" for i, node in enumerate(ids))
    names = [node.get("label" if root.tag == "gexf" else "name") for node in nodes.values()]
    usual = graphs[0].get("edgedefault") or graphs[0].get("defaultedgetype")
    ways = [edge.pop("directed", usual) for edge in edges]
    one_way = np.array([way in ("true", "directed") for way in ways], bool) if any(ways) else None
    listing, report = records_listing(ids, ends, [names] if is_named else [], edges, one_way)
    return listing, report + Report(format=_FORMATS[root.tag])


def _parse(text: bytes) -> Element:
    """The tree, without the prefixes of its tags, which some programs never declare."""
    if b"<!ENTITY" in text:
        raise ValueError("XML entities are not accepted; remove the DOCTYPE")
    builder, parser, document = TreeBuilder(), expat.ParserCreate("utf-8"), text.lstrip()
    parser.specified_attributes = True  # a DOCTYPE's defaults would be expanded too
    parser.StartElementHandler = lambda tag, values: builder.start(tag.rpartition(":")[2], values)
    parser.EndElementHandler, parser.CharacterDataHandler = builder.end, builder.data
    try:
        parser.Parse(document, True)
    except expat.ExpatError as error:
        line = error.lineno + text.count(b"\n", 0, len(text) - len(document))
        problem = expat.ErrorString(error.code)
        raise ValueError(f"line {line}: this XML is malformed or cut off: {problem}") from None
    return builder.close()


def _records(root: Element, tag: str) -> Iterator[dict[str, Any]]:
    """The attributes of each node, or of each edge, by their titles."""
    keys = [key for key in root.iter("key") if key.get("for", "all") in (tag, "all")]
    keys += root.findall(f".//attributes[@class='{tag}']/attribute")
    titles: dict[Any, Any] = {k.get("id"): k.get("attr.name") or k.get("title") for k in keys}
    defaults = {"weight": "1"} if root.tag == "gexf" else {}
    for key in keys[:100]:
        if (default := key.findtext("default")) is not None:
            defaults[titles[key.get("id")] or key.get("id", "")] = default.strip()
    for element in root.iter(tag):
        record: dict[str, Any] = dict(element.attrib)
        for item in element.findall("data") + element.findall("attvalues/attvalue"):
            name: Any = item.get("key") or item.get("for") or item.get("id", "")
            name, value = titles.get(name) or name, item.get("value", (item.text or "").strip())
            # In a dynamic GEXF an edge has a value for each period, and so no single one.
            is_second = record.setdefault(name, value) != value and name not in ("source", "target")
            record[name] = [] if is_second and tag == "edge" else record[name]
        yield defaults | record | ({"directed": record["type"]} if element.get("type") else {})
