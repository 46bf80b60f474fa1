from datetime import date, timedelta

import networkx as nx
import pandas as pd
import pytest

import netepi_core as ne
from tests.reading.files import advice, after_advice, contacts, notes, read, workbook

NOON = pd.Timestamp("2024-03-14 12:00", tz="UTC").timestamp()


def rows(found):
    pairs = found.labels[found.pairs].tolist()
    return [(time, *sorted(pair)) for time, pair in zip(found.times.tolist(), pairs, strict=True)]


@pytest.mark.parametrize(
    "source",
    [
        "t,i,j\n20,b,c\n0,a,b\n",
        "0\ta\tb\tNUR\tPAT\n20\tb\tc\tPAT\tPAT\n",
        "a b 0\nb c 20\n",
        "% sym positive\nb c 1 20\na b 1 0\n",
        "von;nach;Zeit\na;b;0,0\nb;c;20,0\n",
        ",from,to,weight,timeStamp\n0,a,b,3,0\n1,b,c,4,20\n",
        "from,to,time\na,b,0:00:00\nb,c,0:00:20\n",
        "t,i,j\n0,a,b\n0,b,a\n20,b,c\n20,c,b\n",
        pd.DataFrame({"x": ["b", "a"], "y": ["c", "b"], "at": pd.to_datetime([20, 0], unit="s")}),
        pd.DataFrame({"i": ["b", "a"], "j": ["c", "b"], "t": pd.to_timedelta([20, 0], unit="s")}),
        "\n".join(
            nx.generate_graphml(nx.Graph([("a", "b", {"time": 0}), ("b", "c", {"time": 20})]))
        ),
    ],
    ids=lambda value: str(value)[:20],
)
def test_contacts_need_no_options(source):
    options = {"columns": (1, 2)} if "NUR" in str(source) else {}
    assert rows(contacts(source, **options)) == [(0, "a", "b"), (20, "b", "c")]


@pytest.mark.parametrize(
    "time",
    [
        "1710417600",
        "2024-03-14T13:30:00+01:30",
        "2024-03-14 07:00:00.000 -0500",
        "14.03.2024 12:00",
        "14.3.2024 12.00",
        "3/14/24 12:00 PM",
        '"Thursday, March 14th, 2024 at 12:00 p.m."',
        "14-Mar-24 12:00",
        "Thu Mar 14 12:00:00 +0000 2024",
        "20240314T120000Z",
        "202403141200",
        "14mar2024 12:00:00",
        "14MAR2024:12:00:00",
        "3/14/2024 12 PM",
        '"Thu, 14 Mar 2024 05:00:00 -0700 (PDT)"',
    ],
)
def test_dates_become_seconds(time):
    assert contacts(f"time,from,to\n{time},a,b\n").times.tolist() == [NOON]


@pytest.mark.parametrize(
    "text",
    [
        "date,hour,from,to\n14/03/2024,12:00,a,b\n",
        "date,time,from,to\n2024-03-14 00:00:00,12:00:00,a,b\n",
        "date,time,from,to\n20240314,12:00,a,b\n",
        "day,time,from,to\n19796,12:00,a,b\n",
        "3/14/2024 12:00 PM a b\n3/14/2024 1:00 PM b c\n",
    ],
)
def test_a_date_and_a_time_of_day_are_joined(text):
    assert contacts(text, columns=(3, 4) if "PM" in text else None).times[0] == NOON


def test_the_order_of_day_and_month_is_never_guessed():
    text = "time,from,to\n03/03/2024,a,b\n04/03/2024,b,c\n"
    assert (
        after_advice(text, "date_order", "line 3: .*'04/03/2024'", ne.read_contacts).span == 86400
    )
    assert contacts(text, date_order="mdy").span == 31 * 86400
    assert contacts(text + "13/03/2024,a,c\n").span == 10 * 86400
    with pytest.raises(ValueError, match="date_order='ymd'"):
        contacts("time,from,to\n24-03-13,a,b\n24-03-14,b,c\n")


@pytest.mark.parametrize(
    "value", ["", "NA", "31/02/2024", "2024-03-14 25:00", "2024-03-14 9:00 EST"]
)
def test_an_unusable_time_is_refused_until_declared_missing(value):
    text = f"time,from,to\n2024-03-14 12:00,a,b\n{value},b,c\n2024-03-15,a,b\n"
    found = after_advice(text, "missing", "line 3: a time must be", ne.read_contacts)
    assert (found.n_contacts, found.n_nodes) == (2, 3)


def test_one_of_several_times_must_be_chosen():
    text = "from,to,sent_time,read_time\na,b,1,5\nb,c,8,7\n"
    with pytest.raises(ValueError, match=r"(?s)which column holds the time.* time=\. .*sent_time"):
        contacts(text)
    assert contacts(text, time="sent_time").times.tolist() == [1, 8]
    with pytest.raises(ValueError, match="no column looks like a time"):
        contacts("from,to,weight\na,b,1\n")


def test_a_duration_is_a_number_or_a_column():
    text = "start,from,to,duration\n5,a,b,30\n1,b,c,0:01:00\n"
    assert (found := contacts(text, duration=20)).durations.tolist() == [20, 20]
    assert contacts(text, **advice(notes(found), "duration")).durations.tolist() == [60, 30]


def test_a_code_for_no_node_is_still_a_time():
    assert rows(contacts("t,i,j\n0,1,2\n5,0,2\n", missing=[0])) == [(0, 1, 2)]


def test_an_unused_time_is_noted():
    text = "from,to,day\na,b,3\nb,c,1\n"
    assert contacts(text, **advice(notes(read(text)), "time")).span == 2


def test_a_spreadsheets_serial_dates_are_noted():
    assert "unit is the day" in notes(contacts("time,i,j\n45365.5,a,b\n45366,b,c\n"))
    assert notes(contacts("time,i,j\n45360,a,b\n45380,b,c\n")) == ""


def test_minutes_beside_dates_are_not_taken_for_seconds_in_silence():
    text = "when,i,j,minutes\n2024-03-14 12:00,a,b,3\n2024-03-14 13:00,b,c,40\n"
    assert "pass duration='minutes'" in notes(contacts(text))
    assert "duration: 1\n" in str(contacts(text).origin)
    assert "multiply it by 60" in notes(contacts(text, duration="minutes"))
    assert not notes(contacts(text.replace("minutes", "seconds"), duration="seconds"))
    assert not notes(contacts("t,i,j,minutes\n0,a,b,3\n60,b,c,40\n", duration="minutes"))


def test_a_named_zone_is_refused_with_the_cause():
    with pytest.raises(ValueError, match="any zone as an offset"):
        contacts("when,i,j\n2024-03-14 12:00 EST,a,b\n2024-03-14 13:00 EST,b,c\n")


def test_declaring_a_blank_time_missing_does_not_hide_a_missing_node():
    text = "t,i,j\n0,1,2\n,2,3\n40,3,NA\n60,3,1\n"
    assert "pass missing=['', 'NA']" in notes(contacts(text, missing=[""]))
    assert contacts(text, missing=["", "NA"]).labels.tolist() == [1, 2, 3]


def utc(day):
    return pd.Timestamp(day, tz="UTC").timestamp()


@pytest.mark.parametrize(
    ("names", "cells", "days"),
    [
        ("Year,Week", ["2020,53", "2021,1"], ["2020-12-28", "2021-01-04"]),
        ("week_no,ISO year", ["52,2023", "2,2024"], ["2023-12-25", "2024-01-08"]),
        ("year,month", ["2023,12", "2024,2"], ["2023-12-01", "2024-02-01"]),
        ("month,year", ["Dec,2023", "Feb,2024"], ["2023-12-01", "2024-02-01"]),
        ("day,month,year", ["1,12,2023", "3,2,2024"], ["2023-12-01", "2024-02-03"]),
    ],
)
def test_the_year_alone_is_not_taken_for_the_time(names, cells, days):
    text = "i,j,{}\na,b,{}\nb,c,{}\n".format(names, *cells)
    found = after_advice(text, "time", "spread over the columns", ne.read_contacts)
    assert (found.times.tolist(), notes(found)) == ([*map(utc, days)], "")


def test_a_part_of_the_time_that_is_left_out_is_named():
    text = "i,j,year,week\na,b,2023,52\nb,c,2024,1\n"
    assert "'week' may be part" in notes(contacts(text, time="year"))
    assert "'year' may be part" in notes(contacts(text, time="week"))
    assert "'hour' may be" in notes(contacts("i,j,date,hour\na,b,2024-03-14,9\nb,c,2024-03-14,8\n"))
    assert not notes(contacts("i,j,date,week\na,b,2024-03-14,11\nb,c,2024-03-21,12\n"))
    with pytest.raises(ValueError, match=r"'quarter'.*in pandas"):
        contacts(text.replace("week", "quarter"))


@pytest.mark.parametrize(
    "slots",
    [
        ["08:00-09:00", "22:00-06:00"],
        ["2024-03-14 08:00-09:00", "2024-03-15 08:00-09:00"],
        ["2024-03-14 06:00 - 11:00", "2024-03-14 22:00 - 06:00"],
    ],
)
def test_a_slot_of_time_is_not_a_time_and_a_zone(slots):
    with pytest.raises(ValueError, match="a start and an end"):
        contacts("time,i,j\n{},a,b\n{},b,c\n".format(*slots))
    assert contacts("time,i,j\n2024-03-14 07:00-05:00,a,b\n").times.tolist() == [NOON]


@pytest.mark.parametrize("times", [("1970-01-01", "2023-05-01", "2023-09-01"), (7, 1.6e9, 1.61e9)])
def test_a_clock_that_was_not_set_is_noted(times):
    text = "t,i,j\n{},a,b\n{},b,c\n{},c,d\n"
    assert "from about 1970 to 202" in notes(contacts(text.format(*times)))
    assert not notes(contacts(text.format("2001-01-01", "2011-01-01", "2021-01-01")))


def test_the_removal_of_an_edge_is_noted():
    text = "% sym dynamic\n1 2 1 10\n2 3 1 20\n1 2 -1 30\n"
    assert "removal of an edge" in notes(contacts(text))
    assert "from line 4" in notes(read(text))


def test_a_name_may_be_given_in_another_case():
    found = contacts("T,I,J,SECONDS\n0,a,b,5\n", columns=("i", "j"), time="t", duration="seconds")
    assert found.durations.tolist() == [5]


def test_hours_beside_a_date_are_a_time_of_day_unless_they_are_named_as_a_length():
    body = [[date(2024, 3, 14), timedelta(hours=12), "a", "b"]]
    frame = pd.DataFrame(body, columns=["date", "time", "i", "j"])
    for source in (frame, workbook(rows=[list(frame), *body])):
        assert contacts(source).times.tolist() == [NOON]
    found = contacts(workbook(rows=[["date", "duration", "i", "j"], *body]), duration="duration")
    assert (found.times.tolist(), found.durations.tolist()) == ([NOON - 43_200], [43_200])
    assert contacts(workbook(rows=[["t", "i", "j"], [timedelta(days=5), 1, 2]])).times == 432_000


def test_a_duration_beside_whole_days_is_not_taken_for_seconds_in_silence():
    text = "i,j,date,duration\n1,2,2024-03-14,5\n2,3,2024-03-15,2\n"
    assert "multiply it by 86,400" in notes(contacts(text, duration="duration"))
