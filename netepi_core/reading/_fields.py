"""Delimited text cut into fields, with no Python object for any but the distinct ones.

pandas' parser would make a string of every cell, and would not tell a quoted cell from a bare one,
007 from 7, or a short row from one that ends in blanks.
"""

import re
import secrets
from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd

from .._checks import fits_in_memory
from .._jit import as_index, helper, kernel, prefetch
from ._spelling import tidy
from ._table import renumber

# The kinds of row. A marked one starts with # or %; a long one has a line break within quotes.
PLAIN, LONG, UNCLOSED, MARKED, BLANK = range(5)
SMALL = 2**15  # bytes that Python gets through before a kernel could be compiled or loaded

_TAB, _BREAK, _SPACE, _QUOTE, _HASH, _PERCENT, _ZERO = b'\t\n "#%0'
_FILLERS = tuple(b" \t,;|\xc2\xa0")
_QUOTED = re.compile(r'"((?:[^"]++|"")*+)"(.*)', re.S)
_TEXT, _HASHED, _AHEAD = -(2**63), -(2**62), 16  # the first two are the top bits of a key

Blocks = Callable[[], Iterable[np.ndarray]]  # gives the numbers of fields, a few at a time
Coded = tuple[np.ndarray, np.ndarray]  # a code for each field, and what the codes stand for


class Fields:
    """Fields are numbered through the whole text, which must end with a line feed.

    Row ``r`` is of kind ``kinds[r]``, and has the fields from ``firsts[r]`` to ``firsts[r + 1]``.
    """

    def __init__(self, text: bytes, separator: str, start: int = 0) -> None:
        self.text, self.is_small = text, len(text) < SMALL
        self._bytes = np.frombuffer(text, np.uint8)
        n_lines = self._count("\n")
        most = n_lines + self._count(" \t" if separator == " " else separator)
        fits_in_memory(f"a table of {n_lines:,} lines", len(text) + 4 * most + 36 * n_lines)
        index = np.uint32 if len(text) < 2**32 - 1 else np.int64
        self.starts: np.ndarray = np.empty(most + 2, index)
        firsts: np.ndarray = np.empty(n_lines + 1, index)
        kinds = np.empty(n_lines, np.uint8)
        split = getattr(_split, "py_func", _split) if self.is_small else _split
        source = text if self.is_small else self._bytes
        n_rows = split(source, start, ord(separator), self.starts, firsts, kinds)
        self.firsts, self.kinds = firsts[: n_rows + 1], kinds[:n_rows]
        self.blank = int(self.firsts[-1])  # an empty field, to stand for those that a row lacks
        self.starts[self.blank : self.blank + 2] = len(text), len(text) + 1

    def _count(self, marks: str) -> int:
        blocks = np.array_split(self._bytes, len(self.text) // 2**18 + 1)
        return sum(int(np.count_nonzero(block == ord(mark))) for block in blocks for mark in marks)

    def written(self, fields: np.ndarray) -> list[str]:
        """The fields with their quotation marks."""
        spans = zip(self.starts[fields].tolist(), self.starts[fields + 1].tolist(), strict=True)
        return [self.text[start : end - 1].strip().decode() for start, end in spans]

    def row(self, first: int, width: int) -> list[str]:
        return list(map(unquote, self.written(np.arange(width) + int(first))))

    def rows(self) -> list[list[str]]:
        return list(map(self.row, self.firsts, np.diff(self.firsts)))

    def distinct(self, blocks: Blocks, size: int) -> Coded:
        if self.is_small:
            texts = [text for fields in blocks() for text in self.written(fields)]
            return pd.factorize(np.array(texts, object))
        return self._by_rank(blocks(), size) or self._by_hash(blocks, size)

    def _by_rank(self, blocks: Iterable[np.ndarray], size: int) -> Coded | None:
        """Nodes are usually numbered, and then a flag for each number replaces a hash table."""
        codes, n_done = np.empty(size, np.int32), 0
        is_used = np.zeros(min(size + 1, 2**31), bool)
        for fields in blocks:
            if not _mark_integers(self._bytes, self.starts, fields, is_used, codes[n_done:]):
                return None
            n_done += len(fields)
        values = np.flatnonzero(is_used)
        renumber(codes, is_used[: values.max(initial=0) + 1].cumsum(dtype=np.int32) - 1)
        return codes, values

    def _by_hash(self, blocks: Blocks, size: int) -> Coded:
        codes, n_done, n_seen = np.empty(size, np.int32), 0, 0
        seen, slots = np.empty((2, 0), np.int64), np.empty((0, 2), np.int64)  # keys and fields
        salt = secrets.randbits(62) | 1  # so that no file can be made to collide
        for fields in blocks():
            if n_seen + len(fields) > seen.shape[1]:
                fits_in_memory(f"a table of over {n_seen:,} different cells", 400 * n_seen)
                room = 1 << (n_seen + len(fields)).bit_length()
                old, seen = seen[:, :n_seen].copy(), np.empty((2, room), np.int64)
                slots = np.full((2 * room, 2), -1, np.int64)
                _encode(*old, salt, slots, seen, 0, np.empty(n_seen, np.int32))
            found, keys = codes[n_done : n_done + len(fields)], np.empty(len(fields), np.int64)
            _find_keys(self._bytes, self.starts, fields, salt, keys)
            n_seen = _encode(keys, fields, salt, slots, seen, n_seen, found)
            is_hashed = keys & _HASHED == _HASHED
            if self.joined(fields[is_hashed]) != self.joined(seen[1, found[is_hashed]]):
                return self._by_hash(blocks, size)  # two texts share a key under this salt
            n_done += len(fields)
        del slots
        if (seen[0, :n_seen] >= 0).all():
            return codes, seen[0, :n_seen]
        return codes, np.array(self.joined(seen[1, :n_seen]).decode().split("\0")[:-1], object)

    def joined(self, fields: np.ndarray) -> bytes:
        """The fields without the spaces round them, each followed by a zero byte."""
        room = np.zeros(int((self.starts[fields + 1] - self.starts[fields]).sum()), np.uint8)
        return room[: _join(self._bytes, self.starts, fields, room)].tobytes()


def unquote(field: str) -> str:
    quoted = field[:1] == '"' and _QUOTED.match(field)
    return tidy(quoted[1].replace('""', '"') + quoted[2] if quoted else field)


@kernel
def _split(
    text: np.ndarray,
    at: int,
    separator: int,
    starts: np.ndarray,
    firsts: np.ndarray,
    kinds: np.ndarray,
) -> int:
    """Find the start of every field. The separator " " stands for any run of spaces and tabs."""
    n_fields, n_rows, at = 0, 0, max(at, 0)  # so that numba need not test for a negative index
    is_spaced = separator == _SPACE
    other = _TAB if is_spaced else separator
    while at < len(text):
        ahead = at
        while text[ahead] == _SPACE or text[ahead] == _TAB:
            ahead += 1
        if text[ahead] == _BREAK:
            at = ahead + 1
            continue
        # A spreadsheet puts quotes round a comment that holds a comma.
        is_wrapped = text[ahead] == _QUOTE and ahead + 2 < len(text) and text[ahead + 2] == _SPACE
        opening = text[ahead + 1] if is_wrapped else text[ahead]
        while text[ahead] in _FILLERS or (text[ahead] == _QUOTE and text[ahead + 1] == _QUOTE):
            ahead += 2 if text[ahead] == _QUOTE else 1
        kind = MARKED if opening in (_HASH, _PERCENT) else BLANK if text[ahead] == _BREAK else PLAIN
        firsts[n_rows] = n_fields
        while True:
            starts[n_fields] = at
            n_fields += 1
            while text[at] == _SPACE or (is_spaced and text[at] == _TAB):
                at += 1
            if text[at] == _QUOTE:
                ahead, is_long = at + 1, False
                while ahead < len(text) and (text[ahead] != _QUOTE or text[ahead + 1] == _QUOTE):
                    is_long |= text[ahead] == _BREAK
                    ahead += 2 if text[ahead] == _QUOTE else 1
                after = text[ahead + 1] if ahead < len(text) else _QUOTE
                if not is_long:
                    at = ahead + 1
                elif kind <= LONG and (after == _BREAK or as_index(after) == separator):
                    at, kind = ahead + 1, LONG
                elif kind != MARKED:
                    kind = UNCLOSED
            while text[at] != separator and text[at] != other and text[at] != _BREAK:
                at += 1
            while is_spaced and (text[at] == _SPACE or text[at] == _TAB):
                at += 1
            if text[at] == _BREAK:
                break
            at += not is_spaced
        kinds[n_rows] = kind
        n_rows += 1
        at += 1
    firsts[n_rows] = n_fields
    return n_rows


@kernel
def _mark_integers(
    text: np.ndarray, starts: np.ndarray, fields: np.ndarray, is_used: np.ndarray, out: np.ndarray
) -> bool:
    """Read and flag integers. False if a field is anything else, such as 007, or has no flag."""
    for i in range(len(fields)):
        start, end = as_index(starts[fields[i]]), as_index(starts[fields[i] + 1]) - 1
        if not 0 < end - start <= 10 or (text[start] == _ZERO and end - start > 1):
            return False
        value = 0
        for at in range(start, end):
            if not _ZERO <= text[at] <= _ZERO + 9:
                return False
            value = 10 * value + as_index(text[at]) - _ZERO
        if value >= len(is_used):
            return False
        out[i], is_used[value] = value, True
    return True


@helper
def _trimmed(text: np.ndarray, starts: np.ndarray, field: int) -> tuple[int, int]:
    start, end = as_index(starts[field]), as_index(starts[field + 1]) - 1
    while start < end and text[start] <= _SPACE:
        start += 1
    while start < end and text[end - 1] <= _SPACE:
        end -= 1
    return start, end


@kernel
def _find_keys(
    text: np.ndarray, starts: np.ndarray, fields: np.ndarray, salt: int, keys: np.ndarray
) -> None:
    """A plain integer is its own key, as is a text of up to 7 bytes. Others are hashed."""
    for i in range(len(fields)):
        start, end = _trimmed(text, starts, fields[i])
        is_integer = 0 < end - start <= 18 and (text[start] != _ZERO or end - start == 1)
        key = value = 0
        for at in range(start, end):
            byte = as_index(text[at])
            is_integer &= _ZERO <= byte <= _ZERO + 9
            value = 10 * value + byte - _ZERO
            key = key << 8 | byte if end - start < 8 else (key ^ key >> 29 ^ byte) * salt
        keys[i] = value if is_integer else key | (_TEXT if end - start < 8 else _HASHED)


@kernel
def _encode(
    keys: np.ndarray,
    fields: np.ndarray,
    salt: int,
    slots: np.ndarray,
    seen: np.ndarray,
    n_seen: int,
    codes: np.ndarray,
) -> int:
    """Look the keys up in a hash table of (key, code), and add the new ones to `seen`."""
    mask = len(slots) - 1
    for i in range(len(keys)):  # `codes` holds a key's slot until its turn comes
        mixed = keys[i] * salt
        codes[i] = (mixed ^ mixed >> 32) * salt >> 32 & mask
    for i in range(len(keys)):
        prefetch(slots, 2 * as_index(codes[min(i + _AHEAD, len(keys) - 1)]))
        slot = as_index(codes[i])
        while slots[slot, 1] >= 0 and slots[slot, 0] != keys[i]:
            slot = slot + 1 & mask
        if slots[slot, 1] < 0:
            slots[slot, 0], slots[slot, 1] = keys[i], n_seen
            seen[0, n_seen], seen[1, n_seen] = keys[i], fields[i]
            n_seen += 1
        codes[i] = slots[slot, 1]
    return n_seen


@kernel
def _join(text: np.ndarray, starts: np.ndarray, fields: np.ndarray, joined: np.ndarray) -> int:
    cursor = 0
    for i in range(len(fields)):
        prefetch(text, as_index(starts[fields[min(i + _AHEAD, len(fields) - 1)]]))
        start, end = _trimmed(text, starts, fields[i])
        for at in range(start, end):
            joined[cursor + at - start] = text[at]
        cursor += end - start + 1
    return cursor
