"""The last check. It changes nothing, and notes the labels that look wrong."""

import re
import unicodedata
from collections.abc import Iterator

import numpy as np
import pandas as pd

from ._labels import whole_value
from ._listing import Listing
from ._names import owner_among
from ._report import Report, noting
from ._spelling import is_absent, is_number
from ._table import LARGE_SAMPLE

_CODES = (99, 999, 9999, 99999, 999999)
_NEGATIVE = re.compile(r"-[0-9]+(\.0+)?")
_LIST_MARK = re.compile(r" ?[,;:|] ?")
_EXPONENT = re.compile(r"[1-9](?:[.,]([0-9]{1,9}))?E\+([0-9]{2})")


def review(listing: Listing, missing: frozenset[str] | None) -> Report:
    notes = [*_likely_codes(listing)] if listing.is_list and missing is None else []
    if listing.labels.dtype == object:
        texts = [str(label) for label in listing.labels]
        notes += [*_near_duplicates(texts), *_rounded(texts)]
        notes += _strays(texts, missing) if listing.is_list else ()
    return noting(*notes)


def _likely_codes(listing: Listing) -> Iterator[str]:
    labels = listing.labels
    if labels.dtype == object:
        found = [
            i for i, x in enumerate(map(str, labels)) if is_absent(x) or _NEGATIVE.fullmatch(x)
        ]
    else:
        found = np.flatnonzero(labels < 0).tolist()
        if len(labels) > 2 and labels[-1] in _CODES and labels[-2] < labels[-1] * 0.8:
            found.append(len(labels) - 1)
    side = owner_among(*map(listing.table.name, listing.ends))
    owners = listing.owners if side is None else (listing.first, listing.second)[side]
    if owners is not None:  # 0 stands for nobody, unless it has a row of its own
        zeros = np.flatnonzero(labels == ("0" if labels.dtype == object else 0)).tolist()
        found += [i for i in zeros if i not in owners]
    if 0 < len(found) <= min(5, len(labels) - 2):
        n_rows = np.count_nonzero(np.isin(listing.first, found) | np.isin(listing.second, found))
        codes, markers = labels[found].tolist(), sorted(listing.markers())
        yield (
            f"{' and '.join(map(repr, codes))} may stand for a missing value, in {n_rows:,} "
            f"edges; if so, pass missing={[*codes, *markers]!r}, and if not, missing={markers!r}"
        )


def _near_duplicates(texts: list[str]) -> Iterator[str]:
    # Hashes take far less memory than a dictionary of all labels would.
    hashes = pd.Series(np.fromiter(map(hash, map(_bare, texts)), np.int64, len(texts)))
    if len(twins := hashes[hashes.duplicated()]):
        one, other, *_ = (texts[i] for i in np.flatnonzero(hashes == twins.iloc[0]))
        yield (
            f"labels that are nearly the same were kept apart: {len(twins):,}, such as "
            f"{one!r:.60} and {other!r:.60}; if they are one node, spell them alike"
        )


def _bare(text: str) -> str:
    """A label less its case, accents, spacing, and the zeros that a spreadsheet adds or drops."""
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text)
        text = "".join(c for c in parts if not "\u0300" <= c <= "\u036f" and c.isprintable())
    if text.isalnum():
        return text.lstrip("0") if text.isdecimal() else text.casefold()
    if (value := whole_value(text)) is not None:
        return str(value).lstrip("0")
    return "".join(text.casefold().split()).strip("'.:,;")


def _rounded(texts: list[str]) -> Iterator[str]:
    exponents = filter(None, (_EXPONENT.fullmatch(text) for text in texts if "E+" in text))
    if rounded := [found[0] for found in exponents if len(found[1] or "") < int(found[2])]:
        yield f"a spreadsheet may have rounded, and so merged, labels such as {rounded[0]!r}"


def _strays(texts: list[str], missing: frozenset[str] | None) -> Iterator[str]:
    if sum(map(is_number, texts[:100])) > 0.7 * len(texts[:100]) and missing != frozenset():
        words = [text for text in texts if not is_number(text)]
        if 0 < len(words) <= 2 and (missing or not all(map(is_absent, words))):
            yield (
                f"all labels are numbers but {' and '.join(f'{word!r:.60}' for word in words)}; "
                f"if they are no nodes, pass missing={sorted({*words, *(missing or ())})!r:.200}"
            )
    known = set(texts[:LARGE_SAMPLE])
    lists = (x for x in known if _LIST_MARK.search(x) and known.issuperset(_LIST_MARK.split(x)))
    if label := min(lists, default=None):
        yield f"the label {label!r:.60} seems to list several nodes; if so, see DataFrame.explode"
