"""A sheet of an Excel workbook, written out as CSV so that it is read as any text is."""

import csv
import io
import re
import zipfile
from functools import lru_cache
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from .._checks import fits_in_memory
from ..networks._labels import is_integer
from ._bytes import check_bytes
from ._options import Options
from ._report import Report
from ._spelling import as_text
from ._text import TextTable

_FILLED_CELL = re.compile(rb"""c\s[^<>]*?\br=["']([A-Za-z]+)(\d{1,12})[^<>]*+(?<!/)>""")
_SHARED_TEXT = re.compile(rb"""t=["']s["'][^<>]*+>\s*<(?:\w+:)?v>(\d{1,9})<""")


def read_workbook(parts: dict[str, bytes], options: Options) -> TextTable:
    options.refuse("a workbook", "separator", "encoding")
    try:
        book = CalamineWorkbook.from_filelike(_repacked(parts, options.max_bytes))
        sheet = _choose_sheet(book, options.sheet)
        rows = [list(map(_text, row)) for row in sheet.to_python()]
    except CalamineError as error:
        problem = f"this workbook is damaged ({error!s:.100})"
        raise ValueError(f"{problem}; open it, and save it as CSV or anew") from None
    used = [column for column, cells in enumerate(zip(*rows, strict=True)) if any(cells)]
    if not used:
        raise ValueError(f"the sheet {sheet.name!r} is empty")
    text = io.StringIO()
    text.write("\n" * sheet.start[0])  # so that lines are numbered as the rows are
    if len(used) == 1:  # text that was pasted, and never split into columns
        text.writelines(row[used[0]] + "\n" for row in rows)
    else:
        csv.writer(text, lineterminator="\n").writerows(row[used[0] : used[-1] + 1] for row in rows)
    table = TextTable(text.getvalue().encode(), options, "," if used[1:] else None)
    table.report += Report(sheet=sheet.name)
    return table


def _repacked(parts: dict[str, bytes], max_bytes: int) -> io.BytesIO:
    """The workbook uncompressed, so that calamine meets only what has been checked."""
    strings = b"".join(part for name, part in parts.items() if "sharedstrings" in name.lower())
    lengths = dict(enumerate(map(len, re.split(rb"<(?:\w+:)?si\b", strings)[1:])))
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            if b"<!ENTITY" in part:
                raise ValueError("XML entities are not accepted; save the workbook anew")
            if b"sheetData" in part:
                _check_sheet(part, lengths, max_bytes)
            # calamine would make room for any count, and would read #N/A as a blank.
            part = re.sub(rb"""\suniqueCount\s*=\s*["']\d+["']""", b"", part)
            archive.writestr(name, part.replace(b' t="e"', b' t="str"'))
    packed.seek(0)
    return packed


def _check_sheet(xml: bytes, lengths: dict[int, int], max_bytes: int) -> None:
    """A few cells far apart stand for a vast grid, and one long text may be shared by all cells."""
    letters, numbers = zip((b"A", b"1"), *_FILLED_CELL.findall(xml), strict=True)
    last = max(set(letters), key=lambda name: (len(name), name)).upper()[:9]
    rows = re.split(rb"<(?:\w+:)?row\b", xml)  # a cell need not say where it is
    width = sum(26**i * (letter - ord("@")) for i, letter in enumerate(reversed(last)))
    width = max(width, max(row.count(b"c>") for row in rows))
    height = max(len(rows), *map(int, set(numbers)))
    n_bytes = sum(lengths.get(int(number), 0) for number in _SHARED_TEXT.findall(xml))
    check_bytes("as text, a sheet", height * width + n_bytes, max_bytes)
    fits_in_memory(f"a sheet of {height:,} rows and {width:,} columns", 64 * height * width)


def _choose_sheet(book: CalamineWorkbook, choice: Any) -> Any:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    load = lru_cache(1)(book.get_sheet_by_name)  # as a rule the last one parsed is the one chosen
    if choice is None:
        found = [s for s in sheets if load(s.name).start] or sheets[:1]
        found = [sheet for sheet in found if sheet.visible == SheetVisibleEnum.Visible] or found
    else:
        found = [s for i, s in enumerate(sheets) if choice == (i if is_integer(choice) else s.name)]
    if len(found) != 1:
        problem = "several sheets hold data" if choice is None else f"there is no sheet {choice!r}"
        raise ValueError(f"{problem}; pass sheet=, one of {[s.name for s in sheets]!r:.200}")
    return load(found[0].name)


def _text(cell: Any) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 2**53:
        cell = int(cell)
    return " ".join(as_text(cell).replace("\0", "").splitlines())
