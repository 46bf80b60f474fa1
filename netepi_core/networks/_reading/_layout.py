"""How a text table is laid out: its separator, and the lines that come before its rows."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ._found import is_number

_SAMPLE_LINES = 200
_MOST_TITLES = 5


class Layout(NamedTuple):
    separator: str
    width: int
    titles: list[str]
    sample: list[tuple[int, list[str]]]  # the first rows, with their line numbers


def numbered_lines(text: bytes) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(io.BytesIO(text), 1):
        if line.strip(b' \t\n,;"'):
            yield number, line.decode().rstrip("\n")


def split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return [field.strip('"') for field in re.findall(r'"[^"]*"|[^ \t]+', line)]
    try:
        return [
            field.strip()
            for field in next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        ]
    except csv.Error as error:
        raise ValueError(f"cannot split the line {line!r:.60}: {error}") from None


def find_layout(text: bytes, separator: str | None) -> Layout:
    lines = list(islice(numbered_lines(text), _SAMPLE_LINES))
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?', lines[0][1])):
        separator, lines = separator or declared[1], lines[1:]
    if not lines:
        raise ValueError("line 1: the file has no rows")
    separator = separator or next((mark for mark in "\t;,|" if _separates(lines, mark)), " ")
    rows = [(number, split(line, separator)) for number, line in lines]
    widths = Counter(len(fields) for _, fields in reversed(rows))
    width = max(widths.most_common(1)[0][0], 2)
    titles: list[str] = []
    while len(rows) > 1 and len(titles) < _MOST_TITLES and _is_title([r for _, r in rows], width):
        titles.append(" ".join(rows.pop(0)[1]).strip())
    return Layout(separator, width, titles, rows)


def _separates(lines: list[tuple[int, str]], mark: str) -> bool:
    rows = [split(line, mark) for _, line in lines]
    # In "1 2 0,5" it is the spaces that separate.
    spaced = [len(words := row[0].split()) > 1 and all(map(is_number, words)) for row in rows]
    return 2 * sum(len(row) > 1 for row in rows) >= len(rows) and 2 * sum(spaced) < len(rows)


def _is_title(rows: list[list[str]], width: int) -> bool:
    """Words that occur nowhere else, in a line unlike the rows or above a header of numbers."""
    first, second, *rest = rows
    words = {field for field in first if field and not is_number(field)}
    if not words or words & {field for row in rows[1:] for field in row}:
        return False
    is_header = not any(map(is_number, second)) and all(any(map(is_number, row)) for row in rest)
    return len(first) != width or sum(map(bool, first)) == 1 or (is_header and len(rest) > 1)
