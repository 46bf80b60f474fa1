"""The splitter, against the standard library's."""

import csv
import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from netepi_core import _checks
from netepi_core.reading import _fields
from netepi_core.reading._fields import Fields
from tests.reading.files import read

CELLS = st.text('ab0,;"\n é', max_size=10).map("x{}x".format)


@given(st.lists(st.lists(CELLS, min_size=1, max_size=4), max_size=5), st.sampled_from(",;\t"))
def test_valid_csv_is_split_as_it_was_written(rows, separator):
    csv.writer(text := io.StringIO(), delimiter=separator, lineterminator="\n").writerows(rows)
    fields = Fields(text.getvalue().encode() + b"\n", separator)
    assert fields.rows() == rows


@pytest.mark.parametrize("spelling", ["{}", "n{}", "a-long-name-{}", "1234567890123{}"])
def test_many_labels_stay_distinct(spelling):
    names = [spelling.format(node) for node in range(140_000)]
    net = read("from,to\n" + "".join(f"{name},{names[i // 2]}\n" for i, name in enumerate(names)))
    assert sorted(map(str, net.labels)) == sorted(names)
    assert net.n_edges == len(names) - 1


def test_labels_that_share_a_hash_stay_distinct(monkeypatch):
    salts = iter([0])  # with which anagrams collide
    monkeypatch.setattr(_fields.secrets, "randbits", lambda _: next(salts, 2**61 + 12_345))
    monkeypatch.setattr(_fields, "SMALL", 0)
    fields = Fields(b"east ward,ward east,east ward\n", ",")
    codes, texts = fields.distinct(lambda: [np.arange(3)], 3)
    assert (codes.tolist(), texts.tolist()) == ([0, 1, 0], ["east ward", "ward east"])


def test_a_table_too_large_for_the_memory_is_refused_before_it_is_split(monkeypatch):
    monkeypatch.setattr(_checks, "memory_limit", lambda: 10**6)
    with pytest.raises(ValueError, match="a table of 50,000 lines needs"):
        read("a b\n" * 50_000)
