from datetime import date, datetime, time

import numpy as np
import pandas as pd
import pytest

import netepi_core as ne
from tests.reading.files import advice, after_advice, contacts, notes, workbook

NINE = pd.Timestamp("2024-03-14 09:00", tz="UTC").timestamp()
DAY = date(2024, 3, 14)


@pytest.mark.parametrize(
    "source",
    [
        "i,j,start,end\na,b,2024-03-14 09:00,2024-03-14 17:30\n",
        "i;j;date;start;end\na;b;14.03.2024;9:00;17:30\n",
        "i,j,start_date,start_time,end_date,end_time\na,b,3/14/24,9:00 AM,3/14/24,5:30 PM\n",
        f"i j onset terminus\na b {NINE:.0f} {NINE + 30_600:.0f}\n",
        workbook(rows=[["i", "j", "date", "start", "end"], ["a", "b", DAY, time(9), time(17, 30)]]),
        pd.DataFrame(
            [["a", "b", datetime(2024, 3, 14, 9), datetime(2024, 3, 14, 17, 30)]],
            columns=["i", "j", "begin", "stop"],
        ),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_unused_end_is_named_and_then_gives_spells(source):
    found = contacts(source, **advice(notes(contacts(source)), "end"))
    assert (found.times.tolist(), found.durations.tolist()) == ([NINE], [30_600])
    assert "1 spells" in repr(found)
    assert not notes(found)


def test_spells_without_a_header():
    text = "7 8 100 160\n7 9 130 400\n8 9 390 410\n"
    options = {"columns": (0, 1), "time": 2}
    assert advice(notes(contacts(text, **options)), "end") == {"end": 3}
    assert contacts(text, **options, end=3).durations.tolist() == [60, 270, 20]


def test_from_and_to_may_be_the_times():
    found = contacts("from,to,x,y\n1,5,a,b\n2,9,b,c\n", time="from", end="to")
    assert (found.labels.tolist(), found.span) == (["a", "b", "c"], 8)


def test_one_date_settles_the_order_of_both_columns():
    found = contacts("i,j,in,out\na,b,01/02/2024,13/02/2024\n", time="in", end="out")
    assert found.span == 12 * 86_400


@pytest.mark.parametrize(
    ("row", "options", "message"),
    [
        ("5,3", {}, "line 3: the spell ends at 3, before it starts at 5"),
        ("5,soon", {}, "line 3: an end must be .* not 'soon'"),
        ("5,6", {"duration": 20}, "leave out duration or end"),
        ("5,6", {"end": "left"}, "end='left' is not among the columns"),
        ("5,6", {"end": "j", "columns": (0, 1)}, "hold the nodes"),
    ],
)
def test_bad_spells_are_refused(row, options, message):
    with pytest.raises(ValueError, match=message):
        contacts(f"i,j,start,end\na,b,1,2\nb,c,{row}\n", **{"end": "end"} | options)


@pytest.mark.parametrize("end", ["30", "17:30"])
def test_an_end_on_another_clock_is_refused(end):
    with pytest.raises(ValueError, match=r"alike|like the others"):
        contacts(f"i,j,start,end\na,b,2024-03-14 09:00,{end}\n", end="end")


def test_a_spell_that_is_still_open_is_left_out_only_when_the_user_says_so():
    text = "i,j,start,end\na,b,1,2\nb,c,5,\n"
    assert after_advice(text, "missing", "line 3: an end", ne.read_contacts, end="end").span == 1


def test_a_spell_that_was_read_transmits_as_one():
    record, runs = contacts("i,j,start,end\na,b,0,100\n", end="end"), 20_000
    share = ne.simulate(record, ne.SIR(0.1, 1), runs, ["a"], rng=1).sizes.mean() - 1
    assert share == pytest.approx(1 / 11, abs=4 * np.sqrt(10 / 121 / runs))


@pytest.mark.parametrize(
    ("options", "left_out"),
    [
        ({"time": "in_time", "end": "out_time"}, "'in_date' and 'out_date'"),
        ({"time": ["in_date", "in_time"], "end": "out_time"}, "'out_date'"),
        ({"time": "in_date", "end": "out_date"}, "'in_time' and 'out_time'"),
    ],
)
def test_a_date_or_a_time_of_day_that_is_left_out_is_named(options, left_out):
    text = "i,j,in_date,in_time,out_date,out_time\na,b,2024-03-14,9:00,2024-03-16,10:30\n"
    assert f"column {left_out} may be part" in notes(contacts(text, **options))


def test_a_code_for_an_open_spell_can_be_declared():
    text = "i,j,start,end\n1,2,0,5\n2,3,1,9999\n3,4,2,-1\n"
    assert contacts(text, end="end", missing=[9999, -1]).span == 5


def test_packed_dates_are_dates_even_as_floats_and_packed_hours_are_noted():
    frame = pd.DataFrame({"i": [1], "j": [2], "start": [20240228], "end": [20240302.0]})
    assert contacts(frame, end="end").span == 3 * 86_400
    assert "not as hours" in notes(contacts("i,j,start,end\na,b,0930,1015\n", end="end"))


def test_stays_in_wards_are_not_taken_for_contacts_in_silence():
    text = "patient,ward,start,end\n1,2,0,5\n2,1,3,9\n"
    assert "people to places" in notes(contacts(text, end="end"))


def test_from_and_to_do_not_outrank_other_usual_names():
    text = "id1,id2,from,to\n1,2,10,40\n2,3,20,60\n1,3,30,90\n"
    assert contacts(text, time="from").labels.tolist() == [1, 2, 3]
