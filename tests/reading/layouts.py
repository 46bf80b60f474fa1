"""A known record of contacts, written with other columns and saved as people save it."""

import csv
import gzip
import io
import random
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

import networkx as nx
import pandas as pd

from tests.reading.files import workbook, zipped

NAMES = [f"{a}{b}" for a in ("Al", "Bo", "Cé", "Di", "Ed", "Fa", "Gu", "Ha") for b in "abcdefgh"]
# The giver's name and then the taker's. The reader knows only some of them.
END_NAMES = [
    ("source", "target"),
    ("From", "To"),
    ("infector.case", "infectee.case"),
    ("Index ID", "Secondary ID"),
    ("infected_by", "case_id"),
    ("i", "j"),
    ("lender", "borrower"),
    ("x", "y"),
    ("Tier1", "Tier2"),
]
SPELL_NAMES = [("start", "end"), ("t_start", "t_end"), ("admitted", "left"), ("from", "to")]
DATE_FORMS = ["%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%SZ", "%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M %p"]
EPOCH = datetime(2024, 3, 14, tzinfo=UTC)


@dataclass
class Saved:
    content: object
    has_header: bool
    rows: list  # of (start, end, giver, taker), with times as they should be read
    ends: tuple  # the columns of the giver and the taker
    spell: tuple  # those of the start and the end, or of the time alone, or nothing


def random_file(seed, n_times):
    """A list with no times, with one (instants) or with two (spells)."""
    rng = random.Random(seed)
    pairs = _random_pairs(rng)
    if n_times:
        pairs += rng.choices(pairs, k=rng.choice([0, len(pairs)]))
    starts = [60 * rng.randrange(3000) for _ in pairs]
    if rng.random() < 0.6:
        starts.sort()
    ends = [start + 60 * rng.randint(1, rng.choice([5, 500])) for start in starts]
    write, zero = _random_clock(rng)
    giver, taker = rng.choice(END_NAMES)
    nodes = {giver: [u for u, _ in pairs], taker: [v for _, v in pairs]}
    clocks = rng.choice(SPELL_NAMES[: 3 if giver == "From" else 4])
    clocks = [(), ("time",), clocks][n_times]
    times = {name: [*map(write, t)] for name, t in zip(clocks, (starts, ends), strict=False)}
    groups = [nodes, times, *rng.sample(_other_columns(rng, pairs), rng.choice([0, 1, 1, 2, 3]))]
    rng.shuffle(groups)
    columns = {name: cells for group in groups for name, cells in group.items()}
    place = list(columns).index
    rows = [(s + zero, e + zero, *map(str, p)) for s, e, p in zip(starts, ends, pairs, strict=True)]
    return Saved(*_save(rng, columns), rows, (place(giver), place(taker)), (*map(place, clocks),))


def _random_pairs(rng):
    n, seed = rng.choice([6, 12, 30, 60]), rng.randrange(999)
    graph = rng.choice(
        [
            nx.barabasi_albert_graph(n, 1, seed),
            nx.barabasi_albert_graph(n, 3, seed),
            nx.gnm_random_graph(n, 2 * n, seed),
            nx.star_graph(n),
            nx.bipartite.random_graph(n // 2, n // 2, 0.7, seed),
        ]
    )
    label = rng.choice([int, (1).__add__, (1100).__add__, "P{}".format, NAMES.__getitem__])
    pairs = [(label(u), label(v)) for u, v in graph.edges]
    if rng.random() < 0.5:
        pairs = [pair[:: rng.choice([1, -1])] for pair in rng.sample(pairs, len(pairs))]
    return pairs


def _random_clock(rng):
    """How to write a time, and what the time 0 is then read as."""
    form = rng.choice([int, float, "unix", datetime, *DATE_FORMS])
    if form in (int, float):
        return form, 0

    def write(seconds):
        moment = EPOCH + timedelta(seconds=seconds)
        if form == "unix":
            return int(moment.timestamp())
        return moment.replace(tzinfo=None) if form is datetime else moment.strftime(form)

    return write, EPOCH.timestamp()


def _other_columns(rng, pairs):
    def of_nodes(name, values):
        value = {node: rng.choice(values) for pair in pairs for node in pair}
        return {f"{name} {side + 1}": [value[pair[side]] for pair in pairs] for side in (0, 1)}

    def of_rows(name, values):
        return {name: rng.choices(values, k=len(pairs))}

    return [
        {"Event": list(range(1, len(pairs) + 1))},
        of_rows("weight", range(1, 6)),
        of_rows("gap", range(1, 30)),
        of_rows("metres", [0.5, 1.25, 2.5, 3.75]),
        of_rows("indoors", [0, 1]),
        of_rows("setting", ["home", "work", "school"]),
        of_rows("study", ["pilot"]),
        of_rows("observer", ["kim", "lee", "max"]) | of_rows("checker", ["kim", "lee", "max"]),
        of_nodes("role", ["NUR", "PAT", "MED"]),
        of_nodes("ward", range(1, 4)),
        of_nodes("age", range(18, 70)),
    ]


def _save(rng, columns):
    way = rng.choice(["text"] * 6 + ["workbook", "frame"])
    if way == "frame":
        return pd.DataFrame(columns), True
    header = [list(columns)] if rng.random() < 0.7 else []
    rows = header + [list(row) for row in zip(*columns.values(), strict=True)]
    if way == "workbook":
        return workbook(
            rows=rng.choice([[], [["Our study"], []]] if header else [[]]) + rows
        ), bool(header)
    separator = rng.choice(",,;\t ")
    if separator == ";":
        rows = [[str(c).replace(".", ",") if type(c) is float else c for c in row] for row in rows]
    text = io.StringIO()
    text.write(rng.choice(["", "", "# saved today\n", "Our study\n\n" * len(header)]))
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC])
    line_end = rng.choice(["\n", "\r\n"])
    csv.writer(text, delimiter=separator, quoting=quoting, lineterminator=line_end).writerows(rows)
    content = text.getvalue().encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"]))
    packed = [content, content, content, gzip.compress(content), zipped({"a": content})]
    return rng.choice(packed), bool(header)
