"""Which rows of a text are data, as against comments, titles and a header."""

import re
from collections.abc import Sequence

import numpy as np

from ..networks._labels import Labels
from ._delimited import DelimitedTable
from ._fields import LONG, MARKED, UNCLOSED, Fields
from ._header import has_header, has_subheading, is_size_line, lacks_corner, may_be_no_edge
from ._layout import count_titles, find_separator, find_width, read_opening, spread_attributes
from ._names import are_known, named_ends
from ._neighbours import advise_adjacency_list, without_colons
from ._options import Options, as_list
from ._report import Report, noting
from ._spelling import SPREADSHEET_ERROR
from ._table import HEAD_BYTES, HEAD_ROWS

_HEADER_ADVICE = "pass header=True to skip it, or header=False to read it as an edge"
_LENGTH_ADVICE = "mend it or start it with '# '; see also header=, columns= and format="
_MARKED_ADVICE = {
    "data": "a comment needs a space after its mark",
    "comments": "if they are edges, put their first cells in quotation marks",
}
_KONECT = re.compile(r"%\s*(sym|asym|bip)\b.*(?:\n%\s*([0-9]{1,18})\s+\d+\s+\d+$)?")
_TUPLES = re.compile(rb"\([^()\n]*, [^()\n]*\)[ ,]+\(")
_MOST_CHECKED = 1000


class TextTable(DelimitedTable):
    def __init__(self, text: bytes, options: Options, separator: str | None = None) -> None:
        self._options, self._is_ragged = options, options.format == "adjacency_list"
        self._is_terminated = text.endswith(b"\n")
        text, attributes = spread_attributes(text if self._is_terminated else text + b"\n")
        text = without_colons(text) if self._is_ragged else text
        comments, declared, start = read_opening(text)
        separator = separator or options.separator or declared
        self._separator = separator or find_separator(text, start, self._is_ragged)
        if self._separator in " ," and _TUPLES.match(text, start):
            raise ValueError("these labels are tuples, with spaces; write them with tabs between")
        self.may_group_with_points = options.decimal == "," or self._separator == ";"
        super().__init__(Fields(text, self._separator, start))
        if not len(self):
            raise ValueError("line 1: the file has no rows")
        self._is_first_row_sure = options.header is not None
        self.report = self._skip_titles() + self._read_header()
        self.report += self._restore_marked_rows(len(comments))
        if not len(self):
            raise ValueError(f"{self._top_line}: a header with no rows; or pass header=False")
        self.report += self._check_quotes() + Report(
            separator="white space" if self._separator == " " else repr(self._separator),
            header=", ".join(self.head[0]) if self.has_header else "none",
        )
        self._read_comments(comments)
        if attributes and not self.names and self.width == 2 + len(attributes):
            self.names, self._is_first_row_sure = ["source", "target", *attributes], True

    def _skip_titles(self) -> Report:
        starts = self._fields.starts[self._firsts[:HEAD_ROWS]]
        n_rows = max(min(len(self), 11), int((starts - starts[0] < HEAD_BYTES).sum()))
        rows = list(map(self.row, range(n_rows)))
        self.width = width = int(self.widths.max()) if self._is_ragged else find_width(rows)
        rows = [row if any(row[width:]) else row[:width] for row in rows]
        n_titles = 0 if self._is_ragged else count_titles(rows, width)
        self._titles, self.head = rows[:n_titles], rows[n_titles:]
        self.keep(slice(n_titles, None))
        self._top_field, self._top_line = self._firsts[0], self.place(0)
        return Report(titles_skipped=" / ".join(" ".join(row).strip() for row in self._titles))

    def _read_header(self) -> Report:
        """Take off a header or a line of sizes."""
        first, header, width = self.head[0], self._options.header, self.width
        if header is not False and not self._is_ragged and lacks_corner(self.head, width):
            first.insert(0, "")
            header = True
        may_be_sizes = header is None and len(first) != width and not self._is_ragged
        n_labels = len({field for row in self.head[1:] for field in row[:2]})
        if may_be_sizes and len(self) > 3 and is_size_line(first, len(self) - 1, n_labels):
            self.keep(slice(1, None))
            self.head, self._is_first_row_sure = self.head[1:], True
            return Report(size_line_skipped=" ".join(first))
        keys = self._options.measures + as_list(self._options.columns)
        is_named = any(isinstance(key, str) and key in first for key in keys)
        self._is_first_row_sure |= is_named
        is_likely = is_named or has_header(self.head, self._is_ragged)
        self.has_header = is_likely if header is None else header
        if not self.has_header:
            return Report()
        self.keep(slice(1, None))
        if len(first) == width or self._is_ragged:
            self.names = first + [""] * (width - len(first))
        elif header is None:
            raise self.question(f"{self._top_line} is unlike the others; {_HEADER_ADVICE}")
        if header or self._is_ragged or not has_subheading(self.head):
            return Report()
        place, second = self.place(0), self.head.pop(1)
        self.keep(slice(1, None))
        return noting(f"{place}, {second!r:.80}, is a second header; header=True keeps it as a row")

    def _restore_marked_rows(self, n_above: int) -> Report:
        """Take back the rows that only look like comments."""
        fields = self._fields
        marked = np.flatnonzero(fields.kinds == MARKED)
        firsts, widths = fields.firsts[marked], fields.firsts[marked + 1] - fields.firsts[marked]
        is_below = (firsts > self._top_field) | (not self.has_header)
        fits = is_below & ((widths >= self.width) | self._is_ragged)
        if not fits.any():
            return Report(comments_skipped=n_above + len(marked))
        known = set(map(str, self.all_cells()[0].values)) - {""} if len(self) else set()
        kinds = [self.kind(column) for column in range(min(self.width, _MOST_CHECKED))]
        firsts, widths = firsts[fits], widths[fits]
        rows = map(fields.row, firsts, widths)
        verdicts = np.array([self._judge_marked(row, known, kinds) for row in rows])
        notes = [
            f"rows that start with # or % were read as {verdict}: {len(found):,}, "
            f"from {self._line_of(found[0])}; {advice}"
            for verdict, advice in _MARKED_ADVICE.items()
            if len(found := firsts[verdicts == verdict])
        ]
        if (is_data := verdicts == "data").any():
            at = self._firsts.searchsorted(firsts[is_data])
            self._firsts = np.insert(self._firsts, at, firsts[is_data])
            self.widths = np.insert(self.widths.astype(widths.dtype), at, widths[is_data])
        return Report(comments_skipped=n_above + len(marked) - int(is_data.sum())) + noting(*notes)

    def _judge_marked(self, row: list[str], known: set[str], kinds: list[str]) -> str:
        """``"data"``, ``"comments"`` for a row that seems struck out, or ``"prose"``."""
        if any(row[self.width :]):
            return "prose"
        if row[0] in known or (SPREADSHEET_ERROR.fullmatch(row[0]) and self._separator != " "):
            return "data"
        is_alike = all(
            not cell or kind in ("word", "empty") or cell[-1].isdigit()
            for cell, kind in zip(row, kinds, strict=False)
        )
        if not is_alike or not re.match(r"[#%]\w", row[0]) or not any(row[1:]):
            return "prose"
        if (self._separator == " " or " " in row[0]) and not known.intersection(row):
            return "prose"
        is_label = self.has_header and kinds[0] in ("word", "empty") and row[0][1:] not in known
        return "data" if is_label else "comments"

    def _check_quotes(self) -> Report:
        """A stray quotation mark would swallow the rows up to the next one."""
        fields = self._fields
        unclosed = fields.firsts[:-1][fields.kinds == UNCLOSED]
        for first in unclosed[unclosed >= self._firsts[0]][:1]:
            raise ValueError(f"{self._line_of(first)}: a quotation mark is not closed; mend it")
        for row in np.flatnonzero(fields.kinds == LONG)[:_MOST_CHECKED]:
            first = fields.firsts[row]
            text = fields.text[fields.starts[first] : fields.starts[fields.firsts[row + 1]]]
            counts = {line.count(self._separator.encode()) for line in text.strip().split(b"\n")}
            if counts == {self.width - 1}:
                return noting(
                    f"{self._line_of(first)}: a quoted cell runs on over lines that look like "
                    "rows; if they are rows, remove the quotation marks"
                )
        return Report()

    def _read_comments(self, comments: list[str]) -> None:
        """KONECT and SNAP describe a list in its comments, and others name the columns there."""
        said = re.findall(r"(?m)^(?:%\s*(a?sym)|#\s*(Directed|Undirected))\b", "\n".join(comments))
        self.one_way = "".join(said[0]) in ("asym", "Directed") if said else None
        if konect := _KONECT.match("\n".join(comments[:2])):
            if self._options.columns is None and len(self) < int(konect[2] or 0):
                raise ValueError(
                    f"line 2 promises {int(konect[2]):,} edges, but {len(self):,} follow, so the "
                    "file may be cut off; pass columns=(0, 1) to read it as it is"
                )
            names = ["source", "target", "weight", "time", *[""] * self.width][: self.width]
            self.names, self._is_first_row_sure = self.names or names, True
            self.is_bipartite = konect[1] == "bip"
        for separator in (self._separator, " ", ",") if comments and not self.names else ():
            line = Fields(comments[-1].lstrip("#% \t").encode()[:HEAD_BYTES] + b"\n", separator)
            if line.blank == self.width and named_ends(words := line.row(0, line.blank)):
                self.names = words
                return

    def check_rows(self, ends: Sequence[int] | None) -> Report:
        is_short, is_odd = self.widths < self.width, self.widths > self.width
        if is_odd.any():  # a separator at the end of a line adds nothing
            counts = self.widths[is_odd].astype(np.int64) - self.width
            extra = self._runs(self._firsts[is_odd] + self.width, counts)
            is_filled = (extra.values.astype(object) != "")[extra.codes]
            is_odd[is_odd] = np.logical_or.reduceat(is_filled, counts.cumsum() - counts)
        is_refused = is_odd | is_short if ends is None else self.widths <= max(ends)
        if ends is None and self._separator != " ":  # some leave out the blanks that end a row
            is_refused[HEAD_ROWS:-1] = is_odd[HEAD_ROWS:-1]
        is_odd = is_refused if is_refused.any() or ends is None else is_odd | is_short
        if not is_odd.any():
            return Report()
        row, advice = int(is_odd.argmax()), advise_adjacency_list(self) or _LENGTH_ADVICE
        problem = f"{self.place(row)} has {self.widths[row]} fields, and others have {self.width}"
        if is_refused.any():
            raise self.question(f"{problem}: {self.row(row)!r:.80}; {advice}")
        return noting(f"rows of another length: {is_odd.sum():,}; {problem}; {advice}")

    def confirm(self, ends: Sequence[int], positions: np.ndarray, labels: Labels) -> None:
        # A supposed title that begins with the name of a node may be a damaged row.
        for title in self._titles if labels.dtype == object else ():
            if len(title) <= self.width + 1 and any((labels == word).any() for word in title[:2]):
                problem = f"{title!r:.80} may be a title or a damaged row"
                raise ValueError(f"{problem}; mend it, or start it with '# '")
        is_unfinished = not self._is_terminated and not self.text(self.width - 1, len(self) - 1)
        is_doubted = is_unfinished and "" not in (self._options.missing or ())
        if is_doubted and positions[-2:].min() < 0 <= positions[:-2].min(initial=0):
            problem = f"{self.place(len(self) - 1)} seems cut off"
            raise ValueError(f"{problem}; if its last node is unknown, pass missing=['']")
        if self.has_header:
            self._confirm_header(ends, positions, labels)
        elif not self._is_first_row_sure and positions[:2].min() >= 0:
            if positions.min() < 0:
                pairs = positions.reshape(-1, 2)
                positions = pairs[(pairs >= 0).all(axis=1)].ravel()
            if may_be_no_edge(self.head, ends, positions, labels):
                problem = f"{self._top_line} may be a header or a size line"
                raise self.question(f"{problem}; {_HEADER_ADVICE}")

    def _confirm_header(self, ends: Sequence[int], positions: np.ndarray, labels: Labels) -> None:
        """Names that turn up as labels belong to an edge, or to the header of a second file."""
        if labels.dtype != object or not self.names or self._options.header:
            return
        names = [self.names[end] for end in ends]
        found = [np.flatnonzero(labels == name) for name in names]
        if all(map(len, found)) and are_known(names):
            is_header = (positions.reshape(-1, 2) == np.ravel(found)).all(axis=1)
            if is_header.any():
                advice = f"remove it, or pass header=True and missing={names!r}"
                raise ValueError(f"{self.place(is_header.argmax())} repeats the header; {advice}")
        if not self._is_first_row_sure and any(map(len, found)) and not are_known(self.names):
            raise self.question(f"{self._top_line} may be a header; {_HEADER_ADVICE}")
