"""How a text table is laid out: its separator, its width, and the lines above its rows."""

import re
from collections import Counter
from functools import cache
from itertools import islice, pairwise

from ._bytes import line_at
from ._fields import Fields
from ._header import lacks_corner
from ._names import are_known, named_ends
from ._spelling import SPREADSHEET_ERROR, is_number
from ._table import HEAD_BYTES, HEAD_ROWS, Rows

_LONGEST_LINE = 2**20
_MOST_TITLES = 5

_COMMENT = rb'[ \t]*+(?!%b[\t,;])(?:[#%%]|"[#%%] ).*+' % SPREADSHEET_ERROR.pattern.encode()
_NO_ROW = rb'(?:%b|(?:[ \t,;|]|""|\xc2\xa0)*+)\n' % _COMMENT
_ROW = re.compile(rb"^(?!%b).*+\n" % _NO_ROW, re.M)
_OPENING = re.compile(rb'((?:%b)*+)(?:"?sep=([^"\n])"?[,;\t]*\n)?' % _NO_ROW)
_DICTIONARY = re.compile(rb"([ \t,;])\{((?:'.{,9999})?)\}(?=\n)")
_ITEM = re.compile(rb"'([^']{1,99})': (?:np\.\w+\()?([-+.\w]+(?=\)?(?:,|$))|'[^'\"]*')")
_MOST_COLUMNS = 8


def spread_attributes(text: bytes) -> tuple[bytes, list[str] | None]:
    """networkx writes a dictionary after each edge. This gives its items columns, and names."""
    if b"}" not in text or not _DICTIONARY.search(text):
        return text, None
    items = (_ITEM.findall(found[2]) for found in _DICTIONARY.finditer(text))
    names = list(dict.fromkeys(name for row in items for name, _ in row))[:_MOST_COLUMNS]

    @cache
    def spread(separator: bytes, dictionary: bytes) -> bytes:
        values = dict(_ITEM.findall(dictionary))
        return b"".join(separator + values.get(name, b"NA").replace(b"'", b'"') for name in names)

    return _DICTIONARY.sub(lambda found: spread(*found.groups()), text), [*map(bytes.decode, names)]


def read_opening(text: bytes) -> tuple[list[str], str | None, int]:
    """The comments above the table, the separator that Excel may declare, and where they end."""
    opening = _OPENING.match(text)
    assert opening  # the pattern matches an empty opening too
    comments = [line.decode().strip() for line in re.findall(b"(?m)^" + _COMMENT, opening[1])]
    return comments, opening[2].decode() if opening[2] else None, opening.end()


def find_width(rows: Rows) -> int:
    """The usual number of fields, less the empty columns that trailing separators make."""
    filled = max((i + 1 for row in rows for i, field in enumerate(row) if field), default=0)
    return min(_usual_width(rows), max(filled, 2))


def count_titles(rows: Rows, width: int) -> int:
    most = min(len(rows) - 1, _MOST_TITLES)
    return next((count for count in range(most) if not _is_title(rows[count:], width)), most)


def _usual_width(rows: Rows) -> int:
    return max(Counter(map(len, reversed(rows))).most_common(1)[0][0], 2)


def find_separator(text: bytes, start: int, is_ragged: bool) -> str:
    """The first mark that splits most lines, unless a later one finds a header or shared labels."""
    sample = _first_lines(text, start)
    splits = {mark: Fields(sample, mark).rows() or [[""]] for mark in "\t;,| "}
    if is_ragged:
        return next((mark for mark, rows in splits.items() if max(map(len, rows)) > 1), " ")
    marks = [mark for mark, rows in splits.items() if _separates(mark, rows)]
    headed = [mark for mark in marks if _has_named_columns(splits[mark])]
    return (headed or [mark for mark in marks if _links_up(splits[mark])] or marks or [" "])[0]


def _first_lines(text: bytes, start: int) -> bytes:
    sample = b""
    for count, line in enumerate(islice(_ROW.finditer(text, start), HEAD_ROWS)):
        if len(line[0]) > _LONGEST_LINE:
            number = line_at(text, line.start())
            raise ValueError(f"line {number} has {len(line[0]):,} bytes; the limit is 1 MiB")
        if len(sample) > HEAD_BYTES and count > 2 * _MOST_TITLES:
            break
        sample += line[0]
    return sample


def _has_named_columns(rows: Rows) -> bool:
    return len(rows[0]) == _usual_width(rows) and are_known(rows[0]) and bool(named_ends(rows[0]))


def _separates(mark: str, rows: Rows) -> bool:
    def holds_numbers(field: str) -> bool:
        return len(words := field.split()) > 1 and all(map(is_number, words))

    if mark == " " and all(row[0].endswith((",", ";")) for row in rows):  # as in "1, 2"
        return False
    # In "1 2 0,5", and where tabs and spaces are mixed, it is white space that separates.
    spaced = sum(any(map(holds_numbers, row if mark == "\t" else row[:1])) for row in rows)
    return 2 * sum(len(row) > 1 for row in rows) >= len(rows) > 2 * spaced


def _links_up(rows: Rows) -> bool:
    width = _usual_width(rows)
    alike = [row for row in rows if len(row) == width]
    columns = [set(column) - {""} for column in zip(*alike, strict=True)]
    if any(len(row) != width for row in rows[min(_MOST_TITLES, len(rows) // 3) :]):
        return False
    return any(10 * len(a & b) > min(len(a), len(b)) for a, b in pairwise(columns))


def _is_title(rows: Rows, width: int) -> bool:
    """Words that occur nowhere else, in a line that is unlike the rows or above a header."""
    first, second, *rest = rows
    words = {field for field in first if field and not is_number(field)}
    if not words or lacks_corner(rows, width) or _has_named_columns(rows):
        return False
    is_above_header = len(second) == width and are_known(second) and not any(map(is_number, second))
    if is_above_header and not are_known(first):
        return True
    if words & {field for row in rows[1:] for field in row}:
        return False
    has_numbers = all(any(map(is_number, row)) for row in rest)
    if len(" ".join(first).split()) == 1:  # among names, one word is as likely a broken row
        return has_numbers and any(map(is_number, rows[-1][:2]))
    if len(first) != width or sum(map(bool, first)) == 1:
        return True
    return has_numbers and len(rest) > 1 and not any(map(is_number, second))
