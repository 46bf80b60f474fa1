"""Prose and tables that carry computed numbers, as Markdown outputs."""

import inspect
import re
import sys
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any


def publish(data: dict[str, Any], metadata: dict[str, Any] | None = None) -> None:
    """Send one output to the notebook. In a plain script, print its text."""
    ipython = sys.modules.get("IPython")
    if ipython and ipython.get_ipython():
        from IPython.display import display

        display(data, metadata=metadata, raw=True)
    else:
        print(data.get("text/markdown") or data["text/plain"], end="\n\n")


def say(markdown: str) -> None:
    """Show a paragraph of Markdown, usually an f-string that holds measured numbers."""
    publish({"text/markdown": inspect.cleandoc(markdown)})


def literal(text: object) -> str:
    """Escape a user's text, such as a file name, so that Markdown shows it as it is.

    Examples
    --------
    >>> literal("<b>")
    '&#60;b&#62;'
    """
    return re.sub(r"[^\w ,]|_", lambda match: f"&#{ord(match[0])};", " ".join(str(text).split()))


def format_value(value: Any) -> str:
    """Four significant digits of a float; an `Estimate` rounds itself to its error."""
    if isinstance(value, bool) or not isinstance(value, Real):
        return str(value)
    if isinstance(value, Integral) or 1e4 <= abs(float(value)) < 1e9:
        return f"{round(float(value)):,}"
    return f"{float(value):z.4g}"


def markdown_table(columns: Mapping[str, Iterable[Any]]) -> str:
    def line(cells: Iterable[Any]) -> str:
        texts = (" ".join(format_value(cell).split()).replace("|", r"\|") for cell in cells)
        return f"| {' | '.join(texts)} |"

    rows = zip(*columns.values(), strict=True)
    return "\n".join([line(columns), line("---" for _ in columns), *map(line, rows)])


def table(columns: Mapping[str, Iterable[Any]]) -> None:
    """Show a table, given each heading and its column: numbers, Markdown or an `Estimate`."""
    publish({"text/markdown": markdown_table(columns)})
