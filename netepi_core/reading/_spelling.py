"""What the text of one cell looks like."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from datetime import timedelta

SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:DIV/0|NULL|NUM|REF|VALUE)!)")
TOTAL = re.compile(r"(grand |sub)?(total[es]?|totaal|sum(me|a)?|gesamt|итого|合计|合計) ?:?", re.I)
MARKERS = frozenset(
    {"na", "n/a", "n.a.", "<na>", "nan", "nat", "null", "\\n", "none", "nil", "missing", "unknown"}
    | {"?", "??", "-", "--", "–", "—", "."}
)
TRUTHS = {"false": 0.0, "true": 1.0, "no": 0.0, "yes": 1.0}
MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
HOURS = re.compile(r"(-?)([0-9]{1,9}):([0-5][0-9]):([0-5][0-9](?:\.[0-9]+)?)")

_NUMBER = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,'’ \xa0\u202f][0-9]{3})+([.,][0-9]+)?")
_TIME = re.compile(
    r"\d+[-/.] ?\w+[-/.] ?\d+(,?[ T].*)?|-?\d+:\d\d(\D.*)?|\d{8}T\d{4}.*"
    rf"|\d\d?{MONTH}\d\d(\d\d)?([ :].*)?"  # Stata and SAS
    rf"|(\w+,? )?(\d\d?\w*\.? {MONTH}|{MONTH}\.? +\d\d?\w*)\.?,? \d\d.*",
    re.I,
)


def tidy(text: str) -> str:
    # An accent may be stored with its letter or after it, and looks the same.
    return unicodedata.normalize("NFC", text.strip())


def as_text(value: object) -> str:
    """A cell of a workbook or a DataFrame, as a file would have it."""
    if not isinstance(value, timedelta):
        return str(value)
    minutes, seconds = divmod(abs(value.total_seconds()), 60)
    clock = f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}".removesuffix(".000000")
    return clock if value.days >= 0 else f"-{clock}"


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def is_absent(text: str) -> bool:
    """Whether a cell is empty, or holds a common marker of a missing value."""
    return not text or text.lower() in MARKERS


def kind_of(texts: Iterable[str]) -> str:
    """What most of the distinct cells are, so that one stray cell cannot move a choice."""
    kinds = Counter(_kind(text) for text in sorted(set(texts)) if not is_absent(text))
    return kinds.most_common(1)[0][0] if kinds else "empty"


def _kind(text: str) -> str:
    if whole := re.fullmatch(r"[-+]?[0-9]+(\.0*)?", text):
        return "whole decimal" if whole[1] else "integer"
    if is_number(text) or _GROUPED.fullmatch(text):
        return "decimal"
    return "time" if _TIME.fullmatch(text) else "word"
