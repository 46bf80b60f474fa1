"""Cells as times: numbers as they are, and dates as seconds since 1970."""

import math
import re
from datetime import date, timedelta
from typing import Any

import numpy as np
import pandas as pd

from ._names import named_part
from ._numbers import read_numbers
from ._options import Options
from ._report import Report, noting
from ._spelling import HOURS, MONTH, as_text, is_absent
from ._table import Table, seconds_of

_CLOCK = re.compile(
    r"(?<![0-9:])([0-9]{1,2})(?::|h)([0-5][0-9])(?::([0-6][0-9](?:[.,][0-9]+)?))?"
    r"\s*(?:([ap])\.?m\b\.?)?\s*(?:z|utc|gmt)?\s*(?:([-+])([01][0-9]):?([0-5][0-9])?(?: \(\w+\))?)?"
)
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:[t ]?(\d\d)(\d\d)(\d\d)?(z?))?", re.A)
_OTHER_CLOCKS = {
    re.compile(r"(?<=\d{4} )(\d\d?)\.(\d\d)\.(\d\d)$"): r"\1:\2:\3",
    re.compile(r"(?<=\d{4} )(\d\d?)\.(\d\d)$"): r"\1:\2",
    re.compile(r"(?<= )(\d\d?)(?= ?[ap]m$)"): r"\1:00",
    re.compile(r"(?<=\d):(?=\d\d:\d\d:\d\d)"): " ",  # SAS joins the date on with a colon
}
_FILLER = re.compile(r"(mon|tue|wed|thu|fri|sat|sun)[a-z]*|st|nd|rd|th|of|at|t|[年月日]")
_SLOT = re.compile(r"(.*\s)?(\d\d?):(\d\d) ?[-–] ?(\d\d?):(\d\d)")
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905
_DAY = 86_400
Moment = list[int]  # the columns that together give one time, such as a date and a time of day


def read_times(table: Table, moments: list[Moment], options: Options) -> tuple[np.ndarray, Report]:
    """A row of times, or NaN, for each moment. Starts and ends together settle how both read."""
    columns = [column for moment in moments for column in moment]
    is_number = [len(moment) == 1 and _holds_numbers(table, *moment) for moment in moments]
    if any(is_number) != all(is_number):
        raise table.question("the start and the end must be alike: both numbers, or both dates")
    if all(is_number) or (len(columns) == len(moments) and _count_seconds(table, columns)):
        times = read_numbers(table, columns, options.decimal, {}).reshape(-1, len(moments)).T
        return times, Report(times="" if all(is_number) else "dates or hours, as seconds")
    coded, texts = zip(*(_joined(table, moment) for moment in moments), strict=True)
    codes = np.array(coded) + np.cumsum([0, *map(len, texts[:-1])])[:, None]
    seconds, report = _read_dates(np.concatenate(texts), codes, table, options.date_order)
    if len(moments[0]) == 1 and table.kind(columns[0]) not in ("time", "word"):
        report += noting(f"times such as {texts[0][0]} were read as dates, and became seconds")
    return seconds[codes], report


def _holds_numbers(table: Table, column: int) -> bool:
    """Numbers such as 20240131 are dates, which cannot be subtracted as they are."""
    texts = (text.removesuffix(".0") for text in table.sample(column))
    found = [text for text in texts if text.isdecimal() and text.strip("9")]
    days = (_split_clock(text)[0] if _COMPACT.fullmatch(text) else "" for text in found)
    are_dates = found and not any(math.isnan(_midnight(day, "ymd")) for day in days)
    return table.kind(column) not in ("time", "word") and not are_dates


def _count_seconds(table: Table, columns: list[int]) -> bool:
    """Whether these are a DataFrame's own dates, or hours that may run past 24."""
    cells = (cell for column in columns for cell in table.sample(column) if not is_absent(cell))
    is_typed = table.kind(columns[0]) == "time" and table.plain_numbers(*columns) is not None
    return is_typed or all(map(HOURS.fullmatch, cells))


def _joined(table: Table, columns: Moment) -> tuple[np.ndarray, np.ndarray]:
    """A code for each row, and the distinct texts that the columns make side by side."""
    codes, values, *_ = table.cells(columns[0])
    texts = np.array([*map(as_text, values)], object)
    for column in columns[1:]:
        more, values, *_ = table.cells(column)
        codes, pairs = pd.factorize(codes.astype(np.int64) * len(values) + more)
        left, right = np.divmod(pairs, len(values))
        sides = zip(texts[left], map(as_text, values[right]), strict=True)
        mark = {"week": " w", "quarter": " q"}.get(named_part(table.name(column)) or "", " ")
        texts = np.array([a.removesuffix(" 00:00:00") + mark + b for a, b in sides], object)
    return codes, texts


def _read_dates(texts: Any, codes: Any, table: Table, given: Any) -> tuple[np.ndarray, Report]:
    _refuse_slots(texts)
    if re.match(r"\d{4}-\d\d-\d\d", texts[0]) and len(set(map(len, texts))) == 1:  # a short cut
        dates = pd.to_datetime(pd.Series(texts), format="ISO8601", errors="coerce", utc=True)
        if dates.notna().all():
            return seconds_of(dates), Report(times="dates, as seconds since 1970")
    days, clocks = zip(*map(_split_clock, texts), strict=True)
    if all(re.fullmatch(r"(-?[0-9]{1,7})?", day) for day in days):
        counted = [float(day or "nan") for day in days] if any(days) else 0
        return _DAY * np.array(counted) + clocks, Report(times="seconds since midnight of day 0")
    day_of, distinct = pd.factorize(np.array(days, object))
    (order, midnights), *rivals = _best_readings(distinct, given).items()
    for other, rival in rivals:
        for row, side in np.argwhere((abs(rival - midnights) > 0)[day_of][codes].T)[:1]:
            raise ValueError(
                f"{table.place(row)}: cannot tell day, month and year apart in "
                f"{texts[codes[side, row]]!r}; pass date_order={order!r} or date_order={other!r}"
            )
    in_order = "" if rivals else f" in the order {order}"
    return midnights[day_of] + clocks, Report(times=f"dates{in_order}, as seconds since 1970")


def _refuse_slots(texts: np.ndarray) -> None:
    """09:00-17:00 is no time with a zone. A zone follows a date, and varies by an hour at most."""
    if not (found := [*filter(None, map(_SLOT.fullmatch, texts[:1000]))]):
        return
    starts, ends = (np.array([60 * int(m[i]) + int(m[i + 1]) for m in found]) for i in (2, 4))
    if not found[0][1] or np.ptp(ends) > 60 or (ends > starts).all() or ends.max() > 12 * 60:
        raise ValueError(
            f"{found[0][0]!r:.60} seems to hold a start and an end; split it in pandas, with "
            "str.rsplit('-', n=1, expand=True), and name the two columns in time= and end="
        )


def _split_clock(text: str) -> tuple[str, float]:
    """The date as written, and the seconds to add to its midnight in UTC."""
    text = text.strip().lower()
    if compact := _COMPACT.fullmatch(text.removesuffix(".0")):
        text = "{}-{}-{} {}:{}:{}".format(*compact.groups("00"))
    for spelling, usual in _OTHER_CLOCKS.items():
        text = spelling.sub(usual, text)
    if not (clock := _CLOCK.search(text)):
        return text, 0.0 if text else math.nan
    hour, half = int(clock[1]), clock[4]
    if hour > (12 if half else 24):
        return text, math.nan
    hour = hour % 12 + 12 * (half == "p") if half else hour
    zone = (3600 * int(clock[6] or 0) + 60 * int(clock[7] or 0)) * (-1 if clock[5] == "-" else 1)
    seconds = 3600 * hour + 60 * int(clock[2]) + float((clock[3] or "0").replace(",", "."))
    return f"{text[: clock.start()]} {text[clock.end() :]}".strip(), seconds - zone


def _best_readings(days: np.ndarray, given: str | None) -> dict[str, np.ndarray]:
    """The midnight of each day, under each order that makes sense of as many days as any does."""
    orders = [given] if given else ["dmy", "mdy", "ymd"]
    readings = {order: np.array([_midnight(day, order) for day in days]) for order in orders}
    most = max(np.isfinite(reading).sum() for reading in readings.values())
    best = {order: found for order, found in readings.items() if np.isfinite(found).sum() == most}
    if most and "ymd" in best and len(best) > 1:
        # Few put a year of two digits first, so that counts only if it brings the days closer.
        spans = {order: np.nanmax(found) - np.nanmin(found) for order, found in best.items()}
        if spans.pop("ymd") >= min(spans.values()):
            del best["ymd"]
    return best


def _midnight(day: str, order: str) -> float:
    day = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", day)
    words = [w for w in re.findall(r"[0-9]+|[^\W\d]+", day) if not _FILLER.fullmatch(w)]
    if len(words) == 2 and len(words[0]) == 4:  # a month starts on its first day
        words.append("1")
    if len(words) != 3 or max(map(len, words)) > 9:
        return math.nan
    if len(words[0]) == 4 and words[0].isdecimal():
        order = "ymd"
    elif words[0].isalpha():
        order = "mdy"
    elif words[1].isalpha() and order == "mdy":
        order = "dmy"
    year, month, number = (words[order.index(part)] for part in "ymd")
    if len(year) not in (2, 4) or len(number) > 2:
        return math.nan
    century = 0 if len(year) == 4 else 1900 if year > "68" else 2000  # as POSIX has it
    month = str(_MONTHS.index(month[:3]) + 1) if re.fullmatch(MONTH, month) else month
    try:
        if month == "w":  # week 1 is the one with 4 January, as ISO has it
            found = date.fromisocalendar(int(year), 1, 1) + timedelta(weeks=int(number) - 1)
        else:
            found = date(century + int(year), int(month), int(number))
    except (ValueError, OverflowError):
        return math.nan
    return float(_DAY * (found - date(1970, 1, 1)).days)
