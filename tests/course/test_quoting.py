"""The course quotes the book, and stops when the book no longer says what it quotes."""

import numpy as np
import pytest

from course.book import lectures
from course.checks import NotYet, judge
from course.lecture_code import code_for

IMMUNISATION = lectures()[6]
KEY = {"size": {"value": 0.5, "tolerance": 0.01, "hint": "Look again.", "mistakes": []}}


def test_a_number_comes_from_the_stored_output():
    assert IMMUNISATION.number_in("many contacts, equal: #") == "60.0%"


@pytest.mark.parametrize(
    ("kind", "wanted"),
    [
        ("figure", "gone"),
        ("formula", "gone"),
        ("formula", "="),
        ("table", "gone"),
        ("number_in", "gone # away"),
        ("number_in", "Eq. #"),
    ],
)
def test_a_quotation_that_is_lost_or_ambiguous_is_an_error(kind, wanted):
    with pytest.raises(LookupError, match="immunisation should have one"):
        getattr(IMMUNISATION, kind)(wanted)


def test_a_worksheet_takes_only_the_code_that_it_needs():
    imports, rest = code_for(IMMUNISATION, {"build"})
    assert "def build" in rest
    assert "N = chapter.pick" in rest
    assert "sweep" not in rest
    assert "matplotlib" not in imports


@pytest.mark.parametrize("given", [None, ..., "half", [0.5, 0.5], np.nan, 0.52])
def test_a_check_refuses_what_is_not_the_number_without_telling_it(given):
    with pytest.raises(NotYet) as refusal:
        judge(KEY, {"size": given})
    assert "`size`" in str(refusal.value)
    assert "0.5" not in str(refusal.value).replace(repr(given), "")


@pytest.mark.parametrize(("given", "hint"), [([20, 70], "percentage"), ([0.7, 0.2], "order")])
def test_a_check_knows_a_percentage_and_a_reversed_list(given, hint):
    key = {"size": KEY["size"] | {"value": [0.2, 0.7]}}
    with pytest.raises(NotYet, match=hint):
        judge(key, {"size": given})
