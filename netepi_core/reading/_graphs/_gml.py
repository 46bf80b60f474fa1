"""GML, through networkx's parser."""

import re

from .._listing import Listing, records_listing
from .._report import Report

# Outside quotes, igraph's 1e-05, NaN and Inf. networkx would read the first as 1.
_RESPELT = re.compile(r'("[^"]*+")|(?<![\w.])(?:([0-9]++)(?=[eE][-+]?[0-9])|(?:NaN|Inf)\b)')


def read_gml(text: bytes, max_bytes: int) -> tuple[Listing, Report]:
    import networkx

    # networkx accepts only ASCII, repeated edges only in a multigraph, and no lone " in a comment.
    source = text.decode().encode("ascii", "xmlcharrefreplace").decode()
    source = re.sub(r'("[^"]*+")|#.*+', r"\1", source)
    source = _RESPELT.sub(lambda m: m[1] or (f"{m[2]}.0" if m[2] else m[0].upper()), source)
    source = re.sub(r"\bmultigraph\s+[01]\b", "", source, count=1)
    source = re.sub(r'\A((?:"[^"]*+"|[^"])*?\bgraph\s*\[)', r"\1 multigraph 1 ", source)
    try:
        graph = networkx.parse_gml(source, label=None)
    except (networkx.NetworkXError, TypeError, AttributeError, LookupError, RecursionError) as e:
        problem = re.sub(r"at \((\d+), \d+\)", r"on line \1", f"{e!s:.200}")
        raise ValueError(f"this GML is malformed or cut off: {problem}") from None
    names = [[name for _, name in graph.nodes(data=key)] for key in ("label", "name")]
    ends = [end for edge in graph.edges() for end in edge]
    edges = [values for *_, values in graph.edges(data=True)]
    return records_listing(list(graph), ends, names, edges, graph.is_directed())
