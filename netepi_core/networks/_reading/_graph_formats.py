"""Formats that declare their nodes: Pajek, GML and GraphML."""

import re
from collections.abc import Hashable, Mapping
from typing import Any
from xml.parsers import expat

import numpy as np

from .._rows import check_size
from ._found import Found, is_number, typed_labels


def _found(
    kind: str, ids: Any, names: Mapping[Any, Hashable], ends: list[int], directed: bool
) -> Found:
    """Names become labels only if every node has one of its own."""
    is_named = len(set(names.values())) == len(ids)
    labels = typed_labels([names[node] for node in ids] if is_named else ids)
    positions = np.array(ends, dtype=np.int64)
    details = {"format": kind, "labels": "names" if is_named else "ids"}
    return Found(positions[::2], positions[1::2], labels, details, directed)


def read_pajek(text: bytes) -> Found:
    n, section, matrix_row, directed = 0, "", 0, False
    names: dict[int, str] = {}
    ends: list[int] = []

    def position(field: str) -> int:
        if not field.isdecimal() or not 1 <= int(field) <= n:
            raise ValueError(f"line {number}: {field!r} must be a vertex number from 1 to {n}")
        return int(field) - 1

    for number, line in enumerate(text.decode().split("\n"), 1):
        fields = re.findall(r'"[^"]*"|\S+', line)
        if not fields or fields[0][0] in "%#":
            continue
        if fields[0][0] == "*":
            section = fields[0][1:].lower()
            if section == "vertices":
                if n or len(fields) < 2 or not fields[1].isdecimal():
                    raise ValueError(f"line {number}: there must be one *Vertices, with a count")
                check_size(n := int(fields[1]), 0)
            elif not re.fullmatch(r"network|matrix|(arcs|edges)(list)?", section):
                raise ValueError(f"line {number}: {fields[0]} is not part of a network; remove it")
            continue
        others = []
        if section == "vertices" and len(fields) > 1:
            names[position(fields[0]) + 1] = fields[1].strip('"')
        elif section.endswith("list"):
            source, *others = map(position, fields)
        elif section in ("arcs", "edges"):
            if len(fields) < 2:
                raise ValueError(f"line {number}: an edge needs two vertices, not {line!r}")
            source, *others = map(position, fields[:2])
        elif section == "matrix":
            if len(fields) != n or matrix_row == n or not all(map(is_number, fields)):
                raise ValueError(f"line {number}: the matrix must be {n} by {n} numbers")
            source, matrix_row = matrix_row, matrix_row + 1
            others = [column for column, field in enumerate(fields) if float(field)]
        directed |= bool(others) and not section.startswith("edges")
        ends.extend(end for other in others for end in (source, other))
    if section in ("", "network", "vertices") or 0 < matrix_row < n:
        raise ValueError(f"line {number}: the file ends before its edges do")
    return _found("Pajek", range(1, n + 1), names, ends, directed)


def read_gml(text: bytes) -> Found:
    import networkx

    # networkx accepts only ASCII, and repeated edges only in a multigraph.
    source = text.decode().encode("ascii", "xmlcharrefreplace").decode()
    source = re.sub(r"\bmultigraph\s+[01]\b", "", source, count=1)
    source = re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", source, count=1)
    try:
        graph = networkx.parse_gml(source, label=None)
    except (
        networkx.NetworkXError,
        TypeError,
        AttributeError,
        LookupError,
        RecursionError,
    ) as error:
        raise ValueError(f"this GML is malformed or cut off: {error}") from None
    index = {node: position for position, node in enumerate(graph)}
    names = {node: str(name) for node, name in graph.nodes(data="label") if name is not None}
    ends = [index[end] for edge in graph.edges() for end in edge]
    return _found("GML", list(index), names, ends, graph.is_directed())


def read_graphml(text: bytes) -> Found:
    index: dict[str, int] = {}
    ends: list[int] = []
    roots: list[str] = []
    directions: set[str | None] = set()

    def start(tag: str, attributes: dict[str, str]) -> None:
        if not roots:
            roots.append(tag)
        if roots != ["graphml"] or tag == "hyperedge":
            raise ValueError(f"line {parser.CurrentLineNumber}: <{tag}> is not simple GraphML")
        if tag == "node":
            index.setdefault(attributes["id"], len(index))
        elif tag == "edge":
            ends.extend(
                index.setdefault(attributes[end], len(index)) for end in ("source", "target")
            )
        directions.update(map(attributes.get, ("edgedefault", "directed")))

    def refuse_entities(*_: Any) -> None:
        raise ValueError(f"line {parser.CurrentLineNumber}: XML entities are not accepted")

    parser = expat.ParserCreate("utf-8")
    parser.StartElementHandler, parser.EntityDeclHandler = start, refuse_entities
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        raise ValueError(f"this XML is malformed or cut off: {error}") from None
    except KeyError as error:
        raise ValueError(
            f"line {parser.CurrentLineNumber}: the attribute {error} is missing"
        ) from None
    return _found("GraphML", list(index), {}, ends, bool(directions & {"directed", "true"}))
